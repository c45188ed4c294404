import { describe, expect, it } from "vitest";
import { comparePredictors, testTrend } from "../../src/index.js";
import { upperTailOfChiSquare, upperTailOfF } from "../../src/estimation/nonlinear/significance.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { scatteredPoints, scatteredSamples } from "../support/generators.js";
import { example, gaussianField } from "./cases.js";

const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: 25 }] };

describe("testTrend", () => {
  it("gives the worked example's statistics and coefficients", () => {
    const value = example.samples.value.map((item) => (Math.log(item) - 0.5) / 0.8);
    const { statistic, pValue, chiSquare } = testTrend({
      samples: { ...example.samples, value },
      model: example.model,
    });
    expectNear(
      [statistic, pValue, chiSquare.statistic, chiSquare.pValue],
      [19.9867258, 0.047649167, 4.88420843, 0.0869776393],
      1e-7,
    );
    const structures = [...example.anamorphosis.coefficients.subarray(1)].map((f, i) => ({
      type: "exponential",
      sill: f * f,
      range: 100 / (i + 1),
    }));
    expectNear(
      testTrend({ samples: example.samples, model: { structures } }).coefficients,
      [-0.0289787159, 0.101151054, -0.00672957155],
      1e-9,
    );
  });

  it("has SciPy's tail probabilities", () => {
    const ofF = [
      [0.3, 1, 7],
      [3.1, 2, 40],
      [1.05, 9, 4990],
      [60, 5, 151],
    ].map((given) => upperTailOfF(...given));
    const ofChiSquare = [
      [0.2, 1],
      [7, 2],
      [11, 5],
      [260, 200],
    ].map((given) => upperTailOfChiSquare(...given));
    const expected = [
      0.6009026279700933, 0.056022220098386165, 0.3970159878178197, 3.6736873677235106e-34, 0.6547208460185768,
      0.0301973834223185, 0.05137998348306955, 0.002750408367306518,
    ];
    expectNear(
      [...ofF, ...ofChiSquare].map((tail, i) => tail / expected[i]),
      expected.map(() => 1),
      1e-9,
    );
  });

  it("finds an added drift in its coefficients, and universal kriging adds it to its estimate", () => {
    const samples = scatteredSamples(40, 2, 1);
    const { x, y, covariates } = samples;
    const added = [3, 0.2, -0.1, 0.01, 0.02, -0.03, 4];
    const driftAt = (i) =>
      [1, x[i], y[i], x[i] ** 2, x[i] * y[i], y[i] ** 2, covariates.depth[i]].reduce(
        (sum, term, k) => sum + term * added[k],
        0,
      );
    const drift = { drift: "quadratic", externalDrift: ["depth"], model };
    const moved = { ...samples, value: samples.value.map((value, i) => value + driftAt(i)) };
    const [before, after] = [samples, moved].map((own) => testTrend({ samples: own, ...drift }));
    expectNear(
      after.coefficients.map((coefficient, k) => coefficient - before.coefficients[k]),
      added,
      1e-8,
    );
    // The ratio of the two statistics is the misfit that the drift leaves, per degree of freedom.
    expect(after.chiSquare.statistic / after.statistic).toBeCloseTo(before.chiSquare.statistic / before.statistic, 6);
    const { anamorphosis } = comparePredictors({ samples, targets: samples, ...drift });
    const [plain, shifted] = [samples, moved].map(
      (own) =>
        comparePredictors({ samples: own, targets: "cross-validation", anamorphosis, ...drift }).universal.estimate,
    );
    expectNear(
      shifted.map((value, i) => value - plain[i]),
      x.map((_, i) => driftAt(i)),
      1e-8,
    );
  });

  it("rejects about 5% of fields with no trend", () => {
    const points = scatteredPoints(30, 2, 2);
    const draw = gaussianField(points, model, "no trend");
    const tests = Array.from({ length: 1000 }, () => testTrend({ samples: { ...points, value: draw() }, model }));
    const rejected = (pOf) => tests.filter((test) => pOf(test) < 0.05).length;
    expectNear([rejected((test) => test.pValue), rejected((test) => test.chiSquare.pValue)], [50, 50], 21);
  });

  it("takes constant and exactly linear values in any units, and refuses what cannot be tested", () => {
    const points = scatteredPoints(20, 2, 3);
    expect(testTrend({ samples: { ...points, value: points.x.map(() => 4) } })).toMatchObject({
      statistic: 0,
      pValue: 1,
    });
    expect(testTrend({ samples: { ...points, value: points.x.map((x) => x * 1e90) }, model }).pValue).toBeLessThan(
      1e-50,
    );
    const { samples } = example;
    expectRefusal(() => testTrend({ samples, model, drift: "constant" }), "invalid-input", "drift");
    expectRefusal(() => testTrend({ samples, model, drift: "quadratic" }), "too-few-samples", "samples");
    expectRefusal(() => testTrend({ samples: { ...samples, y: samples.x }, model }), "singular-system", "drift");
  });
});

