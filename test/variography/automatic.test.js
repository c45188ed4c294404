import { describe, expect, test } from "vitest";
import { krige, semivariance, simulateTurningBands } from "../../src/index.js";
import { expectNear, warningCodes } from "../support/assertions.js";
import { normalNumbers } from "../support/curves.js";
import { cellCentres, randomNumbers, rowsOf, scatteredPoints, scatteredSamples } from "../support/generators.js";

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

function automatic(samples, options) {
  const targets = { x: [samples.x[0]], y: samples.y && [samples.y[0]], z: samples.z && [samples.z[0]] };
  return krige({ samples, targets, ...options });
}

const rangeOf = (samples, options) => automatic(samples, options).model.structures[0].range;

describe("anisotropy", () => {
  const stretched = sampled(scatteredPoints(250, 2, 1), waves([60, 15], 1), 0.2);

  test("is adopted where it is strong", () => {
    const [{ range, azimuth }] = automatic(stretched).model.structures;
    expect(range[0] / range[1]).toBeGreaterThan(2);
    expect(Math.abs(azimuth - 90)).toBeLessThan(10);
  });

  test("is seldom adopted where there is none", () => {
    const ranges = Array.from({ length: 12 }, (_, seed) =>
      rangeOf(sampled(scatteredPoints(120, 2, seed), waves([20, 20], seed), 0.3)),
    );
    expect(ranges.filter(Array.isArray).length).toBeLessThanOrEqual(1);
  });

  test("is never adopted on the sphere", () => {
    const degrees = (axis) => axis.map((coordinate) => coordinate / 100);
    expect(
      rangeOf({ ...stretched, x: degrees(stretched.x), y: degrees(stretched.y) }, { geographic: true }),
    ).toBeTypeOf("number");
  });

  test("is found in layers that drill holes cross", () => {
    const collars = scatteredPoints(40, 2, "collars");
    const down = (coordinate) => Array.from({ length: 800 }, (_, i) => coordinate(i % 40, Math.floor(i / 40)));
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

test("the model is the same in every run and in any units", () => {
  const samples = scatteredSamples(200, 2, "units");
  const { model } = automatic(samples);
  expect(automatic(samples).model).toEqual(model);
  const lags = { x: [1, 5, 0, 20], y: [0, 5, 12, -9] };
  for (const [length, size] of [
    [1e-30, 1e90],
    [1234.5, 1e-60],
  ]) {
    const stretch = ({ x, y }) => ({ x: x.map((value) => value * length), y: y.map((value) => value * length) });
    const other = automatic({ ...stretch(samples), value: samples.value.map((value) => value * size) }).model;
    expectNear(
      semivariance({ model: other, lags: stretch(lags) }).map((gamma) => gamma / size / size),
      semivariance({ model, lags }),
      1e-5,
    );
  }
});

test("measurement error is not counted in the nugget as well", () => {
  const samples = sampled(scatteredPoints(280, 1, 3), waves([10], 3), 0.5);
  const [plain, known] = [undefined, 0.15].map(
    (errorVariance) => automatic({ ...samples, errorVariance }).model.nugget,
  );
  expect(plain - known).toBeCloseTo(0.15, 6);
});

test("with a drift, the model is that of the residuals", () => {
  const samples = scatteredSamples(100, 2, "drift");
  const tilted = { ...samples, value: samples.value.map((value, i) => value + 3 * samples.x[i]) };
  const gammaOf = (given) =>
    semivariance({ model: automatic(given, { drift: "linear" }).model, lags: { x: [2, 20], y: [3, 9] } });
  expectNear(gammaOf(tilted), gammaOf(samples), 1e-5);
});

test("smooth values with a few spikes are not overshot", () => {
  const samples = sampled(scatteredPoints(200, 2, 4), waves([50, 50], 4), 0);
  for (const row of [3, 50, 120]) samples.value[row] += 1;
  const { estimate, warnings } = krige({ samples, targets: scatteredPoints(500, 2, 5) });
  expect(Math.max(...estimate.map(Math.abs))).toBeLessThan(1.2 * Math.max(...samples.value.map(Math.abs)));
  expect(warningCodes({ warnings })).not.toContain("ill-conditioned");
});

test("a subsample keeps the shortest lags of dense samples", () => {
  const [fine, broad] = [waves([0.01], 6), waves([20], 7)];
  const result = automatic(sampled(scatteredPoints(60_000, 1, 6), (row) => fine(row) + broad(row), 0.1));
  expect(warningCodes(result)).toContain("subsampled");
  const [nearest, beyond] = semivariance({ model: result.model, lags: { x: [0.001, 0.05] } });
  expect(nearest).toBeLessThan(0.5);
  expect(beyond).toBeGreaterThan(0.7);
});

test.each([1, 2, 3])("layered ground in drill holes gets its ranges, and honest variances (seed %d)", (seed) => {
  const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: [200, 100, 12], azimuth: 40 }] };
  const truthAt = (targets) => simulateTurningBands({ targets, model, seed }).realizations[0];
  const holes = cellCentres({ origin: [0, 0, 0.5], spacing: [40, 40, 1], size: [10, 10, 50] });
  const targets = { origin: [10, 10, 1], spacing: [20, 20, 4], size: [18, 18, 12] };
  const { estimate, variance, model: fitted } = krige({ samples: { ...holes, value: truthAt(holes) }, targets });
  const squaredZ = truthAt(targets).reduce((sum, value, i) => sum + (value - estimate[i]) ** 2 / variance[i], 0);
  expect(Math.abs(squaredZ / estimate.length - 1)).toBeLessThan(0.22);
  expect(fitted.structures[0].range[0]).toBeGreaterThan(140);
});

test("constant samples have an empty model", () => {
  expect(automatic({ x: [0, 1, 5], value: [2, 2, 2] }).model).toEqual({ nugget: 0, structures: [] });
});

const line = Array.from({ length: 80 }, (_, i) => i);
const plane = scatteredPoints(60, 2, "plane");
test.each([
  ["two samples", scatteredSamples(2, 1, 1)],
  ["three samples", scatteredSamples(3, 2, 1)],
  ["five samples", scatteredSamples(5, 3, 1)],
  ["samples on a line", { x: line, y: line, z: line, value: line.map((i) => i * i) }],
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
