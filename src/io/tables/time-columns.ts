// A table's columns of dates and times.
import { cureBy } from "../../checks/cures.js";
import { show } from "../../checks/errors.js";
import { areDates, isDate, readDates, spellDates, spreadOver } from "../times/dates.js";
import type { TimeKind } from "../times/lists.js";
import { readSheetDates } from "../times/sheet-dates.js";
import type { DateOrder } from "../times/spellings.js";
import { isCoordinate, isTime } from "./names.js";
import { isBlank, parseNumber } from "./numbers.js";
import type { Table } from "./table.js";
import { holdsWords, labelsOf, labelsOfCodes, numbersOf } from "./table-columns.js";
import { missingMarks, rowPlaces, sheetTables } from "./written.js";

export interface TimeColumn {
  t: Float64Array;
  timeKind: TimeKind;
  dateOrder?: DateOrder;
}

/** The cells of a column of text, with `""` for all that mean no value. */
function givenCells(table: Table, name: string): string[] {
  const marks = missingMarks.get(table.names);
  const cells = labelsOf(table, name);
  return marks
    ? cells.map((cell) => (marks.has(parseNumber(cell, ".")?.value ?? cell.toLowerCase()) ? "" : cell))
    : cells;
}

/** A column as times: dates as days since 1970, and plain numbers as they are. */
export function timesOf(table: Table, name: string, given?: DateOrder): TimeColumn {
  const isText = !Object.hasOwn(table.columns, name) && Object.hasOwn(table.text, name);
  const text = isText ? givenCells(table, name) : undefined;
  // Numbers with a doubtful cell among them are refused as numbers.
  const hasDates = text
    ? spreadOver(text, Boolean).some(isDate) || holdsWords(table, name)
    : spellDates(numbersOf(table, name));
  if (!hasDates) return { t: numbersOf(table, name), timeKind: "numbers" };
  const cells = text ?? labelsOfCodes(numbersOf(table, name));
  const { unit = "Row", positions } = rowPlaces.get(table.names) ?? {};
  const placeOf = (row: number): string => `${unit} ${positions?.[row] ?? row + 1}, column ${show(name)}`;
  const cures = ["Correct it.", cureBy("missing", "Say that it means no value.")];
  const read = sheetTables.has(table.names) ? readSheetDates : readDates;
  const { days, ...order } = read({ cells, path: "t", placeOf, cures }, given);
  return { t: days, timeKind: "dates", ...order };
}

/**
 * The columns that look like times: first those that hold dates, then numbers under a name such as `year`. It tests a
 * few cells of each. None of them should be taken unasked as a value.
 */
export function findTimeColumns(table: Table): string[] {
  const isNumeric = (name: string): boolean => Object.hasOwn(table.columns, name);
  const holdsDates = (name: string): boolean => {
    if (isNumeric(name)) return !isCoordinate(name) && spellDates(table.columns[name]);
    return areDates(spreadOver(table.text[name], (cell) => !isBlank(cell)));
  };
  const named = table.names.filter((name) => isNumeric(name) && isTime(name));
  return [...new Set([...table.names.filter(holdsDates), ...named])];
}
