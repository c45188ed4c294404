import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { warningCodes } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";
import { survivesOddOptions } from "./odd-options.js";
import { someDrift, someModel, someSamples, someSearch, someTargets } from "./valid-options.js";

const SPHERICAL = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: 40 }] };
const GRID = { origin: [10, 10], spacing: [20, 20], size: [4, 4] };

/** A map is finite, but for masked cells and for a reason that a warning gives. */
function expectSound(maps, result, { targets } = {}) {
  const codes = warningCodes(result);
  const mayLack = codes.includes("unestimated") || codes.includes("missing-values");
  const isSound = (value, i) =>
    Number.isFinite(value) ||
    (Number.isNaN(value) ? mayLack || (targets?.mask && !targets.mask[i]) : codes.includes("unbounded-moment"));
  for (const map of maps) expect(map.every(isSound), `a map holds ${map.slice(0, 9)}`).toBe(true);
}

/** Local distributions are sound, and `summarize` takes them. */
function expectDistributions(result, options) {
  const { cdf, probabilities, estimate, variance } = result;
  expectSound([...(cdf ?? probabilities), ...(estimate ? [estimate, variance] : [])], result, options);
  if (!cdf) return;
  const { mean, quantiles } = kriglet.summarize({ distributions: result, quantiles: [0.3] });
  expectSound([mean, ...quantiles], result, options);
}

const expectRealizations = (result, options) => expectSound(result.realizations, result, options);

const someTails = ({ oneOf, maybe }) => ({
  ...maybe({ min: -50 }),
  ...maybe({ max: 50 }),
  ...maybe({ lower: oneOf({ type: "power", exponent: 2 }, { type: "lognormal" }, { type: "global" }) }),
  ...maybe({ upper: oneOf({ type: "hyperbolic", exponent: 3 }, { type: "lognormal" }, { type: "linear" }) }),
});

function spatialOptions(draw, dimensions = draw.oneOf(1, 2, 2, 3)) {
  const { chance, oneOf, maybe } = draw;
  return {
    samples: someSamples(draw, dimensions),
    targets: someTargets(draw, dimensions),
    ...(chance(0.9) && { model: chance(0.5) ? SPHERICAL : someModel(draw, dimensions) }),
    ...maybe({ search: someSearch(draw, dimensions) }),
    ...maybe({ duplicates: oneOf("mean", "first") }),
    ...(dimensions === 2 && chance(0.2) && { geographic: true }),
  };
}

const someDestination = ({ oneOf }) =>
  oneOf({}, {}, { block: { size: 10, points: 2 } }, { targets: "cross-validation", folds: 3, seed: 1 });

function someLevels({ chance, oneOf, maybe }, samples) {
  const soft = { ...samples, value: undefined, weight: undefined, errorVariance: undefined };
  const points = { x: soft.x.map((x) => x + 1), y: soft.y, z: soft.z };
  const probabilities = [0.4, 0.6].map((share) => soft.x.map(() => share));
  const categorical = { categories: [0, 1], samples: { ...soft, value: soft.x.map((x) => Number(x > 50)) } };
  return {
    ...(chance(0.3) ? categorical : { thresholds: [0, 1] }),
    ...(chance(0.2) && { soft: { ...points, probabilities } }),
    ...maybe({ proportions: [0.4, 0.6] }),
    ...maybe({ method: oneOf("simple", "ordinary") }),
    ...maybe({ orderRelations: oneOf("sequential", "least-squares") }),
  };
}

function simulationOptions(draw) {
  const { maybe } = draw;
  const options = spatialOptions(draw);
  return {
    ...options,
    realizations: 2,
    seed: 1,
    ...maybe({ sampling: "latin-hypercube", strata: 2 }),
    ...maybe({ path: "independent" }),
    ...(options.targets.size && maybe({ assignToNodes: true, multigrid: 1 })),
  };
}

function sourceOptions(draw) {
  const { seed, oneOf, maybe } = draw;
  const given = { samples: scatteredSamples(30, 2, seed), targets: GRID, model: SPHERICAL };
  const method = oneOf("indicatorKrige", "multiGaussianKrige", "disjunctiveKrige", "simulateGaussian");
  if (method === "simulateGaussian")
    return { realizations: kriglet[method]({ ...given, realizations: 3, seed }).realizations };
  const { thresholds, cdf, global, gaussian } = kriglet[method](given);
  return { distributions: { thresholds, cdf, global, gaussian }, ...maybe({ tails: someTails(draw) }) };
}

function blockSourceOptions(draw) {
  const options = sourceOptions(draw);
  const support = draw.oneOf({ factor: 0.8 }, { block: { size: [5, 5] }, model: SPHERICAL });
  return { ...options, cutoffs: [0, 1], ...(options.distributions && draw.maybe({ support })) };
}

