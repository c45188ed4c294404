import { describe, expect, test } from "vitest";
import { backTransform, decluster, normalScore } from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { scatteredSamples, seeds } from "../support/generators.js";
import { grades } from "./cases.js";

describe("decluster", () => {
  test("a sample weighs one over its cell's count", () => {
    const samples = { x: [0, 1, 2, 15, 27], y: [0, 1, 2, 3, 4], value: [9, 9, 9, 3, 0] };
    const { weight, mean } = decluster({ samples, cellSize: 10, offsets: 1 });
    expectNear(weight, [5 / 9, 5 / 9, 5 / 9, 5 / 3, 5 / 3], 1e-15);
    expect(mean).toBeCloseTo(4, 14);
  });

  test.each([1, 2, 3])("weights in %iD are positive, of mean 1, and ignore order and origin", (dimensions) => {
    forAll(
      seeds,
      (seed) => {
        const samples = { ...scatteredSamples(50, dimensions, seed), covariates: undefined };
        const { weight } = decluster({ samples, cellSize: 23 });
        expect(Math.min(...weight)).toBeGreaterThan(0);
        expect(weight.reduce((a, b) => a + b)).toBeCloseTo(50, 10);
        const moved = Object.entries(samples).map(([name, column]) => [name, column?.map((v) => v + 4096).reverse()]);
        expectNear(decluster({ samples: Object.fromEntries(moved), cellSize: 23 }).weight.reverse(), weight, 1e-12);
        expectNear(decluster({ samples, cellSize: 1e-9 }).weight, Array(50).fill(1), 1e-12);
      },
      20,
    );
  });

  test("the search keeps the extreme mean, or equal weights if nothing beats them", () => {
    const x = [0, 10, 20, 30, 40, 20.5, 21, 21.5];
    const samples = { x, value: [1, 1, 9, 1, 1, 9, 9, 9] };
    const low = decluster({ samples });
    expect(low.mean).toBe(Math.min(...low.curve.mean));
    expect(decluster({ samples, cellSize: low.cellSize }).weight).toEqual(low.weight);
    expect(decluster({ samples, cellSize: 0 })).toMatchObject({ weight: new Float64Array(8).fill(1), mean: 5 });
    expect(decluster({ samples, prefer: "high", candidates: [5, [10]] })).toMatchObject({ cellSize: 0, mean: 5 });
  });

  test("skipped samples get NaN, and one sample gets 1", () => {
    const result = decluster({ samples: { x: [1, 2], value: [null, 4], weight: [1, NaN] } });
    expect([...result.weight]).toEqual([NaN, 1]);
    expect(warningCodes(result)).toEqual(["missing-values"]);
    expectRefusal(() => decluster({ samples: { x: [1], value: [1] }, cellSize: -1 }), "invalid-input", "cellSize");
  });
});

describe("normalScore", () => {
  test("scores are the quantiles at the middle of each value's weight", () => {
    const expected = [1.15034938, -1.15034938, 0];
    expectNear(normalScore({ value: [5, 1, 2], weight: [1, 1, 2] }).score, expected, 1e-8);
    expectNear(normalScore({ value: [5, 1, 2, 2] }).score, [...expected, 0], 1e-8);
  });

  test("scores keep order and ties, and ignore the input's order and the weights' scale", () => {
    forAll(
      seeds,
      (seed) => {
        const { value, weight } = grades(seed);
        const { score } = normalScore({ value, weight });
        value.slice(1).forEach((v, i) => expect(Math.sign(score[i + 1] - score[i])).toBe(Math.sign(v - value[i])));
        const turned = normalScore({ value: value.toReversed(), weight: weight.toReversed().map((w) => 1e-200 * w) });
        expectNear(turned.score.reverse(), score, 1e-12);
      },
      20,
    );
  });

  test("random ties get distinct scores that the seed decides", () => {
    const options = { value: [0, 0, 0, 0, 0, 0, 1, 2], ties: "random" };
    const result = normalScore(options);
    expect(new Set(result.score).size).toBe(8);
    expect(normalScore({ ...options, seed: result.seed })).toEqual(result);
    expect(normalScore({ ...options, seed: 1 }).score).not.toEqual(normalScore({ ...options, seed: 2 }).score);
    expect(result.warnings).toMatchObject([{ code: "tied-values", count: 6 }]);
  });

  test("a value that a few rounded samples repeat by chance is no spike", () => {
    const codesOf = (count, tied) =>
      normalScore({ value: Array.from({ length: count }, (_, i) => Math.max(i, tied - 1)) }).warnings.map(
        ({ code }) => code,
      );
    expect([codesOf(80, 10), codesOf(800, 100)]).toEqual([[], ["tied-values"]]);
  });

  test("values of no weight are interpolated, missing ones are NaN, and tiny weights stay finite", () => {
    const { score, table } = normalScore({ value: [1, 2, 3, 9, null], weight: [1, 0, 1, 0, 1] });
    expectNear(score, [-0.67448975, 0, 0.67448975, 0.67448975, NaN], 1e-8);
    expect([...table.value]).toEqual([1, 3]);
    expect(normalScore({ value: [1, 2, 3], weight: [1e-320, 1, 1e-30] }).score.every(Number.isFinite)).toBe(true);
  });

  test("unusable values are refused", () => {
    expectRefusal(() => normalScore({ value: [] }), "too-few-samples", "value");
    expectRefusal(() => normalScore({ value: [3, 3] }), "too-few-samples", "value");
    expectRefusal(() => normalScore({ value: [1, 2], weight: [0, 0] }), "invalid-input", "weight");
    expectRefusal(() => normalScore({ value: [1, 2], weight: [1, -1] }), "invalid-input", "weight[1]");
  });
});

