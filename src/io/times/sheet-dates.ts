// What a spreadsheet does to dates, and how it is undone or noticed.
import { show } from "../../checks/errors.js";
import { unreadable } from "../problems.js";
import { readDates } from "./dates.js";
import type { DateCells, Dates } from "./dates.js";
import { MILLISECONDS_A_DAY } from "./spellings.js";
import type { DateOrder } from "./spellings.js";

/** A time of day with no date comes on the day that the workbook counts from. */
const DAY_ZERO = /^(?:1899-12-30|1904-01-01)T/;

/** A workbook holds 12:10 as a fraction of a day, which its library rounds down to 12:09:59.999. */
function roundedUp(day: number): number {
  const next = Math.round(day * MILLISECONDS_A_DAY) + 1;
  return next % 1000 === 0 ? next / MILLISECONDS_A_DAY : day;
}

/**
 * A spreadsheet set to the other order turns 1/3/2005 into the wrong date and leaves 13/3/2005 as text. Then the days
 * up to the 12th are all in date cells, and the later ones all in text.
 */
function checkConversion({ cells, path, placeOf }: DateCells, days: Float64Array): void {
  const isEarly = (row: number): boolean => new Date(days[row] * MILLISECONDS_A_DAY).getUTCDate() <= 12;
  const isDateCell = (cell: string): boolean => /^\d{4}-\d\d-\d\d/.test(cell);
  const text = cells.findIndex((cell) => /^\d\d?[-/.]\d\d?[-/.]/.test(cell));
  if (text < 0 || cells.some((cell, row) => cell && isDateCell(cell) !== isEarly(row))) return;
  const swapped = cells.findIndex((cell) => isDateCell(cell) && cell.slice(5, 7) !== cell.slice(8, 10));
  if (swapped < 0) return;
  const cause = `${placeOf(swapped)}: ${show(cells[swapped])} may have had its day and month swapped by the spreadsheet, which left all days after the 12th as text, such as ${show(cells[text])}.`;
  throw unreadable(cause, ["Read the file that the sheet was made from.", "Make them all date cells."], path);
}

export function readSheetDates(source: DateCells, given?: DateOrder): Dates {
  const dates = readDates({ ...source, cells: source.cells.map((cell) => cell.replace(DAY_ZERO, "")) }, given);
  const days = dates.days.map(roundedUp);
  checkConversion(source, days);
  return { ...dates, days };
}
