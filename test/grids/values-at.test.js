import fc from "fast-check";
import { expect, test } from "vitest";
import { valuesAt } from "../../src/index.js";
import { onGrid } from "../io/surfaces.js";
import { expectNear, expectRefusal } from "../support/assertions.js";

const grid = { origin: [10, 100], spacing: [2, 5], size: [3, 2] };
const value = [1, 2, 4, 10, 20, 40];
const at = (places, options) =>
  valuesAt({ grid, value, points: { x: places.map(([x]) => x), y: places.map(([, y]) => y) }, ...options });

test("a bilinear surface is reproduced between the centres", () => {
  const surface = (x, y) => 3 + 2 * x - y + 0.5 * x * y;
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(within(10, 14), within(100, 105), (x, y) => {
    expectNear(at([[x, y]], { value: onGrid(grid, surface) }).value, [surface(x, y)], 1e-11);
  });
  fc.assert(property, { seed: 18 });
});

test("the nearest value is that of the cell that holds the point", () => {
  expect([
    ...at(
      [
        [10.9, 102.4],
        [11.1, 102.6],
      ],
      { method: "nearest" },
    ).value,
  ]).toEqual([1, 20]);
});

test.each(["bilinear", "nearest"])("%s values reach the outer edges, and no further", (method) => {
  const result = at(
    [
      [9, 97.5],
      [15, 107.5],
      [12, 107],
      [8.99, 100],
      [12, 107.51],
      [NaN, 100],
    ],
    { method },
  );
  expect([...result.value]).toEqual([1, 40, 20, NaN, NaN, NaN]);
  expect(result.warnings).toMatchObject([{ code: "outside-grid", count: 2 }]);
});

test.each([{ value: [1, null, 4, 10, 20, 40] }, { grid: { ...grid, mask: [1, 0, 1, 1, 1, 1] } }])(
  "a cell with no value gives none, and leaves its weight to its neighbours (%#)",
  (options) => {
    const result = at(
      [
        [10.5, 100],
        [10.5, 101.25],
        [11.5, 101],
      ],
      options,
    );
    expectNear(result.value, [1, (9 * 1 + 3 * 10 + 1 * 20) / 13, NaN], 1e-14);
    expect(result.warnings).toMatchObject([{ code: "missing-values", count: 1 }]);
  },
);

test("another grid's cells get values, at every level and except where masked", () => {
  const points = { origin: [11, 100, 0], spacing: [6, 5, 1], size: [2, 1, 2], mask: [1, 0, 1, 0] };
  expect(valuesAt({ grid, value, points })).toEqual({ value: Float64Array.of(1.5, NaN, 1.5, NaN), warnings: [] });
});

test("a grid in three dimensions is linear along each, and needs all three coordinates", () => {
  const cube = { grid: { origin: [0, 0, 0], spacing: [1, 1, 1], size: [2, 2, 2] }, value: [0, 1, 2, 3, 4, 5, 6, 7] };
  expectNear(valuesAt({ ...cube, points: { x: [0.1], y: [0.2], z: [0.7] } }).value, [0.1 + 0.4 + 2.8], 1e-14);
  expectRefusal(() => at([[0, 0]], cube), "invalid-input", "points", /2D/);
});
