import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withCore } from "../../src/core/index.js";
import { variogram } from "../../src/index.js";
import { countPieces } from "../../src/variography/pair-cap.js";
import { joinPieces, loadPairJob } from "../../src/variography/pairs.js";
import { planVariogram } from "../../src/variography/variogram.js";
import { curvesOf } from "../reference/variogram.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { between, cellCentres, scatteredSamples, seeds } from "../support/generators.js";

const ESTIMATORS = ["matheron", "cressie", "madogram", "pairwise-relative", "covariance", "correlogram"];
const samples = scatteredSamples(150, 2, "variogram");
const total = (values) => values.reduce((a, b) => a + b, 0);
const withValues = (points) => ({ ...points, value: points.x.map((_, i) => i % 7) });

function expectCurves(curves, expected, tolerance = 1e-9) {
  expect(curves.length).toBe(expected.length);
  curves.forEach((curve, i) => {
    for (const column of ["pairs", "distance", "gamma"]) expectNear(curve[column], expected[i][column], tolerance);
  });
}

function jobs(dimensions) {
  const direction = fc.record({
    azimuth: between(-360, 360),
    dip: dimensions === 3 ? between(-90, 90) : fc.constant(0),
    tolerance: between(20, 90),
    bandwidth: fc.option(between(15, 60), { nil: undefined, freq: 2 }),
  });
  const directions = fc.option(fc.array(direction, { minLength: 1, maxLength: 3 }), { nil: undefined, freq: 2 });
  return fc.record({
    seed: seeds,
    count: fc.noBias(fc.integer({ min: 30, max: 140 })),
    edges: fc.uniqueArray(between(0, 50), { minLength: 1, maxLength: 40, size: "max" }),
    directions: dimensions > 1 ? directions : fc.constant(undefined),
    isCross: fc.boolean(),
  });
}

describe.each([1, 2, 3])("in %i dimensions", (dimensions) => {
  test.each(ESTIMATORS)("%s equals the list of all pairs", (estimator) => {
    const check = ({ seed, count, edges, directions, isCross }) => {
      const points = scatteredSamples(count, dimensions, seed);
      const hasCrossForm = ["matheron", "covariance", "correlogram"].includes(estimator);
      const options = {
        samples: { ...points, value: points.value.map((value) => value + 3) },
        lags: [...edges.sort((a, b) => a - b), 80],
        cross: isCross && hasCrossForm ? points.covariates.depth : undefined,
        directions,
        estimator,
      };
      expectCurves(variogram(options).curves, curvesOf(options), 1e-7);
    };
    forAll(jobs(dimensions), check, 6);
  });
});

test("skipping far cells and cells outside a cone loses no pair", () => {
  const options = { samples: scatteredSamples(700, 2, "many"), lags: [0, 4, 9, 30] };
  for (const directions of [
    undefined,
    [
      { azimuth: 20, tolerance: 5 },
      { azimuth: 100, tolerance: 60, bandwidth: 3 },
    ],
  ]) {
    expectCurves(variogram({ ...options, directions }).curves, curvesOf({ ...options, directions }));
  }
});

test("the default is 15 bins up to a third of the diagonal", () => {
  const side = (axis) => Math.max(...axis) - Math.min(...axis);
  const maxLag = Math.hypot(side(samples.x), side(samples.y)) / 3;
  const lags = Array.from({ length: 16 }, (_, i) => (maxLag * i) / 15);
  expectCurves(variogram({ samples }).curves, curvesOf({ samples, lags }));
});

