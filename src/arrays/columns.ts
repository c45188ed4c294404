// Columns of numbers: where the caller's arrays become Float64Arrays, and simple statistics of those.
import { counted, invalid, show } from "../checks/errors.js";
import { MAX_TARGETS, MAX_VALUE } from "../checks/limits.js";
import { isList } from "../checks/options.js";

/** An array or typed array. `NaN`, `null` and `undefined` mark missing items. */
export type Numbers = ArrayLike<number | null | undefined>;

export interface ColumnRule {
  /** The length required, and the path of the column that sets it. */
  like?: { length: number; path: string };
  min?: number;
  /** The largest magnitude; `MAX_VALUE` unless given. */
  magnitude?: number;
  maxLength?: number;
}

function refuseItem(item: unknown, path: string, min: number, magnitude: number): never {
  if (typeof item !== "number") {
    const cure = typeof item === "string" ? "Convert text with Number()." : "Mark a missing item with NaN or null.";
    throw invalid(path, `must be a number, not ${show(item)}. ${cure}`);
  }
  if (!Number.isFinite(item))
    throw invalid(path, `is ${item}. Numbers must be finite; mark a missing one with NaN or null.`);
  if (Math.abs(item) > magnitude)
    throw invalid(path, `is ${item}, beyond the limit of ±${magnitude}. Use larger units.`);
  throw invalid(path, `must be at least ${min}, not ${item}.`);
}

/** A checked copy of a column, with `NaN` for what is missing. */
export function readColumn(column: unknown, path: string, rule: ColumnRule = {}): Float64Array {
  const { like, magnitude = MAX_VALUE, min = -magnitude, maxLength = MAX_TARGETS } = rule;
  if (!isList(column)) {
    throw invalid(
      path,
      column === undefined ? "is required: an array of numbers." : `must be an array of numbers, not ${show(column)}.`,
    );
  }
  if (like && column.length !== like.length) {
    throw invalid(path, `has ${counted(column.length, "item")}, but ${like.path} has ${like.length}. They must match.`);
  }
  if (column.length > maxLength) {
    throw invalid(
      path,
      `has ${counted(column.length, "item")}; the limit is ${counted(maxLength, "item")}.`,
      "too-large",
    );
  }
  const copy = allocateDoubles(column.length, path);
  for (let i = 0; i < copy.length; i++) {
    const item = column[i] ?? NaN;
    if (typeof item !== "number" || item < min || Math.abs(item) > magnitude)
      refuseItem(item, `${path}[${i}]`, min, magnitude);
    copy[i] = item;
  }
  return copy;
}

/** A new array whose size the caller's option at `path` decides, refused by name if the memory is not there. */
export function allocateDoubles(length: number, path: string): Float64Array {
  try {
    return new Float64Array(length);
  } catch {
    throw invalid(
      path,
      `needs an array of ${counted(length, "number")}, which does not fit in memory here.`,
      "too-large",
    );
  }
}

/** The items of `column` at `indices`; `NaN` for a negative index. */
export function pick(column: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < picked.length; i++) picked[i] = indices[i] < 0 ? NaN : column[indices[i]];
  return picked;
}

/** The least and greatest item, ignoring `NaN`; `[Infinity, -Infinity]` when there is none. */
export function extremes(column: Float64Array): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < column.length; i++) {
    if (column[i] < min) min = column[i];
    if (column[i] > max) max = column[i];
  }
  return [min, max];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The mean, weighted if `weight` is given. Summing differences from the first item makes it exact for constant data. */
export function meanOf(column: Float64Array, weight?: Float64Array): number {
  let sum = 0;
  let total = 0;
  for (let i = 0; i < column.length; i++) {
    const share = weight ? weight[i] : 1;
    sum += share * (column[i] - column[0]);
    total += share;
  }
  return column[0] + sum / total;
}

/** The mean squared deviation (divisor n), weighted if `weight` is given. */
export function varianceOf(column: Float64Array, weight?: Float64Array): number {
  const mean = meanOf(column, weight);
  return meanOf(
    column.map((value) => (value - mean) * (value - mean)),
    weight,
  );
}

/** Columns one after another in one array. A single column is returned as it is. */
export function concatenate(columns: Float64Array[]): Float64Array {
  if (columns.length === 1) return columns[0];
  const joined = new Float64Array(columns.reduce((length, column) => length + column.length, 0));
  columns.reduce((start, column) => (joined.set(column, start), start + column.length), 0);
  return joined;
}

/** Writes columns of one length into `out` row by row, and returns it. */
export function interleave(columns: Float64Array[], out: Float64Array): Float64Array {
  columns.forEach((column, offset) => {
    for (let row = 0; row < column.length; row++) out[row * columns.length + offset] = column[row];
  });
  return out;
}
