// Columns of results and texts, as plots read them.
import { readColumn } from "../arrays/columns.js";
import type { ColumnRule } from "../arrays/columns.js";
import { counted, invalid, show } from "../checks/errors.js";
import type { ScaleName } from "./drawing/axis.js";

export function checkText(value: unknown, path: string): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw invalid(path, `must be a string, not ${show(value)}.`);
}

/** A checked copy. Results may hold an infinite moment, which has no place on a scale and counts as missing. */
export function readPlotted(column: unknown, path: string, like?: ColumnRule["like"]): Float64Array {
  const isUnbounded = column instanceof Float64Array && (column.includes(Infinity) || column.includes(-Infinity));
  const finite = isUnbounded ? column.map((value) => (Number.isFinite(value) ? value : NaN)) : column;
  return readColumn(finite, path, { like, magnitude: 1e300 });
}

/** The named columns of a result at `path`, which must all be as long as the first. */
export function readPlottedColumns(owner: object, path: string, names: string[]): Float64Array[] {
  const columns = owner as Record<string, unknown>;
  const first = readPlotted(columns[names[0]], `${path}.${names[0]}`);
  const like = { length: first.length, path: `${path}.${names[0]}` };
  return [first, ...names.slice(1).map((name) => readPlotted(columns[name], `${path}.${name}`, like))];
}

/** A note that counts the values which a logarithmic scale cannot place. `fate` says what became of them. */
export function noteOfNonPositive(values: Float64Array, scale: ScaleName, noun: string, fate: string): string[] {
  const count = scale === "log" ? values.reduce((sum, value) => sum + Number(value <= 0), 0) : 0;
  return count ? [`${fate}: ${counted(count, noun)} at or below zero.`] : [];
}
