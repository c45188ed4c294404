// Times for a grid, and labels for its maps.
import { invalid, show } from "../../checks/errors.js";
import { checkList, checkNumber, checkOptions } from "../../checks/options.js";
import { parseNumber } from "../tables/numbers.js";
import { checkDateOrder, readDates, spellDates } from "./dates.js";
import { MILLISECONDS_A_DAY } from "./spellings.js";
import type { DateOrder } from "./spellings.js";

/** `"dates"` are days since 1970-01-01 in UTC. `"numbers"` are as they were written, in a unit of their own. */
export type TimeKind = "dates" | "numbers";

export interface ReadTimesOptions {
  /** All dates, in any spelling that a table may have; or all plain numbers. */
  times: readonly (string | number)[];
  /** Found from the dates themselves unless given. */
  dateOrder?: DateOrder;
}

const MOST_TIMES = 1_000_000;
/** 0000-01-01 and 10000-01-01, between which a year has four digits. */
const [FIRST_DAY, END_DAY] = [-719_528, 2_932_897];

/**
 * Reads dates as days since 1970, as `toSamples` reads a column of them. A time with no offset is in UTC.
 *
 * @example
 * const { times } = readTimes({ times: ["2005-03-01", "2005-03-01T12:00"] });
 */
export function readTimes(options: ReadTimesOptions): { times: number[]; timeKind: TimeKind } {
  const dateOrder = checkDateOrder(checkOptions(options, "", ["times", "dateOrder"]).dateOrder);
  const cells = Array.from(checkList(options.times, "times", 1, MOST_TIMES), (time, i) => {
    if (Number.isFinite(time) || (typeof time === "string" && time.trim())) return String(time).trim();
    throw invalid(`times[${i}]`, `must be a date as text, or a number, not ${show(time)}.`);
  });
  const numbers = cells.map((cell) => parseNumber(cell, ".")?.value ?? NaN);
  if (numbers.every(Number.isFinite) && !spellDates(numbers)) return { times: numbers, timeKind: "numbers" };
  const placeOf = (row: number): string => `times item ${row + 1}`;
  const { days } = readDates({ cells, path: "times", placeOf, cures: "Correct it." }, dateOrder);
  return { times: Array.from(days), timeKind: "dates" };
}

/** The steps in milliseconds that ISO 8601 can stop at, each with the length of its text. */
const PRECISIONS = [
  [MILLISECONDS_A_DAY, 10],
  [60_000, 16],
  [1000, 19],
];

/**
 * Days since 1970 in ISO 8601 and UTC, all in the shortest form that loses nothing: dates alone, or with minutes,
 * seconds or milliseconds.
 *
 * @example
 * const labels = formatTimes({ times: [12843, 12844] });
 */
export function formatTimes(options: { times: ArrayLike<number> }): string[] {
  const times = checkList(checkOptions(options, "", ["times"]).times, "times", 0, MOST_TIMES);
  const instants = Array.from(times, (time, i) => {
    const instant = Math.round(checkNumber(time, `times[${i}]`) * MILLISECONDS_A_DAY);
    if (instant >= FIRST_DAY * MILLISECONDS_A_DAY && instant < END_DAY * MILLISECONDS_A_DAY) return instant;
    throw invalid(`times[${i}]`, `is ${show(time)}, which as days since 1970 is outside the years 0 to 9999.`);
  });
  const [, length = 23] = PRECISIONS.find(([step]) => instants.every((instant) => instant % step === 0)) ?? [];
  return instants.map((instant) => new Date(instant).toISOString().slice(0, length));
}
