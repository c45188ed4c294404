// Columns of numbers: where the caller's arrays become Float64Arrays.
import { counted, invalid, pastLimit, show } from "../checks/errors.js";
import { MAX_TARGETS, MAX_VALUE } from "../checks/limits.js";
import { isList } from "../checks/options.js";

/** An array or typed array. `NaN`, `null` and `undefined` mark missing items. */
export type Numbers = ArrayLike<number | null | undefined>;

/** The length required of a column, and the path of the one that sets it. */
export interface ColumnLength {
  length: number;
  path: string;
}

export interface ColumnRule {
  like?: ColumnLength;
  min?: number;
  /** The largest magnitude; `MAX_VALUE` unless given. */
  magnitude?: number;
  maxLength?: number;
}

function refuseItem(item: unknown, path: string, min: number, magnitude: number): never {
  if (typeof item !== "number") {
    const cure = typeof item === "string" ? "Convert text with Number()." : "Mark a missing item with NaN or null.";
    throw invalid(path, `must be a number, not ${show(item)}.`, cure);
  }
  if (!Number.isFinite(item))
    throw invalid(path, `is ${item}, but must be finite.`, "Mark a missing item with NaN or null.");
  if (Math.abs(item) > magnitude)
    throw invalid(path, `is ${item}, beyond the limit of ±${magnitude}.`, "Use larger units.");
  throw invalid(path, `must be at least ${min}, not ${item}.`);
}

export function requireLength({ length }: ArrayLike<unknown>, path: string, like: ColumnLength): void {
  if (length !== like.length)
    throw invalid(path, `has ${counted(length, "item")}, but ${like.path} has ${like.length}. They must match.`);
}

/** A loop that sees one type of array only is several times quicker than the general one. */
function firstOutside(items: Float64Array, min: number, max: number): number {
  for (let i = 0; i < items.length; i++) if (items[i] < min || items[i] > max) return i;
  return -1;
}

/** A checked copy of a column, with `NaN` for what is missing. */
export function readColumn(column: unknown, path: string, rule: ColumnRule = {}): Float64Array {
  const { like, magnitude = MAX_VALUE, min = -magnitude, maxLength = MAX_TARGETS } = rule;
  if (column === undefined) throw invalid(path, "is required: an array of numbers.");
  if (!isList(column)) throw invalid(path, `must be an array of numbers, not ${show(column)}.`);
  if (like) requireLength(column, path, like);
  if (column.length > maxLength) throw pastLimit(path, `has ${counted(column.length, "item")}`, maxLength);
  const copy = allocateDoubles(column.length, path);
  if (column instanceof Float64Array) {
    copy.set(column);
    const i = firstOutside(copy, Math.max(min, -magnitude), magnitude);
    if (i >= 0) refuseItem(copy[i], `${path}[${i}]`, min, magnitude);
    return copy;
  }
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
    throw invalid(path, `needs ${counted(length, "number")}, which do not fit in memory here.`, [], "too-large");
  }
}