describe("on a lattice", () => {
  const lattice = (step, origin) =>
    withValues(cellCentres({ origin: [origin, origin], spacing: [step, step], size: [21, 21] }));

  test.each([
    [1, 0],
    [0.1, 0],
    [0.3, 7435900.7],
    [1e-7, 1],
  ])("a pair on an edge is in the lower bin (step %d from %d)", (step, origin) => {
    const [exact] = curvesOf({ samples: lattice(1, 0), lags: Array.from({ length: 14 }, (_, i) => i + 1e-9) });
    expectNear(
      variogram({ samples: lattice(step, origin), maxLag: 13 * step, lags: 13 }).curves[0].pairs,
      exact.pairs,
      0,
    );
  });

  test("a pair on a cone or on a band is inside", () => {
    const pairsIn = (direction) =>
      variogram({ samples: lattice(0.1, 5), lags: [0, 0.25], directions: [direction] }).curves[0].pairs[0];
    const [north, diagonal, knight] = [21 * 20 + 21 * 19, 20 * 20, 20 * 19];
    expect(pairsIn({ tolerance: 0 })).toBe(north);
    expect(pairsIn({ azimuth: 45, tolerance: 0 })).toBe(diagonal);
    expect(pairsIn({ tolerance: 45 })).toBe(north + 2 * diagonal + 2 * knight);
    expect(pairsIn({ tolerance: 90, bandwidth: 0.1 })).toBe(north + 2 * diagonal + 2 * knight + 21 * 20);
  });
});

test("pairs at one location are in no bin", () => {
  const { curves } = variogram({ samples: { x: [0, 0, 1], value: [1, 3, 2] }, maxLag: 1, lags: 1 });
  expectCurves(curves, [{ pairs: [2], distance: [1], gamma: [0.5] }], 0);
});

test("two zeros have no relative difference, and constant values no correlation", () => {
  const options = { samples: { x: [0, 1, 2], value: [0, 0, 4] }, lags: [0, 1] };
  expect(variogram({ ...options, estimator: "pairwise-relative" }).curves[0].gamma[0]).toBe(1);
  expect(
    variogram({ ...options, samples: { x: [0, 1, 2], value: [0.1, 0.1, 0.1] }, estimator: "correlogram" }).curves[0]
      .gamma[0],
  ).toBe(0);
});

test("a drift that is added to the values leaves the variogram of the residuals as it was", () => {
  const { x, y, covariates } = samples;
  const value = samples.value.map((own, i) => own + 0.002 * x[i] * y[i] - 0.1 * x[i] + 4 * covariates.depth[i]);
  const options = { drift: "quadratic", externalDrift: ["depth"] };
  const [plain, drifting] = [samples, { ...samples, value }].map((given) => variogram({ samples: given, ...options }));
  expectCurves(drifting.curves, plain.curves);
  expect(drifting.variance).toBeCloseTo(plain.variance, 10);
  expectCurves(variogram({ samples, cross: value, ...options }).curves, plain.curves);
});

test("variance has the divisor n, and is the covariance of a cross-variogram", () => {
  const options = { samples: { x: [0, 1, 2, 3], value: [1, 2, 3, 6] }, maxLag: 3 };
  expect(variogram(options).variance).toBe(3.5);
  expect(variogram({ ...options, cross: [2, 2, 0, 0] }).variance).toBe(-1.5);
});

describe("with longitudes and latitudes", () => {
  test("distances are chords, across the date line too", () => {
    const [curve] = variogram({
      samples: { x: [179, -179], y: [0, 0], value: [0, 2] },
      maxLag: 500,
      geographic: true,
    }).curves;
    expectCurves([curve], [{ pairs: [1], distance: [2 * 6371.0088 * Math.sin(Math.PI / 180)], gamma: [2] }]);
  });

  test("directions follow the local bearing", () => {
    const grid = cellCentres({ origin: [150, 50], spacing: [10, 5], size: [8, 7] });
    const directions = [0, 90].map((azimuth) => ({ azimuth, tolerance: 0.01 }));
    const { curves } = variogram({
      samples: { ...grid, value: grid.y },
      lags: [0, 9000],
      directions,
      geographic: true,
    });
    expect(curves.map(({ pairs }) => pairs[0])).toEqual([(8 * 7 * 6) / 2, (7 * 8 * 7) / 2]);
    expect(curves[1].gamma[0]).toBe(0);
  });
});

