import { describe, expect, test } from "vitest";
import { createKriging, krige } from "../../src/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { rowsOf, scatteredPoints, scatteredSamples } from "../support/generators.js";

const samples = { x: [0, 10, 3, 8, 5], y: [0, 1, 9, 7, 4], value: [1, 4, 2, 6, 3] };
const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 2, range: 20 }] };
const targets = { x: [2, 6.5], y: [3, 5] };
const base = { samples, model, targets };
const plus = (x, y, value) => ({ x: [...samples.x, x], y: [...samples.y, y], value: [...samples.value, value] });

describe("duplicates", () => {
  test.each([
    ["mean", 4],
    ["first", 3],
  ])("are merged by %s, also within rounding of each other", (duplicates, merged) => {
    const result = krige({ ...base, samples: plus(5 + 1e-10, 4, 5), duplicates });
    expectNear(
      result.estimate,
      krige({ ...base, samples: { ...samples, value: [1, 4, 2, 6, merged] } }).estimate,
      1e-13,
    );
    expect(result.warnings).toMatchObject([{ code: "duplicates-merged", count: 1 }]);
  });

  test("are named when refused", () => {
    expectRefusal(
      () => krige({ ...base, samples: plus(10, 1, 5), duplicates: "error" }),
      "duplicate-samples",
      "samples",
      /samples 1 and 5/,
    );
  });

  test("are all found among many samples, wherever they fall", () => {
    const { x, y, value } = scatteredSamples(3000, 2, "twice");
    const twice = {
      x: [...x, ...x.map((along) => along + 9e-9)],
      y: [...y, ...y.map((along) => along - 9e-9)],
      value: [...value, ...value],
    };
    expect(krige({ ...base, samples: twice, search: { maxPoints: 4 } }).warnings).toMatchObject([{ count: 3000 }]);
  });

  test("include the two sides of the date line, and a pole at any longitude", () => {
    const world = { x: [180, -180, 20, 130, 0], y: [5, 5, 90, 90, 0], value: [1, 2, 3, 4, 5] };
    expect(krige({ ...base, samples: world, geographic: true }).warnings).toMatchObject([
      { code: "duplicates-merged", count: 2 },
    ]);
  });

  test("split their weight, and skipped samples get NaN", () => {
    const alone = createKriging({ samples, model }).weights(2, 3);
    const messy = { x: [...samples.x, 5, null], y: [...samples.y, 4, 1], value: [...samples.value, 5, 1] };
    expectNear(
      createKriging({ samples: messy, model }).weights(2, 3),
      [...alone.slice(0, 4), alone[4] / 2, alone[4] / 2, NaN],
      1e-15,
    );
    expectNear(createKriging({ samples: messy, model, duplicates: "first" }).weights(2, 3), [...alone, 0, NaN], 1e-15);
  });
});

test.each([
  [1, 2, NaN],
  [1, 2, null],
  [undefined, 2, 9],
  [1, NaN, 9],
])("the sample %s, %s, %s is skipped", (...sample) => {
  const result = krige({ ...base, samples: plus(...sample) });
  expect(result.estimate).toEqual(krige(base).estimate);
  expect(result.warnings).toMatchObject([{ code: "missing-values", count: 1 }]);
});

test("only covariates in use cause skipping, and other columns are ignored", () => {
  const table = { ...samples, id: [..."abcde"], covariates: { depth: [1, null, 2, 5, 3] } };
  expect(krige({ ...base, samples: table }).warnings).toEqual([]);
  const result = krige({
    ...base,
    samples: table,
    externalDrift: ["depth"],
    targets: { ...targets, covariates: { depth: [2, NaN] } },
  });
  expect(result.warnings).toMatchObject([
    { code: "missing-values", count: 1 },
    { code: "unestimated", count: 1 },
  ]);
  expect(Array.from(result.estimate, Number.isNaN)).toEqual([false, true]);
});

describe.each([{}, { mean: 3 }, { drift: "linear" }, { search: { maxPoints: 5 } }, { block: { size: 2 } }])(
  "constant samples under %j",
  (options) => {
    test("give that constant with variance 0, and a model that can be passed back", () => {
      const job = { ...options, targets, samples: { ...scatteredPoints(30, 2, 1), value: Array(30).fill(0.1) } };
      const result = krige(job);
      expect(result.model).toEqual({ nugget: 0, structures: [] });
      expectNear([...result.estimate, ...result.variance], [0.1, 0.1, 0, 0], 0);
      expect(krige({ ...job, model: result.model }).estimate).toEqual(result.estimate);
    });
  },
);

test("one sample gives its value, with twice the semivariance as variance", () => {
  const linear = { structures: [{ type: "power", sill: 1, exponent: 1 }] };
  const { estimate, variance } = krige({
    samples: { x: [0], y: [0], value: [5] },
    targets: { x: [3], y: [4] },
    model: linear,
  });
  expectNear([...estimate, ...variance], [5, 10], 1e-12);
});

