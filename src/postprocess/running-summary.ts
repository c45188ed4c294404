// A summary of realizations that are seen one at a time.
import type { Numbers } from "../arrays/columns.js";
import { allocateMaps, readMap } from "../arrays/maps.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { checkOptions, checkRecord } from "../checks/options.js";
import { cutoffsBeyond, rangeOfRealizations } from "../distributions/beyond-samples.js";
import { checkCutoffs } from "../distributions/source-options.js";
import type { Summary } from "./summarize.js";

export interface RunningSummaryOptions {
  cutoffs?: ArrayLike<number>;
}

export interface RunningSummary {
  /** Takes in one realization, and keeps no reference to it. It may be passed as `onRealization`. */
  add: (values: Numbers) => void;
  /** The summary of the `count` realizations so far, in arrays of its own. More may be added afterwards. */
  result: () => Omit<Summary, "quantiles"> & { count: number };
}

/** Welford's update of the means and of the sums of squared deviations, by the `count`th realization. */
function updateMoments(values: Float64Array, count: number, mean: Float64Array, squares: Float64Array): void {
  const share = 1 / count;
  for (let i = 0; i < values.length; i++) {
    const step = values[i] - mean[i];
    mean[i] += step * share;
    squares[i] += step * (values[i] - mean[i]);
  }
}

function countAbove(values: Float64Array, cutoff: number, above: Float64Array): void {
  for (let i = 0; i < values.length; i++) above[i] += Number(values[i] > cutoff);
}

/**
 * Summarizes realizations as they are made, in memory that does not grow with their number. It gives no quantiles,
 * since exact ones need every value; 1 − `exceedance` is a cdf, from which `summarize` can interpolate them.
 *
 * @example
 * const summary = createSummary({ cutoffs: [500] });
 * simulateGaussian({ samples, targets, realizations: 1000, onRealization: summary.add });
 * const { mean, variance, exceedance } = summary.result();
 */
export function createSummary(options: RunningSummaryOptions = {}): RunningSummary {
  if ((checkRecord(options, "") as { quantiles?: unknown }).quantiles !== undefined) {
    const cures = ["Keep the realizations and summarize them.", cureBy("cutoffs", "Interpolate a cdf instead.")];
    throw invalid("quantiles", "need every realization, and a running summary keeps none.", cures);
  }
  const cutoffs = checkCutoffs(checkOptions(options, "", ["cutoffs"]).cutoffs ?? [], 0);
  let sums: Float64Array[] = [];
  let count = 0;
  return {
    add(given) {
      const like = count ? { length: sums[0].length, path: "the first realization" } : undefined;
      const values = readMap(given, "values", { like });
      if (!count) sums = allocateMaps(2 + cutoffs.length, values.length, "cutoffs");
      updateMoments(values, ++count, sums[0], sums[1]);
      cutoffs.forEach((cutoff, k) => countAbove(values, cutoff, sums[2 + k]));
    },
    result() {
      if (!count) throw invalid("realizations", "are lacking: none has been added yet.", [], "too-few-samples");
      const [mean, ...others] = sums;
      const [variance, ...exceedance] = others.map((sum) =>
        sum.map((total, i) => (Number.isNaN(mean[i]) ? NaN : total / count)),
      );
      const warnings = cutoffsBeyond(rangeOfRealizations(), cutoffs, exceedance, true);
      return { mean: mean.slice(), variance, exceedance, count, warnings };
    },
  };
}
