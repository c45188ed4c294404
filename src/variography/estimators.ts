// Each estimator as the terms to sum over pairs, and what a bin makes of their means.
import { centred, extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import type { PairBin, PairJob } from "./pairs.js";

export const ESTIMATORS = [
  "matheron",
  "cressie",
  "madogram",
  "pairwise-relative",
  "covariance",
  "correlogram",
] as const;

export type Estimator = (typeof ESTIMATORS)[number];

interface EstimatorFormula extends Pick<PairJob, "statistic" | "terms"> {
  gammaOf(bin: PairBin): number;
}

/** A variance below this share of the mean square is rounding. */
const NO_SPREAD = 1e-12;

/**
 * Covariances and correlations about each bin's own means of tails and heads, as in GSLIB.
 * With no direction a pair has no tail or head, so it counts half each way.
 */
function lagMoments(tails: Float64Array, heads: Float64Array, isScaled: boolean): EstimatorFormula {
  const [tail, head] = [tails, heads].map(centred);
  const one = new Float64Array(tail.length).fill(1);
  const [tailSquared, headSquared] = [tail, head].map((column) => column.map((value) => value * value));
  const terms: PairJob["terms"] = [
    [tail, head],
    [tail, one],
    [one, head],
  ];
  if (isScaled) terms.push([tailSquared, one], [one, headSquared]);
  const spread = (square: number, mean: number): number =>
    square - mean * mean > NO_SPREAD * square ? Math.sqrt(square - mean * mean) : Infinity;
  return {
    statistic: "product",
    terms,
    gammaOf({ means }) {
      const [product, tailMean, headMean, tailSquare, headSquare] = means;
      const covariance = product - tailMean * headMean;
      return isScaled ? covariance / spread(tailSquare, tailMean) / spread(headSquare, headMean) + 0 : covariance;
    },
  };
}

/** γ = (mean of √|Δz|)⁴ / (2·(0.457 + 0.494 / n)), over n pairs. */
function cressieHawkins({ means: [root], pairs }: PairBin): number {
  return (root * root * (root * root)) / (0.457 + 0.494 / pairs) / 2;
}

/** `second` is `first` itself, except in a cross-variogram. */
export function formulaOf(estimator: Estimator, first: Float64Array, second: Float64Array): EstimatorFormula {
  if (estimator === "covariance" || estimator === "correlogram") {
    return lagMoments(first, second, estimator === "correlogram");
  }
  const halved = { terms: [[first, second]] as PairJob["terms"], gammaOf: ({ means }: PairBin) => means[0] / 2 };
  if (estimator === "matheron") return { ...halved, statistic: "increments" };
  const cure = cureBy("estimator", "Use the classical semivariogram.", "matheron");
  if (first !== second) throw invalid("cross", `has no "${estimator}" form.`, cure);
  if (estimator === "cressie") return { ...halved, statistic: "root", gammaOf: cressieHawkins };
  if (estimator === "madogram") return { ...halved, statistic: "absolute" };
  if (extremes(first)[0] < 0) {
    const cause = "divides by the mean of each pair, so it cannot take negative values or the residuals of a drift.";
    throw invalid("estimator", `"${estimator}" ${cause}`, [
      cure,
      cureBy("estimator", "Use the robust one.", "cressie"),
    ]);
  }
  return { ...halved, statistic: "relative" };
}
