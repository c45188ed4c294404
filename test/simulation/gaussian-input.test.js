import { describe, expect, it } from "vitest";
import { simulateGaussian, summarize } from "../../src/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";
import { byNode, gridOf, spherical, variance } from "./cases.js";

const model = spherical(0.1, 0.9, 8);
const samples = { x: [3, 10, 7, 6.3, 1], y: [5, 4, 2, 1.2, 0], value: [0.1, 7.3, 0.4, 2.9, 1] };
const base = { samples, model, targets: gridOf(12, 7), seed: 1 };
const run = (change) => simulateGaussian({ ...base, ...change });
const one = (change) => run(change).realizations[0];

describe("simulateGaussian", () => {
  it("draws a seed, and returns it so that the run can be repeated", () => {
    const { realizations, seed } = run({ seed: undefined });
    expect(run({ seed }).realizations).toEqual(realizations);
    expect(run({ seed: undefined }).realizations).not.toEqual(realizations);
  });

  it("hands realizations over in order and keeps none, also when the callback calls kriglet or throws", () => {
    const seen = [];
    const onRealization = (values, index) => seen.push([index, summarize({ realizations: [values] }).mean]);
    expect(run({ first: 3, realizations: 40, onRealization }).realizations).toEqual([]);
    const { realizations } = run({ first: 3, realizations: 40 });
    expect(seen).toEqual(realizations.map((values, i) => [3 + i, values]));
    expect(() => run({ onRealization: () => expect.fail("stop") })).toThrow("stop");
    expect(one({ first: 3 })).toEqual(realizations[0]);
  });

  it.each([1, 40])("reports progress that rises to its total once, for %d realizations", (realizations) => {
    const reports = [];
    run({ targets: gridOf(60, 50), realizations, onProgress: (done, total) => reports.push(done / total) });
    expect(reports.length).toBeGreaterThan(3);
    expect(reports.every((share, i) => share > (reports[i - 1] ?? 0))).toBe(true);
    expect(reports.at(-1)).toBe(1);
  });

  it("leaves its input as it was", () => {
    const given = { ...base, samples: { ...samples, value: Float64Array.from(samples.value) }, assignToNodes: true };
    const before = structuredClone(given);
    simulateGaussian(given);
    expect(given).toEqual(before);
  });

  it("scales a model of scores to a sill of 1, and warns if it was far from that", () => {
    const result = run({ model: spherical(100, 900, 8) });
    expectNear(result.realizations[0], one(), 1e-10);
    expect(warningCodes(result)).toEqual(["model-rescaled"]);
    expect(run({ model: spherical(0.1, 1, 8) }).warnings).toEqual([]);
  });

  it("stays within the samples' range, or else within the tails", () => {
    const ends = (tails) => {
      const values = run({ tails, realizations: 20 }).realizations.flatMap((items) => [...items]);
      return [Math.min(...values), Math.max(...values)];
    };
    expect(ends()).toEqual([0.1, 7.3]);
    const [least, most] = ends({ min: 0, max: 12, upper: { type: "hyperbolic" } });
    expect([least >= 0 && least < 0.1, most]).toEqual([true, 12]);
  });

  it("lets a node on a noisy sample vary by about its error, in the units of the values", () => {
    const dense = scatteredSamples(200, 2, 1);
    const noisy = { ...dense, value: dense.value.map((value) => 1000 * value), errorVariance: 100 ** 2 };
    const { realizations } = run({ samples: noisy, targets: { x: dense.x, y: dense.y }, realizations: 50 });
    const deviations = byNode(realizations).map((values) => Math.sqrt(variance(values)));
    expectNear([deviations.sort((a, b) => a - b)[100]], [100], 15);
  });

  it("gives NaN to masked cells silently, and to points with a missing coordinate with a warning", () => {
    const masked = run({ targets: { origin: [2, 5], spacing: [1, 1], size: [3, 1], mask: [1, 0, 1] } });
    expect([Array.from(masked.realizations[0], Number.isNaN), masked.warnings]).toEqual([[false, true, false], []]);
    const points = run({ targets: { x: [4, NaN, 4, 3, 3], y: [1, 1, 1, 5, 5] } });
    const [values] = points.realizations;
    expect([...values]).toEqual([values[0], NaN, values[0], 0.1, 0.1]);
    expect([Number.isFinite(values[0]), points.warnings]).toMatchObject([true, [{ code: "unestimated", count: 1 }]]);
  });

  it.each([
    ["no targets", { targets: { x: [], y: [] } }, []],
    ["no open cell", { targets: { ...gridOf(2, 1), mask: [0, 0] } }, [NaN, NaN]],
    ["one cell, on a sample", { targets: { ...gridOf(1, 1), origin: [3, 5] } }, [0.1]],
    ["one sample", { samples: { x: [1], y: [1], value: [5] }, model: undefined, targets: gridOf(2, 1) }, [5, 5]],
    ...["normal-score", "none"].map((transform) => [
      `constant samples (${transform})`,
      { samples: { ...samples, value: [7, 7, 7, 7, 7] }, model: undefined, transform, targets: gridOf(3, 1) },
      [7, 7, 7],
    ]),
  ])("copes with %s", (_, change, expected) => expect([...one(change)]).toEqual(expected));

  it.each([
    [1e-50, 1e-100],
    [1e50, 1e90],
  ])("ignores units: %d of length and %d of value", (length, unit) => {
    // prettier-ignore
    const times = (items, factor) => items.map((item) => item * factor);
    const scaled = {
      samples: { x: times(samples.x, length), y: times(samples.y, length), value: times(samples.value, unit) },
      targets: { ...base.targets, spacing: [length, length] },
      model: spherical(0.1 * unit * unit, 0.9 * unit * unit, 8 * length),
    };
    expectNear(times(one({ ...scaled, transform: "none" }), 1 / unit), one({ transform: "none" }), 1e-9);
  });

  it.each([
    { targets: { x: [1e60, -1e60, 2], y: [0, 1e60, 2] } },
    { targets: { ...gridOf(9, 9), spacing: [1e-60, 1e58] }, search: { radius: [1e60, 1e-60], azimuth: 30 } },
    { targets: { ...gridOf(9, 9), origin: [1e17, 0] } },
    { targets: { ...gridOf(9, 9), origin: [1e17, 0] }, search: { maxPerSector: 2 } },
    { search: { radius: 1e-60 }, method: "ordinary" },
    { model: { structures: [{ type: "spherical", sill: 1, range: [5, null] }] } },
    { model: { structures: [{ type: "hole", sill: 1, range: 1e9 }] }, transform: "none" },
    {
      targets: { ...base.targets, covariates: { a: Array.from({ length: 84 }, (_, i) => i) } },
      secondary: { covariate: "a", correlation: 1 },
    },
  ])("stays finite with %j", (change) => expect(one(change).every(Number.isFinite)).toBe(true));

  it.each([{ strata: 4 }, { mean: 0 }, { multigrid: 2 }, { assignToNodes: true }])(
    "takes %j where it changes nothing",
    (change) => {
      const targets = { x: [1.2, 5, 7], y: [1, 3, 2] };
      expect(one({ targets, ...change })).toEqual(one({ targets }));
    },
  );

  it("finds the points that share a location, however far from the first", () => {
    const [remote, near, twin, remoteTwin, other] = one({
      targets: { x: [1e50, 2.5, 2.5, 1e50, -1e50], y: [0, 3.3, 3.3, 0, 0] },
      transform: "none",
    });
    expect([twin, remoteTwin]).toEqual([near, remote]);
    expect(new Set([remote, near, other]).size).toBe(3);
  });

  it("warns of too few midpoints", () => {
    expect(warningCodes(run({ sampling: "midpoint", realizations: 20 }))).toEqual(["few-strata"]);
    expect(run({ sampling: "midpoint", realizations: 60 }).warnings).toEqual([]);
  });

  it.each([
    [{ sampling: "latin-hypercube", realizations: 10, strata: 4 }, "invalid-input", "strata", /multiple/],
    [{ strata: 0 }, "invalid-input", "strata"],
    [{ realizations: 0 }, "invalid-input", "realizations"],
    [{ first: -1 }, "invalid-input", "first"],
    [{ seed: NaN }, "invalid-input", "seed"],
    [{ realisations: 2 }, "invalid-input", "realisations", /"realizations"/],
    [{ samples: { ...samples, value: [1, 2, 3, 4, Infinity] } }, "invalid-input", "samples.value[4]"],
    [{ tails: { max: 5 } }, "invalid-input", "tails.max", /inside the range/],
    [{ tails: { max: 50 }, transform: "none" }, "invalid-input", "tails"],
    [{ mean: 2, drift: "linear" }, "invalid-input", "mean", /no drift/],
    [{ samples: undefined, drift: "linear" }, "invalid-input", "drift", /needs samples/],
    [{ anamorphosis: "lognormal", transform: "none" }, "invalid-input", "anamorphosis"],
    [{ anamorphosis: "log" }, "invalid-input", "anamorphosis", /"lognormal"/],
    [{ samples: undefined, transform: "normal-score" }, "invalid-input", "transform"],
    [{ samples: undefined, model: undefined }, "invalid-input", "model"],
    [{ model: { structures: [{ type: "power", sill: 1, exponent: 1 }] } }, "invalid-model", "model", /no sill/],
    [{ model: { structures: [] } }, "invalid-model", "model", /no variance/],
    [{ search: { maxNodes: 0 } }, "invalid-input", "search.maxNodes"],
    [{ search: null }, "invalid-input", "search"],
    [{ secondary: { covariate: "a", correlation: 1.2 } }, "invalid-input", "secondary.correlation"],
    [{ secondary: { covariate: "a", correlation: 0.5 } }, "invalid-input", "targets.covariates.a"],
    [{ secondary: { correlation: 0.5, samples: [samples] } }, "invalid-input", "secondary"],
    [{ secondary: { samples } }, "invalid-input", "secondary.samples"],
    [{ secondary: { samples: [{ x: [1], value: [1] }] } }, "invalid-input", "secondary.samples[0]", /1D/],
    [{ targets: gridOf(1000, 1000), realizations: 1000 }, "too-large", "realizations", /onRealization/],
    [{ targets: gridOf(20_000, 20_000) }, "too-large", "targets"],
    [{ targets: gridOf(100, 100), search: "all" }, "too-large", "search", /maxNodes/],
  ])("refuses %j", (change, code, path, message) => expectRefusal(() => run(change), code, path, message));
});
