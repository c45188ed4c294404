import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkGrid } from "../../src/grids/grid.js";
import { gridAround } from "../../src/index.js";
import { expectRefusal, forAll } from "../support/assertions.js";
import { AXES, between, scatteredPoints, seeds } from "../support/generators.js";

const points = { x: [10, 110, 60], y: [5, 20, 55] };

describe.each([1, 2, 3])("in %iD", (dimensions) => {
  const resolutions = fc.oneof(
    fc.constant({}),
    fc.record({ spacing: between(0.5, 40) }),
    fc.record({ size: fc.integer({ min: 2, max: 60 }) }),
    fc.record({ size: fc.array(fc.integer({ min: 2, max: 60 }), { minLength: dimensions, maxLength: dimensions }) }),
  );

  test("the centres span the points and the margin, with no cell to spare", () => {
    forAll(fc.tuple(seeds, between(0, 30), resolutions), ([seed, margin, resolution]) => {
      const scatter = scatteredPoints(9, dimensions, seed);
      const { origin, spacing, size } = checkGrid(gridAround({ points: scatter, margin, ...resolution }), "grid").frame
        .geometry;
      origin.forEach((first, axis) => {
        const along = scatter[AXES[axis]];
        const overshoot = (first - Math.max(...along) - margin) / spacing[axis] + size[axis] - 1;
        expect(first).toBe(Math.min(...along) - margin);
        expect(overshoot).toBeGreaterThan(-1e-6);
        expect(overshoot).toBeLessThan(1);
      });
    });
  });
});

test.each([
  [{ spacing: 25 }, { origin: [10, 5], spacing: [25, 25], size: [5, 3] }],
  [
    { spacing: [50, 20], margin: [0, 5] },
    { origin: [10, 0], spacing: [50, 20], size: [3, 4] },
  ],
  [{ size: [11, 3] }, { origin: [10, 5], spacing: [10, 25], size: [11, 3] }],
  [{ size: 11 }, { origin: [10, 5], spacing: [10, 10], size: [11, 6] }],
  [{ size: 1 }, { origin: [60, 30], spacing: [100, 100], size: [1, 1] }],
  [{}, { origin: [10, 5], spacing: [1, 1], size: [101, 51] }],
  [{ margin: 190 }, { origin: [-180, -185], spacing: [2, 2], size: [241, 216] }],
])("%j gives %j", (options, grid) => {
  expect(gridAround({ points, ...options })).toStrictEqual(grid);
});

test("rounding adds no cell", () => {
  expect(gridAround({ points: { x: [0, 2.1] }, spacing: 0.3 }).size).toEqual([8]);
  expect(gridAround({ points: { x: [7436624.1, 7436624.9] }, spacing: 0.1 }).size).toEqual([9]);
});

test("an axis with no extent is centred on the points", () => {
  const one = { x: [3], y: [4] };
  expect(gridAround({ points: one })).toEqual({ origin: [3, 4], spacing: [1, 1], size: [1, 1] });
  expect(gridAround({ points: one, size: 3 })).toEqual({ origin: [2, 3], spacing: [1, 1], size: [3, 3] });
  const line = { x: [0, 20], y: [4, 4] };
  expect(gridAround({ points: line, size: [3, 3] })).toEqual({ origin: [0, -6], spacing: [10, 10], size: [3, 3] });
});

test.each([1e-300, 1e-59, 1e60])("an extent of %d gives a valid grid", (extent) => {
  const grid = gridAround({ points: { x: [-extent, extent, 0], y: [0, 0, extent] }, within: "hull" });
  expect(checkGrid(grid, "grid").mask).toContain(1);
});

test("a point with a missing coordinate is ignored whole", () => {
  const gappy = { x: [...points.x, 900, null], y: [...points.y, NaN, -900] };
  expect(gridAround({ points: gappy, within: "hull" })).toEqual(gridAround({ points, within: "hull" }));
});

test.each([
  [{ points: undefined }, "invalid-input", "points"],
  [{ points: { x: [] } }, "too-few-samples", "points"],
  [{ points: { x: [1, NaN], y: [NaN, 1] } }, "too-few-samples", "points"],
  [{ spacing: 0 }, "invalid-input", "spacing"],
  [{ spacing: [1] }, "invalid-input", "spacing"],
  [{ spacing: 1, size: 5 }, "invalid-input", "size"],
  [{ size: 2.5 }, "invalid-input", "size"],
  [{ margin: -1 }, "invalid-input", "margin"],
  [{ points: { x: [-1e60, 0] }, margin: 1e60 }, "invalid-input", "margin"],
  [{ within: "hul" }, "invalid-input", "within"],
  [{ spasing: 5 }, "invalid-input", "spasing"],
  [{ spacing: 1e-50, within: "hull" }, "too-large", "spacing"],
  [{ size: 1e6, within: "hull" }, "too-large", "size"],
])("%j is refused", (options, code, path) => {
  expectRefusal(() => gridAround({ points, ...options }), code, path);
});
