// What the tables of collars, surveys and intervals share: a column of holes' names, and errors that name a row.
import { readColumn } from "../arrays/columns.js";
import type { ColumnLength } from "../arrays/columns.js";
import { readLabels } from "../arrays/labels.js";
import type { Cures } from "../checks/cures.js";
import { counted, invalid, KrigletError, show } from "../checks/errors.js";
import { MAX_COORDINATE, MAX_SAMPLES } from "../checks/limits.js";
import { checkRecord } from "../checks/options.js";

/** A table's holes, as places in a list of names that tables may share, and its first column of depths. */
export interface HoleRows {
  hole: Float64Array;
  depth: Float64Array;
  like: ColumnLength;
}

/** Further columns are passed over, since such tables often have many. */
export function readHoleRows(table: unknown, path: string, depthName: string, names: string[]): HoleRows {
  if (Array.isArray(table))
    throw invalid(path, "must be an object of columns, such as { hole: [...], … }, not a list of rows.");
  const columns = checkRecord(table, path) as Record<string, unknown>;
  const rule = { magnitude: MAX_COORDINATE, maxLength: MAX_SAMPLES };
  const depth = readColumn(columns[depthName], `${path}.${depthName}`, rule);
  const like = { length: depth.length, path: `${path}.${depthName}` };
  return { hole: readLabels(columns.hole, `${path}.hole`, like, names), depth, like };
}

/** For each hole, its rows in the table's order. The rows of different holes may be interleaved. */
export function rowsByHole(hole: Float64Array, holeCount: number): number[][] {
  const rows = Array.from({ length: holeCount }, (): number[] => []);
  hole.forEach((code, row) => rows[code].push(row));
  return rows;
}

/** Throws if there are `rows`. The error's path and `complaint` are of the first, and its `indices` list them all. */
export function refuseRows(
  column: string,
  rows: ArrayLike<number>,
  complaint: (row: number) => string,
  cures?: Cures,
): void {
  if (rows.length === 0) return;
  const indices = Array.from(rows).sort((a, b) => a - b);
  const path = `${column}[${indices[0]}]`;
  const others = rows.length > 1 ? ` The same fault is in ${counted(rows.length - 1, "more row")}.` : "";
  throw new KrigletError("invalid-input", path, `${path} ${complaint(indices[0])}${others}`, cures, indices);
}

/** The first few names, for a message. */
export function listHoles(names: string[]): string {
  return names.slice(0, 3).map(show).join(", ") + (names.length > 3 ? ", …" : "");
}
