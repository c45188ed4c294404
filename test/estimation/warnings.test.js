import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { expectRefusal, warningCodes } from "../support/assertions.js";
import { hills, hillsModel, listOf, sampled, square, subsetOf, surveyLines } from "./layouts.js";

const { cokrige, createKriging, crossValidate, indicatorKrige, krige, multiquadric } = kriglet;
const tidy = sampled(100, hills);
const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 0.9, range: 500 }] };
const find = ({ warnings }, code) => warnings.find((warning) => warning.code === code);
const screened = (samples, more) => createKriging({ samples, model, search: { maxPoints: 4 }, ...more });
const changed = (samples, name, changes) => ({ ...samples, [name]: Object.assign([...samples[name]], changes) });
const moved = (samples, x, y) => ({ ...samples, x: samples.x.map(x), y: samples.y.map(y) });

describe("suspect-value", () => {
  const suspectsIn = (samples, more) => find(screened(samples, more), "suspect-value")?.indices;

  test.each([10, 0.01, -1])("names a value times %d, and not its neighbours", (factor) => {
    for (const samples of [tidy, sampled(3000, hills), surveyLines()])
      expect(suspectsIn(changed(samples, "value", { 17: factor * samples.value[17] }))).toEqual([17]);
  });

  test("counts skipped and merged samples as the input does", () => {
    const samples = changed(tidy, "value", { 2: NaN, 40: 400, 41: 400, 70: -99 });
    const doubled = changed(changed(samples, "x", { 41: tidy.x[40] }), "y", { 41: tidy.y[40] });
    expect(find(screened(doubled), "suspect-value")).toMatchObject({ indices: [40, 41, 70], count: 3 });
  });

  test("finds a value that would be ordinary elsewhere, and a run of codes for no data", () => {
    const slope = sampled(4000, (x, y, noise) => 10 + x / 5 + noise);
    const low = slope.x.findIndex((x) => x < 20);
    expect(suspectsIn(changed(slope, "value", { [low]: 10 * slope.value[low] }))).toEqual([low]);
    const run = listOf(9, (i) => 100 + 5 * i);
    expect(suspectsIn(changed(surveyLines(), "value", Object.fromEntries(run.map((i) => [i, -9999]))))).toEqual(run);
  });

  test("is quiet on skewed values, zeros, indicators, cliffs and peaks", () => {
    const fields = [
      (x, y, noise) => Math.exp(1.5 * noise),
      (x, y, noise) => Math.max(noise - 0.8, 0),
      (x, y, noise) => Number(noise > 2.3),
      (x, y, noise) => (x > 500 ? 100 : 1) + 0.01 * noise,
      (x, y) => 45 * Math.exp(-((x - 350) ** 2 + (y - 600) ** 2) / 45000),
    ];
    for (const [i, field] of fields.entries())
      for (const count of [60, 300, 1500]) expect(suspectsIn(sampled(count, field)), `${i}, ${count}`).toBeUndefined();
  });

  test("accepts a value that a covariate or a measurement error explains", () => {
    const samples = changed(tidy, "value", { 17: 2000 });
    const height = samples.value.map((value) => 3 * value);
    expect(suspectsIn({ ...samples, covariates: { height } }, { externalDrift: ["height"] })).toBeUndefined();
    expect(suspectsIn({ ...samples, errorVariance: listOf(100, (i) => (i === 17 ? 1e6 : 0)) })).toBeUndefined();
  });
});

describe("stray-location", () => {
  const straysIn = (samples, more) => find(screened(samples, more), "stray-location")?.indices;
  const lost = (samples, rows) => moved(samples, ...[0, 1].map(() => (at, i) => (rows.includes(i) ? 0 : at)));

  test("names fixes at 0, 0, in metres and in degrees", () => {
    expect(
      straysIn(
        lost(
          moved(
            tidy,
            (x) => x + 5e5,
            (y) => y + 7e6,
          ),
          [3, 50],
        ),
      ),
    ).toEqual([3, 50]);
    const continent = moved(
      tidy,
      (x) => x / 25 - 120,
      (y) => 30 + y / 60,
    );
    expect(straysIn(lost(continent, [8]), { geographic: true })).toEqual([8]);
    expect(straysIn(changed(tidy, "x", { 5: 3e4 }))).toEqual([5]);
  });

  test("is quiet on clusters and remote stations", () => {
    expect(
      straysIn(
        moved(
          tidy,
          (x, i) => x + (i < 15 ? 1e5 : 0),
          (y) => y,
        ),
      ),
    ).toBeUndefined();
    expect(
      straysIn(
        moved(
          tidy,
          (x, i) => (i < 85 ? x / 100 : x),
          (y, i) => (i < 85 ? y / 100 : y),
        ),
      ),
    ).toBeUndefined();
    expect(straysIn(changed(tidy, "x", { 5: 4000 }))).toBeUndefined();
  });
});

describe("far-targets", () => {
  test("is given for one target in another system, by calls and by objects alike", () => {
    const targets = { x: [650000], y: [5320000] };
    const kriging = createKriging({ samples: tidy, model });
    const { warnings } = krige({ samples: tidy, model, targets });
    expect(warningCodes({ warnings })).toEqual(["far-targets"]);
    expect(kriging.predict(targets).warnings).toEqual(warnings);
    expect(kriging.at(650000, 5320000).warnings).toEqual(warnings);
    expect(kriging.at(500, 500).warnings).toEqual([]);
  });

  test("is not given for a box around a crescent, a few far targets, or masked ones", () => {
    const angles = listOf(80, (i) => i / 30);
    const samples = { x: angles.map((a) => 500 * Math.cos(a)), y: angles.map((a) => 500 * Math.sin(a)), value: angles };
    const wide = { origin: [0, 0], spacing: [100, 100], size: [500, 4] };
    for (const targets of [
      kriglet.gridAround({ points: samples, spacing: 50 }),
      { x: [0, 1, 1e6], y: [0, 1, 1e6] },
      { ...wide, mask: listOf(2000, (cell) => Number(cell % 500 < 5)) },
    ])
      expect(krige({ samples, model, targets }).warnings).toEqual([]);
    expect(warningCodes(krige({ samples, model, targets: wide }))).toEqual(["far-targets"]);
  });
});

