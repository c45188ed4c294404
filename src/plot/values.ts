// Columns of results, as plots read them.
import { readColumn } from "../arrays/columns.js";
import type { ColumnRule } from "../arrays/columns.js";
import { counted } from "../checks/errors.js";
import type { ScaleName } from "./drawing/axis.js";

/** A checked copy. Results may hold an infinite moment, which has no place on a scale and counts as missing. */
export function readValues(column: unknown, path: string, like?: ColumnRule["like"]): Float64Array {
  const isUnbounded = column instanceof Float64Array && (column.includes(Infinity) || column.includes(-Infinity));
  const finite = isUnbounded ? column.map((value) => (Number.isFinite(value) ? value : NaN)) : column;
  return readColumn(finite, path, { like, magnitude: 1e300 });
}

/** The named columns of a result at `path`, which must all be as long as the first. */
export function readColumns(owner: object, path: string, names: string[]): Float64Array[] {
  const columns = owner as Record<string, unknown>;
  const first = readValues(columns[names[0]], `${path}.${names[0]}`);
  const like = { length: first.length, path: `${path}.${names[0]}` };
  return [first, ...names.slice(1).map((name) => readValues(columns[name], `${path}.${name}`, like))];
}

/** The note that owns up to values which a logarithmic scale cannot place. */
export function noteOfNonPositive(values: Float64Array, scale: ScaleName, noun: string, fate: string): string[] {
  const count = scale === "log" ? values.reduce((sum, value) => sum + Number(value <= 0), 0) : 0;
  return count ? [`${fate}: ${counted(count, noun)} at or below zero.`] : [];
}
