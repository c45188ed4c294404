import fc from "fast-check";
import { expect, test } from "vitest";
import { capping, composite, desurvey } from "../../src/index.js";
import { expectNear, expectRefusal, forAll } from "../support/assertions.js";
import { between, randomNumbers, seeds } from "../support/generators.js";

/** Rows of from, to, grade, and perhaps a domain and a hole. */
const intervalsOf = (...rows) => ({
  hole: rows.map((row) => row[4] ?? "A"),
  from: rows.map((row) => row[0]),
  to: rows.map((row) => row[1]),
  values: { cu: rows.map((row) => row[2]) },
  ...(rows[0].length > 3 && { domain: rows.map((row) => row[3]) }),
});

/** Three interleaved holes with gaps, two domains, and two variables that are missing in different places. */
function randomIntervals(seed) {
  const [random, ends] = [randomNumbers(seed), [0, 3, 10]];
  const rows = Array.from({ length: 40 }, (_, i) => {
    const hole = Math.floor(3 * random());
    const from = ends[hole] + (random() < 0.2 ? 5 * random() : 0);
    ends[hole] = from + Math.ceil(30 * random()) / 10;
    return [from, ends[hole], i && random() < 0.2 ? null : 5 * random(), i % 14 < 7 ? "oxide" : "fresh", hole];
  });
  const intervals = intervalsOf(...rows);
  intervals.values.au = rows.map(() => (random() < 0.5 ? NaN : random()));
  return intervals;
}

/** The metal of a variable by hole and domain. */
function metalOf({ hole, domain, from, to, values, sampledLengthOf }, name) {
  const metal = Array(6).fill(0);
  hole.forEach((code, i) => {
    const length = sampledLengthOf?.[name][i] ?? to[i] - from[i];
    metal[2 * code + (domain[i] === "oxide")] += (values[name][i] || 0) * length;
  });
  return metal;
}

test("compositing conserves the metal of each variable in each hole and domain, and so does compositing again", () => {
  forAll(fc.tuple(seeds, between(0.3, 12), fc.constantFrom("keep", "merge", "spread")), ([seed, length, remnants]) => {
    const intervals = randomIntervals(seed);
    const result = composite({ intervals, length, remnants });
    const again = composite({ intervals: result, length: 2.5 * length });
    for (const name of ["cu", "au"])
      for (const made of [result, again]) expectNear(metalOf(made, name), metalOf(intervals, name), 1e-10);
    result.from.forEach((from, i) => {
      expect(result.to[i] - from).toBeLessThan((remnants === "keep" ? 1.001 : 1.5) * length);
      expect(result.sampledLength[i]).toBeLessThan(result.to[i] - from + 1e-3);
    });
  });
});

test("core with no assay is no zero, and each variable has its own sampled length", () => {
  const intervals = intervalsOf([0, 1, 1], [1, 3, 4], [3.5, 4, 10], [4, 6, null], [6, 8, null]);
  intervals.values.au = [2, null, null, null, 0];
  const { from, depth, values, sampledLength, sampledLengthOf, warnings } = composite({ intervals, length: 2 });
  expectNear([...from, ...depth], [0, 2, 6, 1, 3, 7], 0);
  expectNear([...values.cu, ...values.au], [2.5, 6, NaN, 2, NaN, 0], 1e-15);
  expectNear([...sampledLength, ...sampledLengthOf.cu, ...sampledLengthOf.au], [2, 1.5, 2, 2, 1.5, 0, 1, 0, 2], 0);
  expect(warnings).toEqual([]);
});

test.each([
  [{}, [2, 4, 4.5, 6.5, 7.5], 0],
  [{ remnants: "merge" }, [2, 4.5, 6.5, 7.5], 0],
  [{ remnants: "spread" }, [2.25, 4.5, 6, 7.5], 0],
  [{ minSampled: 0.5 }, [2, 4, 6.5, 7.5], 0.5],
])("with %j, composites start afresh at a domain's border and end at %j", (options, ends, droppedLength) => {
  const result = composite({ intervals: intervalsOf([0, 4.5, 0.3, 1], [4.5, 7.5, 0.7, 2]), length: 2, ...options });
  expect(result).toMatchObject({ to: Float64Array.from(ends), droppedLength });
  expect(result.domain).toEqual(ends.map((end) => (end > 4.5 ? 2 : 1)));
  expect([...result.values.cu]).toEqual(ends.map((end) => (end > 4.5 ? 0.7 : 0.3)));
});

