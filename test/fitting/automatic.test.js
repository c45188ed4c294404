import { describe, expect, test } from "vitest";
import { crossValidate, fitModel, krige, semivariance, simulateTurningBands } from "../../src/index.js";
import { expectNear, warningCodes } from "../support/assertions.js";
import { normalNumbers } from "../support/curves.js";
import {
  cellCentres,
  columnsOf,
  randomNumbers,
  rowsOf,
  scatteredPoints,
  scatteredSamples,
} from "../support/generators.js";

/** A field with a Gaussian covariance of sill 1 and the given ranges along x, y and z, as a sum of random waves. */
function waves(ranges, seed) {
  const next = randomNumbers(`waves ${seed}`);
  const normal = normalNumbers(next);
  const terms = Array.from({ length: 100 }, () => ({
    frequency: ranges.map((range) => (Math.sqrt(6) * normal()) / range),
    phase: 2 * Math.PI * next(),
  }));
  return (row) =>
    terms.reduce(
      (sum, { frequency, phase }) => sum + Math.cos(row.reduce((angle, x, axis) => angle + x * frequency[axis], phase)),
      0,
    ) / Math.sqrt(50);
}

function sampled(points, field, noise) {
  const normal = normalNumbers(randomNumbers("noise"));
  return { ...points, value: rowsOf(points).map((row) => field(row) + noise * normal()) };
}

const automatic = (samples, options) => fitModel({ samples, ...options });
const pointsOf = (count, place) => columnsOf(Array.from({ length: count }, (_, i) => place(i)));

/** How the default map of a field does at some targets. Its `share` is its RMSE over the field's standard deviation. */
function judged(samples, targets, field, options) {
  const { estimate, variance, warnings } = krige({ samples, targets, ...options });
  const truth = rowsOf(targets).map(field);
  const meanOf = (term) => truth.reduce((sum, value, i) => sum + term(value, i), 0) / truth.length;
  const [mean, squared] = [meanOf((value) => value), (value, i) => (value - estimate[i]) ** 2];
  return {
    share: Math.sqrt(meanOf(squared) / meanOf((value) => (value - mean) ** 2)),
    cover: meanOf((value, i) => Number(squared(value, i) <= 3.84 * variance[i])),
    codes: warningCodes({ warnings }),
  };
}

/** The semivariance along y over that along x. */
function contrastOf({ model }, length) {
  const [east, north] = semivariance({ model, lags: { x: [length, 0], y: [0, length] } });
  return north / east;
}

describe("anisotropy", () => {
  const stretched = sampled(scatteredPoints(150, 2, 1), waves([60, 15], 1), 0.2);

  test("is adopted where it is strong", () => {
    expect(contrastOf(automatic(stretched), 8)).toBeGreaterThan(3);
  });

  test("stays slight where there is none", () => {
    for (let seed = 0; seed < 6; seed++) {
      const contrast = contrastOf(automatic(sampled(scatteredPoints(100, 2, seed), waves([20, 20], seed), 0.3)), 8);
      expect(Math.abs(Math.log(contrast))).toBeLessThan(Math.log(1.6));
    }
  });

  test("is a bearing on the sphere, also across longitude 180", () => {
    const x = stretched.x.map((east) => ((359.5 + east / 100) % 360) - 180);
    const { model } = automatic({ ...stretched, x, y: stretched.y.map((north) => north / 100) }, { geographic: true });
    expect(Math.abs(model.structures.at(-1).azimuth - 90)).toBeLessThan(10);
  });

  test("is found in layers that drill holes cross", () => {
    const collars = scatteredPoints(25, 2, "collars");
    const down = (coordinate) => Array.from({ length: 250 }, (_, i) => coordinate(i % 25, Math.floor(i / 25)));
    const holes = {
      x: down((hole) => collars.x[hole]),
      y: down((hole) => collars.y[hole]),
      z: down((_, depth) => 2 * depth),
    };
    const { model } = automatic(sampled(holes, waves([60, 60, 8], 2), 0.2));
    const [east, north, up] = semivariance({ model, lags: { x: [8, 0, 0], y: [0, 8, 0], z: [0, 0, 8] } });
    expect(up).toBeGreaterThan(2 * Math.max(east, north));
  });
});

