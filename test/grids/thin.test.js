// Grids around extents with a very thin side.
import { expect, test } from "vitest";
import { gridAround } from "../../src/index.js";
import { columnsOf } from "../support/generators.js";

const box = (sides) => columnsOf([sides.map(() => 100), sides.map((side) => 100 + side)]);

test.each([
  ["a layer", [9000, 6000, 21], {}, [200, 200, 2], [46, 31, 12]],
  ["a vein", [10, 2000, 800], {}, [1, 50, 50], [11, 41, 17]],
  ["a section", [5e5, 300], {}, [5000, 10], [101, 31]],
  ["a layer with one size", [9000, 6000, 18], { size: 31 }, [300, 300, 2], [31, 21, 10]],
  ["a section with one size", [5e5, 240], { size: 101 }, [5000, 10], [101, 25]],
  ["a section with a small size", [5e5, 240], { size: 5 }, [125_000, 60], [5, 5]],
])("%s has cells within it", (_, sides, options, spacing, size) => {
  expect(gridAround({ points: box(sides), ...options })).toEqual({ origin: sides.map(() => 100), spacing, size });
});

test.each([
  ["a long field", [1000, 60], {}],
  ["a thick bed", [1000, 800, 100], {}],
  ["a strip that a large size resolves", [1000, 40], { size: 1001 }],
  ["a given spacing", [5e5, 300], { spacing: 1000 }],
  ["a level that differs by rounding", [1000, 800, 1e-13], {}],
])("%s keeps square cells", (_, sides, options) => {
  expect(new Set(gridAround({ points: box(sides), ...options }).spacing).size).toBe(1);
});