test("a sample that lacks its second value is skipped", () => {
  const result = variogram({ samples: { x: [0, 1, 2], value: [1, 2, 9] }, cross: [1, 5, null], maxLag: 2 });
  expectCurves(result.curves, [{ pairs: [1], distance: [1], gamma: [2] }], 0);
  expect(warningCodes(result)).toEqual(["missing-values"]);
});

test("a direction with no pairs gives an empty curve and a warning", () => {
  const result = variogram({
    samples: { x: [0, 1], y: [0, 0], value: [1, 2] },
    maxLag: 2,
    directions: [{}, { azimuth: 90 }],
  });
  expect(result.curves.map(({ pairs }) => total(pairs))).toEqual([0, 1]);
  expect(result.curves[0].direction).toEqual({ azimuth: 0, dip: 0, tolerance: 22.5 });
  expect(warningCodes(result)).toEqual(["few-pairs"]);
});

describe("in pieces", () => {
  const options = { samples: scatteredSamples(1500, 3, "pieces"), maxLag: 200 };

  test("every pair counts once, and progress runs to its total", () => {
    const calls = [];
    const { curves } = variogram({ ...options, onProgress: (...call) => calls.push(call) });
    expect(total(curves[0].pairs)).toBe((1500 * 1499) / 2);
    expect(calls.length).toBeGreaterThan(1);
    expect(calls).toEqual(calls.map((_, i) => [i + 1, calls.length]));
  });

  test("pieces that are computed apart join to the same bits", () => {
    const { job, finish } = planVariogram(options);
    const count = countPieces(1500);
    const sum = (piece) =>
      withCore((core) => core.sumPairPiece(loadPairJob(core, planVariogram(options).job), piece, count));
    expect(
      finish(
        joinPieces(
          job,
          Array.from({ length: count }, (_, piece) => sum(piece)),
        ),
      ),
    ).toEqual(variogram(options));
  });
});

test.each([
  [{ maxLag: 1e-6 }, "too-few-samples", "maxLag", /no pairs.*longer lags \(maxLag\)/],
  [{ samples: { x: [1], value: [1] } }, "too-few-samples", "samples", /only one/],
  [{ samples: { x: [1, 1], value: [1, 2] } }, "too-few-samples", "samples", /one location.*two or more/],
  [{ maxLag: 0 }, "invalid-input", "maxLag", /above 0/],
  [{ lags: 2.5 }, "invalid-input", "lags", /whole/],
  [{ lags: 1e9 }, "too-large", "lags", /the limit is 100,000/],
  [{ lags: 1e5, directions: Array(100).fill({}) }, "too-large", "lags", /too many/],
  [{ lags: [0, 5, 5] }, "invalid-input", "lags[2]", /increase/],
  [{ lags: [0, 5], maxLag: 9 }, "invalid-input", "maxLag", /Leave it out/],
  [{ directions: [{ azimut: 4 }] }, "invalid-input", "directions[0].azimut", /azimuth/],
  [{ directions: [{ tolerance: 91 }] }, "invalid-input", "directions[0].tolerance", /90/],
  [{ directions: [{ dip: 10 }] }, "invalid-input", "directions[0].dip", /three dimensions/],
  [{ samples: { x: [0, 1], value: [1, 2] }, directions: [{}] }, "invalid-input", "directions", /two or three/],
  [{ estimator: "mateheron" }, "invalid-input", "estimator", /matheron/],
  [{ estimator: "pairwise-relative" }, "invalid-input", "estimator", /negative/],
  [{ estimator: "cressie", cross: samples.value }, "invalid-input", "cross", /matheron/],
  [{ cross: [1] }, "invalid-input", "cross", /must match/],
  [{ samples: { ...samples, y: samples.x }, drift: "linear" }, "singular-system", "drift", /one line/],
  [{ onProgress: 1 }, "invalid-input", "onProgress", /function/],
])("bad input %# is refused by name", (change, code, path, message) => {
  expectRefusal(() => variogram({ samples, ...change }), code, path, message);
});