describe("layouts", () => {
  const next = randomNumbers("layouts");

  test.each(["constant", "linear"])("survey lines give a smooth bed, with a %s drift", (drift) => {
    const bed = ([x, y]) => 0.02 * x + 2 * Math.sin(x / 90) * Math.cos(y / 120);
    const lines = pointsOf(300, (i) => [100 * (i % 6), 8 * Math.floor(i / 6)]);
    const targets = pointsOf(100, () => [500 * next(), 390 * next()]);
    expect(judged(sampled(lines, bed, 0.05), targets, bed, { drift }).share).toBeLessThan(0.05);
  });

  test.each([0, 0.7])("a section 300 km long and 300 m deep is mapped, turned by %d", (angle) => {
    const turned = ([u, v], by) => [u * Math.cos(by) - v * Math.sin(by), u * Math.sin(by) + v * Math.cos(by)];
    const water = (place) => {
      const [along, depth] = turned(place, -angle);
      return Math.tanh((depth - 100 - 40 * Math.sin(along / 1.5e5)) / 50);
    };
    const casts = pointsOf(105, (i) => turned([5e4 * (i % 7), 20 * Math.floor(i / 7)], angle));
    const targets = pointsOf(100, () => turned([3e5 * next(), 280 * next()], angle));
    expect(judged(sampled(casts, water, 0.01), targets, water).share).toBeLessThan(0.05);
  });

  test("a thin seam that dips is followed", () => {
    const collars = rowsOf(scatteredPoints(16, 2, "seam"));
    const inSeam = ([x, y], height) => [10 * x, 10 * y, 3 * x + 2 * y + height];
    const grade = ([x, y, z]) => Math.sin((z - 0.3 * x - 0.2 * y) / 3) + 0.3 * Math.sin(x / 300);
    const holes = pointsOf(160, (i) => inSeam(collars[i % 16], 2 * Math.floor(i / 16)));
    const targets = pointsOf(100, () => inSeam([100 * next(), 100 * next()], 18 * next()));
    expect(judged(sampled(holes, grade, 0.1), targets, grade).share).toBeLessThan(0.35);
  });

  test.each([
    ["the whole globe", () => [360 * next() - 180, (Math.asin(2 * next() - 1) * 180) / Math.PI]],
    ["a pole", (i) => [360 * next() - 180, i ? 90 - 20 * Math.sqrt(next()) : 90]],
  ])("%s is mapped", (_, place) => {
    const climate = ([lon, lat]) => Math.cos((lat * Math.PI) / 180) * (3 + Math.sin((lon * Math.PI) / 180));
    const samples = sampled(pointsOf(80, place), climate, 0.02);
    expect(judged(samples, pointsOf(60, place), climate, { geographic: true }).share).toBeLessThan(0.1);
  });
});

describe("a few odd samples do not decide the model", () => {
  const field = waves([50, 50], 8);
  const [samples, targets] = [sampled(scatteredPoints(90, 2, 8), field, 0.05), scatteredPoints(200, 2, 9)];
  const errorVariance = samples.x.map((_, i) => (i ? 0.0025 : 1e12));
  const twice = (column, shift) => [...column.slice(0, 45), ...column.slice(0, 45).map((item) => item + shift)];

  test.each([
    ["a location a thousand extents away", { ...samples, x: samples.x.with(0, 1e5) }],
    ["a huge error", { ...samples, errorVariance }],
    ["a huge error in a wild value", { ...samples, value: samples.value.with(0, 1e6), errorVariance }],
    ["pairs that nearly coincide", sampled({ x: twice(samples.x, 1e-7), y: twice(samples.y, 0) }, field, 0), 0.4],
  ])("%s", (_, own, most = 0.15) => {
    const { share, cover, codes } = judged(own, targets, field);
    expect(share).toBeLessThan(most);
    expect(cover).toBeGreaterThan(0.85);
    expect(codes.filter((code) => ["fit-doubtful", "ill-conditioned"].includes(code))).toEqual([]);
  });

  test("a covariate that one sample alone has", () => {
    const flagged = (points, row) => ({ ...points, covariates: { flag: points.x.map((_, i) => Number(i === row)) } });
    const { share } = judged(flagged(samples, 7), flagged(targets, -1), field, { externalDrift: ["flag"] });
    expect(share).toBeLessThan(0.15);
  });
});

