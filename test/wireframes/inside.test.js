import { expect, test } from "vitest";
import { blockShares, gridAround, pointsInside, valuesAt } from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { randomNumbers, seeds } from "../support/generators.js";
import { box, joined, lump, wireframeOf } from "./shapes.js";

const cube = (from, to) => box([from, from, from], [to, to, to]);
const grid = { origin: [1, 1, 1], spacing: [2, 2, 2], size: [4, 4, 4] };
const volumeOf = (wireframe, options) => blockShares({ grid, wireframe, ...options }).volume;
const wholePlaces = { origin: [-5, -5, -5], spacing: [1, 1, 1], size: [11, 11, 11] };

test("block shares sum to the volume of a wireframe, however it is wound and wherever it lies", () => {
  const check = (seed) => {
    const wireframe = lump(seed, [654_321, 7_654_321, -300]);
    const { share, volume, warnings } = blockShares({
      wireframe,
      grid: gridAround({ points: wireframe, spacing: [3, 4, 2] }),
    });
    expect(Math.abs(volume / wireframe.volume - 1)).toBeLessThan(3e-4);
    expect([Math.min(...share), Math.max(...share), warnings]).toEqual([0, 1, []]);
  };
  forAll(seeds, check, 12);
});

test("each block's share is that of a box's overlap with it, even where the box is a thin vein", () => {
  const check = (seed) => {
    const random = randomNumbers(seed);
    const low = [0, 1, 2].map(() => 5 * random() - 1);
    const high = low.map((least) => least + 6 * random() ** 3 + 0.01);
    const overlap = (k, cell) => Math.max(Math.min(high[k], 2 * cell + 2) - Math.max(low[k], 2 * cell), 0) / 2;
    const exact = Array.from(
      { length: 64 },
      (_, i) => overlap(0, i % 4) * overlap(1, (i >> 2) % 4) * overlap(2, i >> 4),
    );
    expectNear(blockShares({ grid, wireframe: box(low, high) }).share, exact, 0.002);
  };
  forAll(seeds, check, 30);
});

test("lines through vertices, edges and faces are counted once", () => {
  const tips = [
    [4, 0, 0],
    [-4, 0, 0],
    [0, 4, 0],
    [0, -4, 0],
    [0, 0, 4],
    [0, 0, -4],
  ];
  const octahedron = wireframeOf(
    tips,
    [0, 1].flatMap((a) => [2, 3].flatMap((b) => [a, b, 4, a, b, 5])),
  );
  const { inside } = pointsInside({ wireframe: octahedron, points: wholePlaces });
  inside.forEach((flag, i) => {
    const steps = [1, 11, 121].reduce((sum, stride) => sum + Math.abs((Math.floor(i / stride) % 11) - 5), 0);
    if (steps !== 4) expect(flag).toBe(Number(steps < 4));
  });
  expect(pointsInside({ wireframe: cube(-2, 2), points: wholePlaces }).count).toBe(64);
});

test.each([
  ["apart", [cube(0, 2), cube(4, 8)], 8 + 64],
  ["with a cavity", [cube(0, 8), cube(2, 6)], 512 - 64],
  ["with an island in a cavity", [cube(2, 4), cube(-2, 10), cube(0, 6)], 512 - 216 + 8],
  ["that overlap", [cube(0, 4), cube(2, 6)], 128 - 8],
  ["that share a face", [cube(0, 2), box([0, 0, 2], [2, 2, 8])], 32],
  ["that share an edge", [cube(0, 2), box([2, 0, 2], [4, 2, 4])], 16],
  ["written twice", [cube(0, 4), cube(0, 4)], 64],
])("shells %s enclose what they should", (_, shells, volume) => {
  expect(volumeOf(joined(...shells))).toBe(volume);
  const centres = { origin: [0.5, 0.5, 0.5], spacing: [1, 1, 1], size: [8, 8, 8] };
  expect(pointsInside({ wireframe: joined(...shells), points: centres }).count).toBe(volume);
});