describe("backTransform", () => {
  const shapes = [{ type: "linear" }, { type: "power", exponent: 2.5 }, { type: "lognormal" }, { type: "global" }];
  const everyTail = [
    ...shapes.map((shape) => ({ min: 0.2, max: 400, lower: shape, upper: shape })),
    { min: 0.2, max: 400, upper: { type: "hyperbolic" } },
  ];

  test.each(everyTail)("under $upper.type tails it is monotone, exact, continuous and bounded", (tails) => {
    forAll(
      seeds,
      (seed) => {
        const data = grades(seed);
        const { score, table } = normalScore({ ...data, ties: seed % 2 ? "random" : "shared", seed });
        const back = (scores) => backTransform({ score: scores, table, tails }).value;
        expect([...back(score)]).toEqual(data.value);
        const sweep = back([-1e9, ...Array.from({ length: 2000 }, (_, i) => i / 100 - 10), 1e9]);
        expectNear(sweep, sweep.toSorted(), 0);
        expect([sweep[0], sweep.at(-1)]).toEqual([0.2, 400]);
        const ends = back([table.score[0] - 1e-14, table.score.at(-1) + 1e-14]);
        expectNear(ends, [table.value[0], table.value.at(-1)], 0.01);
      },
      10,
    );
  });

  test("tails follow their formulas", () => {
    const { table } = normalScore({ value: [2, 8] });
    const eighth = 1.1503493803760079;
    const back = (tails) => backTransform({ score: [-eighth, 0, eighth, null], table, tails }).value;
    const power = { type: "power", exponent: 0.5 };
    expectNear(back(), [2, 5, 8, NaN], 0);
    expectNear(back({ min: 0, max: 12 }), [1, 5, 10, NaN], 1e-13);
    expectNear(back({ min: 0, max: 12, lower: power, upper: power }), [0.5, 5, 9, NaN], 1e-13);
    expectNear(back({ upper: { type: "hyperbolic", exponent: 2 } }), [2, 5, 8 * Math.SQRT2, NaN], 1e-13);
    const factor = 2 ** (eighth / table.score[1]);
    const lognormal = { type: "lognormal" };
    expectNear(back({ lower: lognormal, upper: lognormal }), [4 / factor, 5, 4 * factor, NaN], 1e-13);
  });

  test.each([{ type: "power" }, { type: "linear", exponent: 1 }])("%j is the linear tail", (upper) => {
    const options = { score: [1.5], table: normalScore({ value: [2, 8] }).table };
    expectNear(
      backTransform({ ...options, tails: { max: 20, upper } }).value,
      backTransform({ ...options, tails: { max: 20 } }).value,
      1e-13,
    );
  });

  test("bad tails and tables are refused by name", () => {
    const { table } = normalScore({ value: [2, 8] });
    const refused = (change, path) =>
      expectRefusal(() => backTransform({ score: [0], table, ...change }), "invalid-input", path);
    refused({ tails: { min: 3 } }, "tails.min");
    refused({ tails: { max: 7 } }, "tails.max");
    refused({ tails: { max: Infinity } }, "tails.max");
    refused({ tails: { lower: { type: "hyperbolic" } } }, "tails.lower.type");
    refused({ tails: { upper: { type: "hyperbolic", exponent: 0.5 } } }, "tails.upper.exponent");
    refused({ tails: { upper: { type: "linear", exponent: 2 } } }, "tails.upper.exponent");
    refused({ table: { value: [2, 1], score: [0, 1] } }, "table.value[1]");
  });
});
