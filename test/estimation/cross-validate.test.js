import { expect, test } from "vitest";
import { crossValidate, krige } from "../../src/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";

const model = { nugget: 0.05, structures: [{ type: "spherical", sill: 1, range: 50 }] };
const samples = scatteredSamples(60, 2, "validation");
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test("residuals, scores and the summary follow their definitions", () => {
  const { estimate, variance, residual, zScore, summary } = crossValidate({
    samples: { ...samples, errorVariance: 0.02 },
    model,
  });
  expectNear(
    residual,
    samples.value.map((observed, i) => observed - estimate[i]),
    0,
  );
  expectNear(
    zScore,
    residual.map((error, i) => error / Math.sqrt(variance[i] + 0.02)),
    1e-15,
  );
  const covariance = (a, b) => mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);
  const correlation =
    covariance(samples.value, estimate) /
    Math.sqrt(covariance(samples.value, samples.value) * covariance(estimate, estimate));
  const expected = [
    mean(residual),
    Math.sqrt(mean(residual.map((error) => error ** 2))),
    mean(residual.map(Math.abs)),
    mean(zScore.map((z) => z * z)),
    correlation,
  ];
  expectNear(
    [summary.meanError, summary.rmse, summary.mae, summary.meanSquaredZ, summary.correlation],
    expected,
    1e-12,
  );
});

test("results keep the input's order: skipped samples get NaN, and merged ones share theirs", () => {
  const [x, y, value] = [samples.x, samples.y, samples.value].map((column) => [NaN, ...column, column[7]]);
  const clean = crossValidate({ samples, model });
  const messy = crossValidate({ samples: { x, y, value }, model });
  expectNear(messy.residual, [NaN, ...clean.residual, clean.residual[7]], 1e-14);
  expect(messy.summary).toEqual(clean.summary);
});

test("random folds depend on the seed alone, which is drawn and returned when absent", () => {
  const drawn = crossValidate({ samples, model, folds: 5 });
  expect(crossValidate({ samples, model, folds: 5, seed: drawn.seed })).toEqual(drawn);
  expect(crossValidate({ samples, model, folds: 5, seed: "a" }).estimate).not.toEqual(
    crossValidate({ samples, model, folds: 5, seed: "b" }).estimate,
  );
  expectNear(
    crossValidate({ samples, model, folds: 60, seed: 1 }).estimate,
    crossValidate({ samples, model }).estimate,
    1e-11,
  );
});

test("folds may be names, such as those of drill holes", () => {
  const numbers = samples.x.map((_, i) => i % 6);
  expect(crossValidate({ samples, model, folds: numbers.map((hole) => `DH-${hole}`) })).toEqual(
    crossValidate({ samples, model, folds: numbers }),
  );
});

test("without a model it fits the one that krige would", () => {
  expect(crossValidate({ samples }).model).toEqual(krige({ samples, targets: { x: [], y: [] } }).model);
});

test.each(["all", { radius: 100 }])(
  "with the search %j, a sample that the drift cannot do without gets NaN",
  (search) => {
    const result = crossValidate({
      samples: { x: [0, 1, 2, 3, 1], y: [0, 0, 0, 0, 5], value: [1, 3, 2, 5, 4] },
      model,
      drift: "linear",
      search,
    });
    expect(Array.from(result.estimate, Number.isNaN)).toEqual([false, false, false, false, true]);
    expect(result.warnings).toMatchObject([{ code: "unestimated", count: 1 }]);
    expect(Number.isFinite(result.summary.rmse)).toBe(true);
  },
);

test("a minimum counts the samples that remain", () => {
  expect(warningCodes(crossValidate({ samples, model, search: { minPoints: 60 } }))).toEqual(["unestimated"]);
  expect(warningCodes(crossValidate({ samples, model, search: { minPoints: 59 } }))).toEqual([]);
});

test("a minimum that every fold leaves room for changes nothing", () => {
  expect(crossValidate({ samples, model, search: { minPoints: 59 } }).zScore).toEqual(
    crossValidate({ samples, model }).zScore,
  );
  const halves = { samples, model, folds: 2, seed: 1 };
  expect(warningCodes(crossValidate({ ...halves, search: { minPoints: 31 } }))).toEqual(["unestimated"]);
});

test.each([{ maxPoints: 7 }, { maxPerSector: 2 }])("with the search %j, whole regions can be left out", (search) => {
  const many = scatteredSamples(900, 2, "regions");
  const folds = many.x.map((x, i) => Math.floor(x / 50) + 2 * Math.floor(many.y[i] / 50));
  const { estimate } = crossValidate({ samples: many, model, search, folds });
  for (const fold of [0, 1, 2, 3]) {
    const value = many.value.map((observed, i) => (folds[i] === fold ? NaN : observed));
    const fromOthers = krige({ samples: { ...many, value }, targets: many, model, search }).estimate;
    const inFold = (_, i) => folds[i] === fold;
    expectNear(estimate.filter(inFold), fromOthers.filter(inFold), 1e-10);
  }
});

test("constant samples are predicted without error", () => {
  const { summary, zScore } = crossValidate({ samples: { ...samples, value: Array(60).fill(7) } });
  expect(summary).toMatchObject({ rmse: 0, meanSquaredZ: 0 });
  expect(zScore.every((z) => z === 0)).toBe(true);
});

test.each([
  [{ samples: { x: [1], y: [1], value: [1] } }, "too-few-samples", "samples"],
  [{ folds: 1 }, "invalid-input", "folds"],
  [{ folds: 61 }, "too-few-samples", "folds"],
  [{ folds: [0, 1] }, "invalid-input", "folds"],
  [{ folds: Array(60).fill("a") }, "too-few-samples", "folds"],
  [{ folds: Array(60).fill(null) }, "invalid-input", "folds[0]"],
  [{ seed: {} }, "invalid-input", "seed"],
  [{ block: { size: 5 } }, "invalid-input", "block"],
  [{ targets: samples }, "invalid-input", "targets"],
])("refusal %#", (change, code, path) => {
  expectRefusal(() => crossValidate({ samples, model, ...change }), code, path);
});
