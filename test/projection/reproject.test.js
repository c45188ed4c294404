import fc from "fast-check";
import { expect, test } from "vitest";
import { gridAround } from "../../src/index.js";
import { reproject, utmZoneOf } from "../../src/projection/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";

const move = ([x, y], from, to) => reproject({ points: { x: [x], y: [y] }, from, to });
const placeOf = ({ points }) => [points.x[0], points.y[0]];
const box = (west, south, east, north) => ({
  type: "Polygon",
  coordinates: [[west, east, east, west, west].map((x, i) => [x, i === 2 || i === 3 ? north : south])],
});

// From gdaltransform of GDAL 3.6.2.
test.each([
  ["the Dutch grid", 4326, [5.75, 50.97], 28992, [180484.569, 331209.228]],
  ["the same with heights", 4979, [5.75, 50.97], 7415, [180484.569, 331209.228]],
  ["the Swiss grid", 4326, [7.44, 46.95], 2056, [2600104.109, 1199879.628]],
  ["a state plane in feet", 4326, [-73.9, 40.75], 2263, [1011957.281, 212537.702]],
  ["Krovak", 4326, [14.42, 50.08], 5514, [-743011.723, -1043823.181]],
  ["westing and southing", 4326, [18.5, -33.9], 2048, [46246.675, 3752681.842]],
  ["a polar grid", 4326, [-40, 72], 3413, [171299.441, -1957961.57]],
  ["Web Mercator", 4326, [5.75, 50.97], 3857, [640087.072, 6615988.785]],
  ["an oblique Mercator", 4326, [101.7, 3.1], 3375, [411518.895, 343073.689]],
  ["GDA94 to GDA2020, which WGS 84 does not tell apart", 28355, [320000, 5810000], 7855, [320000.49, 5810001.472]],
  ["ED50 by the shift for Denmark", 4326, [12, 55.5], 23032, [689562.597, 6154729.004]],
  ["ED50 by the shift for Spain", 4326, [-3.7, 40.4], 23030, [440707.182, 4472597.435], ["datum-grid"]],
  ["the British grid", 4326, [-1.5, 53], 27700, [433653.297, 344858.883], ["datum-grid"]],
])("agrees with GDAL: %s", (_, from, start, to, end, codes = []) => {
  const result = move(start, from, to);
  expectNear(placeOf(result), end, 0.005);
  expect(warningCodes(result)).toEqual(codes);
  expectNear(placeOf(move(end, to, from)), start, result.geographic || from === 28355 ? 0.005 : 1e-7);
});

test("says how good the datum shift is", () => {
  expect(move([5, 52], 4326, 32631)).toMatchObject({ accuracy: 0, crs: 32631, geographic: false, warnings: [] });
  expect(move([-1.5, 53], 4326, 27700)).toMatchObject({ accuracy: 2, warnings: [{ message: /grid.*about 2 metres/ }] });
  expect(warningCodes(move([-100, 40], 4267, 4269))).toEqual(["datum-grid"]);
  expect(warningCodes(move([30, -2], 4326, 21036))).toEqual(["datum-approximate"]);
  const unknown = move([5, 52], 4326, "+proj=utm +zone=31 +ellps=intl");
  expect([unknown.accuracy, warningCodes(unknown)]).toEqual([undefined, ["datum-unknown"]]);
  expect(warningCodes(move([5, 52], 4326, "+proj=utm +zone=31 +ellps=intl +nadgrids=own.gsb"))).toEqual(["datum-grid"]);
});

test("a definition's own datum shift is used", () => {
  const own = move(
    [-8, 39],
    4326,
    "+proj=utm +zone=29 +ellps=intl +towgs84=-74.292,-135.889,-104.967,-0.524,-0.136,0.61,-3.761",
  );
  expectNear(placeOf(own), [586715.652, 4317456.242], 0.005);
  expect(own.warnings).toEqual([]);
});

test("samples keep their other columns and their gaps, and are not changed", () => {
  const samples = { x: [5, null], y: [52, 52], z: [1, 2], value: [3, 4] };
  const { points } = reproject({ points: Object.freeze(samples), from: 4326, to: 32631 });
  expect(points).toMatchObject({ z: [1, 2], value: [3, 4] });
  expect([points.x[1], points.y[1], samples.x[0]]).toEqual([NaN, NaN, 5]);
});

