// Series in the orthonormal Hermite polynomials: φ(y) = Σ fₖ·hₖ(y).
import { endsOf } from "../arrays/ascending.js";
import { dot, meanOf } from "../arrays/statistics.js";
import { withCore } from "../core/index.js";
import type { Histogram } from "./histogram.js";
import { quantilesThrough } from "./normal-score.js";

/** The scores at which a series is examined: steps of 0.01 out to ±5. */
const STEPS = 500;
const STEPS_PER_UNIT = 100;

export function hermiteSeries(coefficients: Float64Array, scores: Float64Array): Float64Array {
  return withCore((core) => core.hermiteSeries(coefficients, scores));
}

/** f₀ to f_terms of the staircase that takes each value over its share of the normal distribution. */
export function hermiteOfHistogram({ value, share }: Histogram, terms: number): Float64Array {
  const rises = value.subarray(1).map((next, j) => next - value[j]);
  const borders = quantilesThrough(share, 1);
  const coefficients = withCore((core) => core.hermiteOfSteps(borders, rises, terms));
  coefficients[0] = meanOf(value, share);
  return coefficients;
}

/** Σ fₖ² from k = 1. */
export function hermiteVariance(coefficients: Float64Array): number {
  return dot(coefficients.subarray(1), coefficients.subarray(1));
}

/** The scores around y = 0 between which a series rises, and its values there; `null` if it does not rise at 0. */
export function monotonicRange(
  coefficients: Float64Array,
): { score: [number, number]; value: [number, number] } | null {
  const scores = Float64Array.from({ length: 2 * STEPS + 1 }, (_, i) => (i - STEPS) / STEPS_PER_UNIT);
  const derivative = coefficients.subarray(1).map((coefficient, k) => coefficient * Math.sqrt(k + 1));
  const slope = hermiteSeries(derivative, scores);
  if (!(slope[STEPS] > 0)) return null;
  let [first, last] = [STEPS, STEPS];
  while (slope[first - 1] > 0) first--;
  while (slope[last + 1] > 0) last++;
  const ends = Float64Array.of(scores[first], scores[last]);
  return { score: endsOf(ends), value: endsOf(hermiteSeries(coefficients, ends)) };
}
