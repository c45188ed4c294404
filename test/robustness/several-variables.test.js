import { describe, expect, test } from "vitest";
import { cokrige, collocatedCokrige, covarianceTable, crossValidate, fitCoregionalization } from "../../src/index.js";
import { warningCodes } from "../support/assertions.js";
import { expectExplained, expectMap } from "./explained.js";
import { survivesOddOptions } from "./odd-options.js";
import { someDrift, someModel, someSamples, someSearch, someTargets } from "./valid-options.js";

const someList = (draw, dimensions, count) =>
  Array.from({ length: count }, (_, i) => someSamples({ ...draw, seed: draw.seed + draw.oneOf(0, i) }, dimensions));

function someCoregionalization(draw, dimensions, count) {
  const variables = [...Array(count).keys()];
  const matrix = (sill) => variables.map((i) => variables.map((j) => sill * (i === j ? 1 : 0.6)));
  const { nugget, structures } = someModel(draw, dimensions);
  return {
    ...(nugget && { nugget: matrix(nugget) }),
    structures: structures.map((structure) => ({ ...structure, sill: matrix(structure.sill) })),
  };
}

function cokrigingOptions(draw, dimensions) {
  const { oneOf, chance, maybe } = draw;
  const samples = someList(draw, dimensions, oneOf(1, 2, 2, 3));
  return {
    samples,
    ...(chance(0.9) && { model: someCoregionalization(draw, dimensions, samples.length) }),
    ...oneOf({}, { search: someSearch(draw, dimensions) }, { search: samples.map(() => someSearch(draw, dimensions)) }),
    method: oneOf("ordinary", "simple", "standardized"),
    ...maybe({ means: samples.map((_, i) => i) }),
    ...(dimensions === 2 && chance(0.1) && { geographic: true }),
  };
}

/** Cokriging accepts the model that was made from some samples. */
function expectUsable(model, { samples, geographic }) {
  const [{ x, y, z }] = samples;
  const targets = { x: x.slice(0, 3), y: y?.slice(0, 3), z: z?.slice(0, 3) };
  expectExplained(cokrige({ samples, model, targets, geographic, search: { maxPoints: 6 } }));
}

describe("odd options get a sound result or a KrigletError", () => {
  test("cokrige", () => {
    const valid = (draw) => {
      const dimensions = draw.oneOf(1, 2, 2, 3);
      const block = draw.chance(0.2) && { block: { size: 10, points: 2 } };
      return { ...cokrigingOptions(draw, dimensions), ...block, targets: someTargets(draw, dimensions) };
    };
    return survivesOddOptions(cokrige, valid, expectMap);
  });

  test("crossValidate with a list", () => {
    const valid = (draw) => ({
      ...cokrigingOptions(draw, draw.oneOf(1, 2, 2, 3)),
      ...draw.maybe({ folds: 3, seed: 1 }),
      leaveOut: draw.oneOf("primary", "all"),
    });
    return survivesOddOptions(crossValidate, valid, (result) => {
      if (!warningCodes(result).includes("missing-values")) expectExplained(result);
      expect(Number.isFinite(result.summary.rmse)).toBe(result.estimate.some(Number.isFinite));
    });
  });

  test("collocatedCokrige", () => {
    const valid = (draw) => {
      const { oneOf, chance, maybe } = draw;
      const dimensions = oneOf(1, 2, 2, 3);
      return {
        samples: someSamples(draw, dimensions),
        targets: someTargets(draw, dimensions),
        secondary: "depth",
        ...(chance(0.9) && { model: someModel(draw, dimensions) }),
        ...maybe({ search: someSearch(draw, dimensions) }),
        ...maybe({ correlation: oneOf(0.7, -0.4, 1) }),
        ...maybe({ means: [0.5, 2] }),
        ...maybe({ secondaryVariance: 3 }),
        ...maybe({ markov: 2, ...(chance(0.8) && { secondaryModel: someModel(draw, dimensions) }) }),
      };
    };
    return survivesOddOptions(collocatedCokrige, valid, expectMap);
  });

  test("fitCoregionalization", () => {
    const valid = (draw) => {
      const { oneOf, maybe } = draw;
      const dimensions = oneOf(1, 2, 2, 3);
      const samples = someList(draw, dimensions, oneOf(1, 2, 2, 3));
      const start = someCoregionalization(draw, dimensions, samples.length);
      return {
        samples,
        ...maybe({ maxLag: 80, lags: 8 }),
        ...oneOf({ type: "spherical" }, { type: "gaussian" }, { start, fix: oneOf(["nugget"], ["sill"], ["range"]) }),
        ...maybe({ weights: oneOf("pairs", "cressie", "none") }),
        ...someDrift(draw),
      };
    };
    return survivesOddOptions(fitCoregionalization, valid, ({ model }, options) => expectUsable(model, options), 120);
  });

  test("covarianceTable", () => {
    const valid = (draw) => {
      const { oneOf, chance, maybe } = draw;
      const dimensions = oneOf(1, 2, 2, 3);
      const [origin, spacing, size] = [5, 15, 7].map((item) => Array(dimensions).fill(item));
      return {
        samples: someList(draw, dimensions, oneOf(1, 2, 2, 3)),
        grid: { origin, spacing, size },
        nugget: oneOf("auto", 0, 0.2, 1),
        ...maybe({ maxLag: 50 }),
        ...(chance(0.2) && { borrow: 1 }),
      };
    };
    const check = ({ table, warnings }, options) => {
      expect(JSON.parse(JSON.stringify(table))).toEqual(table);
      if (!warnings.some(({ message }) => message.includes("constant on the grid"))) expectUsable(table, options);
    };
    return survivesOddOptions(covarianceTable, valid, check, 150);
  });
});
