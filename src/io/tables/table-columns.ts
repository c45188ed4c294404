// A table's columns, as numbers, as classes, or as they were written.
import { readColumn } from "../../arrays/columns.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { isNumber, parseResult } from "./cells.js";
import { isBlank } from "./numbers.js";
import type { Table } from "./table.js";
import { cellsBehind } from "./written.js";

export function checkTable(table: Table): Table {
  const isListOf = (list: unknown, isItem: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && Array.from(list).every(isItem);
  const isWhole =
    isRecord(table) &&
    isListOf(table.names, (name) => typeof name === "string") &&
    isListOf(table.warnings, isRecord) &&
    ["undefined", "number", "string"].includes(typeof table.crs) &&
    [table.columns, table.text, table.problems].every(isRecord);
  if (isWhole) return table;
  throw invalid("table", `must be what readTable or readCsv returns, not ${show(table)}.`);
}

/** A column's numbers, or the error that says which cell is not one. A column that the caller added is checked. */
export function numbersOf({ columns, problems }: Table, name: string): Float64Array {
  const problem = Object.hasOwn(columns, name) ? undefined : problems[name];
  if (problem?.message) throw unreadable(problem.cause ?? problem.message, problem.cures, problem.path);
  return columns[name] instanceof Float64Array ? columns[name] : readColumn(columns[name], `table.columns.${name}`);
}

function textOfColumn({ text }: Table, name: string): string[] {
  const cells = Object.hasOwn(text, name) ? text[name] : undefined;
  if (Array.isArray(cells) && Array.from(cells).every((cell) => typeof cell === "string")) return cells;
  throw invalid(`table.text.${name}`, `must be a list of strings, not ${show(cells)}.`);
}

/** Whether a column is of names or classes, and not of numbers with some doubtful cells. */
export function holdsWords(table: Table, name: string): boolean {
  if (Object.hasOwn(table.columns, name) || !Object.hasOwn(table.text, name)) return false;
  let lead = 0;
  for (const cell of textOfColumn(table, name))
    if (!isBlank(cell)) lead += isNumber(cell) || parseResult(cell) ? -1 : 1;
  return lead > 0;
}

/** A column of names, such as those of holes or domains, as text. A blank cell is `""`. */
export function labelsOf(table: Table, name: string): string[] {
  if (Object.hasOwn(table.text, name)) return textOfColumn(table, name).map((cell) => (isBlank(cell) ? "" : cell));
  return labelsOfCodes(numbersOf(table, name));
}

export const labelsOfCodes = (codes: Float64Array): string[] =>
  Array.from(codes, (code) => (Number.isNaN(code) ? "" : String(code)));

/** Each column's cells as the file has them. A column that no reader made stays numbers. */
export function writtenColumns(table: Table, names = table.names): [name: string, cells: string[] | Float64Array][] {
  const isNumeric = (name: string): boolean => Object.hasOwn(table.columns, name);
  const cells = cellsBehind(names.filter(isNumeric).map((name) => table.columns[name]));
  return names.map((name) => [
    name,
    cells.get(table.columns[name]) ?? (isNumeric(name) ? numbersOf(table, name) : textOfColumn(table, name)),
  ]);
}

/** Laboratories also put their flags in a column beside the results, where a limit then passes for a measurement. */
export function warnOfFlagColumn(table: Table, value: string): FileWarning[] {
  const isFlags = (name = ""): boolean => /qual|flag|remark|^q$/i.test(name) && holdsWords(table, name);
  const at = table.names.indexOf(value);
  // A column of flags after another column of numbers is that one's.
  const isOwn = isFlags(table.names[at - 1]) && !Object.hasOwn(table.columns, table.names[at - 2]);
  const flags = [table.names[at + 1], isOwn ? table.names[at - 1] : ""].find(isFlags);
  const count = flags ? table.text[flags].filter((cell) => /^(?:UJ?\*?|<|ND)$/.test(cell)).length : 0;
  if (count === 0) return [];
  const cause = `Column ${show(flags)} marks ${counted(count, "value")} of ${show(value)} as not detected, yet they are taken as measured.`;
  return [warningOf("below-detection", cause, "Write them as <0.5 or 0.5 U.", { count, column: value })];
}
