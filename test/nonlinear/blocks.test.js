import { describe, expect, it } from "vitest";
import { comparePredictors, disjunctiveKrige, multiGaussianKrige, reserves, summarize } from "../../src/index.js";
import { expectNear, warningCodes } from "../support/assertions.js";
import { cellCentres, scatteredPoints, scatteredSamples } from "../support/generators.js";
import { example, lognormal, mean, repeatedExample, standardScore } from "./cases.js";

const smooth = scatteredSamples(100, 2, "blocks");
const samples = { ...smooth, value: smooth.value.map(Math.exp) };
const model = { structures: [{ type: "spherical", sill: 1, range: 40 }] };
const far = { x: [900], y: [900] };

describe.each([
  ["multiGaussianKrige", multiGaussianKrige],
  ["disjunctiveKrige", disjunctiveKrige],
])("blocks in %s", (_, predict) => {
  it("give the point results for one point and no nugget", () => {
    const options = { samples, model, targets: scatteredPoints(5, 2, 1), search: { maxPoints: 10 } };
    const [point, block] = [undefined, { size: 5, points: 1 }].map((own) => predict({ ...options, block: own }));
    expect(block.supportCoefficient).toBe(1);
    const numbers = ({ estimate, variance, cdf }) => [estimate, variance, ...cdf].flatMap((map) => [...map]);
    expectNear(numbers(block), numbers(point), 1e-10);
  });

  it("have a smaller support coefficient when larger, the same mean, and less ore at a high cutoff", () => {
    const results = [5, 15, 40].map((size) =>
      predict({ samples, model, targets: far, block: { size }, search: { maxPoints: 4 } }),
    );
    const isFalling = (values) => values.slice(1).every((value, i) => value < values[i]);
    expect(isFalling(results.map(({ supportCoefficient }) => supportCoefficient))).toBe(true);
    expect(isFalling(results.map((distributions) => reserves({ distributions, cutoffs: [5] }).total.tonnage[0]))).toBe(
      true,
    );
    for (const distributions of results) {
      // That of multi-Gaussian kriging is the mean of its distribution, which joins the samples by straight lines.
      const wanted = distributions.gaussian ? summarize({ distributions }).mean[0] : mean(samples.value);
      expect(distributions.estimate[0]).toBeCloseTo(wanted, 10);
      expect(summarize({ distributions }).mean[0] / mean(samples.value)).toBeCloseTo(1, 1.7);
    }
  });

  it("hold the mean, with no error, under a pure nugget", () => {
    const result = predict({
      ...example,
      model: { nugget: 1, structures: [] },
      block: { size: 10 },
      thresholds: [2, 2.5],
    });
    expectNear(
      [result.estimate[0], result.variance[0], result.cdf[0][0], result.cdf[1][0]],
      [example.anamorphosis.mean, 0, 0, 1],
      1e-12,
    );
  });
});

describe("against the means of simulated points", () => {
  const inside = cellCentres({ origin: [26, 26], spacing: [9, 9], size: [3, 3] });
  const { options, fields } = repeatedExample(3000, inside, { sigma: 0.6, model: example.model });
  const blocks = { ...options, block: { size: 27, points: 3 }, thresholds: [1.2, 2, 3.2] };
  const truth = fields.map(mean);

  it.each([
    ["multiGaussianKrige", multiGaussianKrige],
    // Only the raw cdf is a projection, whose errors are uncorrelated with it.
    ["disjunctiveKrige", (given) => disjunctiveKrige({ ...given, orderRelations: "none" })],
  ])("%s is unbiased, and has the errors and the probabilities that it predicts", (_, predict) => {
    const { estimate, variance, cdf } = predict(blocks);
    const errors = truth.map((value, i) => estimate[i] - value);
    expect(Math.abs(standardScore(errors, 0))).toBeLessThan(4);
    expect(
      Math.abs(
        standardScore(
          errors.map((error) => error ** 2),
          variance[0],
        ),
      ),
    ).toBeLessThan(4);
    blocks.thresholds.forEach((threshold, k) => {
      const misses = truth.map((value, i) => Number(value <= threshold) - cdf[k][i]);
      expect(Math.abs(standardScore(misses, 0))).toBeLessThan(4);
      // A probability that is too bold or too timid has misses that go with it.
      const average = mean(cdf[k]);
      expect(
        Math.abs(
          standardScore(
            misses.map((miss, i) => miss * (cdf[k][i] - average)),
            0,
          ),
        ),
      ).toBeLessThan(4);
    });
  });
});

it("ranks the predictors of a block", () => {
  const result = comparePredictors({ ...example, block: { size: 20 } });
  const variances = ["conditionalExpectation", "disjunctive", "simple", "ordinary", "universal"].map(
    (name) => result[name].variance[0],
  );
  expect(variances).toEqual(variances.toSorted((a, b) => a - b));
});

it("warns where the discrete Gaussian model is stretched", () => {
  const codes = [20, 50].map((size) =>
    warningCodes(multiGaussianKrige({ ...example, anamorphosis: lognormal(1), block: { size } })),
  );
  expect(codes).toEqual([[], ["support-doubtful"]]);
});
