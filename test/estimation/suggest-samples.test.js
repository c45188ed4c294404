import { expect, test } from "vitest";
import { krige, suggestSamples } from "../../src/index.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { cellCentres, scatteredPoints, scatteredSamples } from "../support/generators.js";
import { meanOf } from "./layouts.js";

const samples = scatteredSamples(25, 2, 1);
const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 1, range: [50, 30], azimuth: 30 }] };
const targets = scatteredPoints(60, 2, 2);
const gridOf = (cells) => ({
  origin: [50 / cells, 50 / cells],
  spacing: [100 / cells, 100 / cells],
  size: [cells, cells],
});

/** The mean variance by kriging again, with samples at some of the candidates. */
function meanVarianceWith({ candidates, errorVariance = 0, ...options }, indices) {
  const [own, given] = [options.samples, candidates ?? options.targets];
  const from = given.x ? given : cellCentres(given);
  const more = (column, others) => [...column, ...indices.map((index) => others?.[index] ?? 0)];
  const enlarged = {
    x: more(own.x, from.x),
    y: more(own.y, from.y),
    value: more(own.value),
    errorVariance: [...own.x.map(() => 0), ...indices.map(() => errorVariance)],
    covariates: { depth: more(own.covariates.depth, from.covariates?.depth) },
  };
  return meanOf(krige({ ...options, samples: enlarged }).variance.filter(Number.isFinite));
}

function expectGainsOfKrigingAgain(options, { indices, gain, meanVariance }) {
  const means = [...indices, 0].map((_, count) => meanVarianceWith(options, indices.slice(0, count)));
  expectNear(
    gain,
    indices.map((_, k) => means[k] - means[k + 1]),
    1e-9,
  );
  expectNear([meanVariance.before, meanVariance.after], [means[0], means.at(-1)], 1e-9);
}

test.each([
  ["ordinary kriging", {}],
  ["simple kriging", { mean: 0 }],
  ["a drift", { drift: "linear", externalDrift: ["depth"] }],
  ["a model with no sill", { model: { structures: [{ type: "power", sill: 0.01, exponent: 1.3 }] } }],
  ["candidates and measurement error", { candidates: scatteredPoints(30, 2, 3), errorVariance: 0.3 }],
  [
    "the globe",
    {
      geographic: true,
      model: { structures: [{ type: "exponential", sill: 1, range: 4000 }] },
      targets: { origin: [5, 5], spacing: [12, 12], size: [7, 7] },
      samples: { ...samples, y: samples.y.map((y) => 0.8 * y) },
    },
  ],
])("with %s, each place is the best by kriging again, and gains what that shows", (_, own) => {
  const options = { samples, model, targets, ...own };
  const result = suggestSamples({ ...options, count: 3 });
  expectGainsOfKrigingAgain(options, result);
  const given = options.candidates ?? options.targets;
  const { x, y } = given.x ? given : cellCentres(given);
  const means = x.map((_x, index) => meanVarianceWith(options, [...result.indices.slice(0, 2), index]));
  expect(means[result.indices[2]]).toBeCloseTo(Math.min(...means), 10);
  expect([[...result.x], [...result.y]]).toEqual([x, y].map((along) => result.indices.map((index) => along[index])));
});

test("on a grid that is too large to choose among all cells, the gains are still those of all that are not masked", () => {
  const options = {
    samples,
    model,
    targets: { ...gridOf(80), mask: Array.from({ length: 6400 }, (_, i) => i % 80 < 60) },
  };
  const result = suggestSamples({ ...options, count: 2 });
  expectGainsOfKrigingAgain(options, result);
  expect(Math.max(...result.x)).toBeLessThan(75);
});

test("under a moving neighbourhood the gains are its own, and nearly the best", () => {
  const options = { samples: scatteredSamples(520, 2, 4), model, targets: gridOf(25), search: { maxPoints: 16 } };
  const [local, global] = [options.search, "all"].map((search) => suggestSamples({ ...options, search, count: 4 }));
  expectGainsOfKrigingAgain(options, local);
  expect(local.gain[0]).toBe(Math.max(...local.gain));
  expect(meanOf(local.gain)).toBeGreaterThan(0.9 * meanOf(global.gain));
});

test("without a model it fits the one that krige would", () => {
  const { model: fitted, search } = suggestSamples({ samples, targets, count: 1 });
  expect(krige({ samples, targets })).toMatchObject({ model: fitted, search });
});

test.each(["all", { maxPoints: 5 }])("under the search %j, no place is sampled twice", (search) => {
  const candidates = { x: [samples.x[0], 40, 40, 70], y: [samples.y[0], 40, 40, 70] };
  const ask = (count) => suggestSamples({ samples, model, targets, candidates, search, count });
  expect(ask(2).indices.sort()).toEqual([1, 3]);
  expectRefusal(() => ask(3), "invalid-input", "count", /only 2 places/);
});
