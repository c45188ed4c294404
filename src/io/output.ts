// What every writer checks.
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { extremes } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { checkRecord, optionalNumber } from "../checks/options.js";
import { checkGrid } from "../grids/grid.js";
import type { CheckedGrid, GridOption } from "../grids/grid.js";
import { LazyColumn, stretchesOf } from "./column.js";
import type { Column } from "./column.js";

/** Named columns of one length, such as `{ estimate, variance }`. */
export type Columns = Record<string, Numbers>;

/** A writer's options as the command gives them. */
export type WithLazyColumns<Options extends { columns: object }> = Omit<Options, "columns"> & {
  columns: Record<string, Options["columns"][keyof Options["columns"]] | Column>;
};

export interface NamedColumn {
  name: string;
  values: Column;
}

/** A checked copy of one number per target, with `NaN` where `mask` is zero. */
export function readValues(column: unknown, path: string, count: number | undefined, mask?: Uint8Array): Float64Array {
  const like = count === undefined ? undefined : { length: count, path: "what it describes" };
  const values = readColumn(column, path, { like, magnitude: Number.MAX_VALUE });
  if (mask) for (let i = 0; i < values.length; i++) if (!mask[i]) values[i] = NaN;
  return values;
}

/** As `readValues`, except that a `LazyColumn` is checked a stretch at a time, as it is read. */
export function readStretches(column: unknown, path: string, count: number, mask?: Uint8Array): Column {
  if (!(column instanceof LazyColumn)) return readValues(column, path, count, mask);
  return new LazyColumn(count, (start, end) =>
    readValues(column.slice(start, end), `${path}.slice(${start})`, end - start, mask?.subarray(start, end)),
  );
}

export function entriesOf<Given>(columns: Record<string, Given>): [string, Given][] {
  const entries = Object.entries(checkRecord(columns, "columns")).filter(([, column]) => column !== undefined);
  if (entries.length === 0) throw invalid("columns", "is empty.", "Give at least one, as in { estimate }.");
  return entries;
}

export function readNamedColumns(columns: Record<string, unknown>, { count, mask }: CheckedGrid): NamedColumn[] {
  return entriesOf(columns).map(([name, column]) => ({
    name,
    values: readStretches(column, `columns.${name}`, count, mask),
  }));
}

/** A grid in two dimensions, for a `format` that holds no other. */
export function checkPlane(grid: GridOption, format: string): CheckedGrid {
  const checked = checkGrid(grid, "grid", true);
  if (checked.times)
    throw invalid("grid.times", `cannot be written, since ${format} holds one map.`, [
      "Give one time's values, on the grid without its times.",
      "Write GeoTIFF, VTK, CSV or GSLIB.",
    ]);
  if (checked.size.length === 2) return checked;
  throw invalid(
    "grid",
    `is in ${checked.size.length}D, but ${format} holds two dimensions.`,
    "Write VTK, CSV or GSLIB.",
  );
}

export function checkEpsg(epsg: unknown): number | undefined {
  return optionalNumber(epsg, "epsg", undefined, { whole: true, min: 1024, max: 32766 });
}

/** The number that stands for no value: the caller's if no value equals it, or else `usual` with nines added until none does. */
export function chooseNoData(given: unknown, usual: number, columns: Column[]): number {
  const chosen = optionalNumber(given, "noData", undefined);
  let least = Infinity;
  for (const column of columns) {
    for (const values of stretchesOf(column)) {
      least = Math.min(least, extremes(values)[0]);
      if (chosen !== undefined && values.includes(chosen))
        throw invalid("noData", `is ${chosen}, which is also one of the values.`, ["Choose another.", "Leave it out."]);
    }
  }
  if (chosen !== undefined) return chosen;
  let noData = usual;
  while (noData >= least && noData > -1e300) noData = 10 * noData - 9;
  return noData;
}

/** A name on one line, for formats that cannot quote. */
export const oneLine = (name: string): string => name.replace(/[\s\p{Cc}]+/gu, " ").trim();
