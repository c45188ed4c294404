// The global distribution of the samples, and the thresholds at which indicator methods cut it.
import { countUpTo } from "../arrays/ascending.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Histogram } from "./histogram.js";

/** Distinct values, ascending, and the declustered share of the samples at or below each. */
export interface GlobalDistribution {
  value: Float64Array;
  cdf: Float64Array;
}

const FEWEST_IN_CLASS = 10;

export function globalDistributionOf({ value, share }: Histogram): GlobalDistribution {
  let sum = 0;
  const running = share.map((part) => (sum += part));
  return { value, cdf: running.map((upTo) => upTo / sum) };
}

/** The global cdf, a staircase, at each threshold. */
export function globalCdfAt({ value, cdf }: GlobalDistribution, thresholds: Float64Array): Float64Array {
  return thresholds.map((threshold) => cdf[countUpTo(value, threshold) - 1] ?? 0);
}

/** The least value at which the global cdf reaches p. */
export function globalQuantile({ value, cdf }: GlobalDistribution, p: number): number {
  return value[countUpTo(cdf, p - 1e-12)];
}

/** The number of samples in each of the classes that the thresholds make. */
function classCounts({ value, count }: Histogram, thresholds: Float64Array): number[] {
  const ends = [...Array.from(thresholds, (threshold) => countUpTo(value, threshold)), value.length];
  return ends.map((end, k) => count.subarray(ends[k - 1] ?? 0, end).reduce((sum, tied) => sum + tied, 0));
}

/** The weighted deciles, or else the finest even split, down to the median, that leaves 10 samples in every class. */
export function defaultThresholds(histogram: Histogram): Float64Array {
  const global = globalDistributionOf(histogram);
  for (let classes = 10; classes >= 2; classes--) {
    const quantiles = new Set(Array.from({ length: classes - 1 }, (_, k) => globalQuantile(global, (k + 1) / classes)));
    quantiles.delete(global.value[global.value.length - 1]);
    const thresholds = Float64Array.from(quantiles);
    if (quantiles.size && Math.min(...classCounts(histogram, thresholds)) >= FEWEST_IN_CLASS) return thresholds;
  }
  const reason = `not even the median leaves ${FEWEST_IN_CLASS} samples on each side`;
  const cure = cureBy("thresholds", "Give them yourself.");
  throw invalid("thresholds", `cannot be chosen from these samples: ${reason}.`, cure, "too-few-samples");
}

/** Warns of thresholds that have no sample on one side, and of classes with under 10 samples. */
export function warnOfSparseClasses(histogram: Histogram, thresholds: Float64Array, warnings: Warning[]): void {
  const counts = classCounts(histogram, thresholds);
  const sparse = [...counts.keys()].filter((k) => counts[k] < FEWEST_IN_CLASS);
  if (sparse.length === 0) return;
  const describe = (k: number): string => {
    const bounds = [k > 0 && `above ${thresholds[k - 1]}`, k < thresholds.length && `up to ${thresholds[k]}`];
    return `${counted(counts[k], "sample")} ${bounds.filter(Boolean).join(" and ")}`;
  };
  const list = sparse.slice(0, 3).map(describe).join("; ") + (sparse.length > 3 ? "; and more" : "");
  const classes = `${counted(sparse.length, "class", "classes")} with under ${FEWEST_IN_CLASS} samples`;
  const cause = `The thresholds leave ${classes} (${list}), where probabilities are poorly known.`;
  const cure = cureBy("thresholds", "Use fewer, inside the range of the samples.");
  warnings.push(warningOf("sparse-class", cause, cure, { count: sparse.length }));
}
