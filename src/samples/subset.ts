import { pick } from "../arrays/arrange.js";
import type { SampleTable } from "./samples.js";

/** Some rows, in ascending order, as a table of their own, whose input they are. */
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
    rowOf: new Int32Array(rows.length).map((_, row) => row),
  };
}