test.each([1, 2, 3])("smooth data do not get tiny variances (seed %d)", (seed) => {
  const smooth = waves([40, 40], seed);
  for (const field of [smooth, (place) => Math.max(smooth(place) - 0.5, 0) ** 1.5]) {
    const samples = sampled(scatteredPoints(120, 2, seed), field, 0);
    expect(judged(samples, scatteredPoints(300, 2, "cover"), field).cover).toBeGreaterThan(0.8);
  }
});

test("an exact plane is not blended with a rough model", () => {
  const slope = ([x, y]) => x - 2 * y;
  expect(judged(sampled(scatteredPoints(60, 2, 1), slope, 0), scatteredPoints(100, 2, 2), slope).share).toBeLessThan(
    0.003,
  );
});

test.each([10, 20])("%d samples of a clear field do better than their mean", (count) => {
  const shares = Array.from({ length: 8 }, (_, seed) => {
    const field = waves([90, 90], seed);
    return judged(sampled(scatteredPoints(count, 2, seed), field, 0.1), scatteredPoints(100, 2, "few"), field).share;
  });
  expect(shares.filter((share) => share > 0.95).length).toBeLessThanOrEqual(1);
});

test("measurement error is not counted in the nugget as well", () => {
  const samples = sampled(scatteredPoints(280, 1, 3), waves([10], 3), 0.5);
  const [plain, known] = [undefined, 0.15].map(
    (errorVariance) => automatic({ ...samples, errorVariance }).model.nugget,
  );
  expect(plain - known).toBeCloseTo(0.15, 1);
});

test("with a drift, the model is that of the residuals", () => {
  const samples = scatteredSamples(100, 2, "drift");
  const tilted = { ...samples, value: samples.value.map((value, i) => value + 3 * samples.x[i]) };
  const gammaOf = (given) =>
    semivariance({ model: automatic(given, { drift: "linear" }).model, lags: { x: [2, 20], y: [3, 9] } });
  expectNear(gammaOf(tilted), gammaOf(samples), 1e-5);
});

test("smooth values with a few spikes are not overshot", () => {
  const samples = sampled(scatteredPoints(130, 2, 4), waves([50, 50], 4), 0);
  for (const row of [3, 50, 120]) samples.value[row] += 1;
  const { estimate, warnings } = krige({ samples, targets: scatteredPoints(500, 2, 5) });
  expect(Math.max(...estimate.map(Math.abs))).toBeLessThan(1.2 * Math.max(...samples.value.map(Math.abs)));
  expect(warningCodes({ warnings })).not.toContain("ill-conditioned");
});

test("the shortest distances of dense samples count", () => {
  const [fine, broad] = [waves([0.05], 6), waves([20], 7)];
  const result = automatic(sampled(scatteredPoints(10_000, 1, 6), (row) => fine(row) + broad(row), 0.1));
  const [nearest, beyond] = semivariance({ model: result.model, lags: { x: [0.005, 0.25] } });
  expect(nearest).toBeLessThan(0.5);
  expect(beyond).toBeGreaterThan(0.7);
});

test("layered ground in drill holes gets its ranges, and honest variances", () => {
  const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: [200, 100, 12], azimuth: 40 }] };
  const truthAt = (targets) => simulateTurningBands({ targets, model, seed: 1 }).realizations[0];
  const holes = cellCentres({ origin: [0, 0, 0.5], spacing: [40, 40, 2], size: [8, 8, 15] });
  const targets = { origin: [10, 10, 1], spacing: [20, 20, 4], size: [14, 14, 7] };
  const { estimate, variance, model: fitted } = krige({ samples: { ...holes, value: truthAt(holes) }, targets });
  const squaredZ = truthAt(targets).reduce((sum, value, i) => sum + (value - estimate[i]) ** 2 / variance[i], 0);
  expect(Math.abs(squaredZ / estimate.length - 1)).toBeLessThan(0.22);
  const [level, down] = semivariance({ model: fitted, lags: { x: [30, 0], y: [30, 0], z: [0, 6] } });
  expect(level).toBeLessThan(0.75 * down);
});

