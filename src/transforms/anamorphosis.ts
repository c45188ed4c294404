// The Gaussian anamorphosis: values as a function of normal scores, expanded in Hermite polynomials.
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { varianceOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MIN_SILL } from "../checks/limits.js";
import { checkChoice, checkOptions, checkRecord, optionalNumber } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { hermiteOfHistogram, hermiteVariance, monotonicRange } from "./hermite.js";
import { histogramOf, readWeightedValues } from "./histogram.js";
import type { WeightedValues } from "./histogram.js";
import { quantilesThrough, requireSpread, warnOfSpike } from "./normal-score.js";
import { checkLognormal, fitLognormal, readScoreTransform, requireLognormalValues } from "./score-transform.js";
import type { Lognormal, ScoreTransform } from "./score-transform.js";

export interface AnamorphosisOptions {
  value?: Numbers;
  /** Declustering weights, on any scale. */
  weight?: Numbers;
  /** In place of `value`. */
  lognormal?: Lognormal;
  /** From 1 to 100; 30 unless given. `"auto"` takes the fewest, up to 30, that capture 99% of the variance. */
  terms?: number | "auto";
}

/** What predictors need of an anamorphosis. */
export type CheckedAnamorphosis = ScoreTransform & {
  /** f₀ to f_terms, of the orthonormal polynomials with positive leading terms. */
  coefficients: Float64Array;
  /** f₀. */
  mean: number;
  /** The sum of the other coefficients' squares. */
  variance: number;
};

/** A result of `anamorphosis`, or `"lognormal"` for the one that fits the samples. */
export type AnamorphosisOption = CheckedAnamorphosis | "lognormal";

export type Anamorphosis = CheckedAnamorphosis & {
  /** `variance` as a share of the variance of the values, or of the lognormal. */
  captured: number;
  /** The scores between which the series rises, and its values there; `null` if it does not rise at the median. */
  monotonic: { score: [number, number]; value: [number, number] } | null;
  warnings: Warning[];
};

type Terms = number | "auto";
type Expansion = ScoreTransform & { coefficients: Float64Array };

const DEFAULT_TERMS = 30;
const MAX_TERMS = 100;

/** The share of the variance `whole` that a series has. Warns if it is too little. */
function capturedShare(coefficients: Float64Array, whole: number, warnings: Warning[]): number {
  const captured = Math.min(hermiteVariance(coefficients) / whole, 1);
  if (captured < 0.95) {
    const terms = counted(coefficients.length - 1, "term");
    const cause = `With ${terms} the anamorphosis captures only ${Math.floor(100 * captured)}% of the variance.`;
    const cures = [cureBy("terms", "Use more terms."), "Use indicator kriging if the values have spikes or gaps."];
    warnings.push(warningOf("few-terms", cause, cures));
  }
  return captured;
}

/** Cuts a series to its terms, and reports on it. `whole` is the variance that all terms would have. */
function truncate(
  expand: (terms: number) => Expansion,
  whole: number,
  terms: Terms,
  warnings: Warning[],
): Anamorphosis {
  const expansion = expand(terms === "auto" ? DEFAULT_TERMS : terms);
  const all = expansion.coefficients;
  const enough = all.findIndex((_, k) => hermiteVariance(all.subarray(0, k + 1)) >= 0.99 * whole);
  const coefficients = terms === "auto" && enough > 0 ? all.slice(0, enough + 1) : all;
  const variance = hermiteVariance(coefficients);
  const captured = capturedShare(coefficients, whole, warnings);
  const monotonic = monotonicRange(coefficients);
  if (!monotonic) {
    const cause = "The Hermite series does not rise at the median: the values are too steplike or too skewed for it.";
    const cures = [cureBy("terms", "Try another number of terms."), "Use indicator kriging."];
    warnings.push(warningOf("not-monotonic", cause, cures));
  }
  return { ...expansion, coefficients, mean: coefficients[0], variance, captured, monotonic, warnings };
}

/** The anamorphosis of weighted values, such as a `SampleTable`. `path` names them in errors. */
export function anamorphosisOf(
  samples: WeightedValues,
  path: string,
  warnings: Warning[],
  terms: Terms = DEFAULT_TERMS,
): Anamorphosis {
  const histogram = histogramOf(samples);
  requireSpread(histogram, path);
  warnOfSpike(histogram, warnings);
  const whole = varianceOf(histogram.value, histogram.share);
  if (whole < MIN_SILL) throw invalid(path, `has a variance below the limit of ${MIN_SILL}.`, "Use smaller units.");
  const table = { value: histogram.value, score: quantilesThrough(histogram.share, 0.5) };
  return truncate((count) => ({ table, coefficients: hermiteOfHistogram(histogram, count) }), whole, terms, warnings);
}

