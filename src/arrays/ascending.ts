// Lists in ascending order.
import { invalid } from "../checks/errors.js";
import { MAX_SAMPLES } from "../checks/limits.js";
import { readColumn } from "./columns.js";
import type { ColumnRule } from "./columns.js";

/** How many items of an ascending list are at most `limit`. */
export function countUpTo(ascending: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The least and the greatest item of an ascending list. */
export function endsOf(ascending: ArrayLike<number>): [number, number] {
  return [ascending[0], ascending[ascending.length - 1]];
}

/** The indices of a column's items, from the least item to the greatest. Equal items keep their order. */
export function ascendingOrder(column: Float64Array): number[] {
  return Array.from(column.keys()).sort((a, b) => column[a] - column[b]);
}

/** The distinct items of a column, ascending. */
export function sortedDistinct(column: Float64Array): Float64Array {
  const sorted = column.slice().sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) sorted[count++] = sorted[i];
  return sorted.slice(0, count);
}

/** A checked copy of a column that has at least one item, none missing, and never falls. */
export function readAscending(column: unknown, path: string, rule?: ColumnRule): Float64Array {
  const copy = readColumn(column, path, { maxLength: MAX_SAMPLES, ...rule });
  if (copy.length === 0) throw invalid(path, "is empty.", "Give at least one number.");
  const fault = copy.findIndex((item, i) => Number.isNaN(item) || item < copy[i - 1]);
  if (fault < 0) return copy;
  throw invalid(`${path}[${fault}]`, `is ${copy[fault]}, in a list that must be ascending with nothing missing.`);
}