test("constant samples have an empty model", () => {
  const fit = automatic({ x: [0, 1, 5], value: [2, 2, 2] });
  expect([fit.model, warningCodes(fit)]).toEqual([{ nugget: 0, structures: [] }, ["fit-doubtful"]]);
});

const line = Array.from({ length: 80 }, (_, i) => i);
const flat = scatteredSamples(60, 2, "flat");
test.each([
  ["samples on a line in space", { x: line, y: line, z: line, value: line.map((i) => i * i) }],
  ["samples on a sloping plane", { ...flat, z: flat.x.map((x) => x / 2) }],
  ["samples on a level plane", { ...flat, z: flat.x.map(() => 3) }],
  [
    "samples on a lattice",
    sampled(cellCentres({ origin: [0, 0], spacing: [12, 12], size: [9, 9] }), waves([50, 50], 1), 0.1),
  ],
  ["two distinct values", { ...flat, value: flat.x.map((x) => Number(x > 40)) }],
])("%s get a usable model and no doubt", (_, samples) => {
  const { estimate, variance, warnings } = krige({
    samples,
    targets: scatteredPoints(5, rowsOf(samples)[0].length, 9),
  });
  expect(warningCodes({ warnings }).filter((code) => ["fit-doubtful", "ill-conditioned"].includes(code))).toEqual([]);
  expect([...estimate, ...variance].every(Number.isFinite)).toBe(true);
});

const plane = scatteredPoints(60, 2, "plane");
test.each([
  ["two samples", scatteredSamples(2, 1, 1)],
  ["three samples", scatteredSamples(3, 2, 1)],
  ["five samples", scatteredSamples(5, 3, 1)],
  ["values that are noise", { ...plane, value: plane.covariates.depth }],
  ["values that are nearly all zero", { ...plane, value: plane.x.map((_, i) => Number(i % 30 === 5)) }],
  ["as many samples as drift terms", scatteredSamples(3, 2, 1), { drift: "linear" }],
  ["a drift that fits exactly", { ...plane, value: plane.x.map((x, i) => x - 2 * plane.y[i]) }, { drift: "linear" }],
  ["repeats at one place", { x: [1, 1, 1], value: [1, 2, 4], errorVariance: 1 }],
  ["errors that exceed the variance", { ...scatteredSamples(60, 2, 1), errorVariance: 50 }],
])("%s get a usable model and a warning", (_, samples, options) => {
  const { model, warnings } = automatic(samples, options);
  expect(warningCodes({ warnings })).toContain("fit-doubtful");
  const targets = scatteredPoints(5, rowsOf(samples)[0].length, 9);
  const { estimate, variance } = krige({ samples, model, targets, ...options });
  expect([...estimate, ...variance].every(Number.isFinite)).toBe(true);
});

test("a map has no seam across the gap between two surveys", () => {
  const next = randomNumbers("two surveys");
  const field = waves([300, 300], 3);
  const points = pointsOf(600, (i) => [300 * next() + 900 * (i % 2), 600 * next()]);
  const samples = sampled(points, ([x, y]) => field([x, y]) + (x > 600 ? 2 : 0), 0.1);
  const targets = pointsOf(600, (i) => [300 + i, 300]);
  const largestStep = (options) => {
    const { estimate } = krige({ samples, targets, variance: false, ...options });
    return Math.max(...estimate.subarray(1).map((value, i) => Math.abs(value - estimate[i])));
  };
  expect(largestStep()).toBeLessThan(0.05);
  expect(largestStep({ search: { maxPoints: 32 } })).toBeGreaterThan(0.2);
});

test.each([1, 6, 17])("a Gaussian with no nugget states the errors of a map from all samples (%i)", (seed) => {
  const field = waves([60, 60], seed);
  const samples = sampled(scatteredPoints(200, 2, seed), (row) => Math.max(field(row), 0) ** 2, 0);
  const { model, search } = fitModel({ samples, type: "gaussian", anisotropy: false });
  expect(crossValidate({ samples, model, search }).summary.meanSquaredZ).toBeLessThan(2);
});
