// The times that `--times` asks to map.
import { explain } from "../../checks/cures.js";
import { counted, dataOf, KrigletError, show } from "../../checks/errors.js";
import { readDates } from "../../io/times/dates.js";
import { MILLISECONDS_A_DAY } from "../../io/times/spellings.js";
import type { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import { isNumeric } from "../settings/parsers.js";
import type { Dataset } from "./dataset.js";

/** The distinct times in order. Several variables share their maps' times, so there a row counts without a value too. */
export function sampledTimes(run: Run, { samples: { t = new Float64Array(0), value } }: Dataset): Float64Array {
  const known = t.filter((time, i) => !Number.isNaN(time) && (run.among !== undefined || !Number.isNaN(value[i])));
  return Float64Array.from(new Set(known)).sort();
}

/** Three layers at each of these still fit in a GeoTIFF. */
const MOST_TIMES = 20_000;

/** A length in the unit of the times, or a number of calendar months. */
type TimeStep = { length: number } | { months: number };

const UNITS: [RegExp, TimeStep][] = [
  [/^s(?:ec(?:ond)?s?)?$/, { length: 1 / 86_400 }],
  [/^min(?:ute)?s?$/, { length: 1 / 1440 }],
  [/^h(?:(?:ou)?rs?)?$/, { length: 1 / 24 }],
  [/^d(?:ays?)?$/, { length: 1 }],
  [/^w(?:eeks?)?$/, { length: 7 }],
  [/^mo(?:nths?)?$/, { months: 1 }],
  [/^y(?:(?:ea)?rs?)?$/, { months: 12 }],
];

function parseStep(written: string, areDates: boolean): TimeStep {
  if (isNumeric(written) && Number(written) > 0) return { length: Number(written) };
  const [, amount, name] = /^([\d.]*) ?([a-z]+)$/.exec(written.toLowerCase()) ?? [];
  const [count, unit] = [Number(amount || 1), UNITS.find(([pattern]) => pattern.test(name))?.[1]];
  if (areDates && unit && count > 0) {
    if ("length" in unit) return { length: count * unit.length };
    if (Number.isInteger(count * unit.months)) return { months: count * unit.months };
  }
  const wanted = areDates
    ? "such as 30min, 6h, 1d, 2w, 3mo or 1y"
    : "in the unit of the times, which are plain numbers";
  throw new UsageError(`--times has the step ${show(written)}, but needs a positive one ${wanted}.`);
}

const instantOf = (day: number): number => Math.round(day * MILLISECONDS_A_DAY);

/** A 31st becomes the last day of a shorter month. */
function monthsAfter(day: number, months: number): number {
  const date = new Date(instantOf(day));
  const dayOfMonth = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(dayOfMonth, date.getUTCDate())) / MILLISECONDS_A_DAY;
}

/** Rounded as the readers round, so that a map's time is that of its samples to the last bit. */
function stepsAfter(start: number, step: TimeStep, count: number, areDates: boolean): number {
  if ("months" in step) return monthsAfter(start, count * step.months);
  const time = start + count * step.length;
  if (areDates) return instantOf(time) / MILLISECONDS_A_DAY;
  const largest = Math.max(Math.abs(start), Math.abs(time), step.length);
  const decimals = 14 - Number(largest.toExponential().split("e")[1]);
  return Number(time.toFixed(Math.min(Math.max(decimals, 0), 100))) + 0;
}

/** The step from most of the sampled times to the next, if there is one. */
function usualStep(sampled: Float64Array, areDates: boolean): TimeStep | undefined {
  const gaps = sampled.slice(1).map((time, i) => time - sampled[i]);
  const median = gaps.slice().sort()[(gaps.length - 1) >> 1];
  const months = Math.round((12 * median) / 365.25);
  const length = areDates ? instantOf(median) / MILLISECONDS_A_DAY : Number(median?.toPrecision(9));
  const isUsual = (step: TimeStep): boolean =>
    2 *
      gaps.filter((_, i) => Math.abs(stepsAfter(sampled[i], step, 1, areDates) - sampled[i + 1]) < 1e-6 * median)
        .length >
    gaps.length;
  return [...(areDates && months > 0 ? [{ months }] : []), { length }].find(isUsual);
}

function checkCount(count: number): void {
  if (count <= MOST_TIMES) return;
  throw new UsageError(`--times asks for over ${counted(MOST_TIMES, "map")}. Take a longer step, or a part at a time.`);
}

function rangeOf(item: string, [from, to]: number[], step: TimeStep | undefined, areDates: boolean): number[] {
  if (to < from) throw new UsageError(`--times ${item} ends before it starts.`);
  if (!step)
    throw new UsageError(
      `--times ${item} needs a step, since the samples keep none. Write ${item}..${areDates ? "1d" : "1"}.`,
    );
  // A step such as a sixth, rounded up, must still reach the end.
  const [times, end] = [[from], to + ("length" in step ? 1e-4 * step.length : 0)];
  for (let time; (time = stepsAfter(from, step, times.length, areDates)) <= end;) checkCount(times.push(time));
  return times;
}

/** Reads the cells together, so that one of them can show the order of day and month for all. */
function readWritten({ timeKind, dateOrder, columns }: Dataset, cells: string[]): Map<string, number> {
  if (timeKind === "numbers") {
    const other = cells.find((cell) => !isNumeric(cell));
    if (other === undefined) return new Map(cells.map((cell) => [cell, Number(cell)]));
    throw new UsageError(`--times has ${show(other)}, but must have plain numbers, as ${show(columns.t)} does.`);
  }
  try {
    const { days } = readDates({ cells, path: "", placeOf: () => "--times", cures: [] }, dateOrder);
    return new Map(cells.map((cell, i) => [cell, days[i]]));
  } catch (error) {
    if (!(error instanceof KrigletError)) throw error;
    throw new UsageError(explain(dataOf(error), (_, order) => `--date-order ${String(order)}`));
  }
}

/** In the order given, each once. Without the flag, the last time that has samples. */
export function timesOfFlags(run: Run, dataset: Dataset): number[] {
  const { times: items = ["last"] } = run.settings;
  const [sampled, areDates] = [sampledTimes(run, dataset), dataset.timeKind === "dates"];
  const ranges = items.map((item) => item.split("..").map((part) => part.trim()));
  const faulty = items.find((_, i) => ranges[i].length > 3 || ranges[i].includes(""));
  if (faulty !== undefined || items.length === 0)
    throw new UsageError(`--times takes times, or ranges as FROM..TO..STEP, not ${show(faulty ?? "none")}.`);
  const named = new Map([
    ["first", sampled[0]],
    ["last", sampled[sampled.length - 1]],
  ]);
  const ends = ranges.flatMap((parts, i) => (items[i] === "all" ? [] : parts.slice(0, 2)));
  const read = readWritten(
    dataset,
    ends.filter((end) => !named.has(end)),
  );
  const listed = ranges.flatMap(([from, to, step], i) => {
    if (items[i] === "all") return Array.from(sampled);
    const span = [from, to ?? from].map((end) => named.get(end) ?? (read.get(end) as number));
    if (span[0] === span[1]) return span[0];
    return rangeOf(
      items[i],
      span,
      step === undefined ? usualStep(sampled, areDates) : parseStep(step, areDates),
      areDates,
    );
  });
  const times = [...new Set(listed)];
  checkCount(times.length);
  return times;
}
