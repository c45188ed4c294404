// Columns of names, such as those of classes, holes or domains, as columns of codes.
import { invalid, show } from "../checks/errors.js";
import { isList } from "../checks/options.js";
import { allocateDoubles, requireLength } from "./columns.js";
import type { ColumnLength } from "./columns.js";

/** Names, as text or as numbers: 7 and "7" are one name. `""`, `NaN`, `null` and `undefined` mark missing items. */
export type Labels = ArrayLike<string | number | null | undefined>;

const isMissing = (item: unknown): boolean => (item ?? "") === "" || Number.isNaN(item);

/** Whether the first item that is not missing is text. What is no array may claim any length, so only its own items count. */
export function isTextColumn(column: unknown): boolean {
  if (!isList(column) || ArrayBuffer.isView(column)) return false;
  const items = Array.isArray(column) ? column : Object.values(column);
  return typeof items.find((item) => !isMissing(item)) === "string";
}

/** Each item's place among `names`, or `NaN` if it is missing. New names are appended to that list. */
export function readLabels(column: unknown, path: string, like: ColumnLength, names: string[] = []): Float64Array {
  if (!isList(column))
    throw invalid(path, column === undefined ? "is required." : `must be an array, not ${show(column)}.`);
  requireLength(column, path, like);
  const codeOf = new Map(names.map((name, code) => [name, code]));
  return allocateDoubles(column.length, path).map((_, i) => {
    const item = column[i];
    if (isMissing(item)) return NaN;
    if (typeof item !== "string" && !Number.isFinite(item))
      throw invalid(`${path}[${i}]`, `must be a finite number or a string, not ${show(item)}.`);
    const name = String(item);
    if (!codeOf.has(name)) codeOf.set(name, names.push(name) - 1);
    return codeOf.get(name) as number;
  });
}