test("no targets give empty results", () => {
  expect(krige({ ...base, targets: { x: [], y: [] } })).toMatchObject({ estimate: new Float64Array(0), warnings: [] });
});

test("a grid node that rounding has put beside a sample still returns it", () => {
  const result = krige({
    samples: { x: [0, 0.3, 1], value: [1, 7, 2] },
    targets: { origin: [0], spacing: [0.1], size: [4] },
    model,
  });
  expect([result.estimate[3], result.variance[3]]).toEqual([7, 0]);
});

describe.each(["all", { maxPoints: 40 }])("a Gaussian model with no nugget and the search %j", (search) => {
  const surface = ([x, y]) => Math.sin(x / 30) + y / 100;
  const points = scatteredPoints(300, 2, "smooth");
  const grid = { origin: [30, 30], spacing: [2, 2], size: [20, 20] };
  const job = (range, value) => ({
    samples: { ...points, value },
    targets: grid,
    search,
    model: { structures: [{ type: "gaussian", sill: 1, range }] },
  });

  test("follows a smooth field, and says that it was ill-conditioned", () => {
    const result = krige(job(150, rowsOf(points).map(surface)));
    expectNear(
      result.estimate,
      Array.from(result.estimate, (_, cell) => surface([30 + 2 * (cell % 20), 30 + 2 * Math.floor(cell / 20)])),
      1e-3,
    );
    expect(result.variance.every((variance) => variance >= 0)).toBe(true);
    expect(result.warnings).toMatchObject([{ code: "ill-conditioned", count: 400 }]);
  });

  test("is left alone while it is well conditioned", () => {
    expect(krige(job(6, rowsOf(points).map(surface))).warnings).toEqual([]);
  });

  test("warns when it overshoots noisy samples", () => {
    expect(warningCodes(krige(job(25, scatteredPoints(300, 1, "noise").x)))).toContain("outside-data-range");
  });
});

test.each([{ radius: 30 }, { maxPoints: 9 }])(
  "under the search %j, only targets with two all but coincident neighbours are adjusted",
  (search) => {
    const x = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 100 + 1e-6];
    const job = {
      samples: { x, value: x.map((along) => along / 10) },
      model: { structures: [{ type: "cubic", sill: 1, range: 80 }] },
      search,
    };
    const kriging = createKriging(job);
    const line = Array.from({ length: 100 }, (_, i) => i + 0.5);
    const adjusted = line.filter((along) => kriging.at(along).warnings.length);
    expect(adjusted).toEqual(line.filter((along) => kriging.weights(along)[11] !== 0));
    expect(kriging.predict({ x: line }).warnings).toMatchObject([{ code: "ill-conditioned", count: adjusted.length }]);
  },
);

test("targets whose neighbours cannot carry the drift get NaN, and the others do not", () => {
  const rows = { x: [0, 1, 2, 3, 100, 101, 100, 103], y: [0, 1, 2, 3, 0, 0, 2, 1], value: [1, 2, 3, 4, 5, 6, 7, 8] };
  const result = krige({
    samples: rows,
    model,
    drift: "linear",
    search: { maxPoints: 4 },
    targets: { x: [1, 101, NaN], y: [2, 1, 0] },
  });
  expect(Array.from(result.estimate, Number.isNaN)).toEqual([true, false, true]);
  expect(result.warnings).toMatchObject([
    { code: "unestimated", count: 2, message: expect.stringMatching(/missing coordinate.*drift/) },
  ]);
});

test("a covariate that is constant in a neighbourhood serves targets that share its value", () => {
  const rows = { x: [0, 1, 2, 100, 101], value: [1, 2, 4, 8, 9], covariates: { rock: [0, 0, 0, 1, 1] } };
  const job = {
    samples: rows,
    model,
    search: { maxPoints: 3 },
    targets: { x: [0.5, 0.5], covariates: { rock: [0, 1] } },
  };
  expectNear(krige({ ...job, externalDrift: ["rock"] }).estimate, [krige(job).estimate[0], NaN], 1e-12);
});

