// The columns that the user has left open.
import { unlessRefused } from "../../checks/errors.js";
import { settleCoordinates } from "../../io/tables/coordinates.js";
import type { Coordinates } from "../../io/tables/coordinates.js";
import { findHolePart } from "../../io/tables/names.js";
import type { Table } from "../../io/tables/table.js";
import { labelsOf } from "../../io/tables/table-columns.js";
import { levelOf, valueColumns } from "../../workflow/columns.js";
import type { ColumnChoice, SettledColumns } from "../protocol.js";

/** Samples are taken to be in time if that tells apart so many times as many of them as their places do. */
const LEAST_READINGS = 1.5;

/** Whether the same places come back at other times. A survey that only took some days is one map. */
function isMonitored(table: Table, axes: string[], time: string): boolean {
  const columns = axes.map((name) => labelsOf(table, name));
  const places = columns[0].map((_, row) => columns.map((cells) => cells[row]).join());
  const readings = labelsOf(table, time).map((cell, row) => `${places[row]} ${cell}`);
  return new Set(readings).size >= LEAST_READINGS * new Set(places).size;
}

/** `times` are the columns that look like times. */
export function settleColumns(
  table: Table,
  times: string[],
  given: ColumnChoice,
): { columns: SettledColumns; geographic: boolean } {
  const { t: givenTime, value: givenValue, ...axes } = given;
  const taken = [givenValue, givenTime].filter((name) => typeof name === "string");
  // toSamples gives the same error in its turn, by when the page offers the columns to choose from.
  const found: Partial<Coordinates> = unlessRefused("invalid-input", () =>
    settleCoordinates({ table, ...axes }, taken),
  ) ?? {
    x: given.x,
    y: given.y ?? undefined,
    z: given.z ?? undefined,
  };
  const { x, y, geographic = given.geographic ?? false } = found;
  const values = valueColumns(table, found, [...times, ...taken]);
  const value = givenValue ?? (x === undefined ? values.at(-1) : values[0]) ?? table.names[table.names.length - 1];
  // A depth would turn the levels upside down, so only an elevation is taken unasked.
  const level = given.z === undefined && !geographic ? levelOf(table, found) : undefined;
  const third = found.z ?? (level && findHolePart([level], "elevation"));
  const z = third === value ? undefined : third;
  const used = [x, y, z].filter((name) => name !== undefined);
  const isTime = (name: string): boolean => ![value, ...used].includes(name) && isMonitored(table, used, name);
  const t = givenTime !== undefined || x === undefined ? givenTime : (times.find(isTime) ?? null);
  const rest = x === undefined ? { y: given.y, z: given.z } : { y: y ?? null, z: z ?? null };
  return { columns: { value, x, ...rest, t, geographic: given.geographic }, geographic };
}
