import { decode } from "fast-png";
import proj4 from "proj4";
import { describe, expect, test } from "vitest";
import { gridAround, valuesAt } from "../../src/index.js";
import { mapToOverlay, mapToPixels } from "../../src/plot/index.js";
import { PATTERN, patternAt, PLACED_GRIDS } from "./placed-grids.js";
import { textsOf } from "./reading.js";

const mercator = proj4("EPSG:3857", "WGS84");
const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

/** The place and the colour of every `stride`th pixel. */
function pixelsOf({ png, imageExtent: [west, south, east, north] }, stride = 1) {
  const { width, height, data, palette } = decode(png);
  return Array.from({ length: Math.floor(data.length / stride) }, (_, k) => {
    const [across, down] = [(((k * stride) % width) + 0.5) / width, (Math.floor((k * stride) / width) + 0.5) / height];
    const place = mercator.forward([west + across * (east - west), north - down * (north - south)]);
    return { place, colour: palette[data[k * stride]] };
  });
}

describe.each(Object.entries(PLACED_GRIDS))("a grid %s", (_, { options, positionOf }) => {
  test("has each pixel in the colour of the cell under it, and gives that cell's value", () => {
    const overlay = mapToOverlay({ ...options, ...PATTERN, pixels: 120 });
    const isClearOfEdges = ({ place }) => positionOf(...place).every((at) => Math.abs(at - Math.round(at)) < 0.499);
    const pixels = pixelsOf(overlay, 3).filter(isClearOfEdges);
    const expected = pixels.map(({ place }) => patternAt(positionOf(...place)));
    expect(new Set(expected).size).toBe(3);
    expect(pixels.map(({ colour }) => (colour[3] ? colour[2] / 255 : NaN))).toEqual(expected);
    const isAsked = (_, i) => i % 97 === 0;
    expect(pixels.filter(isAsked).map(({ place }) => overlay.valueAt(...place))).toEqual(expected.filter(isAsked));
  });

  test("has corners that MapLibre's rounding leaves in place", () => {
    const { coordinates, imageExtent } = mapToOverlay({ ...options, ...PATTERN, pixels: 10 });
    const edges = imageExtent.map((metres) => metres / (2 * Math.PI * 6_378_137));
    const tiles = 2 ** Math.floor(-Math.log2(Math.max(edges[2] - edges[0], edges[3] - edges[1])));
    for (const edge of edges) expect(edge * tiles * 8192).toBeCloseTo(Math.round(edge * tiles * 8192), 4);
    expect(Math.abs(coordinates[0][0] + coordinates[1][0]) / 2).toBeLessThan(180);
  });
});

describe("the value at a place", () => {
  const grid = { origin: [10, 50], spacing: [1, 1], size: [3, 2], mask: [1, 1, 1, 1, 1, 0] };
  const value = [1, 2, 4, 8, 16, 32];

  test.each(["bilinear", "nearest"])("is that of valuesAt, on every copy of the world: %s", (method) => {
    const points = { x: [10.3, 9.6, 11.7, 11.9, 13, 10], y: [50.4, 51.4, 50.2, 50.9, 50, 49] };
    const { valueAt } = mapToOverlay({ grid, value, method, pixels: 8 });
    const expected = Array.from(valuesAt({ grid, value, points, method }).value, (item) => item.toFixed(10));
    for (const turn of [0, 360, -720])
      expect(points.x.map((x, i) => valueAt(x + turn, points.y[i]).toFixed(10))).toEqual(expected);
  });

  test("follows a projection to a sixteenth of a pixel", () => {
    const { options, positionOf } = PLACED_GRIDS["in a conic projection, over a continent"];
    const overlay = mapToOverlay({ ...options, value: Array.from({ length: 48 }, (_, cell) => cell % 8) });
    const places = Array.from({ length: 50 }, (_, i) => [-112 + 0.6 * i, 33 + ((7 * i) % 15)]);
    const errors = places.map((place) => Math.abs(overlay.valueAt(...place) - positionOf(...place)[0]));
    expect(Math.max(...errors) * (overlay.width / 8)).toBeLessThan(1 / 16);
  });
});

test("a grid of the whole globe fills the map's square, from −180 to 180", () => {
  const grid = { origin: [45, -90], spacing: [90, 90], size: [4, 3] };
  const overlay = mapToOverlay({ grid, value: [0, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0], pixels: 16 });
  expect(overlay.bounds.map((edge) => edge.toFixed(4))).toEqual(["-180.0000", "-85.0511", "180.0000", "85.0511"]);
  expect(pixelsOf(overlay).every(({ colour }) => colour[3] === 255)).toBe(true);
  expect([45, 135, -135, -45].map((longitude) => overlay.valueAt(longitude, 0))).toEqual([1, 2, 3, 4]);
});