test.each([
  [[180000, 330000], 4326, 28992, /beyond the longitudes/],
  [[0, 90], 4326, 3857, /cannot be projected/],
  [[95, 0], 4326, 32631, /cannot be projected/],
  [[5e7, 5e7], 32631, 4326, /nowhere on the Earth/],
])("%j from %d to %d is an error", (start, from, to, message) => {
  expectRefusal(() => move(start, from, to), "invalid-input", "points[0]", message);
});

test("a point far from where a system is meant for is warned of, and one in the next zone is not", () => {
  expect(move([52, 5], 4326, 28992).warnings[0]).toMatchObject({ code: "outside-area", count: 1, message: /swapped/ });
  expect(move([14, 52], 4326, 25832).warnings).toEqual([]);
});

test("the UTM zone is that of the middle, and takes the points there and back", () => {
  const place = fc.tuple(
    fc.double({ min: -180, max: 180, noNaN: true }),
    fc.double({ min: -80, max: 84, noNaN: true }),
  );
  forAll(place, ([x, y]) => {
    const zone = utmZoneOf({ points: { x: [x], y: [y] } });
    const [east, north] = placeOf(move([x, y], 4326, zone));
    expect(Math.abs(east - 500_000)).toBeLessThan(334_000);
    expect(north).toBeGreaterThan(-1e-6);
    const [longitude, latitude] = placeOf(move([east, north], zone.epsg, 4326));
    expectNear([Math.sin(((longitude - x) * Math.PI) / 360), latitude], [0, y], 1e-9);
  });
  const zoneOf = (x, y, from) => utmZoneOf({ points: { x, y: x.map(() => y) }, from });
  expect(zoneOf([178.5, 179, -179.5], -17)).toEqual({ epsg: 32760, zone: 60, hemisphere: "south", warnings: [] });
  expect(zoneOf([180000], 330000, 28992).epsg).toBe(32631);
  expect(zoneOf([-47, -47.1, 0], -23)).toMatchObject({ epsg: 32723, warnings: [{ code: "outside-area", count: 1 }] });
});

test("long edges follow their curves within a centimetre, and short ones gain no corners", () => {
  const [ring] = reproject({ boundary: box(4, 51, 6, 52), from: 4326, to: 32631 }).boundary.coordinates;
  const middles = [0, 1].map((axis) => ring.slice(1).map((corner, i) => (corner[axis] + ring[i][axis]) / 2));
  const { x, y } = reproject({ points: { x: middles[0], y: middles[1] }, from: 32631, to: 4326 }).points;
  const off = x.map((_, i) =>
    Math.min(68e3 * Math.abs(Math.abs(x[i] - 5) - 1), 111e3 * Math.abs(Math.abs(y[i] - 51.5) - 0.5)),
  );
  expect(Math.max(...off)).toBeLessThan(0.011);
  expect(
    reproject({ boundary: box(5, 51, 5.001, 51.001), from: 4326, to: 32631 }).boundary.coordinates[0],
  ).toHaveLength(5);
});

test("features keep their order and properties, and lose what names the old system", () => {
  const features = [box(5, 51, 5.001, 51.001), null].map((geometry, id) => ({
    type: "Feature",
    id,
    properties: { id },
    geometry,
  }));
  const { boundary } = reproject({
    boundary: { type: "FeatureCollection", crs: {}, bbox: [], features },
    from: 4326,
    to: 32631,
  });
  expect(boundary).toEqual({
    type: "FeatureCollection",
    features: [{ ...features[0], geometry: expect.anything() }, features[1]],
  });
});

test("a boundary across longitude 180, or round a pole, stays whole in degrees", () => {
  const cellsOf = (given, from) =>
    gridAround({ within: reproject({ boundary: given, from, to: 4326 }).boundary, spacing: 0.5 });
  expect(cellsOf(box(700e3, 8000e3, 950e3, 8100e3), 32760).size[0]).toBe(5);
  const cap = cellsOf(box(-5e5, -5e5, 5e5, 5e5), 3031);
  expect(cap.mask.slice(0, 720).every(Boolean)).toBe(true);
  const [ring] = reproject({ boundary: box(179, -18, -179, -17), from: 4326, to: 32760 }).boundary.coordinates;
  expect(ring.every(([x]) => x > 700e3 && x < 930e3)).toBe(true);
});
