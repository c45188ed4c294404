// A table's cells as its file has them. The file's text is kept, which takes less memory than a string for each cell.
import type { FileWarning } from "../problems.js";

export type RowVisitor = (visit: (cells: string[], position: number) => void, warnings: FileWarning[]) => void;

/** By the array of numbers, so that a copy of a table keeps its cells, and a column that is replaced loses them. */
const sources = new WeakMap<Float64Array, { forEach: RowVisitor; index: number }>();

export function rememberCells(numbers: Float64Array, forEach: RowVisitor, index: number): void {
  sources.set(numbers, { forEach, index });
}

/** Where a table's rows stand in its file. */
export interface RowPlaces {
  /** What the positions count, such as "Line". */
  unit: string;
  positions: Int32Array;
}

/** By the table's list of names, which its copies share. */
export const rowPlaces = new WeakMap<string[], RowPlaces>();

/** Likewise: the caller's marks of a missing value, which also hold for dates, though those are read later. */
export const missingMarks = new WeakMap<string[], Set<string | number>>();

/** Likewise: the tables that came from a workbook. */
export const sheetTables = new WeakSet<string[]>();

/** The cells of the columns at `indices`. */
export function readCells(forEach: RowVisitor, indices: number[], rowCount: number): string[][] {
  if (indices.length === 0) return [];
  const columns = indices.map(() => new Array<string>(rowCount));
  let row = 0;
  forEach((cells) => {
    indices.forEach((index, i) => {
      // Runs of one word, such as a hole's name, then share one string.
      const [cell, above] = [cells[index] ?? "", row ? columns[i][row - 1] : ""];
      columns[i][row] = cell === above ? above : cell;
    });
    row++;
  }, []);
  return columns;
}

/** For each array that a reader made, its cells as written, such as `1.50`, `NA` or `<0.5`. */
export function cellsBehind(arrays: Float64Array[]): Map<Float64Array, string[]> {
  const cells = new Map<Float64Array, string[]>();
  const known = arrays.flatMap((numbers) => {
    const source = sources.get(numbers);
    return source ? { numbers, ...source } : [];
  });
  for (const forEach of new Set(known.map((source) => source.forEach))) {
    const ofFile = known.filter((source) => source.forEach === forEach);
    const indices = ofFile.map(({ index }) => index);
    readCells(forEach, indices, ofFile[0].numbers.length).forEach((column, i) => cells.set(ofFile[i].numbers, column));
  }
  return cells;
}