const geographic = { geographic: true };
test.each([
  [{ serach: "all" }, "invalid-input", "serach", /Did you mean "search"/],
  [{ samples: undefined }, "invalid-input", "samples", /required/],
  [{ samples: [{ x: 1, y: 1, value: 1 }] }, "invalid-input", "samples", /columns/],
  [{ samples: { ...samples, value: [1, 2] } }, "invalid-input", "samples.value", /2 items.*5/],
  [{ samples: plus(1, 2, Infinity) }, "invalid-input", "samples.value[5]", /finite/],
  [{ samples: plus(1, "2", 3) }, "invalid-input", "samples.y[5]", /Number\(\)/],
  [{ samples: plus(1e300, 2, 3) }, "invalid-input", "samples.x[5]", /limit/],
  [{ samples: { ...samples, errorvariance: 1 } }, "invalid-input", "samples.errorvariance", /errorVariance/],
  [{ samples: { ...samples, errorVariance: -1 } }, "invalid-input", "samples.errorVariance", /at least 0/],
  [{ samples: { x: [], y: [], value: [] } }, "too-few-samples", "samples", /empty/],
  [{ samples: { x: [1], y: [1], value: [null] } }, "too-few-samples", "samples", /no usable/],
  [{ targets: { x: [1], y: [1], z: [1] } }, "invalid-input", "targets", /3D.*2D/],
  [{ targets: { origin: [0, 0], spacing: [1, 0], size: [2, 2] } }, "invalid-input", "targets.spacing[1]", /above 0/],
  [
    { targets: { origin: [0, 0], spacing: [1, 1], size: [2, 2], mask: [1] } },
    "invalid-input",
    "targets.mask",
    /4 cells/,
  ],
  [{ targets: { origin: [0, 0], spacing: [1, 1], size: [1e6, 1e6] } }, "too-large", "targets.size", /limit/],
  [{ model: { structures: [] } }, "invalid-model", "model", /no variance/],
  [
    { model: { structures: [{ type: "power", sill: 1, exponent: 1 }] }, mean: 0 },
    "invalid-model",
    "model",
    /simple kriging/,
  ],
  [{ mean: 1, drift: "linear" }, "invalid-input", "mean", /drift/],
  [{ mean: "trend" }, "invalid-input", "samples.covariates.trend", /missing/],
  [{ drift: "cubic" }, "invalid-input", "drift", /"quadratic"/],
  [{ samples: { ...samples, y: samples.x }, drift: "linear" }, "singular-system", "drift", /one line/],
  [{ drift: "quadratic" }, "singular-system", "drift", /6 terms.*5 samples/],
  [
    { samples: { ...samples, covariates: { c: [2, 2, 2, 2, 2] } }, externalDrift: ["c"] },
    "singular-system",
    "externalDrift",
    /constant/,
  ],
  [{ search: 16 }, "invalid-input", "search", /maxPoints/],
  [{ search: { maxPoints: 2.5 } }, "invalid-input", "search.maxPoints", /whole/],
  [{ search: { maxPoints: 2, minPoints: 3 } }, "invalid-input", "search.minPoints", /maxPoints/],
  [{ search: { followModel: true, azimuth: 10 } }, "invalid-input", "search.azimuth", /followModel/],
  [{ block: { size: [1, 1, 1] } }, "invalid-input", "block.size", /2 is needed/],
  [{ block: { size: 1, points: 1000 } }, "too-large", "block.points", /limit/],
  [{ onProgress: true }, "invalid-input", "onProgress", /function/],
  [{ ...geographic, samples: plus(1, 7436000, 1) }, "invalid-input", "samples.y", /latitude/],
  [{ ...geographic, block: { size: 1 } }, "invalid-input", "block", /Project/],
  [{ ...geographic, samples: { ...samples, z: samples.x } }, "invalid-input", "samples", /project/],
  [
    { ...geographic, model: { structures: [{ type: "spherical", sill: 1, range: [2, 1], dip: 5 }] } },
    "invalid-input",
    "model.structures[0].dip",
    /Leave it out/,
  ],
])("refusal %#: %j", (change, code, path, message) => {
  expectRefusal(() => krige({ ...base, ...change }), code, path, message);
  expect(krige(base).estimate.every(Number.isFinite)).toBe(true);
});

test("a global system past the limit is refused", () => {
  expectRefusal(
    () => krige({ ...base, samples: scatteredSamples(15_001, 2, 1), search: "all" }),
    "too-large",
    "search",
    /15,000/,
  );
});

test("inputs are not changed, and the returned model is a copy", () => {
  const typed = Object.fromEntries(
    Object.entries(plus(5, 4, 5)).map(([name, column]) => [name, Float64Array.from(column)]),
  );
  const job = { ...base, samples: typed };
  const before = structuredClone(job);
  krige(job).model.structures[0].sill = 99;
  expect(job).toEqual(before);
});

test("progress rises to the number of unmasked targets", () => {
  const calls = [];
  const mask = Array.from({ length: 10_000 }, (_, cell) => cell % 2);
  krige({
    ...base,
    targets: { origin: [0, 0], spacing: [0.1, 0.1], size: [100, 100], mask },
    onProgress: (...call) => calls.push(call),
  });
  expect(calls.length).toBeGreaterThan(1);
  expect(calls.at(-1)).toEqual([5000, 5000]);
  calls.slice(1).forEach(([done], i) => expect(done).toBeGreaterThan(calls[i][0]));
});
