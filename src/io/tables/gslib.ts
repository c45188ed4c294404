// GSLIB's simplified Geo-EAS format: a title, the number of columns, a name per line, then the rows.
import { counted } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import { MAX_COLUMNS } from "../limits.js";
import { unreadable } from "../problems.js";
import { afterLines, linesOf, textOf } from "../text.js";
import { isNumber } from "./cells.js";
import { countLines, splitAtSpaces } from "./split.js";
import { buildTable, TABLE_OPTIONS } from "./table.js";
import type { Rows, Table, TableOptions } from "./table.js";

interface GslibHeader {
  names: string[];
  lineCount: number;
}

/** The line of the count may go on with a grid's size. Empty lines are passed over, but the title may be one. */
export function findGslibHeader(text: string): GslibHeader | undefined {
  const names: string[] = [];
  let [lineCount, titleLines, count] = [0, 0, 0];
  for (const [written] of linesOf(text)) {
    const line = written.trim();
    lineCount++;
    if (!line) continue;
    if (count === 0) {
      count = lineCount > 1 ? Number(/^(\d+)(?:\s|$)/.exec(line)?.[1] ?? 0) : 0;
      if (count > MAX_COLUMNS || (count === 0 && ++titleLines > 5)) return undefined;
    } else if (!/\p{L}/u.test(line) || isNumber(line.split(/[\s,;]/, 1)[0])) return undefined;
    else if (names.push(line) === count) return { names, lineCount };
  }
  return undefined;
}

/** Fortran separates numbers by blanks or commas. */
function cellsOf(line: string, width: number): string[] {
  const cells = splitAtSpaces(line);
  if (cells.length === width && !cells.some((cell) => cell.endsWith(","))) return cells;
  return line.includes(",") ? line.trim().split(/\s*,\s*|\s+/) : cells;
}

export function tableOfGslib(text: string, { names, lineCount }: GslibHeader, options: TableOptions): Table {
  const capacity = countLines(text) - lineCount;
  const forEach: Rows["forEach"] = (visit) => {
    let line = lineCount;
    for (const [written] of linesOf(afterLines(text, lineCount))) {
      line++;
      const cells = cellsOf(written, names.length);
      if (cells.length === names.length) visit(cells, line);
      else if (cells.length)
        throw unreadable(
          `Line ${line} has ${counted(cells.length, "cell")}, where the header names ${names.length}.`,
          "Give each row one line.",
        );
    }
  };
  return buildTable({ header: names, capacity, forEach, usesCodes: true }, options);
}

/**
 * Reads a GSLIB (Geo-EAS) file. Codes such as −999 and −1e21, with which GSLIB marks missing values, are read as
 * missing, with a warning, unless `missing` says otherwise.
 *
 * @example
 * const table = readGslib({ data: readFileSync("samples.dat") });
 */
export function readGslib(options: TableOptions): Table {
  const text = textOf(checkOptions(options, "", TABLE_OPTIONS));
  const header = findGslibHeader(text);
  if (header) return tableOfGslib(text, header, options);
  throw unreadable("The file does not start as GSLIB's do: a title, the number of columns, then one name per line.");
}
