// Where samples stand in their file, for the messages that name them.
import { basename } from "node:path";
import type { Table } from "../../io/index.js";
import { rowPlaces } from "../../io/tables/written.js";

/** `lines` count from 1, and are absent for a file that has features in place of lines. */
export type Locator = (rows: number[]) => { text: string; lines?: number[] };

const MOST_NAMED = 10;

function listed(unit: string, places: number[]): string {
  const more = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : "";
  return `${unit}${places.length > 1 ? "s" : ""} ${places.slice(0, MOST_NAMED).join(", ")}${more}`;
}

/** Which variable's samples a warning's `path` means, with 0 for the primary. */
export function variableAt(path = ""): number {
  const index = Number(/\[(\d+)\]/.exec(path)?.[1] ?? 0);
  return path.startsWith("secondary") ? index + 1 : index;
}

export const fileName = (file: string): string => (file === "-" ? "standard input" : basename(file));

export function locatorOf(file: string, table: Table): Locator {
  const { unit = "Row", positions } = rowPlaces.get(table.names) ?? {};
  return (rows) => {
    const places = rows.map((row) => positions?.[row] ?? row + 1);
    return { text: `${listed(unit, places)} of ${fileName(file)}`, ...(unit === "Line" && { lines: places }) };
  };
}
