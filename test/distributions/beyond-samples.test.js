// What is said beyond the thresholds, and beyond the samples.
import { describe, expect, it } from "vitest";
import * as kriglet from "../../src/index.js";
import { gridOf, mean, spherical, variance } from "../simulation/cases.js";
import { warningCodes } from "../support/assertions.js";
import { scatteredPoints, scatteredSamples } from "../support/generators.js";

const { indicatorKrige, multiGaussianKrige, reserves, summarize } = kriglet;
const drawn = scatteredSamples(150, 2, 1);
const samples = { ...drawn, value: drawn.value.map((value) => Math.exp(1.5 * value)) };
const options = { samples, targets: scatteredPoints(200, 2, 2), model: spherical(0.1, 0.9, 30) };
const [least, greatest] = [Math.min(...samples.value), Math.max(...samples.value)];

it.each([1, -1])("indicator methods keep the mean of values with a long tail (%d)", (sign) => {
  const value = samples.value.map((own) => sign * own * own);
  const far = { ...options, samples: { ...samples, value }, targets: { x: [1e4], y: [0] }, method: "simple" };
  const distributions = indicatorKrige(far);
  const { realizations } = kriglet.simulateIndicator({
    ...far,
    realizations: 2000,
    sampling: "latin-hypercube",
    seed: 1,
  });
  const biasOf = (more) => Math.abs(summarize(more).mean[0] - mean(value)) / Math.sqrt(variance(value));
  expect(Math.max(biasOf({ distributions }), biasOf({ realizations }))).toBeLessThan(0.03);
  expect(biasOf({ distributions, tails: { upper: { type: "linear" } } })).toBeGreaterThan(0.06);
});

describe.each(["indicatorKrige", "disjunctiveKrige", "multiGaussianKrige", "simulateGaussian", "simulateIndicator"])(
  "%s",
  (method) => {
    const isSimulated = method.startsWith("simulate");
    const result = kriglet[method]({ ...options, ...(isSimulated && { realizations: 20, seed: 1 }) });
    const source = isSimulated ? { realizations: result.realizations } : { distributions: result };

    it("does not call a limit above every sample safe in silence", () => {
      const cutoffs = [1.01 * greatest];
      for (const { warnings } of [summarize({ ...source, cutoffs }), reserves({ ...source, cutoffs })])
        expect(warnings).toMatchObject([{ code: "beyond-samples", message: expect.stringMatching(/hyperbolic/) }]);
    });

    it("is silent about usual cutoffs and quantiles", () => {
      expect(
        summarize({ ...source, cutoffs: [0, least, greatest / 2], quantiles: [0.05, 0.5, 0.95] }).warnings,
      ).toEqual([]);
    });

    it.skipIf(isSimulated)(
      "warns of far quantiles, low limits and thresholds, and answers under the tail that it names",
      () => {
        for (const asked of [{ quantiles: [0.9999] }, { cutoffs: [least / 2] }])
          expect(warningCodes(summarize({ ...source, ...asked }))).toEqual(["beyond-samples"]);
        expect(warningCodes(kriglet[method]({ ...options, thresholds: [2, 2 * greatest] }))).toContain(
          "beyond-samples",
        );
        const tails = { upper: { type: "hyperbolic" }, max: 9 * greatest };
        const { exceedance, warnings } = summarize({ ...source, tails, cutoffs: [1.01 * greatest, 10 * greatest] });
        expect([Math.max(...exceedance[0]) > 0, warnings]).toEqual([true, []]);
      },
    );
  },
);

describe("reserves", () => {
  const grid = { ...gridOf(4, 3), spacing: [25, 25], mask: [0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1] };
  const masked = { ...options, targets: grid };
  const cutoffs = [2];

  it("says which support its figures are for", () => {
    const block = { size: 25 };
    const sources = [
      { distributions: indicatorKrige(masked) },
      { distributions: indicatorKrige({ ...masked, block }) },
      { distributions: indicatorKrige({ ...masked, block }), support: { factor: 0.8 } },
      { distributions: multiGaussianKrige({ ...masked, block }) },
      { realizations: kriglet.simulateGaussian({ ...masked, seed: 1 }).realizations },
      { estimate: kriglet.krige(masked).estimate },
    ];
    const results = sources.map((source) => reserves({ ...source, cutoffs }));
    expect(results.map(({ support }) => support)).toEqual([
      "points",
      "points-in-panels",
      "blocks",
      "blocks",
      "realizations",
      "estimates",
    ]);
    for (const { warnings, total } of results) expect([warnings, total.count]).toEqual([[], 10]);
  });

  it("counts the cells that failed, and not those that are masked", () => {
    const distributions = multiGaussianKrige({
      ...masked,
      targets: { ...grid, spacing: [45, 25] },
      search: { radius: 20 },
    });
    const count = distributions.estimate.filter((own, cell) => grid.mask[cell] && Number.isNaN(own)).length;
    expect(reserves({ distributions, cutoffs }).warnings).toMatchObject([{ code: "unestimated", count }]);
  });

  it("gives the grade and tonnage of a kriged model, with densities and shares, by class", () => {
    const model = { estimate: [1, 3, 5, NaN, 4], volume: 10, density: [2, 3, 2, 2, 2], share: [1, 0.5, 1, 1, 0.25] };
    const { total, byClass, perRealization } = reserves({ ...model, by: ["a", "a", "b", "b", null], cutoffs: [0, 2] });
    const plain = ({ tonnage, metal, count }) => [[...tonnage], [...metal], count];
    expect(plain(total)).toEqual([[60, 40], [185, 165], 4]);
    expect(Object.entries(byClass).map(([name, own]) => [name, ...plain(own)])).toEqual([
      ["a", [35, 15], [65, 45], 2],
      ["b", [20, 20], [100, 100], 1],
      ["", [5, 5], [20, 20], 1],
    ]);
    expect(perRealization).toBeUndefined();
    for (const more of [
      { tonnage: 3 },
      { share: [1, 50, 1, 1, 1] },
      { volume: undefined },
      { support: { factor: 0.8 } },
    ])
      expect(() => reserves({ ...model, ...more, cutoffs })).toThrow(
        expect.objectContaining({ code: "invalid-input" }),
      );
  });
});
