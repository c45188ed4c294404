import { describe, expect, test } from "vitest";
import { fitModel, krige, logLikelihood, semivariance } from "../../src/index.js";
import { cholesky } from "../reference/likelihood.js";
import { dot } from "../reference/linear.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { normalNumbers } from "../support/curves.js";
import { randomNumbers, scatteredPoints, scatteredSamples } from "../support/generators.js";
import { denseProblem } from "./dense.js";

const METHODS = ["auto", "likelihood", "variogram"];

/** Exact draws, from the factor of the whole covariance matrix. */
function simulated(model, count, dimensions, realizations = 1) {
  const points = scatteredPoints(count, dimensions, "simulated");
  const factor = cholesky(denseProblem({ samples: { ...points, value: [] }, model }).covariancesOf(model));
  const normal = normalNumbers(randomNumbers("draws"));
  return Array.from({ length: realizations }, () => {
    const draws = factor.map(normal);
    return { ...points, value: factor.map((row) => dot(row, draws)) };
  });
}

const oval = { type: "exponential", sill: 2, range: [50, 15], azimuth: 60 };
const truth = { nugget: 0.2, structures: [oval] };
const [samples] = simulated(truth, 130, 2);
const few = scatteredSamples(40, 2, "few");
const numbersOf = ({ nugget, structures }) => [
  nugget,
  ...structures.flatMap((own) => Object.values(own).flat().filter(Number.isFinite)),
];

describe("a fit by likelihood", () => {
  test.each([
    ["a sphere", { nugget: 0.3, structures: [{ type: "exponential", sill: 1, range: 8 }] }, 1, 30],
    ["an ellipse", { nugget: 0.1, structures: [{ type: "gaussian", sill: 1, range: [30, 14], azimuth: 60 }] }, 2, 12],
  ])("recovers %s within its standard errors", (_, model, dimensions, count) => {
    const options = {
      method: "likelihood",
      type: model.structures[0].type,
      anisotropy: dimensions > 1,
      neighbours: 12,
    };
    const scores = simulated(model, 200, dimensions, count).map((own) => {
      const fit = fitModel({ samples: own, ...options });
      const [found, errors] = [fit.model, fit.standardErrors].map(numbersOf);
      // A standard error grows with its estimate, so it is the logarithm whose score is symmetric.
      return numbersOf(model).map((number, i) => (Math.log(found[i] / number) * found[i]) / errors[i]);
    });
    numbersOf(model).forEach((_number, i) => {
      const moment = (power) => scores.reduce((sum, own) => sum + own[i] ** power, 0) / count;
      expect(Math.abs(moment(1))).toBeLessThan(3.3 / Math.sqrt(count));
      expect(Math.abs(Math.log(moment(2)))).toBeLessThan(3.3 * Math.sqrt(2 / count));
    });
  });

  const measured = { ...samples, errorVariance: samples.x.map((_, i) => (i % 40 ? 0.05 : 9)) };
  test.each([
    ["ordinary", { restricted: false, neighbours: "all" }],
    ["restricted, with a drift", { drift: "linear", externalDrift: ["depth"], neighbours: "all" }],
    ["with a known mean", { mean: 0, type: "stable", neighbours: 8 }],
    ["with few neighbours", { type: "spherical", neighbours: 5 }],
    ["with a free smoothness", { type: "matern", neighbours: 4 }],
    ["with an ellipse", { anisotropy: true, neighbours: "all" }],
    ["with nested structures", { structures: 2, neighbours: 10 }],
    ["with some very uncertain samples", { samples: measured, neighbours: 10 }],
  ])("reaches the maximum, %s", (_, own) => {
    const { type = "exponential", anisotropy = false, structures, ...options } = { samples, restricted: true, ...own };
    const fit = fitModel({ ...options, method: "likelihood", type, anisotropy, structures });
    expect(fit.logLikelihood).toBe(logLikelihood({ ...options, model: fit.model }));
    const count = numbersOf(fit.model).length;
    for (let changed = 0; changed < 2 * count; changed++) {
      let place = 0;
      const nudge = (key, item) =>
        typeof item === "number" && place++ === changed >> 1 ? item * (changed % 2 ? 0.97 : 1.03) : item;
      const model = JSON.parse(JSON.stringify(fit.model, nudge));
      expect(logLikelihood({ ...options, model })).toBeLessThan(fit.logLikelihood + 1e-3);
    }
  });

  test.each([1e-3, 1e6])("is not held back by a start with a range of %d", (range) => {
    const options = { samples, method: "likelihood", neighbours: 10 };
    const start = { structures: [{ type: "exponential", sill: 1e9, range }] };
    const { logLikelihood: highest } = fitModel({ ...options, type: "exponential", anisotropy: false });
    expect(fitModel({ ...options, start }).logLikelihood).toBeCloseTo(highest, 2);
  });

  test("finds tilted axes", () => {
    const structure = { type: "exponential", sill: 1, range: [200, 100, 15], azimuth: 70, dip: -30, rake: 0 };
    const model = { nugget: 0.01, structures: [structure] };
    const options = { samples: simulated(model, 300, 3)[0], neighbours: 12, restricted: true };
    const fit = fitModel({ ...options, method: "likelihood", type: "exponential" });
    expect(fit.logLikelihood).toBeGreaterThan(logLikelihood({ ...options, model }));
  });
});

