import fc from "fast-check";
import { expect, test } from "vitest";
import { tileTargets } from "../../src/engine/tiles.js";
import { readTargets } from "../../src/grids/targets.js";
import { forAll } from "../support/assertions.js";
import { randomNumbers, scatteredPoints, seeds } from "../support/generators.js";

const capacities = fc.integer({ min: 1, max: 70 });

/** The indices of all tiles, sorted, once no tile is found to be over its capacity. */
function tiledIndices(targets, capacity) {
  const tiling = tileTargets(readTargets(targets, {}), capacity);
  const tiles = Array.from({ length: tiling.count }, (_, tile) => [...tiling.indicesOf(tile)]);
  expect(tiles.filter((tile) => tile.length > capacity)).toEqual([]);
  return tiles.flat().sort((a, b) => a - b);
}

test("every cell that is not masked is in exactly one tile", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 13 }), { minLength: 1, maxLength: 3 });
  forAll(fc.tuple(sizes, capacities, seeds), ([size, capacity, seed]) => {
    const next = randomNumbers(seed);
    const mask = Array.from({ length: size.reduce((a, b) => a * b) }, () => next() < 0.7);
    const grid = { origin: size.map(() => 0), spacing: size.map(() => 0.1 + next()), size, mask };
    expect(tiledIndices(grid, capacity)).toEqual([...mask.keys()].filter((cell) => mask[cell]));
  });
});

test("every point is in exactly one tile, also with a missing or a constant coordinate", () => {
  const cases = fc.tuple(fc.nat(300), fc.integer({ min: 1, max: 3 }), capacities, seeds, fc.constantFrom(NaN, 5));
  forAll(cases, ([count, dimensions, capacity, seed, filler]) => {
    const points = scatteredPoints(count, dimensions, seed);
    points.x.fill(filler, seed % 2 ? 0 : count / 2);
    expect(tiledIndices(points, capacity)).toEqual([...points.x.keys()]);
  });
});
