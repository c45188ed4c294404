import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GridFrame } from "../../src/grids/frame.js";
import { expectNear, forAll } from "../support/assertions.js";
import { between, randomNumbers, seeds } from "../support/generators.js";

describe.each([1, 2, 3])("in %iD", (dimensions) => {
  const perAxis = (item) => fc.array(item, { minLength: dimensions, maxLength: dimensions });
  const geometries = fc.record({
    origin: perAxis(between(-1000, 1000)),
    spacing: perAxis(between(0.1, 50)),
    size: perAxis(fc.integer({ min: 1, max: 5 })),
  });

  /** Positions on the grid and up to a cell beyond its edges. */
  function positionsOn({ size }, seed) {
    const random = randomNumbers(seed);
    return size.map((cells) => Float64Array.from({ length: 20 }, () => (cells + 2) * random() - 1.5));
  }

  test("toCell undoes toWorld", () => {
    forAll(fc.tuple(geometries, seeds), ([geometry, seed]) => {
      const frame = new GridFrame(geometry);
      const back = frame.toCell(frame.toWorld(positionsOn(geometry, seed)));
      positionsOn(geometry, seed).forEach((along, axis) => expectNear(back[axis], along, 1e-10));
    });
  });

  test("locate finds the cell that a search through all cells finds, and the distance to its centre", () => {
    forAll(fc.tuple(geometries, seeds), ([geometry, seed]) => {
      const { origin, spacing, size } = geometry;
      const stride = [1, size[0], size[0] * size[1]];
      const centres = Array.from({ length: size.reduce((a, b) => a * b) }, (_, cell) =>
        size.map((cells, axis) => origin[axis] + spacing[axis] * (Math.floor(cell / stride[axis]) % cells)),
      );
      const frame = new GridFrame(geometry);
      const points = frame.toWorld(positionsOn(geometry, seed));
      const { cells, squared } = frame.locate(points);
      cells.forEach((cell, i) => {
        const offsets = centres.map((centre) => centre.map((at, axis) => points[axis][i] - at));
        const holds = (offset) => offset.every((along, axis) => Math.abs(along) < spacing[axis] / 2);
        expect(cell).toBe(offsets.findIndex(holds));
        if (cell >= 0) expect(Math.sqrt(squared[i])).toBeCloseTo(Math.hypot(...offsets[cell]), 9);
      });
    });
  });
});
