import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gridAround } from "../../src/index.js";
import { expectRefusal, forAll } from "../support/assertions.js";
import {
  between,
  cellCentres,
  columnsOf,
  randomNumbers,
  rowsOf,
  scatteredPoints,
  seeds,
} from "../support/generators.js";

const offsets = fc.constantFrom([0, 0], [217_000, 7_436_000]);
const shift = (rows, [dx, dy]) => rows.map(([x, y]) => [x + dx, y + dy]);
const kept = ({ mask }) => mask.reduce((sum, cell) => sum + cell, 0);
const side = (a, b, p) => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

function distanceToSegment(p, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = Math.min(Math.max(((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(a[0] + share * dx - p[0], a[1] + share * dy - p[1]);
}

/** The distance to the hull of `rows`, whose edges are the pairs that have no point on their right. */
function distanceToHull(rows) {
  const edges = rows
    .flatMap((a) => rows.map((b) => [a, b]))
    .filter(([a, b]) => String(a) !== String(b) && rows.every((p) => side(a, b, p) > -1e-9));
  return (p) =>
    edges.every(([a, b]) => side(a, b, p) >= 0) ? 0 : Math.min(...edges.map(([a, b]) => distanceToSegment(p, a, b)));
}

describe("a hull", () => {
  const shapes = fc.constantFrom(
    (row) => row,
    ([x]) => [x, 0.3 * x],
    ([, y]) => [7, y],
    ([x, y]) => [20 * Math.round(x / 20), 20 * Math.round(y / 20)],
  );
  const margins = fc.oneof(fc.constant([0, 0]), fc.tuple(between(1, 25), between(1, 25)));
  const cases = fc.tuple(
    seeds,
    fc.integer({ min: 1, max: 12 }),
    shapes,
    margins,
    between(4, 15),
    between(4, 15),
    offsets,
  );

  test("keeps the cells that come within the margin of it", () => {
    forAll(cases, ([seed, count, shape, margin, width, height, offset]) => {
      const rows = rowsOf(scatteredPoints(count, 2, seed)).map(shape);
      const points = columnsOf(shift(rows, offset));
      const grid = gridAround({ points, spacing: [width, height], margin, within: "hull" });
      // A cell comes as near to the hull as its centre does to the hull of cells centred on the points.
      const cells = [-0.5, 0.5].flatMap((i) => [-0.5, 0.5].flatMap((j) => shift(rows, [i * width, j * height])));
      const inMargins = ([x, y]) => [x / (margin[0] || 1), y / (margin[1] || 1)];
      const distance = distanceToHull(cells.map(inMargins));
      const centres = shift(rowsOf(cellCentres(grid)), [-offset[0], -offset[1]]);
      const wrong = centres.filter((centre, cell) => {
        const excess = distance(inMargins(centre)) - Math.sign(margin[0]);
        return grid.mask[cell] ? excess > 1e-4 : excess <= 0;
      });
      expect(wrong).toEqual([]);
    });
  });

  test("of many points on a circle has the circle's area", () => {
    const rows = Array.from({ length: 50_000 }, (_, i) => [1000 * Math.cos(i), 1000 * Math.sin(i)]);
    const grid = gridAround({ points: columnsOf(rows), spacing: 1, within: "hull" });
    expect(kept(grid) / (Math.PI * 1e6 + 4 * 1000)).toBeCloseTo(1, 3);
  });

  test("is the box in 1D, and the same outline at every level in 3D", () => {
    const { x, y, z } = scatteredPoints(8, 3, 1);
    const options = { spacing: 9, margin: 5, within: "hull" };
    const line = gridAround({ points: { x }, ...options });
    expect([...line.mask]).toEqual(Array(line.size[0]).fill(1));
    const { mask, size } = gridAround({ points: { x, y, z }, ...options });
    const plan = [...gridAround({ points: { x, y }, ...options }).mask];
    expect([...mask]).toEqual(Array(size[2]).fill(plan).flat());
  });
});

describe("a polygon", () => {
  const square = (x, y, length) =>
    shift(
      [
        [0, 0],
        [length, 0],
        [length, length],
        [0, length],
        [0, 0],
      ],
      [x, y],
    );
  const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
  const feature = (geometry) => ({ type: "Feature", properties: {}, geometry });

  /** Whether a ring turns once around `p`, by the sum of the angles that its edges subtend. */
  function encloses(ring, p) {
    const angle = (a, b) => Math.atan2(side(p, a, b), (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]));
    return Math.abs(ring.reduce((sum, a, i) => sum + angle(a, ring[(i + 1) % ring.length]), 0)) > Math.PI;
  }

  test("keeps the centres inside any part and outside that part's holes", () => {
    forAll(fc.tuple(seeds, between(2, 9), offsets), ([seed, spacing, offset]) => {
      const next = randomNumbers(seed);
      const star = (x, radius, turn) =>
        Array.from({ length: 11 }, (_, i) => {
          const [angle, reach] = [(turn * 2 * Math.PI * i) / 11, radius * (1 + next())];
          return [offset[0] + x + reach * Math.cos(angle), offset[1] + reach * Math.sin(angle)];
        });
      const parts = [0, 45].map((x) => [star(x, 25, 1), star(x, 10, x ? 1 : -1)]);
      const grid = gridAround({ within: { type: "MultiPolygon", coordinates: parts }, spacing });
      const isInside = (p) => parts.some(([outer, hole]) => encloses(outer, p) && !encloses(hole, p));
      expect([...grid.mask]).toEqual(rowsOf(cellCentres(grid)).map(isInside).map(Number));
    });
  });

  test("sets the extent in plan by cell edges, is not grown by the margin, and takes z from the points", () => {
    const points = { x: [500, 600], y: [0, 1], z: [0, 20] };
    const grid = gridAround({ points, within: polygon(square(0, 0, 100)), spacing: 10, margin: 10 });
    expect(grid).toMatchObject({ origin: [-5, -5, -10], size: [12, 12, 5] });
    expect(kept(grid)).toBe(10 * 10 * 5);
  });

  test("has its exact area when centres lie on its edges", () => {
    const grid = gridAround({ within: polygon(square(0, 0, 100), square(25, 25, 30)), spacing: 10 });
    expect(kept(grid)).toBe(100 - 9);
  });

  test("is found in features and collections", () => {
    const parts = [polygon(square(0, 0, 30)), polygon(square(50, 20, 30))];
    const multiple = { type: "MultiPolygon", coordinates: parts.map((part) => part.coordinates) };
    for (const within of [
      feature(multiple),
      { type: "FeatureCollection", features: [...parts, null].map(feature) },
      feature({ type: "GeometryCollection", geometries: parts }),
    ]) {
      expect(gridAround({ within, spacing: 10 })).toEqual(gridAround({ within: multiple, spacing: 10 }));
    }
  });

  const cyclic = feature(null);
  cyclic.geometry = cyclic;

  test.each([
    ["a line", { within: { type: "LineString", coordinates: square(0, 0, 1) } }, "within.type"],
    ["no type", { within: { coordinates: [square(0, 0, 1)] } }, "within.type"],
    ["a ring that is not in a list", { within: polygon(...square(0, 0, 1)) }, "within.coordinates[0]"],
    ["NaN", { within: feature(polygon(square(0, NaN, 1))) }, "within.geometry.coordinates[0][0][1]"],
    ["no features", { within: { type: "FeatureCollection", features: [] } }, "within"],
    ["no area", { within: polygon(square(0, 0, 0)) }, "within"],
    ["points in 1D", { within: polygon(square(0, 0, 1)), points: { x: [0] } }, "within"],
    ["a cycle", { within: cyclic }, `within${".geometry".repeat(9)}`],
  ])("is refused for %s", (_, options, path) => {
    expectRefusal(() => gridAround(options), "invalid-input", path);
  });
});
