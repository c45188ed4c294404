// Writers of CSV and GSLIB files.
import Papa from "papaparse";
import type { Numbers } from "../../arrays/columns.js";
import { productOf } from "../../arrays/statistics.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { checkChoice, checkOptions } from "../../checks/options.js";
import { GridAxis } from "../../grids/frame.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import { AXIS_NAMES } from "../../space/points.js";
import { readerOf } from "../column.js";
import { chooseNoData, entriesOf, oneLine, readStretches } from "../output.js";
import type { Columns, WithLazyColumns } from "../output.js";
import { inPieces, joinText } from "../pieces.js";
import { columnsByTime, withTimeColumn } from "../times/series.js";
import type { TimeNaming } from "../times/series.js";
import { checkDelimiter } from "./csv.js";
import { DECIMAL_MARKS } from "./numbers.js";
import type { DecimalMark } from "./numbers.js";
import type { Table } from "./table.js";
import { checkTable, writtenColumns } from "./table-columns.js";

export interface WriteCsvOptions extends TimeNaming {
  /** Numbers or text, by name. */
  columns: Record<string, Numbers | readonly string[]>;
  /**
   * Points or a grid, whose coordinates come first as `x`, `y` and `z`, and with `timeKind` the points' `t`. Masked
   * cells have no row. Each of a grid's times has columns of its own.
   */
  targets?: Targets;
  /** A table with a row for each result, whose columns come after them, cell for cell as its file has them. */
  table?: Table;
  /** `"."` unless given. */
  decimal?: DecimalMark;
  /** `","` unless given, or `";"` with a decimal comma. */
  delimiter?: string;
}

export interface WriteGslibOptions extends TimeNaming {
  columns: Columns;
  /** Points, whose coordinates come first, or a grid, of which every cell has a row, in GSLIB's order. */
  targets?: Targets;
  title?: string;
  /** Written for missing values; −999 unless given, or more nines if a value is as low. */
  noData?: number;
}

interface OutputField<Value> {
  name: string;
  at(row: number): Value;
}

function coordinateFields({ grid, axes }: TargetSet): OutputField<number>[] {
  if (!grid) return axes.map((values, axis) => ({ name: AXIS_NAMES[axis], at: (row) => values[row] }));
  const { frame, size } = grid;
  // Fifteen digits drop the rounding in origin + i × spacing.
  const rounded = (centre: number): number => Number(centre.toPrecision(15));
  return frame.axes.map((along, axis): OutputField<number> => {
    const inPlan = (row: number): number =>
      frame.pointAt([row % size[0], Math.floor(row / size[0]) % size[1], 0])[axis];
    if (frame.turn && axis < 2) return { name: AXIS_NAMES[axis], at: (row) => rounded(inPlan(row)) };
    const centres = along.centres().map(rounded);
    const stride = productOf(grid.size.slice(0, axis));
    return { name: AXIS_NAMES[axis], at: (row) => centres[Math.floor(row / stride) % along.size] };
  });
}

const isText = (column: unknown): column is string[] =>
  Array.isArray(column) && column.length > 0 && column.every((item) => typeof item === "string");

/** What both writers take: the targets, if any, the columns by name, and the count of rows. */
function readContent<Given>(options: { columns: Record<string, Given>; targets?: Targets }): {
  targets?: TargetSet;
  entries: [string, Given][];
  count: number;
} {
  const targets = options.targets === undefined ? undefined : readTargets(options.targets, {});
  const entries = entriesOf(options.columns);
  const clash = entries.find(([name]) => AXIS_NAMES.slice(0, targets?.dimensions ?? 0).some((axis) => axis === name));
  if (clash) throw invalid(`columns.${clash[0]}`, "has the name of a coordinate of the targets.", "Rename it.");
  return { targets, entries, count: targets?.count ?? (entries[0][1] as ArrayLike<unknown> | null)?.length ?? 0 };
}

/**
 * A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. A negative number or angle
 * can do no harm.
 */
