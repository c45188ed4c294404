import { describe, expect, test } from "vitest";
import { checkAnamorphosis } from "../../src/transforms/anamorphosis.js";
import { hermiteSeries } from "../../src/transforms/hermite.js";
import { scoresOf } from "../../src/transforms/score-transform.js";
import { anamorphosis } from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { seeds } from "../support/generators.js";
import { grades } from "./cases.js";

const polynomial = (k, scores) => hermiteSeries(new Float64Array(k + 1).fill(1, k), Float64Array.from(scores));
const lognormal = { mu: 0.5, sigma: 0.8 };

describe("anamorphosis", () => {
  test("the polynomials are orthonormal, with positive leading terms", () => {
    const scores = Array.from({ length: 641 }, (_, i) => i / 20 - 16);
    const weight = scores.map((y) => Math.exp((-y * y) / 2) / Math.sqrt(2 * Math.PI) / 20);
    const all = Array.from({ length: 31 }, (_, k) => polynomial(k, scores));
    for (const [k, first] of all.entries()) {
      const products = all.map((second) => weight.reduce((sum, w, i) => sum + w * first[i] * second[i], 0));
      expectNear(
        products,
        all.map((_, l) => Number(k === l)),
        1e-12,
      );
    }
    expectNear([...polynomial(2, [3]), ...polynomial(3, [3])], [8 / Math.SQRT2, 18 / Math.sqrt(6)], 1e-14);
  });

  test("it gives the worked step cdf", () => {
    const { coefficients, table } = anamorphosis({ value: [1, 2, 5], weight: [1, 2, 1], terms: 3 });
    expectNear(coefficients, [2.5, 1.27110629, 0.30311835, -0.282848191], 1e-8);
    expectNear(table.score, [-1.15034938, 0, 1.15034938], 1e-8);
  });

  test("the mean is the weighted one, and the variance rises with the terms towards that of the values", () => {
    forAll(
      seeds,
      (seed) => {
        const { value, weight } = grades(seed);
        const weighted = (term) =>
          value.reduce((sum, v, i) => sum + weight[i] * term(v), 0) / weight.reduce((a, b) => a + b);
        const mean = weighted((v) => v);
        const whole = weighted((v) => (v - mean) ** 2);
        const fits = [1, 5, 30, 100].map((terms) => anamorphosis({ value, weight, terms }));
        const variances = [0, ...fits.map(({ variance }) => variance), whole];
        expect(variances).toEqual(variances.toSorted((a, b) => a - b));
        expectNear([fits[2].mean, fits[2].captured], [mean, fits[2].variance / whole], 1e-12);
        expect(fits[2].coefficients[1]).toBeGreaterThan(0);
      },
      15,
    );
  });

  test("the lognormal is in closed form, and auto takes the fewest terms that capture 99%", () => {
    const result = anamorphosis({ lognormal });
    expectNear(
      [...result.coefficients.slice(0, 3), result.variance],
      [2.27049984, 1.81639987, 1.02751093, 4.6215109],
      1e-8,
    );
    expect(result).toMatchObject({ lognormal, monotonic: { score: [-5, 5] }, warnings: [] });
    expectNear(result.monotonic.value, [Math.exp(-3.5), Math.exp(4.5)], 1e-9);
    expectNear(scoresOf(result, Float64Array.of(Math.exp(1.3))), [1], 1e-15);
    expect(anamorphosis({ lognormal, terms: "auto" }).coefficients).toHaveLength(4);
    // With two terms the slope is m·σ·(1 + σ·y).
    expect(anamorphosis({ lognormal: { mu: 0, sigma: 0.7 }, terms: 2 }).monotonic.score).toEqual([-1.42, 5]);
  });

  test("a result is accepted as a copy", () => {
    for (const result of [anamorphosis({ lognormal }), anamorphosis(grades(1))]) {
      expect(result).toMatchObject(checkAnamorphosis(structuredClone(result), "anamorphosis"));
      const broken = () => checkAnamorphosis({ ...result, coefficients: [1] }, "anamorphosis");
      expectRefusal(broken, "invalid-input", "anamorphosis.coefficients");
    }
  });

  test("spikes, too few terms and unusable values are named", () => {
    const spiked = anamorphosis({ value: [0, 0, 0, 0, 0, 0, 0, 0, 0, 1], terms: 3 });
    expect(warningCodes(spiked)).toEqual(["tied-values", "few-terms"]);
    const falling = anamorphosis({ lognormal: { mu: 0, sigma: 2 }, terms: 3 });
    expect([falling.monotonic, ...warningCodes(falling)]).toEqual([null, "few-terms", "not-monotonic"]);
    expectRefusal(() => anamorphosis({ value: [2, 2] }), "too-few-samples", "value");
    expectRefusal(() => anamorphosis({ value: [0, 2], lognormal }), "invalid-input", "value", /above zero/);
    expectRefusal(() => anamorphosis({ lognormal: { mu: 0, sigma: 0 } }), "invalid-input", "lognormal.sigma");
    expectRefusal(() => anamorphosis({ lognormal, terms: 101 }), "too-large", "terms");
  });
});
