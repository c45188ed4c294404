import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  accuracy,
  anamorphosis,
  comparePredictors,
  disjunctiveKrige,
  krige,
  multiGaussianKrige,
  summarize,
} from "../../src/index.js";
import { referenceKriging } from "../reference/kriging.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { between, models, scatteredPoints, scatteredSamples, seeds } from "../support/generators.js";
import { example, lognormal, mean, PREDICTORS, repeatedExample, standardScore } from "./cases.js";

const firstOf = (result, key) => PREDICTORS.map((name) => result[name][key][0]);
const skewed = (count, seed) => {
  const samples = scatteredSamples(count, 2, seed);
  return { ...samples, value: samples.value.map(Math.exp) };
};

function withUnitSill({ nugget, structures }) {
  const total = structures.reduce((sum, { sill }) => sum + sill, nugget);
  return { nugget: nugget / total, structures: structures.map((part) => ({ ...part, sill: part.sill / total })) };
}

describe("the worked example", () => {
  it("has its five estimates, variances and costs", () => {
    const result = comparePredictors(example);
    expectNear(firstOf(result, "estimate"), [3.1836119, 3.17567799, 2.9809006, 3.01527397, 3.1954203], 1e-8);
    expectNear(firstOf(result, "variance"), [2.41368572, 2.4901345, 2.52593609, 2.53327027, 2.5408786], 1e-8);
    expectNear([result.costOfUnknownMean[0], result.costOfDrift[0]], [0.00733418097, 0.0149425149], 1e-10);
    expect(result.gainFromNonlinearity[0]).toBeCloseTo(2.52593609 - 2.41368572, 7);
  });

  it("has its local distributions", () => {
    const result = multiGaussianKrige({ ...example, thresholds: [3] });
    const {
      mean: [score],
      deviation: [deviation],
    } = result.gaussian;
    expectNear([score, deviation ** 2, 1 - result.cdf[0][0]], [0.645312172, 0.443020722, 0.438537695], 1e-9);
    expect(result.conditionalVariance[0]).toBeCloseTo(3.32251133, 7);
    const { quantiles } = summarize({ distributions: result, quantiles: [0.1, 0.5, 0.9] });
    expectNear(
      quantiles.map(([value]) => value),
      [1.39633534, 2.76281403, 5.46655317],
      1e-8,
    );
    expect(1 - disjunctiveKrige({ ...example, thresholds: [3] }).cdf[0][0]).toBeCloseTo(0.396327213, 8);
  });
});