const FORMULA = /^(?![-+]+[\d.,'"’′″°º: ]*(?:[ed][-+]?\d+)?$)[=+\-@\t\r]/i;

/** The columns of `table`, less those whose names the results have `taken`. */
function ownColumns(table: Table, taken: string[], count: number): [string, string[] | Float64Array][] {
  if (checkTable(table).rowCount !== count)
    throw invalid("table", `has ${show(table.rowCount)} rows, but there are results for ${count}. They must match.`);
  return writtenColumns(
    table,
    table.names.filter((name) => !taken.includes(name)),
  );
}

export function csvPieces(given: WithLazyColumns<WriteCsvOptions>): Iterable<string> {
  checkOptions(given, "", ["columns", "targets", "table", "decimal", "delimiter", "timeKind"]);
  const options = withTimeColumn(columnsByTime(given, "targets"), given.timeKind);
  const decimal = checkChoice(options.decimal, "decimal", DECIMAL_MARKS);
  const delimiter = checkDelimiter(options.delimiter) ?? (decimal === "," ? ";" : ",");
  if (delimiter === decimal) throw invalid("delimiter", "cannot be the decimal mark too.", `Use ";".`);
  const { targets, entries, count } = readContent(options);
  const quoted = (text: string): string =>
    /^[\w.]*$/.test(text) && !text.includes(delimiter)
      ? text
      : Papa.unparse([[text]], { delimiter, escapeFormulae: FORMULA });
  const blank = delimiter === " " || (!targets && !options.table && entries.length === 1) ? "NA" : "";
  const written = (value: number): string =>
    Number.isNaN(value) ? blank : decimal === "." ? String(value) : String(value).replace(".", ",");
  const fields = (targets ? coordinateFields(targets) : []).map(({ name, at }) => ({
    name,
    at: (row: number) => written(at(row)),
  }));
  const taken = [...fields.map(({ name }) => name), ...entries.map(([name]) => name)];
  const own = options.table === undefined ? [] : ownColumns(options.table, taken, count);
  const all = [...entries, ...own];
  for (const [name, column] of all) {
    const valueAt = isText(column) ? undefined : readerOf(readStretches(column, `columns.${name}`, count), all.length);
    if (column.length !== count)
      throw invalid(`columns.${name}`, `has ${counted(column.length, "item")}, where ${count} are needed.`);
    fields.push({ name, at: (row) => (valueAt ? written(valueAt(row)) : quoted((column as string[])[row]) || blank) });
  }
  const mask = targets?.grid?.mask;
  return inPieces(count + 1, (line) => {
    if (line === 0) return fields.map(({ name }) => quoted(name)).join(delimiter);
    return mask?.[line - 1] === 0 ? undefined : fields.map(({ at }) => at(line - 1)).join(delimiter);
  });
}

/**
 * CSV text, with every digit of each number and an empty cell for a missing one.
 *
 * @example
 * writeFileSync("map.csv", writeCsv({ targets: grid, columns: { estimate, variance } }));
 */
export function writeCsv(options: WriteCsvOptions): string {
  return joinText(csvPieces(options));
}

/** The sizes, first centres and spacings of three axes, as later versions of GSLIB put them after the count of columns. */
function gridDefinition({ frame }: CheckedGrid): number[] {
  const axes = [0, 1, 2].map((axis) => frame.requireAligned("targets", "a GSLIB file")[axis] ?? new GridAxis(0, 1, 1));
  return (["size", "origin", "spacing"] as const).flatMap((field) => axes.map((axis) => axis[field]));
}

export function gslibPieces(given: WithLazyColumns<WriteGslibOptions>): Iterable<string> {
  const { title = "kriglet" } = checkOptions(given, "", ["columns", "targets", "title", "noData", "timeKind"]);
  // The format holds numbers alone.
  const options = withTimeColumn(columnsByTime(given, "targets"), given.timeKind && "numbers");
  if (typeof title !== "string") throw invalid("title", `must be text, not ${show(title)}.`);
  const { targets, entries, count } = readContent(options);
  const columns = entries.map(([name, column]) => readStretches(column, `columns.${name}`, count, targets?.grid?.mask));
  const noData = chooseNoData(options.noData, -999, columns);
  const fields = [
    ...(targets?.axes ? coordinateFields(targets) : []),
    ...columns.map((values, i) => ({ name: entries[i][0], at: readerOf(values, columns.length) })),
  ];
  const counts = [fields.length, ...(targets?.grid ? gridDefinition(targets.grid) : [])];
  const names = fields.map(({ name }) => oneLine(name).replace(/^(?=[-+.]?\d|\P{L}*$)/u, "column "));
  const header = [oneLine(title), counts.join(" "), ...names].join("\n");
  const written = (value: number): number => (Number.isNaN(value) ? noData : value);
  return inPieces(count + 1, (line) => (line === 0 ? header : fields.map(({ at }) => written(at(line - 1))).join(" ")));
}

/**
 * The text of a GSLIB (Geo-EAS) file. A grid's definition follows the count of columns: `nx ny nz xmn ymn zmn xsiz ysiz zsiz`.
 *
 * @example
 * writeFileSync("map.out", writeGslib({ targets: grid, columns: { estimate, variance }, title: "Zinc" }));
 */
export function writeGslib(options: WriteGslibOptions): string {
  return joinText(gslibPieces(options));
}