test.each([
  ["krige", { model }],
  ["multiquadric", {}],
  ["indicatorKrige", { model, thresholds: [20] }],
  ["multiGaussianKrige", { model }],
  ["simulateGaussian", { model }],
  ["simulateTurningBands", { model, lines: 10 }],
  ["simulateIndicator", { model, thresholds: [20] }],
])("%s screens its samples and its targets", (name, options) => {
  const samples = changed(changed(tidy, "value", { 17: 200 }), "x", { 3: 1e5 });
  const codes = warningCodes(kriglet[name]({ ...options, samples, targets: { x: [1e7], y: [1e7] } }));
  expect(codes).toEqual(expect.arrayContaining(["suspect-value", "stray-location", "far-targets"]));
});

test("cokriging says whose sample is suspect, and a category is never one", () => {
  const samples = changed(tidy, "value", { 17: 200 });
  const joint = {
    structures: [
      {
        type: "exponential",
        sill: [
          [1, 0.5],
          [0.5, 1],
        ],
        range: 500,
      },
    ],
  };
  const result = cokrige({ samples: [sampled(20, hills, 2), samples], model: joint, targets: square });
  expect(find(result, "suspect-value")).toMatchObject({ path: "samples[1]", indices: [17] });
  const coded = { ...tidy, value: listOf(100, (i) => (i === 17 ? 900 : i % 2)) };
  const categories = indicatorKrige({ samples: coded, categories: [0, 1, 900], model, targets: square });
  expect(warningCodes(categories)).toEqual(["sparse-class"]);
});

test("one-sided-search is for the default search along lines and holes only", () => {
  const isWarned = (samples, search) =>
    warningCodes(createKriging({ samples, model, search })).includes("one-sided-search");
  const collars = sampled(12, hills);
  const down = (column) => listOf(720, (i) => column[i % 12]);
  const holes = {
    x: down(collars.x),
    y: down(collars.y),
    z: listOf(720, (i) => Math.floor(i / 12)),
    value: down(collars.value),
  };
  const lines = moved(
    surveyLines(),
    (x) => x,
    (y) => y / 2,
  );
  expect([isWarned(lines), isWarned(holes)]).toEqual([true, true]);
  expect(find(createKriging({ samples: lines, model }), "one-sided-search").message).toContain('search: "auto"');
  const transect = moved(
    sampled(600, hills),
    (x) => x,
    () => 7,
  );
  expect([isWarned(lines, { maxPoints: 32 }), isWarned(sampled(600, hills)), isWarned(transect)]).not.toContain(true);
});

describe("bounds", () => {
  const samples = sampled(80, (x, y) => Math.max(0, 45 * Math.exp(-((x - 350) ** 2 + (y - 600) ** 2) / 45000) - 5));
  const smooth = { samples, model: { nugget: 0.1, structures: [{ type: "gaussian", sill: 90, range: 400 }] } };

  test.each([
    ["krige", (more) => krige({ ...smooth, targets: square, ...more })],
    ["createKriging", (more) => createKriging({ ...smooth, ...more }).predict(square)],
    ["multiquadric", (more) => multiquadric({ samples, targets: square, shape: 100, ...more })],
  ])("in %s clip and count the estimates that the warning counts", (_, call) => {
    const free = call();
    const negative = free.estimate.filter((value) => value < 0).length;
    expect(find(free, "negative-estimates")).toMatchObject({
      count: negative,
      message: expect.stringContaining("bounds"),
    });
    expect(free).not.toHaveProperty("clipped");
    const estimate = free.estimate.map((value) => Math.min(Math.max(value, 0), 30));
    const clipped = negative + free.estimate.filter((value) => value > 30).length;
    expect(call({ bounds: { min: 0, max: 30 } })).toEqual({ ...free, estimate, clipped, warnings: [] });
  });

  test("are applied before cross-validation scores the estimates", () => {
    const [free, bounded] = [crossValidate(smooth), crossValidate({ ...smooth, bounds: { min: 0 } })];
    expect(bounded.clipped).toBe(free.estimate.filter((value) => value < 0).length);
    expect(bounded.summary.rmse).toBeLessThan(free.summary.rmse);
  });

  test("are not suggested for rounding at zeros, or where a sample is negative", () => {
    const targets = subsetOf(samples, (i) => samples.value[i] === 0);
    expect(multiquadric({ samples, targets, shape: 30 }).warnings).toEqual([]);
    expect(krige({ ...smooth, samples: changed(samples, "value", { 0: -0.1 }), targets: square }).warnings).toEqual([]);
  });

  test.each([
    [[0, 1], "bounds"],
    [{ min: 2, max: 1 }, "bounds.min"],
    [{ max: NaN }, "bounds.max"],
    [{ minimum: 0 }, "bounds.minimum"],
  ])("%j are refused", (bounds, path) => {
    expectRefusal(() => krige({ samples, model: hillsModel, targets: square, bounds }), "invalid-input", path);
  });
});
