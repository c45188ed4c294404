import { describe, expect, test } from "vitest";
import { withCore } from "../../src/core/index.js";
import { accuracy, checkBiGaussian, summarize, swath, upscale } from "../../src/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { cellCentres, randomNumbers } from "../support/generators.js";
import { average, firsts, midpoints, SIMPLE } from "./cases.js";

const normalQuantiles = (probabilities) => withCore((core) => core.normalQuantilesOf(Float64Array.from(probabilities)));

describe("accuracy", () => {
  const count = 1000;
  const constant = (value) => Array(count).fill(value);
  const distributions = { ...SIMPLE, cdf: SIMPLE.cdf.map(([value]) => constant(value)) };
  const truth = firsts(summarize({ distributions: SIMPLE, quantiles: midpoints(count) }).quantiles);

  test("truths that follow their distributions are covered exactly, and calibrated", () => {
    const result = accuracy({ distributions, truth });
    expectNear([...result.coverage, result.goodness], [...result.probabilities, 1], 1e-12);
    expect(result.width[9]).toBeCloseTo(3 - 1.125, 12);
    const { predicted, observed, brier, largestGap } = result.calibration;
    expectNear(
      [...predicted, ...observed, ...brier, largestGap],
      [0.2, 0.6, 0.9, 0.2, 0.6, 0.9, 0.16, 0.24, 0.09, 0],
      1e-12,
    );
  });

  test("the goodness is a half when every interval holds the truth, and 0 when none does", () => {
    expectNear(
      [1.75, 99].map((value) => accuracy({ distributions, truth: constant(value) }).goodness),
      [0.5, 0],
      1e-12,
    );
  });

  test("a Gaussian variance that is too small covers too little", () => {
    const errors = normalQuantiles(midpoints(count)).map((score) => 10 + 2 * score);
    const under = (variance) =>
      accuracy({ estimate: constant(10), variance: constant(variance), truth: errors, probabilities: [0.95] });
    expectNear([under(4).coverage[0], under(4).width[0], under(4).goodness], [0.95, 4 * 1.959964, 1], 1e-5);
    expect(under(1).coverage[0]).toBeCloseTo(0.673, 2);
    expect(under(1).goodness).toBeLessThan(under(16).goodness);
  });

  test("realizations work, and targets that lack something are left out", () => {
    const realizations = [4, 0, 3, 1, 2].map((value) => [value, value, value, NaN]);
    const result = accuracy({ realizations, truth: [2.9, 3.5, null, 2], probabilities: [0.5, 0.8] });
    expectNear([...result.coverage, ...result.width], [0.5, 1, 2, 3.2], 1e-14);
    expect(result).toMatchObject({ count: 2, warnings: [{ code: "missing-values", count: 2 }] });
    expectRefusal(() => accuracy({ realizations, truth: [1] }), "invalid-input", "truth");
    expectRefusal(() => accuracy({ realizations: [[NaN]], truth: [1] }), "too-few-samples", "truth");
    expectRefusal(() => accuracy({ estimate: [1], truth: [1] }), "invalid-input", "variance");
  });
});

describe("checkBiGaussian", () => {
  /** A series whose correlation falls by 0.8 a step, from a rule that takes the last value and a normal draw. */
  function series(seed, step) {
    const next = randomNumbers(seed);
    let last = 0;
    const value = normalQuantiles(Array.from({ length: 4000 }, next)).map((draw) => (last = step(last, draw, next())));
    return { x: value.map((_, i) => i), value: value.map(Math.exp) };
  }

  test("the Gaussian indicator variogram has its known values", () => {
    const at = (p, correlation) => withCore((core) => core.gaussianIndicatorSemivariance(p, correlation));
    expectNear(
      [at(0.5, 0.5), at(0.25, 0.5), at(0.1, 0), at(0.3, 1), at(0.3, -1)],
      [1 / 6, 0.129725, 0.09, 0, 0.3],
      1e-6,
    );
  });

  test("a transformed Gaussian series passes", () => {
    const result = checkBiGaussian({ samples: series(1, (last, draw) => 0.8 * last + 0.6 * draw), maxLag: 6, lags: 6 });
    const [{ ratio, gamma, indicators }] = result.curves;
    expectNear(ratio, Array(6).fill(0.564), 0.01);
    expect(gamma[0]).toBeCloseTo(0.2, 1);
    for (const indicator of indicators) expectNear(indicator.gamma, indicator.expected, 0.015);
    expect(result).toMatchObject({ plausible: true, warnings: [] });
  });

  test("a mosaic with the same histogram and variogram fails", () => {
    const samples = series(1, (last, draw, chance) => (chance < 0.8 ? last : draw));
    const { plausible, departure } = checkBiGaussian({ samples, maxLag: 6, lags: 6 });
    expect(plausible).toBe(false);
    expect(departure).toBeCloseTo(1 - Math.sqrt(0.2), 1);
  });

  test("too few pairs are reported, and constant values are refused", () => {
    expect(warningCodes(checkBiGaussian({ samples: { x: [0, 1, 9], value: [1, 2, 3] } }))).toEqual(["few-pairs"]);
    expectRefusal(() => checkBiGaussian({ samples: { x: [0, 1], value: [2, 2] } }), "too-few-samples", "samples.value");
  });
});

