// Where samples stand in their file, for the messages that name them.
import type { Table } from "../io/tables/table.js";
import { rowPlaces } from "../io/tables/written.js";

/** `lines` count from 1, and are absent for a file that has features in place of lines. */
export type Locator = (rows: number[]) => { text: string; lines?: number[] };

const MOST_NAMED = 10;

function listed(unit: string, places: number[]): string {
  const more = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : "";
  return `${unit}${places.length > 1 ? "s" : ""} ${places.slice(0, MOST_NAMED).join(", ")}${more}`;
}

export function locatorIn(name: string, table: Table): Locator {
  const { unit = "Row", positions } = rowPlaces.get(table.names) ?? {};
  return (rows) => {
    const places = rows.map((row) => positions?.[row] ?? row + 1);
    return { text: `${listed(unit, places)} of ${name}`, ...(unit === "Line" && { lines: places }) };
  };
}
