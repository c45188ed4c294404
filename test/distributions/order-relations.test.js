import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { histogramOf } from "../../src/transforms/histogram.js";
import { correctInPlace, correctionReport } from "../../src/distributions/order-relations.js";
import {
  defaultThresholds,
  globalCdfAt,
  globalDistributionOf,
  warnOfSparseClasses,
} from "../../src/transforms/thresholds.js";
import { expectNear, expectRefusal, forAll } from "../support/assertions.js";
import { between, seeds } from "../support/generators.js";
import { firsts, grades } from "./cases.js";

function correct(raw, method, proportions) {
  const maps = raw.map((value) => Float64Array.of(value));
  const report = correctionReport(correctInPlace(maps, method, proportions));
  const cdf = firsts(maps);
  return { cdf, report, squares: cdf.reduce((sum, value, k) => sum + (value - raw[k]) ** 2, 0) };
}

const raws = fc.array(between(-0.3, 1.3), { minLength: 1, maxLength: 12 });

describe("order relations", () => {
  test.each([
    ["sequential", [0, 0.5, 0.5, 0.5, 1, 1], [5, 0.16, 0.25, 0.155]],
    ["average", [0, 0.375, 0.375, 0.375, 0.9, 0.9], [6, 0.1125, 0.2, 0.089375]],
    ["least-squares", [0, 0.35, 0.35, 0.35, 0.95, 0.95], [6, 0.65 / 6, 0.15, 0.0825]],
  ])("%s gives the worked example", (method, expected, totals) => {
    const { cdf, report, squares } = correct([-0.05, 0.5, 0.3, 0.25, 1.1, 0.8], method);
    expectNear(cdf, expected, 1e-15);
    expectNear([report.count, report.mean, report.max, squares], totals, 1e-15);
    expect(report.each[0]).toEqual({ count: 1, share: 1, mean: 0.05, max: 0.05 });
  });

  test.each(["average", "sequential", "least-squares"])("%s gives a valid cdf, and leaves one alone", (method) => {
    forAll(raws, (raw) => {
      const { cdf } = correct(raw, method);
      expect([0, ...cdf, 1]).toEqual([0, ...cdf, 1].sort((a, b) => a - b));
      expect(correct(cdf, method)).toMatchObject({ cdf, report: { count: 0, locations: 0, mean: 0 } });
    });
  });

  test("the average lies below the sequential correction, and least squares changes least", () => {
    forAll(raws, (raw) => {
      const [average, sequential, least] = ["average", "sequential", "least-squares"].map((m) => correct(raw, m));
      const downwards = raw.map((_, k) => Math.max(0, Math.min(1, ...raw.slice(k))));
      expect(average.cdf.every((value, k) => downwards[k] <= value && value <= sequential.cdf[k])).toBe(true);
      expect(least.squares).toBeLessThanOrEqual(Math.min(average.squares, sequential.squares) + 1e-15);
    });
  });

  test("categories are clipped and scaled, or replaced by the global proportions", () => {
    expectNear(correct([-0.2, 1.3, 0.25], "categories").cdf, [0, 0.8, 0.2], 1e-15);
    const nothing = correct([-0.2, 0], "categories", Float64Array.of(0.3, 0.7));
    expect(nothing).toMatchObject({ cdf: [0.3, 0.7], report: { replaced: 1 } });
  });

  test("unestimated targets stay so, and stay out of the report", () => {
    const maps = [Float64Array.of(0.2, NaN, 0.6), Float64Array.of(0.5, 0.1, 0.4)];
    expect(correctionReport(correctInPlace(maps, "average"))).toMatchObject({ count: 2, share: 0.5, locations: 0.5 });
    expectNear(maps[1], [0.5, NaN, 0.5], 0);
  });
});

describe("thresholds", () => {
  const upTo = (count) => histogramOf({ value: Float64Array.from({ length: count }, (_, i) => i + 1) });

  test("the default is the deciles, or the finest split that leaves 10 samples a class", () => {
    expect([...defaultThresholds(upTo(100))]).toEqual([10, 20, 30, 40, 50, 60, 70, 80, 90]);
    expect([...defaultThresholds(upTo(39))]).toEqual([13, 26]);
    expectRefusal(() => defaultThresholds(upTo(19)), "too-few-samples", "thresholds");
    forAll(
      seeds,
      (seed) => {
        const { value, weight } = grades(seed, 150);
        const histogram = histogramOf({ value: Float64Array.from(value), weight: Float64Array.from(weight) });
        const ends = [-Infinity, ...defaultThresholds(histogram), Infinity];
        const counts = ends.slice(1).map((end, k) => value.filter((v) => v > ends[k] && v <= end).length);
        expect(Math.min(...counts)).toBeGreaterThanOrEqual(10);
      },
      30,
    );
  });

  test("a value on a threshold is counted below it, and thin classes are named", () => {
    const thresholds = Float64Array.of(0, 20, 35);
    expectNear(globalCdfAt(globalDistributionOf(upTo(40)), thresholds), [0, 0.5, 0.875], 1e-15);
    const warnings = [];
    warnOfSparseClasses(upTo(40), thresholds, warnings);
    const message = expect.stringContaining("0 samples up to 0; 5 samples above 35");
    expect(warnings).toMatchObject([{ code: "sparse-class", count: 2, message }]);
  });
});
