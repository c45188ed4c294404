// The nonlinear predictors where the scores follow a trend.
import { describe, expect, it } from "vitest";
import { anamorphosis, comparePredictors, krige, multiGaussianKrige, summarize } from "../../src/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { scatteredPoints } from "../support/generators.js";
import { gaussianField, lognormal, mean, PREDICTORS, standardScore } from "./cases.js";

const model = { nugget: 0.05, structures: [{ type: "spherical", sill: 0.3, range: 50 }] };
const withTrend = (points) => ({
  ...points,
  covariates: { ...points.covariates, trend: points.x.map((x) => x / 40 - 1) },
});
const [points, targets] = [scatteredPoints(40, 2, 1), scatteredPoints(6, 2, 2)].map(withTrend);
const scores = gaussianField(points, model, "residuals")().map((residual, i) => residual + points.covariates.trend[i]);
const samples = { ...points, value: scores.map((score) => Math.exp(0.5 + 0.8 * score)) };
const options = { samples, targets, model, anamorphosis: lognormal(0.8) };

describe("multiGaussianKrige", () => {
  it.each([{ mean: 0.4 }, { mean: "trend" }, { drift: "constant" }, { drift: "linear" }, { externalDrift: ["depth"] }])(
    "with %j is lognormal kriging in closed form, under the model as it is",
    (trend) => {
      const result = multiGaussianKrige({ ...options, ...trend });
      const { estimate, variance } = krige({ samples: { ...points, value: scores }, targets, model, ...trend });
      const means = estimate.map((score, i) => Math.exp(0.5 + 0.8 * score + 0.32 * variance[i]));
      expectNear(result.estimate, means, 1e-10);
      expectNear(
        result.variance,
        means.map((own, i) => own * own * Math.expm1(0.64 * variance[i])),
        1e-10,
      );
      expect(warningCodes(result)).toEqual([]);
    },
  );

  it("gives a block the mean of its points", () => {
    const [x, y] = [
      [49, 51, 49, 51],
      [49, 49, 51, 51],
    ];
    const ofPoints = multiGaussianKrige({ ...options, drift: "linear", targets: { x, y } }).estimate;
    const block = { targets: { x: [50], y: [50] }, block: { size: 4, points: 2 } };
    expect(multiGaussianKrige({ ...options, drift: "linear", ...block }).estimate[0] / mean(ofPoints)).toBeCloseTo(
      1,
      2,
    );
  });

  it("fits a lognormal to the weighted logarithms, and takes back what it fitted", () => {
    const weight = scores.map((_, i) => i % 2);
    const given = { samples: { ...samples, weight }, targets, externalDrift: ["trend"] };
    const first = multiGaussianKrige({ ...given, anamorphosis: "lognormal" });
    expect(first.anamorphosis.lognormal.mu).toBeCloseTo(0.5 + 0.8 * mean(scores.filter((_, i) => i % 2)), 12);
    const again = multiGaussianKrige({ ...given, model: first.model, anamorphosis: first.anamorphosis });
    expect(again.estimate).toEqual(first.estimate);
    const withZero = { ...samples, value: samples.value.with(3, 0) };
    expectRefusal(
      () => multiGaussianKrige({ samples: withZero, targets, anamorphosis: "lognormal" }),
      "invalid-input",
      "samples.value",
    );
  });

  it("has one mean, within the samples' range, however skewed they are", () => {
    const skewed = { ...points, value: scores.map((score) => Math.exp(4 * score)) };
    const smooth = { nugget: 1e-4, structures: [{ type: "gaussian", sill: 0.9999, range: 30 }] };
    for (const more of [{}, { block: { size: 5 } }, { drift: "linear" }]) {
      const distributions = multiGaussianKrige({
        samples: skewed,
        targets: scatteredPoints(300, 2, 3),
        model: smooth,
        ...more,
      });
      const summary = summarize({ distributions });
      expect(distributions.estimate).toEqual(summary.mean);
      expect(distributions.conditionalVariance).toEqual(summary.variance);
      expect(Math.min(...summary.mean)).toBeGreaterThanOrEqual(Math.min(...skewed.value));
    }
  });
});

describe("comparePredictors", () => {
  it.each([
    ["a known mean", { mean: "trend" }],
    ["a fitted drift", { drift: "linear" }],
    ["a table", { mean: "trend", anamorphosis: anamorphosis({ value: samples.value }) }],
    ["blocks", { mean: "trend", block: { size: 8 } }],
  ])("keeps Santos's ranking with %s", (_, trend) => {
    const result = comparePredictors({ ...options, ...trend });
    expect(result.isUnderTrend).toBe(true);
    expectNear(result.conditionalExpectation.estimate, multiGaussianKrige({ ...options, ...trend }).estimate, 1e-10);
    const variances = PREDICTORS.map((name) => result[name].variance);
    expect(variances.slice(1).every((map, k) => map.every((own, i) => own >= variances[k][i] - 1e-12))).toBe(true);
  });

  it("makes the first three simple kriging for a Gaussian variable", () => {
    const line = { coefficients: [0, 1], table: { score: [-20, 20], value: [-20, 20] } };
    const given = { samples: { ...points, value: scores }, targets, model, mean: "trend" };
    const [result, simple] = [comparePredictors({ ...given, anamorphosis: line }), krige(given)];
    for (const name of PREDICTORS.slice(0, 3))
      for (const key of ["estimate", "variance"]) expectNear(result[name][key], simple[key], 1e-6);
  });

  it("is unbiased under a known trend, with the squared errors that it predicts", () => {
    const [x, y, trend] = [
      [10, 40, 25, 60, 35],
      [20, 15, 45, 50, 35],
      [-1, 0.5, 0, 1.5, 0.8],
    ];
    const draw = gaussianField({ x, y }, model, "copies");
    const fields = Array.from({ length: 1500 }, () => draw().map((own, i) => Math.exp(0.5 + 0.8 * (own + trend[i]))));
    const copies = (start, end) => ({
      x: fields.flatMap((_, copy) => x.slice(start, end).map((own) => own + 1000 * (copy % 40))),
      y: fields.flatMap((_, copy) => y.slice(start, end).map((own) => own + 1000 * Math.floor(copy / 40))),
      covariates: { trend: fields.flatMap(() => trend.slice(start, end)) },
    });
    const all = { ...copies(0, 4), value: fields.flatMap((field) => field.slice(0, 4)) };
    const result = comparePredictors({
      ...options,
      samples: all,
      targets: copies(4, 5),
      mean: "trend",
      drift: "constant",
      search: { radius: 200 },
    });
    for (const name of PREDICTORS.slice(0, 3)) {
      const errors = fields.map((field, i) => result[name].estimate[i] - field[4]);
      expect(Math.abs(standardScore(errors, 0))).toBeLessThan(4);
      expect(
        Math.abs(
          standardScore(
            errors.map((error) => error ** 2),
            result[name].variance[0],
          ),
        ),
      ).toBeLessThan(4);
    }
  });
});