/** fₖ = m·σᵏ / √k!, with the mean m = exp(μ + σ²/2). */
function lognormalAnamorphosis(lognormal: Lognormal, terms: Terms): Anamorphosis {
  const { mu, sigma } = lognormal;
  const [mean, growth] = withCore((core) => [mu + sigma ** 2 / 2, sigma ** 2].map((x) => core.exponential(x)));
  const expand = (count: number): Expansion => {
    let term = mean;
    const coefficients = new Float64Array(count + 1).map((_, k) => (k ? (term *= sigma / Math.sqrt(k)) : mean));
    return { lognormal, coefficients };
  };
  const whole = sigma < 1 ? hermiteVariance(expand(DEFAULT_TERMS).coefficients) : mean * mean * (growth - 1);
  return truncate(expand, whole, terms, []);
}

/** The option `anamorphosis` of a method, where it is given. */
export function readAnamorphosisOption(given: AnamorphosisOption, samples: WeightedValues): CheckedAnamorphosis {
  if (typeof given === "string") checkChoice(given, "anamorphosis", ["lognormal"]);
  const own =
    given === "lognormal" ? lognormalAnamorphosis(fitLognormal(samples, "samples.value"), DEFAULT_TERMS) : given;
  const checked = checkAnamorphosis(own, "anamorphosis");
  if (checked.lognormal) requireLognormalValues(samples.value, "samples.value");
  return checked;
}

/** Repeats the warning of an anamorphosis that was made with too few terms, for the method that is given it. */
export function warnOfFewTerms(
  { coefficients, variance }: CheckedAnamorphosis,
  captured: unknown,
  warnings: Warning[],
): void {
  if (typeof captured === "number" && captured > 0) capturedShare(coefficients, variance / captured, warnings);
}

/** Checks a result of `anamorphosis`, which may have been through JSON. */
export function checkAnamorphosis(given: CheckedAnamorphosis, path: string): CheckedAnamorphosis {
  const transform = readScoreTransform(checkRecord(given, path), path);
  const coefficients = readColumn(given.coefficients, `${path}.coefficients`, { magnitude: 1e110 });
  const variance = hermiteVariance(coefficients);
  if (coefficients.length <= MAX_TERMS + 1 && variance > 0 && !Number.isNaN(coefficients[0]))
    return { ...transform, coefficients, mean: coefficients[0], variance };
  throw invalid(`${path}.coefficients`, `must be the mean and then 1 to ${MAX_TERMS} numbers that are not all zero.`);
}

/**
 * Expands the function from normal scores to values in Hermite polynomials, from data or for a lognormal.
 * `disjunctiveKrige`, `multiGaussianKrige` and `comparePredictors` take the result.
 *
 * @example
 * anamorphosis({ value: samples.value, weight: decluster({ samples }).weight });
 * anamorphosis({ lognormal: { mu: 0.5, sigma: 0.8 } });
 */
export function anamorphosis(options: AnamorphosisOptions): Anamorphosis {
  checkOptions(options, "", anamorphosisMethod.options);
  const terms =
    typeof options.terms === "string"
      ? checkChoice(options.terms, "terms", ["auto"] as const)
      : optionalNumber(options.terms, "terms", DEFAULT_TERMS, { whole: true, min: 1, limit: MAX_TERMS });
  const warnings: Warning[] = [];
  if (options.lognormal === undefined)
    return anamorphosisOf(readWeightedValues(options, warnings), "value", warnings, terms);
  if (options.value !== undefined) requireLognormalValues(readColumn(options.value, "value"), "value");
  const extra = (["value", "weight"] as const).find((name) => options[name] !== undefined);
  if (extra)
    throw invalid(extra, "has no use beside a lognormal, whose mu and sigma say everything.", "Give one of the two.");
  return lognormalAnamorphosis(checkLognormal(options.lognormal, "lognormal"), terms);
}

export const anamorphosisMethod = {
  name: "anamorphosis",
  kind: "whole",
  call: anamorphosis,
  options: ["value", "weight", "lognormal", "terms"],
} as const;
