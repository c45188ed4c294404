// A list of dates, all read in one order of day and month.
import { cureBy } from "../../checks/cures.js";
import type { Cure, Cures } from "../../checks/cures.js";
import { counted, KrigletError, show } from "../../checks/errors.js";
import { checkChoice } from "../../checks/options.js";
import { isNumber } from "../tables/cells.js";
import { unreadable } from "../problems.js";
import { DATE_ORDERS, MILLISECONDS_A_DAY, parseDate } from "./spellings.js";
import type { DateOrder, DateReadings } from "./spellings.js";

export interface DateCells {
  /** With `""` for no date. */
  cells: string[];
  /** The option that they came by. */
  path: string;
  /** Where a cell stands, such as `Line 7, column "date"`. */
  placeOf(row: number): string;
  /** For a cell that is no date. */
  cures: Cures;
}

export interface Dates {
  /** Since 1970, with `NaN` for no date. */
  days: Float64Array;
  /** If it was given or the dates showed it. */
  dateOrder?: DateOrder;
}

/** A cell's text, where it first stands, and what it may mean. */
type Spelling = { cell: string; row: number; readings?: DateReadings };
type KnownSpelling = Required<Spelling>;

export const checkDateOrder = (order: unknown): DateOrder | undefined =>
  order === undefined ? undefined : checkChoice(order, "dateOrder", DATE_ORDERS);

const cureByOrder = (order: DateOrder): Cure =>
  cureBy("dateOrder", `Say that the ${order.split("-")[0]} comes first.`, order);

const exists = ({ readings }: Spelling, order: DateOrder): boolean => !Number.isNaN(readings?.[order] ?? NaN);
const describe = (source: DateCells, { row, cell }: Spelling): string => `${source.placeOf(row)}: ${show(cell)}`;
const differs = ({ readings }: KnownSpelling, one: DateOrder, other: DateOrder): boolean =>
  !Object.is(readings[one], readings[other]);

function complaintOf({ cell, readings }: Spelling, order: DateOrder | undefined): string {
  if (readings) return `is not a date or a time that exists${order ? `, in the order ${order}` : ""}.`;
  if (isNumber(cell)) return "is a number among dates.";
  if (/^\d\d?:\d\d/.test(cell)) return "is a time of day with no date.";
  if (/:\d\d(?: ?[AP]M)? [A-Z]{3,4}$/.test(cell) && parseDate(cell.replace(/ \w+$/, "")))
    return "names its time zone, which needs an offset such as +01:00.";
  return "is not a date, such as 2005-03-01 or 2005-03-01 14:30.";
}

/** The error for the first of the `faulty`, which tells of the rest too. */
function refusal(source: DateCells, faulty: Spelling[], all: Spelling[], given?: DateOrder): KrigletError {
  const texts = new Set(faulty.map(({ cell }) => cell));
  const rows = source.cells.flatMap((cell, row) => (texts.has(cell) ? row : []));
  const others = rows.length > 1 ? ` ${counted(rows.length - 1, "more cell")} cannot be read either.` : "";
  const fitting = DATE_ORDERS.filter((order) => all.every((spelling) => exists(spelling, order)));
  const cause = `${describe(source, faulty[0])} ${complaintOf(faulty[0], given)}${others}`;
  const cures = [source.cures, fitting.map(cureByOrder)];
  return new KrigletError("invalid-input", source.path, cause, (given ? cures.reverse() : cures).flat(), rows);
}

function spanOf(spellings: KnownSpelling[], order: DateOrder): number {
  let [first, last] = [Infinity, -Infinity];
  for (const { readings } of spellings)
    [first, last] = [Math.min(first, readings[order]), Math.max(last, readings[order])];
  return last - first;
}

/**
 * The one order in which all the dates exist; nothing if the order makes no difference. Nearly every 31/03/05 could
 * start with its year, so that order is never chosen. It raises a doubt where it brings the dates closer together.
 */
function findOrder(source: DateCells, all: KnownSpelling[]): DateOrder | undefined {
  const open = all.filter((spelling) => differs(spelling, "day-month", "month-day"));
  if (open.length === 0) return undefined;
  const monthFirst = open.find((spelling) => !exists(spelling, "day-month"));
  const dayFirst = open.find((spelling) => !exists(spelling, "month-day"));
  if (monthFirst && dayFirst) {
    const cause = `${describe(source, dayFirst)} has its day first. ${describe(source, monthFirst)} has its month first.`;
    throw unreadable(cause, "Write all the dates in one order.", source.path);
  }
  const orders = DATE_ORDERS.filter((order) => all.every((spelling) => exists(spelling, order)));
  const likely = orders.filter((order) => order !== "year-month-day" || spanOf(all, order) < spanOf(all, orders[0]));
  if (likely.length === 1) return likely[0];
  const example = open.find((spelling) => differs(spelling, likely[0], likely[1])) ?? open[0];
  const meanings = new Set(likely.map((order) => new Date(example.readings[order]).toISOString().slice(0, 10)));
  const cause = `${describe(source, example)} could be ${[...meanings].join(" or ")}, and no other date shows which.`;
  throw unreadable(cause, likely.map(cureByOrder), "dateOrder");
}

export function readDates(source: DateCells, given?: DateOrder): Dates {
  const spellings = new Map<string, Spelling>();
  source.cells.forEach((cell, row) => {
    if (cell && !spellings.has(cell)) spellings.set(cell, { cell, row, readings: parseDate(cell) });
  });
  const all = [...spellings.values()];
  const allowed: DateOrder[] = given ? [given] : ["day-month", "month-day"];
  const faulty = all.filter((spelling) => !allowed.some((order) => exists(spelling, order)));
  if (faulty.length) throw refusal(source, faulty, all, given);
  const dateOrder = given ?? findOrder(source, all as KnownSpelling[]);
  const days = Float64Array.from(
    source.cells,
    (cell) => (spellings.get(cell)?.readings?.[dateOrder ?? "day-month"] ?? NaN) / MILLISECONDS_A_DAY,
  );
  return { days, ...(dateOrder && { dateOrder }) };
}

/** Whether a cell is a date in some order. */
export function isDate(cell: string): boolean {
  const readings = parseDate(cell);
  return readings !== undefined && Object.values(readings).some(Number.isFinite);
}

const MOST_TESTED = 50;

/** A few of a column's items from all along it, without those that are missing. */
export function spreadOver<Item>(items: ArrayLike<Item>, isGiven: (item: Item) => boolean): Item[] {
  const picked: Item[] = [];
  const stride = Math.ceil(items.length / MOST_TESTED);
  for (let i = 0; i < items.length; i += isGiven(items[i]) ? stride : 1) if (isGiven(items[i])) picked.push(items[i]);
  return picked;
}

/** Whether most of the cells are dates. */
export const areDates = (cells: string[]): boolean => 2 * cells.filter(isDate).length > cells.length;

/** Whether numbers are dates such as 20050301. A count that starts like one soon passes day 31. */
export function spellDates(numbers: ArrayLike<number>): boolean {
  return areDates(spreadOver(numbers, Number.isFinite).map(String));
}
