// Delimited text: CSV, TSV, and columns separated by spaces.
import { cureBy } from "../../checks/cures.js";
import type { Cure } from "../../checks/cures.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { checkOptions, optionalNumber } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { afterLines, textOf } from "../text.js";
import { isNumber, parseAngle } from "./cells.js";
import { findLayout } from "./layout.js";
import type { TableLayout } from "./layout.js";
import { isLatitude } from "./names.js";
import { alignUnder, countLines, forEachRow, isSpaces } from "./split.js";
import type { Row } from "./split.js";
import { summaryTest } from "./summary-rows.js";
import { buildTable, TABLE_OPTIONS } from "./table.js";
import type { Rows, Table, TableOptions } from "./table.js";

export interface ReadCsvOptions extends TableOptions {
  /** One character; `" "` stands for any run of blanks. Found from the first lines unless given. */
  delimiter?: string;
  /** How many lines come before the header. Found unless given. */
  skipLines?: number;
}

export const CSV_OPTIONS = [...TABLE_OPTIONS, "delimiter", "skipLines"] as const;

export function checkDelimiter(delimiter: unknown): string | undefined {
  if (delimiter === undefined || (typeof delimiter === "string" && /^[^\n\r"\d.\ufeff-]$/.test(delimiter)))
    return delimiter;
  throw invalid("delimiter", `must be one character that is no part of a number, such as ";", not ${show(delimiter)}.`);
}

function namesOf({ header, width, delimiter }: TableLayout): string[] {
  if (!header) return Array<string>(width).fill("");
  // R writes no name over its row names.
  const hasRowNames = isSpaces(delimiter) && header.cells.length === width - 1 && header.written?.startsWith('"');
  return hasRowNames ? ["", ...header.cells] : header.cells;
}

const isAngleUnder = (name = "", cell: string): boolean => parseAngle(cell) !== undefined && isLatitude(name);

/** Whether a row is a comment, a note, a row of units or the header again. */
function isAnnotation(cells: string[], names: string[]): boolean {
  if (/^(?:#|\/\/)(?: |$)/.test(cells[0]) && !/^#$/.test(names[0])) return true;
  return (
    !cells.some((cell, i) => isNumber(cell) || isAngleUnder(names[i], cell)) ||
    cells.every((cell, i) => cell === names[i])
  );
}

const cureByDelimiter = (): Cure => cureBy("delimiter", "Say what separates the cells.");

/** The cells of a row that has too few or too many. */
function fitted({ cells, line, written = "" }: Row, { header, delimiter }: TableLayout, width: number): string[] {
  const counts = `Line ${line} has ${counted(cells.length, "cell")}, where the ${header ? "header has" : "others have"} ${width}.`;
  if (isSpaces(delimiter)) {
    const aligned = header?.cells.length === width && alignUnder(header.written ?? "", written, delimiter);
    if (aligned) return aligned;
    const cure = "Write NA for what is missing and quote text that has spaces.";
    throw unreadable(counts, [cure, cureByDelimiter()], "delimiter");
  }
  if (!cells.slice(width).some(Boolean)) return cells;
  const cures = [
    `Quote any cell that holds ${show(delimiter)}.`,
    cureByDelimiter(),
    cureBy("skipLines", "Say how many lines come before the header."),
  ];
  throw unreadable(counts, cures, "delimiter");
}

/** One warning about all the `lines` of a kind, if there are any. */
function warnOfLines(code: FileWarning["code"], lines: number[], what: string): FileWarning[] {
  const count = lines.length;
  const listed = `${count > 1 ? "Lines" : "Line"} ${lines.slice(0, 5).join(", ")}${count > 5 ? ` and ${count - 5} more` : ""}`;
  return count ? [warningOf(code, `${listed}: ${what}.`, [], { count })] : [];
}

function rowsOf(text: string, layout: TableLayout, lineCount: number): Rows {
  const { delimiter, firstLine, header } = layout;
  const names = namesOf(layout);
  const body = afterLines(text, firstLine - 1);
  const isSummary = summaryTest(names, (visit) =>
    forEachRow(body, delimiter, firstLine, ({ cells, line }) => cells.some(isNumber) && visit(cells, line)),
  );
  const forEach: Rows["forEach"] = (visit, warnings) => {
    const [skipped, short]: number[][] = [[], []];
    forEachRow(body, delimiter, firstLine, (row) => {
      const { cells, line } = row;
      if (line === header?.line || !cells.some(Boolean)) return;
      if (isAnnotation(cells, names) || isSummary(cells, line)) return void skipped.push(line);
      if (cells.length < names.length && !isSpaces(delimiter) && names.slice(cells.length).some(Boolean))
        short.push(line);
      visit(cells.length === names.length ? cells : fitted(row, layout, names.length), line);
    });
    warnings.push(
      ...warnOfLines("lines-skipped", skipped, "skipped as notes, units or totals"),
      ...warnOfLines("short-rows", short, "fewer cells than the header, so the last ones are taken as missing"),
    );
  };
  return {
    header: names,
    capacity: lineCount - firstLine + Number(!header),
    forEach,
    pointMayGroup: delimiter === ";",
  };
}

export function tableOfCsv(text: string, options: ReadCsvOptions): Table {
  const skipLines = optionalNumber(options.skipLines, "skipLines", undefined, { whole: true, min: 0 });
  const lineCount = countLines(text);
  if (skipLines !== undefined && skipLines >= lineCount)
    throw invalid("skipLines", `is ${skipLines}, but the file has only ${counted(lineCount, "line")}.`);
  const delimiter = checkDelimiter(options.delimiter);
  const layout = findLayout(afterLines(text, skipLines ?? 0), delimiter, skipLines);
  const table = buildTable(rowsOf(text, layout, lineCount), options);
  if (table.rowCount > 0) return table;
  throw unreadable("The file has no row of numbers.", cureByDelimiter(), "delimiter");
}

/**
 * Reads delimited text as people save it: the encoding, the delimiter, the header and the decimal mark are found from
 * the file. A column with a cell that is not plainly a number (`<0.5`, an ambiguous `1,234`, a code such as −999) goes
 * to `text`, with the line and the cure in `problems`.
 *
 * @example
 * const table = readCsv({ data: readFileSync("samples.csv"), missing: -999 });
 * const { samples } = toSamples({ table, value: "zinc" });
 */
export function readCsv(options: ReadCsvOptions): Table {
  return tableOfCsv(textOf(checkOptions(options, "", CSV_OPTIONS)), options);
}
