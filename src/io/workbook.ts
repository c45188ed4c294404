// Excel workbooks. A sheet is turned into delimited text, so that its header and its cells are read as a CSV file's are.
import { cureBy } from "../checks/cures.js";
import { counted, invalid, KrigletError, show, unlessRefused } from "../checks/errors.js";
import { checkNumber, checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import { openAs } from "./formats.js";
import type { OpenedFile } from "./formats.js";
import { unreadable } from "./problems.js";
import { readSheets } from "./sheets.js";
import type { Sheet } from "./sheets.js";
import { tableOfCsv } from "./tables/csv.js";
import { horizontalNames, listNames, matchName } from "./tables/names.js";
import type { Table, TableOptions } from "./tables/table.js";
import { sheetTables } from "./tables/written.js";
import { cellWriter } from "./typed-cells.js";
import type { Archive } from "./zip.js";

export interface ReadWorkbookOptions extends Omit<TableOptions, "encoding"> {
  /** Its name, or its number from 1. Unless given, the first that has coordinates. */
  sheet?: string | number;
  /** How many rows come before the header. Found unless given. */
  skipLines?: number;
}

/** Each row stays on the line that has its number. */
function textOfSheet({ rows }: Sheet, { decimal }: ReadWorkbookOptions): string {
  const cellOf = cellWriter(rows, decimal);
  // A table may start further in than column A.
  const margin = rows.reduce((least, row) => {
    const first = row.findIndex((value) => value !== null);
    return first < 0 ? least : Math.min(least, first);
  }, Infinity);
  const quoted = (value: unknown): string => {
    const cell = cellOf(value).replace(/[\t\r\n\0]+/g, " ");
    return cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  return rows.map((row) => row.slice(margin).map(quoted).join("\t")).join("\n");
}

function tableOfSheet(sheet: Sheet, options: ReadWorkbookOptions): Table {
  try {
    return tableOfCsv(textOfSheet(sheet, options), { ...options, delimiter: "\t" });
  } catch (error) {
    if (!(error instanceof KrigletError) || error.path !== "delimiter") throw error;
    throw unreadable(`Sheet ${show(sheet.name)} has no row of numbers.`, cureBy("sheet", "Choose another."), "sheet");
  }
}

function sheetCalled(sheets: Sheet[], wanted: string | number): Sheet {
  const names = sheets.map(({ name }) => name);
  const name = typeof wanted === "string" ? matchName(names, wanted) : undefined;
  // A flag gives a number as text.
  const number = typeof wanted === "string" ? Number(wanted) : checkNumber(wanted, "sheet", { whole: true, min: 1 });
  const sheet = sheets[name === undefined ? number - 1 : names.indexOf(name)];
  if (sheet) return sheet;
  throw invalid(
    "sheet",
    `is ${show(wanted)}, but the workbook has ${counted(names.length, "sheet")}: ${listNames(names)}.`,
  );
}

/** Those that show a table with coordinates, or failing that any table. */
function likelySheets(sheets: Sheet[]): Sheet[] {
  const tables = sheets.flatMap((sheet) => {
    const start = { ...sheet, rows: sheet.rows.slice(0, 300) };
    const table = sheet.isHidden ? undefined : unlessRefused("invalid-input", () => tableOfSheet(start, { data: "" }));
    return table ? { sheet, hasCoordinates: horizontalNames(table.names).length === 2 } : [];
  });
  const located = tables.filter(({ hasCoordinates }) => hasCoordinates);
  return (located.length ? located : tables).map(({ sheet }) => sheet);
}

export async function tableOfWorkbook({ archive }: OpenedFile, options: ReadWorkbookOptions): Promise<Table> {
  const sheets = await readSheets(archive as Archive);
  if (sheets.length === 0) throw unreadable("The workbook has no sheet.");
  const [sheet = sheets[0], ...others] =
    options.sheet === undefined ? likelySheets(sheets) : [sheetCalled(sheets, options.sheet)];
  const table = tableOfSheet(sheet, options);
  sheetTables.add(table.names);
  if (others.length) {
    const cause = `Sheet ${show(sheet.name)} was read, but there are tables in ${listNames(others.map(({ name }) => name))} too.`;
    table.warnings.push(warningOf("sheet-chosen", cause, cureBy("sheet", "Say which to read.")));
  }
  return table;
}

/**
 * Reads a sheet of an Excel workbook (.xlsx or .xlsm) as a table. Titles, notes, numbers kept as text and detection
 * limits are dealt with as in `readCsv`.
 *
 * @example
 * const table = await readWorkbook({ data: readFileSync("samples.xlsx"), sheet: 1 });
 */
export async function readWorkbook(options: ReadWorkbookOptions): Promise<Table> {
  const { data } = checkOptions(options, "", ["data", "sheet", "skipLines", "decimal", "missing", "belowDetection"]);
  return tableOfWorkbook(await openAs("workbook", data), options);
}