describe("theory", () => {
  const layouts = fc.record({
    seed: seeds,
    model: models(2, ["spherical", "exponential", "cubic"]),
    sigma: between(0.1, 1),
  });
  const optionsOf = ({ seed, model, sigma }, count = 12) => ({
    samples: skewed(count, seed),
    targets: scatteredPoints(5, 2, seed + 1),
    model,
    anamorphosis: seed % 2 ? lognormal(sigma) : anamorphosis({ value: skewed(80, seed).value }),
  });

  it("gives lognormal kriging in closed form", () => {
    forAll(
      layouts,
      (layout) => {
        const { sigma } = layout;
        const options = { ...optionsOf(layout), anamorphosis: lognormal(sigma) };
        options.samples.value = options.samples.value.map((value) => Math.exp(0.5) * value ** sigma);
        const { estimate, variance, conditionalVariance } = multiGaussianKrige(options);
        const sill = options.model.structures.reduce((sum, part) => sum + part.sill, options.model.nugget);
        const logs = krige({
          ...options,
          anamorphosis: undefined,
          samples: { ...options.samples, value: options.samples.value.map(Math.log) },
          mean: 0.5,
        });
        logs.estimate.forEach((log, i) => {
          const spread = (sigma ** 2 * logs.variance[i]) / sill;
          const expected = Math.exp(log + spread / 2);
          const error = Math.exp(1 + sigma ** 2) * (Math.exp(sigma ** 2) - Math.exp(sigma ** 2 - spread));
          expectNear(
            [estimate[i] / expected, conditionalVariance[i] / expected ** 2 / Math.expm1(spread), variance[i] / error],
            [1, 1, 1],
            1e-9,
          );
        });
      },
      20,
    );
  });

  it("orders the five variances, which do not depend on the values", () => {
    forAll(
      layouts,
      (layout) => {
        const options = optionsOf(layout);
        const result = comparePredictors(options);
        const other = comparePredictors({
          ...options,
          samples: { ...options.samples, value: options.samples.value.toReversed() },
        });
        const slack = 1e-10 * options.anamorphosis.variance;
        PREDICTORS.forEach((name, rank) => {
          expect(result[name].variance).toEqual(other[name].variance);
          if (rank)
            expect(result[name].variance.every((v, i) => v >= result[PREDICTORS[rank - 1]].variance[i] - slack)).toBe(
              true,
            );
        });
      },
      25,
    );
  });

  it("agrees with the Lagrange systems of the lognormal's covariance, and with one kriging per polynomial", () => {
    // Powers of an exponential correlation are exponential, with shorter ranges.
    const { coefficients, mean: known } = example.anamorphosis;
    const structures = [...coefficients.subarray(1)].map((f, i) => ({
      type: "exponential",
      sill: f * f,
      range: 100 / (i + 1),
    }));
    const place = { samples: skewed(25, 3), targets: scatteredPoints(6, 2, 4), search: { maxPoints: 10 } };
    for (const block of [undefined, { size: [10, 6], points: 2 }]) {
      const result = comparePredictors({ ...example, ...place, block });
      for (const [name, own] of Object.entries({
        simple: { mean: known },
        ordinary: {},
        universal: { drift: "linear" },
      })) {
        const expected = referenceKriging({ ...place, ...own, block, model: { structures } });
        expectNear(result[name].estimate, expected.estimate, 1e-9);
        expectNear(result[name].variance, expected.variance, 1e-9);
      }
      const scores = place.samples.value.map((value) => (Math.log(value) - 0.5) / 0.8);
      const polynomials = [scores.map(() => 1), scores];
      const orders = structures.map((structure, i) => {
        const [before, value] = polynomials.slice(-2);
        polynomials.push(scores.map((y, j) => (y * value[j] - Math.sqrt(i + 1) * before[j]) / Math.sqrt(i + 2)));
        return referenceKriging({
          ...place,
          samples: { ...place.samples, value },
          block,
          mean: 0,
          model: { structures: [structure] },
        });
      });
      const sum = (term) =>
        place.targets.x.map((_, t) => orders.reduce((total, order, i) => total + term(order, i, t), 0));
      expectNear(
        result.disjunctive.estimate.map((value) => value - known),
        sum(({ estimate }, i, t) => coefficients[i + 1] * estimate[t]),
        1e-9,
      );
      expectNear(
        result.disjunctive.variance,
        sum(({ variance }, _, t) => variance[t]),
        1e-9,
      );
    }
  });

  it("makes the first three one predictor for a linear anamorphosis, and the first two for one sample", () => {
    const line = { coefficients: [2, 3], table: { score: [-9, 9], value: [-25, 29] } };
    const linear = comparePredictors({ ...example, anamorphosis: line });
    const lone = comparePredictors({ ...example, samples: { x: [20], y: [30], value: [4] }, drift: "constant" });
    for (const key of ["estimate", "variance"]) {
      expectNear(firstOf(linear, key).slice(0, 2), firstOf(linear, key).slice(1, 3), 1e-12);
      expect(lone.conditionalExpectation[key][0]).toBeCloseTo(lone.disjunctive[key][0], 12);
    }
  });

  it("returns a sample on it, and the global distribution far from all", () => {
    const samples = skewed(40, 5);
    const model = { nugget: 0.2, structures: [{ type: "spherical", sill: 0.8, range: 30 }] };
    const onSamples = comparePredictors({ samples, model, targets: samples });
    for (const name of PREDICTORS)
      expect(onSamples[name]).toEqual({ estimate: Float64Array.from(samples.value), variance: new Float64Array(40) });
    for (const predict of [multiGaussianKrige, disjunctiveKrige]) {
      const thresholds = [samples.value[7]];
      expectNear(
        predict({ samples, model, targets: samples, thresholds }).cdf[0],
        samples.value.map((value) => Number(value <= thresholds[0])),
        0,
      );
      const far = predict({ ...example, model, targets: { x: [900], y: [0] } });
      expectNear([far.estimate[0], far.variance[0]], [2.27049984, 4.6215109], 1e-8);
      expectNear(
        far.cdf.map(([share]) => share),
        [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
        1e-12,
      );
    }
  });

  it("never raises a variance with a sample more, nor lowers it with a drift term more", () => {
    forAll(
      layouts,
      (layout) => {
        // With a drift, a model of another sill would be one of residuals.
        const options = optionsOf({ ...layout, model: withUnitSill(layout.model) });
        const { x, y, value } = options.samples;
        const all = comparePredictors(options);
        const fewer = comparePredictors({
          ...options,
          samples: { x: x.slice(1), y: y.slice(1), value: value.slice(1) },
        });
        const isBelow = (low, high) => low.variance.every((v, i) => v <= high.variance[i] + 1e-10);
        expect(PREDICTORS.filter((name) => !isBelow(all[name], fewer[name]))).toEqual([]);
        expect(isBelow(all.universal, comparePredictors({ ...options, drift: "quadratic" }).universal)).toBe(true);
      },
      12,
    );
  });

  it("is unbiased in simulations, with the squared errors that it predicts", () => {
    const { options, fields } = repeatedExample(3000, example.targets, { sigma: 0.5, model: example.model });
    const result = comparePredictors(options);
    for (const name of PREDICTORS) {
      const errors = fields.map(([truth], i) => result[name].estimate[i] - truth);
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
    const { conditionalVariance, variance } = multiGaussianKrige(options);
    expect(Math.abs(standardScore(conditionalVariance, variance[0]))).toBeLessThan(4);
  });

  it("has quantiles that invert the cdf, and a valid disjunctive cdf", () => {
    const options = { samples: skewed(80, 6), targets: scatteredPoints(30, 2, 7) };
    const distributions = multiGaussianKrige({ ...options, targets: { x: [50], y: [50] } });
    const thresholds = summarize({ distributions, quantiles: [0.2, 0.5, 0.7] }).quantiles.map(([value]) => value);
    expectNear(
      multiGaussianKrige({ ...options, targets: { x: [50], y: [50] }, thresholds }).cdf.map(([share]) => share),
      [0.2, 0.5, 0.7],
      1e-9,
    );
    const { cdf, corrections } = disjunctiveKrige(options);
    expect(corrections.count).toBeGreaterThan(0);
    expect(cdf.every((map, k) => map.every((share, i) => share >= (cdf[k - 1]?.[i] ?? 0) && share <= 1))).toBe(true);
  });

  it("gives the same whether or not vanished orders are skipped", () => {
    const structure = { type: "spherical", sill: 0.1, range: 60 };
    const options = { samples: skewed(30, 8), targets: scatteredPoints(5, 2, 9) };
    const skipped = disjunctiveKrige({ ...options, model: { nugget: 0.9, structures: [structure] } });
    const whole = disjunctiveKrige({
      ...options,
      model: { structures: [structure, { ...structure, sill: 0.9, range: 1e-6 }] },
    });
    for (const mapOf of [(r) => r.estimate, (r) => r.variance, (r) => r.cdf[4]])
      expectNear(mapOf(skipped), mapOf(whole), 1e-12);
  });
});

describe.each([
  ["multiGaussianKrige", multiGaussianKrige],
  ["disjunctiveKrige", disjunctiveKrige],
])("%s", (_, predict) => {
  const samples = skewed(120, 10);

  it("takes back what it fitted, and its distributions have about its estimates as means", () => {
    const first = predict({ samples, targets: scatteredPoints(40, 2, 11) });
    const again = predict({
      samples,
      targets: scatteredPoints(40, 2, 11),
      model: first.model,
      anamorphosis: first.anamorphosis,
    });
    expect(again.estimate).toEqual(first.estimate);
    expect(mean(summarize({ distributions: first }).mean) / mean(first.estimate)).toBeCloseTo(1, 1);
  });

  it.each(["all", { maxPoints: 12 }])("cross-validates, with the search %j", (search) => {
    const distributions = predict({ samples, targets: "cross-validation", search });
    const { model, anamorphosis: fitted } = distributions;
    const others = { x: samples.x.slice(1), y: samples.y.slice(1), value: samples.value.slice(1) };
    const alone = predict({
      samples: others,
      targets: { x: [samples.x[0]], y: [samples.y[0]] },
      model,
      anamorphosis: fitted,
      search,
    });
    const firstItems = ({ estimate, variance, cdf }) => [estimate, variance, ...cdf].map((map) => map[0]);
    expectNear(firstItems(distributions), firstItems(alone), 1e-8);
    expect(accuracy({ distributions, truth: samples.value }).goodness).toBeGreaterThan(0.8);
  });

  it("gives NaN in every map where it cannot estimate", () => {
    const result = predict({
      ...example,
      targets: { x: [900, NaN], y: [0, 0] },
      search: { radius: 50 },
      thresholds: [-1, 3],
    });
    expect([result.estimate, result.variance, ...result.cdf].flatMap((map) => [...map]).every(Number.isNaN)).toBe(true);
    expect(warningCodes(result)).toEqual(["far-targets", "unestimated"]);
  });

  it("names the cause of bad input, and the method to use instead", () => {
    const withValues = (value) => ({ ...example, samples: { ...example.samples, value } });
    expectRefusal(() => predict(withValues([1, 0, 2, 3, 4])), "invalid-input", "samples.value", /indicator kriging/);
    expectRefusal(() => predict(withValues([1, 1e50, 2, 3, 4])), "invalid-input", "anamorphosis", /units/);
    expectRefusal(
      () => predict({ ...withValues([2, 2, 2, 2, 2]), anamorphosis: undefined }),
      "too-few-samples",
      "samples.value",
    );
    expectRefusal(
      () => predict({ ...example, model: { structures: [{ type: "power", sill: 1, exponent: 1 }] } }),
      "invalid-model",
      "model",
    );
    expectRefusal(() => predict({ ...example, thresholds: [2, 1] }), "invalid-input", "thresholds[1]");
    const spike = predict({ ...withValues([0, 0, 0, 3, 4]), anamorphosis: undefined });
    expect(spike.warnings.find(({ code }) => code === "tied-values").message).toMatch(/indicator kriging/);
    expect(warningCodes(predict({ ...example, anamorphosis: lognormal(1.5, 2) }))).toEqual(["few-terms"]);
  });

  it("scales the model to a sill of 1, and says so", () => {
    const result = predict({ ...example, model: { structures: [{ ...example.model.structures[0], sill: 4 }] } });
    expectNear(result.estimate, predict(example).estimate, 1e-12);
    expect(warningCodes(result)).toEqual(["model-rescaled"]);
  });
});

it("filters measurement error in multi-Gaussian kriging, and refuses it in disjunctive kriging", () => {
  const noisy = { ...example, samples: { ...example.samples, errorVariance: 1 }, targets: { x: [60], y: [50] } };
  const { estimate, variance } = multiGaussianKrige(noisy);
  expect([estimate[0] < 6, estimate[0] > 5, variance[0] > 0]).toEqual([true, true, true]);
  expectRefusal(() => disjunctiveKrige(noisy), "invalid-input", "samples.errorVariance", /multi-Gaussian kriging/);
});

it.each([
  ["lowest", (value) => (value < 1.5 ? 0 : value), 0],
  ["highest", (value) => Math.min(value, 1), 1 - 1e-9],
])("keeps a spike at the %s value whole, in the mean and the cdf of multi-Gaussian kriging", (_, censor, threshold) => {
  const drawn = skewed(300, "spike");
  const samples = { ...drawn, value: drawn.value.map(censor) };
  const distributions = multiGaussianKrige({
    samples,
    targets: { x: [1e4], y: [1e4] },
    model: example.model,
    thresholds: [threshold],
  });
  expect(summarize({ distributions }).mean[0] / mean(samples.value)).toBeCloseTo(1, 1);
  expect(distributions.cdf[0][0]).toBeCloseTo(mean(samples.value.map((value) => Number(value <= threshold))), 2);
});
