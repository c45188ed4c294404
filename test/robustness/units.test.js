// Distances and values in extreme units change a result by those units alone.
import { describe, expect, test } from "vitest";
import { leavesOf } from "./explained.js";
import { methodCalls, perform } from "./usual-calls.js";

const usual = methodCalls();

/** As powers of two, which scale a number without rounding it: about 1e±50 for distances and 1e±95 for values. */
const UNITS = [
  [166, 316],
  [166, -316],
  [-166, 316],
  [-166, -316],
];

/** Whether some numbers are others in a unit of distance to a power from −2 to 1, or 3, times one of values to 0, 1 or 2. */
function isScaled(scaled, plain, length, amount) {
  const largest = Math.max(0, ...Array.from(plain, Math.abs).filter(Number.isFinite));
  const isNear = (number, i) => Object.is(number, plain[i]) || Math.abs(number - plain[i]) <= 1e-6 * largest + 1e-12;
  const factors = [-2, -1, 0, 1, 3].flatMap((a) => [0, 1, 2].map((b) => 2 ** (a * length + b * amount)));
  return factors.some((factor) => Array.from(scaled, (number) => number / factor).every(isNear));
}

/** Whose items have different units, or units beyond the range of a double. */
const MIXED = {
  multiGaussianKrige: /lognormal\.mu$/,
  testTrend: /^coefficients/,
  fitVariogram: /^error/,
  fitModel: /^(coefficients|logLikelihood)/,
};

function numbersOf(name, options) {
  const { warnings = [], ...result } = { ...perform(name, options) };
  const leaves = leavesOf(result).filter(({ numbers, path }) => numbers && !MIXED[name]?.test(path));
  return { leaves, codes: warnings.map(({ code }) => code) };
}

describe.each(UNITS)("with distances times 2^%i and values times 2^%i", (length, amount) => {
  const extreme = methodCalls(2 ** length, 2 ** amount);

  // The cells of `decluster` start 0.01 before the samples in any units, as in GSLIB. Units shift a log-likelihood.
  test.each(Object.keys(usual).filter((name) => !["init", "decluster", "logLikelihood"].includes(name)))(
    "%s",
    (name) => {
      usual[name].forEach((options, form) => {
        const [plain, scaled] = [options, extreme[name][form]].map((own) => numbersOf(name, own));
        expect(scaled.codes, `form ${form}`).toEqual(plain.codes);
        expect(scaled.leaves.map(({ path }) => path)).toEqual(plain.leaves.map(({ path }) => path));
        const wrong = scaled.leaves.filter(
          ({ numbers }, i) => !isScaled(numbers, plain.leaves[i].numbers, length, amount),
        );
        expect(
          wrong.map(({ path }) => path),
          `form ${form}`,
        ).toEqual([]);
      });
    },
  );
});

test.each(UNITS)("the coefficients of a trend have their own units, 2^%i and 2^%i", (length, amount) => {
  const [plain, scaled] = [usual, methodCalls(2 ** length, 2 ** amount)].map((calls) =>
    perform("testTrend", calls.testTrend[0]),
  );
  plain.terms.forEach((term, i) => {
    const unit = term === "depth" ? 1 : 2 ** (amount - length * term.replace(/[^xy]/g, "").length);
    expect(scaled.coefficients[i] / unit / plain.coefficients[i], term).toBeCloseTo(1, 9);
  });
});
