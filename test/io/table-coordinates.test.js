// Coordinates as people name and write them.
import { expect, test } from "vitest";
import { readCsv, toSamples } from "../../src/io/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";

const read = (data, options) => toSamples({ table: readCsv({ data }), value: "v", ...options });

test.each([
  ["Xlocation in meter", "Ylocation in meter", "Zlocation in meter"],
  ["XC", "YC", "ZC"],
  ["XCOLLAR", "YCOLLAR", "ZCOLLAR"],
  ["x_centroid", "y_centroid", "z_centroid"],
  ["Easting_NAD83_ft", "Northing_NAD83_ft", "z in feet"],
])("%s, %s and %s are coordinates, and columns of words are not", (x, y, z) => {
  const { columns } = read(`location_x,Z,EC,${x},${y},${z},v\nnorth field,top,1,10,20,5,3\nsouth,low,2,40,50,6,6\n`);
  expect(columns).toEqual({ x, y, z, value: "v" });
});

test("a coordinate with a doubtful cell is refused, not left out", () => {
  expectRefusal(() => read("x,y,v\n1,2,3\n2,3,4\n3,?4,5"), "invalid-input", "missing", /Line 4, column "y"/);
  expectRefusal(() => read("x,y,v\n1,a,3\n2,b,4"), "invalid-input", "missing", /column "y"/);
});

test.each([
  ["47°30'00.0''W", "23°15'36.0''S"],
  ["47° 30' 00\" W", "23° 15' 36\" S"],
  ["47º30′0,0″w", "23º15′36,0″s"],
  ["W 47° 30.0'", "S 23° 15.6'"],
  ["-47°30'", "−23°15'36\""],
  ["47 30 00 W", "23 15 36 S"],
  ["-47:30:00", "-23:15:36"],
  ["47d30m W", "23-15-36S"],
  ["47.5W", "23.26° S"],
])("%s and %s are degrees", (lon, lat) => {
  const { samples, geographic } = read(`lon;lat;v\n${lon};${lat};1\n-0°30';0°30'N;2\n`);
  expectNear([...samples.x, ...samples.y], [-47.5, -0.5, -23.26, 0.5], 1e-12);
  expect(geographic).toBe(true);
});

test.each(["47°75'W", "47.5°30'W", "-47°30'E", "47°30'O"])("%s is refused", (lon) => {
  expectRefusal(() => read(`lon;lat;v\n1°;2°;1\n${lon};2°;2`), "invalid-input", "missing", /Line 3/);
});

test("angles are degrees under any names, and their hemispheres tell a swap", () => {
  expect(read("X,Y,v\n47°30'W,23°15'S,1").geographic).toBe(true);
  expectRefusal(() => read("X,Y,v\n23°15'S,47°30'W,1"), "invalid-input", "x", /a latitude.*Swap/);
});

test("minutes in a column of their own are not dropped in silence", () => {
  expectRefusal(() => read("lon_deg,lon_min,lat_deg,lat_min,v\n47,30,23,15,1"), "invalid-input", "data", /"lon_min"/);
});

test("latitudes past 90 hint at a swap, with a cure that works", () => {
  const data = "lon,lat,v\n30.1,114.2,1\n30.2,114.3,2";
  for (const geographic of [undefined, true]) expect(read(data, { geographic }).warnings[0].message).toMatch(/swapped/);
  expect(read(data, { x: "lat", y: "lon" })).toMatchObject({
    geographic: true,
    samples: { x: Float64Array.of(114.2, 114.3) },
  });
  expect(read("lon,lat,v\n500000,7400000,1").warnings[0].message).toMatch(/projected/);
});

test("degrees under the names X and Y are hinted at, and small local coordinates are not", () => {
  const rows = "\n6.85041,47.13907,1\n6.85267,47.12918,2\n";
  expect(read(`X,Y,v${rows}`)).toMatchObject({
    geographic: false,
    warnings: [{ cures: [{ option: "geographic" }, {}] }],
  });
  expect(read(`X,Y,v${rows}`, { geographic: false }).warnings).toEqual([]);
  for (const data of [
    `X (km),Y (km),v${rows}`,
    "x,y,v\n0.38612,3.07711,1\n49.5441,41.9723,2",
    "x,y,v\n7.443,3.289,1\n17.451,15.315,2",
    "x,y,v\n50.5,60.25,1\n52,61.5,2",
  ])
    expect(read(data).warnings).toEqual([]);
});

test.each(["depth", "z"])("holes in degrees that are flattened are warned of, by their %s", (name) => {
  const data = `lon,lat,${name},v\n5,50,1,1\n5,50,2,2\n6,51,1,3\n6,51,2,4\n`;
  expect(warningCodes(read(data))).toEqual(["geographic", "flattened"]);
  expect(warningCodes(read(data, { z: null }))).toEqual(["geographic"]);
});
