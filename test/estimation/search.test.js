import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createKriging, krige } from "../../src/index.js";
import { neighboursOf } from "../reference/search.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import {
  between,
  cellCentres,
  columnsOf,
  orientations,
  randomNumbers,
  rowsOf,
  scatteredPoints,
  seeds,
} from "../support/generators.js";

// Under a pure nugget the estimate is the neighbours' plain mean, so random values tell any two sets of them apart.
const model = { nugget: 1, structures: [] };
const count = (min, max) => fc.noBias(fc.integer({ min, max }));
const cube = (dimensions, origin, spacing, size) => ({
  origin: Array(dimensions).fill(origin),
  spacing: Array(dimensions).fill(spacing),
  size: Array(dimensions).fill(size),
});

function expectBruteForce(points, targets, search, seed) {
  const next = randomNumbers(`values ${seed}`);
  const rows = rowsOf(points);
  const value = rows.map(() => next());
  const meanOf = (near) => near.reduce((sum, i) => sum + value[i], 0) / near.length;
  const expected = rowsOf(targets.x ? targets : cellCentres(targets)).map((target) =>
    meanOf(neighboursOf(rows, target, search)),
  );
  // A block keeps a target that lies on a sample from simply returning it.
  const { estimate } = krige({ samples: { ...points, value }, targets, model, search, block: { size: 1, points: 1 } });
  expectNear(estimate, expected, 1e-12);
}

const LAYOUTS = {
  scattered: (dimensions, seed) => scatteredPoints(300, dimensions, seed),
  clustered: (dimensions, seed) =>
    columnsOf(
      rowsOf(scatteredPoints(300, dimensions, seed)).map((row, i) =>
        row.map((along) => (i % 10 ? 30 * (i % 3) + along / 200 : along)),
      ),
    ),
  collinear: (dimensions, seed) =>
    columnsOf(scatteredPoints(200, 1, seed).x.map((along) => [along, 40, along / 2].slice(0, dimensions))),
  slanting: (dimensions, seed) =>
    columnsOf(rowsOf(scatteredPoints(300, 2, seed)).map(([u, v]) => [u, 0.7 * u + v / 50, v - u].slice(0, dimensions))),
  bent: (dimensions, seed) =>
    columnsOf(
      scatteredPoints(600, 1, seed).x.map((turn) =>
        [50 + 40 * Math.cos(turn), 50 + 40 * Math.sin(turn), 20 * Math.cos(turn + 1)].slice(0, dimensions),
      ),
    ),
};

describe.each([1, 2, 3])("in %i dimensions the search agrees with brute force", (dimensions) => {
  const limits = { maxPoints: count(1, 40), maxPerSector: count(1, 6) };
  const optional = (fields) =>
    fc.record(
      Object.fromEntries(
        Object.entries(fields).map(([key, field]) => [key, fc.option(field, { nil: undefined, freq: 2 })]),
      ),
    );
  const cellsPerAxis = [150, 13, 5][dimensions - 1];

  test.each(Object.keys(LAYOUTS))("on %s samples, for counts, radii, ellipsoids and sectors", (layout) => {
    const radius = fc.oneof(between(3, 40), fc.array(between(5, 60), { minLength: dimensions, maxLength: dimensions }));
    const searches = fc.tuple(
      optional({ ...limits, radius }),
      dimensions > 1 ? orientations(dimensions) : fc.constant({}),
    );
    const grids = fc
      .tuple(between(-150, 90), fc.constantFrom(0.05, 1, 9))
      .map(([origin, spacing]) => cube(dimensions, origin, spacing, cellsPerAxis));
    forAll(
      fc.tuple(searches, grids, seeds),
      ([[search, angles], targets, seed]) => {
        expectBruteForce(LAYOUTS[layout](dimensions, seed), targets, { ...search, ...angles }, seed);
      },
      25,
    );
  });

  test("on a shuffled lattice, where ties go to the lower index and the radius is inside", () => {
    const lattice = rowsOf(cellCentres(cube(dimensions, 7e6, 2, [60, 14, 6][dimensions - 1])));
    forAll(
      fc.tuple(optional({ ...limits, radius: count(2, 10) }), seeds),
      ([search, seed]) => {
        const next = randomNumbers(seed);
        const shuffled = lattice
          .map((row) => [next(), row])
          .sort(([a], [b]) => a - b)
          .map(([, row]) => row);
        expectBruteForce(columnsOf(shuffled), cube(dimensions, 7e6 - 1, 1, cellsPerAxis), search, seed);
      },
      25,
    );
  });

  test("with a minimum", () => {
    forAll(
      fc.tuple(count(2, 12), seeds),
      ([minPoints, seed]) => {
        const search = { radius: [2, 10, 20][dimensions - 1], minPoints };
        expectBruteForce(
          scatteredPoints(200, dimensions, seed),
          scatteredPoints(60, dimensions, seed + 1),
          search,
          seed,
        );
      },
      10,
    );
  });
});

