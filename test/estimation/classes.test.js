import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { readGrid, writeGrid } from "../../src/io/index.js";
import { referenceKriging } from "../reference/kriging.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { cellCentres, scatteredPoints, scatteredSamples } from "../support/generators.js";
import { rmseOf } from "./layouts.js";

const { createKriging, crossValidate, fitModel, krige, logLikelihood, testTrend, variogram } = kriglet;
const model = { nugget: 0.05, structures: [{ type: "spherical", sill: 1, range: 40 }] };
const MEANS = { clay: 0, peat: 9, sand: -4, shell: 20 };
const soilAt = (x, y) => ["clay", "peat", "sand"][Math.floor(x / 20 + y / 25) % 3];
const externalDrift = ["soil"];

/** Points with `soil` as text, and as the numbers `peat` and `sand`, which are 0 or 1. Values get their class's mean. */
function classed(points, soilOf = soilAt) {
  const soil = points.x.map((x, i) => soilOf(x, points.y[i], i));
  const [peat, sand] = ["peat", "sand"].map((name) => soil.map((own) => Number(own === name)));
  const value = points.value?.map((own, i) => own + MEANS[soil[i]]);
  return { ...points, value, covariates: { ...points.covariates, soil, peat, sand } };
}

const samples = classed(scatteredSamples(90, 2, 1));
const targets = classed(scatteredPoints(40, 2, 2));
const [asText, asNumbers] = [externalDrift, ["peat", "sand"]].map((names) => ({ samples, externalDrift: names }));

describe("text is the same as a covariate of 0 and 1 for each class but one", () => {
  test("in kriging", () => {
    const options = { samples, targets, model, drift: "linear" };
    const expected = referenceKriging({ ...options, externalDrift: ["peat", "sand", "depth"] });
    const { estimate, variance, warnings } = krige({ ...options, externalDrift: ["soil", "depth"] });
    expectNear(estimate, expected.estimate, 1e-9);
    expectNear(variance, expected.variance, 1e-9);
    expect(warnings).toEqual([]);
  });

  test.each([
    ["cross-validation", (options) => crossValidate({ ...options, model }).estimate],
    ["variograms", (options) => variogram(options).curves[0].gamma],
    ["likelihoods", (options) => [logLikelihood({ ...options, model, restricted: true })]],
    ["tests of a trend", (options) => testTrend({ ...options, model }).coefficients],
    ["fits", (options) => fitModel({ ...options, method: "likelihood", type: "exponential" }).coefficients],
  ])("in %s", (_, call) => expectNear(call(asText), call(asNumbers), 1e-9));

  test("at one point, where a term is named after its class", () => {
    const [text, numbers] = [asText, asNumbers].map((options) => createKriging({ ...options, model }));
    expect(text.at(5, 5, undefined, { soil: "sand" })).toEqual(numbers.at(5, 5, undefined, { peat: 0, sand: 1 }));
    expect(warningCodes(text.at(5, 5, undefined, { soil: "loam" }))).toEqual(["unestimated"]);
    expect(testTrend({ ...asText, model }).terms).toEqual(["1", "soil=peat", "soil=sand"]);
  });
});

test("a class that a neighbourhood lacks costs the other classes nothing", () => {
  // The nearest four are peat and sand, so the two terms add up to the constant.
  const soil = ["peat", "sand", "peat", "sand", "clay"];
  const few = classed({ x: [0, 1, 2, 3, 50], y: [0, 1, 0, 1, 0], value: [1, 2, 4, 3, 7] }, (_x, _y, i) => soil[i]);
  const options = {
    samples: few,
    targets: classed({ x: [1.5], y: [0] }, () => "sand"),
    model,
    search: { maxPoints: 4 },
  };
  const expected = referenceKriging({ ...options, externalDrift: ["sand"] });
  for (const names of [externalDrift, ["peat", "sand"]])
    expectNear(krige({ ...options, externalDrift: names }).variance, expected.variance, 1e-10);
});

describe("with a rare class, whose samples are far from most of its targets", () => {
  const rare = (x, y, i) => (i < 3 ? "shell" : soilAt(x, y));
  const many = classed(scatteredSamples(700, 2, 3), rare);
  const spread = classed(scatteredPoints(300, 2, 4), (x, y, i) => rare(x, y, i % 6));
  const options = { samples: many, targets: spread, model, externalDrift };
  const global = krige({ ...options, search: "all" });

  test.each([undefined, "auto", { maxPoints: 8 }, { radius: 12 }])("the search %j estimates them all", (search) => {
    const { estimate, variance, ...used } = krige({ ...options, search });
    // The variance above the least possible is the mean square of the difference from the best estimate.
    const excess = variance.map((own, i) => own - global.variance[i]);
    expect(Math.min(...excess)).toBeGreaterThan(-1e-9);
    expect(Math.max(...excess)).toBeLessThan(1);
    expect(rmseOf(Array.from(global.estimate), estimate)).toBeLessThan(search === "auto" ? 0.1 : 0.3);
    expect(krige({ ...options, search: used.search }).estimate).toEqual(estimate);
  });

  test("so do the default searches for such a covariate of numbers, and a given one when asked to", () => {
    const shell = ({ covariates, ...points }) => ({
      ...points,
      covariates: { shell: covariates.soil.map((soil) => Number(soil === "shell")) },
    });
    const numbers = { samples: shell(many), targets: shell(spread), model, externalDrift: ["shell"] };
    const narrow = krige({ ...numbers, search: { maxPoints: 32 } });
    expect(narrow.warnings).toMatchObject([{ code: "unestimated", message: expect.stringMatching(/widenForDrift/) }]);
    for (const search of [undefined, "auto", { maxPoints: 32, widenForDrift: true }]) {
      const { estimate } = krige({ ...numbers, search });
      expect(estimate.every(Number.isFinite)).toBe(true);
      if (search !== "auto") narrow.estimate.forEach((own, i) => own && expect(estimate[i]).toBe(own));
    }
  });

  test.each([{}, { like: spread }])("a left-out sample is not among those that carry the drift, with %#", (how) => {
    const validate = (value) =>
      crossValidate({ samples: { ...many, value }, model, externalDrift, search: "auto", ...how }).estimate[1];
    expect(validate(many.value.with(1, 25))).toBeCloseTo(validate(many.value), 10);
  });
});