test("a vertex in the middle of another triangle's edge leaves no gap", () => {
  const { x, y, z, triangles } = cube(0, 4);
  const split = { x: [...x, 0], y: [...y, 1], z: [...z, 0], triangles: [0, 8, 3, 8, 2, 3, ...triangles.slice(3)] };
  expect(volumeOf(split)).toBe(64);
});

test("an open wireframe is refused with where it is open, and its cure closes it", () => {
  const closed = joined(cube(0, 2), cube(4, 8));
  const open = { ...closed, triangles: closed.triangles.slice(6) };
  const where = /is open.* a gap 2.83 across, with 4 edges, one from \(0, 0, 0\) to \(2, 0, 0\).*maxGap: 3\)/;
  expectRefusal(() => volumeOf(open), "invalid-input", "wireframe", where);
  expectRefusal(() => pointsInside({ wireframe: open, points: grid, maxGap: 2 }), "invalid-input", "wireframe", where);
  expect(volumeOf(open, { maxGap: 3 })).toBe(72);
});

const slope = (x, y) => 2 + 0.25 * x + 0.125 * y;
const corners = [
  [-1, -1],
  [9, -1],
  [-1, 9],
  [9, 9],
];
const sheet = wireframeOf(
  corners.map(([x, y]) => [x, y, slope(x, y)]),
  [0, 1, 2, 1, 2, 3],
);
const raster = { grid: { origin: [-1, -1], spacing: [10, 10], size: [2, 2] }, value: sheet.z };

test.each([raster, sheet])("what lies below a topography is counted, alone or in a wireframe (%#)", (topography) => {
  expect(blockShares({ grid, topography }).volume).toBeCloseTo(64 * slope(4, 4), 5);
  expect(volumeOf(box([0, 0, 1], [4, 4, 9]), { topography })).toBeCloseTo(16 * (slope(2, 2) - 1), 5);
  const { inside, warnings } = pointsInside({
    topography,
    points: { x: [4, 4, 99, null], y: [8, 8, 8, 8], z: [4, 4.01, 0, 0] },
  });
  expectNear(inside, [1, 0, NaN, NaN], 0);
  expect(warnings).toMatchObject([
    { code: "outside-grid", count: 1 },
    { code: "missing-values", count: 1 },
  ]);
});

test("a sheet given as a wireframe is sent to the topography", () => {
  expectRefusal(() => volumeOf(sheet), "invalid-input", "wireframe", /is open.*\(topography\)/);
});

test("a raster's elevations are those of valuesAt, beside its gaps and edges too", () => {
  const random = randomNumbers(3);
  const value = Array.from({ length: 20 }, (_, i) => (i % 7 ? 9 * random() : NaN));
  const topography = { grid: { origin: [1, 1], spacing: [2, 3], size: [5, 4] }, value };
  const [x, y] = [12, 13].map((side) => Array.from({ length: 300 }, () => side * random() - 1));
  const { value: heights } = valuesAt({ ...topography, points: { x, y } });
  for (const [offset, flag] of [
    [-1e-9, 1],
    [1e-9, 0],
  ]) {
    const { inside } = pointsInside({
      topography,
      points: { x, y, z: heights.map((height) => (height || 0) + offset) },
    });
    expectNear(
      inside,
      heights.map((height) => 0 * height + flag),
      0,
    );
  }
});

test("masked blocks and those with no topography get NaN, and a wireframe elsewhere is pointed out", () => {
  const row = { ...grid, size: [4, 1, 1], mask: [0, 1, 1, 1] };
  const topography = { grid: { origin: [2, 2], spacing: [4, 4], size: [1, 1] }, value: [1] };
  const result = blockShares({ grid: row, topography, wireframe: cube(0, 6) });
  expectNear(result.share, [NaN, 0.5, NaN, 0], 0);
  expect(result.warnings).toMatchObject([{ code: "outside-grid", count: 1 }]);
  expect(warningCodes(blockShares({ grid, wireframe: cube(50, 60) }))).toEqual(["nothing-inside"]);
});
