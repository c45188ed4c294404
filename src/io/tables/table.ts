// From rows of cells to a table of columns. Every format of table ends here.
import { counted, invalid, show } from "../../checks/errors.js";
import { MAX_SAMPLES } from "../../checks/limits.js";
import { checkChoice, checkList, isList } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Crs } from "../../projection/crs.js";
import { MAX_CELLS, MAX_COLUMNS } from "../limits.js";
import { tooLarge } from "../problems.js";
import type { ColumnProblem, FileWarning } from "../problems.js";
import type { TextOptions } from "../text.js";
import { ColumnReader } from "./column-reader.js";
import type { CellRules } from "./column-reader.js";
import { BELOW_DETECTION } from "./detection-limits.js";
import type { BelowDetection } from "./detection-limits.js";
import { DECIMAL_MARKS, parseNumber } from "./numbers.js";
import type { DecimalMark } from "./numbers.js";
import { missingMarks, readCells, rememberCells, rowPlaces } from "./written.js";

export interface Table {
  /** Of all columns, in the file's order. */
  names: string[];
  rowCount: number;
  /** The columns of numbers, with `NaN` for what is missing. */
  columns: Record<string, Float64Array>;
  /** The other columns, as written. A column of numbers is here too if its cells say more, as `007` and `1.2 J` do. */
  text: Record<string, string[]>;
  /** For each column that is not among the numbers, the first cell that kept it out. */
  problems: Record<string, ColumnProblem>;
  /** The coordinate system of the file's geometry, if the file says. */
  crs?: Crs;
  warnings: FileWarning[];
}

/** The names of the columns that hold a file's own geometry, which are its coordinates whatever others are called. */
export const geometryOf = (table: Table & { geometry?: string[] }): string[] | undefined => table.geometry;

export interface TableOptions extends TextOptions {
  /** Found from the numbers themselves unless given. */
  decimal?: DecimalMark;
  /** What means no value, besides an empty cell, `NA` and their like. `"none"` says that −999 is a measurement. */
  missing?: number | string | readonly (number | string)[];
  /** What a cell such as `<0.5` stands for. Without it, a column that has one is not read as numbers. */
  belowDetection?: BelowDetection;
}

export const TABLE_OPTIONS = ["data", "encoding", "decimal", "missing", "belowDetection"] as const;

export interface Rows {
  header: string[];
  /** No fewer than the rows. */
  capacity: number;
  /** Visits each row's trimmed cells, with its line. It runs again whenever cells are wanted as written, also after the table is built. */
  forEach(visit: (cells: string[], position: number) => void, warnings: FileWarning[]): void;
  /** What `position` counts; "Line" unless given. */
  unit?: string;
  /** Whether 1.234 may be a thousand and more, as it is where semicolons separate cells. */
  pointMayGroup?: boolean;
  usesCodes?: boolean;
}

function checkMissing(missing: TableOptions["missing"]): CellRules["missing"] {
  if (missing === undefined) return undefined;
  const marks = (isList(missing) ? checkList(missing, "missing", 0, 100) : [missing]).filter((mark) => mark !== "none");
  return new Set(
    marks.map((mark) => {
      if (typeof mark === "string") return parseNumber(mark.trim(), ".")?.value ?? mark.trim().toLowerCase();
      if (typeof mark === "number") return mark;
      throw invalid("missing", `must hold numbers or text, not ${show(mark)}.`);
    }),
  );
}

function checkRules({ decimal, missing, belowDetection }: TableOptions, rows: Rows): CellRules {
  return {
    decimal: decimal === undefined ? undefined : checkChoice(decimal, "decimal", DECIMAL_MARKS),
    belowDetection:
      belowDetection === undefined ? undefined : checkChoice(belowDetection, "belowDetection", BELOW_DETECTION),
    missing: checkMissing(missing),
    usesCodes: rows.usesCodes,
    unit: rows.unit ?? "Line",
  };
}

/** A column with no name is known by its number, and a repeated name gains "(2)". */
function distinctNames(header: string[], warnings: FileWarning[]): string[] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return header.map((written, i) => {
    const wanted =
      written
        .normalize()
        .replace(/[\u200b\ufeff]/g, "")
        .replace(/\s+/g, " ")
        .trim() || String(i + 1);
    let name = wanted;
    while (taken.has(name)) {
      repeats.set(wanted, (repeats.get(wanted) ?? 1) + 1);
      name = `${wanted} (${repeats.get(wanted)})`;
    }
    if (name !== wanted) {
      const cause = `More than one column is named ${show(wanted)}. The name means the first; column ${i + 1} is ${show(name)}.`;
      warnings.push(warningOf("column-renamed", cause, [], { column: wanted }));
    }
    taken.add(name);
    return name;
  });
}

export function checkTableSize(columnCount: number, rowCount: number): void {
  if (columnCount <= MAX_COLUMNS && rowCount <= MAX_SAMPLES && columnCount * rowCount <= MAX_CELLS) return;
  const limits = `${counted(MAX_COLUMNS, "column")}, ${counted(MAX_SAMPLES, "row")} and ${counted(MAX_CELLS, "cell")}`;
  throw tooLarge(
    `The file has ${counted(columnCount, "column")} and ${counted(rowCount, "row")}; the limits are ${limits}.`,
  );
}

export function buildTable(rows: Rows, options: TableOptions): Table {
  const rules = checkRules(options, rows);
  checkTableSize(rows.header.length, rows.capacity);
  const warnings: FileWarning[] = [];
  const names = distinctNames(rows.header, warnings);
  const readers = names.map((name) => new ColumnReader(name, rows.capacity, rules));
  const positions = new Int32Array(rows.capacity);
  let rowCount = 0;
  rows.forEach((cells, position) => {
    for (let i = 0; i < readers.length; i++) readers[i].add(rowCount, cells[i] ?? "", position);
    positions[rowCount++] = position;
  }, warnings);

  rowPlaces.set(names, { unit: rules.unit, positions });
  if (rules.missing) missingMarks.set(names, rules.missing);
  const fileMarks = new Set(readers.flatMap(({ marks }) => [...marks]));
  const values = readers.map((reader) =>
    reader.finish(positions.subarray(0, rowCount), fileMarks, !rows.pointMayGroup, warnings),
  );
  const unread = readers.flatMap(({ name, problem }, index) => (problem ? [{ name, problem, index }] : []));
  const indices = readers.flatMap(({ problem, keepsText }, index) => (problem || keepsText ? [index] : []));
  const forEach = rows.forEach.bind(rows);
  const text = readCells(forEach, indices, rowCount);
  values.forEach((numbers, index) => rememberCells(numbers, forEach, index));
  for (const { name, problem, index } of unread) {
    // A column of words alone, such as names, is no cause for a warning.
    if (readers[index].numberCount > 0 || problem.path !== "missing")
      warnings.push(warningOf("column-unread", problem.cause, problem.cures, { column: name }));
  }
  return {
    names,
    rowCount,
    // Object.fromEntries makes even "__proto__" an ordinary name.
    columns: Object.fromEntries(readers.flatMap(({ name, problem }, i) => (problem ? [] : [[name, values[i]]]))),
    text: Object.fromEntries(indices.map((index, i) => [names[index], text[i]])),
    problems: Object.fromEntries(unread.map(({ name, problem }) => [name, problem])),
    warnings,
  };
}