describe.each(METHODS)("the method %s", (method) => {
  const fit = (options) => fitModel({ samples, method, neighbours: 8, ...options });

  test("keeps to the types, the count of structures and the anisotropy", () => {
    const { structures } = fit({ type: "cubic", structures: 2, anisotropy: false }).model;
    expect(structures.map(({ type, range }) => [type, typeof range])).toEqual(Array(2).fill(["cubic", "number"]));
    const [{ type, range }, ...others] = fit({ type: ["exponential", "spherical"], anisotropy: true }).model.structures;
    expect(type).toMatch(/exponential|spherical/);
    expect(range[0]).toBeGreaterThan(range[1]);
    expect(others).toEqual([]);
  });

  const odd = { type: "stable", sill: 1.7 / 3, range: [44.4 / 7, 100 / 3], azimuth: 211.1, exponent: 1.1 };
  test.each([
    [{ nugget: 0.1 / 3, structures: [odd] }, ["nugget", "exponent"]],
    [{ nugget: 0.1, structures: [odd] }, ["sill", "range"]],
    [{ nugget: 0.1, structures: [odd] }, ["nugget", "sill", "range", "azimuth", "exponent"]],
    [{ nugget: 0, structures: [oval] }, ["nugget"]],
    [{ nugget: 0.1, structures: [{ ...oval, azimuth: 211.1 }] }, ["azimuth"]],
    [{ nugget: 0.1, structures: [{ ...oval, range: [null, 30] }] }, ["azimuth"]],
  ])("holds what is fixed, and fits the rest (%#)", (start, fix) => {
    const { model, standardErrors } = fit({ start, fix });
    const [given, found, errors] = [start, model, standardErrors].map(({ nugget, structures: [own] }) => ({
      nugget,
      ...own,
    }));
    for (const name of Object.keys(given).filter((key) => key !== "type")) {
      if (fix.includes(name)) expect([found[name], Math.max(...[errors[name]].flat())], name).toEqual([given[name], 0]);
      else expect(found[name], name).not.toEqual(given[name]);
    }
    expect(found.range.includes(null)).toBe(given.range.includes(null));
  });

  test("fits a nugget alone", () => {
    const { model } = fit({
      samples: { ...samples, value: samples.covariates.depth },
      start: { nugget: 9, structures: [] },
    });
    expect(model.structures).toEqual([]);
    expect(Math.abs(model.nugget / (25 / 12) - 1)).toBeLessThan(0.3);
  });

  test("keeps the start or the type where nothing can be fitted", () => {
    const three = scatteredSamples(3, 2, 1);
    const kept = fit({ samples: three, start: truth, fix: ["range"] });
    expect([kept.model, warningCodes(kept)]).toEqual([truth, ["fit-doubtful"]]);
    expect(fit({ samples: three, type: "matern" }).model.structures[0].type).toBe("matern");
  });

  test("gives the generalized least-squares drift, and the likelihood that was asked for", () => {
    const options = {
      samples: few,
      drift: "quadratic",
      externalDrift: ["depth"],
      neighbours: "all",
      restricted: false,
    };
    const result = fit({ ...options, type: "exponential" });
    const { value, coefficients } = denseProblem({ ...options, model: result.model }).likelihoodOf(result.model);
    expect(result.terms).toEqual(["1", "x", "y", "x*x", "x*y", "y*y", "depth"]);
    expectNear([result.logLikelihood, ...result.coefficients], [value, ...coefficients], 1e-7);
  });

  test("gives the same fit when the likelihood is spared", () => {
    const options = { type: "exponential", anisotropy: false };
    const spared = { logLikelihood: NaN, coefficients: Float64Array.of(NaN) };
    expect(fit({ ...options, logLikelihood: false })).toEqual({ ...fit(options), ...spared });
  });

  test("gives the mean of the candidates that it marks as chosen", () => {
    const { model, candidates } = fit({ samples: few });
    const lags = { x: [0.1, 5, 0, 30], y: [0, 5, 12, -9] };
    const chosen = candidates.filter((own) => own.chosen).map((own) => semivariance({ model: own.model, lags }));
    const mean = lags.x.map((_, i) => chosen.reduce((sum, gamma) => sum + gamma[i], 0) / chosen.length);
    expectNear(semivariance({ model, lags }), mean, 1e-12);
    const kinds = method === "auto" ? METHODS.slice(1) : [method];
    expect([...new Set(candidates.map((own) => own.method))]).toEqual(kinds);
    expect(candidates.every(({ rmse, crps }) => crps > 0 && crps < rmse)).toBe(true);
  });

  test("gives the same in any units", () => {
    const gammaIn = (length, amount) => {
      const stretch = ({ x, y }) => ({ x: x.map((item) => item * length), y: y.map((item) => item * length) });
      const { model } = fit({ samples: { ...stretch(few), value: few.value.map((item) => item * amount) } });
      return semivariance({ model, lags: stretch({ x: [1, 5, 0, 20], y: [0, 5, 12, -9] }) }).map(
        (gamma) => gamma / amount ** 2,
      );
    };
    for (const units of [
      [1e-50, 1e90],
      [1e50, 1e-90],
    ])
      expectNear(gammaIn(...units), gammaIn(1, 1), 1e-5);
  });
});