describe("upscale", () => {
  test("a linear field averages to its value at the blocks' centres", () => {
    const grid = { origin: [10, -4, 1], spacing: [2, 3, 0.5], size: [6, 4, 6] };
    const field = ({ x, y, z }) => x.map((_, i) => x[i] + 10 * y[i] - 100 * z[i]);
    const result = upscale({ grid, value: field(cellCentres(grid)), factor: [3, 2, 2] });
    expectNear(result.value, field(cellCentres(result.grid)), 1e-12);
    expect(result).toMatchObject({ grid: { spacing: [6, 6, 1], size: [2, 2, 3] }, warnings: [] });
  });

  test("masked, missing and overhanging cells are skipped", () => {
    const grid = { origin: [0], spacing: [1], size: [7], mask: [1, 0, 0, 0, 1, 1, 1] };
    const result = upscale({
      grid,
      realizations: [
        [1, 2, 3, 4, 5, 6, 7],
        [1, 2, 3, 4, NaN, 6, 7],
      ],
      factor: 2,
    });
    expectNear(
      result.realizations.flatMap((map) => [...map]),
      [1, NaN, 5.5, 7, 1, NaN, 6, 7],
      0,
    );
    expect([...result.share, ...result.grid.mask]).toEqual([0.5, 0, 1, 0.5, 1, 0, 1, 1]);
    expect(result.warnings).toMatchObject(Array(2).fill({ code: "partial-blocks", count: 1 }));
    expectRefusal(() => upscale({ grid, realizations: [[1]], factor: 2 }), "invalid-input", "realizations[0]");
    expectRefusal(() => upscale({ grid, value: grid.mask, factor: 1.5 }), "invalid-input", "factor");
  });
});

describe("swath", () => {
  const grid = { origin: [0.5, 5], spacing: [1, 10], size: [3, 4] };
  const points = cellCentres(grid);
  const estimate = points.x.map((x, i) => x + points.y[i]);
  const samples = { x: [0, 1, 2], y: [2, 18, 45], value: [1, 5, 9], weight: [3, 1, 1] };

  test("slices follow the cells' edges, reach every sample, and decluster", () => {
    const result = swath({ samples, targets: grid, estimate, axis: "y", width: 20 });
    expectNear(
      [...result.position, ...result.estimate.mean, ...result.samples.mean],
      [10, 30, 50, 11.5, 31.5, NaN, 2, NaN, 9],
      1e-14,
    );
    expect([...result.estimate.count, ...result.samples.count]).toEqual([6, 6, 0, 2, 0, 1]);
  });

  test("several estimates are compared on the targets that all of them have", () => {
    const estimates = { full: estimate, partial: estimate.map((value, i) => (i % 3 === 2 ? NaN : 2 * value)) };
    const result = swath({ samples, targets: grid, estimates, axis: "y", width: 20 });
    expectNear([...result.estimates.full, ...result.estimates.partial], [11, 31, NaN, 22, 62, NaN], 1e-14);
    expect([...result.estimate.count]).toEqual([4, 4, 0]);
    expectRefusal(() => swath({ samples, targets: grid, estimates, estimate }), "invalid-input", "estimates");
  });

  test("every target is in one slice, for points and for realizations", () => {
    const { estimate: sliced, realizations } = swath({
      samples,
      targets: points,
      realizations: [estimate, estimate.map((v) => v + 2)],
    });
    expect(sliced.count.reduce((a, b) => a + b)).toBe(12);
    expect(average(sliced.mean.filter(Number.isFinite))).toBeCloseTo(average(estimate) + 1, 12);
    expect(realizations[1].at(-1)).toBe(24.5);
    expectRefusal(() => swath({ samples, targets: grid, estimate, axis: "z" }), "invalid-input", "axis");
    expectRefusal(() => swath({ samples, targets: grid, estimate, width: 1e-9 }), "too-large", "width");
  });
});