test("a likelihood over some of the samples does without a class that they miss", () => {
  const many = classed(scatteredSamples(2500, 2, 5), (x, y, i) => (i % 50 ? "clay" : `pit ${i}`));
  const value = scatteredSamples(2500, 2, 5).value;
  const lone = {
    ...many,
    value,
    covariates: { soil: many.covariates.soil.map((soil, i) => (i < 900 ? soil : "clay")) },
  };
  const { candidates } = fitModel({
    samples: lone,
    externalDrift,
    type: "exponential",
    anisotropy: false,
    neighbours: 2,
  });
  expect(candidates.map(({ method }) => method)).toContain("likelihood");
});

test.each(["all", { maxPoints: 89 }])(
  "under the search %j, a class of one sample fails only itself in a fold",
  (search) => {
    const lone = classed(scatteredSamples(90, 2, 1), (x, y, i) => (i === 7 ? "shell" : soilAt(x, y)));
    const folds = lone.x.map((_, i) => i % 3);
    const result = crossValidate({ samples: lone, model, externalDrift, folds, search });
    const expected = crossValidate({ ...asText, model, folds }).estimate.map((own, i) => (i === 7 ? NaN : own));
    const ofFold = (estimate) => estimate.filter((_, i) => i % 3 === 1);
    expectNear(ofFold(result.estimate), ofFold(expected), 1e-9);
    expect(result.warnings).toMatchObject([{ code: "unestimated", count: 1 }]);
  },
);

test("a class that only unmasked targets have is named, and one that is missing is counted", () => {
  const soil = ["clay", "Peat", "loam", null, "", "Peat"];
  const grid = { origin: [5, 5], spacing: [9, 9], size: [3, 2], mask: [1, 1, 0, 1, 1, 1], covariates: { soil } };
  const { estimate, warnings } = krige({ ...asText, model, targets: grid });
  expect(Array.from(estimate, Number.isFinite)).toEqual([true, false, false, false, false, false]);
  expect(warnings).toMatchObject([
    { code: "unsampled-class", count: 2, message: expect.stringMatching(/soil "Peat" of 2 targets/) },
    { code: "unestimated", count: 4 },
  ]);
  expect(readGrid({ data: writeGrid({ grid }) }).grid.covariates.soil).toEqual(soil.with(4, null));
});

test("a class is lost with its samples, when those are skipped or merged", () => {
  const soil = ["clay", "sand", "peat", "shell", "clay", "sand"];
  const few = { x: [0, 1, 1, 2, 3, 4], value: [1, 2, 4, NaN, 5, 6], covariates: { soil } };
  const at = { x: [1, 1, 1], covariates: { soil: ["sand", "peat", "shell"] } };
  expectNear(krige({ samples: few, targets: at, model, externalDrift }).estimate, [3, NaN, NaN], 0);
});

test("targets may give the classes as numbers, as a raster does", () => {
  const grid = { origin: [5, 5], spacing: [30, 30], size: [3, 3] };
  const { soil } = classed(cellCentres(grid)).covariates;
  const coded = { ...samples, covariates: { soil: samples.covariates.soil.map((name) => String(MEANS[name])) } };
  const codes = Float64Array.from(soil, (name) => MEANS[name]);
  expectNear(
    krige({ samples: coded, targets: { ...grid, covariates: { soil: codes } }, model, externalDrift }).estimate,
    krige({ ...asText, targets: { ...grid, covariates: { soil } }, model }).estimate,
    1e-10,
  );
});

test("text is refused where numbers are needed, and where it is numbers", () => {
  const options = { samples, targets, model };
  expectRefusal(() => krige({ ...options, mean: "soil" }), "invalid-input", "samples.covariates.soil", /text/);
  const depth = samples.covariates.depth.map(String);
  expectRefusal(
    () => krige({ ...options, samples: { ...samples, covariates: { depth } }, externalDrift: ["depth"] }),
    "invalid-input",
    "samples.covariates.depth",
    /Number\(\)/,
  );
});