describe("advice", () => {
  const points = scatteredPoints(250, 2, 4);
  const draw = gaussianField(points, model, "advice");
  const [scores, others] = [draw(), draw()];
  const adviceOn = (value, more) =>
    comparePredictors({
      samples: { ...points, value },
      targets: { x: [50], y: [50] },
      search: { maxPoints: 16 },
      ...more,
    }).advice;

  it("is the conditional expectation for a lognormal field, but only if that is known", () => {
    const advice = adviceOn(scores.map(Math.exp), { anamorphosis: "lognormal" });
    expect(advice).toMatchObject({ predictor: "conditionalExpectation", notApplicable: [], biGaussian: true });
    expect(advice.reasons.at(-1)).toMatch(/multiGaussianKrige/);
    const unknown = adviceOn(scores.map(Math.exp));
    expect(unknown.predictor).not.toBe("conditionalExpectation");
    expect(unknown.reasons.at(-1)).toMatch(/known distribution/);
  });

  it("follows what is known of the mean and the distribution under a trend", () => {
    const trend = points.x.map((x) => (x - 50) / 20);
    const value = scores.map((score, i) => Math.exp(score + trend[i]));
    const predictorWith = (more) => {
      const samples = { ...points, value, covariates: { trend: trend.map((own) => own / 1.8) } };
      const options = { samples, targets: { x: [50], y: [50], covariates: { trend: [0] } } };
      const ofResiduals = { nugget: 0.03, structures: [{ ...model.structures[0], sill: 0.28 }] };
      return adviceOn(value, { ...options, model: ofResiduals, ...more }).predictor;
    };
    const known = { anamorphosis: "lognormal" };
    const cases = [{ drift: "linear" }, { mean: "trend" }, { drift: "linear", ...known }, { mean: "trend", ...known }];
    expect(cases.map(predictorWith)).toEqual([
      "universal",
      "simple",
      "conditionalExpectation",
      "conditionalExpectation",
    ]);
  });

  it("is universal kriging under a bowl, which a linear drift would miss", () => {
    const bowl = scores.map((score, i) => score + ((points.x[i] - 50) ** 2 + (points.y[i] - 50) ** 2) / 1000);
    expect(adviceOn(bowl).reasons.at(-1)).toMatch(/universal kriging.*quadratic/);
  });

  it("is universal kriging under a trend, which rules out the others", () => {
    const advice = adviceOn(scores.map((score, i) => score + points.x[i] / 20));
    expect(advice.predictor).toBe("universal");
    expect(advice.notApplicable).toContain("ordinary");
  });

  it("is a linear predictor for a spike, for pairs that are not bi-Gaussian, and for a handful of samples", () => {
    const spike = adviceOn(scores.map((score) => Math.max(score, 0)));
    // Within patches the values hardly change, and between them they jump.
    const mosaic = adviceOn(
      points.x.map((x, i) => others[Math.floor(x / 25) + 4 * Math.floor(points.y[i] / 25)] + scores[i] / 1000),
    );
    for (const advice of [spike, mosaic])
      expect(advice).toMatchObject({
        predictor: expect.stringMatching(/simple|ordinary/),
        notApplicable: ["conditionalExpectation", "disjunctive"],
      });
    expect(comparePredictors({ ...example, drift: "constant" }).advice.predictor).toBe("ordinary");
  });
});
