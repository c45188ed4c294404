import { concatenate, indicesUpTo, pick } from "../arrays/arrange.js";
import type { SampleTable } from "./samples.js";

/** A table of some `rows`, which must be ascending. Its `rowOf` counts those rows as the input. */
export function rowsOf(samples: SampleTable, rows: ArrayLike<number>): SampleTable {
  const keep = (column: Float64Array): Float64Array => (rows.length === samples.count ? column : pick(column, rows));
  const { group } = samples;
  return {
    ...samples,
    count: rows.length,
    axes: samples.axes.map(keep),
    value: keep(samples.value),
    weight: samples.weight && keep(samples.weight),
    errorVariance: samples.errorVariance && keep(samples.errorVariance),
    group: group && (() => keep(group())),
    columns: new Map([...samples.columns].map(([name, column]) => [name, keep(column)])),
    rowOf: indicesUpTo(rows.length),
  };
}

/** The rows of several tables in turn, without their weights. They have the same columns, and the same codes for groups. */
export function joinedRows(tables: SampleTable[]): SampleTable {
  const [first] = tables;
  const joined = (columnIn: (table: SampleTable) => Float64Array | undefined): Float64Array =>
    concatenate(tables.map((table) => columnIn(table) ?? new Float64Array(table.count)));
  const axes = first.axes.map((_, axis) => joined((table) => table.axes[axis]));
  return {
    ...first,
    count: axes[0].length,
    axes,
    value: joined(({ value }) => value),
    weight: undefined,
    group: first.group && (() => joined(({ group, value }) => group?.() ?? value.map(() => NaN))),
    errorVariance: tables.some((table) => table.errorVariance) ? joined((table) => table.errorVariance) : undefined,
    columns: new Map([...first.columns.keys()].map((name) => [name, joined(({ columns }) => columns.get(name))])),
    rowOf: indicesUpTo(axes[0].length),
  };
}