test("among drill holes, a dense grid gets the octants of brute force, also on a hole and beyond the last", () => {
  const holes = rowsOf(scatteredPoints(14, 2, "collars")).flatMap(([x, y], hole) =>
    Array.from({ length: 20 }, (_, z) =>
      hole % 2 ? [x + z / 3, y - z / 5, 2 * z] : [x - (x % 8), y - (y % 8), 2 * z],
    ),
  );
  const targets = { origin: [-8, 24, -3], spacing: [8, 8, 3], size: [12, 8, 10] };
  const tilted = { radius: [90, 30, 20], azimuth: 40, dip: 20 };
  for (const search of [{ maxPerSector: 3 }, { maxPerSector: 6, maxPoints: 20 }, { maxPerSector: 2, ...tilted }])
    expectBruteForce(columnsOf(holes), targets, search, 0);
});

test("scattered targets keep their order across tiles", () => {
  expectBruteForce(scatteredPoints(40, 2, "few"), scatteredPoints(9000, 2, "many"), { maxPoints: 3 }, 0);
});

const neighbours = (options, ...point) =>
  [
    ...createKriging({ model, ...options })
      .weights(...point)
      .entries(),
  ]
    .filter(([, weight]) => weight > 0)
    .map(([i]) => i);

test("a sample on a turned ellipsoid's surface is inside", () => {
  const samples = { x: [30, -30, 30.001, 4, 4.001], y: [40, -40, 40, -3, -3], value: [1, 2, 3, 4, 5] };
  const search = { radius: [50, 5], azimuth: (Math.atan2(30, 40) * 180) / Math.PI };
  expect(neighbours({ samples, search }, 0, 0)).toEqual([0, 1, 3]);
});

test("followModel takes the ellipsoid of the structure with the largest sill", () => {
  const samples = { ...scatteredPoints(200, 2, 1), value: scatteredPoints(200, 1, 2).x };
  const structures = [
    { type: "spherical", sill: 0.2, range: 90 },
    { type: "exponential", sill: 1, range: [60, 20], azimuth: 70 },
  ];
  const run = (search) =>
    krige({ samples, targets: scatteredPoints(50, 2, 3), model: { structures }, search }).estimate;
  expectNear(
    run({ followModel: true, radius: 30, maxPoints: 9 }),
    run({ radius: [30, 10], azimuth: 70, maxPoints: 9 }),
    1e-10,
  );
  expectNear(run({ followModel: true, maxPoints: 9 }), run({ radius: [3000, 1000], azimuth: 70, maxPoints: 9 }), 1e-10);
});

test.each([0, 100, 180])("on the sphere, sectors follow the compass at longitude %i", (longitude) => {
  const offsets = [
    [1, 1],
    [2, 1],
    [-1, 1],
    [-2, 1],
    [-4, -3],
    [-5, -3],
    [7, -5],
    [8, -5],
  ];
  const samples = {
    ...columnsOf(offsets.map(([east, north]) => [longitude + east, 50 + north])),
    value: offsets.map((_, i) => i),
  };
  expect(neighbours({ samples, geographic: true, search: { maxPerSector: 1 } }, longitude, 50)).toEqual([0, 2, 4, 6]);
});

test("over 500 samples and no search means the nearest 32, with a warning", () => {
  const job = (count) => ({
    samples: { ...scatteredPoints(count, 2, 1), value: scatteredPoints(count, 1, 2).x },
    targets: { x: [5], y: [5] },
    model,
  });
  expect(krige(job(500))).toEqual(krige({ ...job(500), search: "all" }));
  expect(krige(job(501)).estimate).toEqual(krige({ ...job(501), search: { maxPoints: 32 } }).estimate);
  expect(warningCodes(krige(job(501)))).toEqual(["default-search"]);
});

test("a radius that takes in too many samples is refused", () => {
  const samples = { ...scatteredPoints(6000, 2, 1), value: scatteredPoints(6000, 1, 2).x };
  expectRefusal(
    () => krige({ samples, targets: { x: [50], y: [50] }, model, search: { radius: 500 } }),
    "too-large",
    "search",
    /maxPoints/,
  );
});
