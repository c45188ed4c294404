// From values to indicator codes, with one row per location.
import { pick } from "../../arrays/arrange.js";
import { allocateMaps } from "../../arrays/maps.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import { mergeDuplicates } from "../../samples/duplicates.js";
import type { Duplicates } from "../../samples/duplicates.js";
import type { SampleTable } from "../../samples/samples.js";
import type { WeightedValues } from "../../transforms/histogram.js";
import type { Levels } from "./levels.js";

/** Samples merged by location. Indicators are coded first and then averaged, since the code of a mean is not their mean. */
interface Locations {
  /** One row per location, with no `errorVariance`: indicator methods put that into the codes. */
  table: SampleTable;
  /** The samples that count, weighted so that a location counts as it does in `table`. */
  weighted: WeightedValues;
  /** From an item per sample to one per location: the mean or the first of those that are not `NaN`. */
  merge(column: Float64Array): Float64Array;
}

export function locationsOf(samples: SampleTable, duplicates: Duplicates, warnings: Warning[]): Locations {
  const own: Warning[] = [];
  const table = mergeDuplicates({ ...samples, errorVariance: undefined }, duplicates, own);
  if (table.count === samples.count) return { table, weighted: table, merge: (column) => column };
  const [{ code, cause = "", cures, count }] = own;
  warnings.push(warningOf(code, cause.replace("averaging the values", "averaging the indicators"), cures, { count }));
  const locationOf = table.rowOf.filter((row) => row >= 0);
  const merge = (column: Float64Array): Float64Array => {
    const [sums, counts] = [new Float64Array(table.count), new Int32Array(table.count)];
    locationOf.forEach((location, row) => {
      if (Number.isNaN(column[row]) || (duplicates === "first" && counts[location])) return;
      sums[location] += column[row];
      counts[location]++;
    });
    return sums.map((sum, location) => sum / counts[location]);
  };
  if (duplicates === "first") return { table, weighted: table, merge };
  const members = new Float64Array(table.count);
  for (const location of locationOf) members[location]++;
  const weight = samples.weight ?? pick(members, locationOf).map((count) => 1 / count);
  return { table, weighted: { value: samples.value, weight }, merge };
}

/**
 * A column per level: 1 for a value at or below the threshold, or of the category, and else 0. A value z with the
 * error variance σ² gets the probability that the true one is at or below the threshold t, which is Φ((t − z) / σ).
 */
export function codesOf({ value, errorVariance, path }: SampleTable, { kind, values }: Levels): Float64Array[] {
  const codes = allocateMaps(values.length, value.length, path);
  codes.forEach((code, k) => {
    const level = values[k];
    for (let i = 0; i < code.length; i++)
      code[i] = Number(kind === "category" ? value[i] === level : value[i] <= level);
    if (!errorVariance) return;
    const scores = value.map((measured, i) => (level - measured) / (Math.sqrt(errorVariance[i]) || Infinity));
    withCore((core) => core.normalCdfsOf(scores)).forEach((share, i) => errorVariance[i] > 0 && (code[i] = share));
  });
  return codes;
}
