import { describe, expect, test } from "vitest";
import { createKriging, crossValidate, krige, multiquadric, simulateGaussian } from "../../src/index.js";
import * as descriptors from "../../src/methods.js";
import { ThreadJob } from "../../src/parallel/worker/thread-job.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { cellCentres, scatteredPoints, scatteredSamples, seeds } from "../support/generators.js";
import { hills, hillsModel, rmseOf, sampled, square, subsetOf, surveyLines } from "./layouts.js";

const lines = surveyLines();
/** So long that the gaps between them are not wide. */
const longLines = { ...lines, y: lines.y.map((y) => 1.25 * y) };
const few = { origin: [60, 90], spacing: [210, 260], size: [4, 3] };
const unit = { nugget: 0.01, structures: [{ type: "exponential", sill: 0.99, range: [900, 500] }] };
const joint = (between) => {
  const matrix = (scale) =>
    [
      [1, between],
      [between, 1],
    ].map((row) => row.map((item) => scale * item));
  return { nugget: matrix(0.01), structures: [{ type: "exponential", sill: matrix(0.99), range: 700 }] };
};
const withCover = { ...few, covariates: { cover: cellCentres(few).x } };

describe.each([
  ["krige", { model: hillsModel, drift: "linear" }],
  ["crossValidate", { model: unit, targets: undefined, like: few }],
  ["cokrige", { samples: [sampled(60, hills), longLines], model: joint(0.6) }],
  ["collocatedCokrige", { model: unit, targets: withCover, secondary: "cover", correlation: 0.3 }],
  [
    "indicatorKrige",
    { model: unit, thresholds: [18, 22], soft: { x: [130], y: [400], probabilities: [[0.2], [0.7]] } },
  ],
  ["indicatorCokrige", { model: joint(0.5), thresholds: [18, 22] }],
  ["probabilityKrige", { model: joint(-0.5), thresholds: [18, 22] }],
  ["multiGaussianKrige", { model: unit }],
  ["disjunctiveKrige", { model: unit }],
  ["multiquadric", { samples: sampled(5001, hills) }],
  ["simulateSpectral", { model: unit, seed: 1, targets: { origin: [0, 0], spacing: [50, 8], size: [21, 157] } }],
  ["simulateTurningBands", { model: unit, seed: 1, lines: 20 }],
  ["simulateGaussian", { model: unit, seed: 1 }],
  ["simulateIndicator", { model: unit, seed: 1, thresholds: [18, 22] }],
])("%s", (name, own) => {
  test("returns the automatic search as JSON, which repeats the result", () => {
    const { call, fits } = descriptors[`${name}Method`];
    const options = { samples: longLines, targets: few, ...own };
    const first = call({ ...options, search: "auto" });
    expect(first.search).toBeTypeOf("object");
    expect(warningCodes(first)).not.toContain("default-search");
    expect(call({ ...options, search: JSON.parse(JSON.stringify(first.search)) })).toStrictEqual(first);
    expect(fits).toContain("search");
  });
});

describe("without a search", () => {
  const samples = sampled(520, hills);

  test("a fitted model gets the automatic one, on every worker", () => {
    const options = { samples, targets: few };
    const planned = new ThreadJob({ name: "krige", options }).answer({ kind: "plan", workers: 2 });
    const { model, search, warnings } = planned.known;
    const plain = krige({ ...options, model, search: "auto" });
    expect(search).toEqual(plain.search);
    expect(warningCodes({ warnings })).not.toContain("default-search");
    const step = { kind: "part", first: 0, end: 1, settled: planned.settled };
    const { tile } = new ThreadJob({ name: "krige", options }).answer(step, () => undefined);
    expect(tile.maps.estimate).toEqual(plain.estimate);
  });

  test("a given model gets the nearest 32, and is told of the automatic one", () => {
    const { search, warnings } = krige({ samples, targets: few, model: hillsModel });
    expect(search).toEqual({ maxPoints: 32 });
    expect(warnings).toMatchObject([{ code: "default-search", message: expect.stringContaining('search: "auto"') }]);
  });

  test("few samples all serve, and a sequential simulation keeps its own default", () => {
    const options = { samples: sampled(40, hills), targets: few };
    expect(multiquadric(options).search).toBe("all");
    expect(simulateGaussian({ ...options, model: unit }).search).toEqual({
      maxPoints: 16,
      maxNodes: 24,
      followModel: true,
    });
  });
});

test("the automatic search beats the nearest 32 between survey lines", () => {
  const { x, y } = cellCentres(square);
  const truth = x.map((_, i) => hills(x[i], y[i]));
  const errorOf = (search) =>
    rmseOf(truth, krige({ samples: lines, targets: square, model: hillsModel, search }).estimate);
  expect(errorOf("auto")).toBeLessThan(0.5 * errorOf(undefined));
});

test("a returned search is a copy, and another word is refused", () => {
  const search = { radius: Float64Array.of(400, 300), maxPoints: undefined };
  const options = { samples: lines, targets: few, model: hillsModel };
  expect(krige({ ...options, search }).search).toStrictEqual({ radius: [400, 300] });
  expectRefusal(() => krige({ ...options, search: "best" }), "invalid-input", "search", /"auto", "all"/);
});

describe("tiers", () => {
  const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 1, range: 300 }] };

  test.each([1, 2, 3])("in %iD add to the nearest, within the radius, and are kriged exactly", (dimensions) => {
    forAll(
      seeds,
      (seed) => {
        const samples = scatteredSamples(700, dimensions, seed);
        delete samples.covariates;
        const { x, y, z } = scatteredPoints(1, dimensions, seed + 1);
        const point = [x[0], y?.[0], z?.[0]];
        const [tiers, radius] = [1 + (seed % 3), 30 + (seed % 50)];
        const krigingBy = (search) => createKriging({ samples, model, search });
        const usedBy = (search) => [...krigingBy(search).weights(...point)].flatMap((weight, i) => (weight ? [i] : []));
        const [nearest, used] = [usedBy({ maxPoints: 6, radius }), usedBy({ maxPoints: 6, radius, tiers })];
        expect(used).toEqual(expect.arrayContaining(nearest));
        expect(usedBy({ radius })).toEqual(expect.arrayContaining(used));
        expect(used.length).toBeGreaterThan(nearest.length);
        expect(used.length).toBeLessThanOrEqual(6 + 16 * tiers);
        const chosen = Object.entries(samples).map(([name, column]) => [name, used.map((i) => column[i])]);
        const exact = createKriging({ samples: Object.fromEntries(chosen), model }).at(...point);
        const found = krigingBy({ maxPoints: 6, radius, tiers }).at(...point);
        expectNear([found.estimate, found.variance], [exact.estimate, exact.variance], 1e-9);
      },
      8,
    );
  });

  test("never reach a sample of the fold that is left out", () => {
    const samples = subsetOf(lines, (i) => i < 400);
    const options = { model, folds: samples.x, search: { maxPoints: 4, tiers: 2 } };
    const changed = { ...samples, value: samples.value.map((value, i) => (samples.x[i] === 500 ? value + 1 : value)) };
    const onLine = (given) =>
      crossValidate({ ...options, samples: given }).estimate.filter((_, i) => samples.x[i] === 500);
    expectNear(onLine(changed), onLine(samples), 1e-10);
  });
});
