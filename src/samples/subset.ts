import { indicesUpTo, pick } from "../arrays/arrange.js";
import type { SampleTable } from "./samples.js";

/** A table of some `rows`, which must be ascending. Its `rowOf` counts those rows as the input. */
export function rowsOf(samples: SampleTable, rows: ArrayLike<number>): SampleTable {
  const keep = (column: Float64Array): Float64Array => (rows.length === samples.count ? column : pick(column, rows));
  return {
    ...samples,
    count: rows.length,
    axes: samples.axes.map(keep),
    value: keep(samples.value),
    weight: samples.weight && keep(samples.weight),
    errorVariance: samples.errorVariance && keep(samples.errorVariance),
    columns: new Map([...samples.columns].map(([name, column]) => [name, keep(column)])),
    rowOf: indicesUpTo(rows.length),
  };
}