describe("a clip", () => {
  test("keeps just the pixels inside it, with no notches where the grid was made within it", () => {
    const clip = polygon(
      [
        [0, 50],
        [20, 50],
        [0, 70],
      ],
      box(3.2, 53.3, 6.7, 56.6),
    );
    const grid = gridAround({ within: clip, spacing: 0.9 });
    const overlay = mapToOverlay({ grid, value: Array.from(grid.mask, () => 7), clip, pixels: 150 });
    const isInHole = ([x, y]) => x > 3.2 && x < 6.7 && y > 53.3 && y < 56.6;
    const isInside = ([x, y]) => x > 0 && y > 50 && x + y < 70 && !isInHole([x, y]);
    const pixels = pixelsOf(overlay);
    expect(pixels.filter(({ place, colour }) => colour[3] > 0 !== isInside(place))).toEqual([]);
    expect([overlay.valueAt(9.999, 60), overlay.valueAt(10.001, 60), overlay.valueAt(5, 55)]).toEqual([7, NaN, NaN]);
  });

  test("leaves blank the cells inside it that have no value", () => {
    const grid = { origin: [0, 0], spacing: [1, 1], size: [3, 1] };
    const { valueAt } = mapToOverlay({ grid, value: [1, NaN, 3], clip: polygon(box(-1, -0.4, 3, 0.4)), pixels: 50 });
    expect([0, 1, 2].map((x) => valueAt(x, 0))).toEqual([1, NaN, 3]);
  });

  test("may be cut at longitude 180, and the image shrinks to it", () => {
    const { options } = PLACED_GRIDS["in degrees, across longitude 180"];
    const clip = { type: "MultiPolygon", coordinates: [[box(178, -20, 180, -17)], [box(-180, -20, -177, -17)]] };
    const { bounds, valueAt } = mapToOverlay({ ...options, value: Array(48).fill(1), clip, pixels: 20 });
    expect(bounds.map((edge) => edge.toFixed(2))).toEqual(["178.00", "-20.00", "183.00", "-17.00"]);
    expect([177, 179, -179, -176].map((x) => valueAt(x, -18))).toEqual([NaN, 1, 1, NaN]);
  });
});

test("the levels of a grid share their colours and their legend", () => {
  const grid = { origin: [0, 0, -50], spacing: [1, 1, 10], size: [2, 1, 2] };
  const [low, high] = [0, 1].map((level) =>
    mapToOverlay({ grid, value: [0, 1, 9, 10], level, label: "<b>", pixels: 4 }),
  );
  expect([low.valueAt(1, 0), high.valueAt(1, 0), low.domain, high.domain]).toEqual([1, 10, [0, 10], [0, 10]]);
  expect(low.legend).toBe(high.legend);
  expect(textsOf(low.legend)).toEqual(["0", "2", "4", "6", "8", "10", "&lt;b&gt;"]);
});

test("so do the times of a grid, each with the one mask", () => {
  const grid = { origin: [0, 0], spacing: [1, 1], size: [2, 1], mask: [0, 1], times: [30, 10] };
  const value = [-99, 1, 99, 5];
  const overlays = grid.times.map((time) => mapToOverlay({ grid, value, time, pixels: 4 }));
  expect(overlays.map(({ valueAt, domain }) => [valueAt(0, 0), valueAt(1, 0), ...domain])).toEqual([
    [NaN, 1, 1, 5],
    [NaN, 5, 1, 5],
  ]);
  expect([...mapToPixels({ grid, value, time: 10 }).data]).toEqual([0, 0, 0, 0, 253, 231, 37, 255]);
  expect(() => mapToOverlay({ grid, value })).toThrow(/^time is required.*such as 30/);
  expect(() => mapToOverlay({ grid, value, time: 1 })).toThrow(/^time is 1, which the grid lacks/);
  expect(() => mapToOverlay({ grid, value: [1, 2], time: 10 })).toThrow(/over all its times, has 4/);
});

test.each([
  [{ time: 0 }, /^time is for a grid with times/],
  [{ grid: { origin: [500_000, 7e6], spacing: [10, 10], size: [2, 2] } }, /^grid .* not in degrees.*\(transform\)/],
  [{ grid: { origin: [0, 87], spacing: [1, 1], size: [2, 2] } }, /^grid lies beyond latitude 85/],
  [{ grid: { origin: [0], spacing: [1], size: [4] } }, /^grid has one dimension/],
  [{ epsg: 32723 }, /^epsg must be 4326 or 3857.*\(transform\)/],
  [{ epsg: 3857, transform: (position) => position }, /^epsg cannot go with transform/],
  [{ transform: ([x, y]) => [1e5 * x, 1e5 * y] }, /^transform turns .* no longitude and latitude/],
  [{ transform: ([x, y]) => ({ x, y }) }, /^transform turns .* \(an object\)/],
  [{ transform: ([x, y]) => [x > 10.3 ? x + 5 : x, y] }, /^transform tears/],
  [{ transform: () => [1, 2] }, /^grid covers less than a metre/],
  [{ clip: polygon(box(0, 0, 5e5, 7e6)) }, /^clip has a corner/],
  [{ clip: polygon(box(50, 10, 51, 11)) }, /^clip has no polygon that meets the grid/],
  [{ categories: [1, 2], method: "bilinear" }, /^method cannot blend categories/],
])("refuses %j", (options, message) => {
  const grid = { origin: [10, 50], spacing: [1, 1], size: [2, 2] };
  expect(() => mapToOverlay({ grid, value: [1, 2, 3, 4], ...options })).toThrow(message);
});
