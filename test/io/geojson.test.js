import fc from "fast-check";
import { expect, test } from "vitest";
import { gridAround } from "../../src/index.js";
import { contourBands, contourLines, readGeoJsonPoints, readGeoJsonPolygons, toPoints } from "../../src/io/index.js";
import { areaOf } from "../../src/io/ring-groups.js";
import { expectRefusal, forAll, warningCodes } from "../support/assertions.js";

const box = (west, south, east, north) =>
  [west, east, east, west, west].map((x, i) => [x, i === 2 || i === 3 ? north : south]);
const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });
const point = (...coordinates) => ({ type: "Point", coordinates });
const collection = (geometries, name) => ({
  type: "FeatureCollection",
  crs: name && { type: "name", properties: { name } },
  features: geometries.map((geometry, id) => ({ type: "Feature", properties: { id }, geometry })),
});
const file = (...given) => ({ data: JSON.stringify(collection(...given)) });
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const ODD = [null, polygon(), polygon([]), point(), { type: "GeometryCollection", geometries: [] }];
const line = { type: "LineString", coordinates: box(0, 0, 50, 50) };

test.each([
  [undefined, 4326, true],
  ["urn:ogc:def:crs:OGC:1.3:CRS84", 4326, true],
  ["urn:ogc:def:crs:OGC:1.3:CRS83", 4269, true],
  ["urn:ogc:def:crs:EPSG::7844", 7844, true],
  ["EPSG:4647", 4647, false],
])("a file that names %s is in %d", (name, crs, geographic) => {
  expect(toPoints({ table: readGeoJsonPoints(file([point(5, 50)], name)) })).toMatchObject({ crs, geographic });
  expect(readGeoJsonPolygons(file([polygon(box(0, 0, 1, 1))], name)).crs).toBe(crs);
});

test("numbers that cannot be degrees have no system, with a warning if the file claims one or they look swapped", () => {
  const tables = [file([point(5e5, 5e6)]), file([point(5e5, 5e6)], "EPSG:4326"), file([point(30, 114)])].map(
    readGeoJsonPoints,
  );
  expect(tables.map((table) => [table.crs, warningCodes(table).length])).toEqual([
    [undefined, 0],
    [undefined, 1],
    [undefined, 1],
  ]);
  expect(tables[2].warnings[0].message).toMatch(/swapped/);
});

test("among points, an empty geometry is a gap, a collection gives its points, and anything else is skipped", () => {
  const both = { type: "GeometryCollection", geometries: [point(3, 4), line] };
  const table = readGeoJsonPoints(file([point(1, 2), line, both, ...ODD]));
  expect([[...table.columns.id], [...table.columns.longitude]]).toEqual([
    [0, 2, 3, 4, 5, 6, 7],
    [1, 3, NaN, NaN, NaN, NaN, NaN],
  ]);
  expect(table.warnings).toMatchObject([{ code: "features-skipped", count: 1 }]);
});

test("among polygons, empty geometries, points and lines add nothing", () => {
  const geometries = [
    point(90, 9),
    { type: "GeometryCollection", geometries: [polygon(box(0, 0, 2, 2)), line] },
    line,
    ...ODD,
  ];
  const { boundary, areas, warnings } = readGeoJsonPolygons(file(geometries));
  expect([areas.features.map(({ properties }) => properties.id), warnings[0].count]).toEqual([[1], 2]);
  for (const within of [boundary, areas, collection(geometries)])
    expect(gridAround({ within, spacing: 1 }).size).toEqual([2, 2]);
  expectRefusal(() => readGeoJsonPolygons(file([line])), "invalid-input", "data", /only lines/);
});

test.each([
  ["cut in two", [polygon(box(178, -18, 180, -16)), polygon(box(-180, -18, -179, -16))], []],
  ["with edges that step across", [polygon(box(178, -18, -179, -16))], ["geographic"]],
  ["with longitudes past 180", [polygon(box(178, -18, 181, -16))], []],
])("a boundary across longitude 180 is one piece: %s", (_, geometries, codes) => {
  const outline = readGeoJsonPolygons(file(geometries));
  expect(warningCodes(outline)).toEqual(codes);
  for (const within of [outline.boundary, collection(geometries)])
    expect(gridAround({ within, spacing: 1 })).toMatchObject({
      origin: [178.5, -17.5],
      mask: new Uint8Array(6).fill(1),
    });
});

test.each(
  [box(-180, -90, 180, 90), box(-179.9, -60, 179.9, 80), box(-150, -50, 150, 50), box(-175, -100, 175, 100)].map(
    (ring) => [ring],
  ),
)("a wide boundary stays wide (%#)", (ring) =>
  expect(readGeoJsonPolygons(file([polygon(ring)])).boundary.coordinates).toEqual([[ring]]),
);

const wrap = (x) => x - 360 * Math.round(x / 360);
const positionsOf = ({ features }) =>
  features.flatMap(({ geometry }) => geometry.coordinates).flat(features[0]?.geometry.type === "MultiPolygon" ? 1 : 0);
const areasOf = ({ features }) => features.map(({ geometry }) => sum(geometry.coordinates.flat().map(areaOf)));
const lengthOf = (contours) =>
  sum(positionsOf(contours).flatMap((at) => at.slice(1).map(([x, y], i) => Math.hypot(x - at[i][0], y - at[i][1]))));

test("contours in degrees are cut at longitude 180, and keep their lengths and areas", () => {
  const values = fc.array(fc.option(fc.nat(4), { freq: 12 }), { minLength: 36, maxLength: 36 });
  const ways = [{ geographic: true }, { epsg: 7844 }, { transform: ([x, y]) => [wrap(x), y] }];
  forAll(
    fc.tuple(values, fc.constantFrom(177, 177.5, 177.3, -182.3), fc.constantFrom(...ways)),
    ([value, west, way]) => {
      const map = { grid: { origin: [west, 0], spacing: [1, 1], size: [6, 6] }, value, levels: [0.5, 1.5, 2, 3.5] };
      const [bands, lines] = [contourBands({ ...map, ...way }), contourLines({ ...map, ...way })];
      expect([...positionsOf(bands), ...positionsOf(lines)].flat().every(([x]) => Math.abs(x) <= 180)).toBe(true);
      const whole = areasOf(contourBands(map));
      expect(areasOf(bands)).toEqual(whole.map((area) => expect.closeTo(area, 8)));
      const polygons = bands.features.flatMap(({ geometry }) => geometry.coordinates);
      expect(polygons.every(([shell, ...holes]) => areaOf(shell) > 0 && holes.every((hole) => areaOf(hole) < 0))).toBe(
        true,
      );
      expect(lengthOf(lines)).toBeCloseTo(lengthOf(contourLines(map)), 8);
    },
  );
});

test.each([1, -1])("a band round a pole reaches it (%d)", (side) => {
  const transform = ([x, y]) => [(Math.atan2(side * y, x) * 180) / Math.PI, side * (90 - Math.hypot(x, y))];
  const grid = { origin: [-9.5, -9.5], spacing: [1, 1], size: [20, 20] };
  const value = Array.from({ length: 400 }, (_, i) => Math.hypot((i % 20) - 9.5, Math.floor(i / 20) - 9.5));
  const [cap, ring] = areasOf(contourBands({ grid, value, levels: [4, 8], transform, geographic: true }));
  expect([cap / 360, ring / 360]).toEqual([expect.closeTo(4, 1), expect.closeTo(4, 1)]);
});