test("composites start where assays resume, whether or not the core between is listed", () => {
  const rows = [
    [0, 7, null],
    [7, 9, 1],
    [9, 12, null],
    [12, 13, 2],
    [13, 20, null],
  ];
  for (const listed of [rows, rows.filter(([, , grade]) => grade)]) {
    const { from, to } = composite({ intervals: intervalsOf(...listed), length: 2 });
    expect([...from, ...to]).toEqual([7, 12, 9, 13]);
  }
});

test("rounding in depths makes no overlap, no sliver and no shortfall", () => {
  const [a, b, c] = [2500.1, 2500.4, 2500.7];
  const intervals = intervalsOf([a, Math.fround(b) + 2e-4, 1], [b, c, null], [c, c, 9], [c, Math.fround(2501), 3]);
  expect([...composite({ intervals, length: 0.3, minSampled: 1 }).values.cu]).toEqual([1, 3]);
  expect(composite({ intervals, length: 0.3 }).from).toHaveLength(2);
});

test("an overlap within the tolerance goes to the interval above", () => {
  const result = composite({ intervals: intervalsOf([0, 1.01, 1], [1, 2, 3]), length: 2, tolerance: 0.01 });
  expect(result.values.cu[0]).toBeCloseTo((1.01 + 0.99 * 3) / 2, 14);
});

test("desurvey takes composites as they are", () => {
  const at = composite({ intervals: intervalsOf([0, 4, 1, null, 12]), length: 2 });
  expect(at).toMatchObject({ hole: [12, 12], domain: [null, null] });
  expect([...desurvey({ collars: { hole: ["12"], x: [0], y: [0], z: [9] }, at }).z]).toEqual([8, 6]);
});

test("a code for no assay is pointed out, but not among other negative values", () => {
  const warningsFor = (first) => composite({ intervals: intervalsOf([0, 1, first], [1, 2, -99]), length: 2 }).warnings;
  expect(warningsFor(1)).toMatchObject([{ code: "suspect-value", path: "intervals", indices: [1] }]);
  expect(warningsFor(-80)).toEqual([]);
});

test.each([
  [[1.5, 3, 1], "intervals.from[2]", /overlaps.*hole "A" has both 1 to 2 and 1.5 to 3/],
  [[1, 2, 1], "intervals.from[2]", /overlaps/],
  [[0, 1, 1], "intervals.from[2]", /out of order: hole "A" has the interval 0 to 1 after 1 to 2/],
  [[4, 3, 1], "intervals.to[2]", /hole "A" runs upwards/],
  [[2, null, 1], "intervals.to[2]", /hole "A" no "to"/],
  [[-2, -1, 1], "intervals.from[2]", /above the collar/],
])("the interval %j is refused, with its hole and its row", (row, path, message) => {
  const call = () => composite({ intervals: intervalsOf([1, 2, 1], [0, 9, 1, 0, "B"], row), length: 2 });
  expectRefusal(call, "invalid-input", path, message);
  expect(call).toThrow(expect.objectContaining({ indices: [2] }));
});

test("a misspelt domain, a table with no assay and a tiny length are refused", () => {
  const intervals = intervalsOf([0, 2, 1]);
  const call = (options) => () => composite({ intervals, length: 1, ...options });
  expectRefusal(call({ intervals: { ...intervals, domains: [1] } }), "invalid-input", "intervals.domains");
  expectRefusal(call({ intervals: intervalsOf([0, 2, null]) }), "too-few-samples", "intervals");
  expectRefusal(call({ length: 1e-9 }), "too-large", "length");
});

test("capping counts what lies above each cap, and weighs the metal", () => {
  const result = capping({ value: [1, 3, 10, NaN], weight: [2, 1, 1, 1], caps: [3, 10] });
  expectNear([...result.samplesCut, ...result.probability], [1, 0, 0.75, 1], 0);
  expectNear([...result.metalLost, ...result.mean], [7 / 15, 0, 2, 3.75], 1e-15);
  expectNear(result.coefficientOfVariation, [0.5, Math.sqrt(111 / 4 - 3.75 ** 2) / 3.75], 1e-15);
  expect(result.uncapped).toEqual({
    count: 3,
    max: 10,
    mean: 3.75,
    coefficientOfVariation: result.coefficientOfVariation[1],
  });
});

test("the caps are upper percentiles unless given", () => {
  const value = Array.from({ length: 1000 }, (_, i) => 1000 - i);
  expect([...capping({ value }).samplesCut]).toEqual([100, 50, 25, 10, 5, 1]);
});