test.each(["auto", "variogram"])("a model with no sill has a generalized least-squares drift under %s", (method) => {
  const options = { samples: few, drift: "linear", neighbours: "all" };
  const { model, coefficients, logLikelihood: value } = fitModel({ ...options, method, type: "power" });
  const { covariancesOf, likelihoodUnder } = denseProblem({ ...options, model });
  const lifted = covariancesOf(model).map((row) => row.map((item) => item + 500));
  expectNear([value, ...coefficients], [NaN, ...likelihoodUnder(lifted).coefficients], 1e-6);
});

test("with no options it gives the model and the search of krige, whatever the targets", () => {
  const many = scatteredSamples(520, 1, "many");
  const { model, search } = fitModel({ samples: many });
  for (const x of [[50], [-1e4, 3, 7]])
    expect(krige({ samples: many, targets: { x } })).toMatchObject({ model, search });
});

test("what cannot be fitted is refused", () => {
  const call = (options) => () => fitModel({ samples: few, ...options });
  expectRefusal(call({ method: "likelihood", type: "power" }), "invalid-model", "method", /needs a sill/);
  expectRefusal(call({ mean: 0, type: "power" }), "invalid-model", "mean", /needs a sill/);
  const start = { structures: [{ type: "gaussian", sill: 1, range: 1e7 }] };
  expectRefusal(call({ method: "likelihood", start, fix: ["nugget", "range"] }), "singular-system", "start");
});
