// Weighted values, sorted and merged: where transforms, thresholds and the global distribution all start.
import { numberCompleteRows, pick } from "../arrays/arrange.js";
import { countUpTo, sortedDistinct } from "../arrays/ascending.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { sumOf } from "../arrays/statistics.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_SAMPLES } from "../checks/limits.js";
import { childPath } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { SampleTable } from "../samples/samples.js";

/** Values and their weights, with nothing missing. A `SampleTable` is one. */
export type WeightedValues = Pick<SampleTable, "value" | "weight">;

/** The distinct values that have any weight, ascending. */
export interface Histogram {
  value: Float64Array;
  /** Each value's share of the weight. */
  share: Float64Array;
  /** How many samples of any weight have that value. */
  count: Int32Array;
  /** For each sample, its place here; −1 if it has no weight. */
  placeOf: Int32Array;
}

/** Checks the options `value` and `weight`, skipping with a warning the items that lack either. */
export function readWeightedValues(
  options: { value?: Numbers; weight?: Numbers },
  warnings: Warning[],
  path = "",
): WeightedValues & { rowOf: Int32Array } {
  const [ofValue, ofWeight] = ["value", "weight"].map((name) => childPath(path, name));
  const value = readColumn(options.value, ofValue, { maxLength: MAX_SAMPLES });
  const like = { length: value.length, path: ofValue };
  const weight = options.weight === undefined ? undefined : readColumn(options.weight, ofWeight, { like, min: 0 });
  const { rowOf, kept } = numberCompleteRows(weight ? [value, weight] : [value]);
  if (kept.length === 0) throw invalid(ofValue, "has no usable number.", "Give at least one.", "too-few-samples");
  const count = value.length - kept.length;
  if (count) {
    const cause = `Skipped ${counted(count, "item")} for a missing value or weight.`;
    warnings.push(warningOf("missing-values", cause, [], { count }));
  }
  const table = { value: pick(value, kept), weight: weight && pick(weight, kept), rowOf };
  if (table.weight?.every((share) => share === 0)) throw invalid(ofWeight, "is zero for every usable value.");
  return table;
}

export function histogramOf({ value: values, weight }: WeightedValues): Histogram {
  const value = sortedDistinct(weight?.includes(0) ? values.filter((_, i) => weight[i] > 0) : values);
  const [share, count] = [new Float64Array(value.length), new Int32Array(value.length)];
  const placeOf = new Int32Array(values.length).fill(-1);
  for (let i = 0; i < values.length; i++) {
    if (weight && weight[i] === 0) continue;
    const place = (placeOf[i] = countUpTo(value, values[i]) - 1);
    share[place] += weight ? weight[i] : 1;
    count[place]++;
  }
  const total = sumOf(share);
  return { value, share: share.map((part) => part / total), count, placeOf };
}
