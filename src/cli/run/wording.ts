// Tables in words.
import { rounded } from "../../workflow/wording.js";

/** Columns of one length, by name. */
export type Listing = Record<string, Float64Array | number[] | string[]>;

/** The names, then each row. */
export function cellsOf(listing: Listing): string[][] {
  const columns = Object.values(listing);
  const cell = (item: number | string): string => (typeof item === "number" ? rounded(item) : item);
  return [
    Object.keys(listing),
    ...Array.from({ length: columns[0].length }, (_, row) => columns.map((column) => cell(column[row]))),
  ];
}

export function alignedText(listing: Listing): string {
  const rows = cellsOf(listing);
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join("  ")).join("\n");
}