describe("odd options get a sound result or a KrigletError", () => {
  test("simulateGaussian", () => {
    const valid = (draw) => ({
      ...simulationOptions(draw),
      ...draw.oneOf({}, { tails: someTails(draw) }, { transform: "none", mean: draw.oneOf(1, "depth") }),
      ...draw.oneOf({}, { method: "ordinary" }, { secondary: { covariate: "depth", correlation: 0.6 } }),
    });
    return survivesOddOptions(kriglet.simulateGaussian, valid, expectRealizations);
  });

  test("simulateIndicator", () => {
    const valid = (draw) => {
      const options = simulationOptions(draw);
      return { ...options, ...someLevels(draw, options.samples) };
    };
    return survivesOddOptions(kriglet.simulateIndicator, valid, expectRealizations);
  });

  test.each(["indicatorKrige", "indicatorCokrige", "probabilityKrige"])("%s", (name) => {
    const joint = {
      structures: [{ type: "spherical", range: 40, sill: [0, 1].map((i) => [0, 1].map((j) => (i === j ? 1 : 0.4))) }],
    };
    const valid = (draw) => {
      const options = { ...spatialOptions(draw), ...someDestination(draw) };
      if (name !== "indicatorKrige") options.model &&= joint;
      return { ...options, ...someLevels(draw, options.samples) };
    };
    return survivesOddOptions(kriglet[name], valid, expectDistributions, 150);
  });

  test.each(["multiGaussianKrige", "disjunctiveKrige"])("%s", (name) => {
    const valid = (draw) => ({
      ...spatialOptions(draw),
      ...someDestination(draw),
      ...draw.maybe({ thresholds: [0, 1] }),
      ...draw.maybe({ anamorphosis: kriglet.anamorphosis({ value: scatteredSamples(30, 1, 1).value, terms: 8 }) }),
    });
    return survivesOddOptions(kriglet[name], valid, expectDistributions, 150);
  });

  test("comparePredictors", () => {
    const valid = (draw) => ({ ...spatialOptions(draw), ...someDrift(draw) });
    const check = (result, options) => {
      const { conditionalExpectation, disjunctive, simple, ordinary, universal } = result;
      for (const { estimate, variance } of [conditionalExpectation, disjunctive, simple, ordinary, universal])
        expectSound([estimate, variance], result, options);
      expect(result.advice.reasons.join()).not.toMatch(/NaN|undefined/);
    };
    return survivesOddOptions(kriglet.comparePredictors, valid, check, 80);
  });

  test("testTrend", () => {
    const valid = (draw) => ({ samples: someSamples(draw, 2), model: someModel(draw, 2), ...someDrift(draw) });
    return survivesOddOptions(kriglet.testTrend, valid, ({ pValue, chiSquare }) => {
      for (const probability of [pValue, chiSquare.pValue]) expect(probability >= 0 && probability <= 1).toBe(true);
    });
  });

  test("summarize", () => {
    const valid = (draw) => ({ ...blockSourceOptions(draw), quantiles: [0.1, 0.9] });
    const check = ({ mean, variance, quantiles, exceedance }) => {
      for (const map of [variance, ...quantiles, ...exceedance])
        expect(map.map(Number.isNaN)).toEqual(mean.map(Number.isNaN));
      expect(variance.some((value) => value < 0)).toBe(false);
      expect(exceedance.some((map) => map.some((share) => share < 0 || share > 1))).toBe(false);
    };
    return survivesOddOptions(kriglet.summarize, valid, check, 200);
  });

  test("reserves", () => {
    const valid = (draw) => ({ ...blockSourceOptions(draw), ...draw.maybe({ tonnage: 27 }) });
    const check = (result) => expectSound([...result.tonnage, ...result.metal, result.total.benefit], result);
    return survivesOddOptions(kriglet.reserves, valid, check, 200);
  });

  test("accuracy", () => {
    const valid = (draw) => ({ ...sourceOptions(draw), truth: scatteredSamples(16, 1, 1).value, probabilities: [0.5] });
    const check = (result) => expectSound([result.coverage, [result.goodness]], { warnings: [] });
    return survivesOddOptions(kriglet.accuracy, valid, check, 100);
  });

  test("decluster, and then normalScore, backTransform and anamorphosis", () => {
    const call = ({ ties, tails, terms, ...options }) => {
      const { weight, warnings } = kriglet.decluster(options);
      const { value } = options.samples;
      const { score, table } = kriglet.normalScore({ value, weight, ties, seed: 1 });
      const { coefficients } = kriglet.anamorphosis({ value, weight, terms });
      return { maps: [weight, score, coefficients, kriglet.backTransform({ score, table, tails }).value], warnings };
    };
    const valid = (draw) => ({
      samples: someSamples(draw, draw.oneOf(1, 2, 3)),
      ...draw.maybe({ cellSize: 20, offsets: 3, ties: "random", terms: 12 }),
      tails: someTails(draw),
    });
    return survivesOddOptions(call, valid, (result) => expectSound(result.maps, result));
  });

  test("checkBiGaussian", () => {
    const valid = (draw) => ({ samples: someSamples(draw, 2), maxLag: 80, lags: 4, probabilities: [0.3] });
    return survivesOddOptions(kriglet.checkBiGaussian, valid, ({ curves }) => {
      for (const { gamma, indicators } of curves)
        expectSound([gamma, ...indicators.map(({ expected }) => expected)], { warnings: [] });
    });
  });
});
