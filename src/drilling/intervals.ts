// Assayed intervals, checked and put in order down each hole.
import { indicesWhere } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { ColumnLength, Numbers } from "../arrays/columns.js";
import { readLabels } from "../arrays/labels.js";
import type { Labels } from "../arrays/labels.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid, show } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkRecord, editDistance } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { readHoleRows, refuseRows, rowsByHole } from "./holes.js";

export interface Intervals {
  hole: Labels;
  /** Depths along the hole. Each hole's rows must run from the top down. */
  from: Numbers;
  to: Numbers;
  /** A column for each variable, with `NaN` or `null` where it was not assayed. */
  values: Record<string, Numbers>;
  domain?: Labels;
  /** For intervals that are composites already: how much of each was assayed, by variable. */
  sampledLengthOf?: Record<string, Numbers>;
}

export interface AssayColumn {
  name: string;
  value: Float64Array;
  /** The share of each interval that the value stands for, unless that is all of it. */
  share?: Float64Array;
}

export interface CheckedIntervals {
  /** An interval that overlapped the one above within the tolerance starts where that one ends. */
  from: Float64Array;
  to: Float64Array;
  assays: AssayColumn[];
  /** The rows of each unbroken stretch of one hole in one domain. Intervals of no length are left out. */
  runs: number[][];
}

/** The share of a depth that may be rounding, as in a database that keeps single precision. */
export const DEPTH_ROUNDING = 1e-6;

/** What laboratories and databases write for "not assayed": −99, −999, −9999.99 and the like. */
const isMissingCode = (value: number): boolean => value <= -99 && /^-9+(\.9+)?$/.test(String(value));

/** Once it is averaged with good assays, such a code can no longer be told from a low grade. */
function warnOfCodes({ name, value }: AssayColumn, warnings: Warning[]): void {
  const indices = Array.from(indicesWhere(value.length, (row) => isMissingCode(value[row])));
  if (indices.length === 0 || value.some((item) => item < -1 && !isMissingCode(item))) return;
  const cause = `${show(name)} is ${value[indices[0]]} in ${counted(indices.length, "interval")}, which was averaged in as a grade.`;
  const details = { count: indices.length, indices, path: "intervals" };
  warnings.push(warningOf("suspect-value", cause, "If it stands for no assay, mark it as missing.", details));
}

function readAssays({ values, sampledLengthOf }: Intervals, lengths: Float64Array, like: ColumnLength): AssayColumn[] {
  const assays = Object.entries(checkRecord(values, "intervals.values")).filter(([, column]) => column !== undefined);
  if (assays.length === 0) throw invalid("intervals.values", "has no column.", "Give one, as in { cu: [...] }.");
  return assays.map(([name, column]) => {
    const value = readColumn(column, `intervals.values.${name}`, { like });
    if (sampledLengthOf === undefined) return { name, value };
    const path = "intervals.sampledLengthOf";
    const sampled = readColumn(checkRecord(sampledLengthOf, path)[name], `${path}.${name}`, { like, min: 0 });
    return { name, value, share: sampled.map((length, row) => Math.min(length / lengths[row], 1)) };
  });
}

function readDomains(intervals: Intervals, like: ColumnLength): Float64Array | undefined {
  if (intervals.domain !== undefined) return readLabels(intervals.domain, "intervals.domain", like);
  const misspelt = Object.keys(intervals).find((key) => key !== "domain" && editDistance(key, "domain") <= 1);
  if (misspelt) throw invalid(`intervals.${misspelt}`, 'is not an option. Did you mean "domain"?');
  return undefined;
}

function runsIn(rows: number[], domain?: Float64Array): number[][] {
  const runs: number[][] = [];
  rows.forEach((row, i) => {
    if (i === 0 || !Object.is(domain?.[row], domain?.[rows[i - 1]])) runs.push([]);
    runs[runs.length - 1].push(row);
  });
  return runs;
}

/** Intervals may overlap by `tolerance`, beyond what rounding explains. */
export function readIntervals(intervals: Intervals, tolerance: number, warnings: Warning[]): CheckedIntervals {
  const names: string[] = [];
  const { hole, depth: from, like } = readHoleRows(intervals, "intervals", "from", names);
  const to = readColumn(intervals.to, "intervals.to", { like, magnitude: MAX_COORDINATE });
  const lengths = to.map((end, row) => end - from[row]);
  const assays = readAssays(intervals, lengths, like);
  const domain = readDomains(intervals, like);

  const where = (isFaulty: (row: number) => boolean): Int32Array => indicesWhere(like.length, isFaulty);
  const named = (row: number): string => `hole ${show(names[hole[row]])}`;
  const span = (row: number): string => `${from[row]} to ${to[row]}`;
  for (const [name, column] of Object.entries({ hole, from, to })) {
    const complaint = (row: number): string =>
      name === "hole" ? "names no hole." : `gives an interval of ${named(row)} no ${show(name)} depth.`;
    const rows = where((row) => Number.isNaN(column[row]));
    refuseRows(`intervals.${name}`, rows, complaint, ["Fill it in.", "Remove the row."]);
  }
  refuseRows(
    "intervals.from",
    where((row) => from[row] < 0),
    (row) => `starts at ${from[row]}, above the collar of ${named(row)}.`,
    "Give depths as distances along the hole, which are positive.",
  );
  refuseRows(
    "intervals.to",
    where((row) => lengths[row] < 0),
    (row) => `is out of order: an interval of ${named(row)} runs upwards, from ${span(row)}.`,
    "Correct the depths.",
  );

  const holes = rowsByHole(hole, names.length).map((rows) => rows.filter((row) => lengths[row] > 0));
  const above = new Int32Array(like.length).fill(-1);
  for (const rows of holes) rows.slice(1).forEach((row, i) => (above[row] = rows[i]));
  const overlap = (row: number): number => (above[row] < 0 ? 0 : to[above[row]] - from[row]);
  refuseRows(
    "intervals.from",
    where((row) => above[row] >= 0 && to[row] <= from[above[row]]),
    (row) => `is out of order: ${named(row)} has the interval ${span(row)} after ${span(above[row])}.`,
    ["Correct the depths.", "Sort each hole's rows by depth."],
  );
  const isOverlapping = (row: number): boolean =>
    above[row] >= 0 && (overlap(row) > tolerance + DEPTH_ROUNDING * to[row] || to[row] <= to[above[row]]);
  refuseRows(
    "intervals.from",
    where(isOverlapping),
    (row) => `overlaps the interval above it: ${named(row)} has both ${span(above[row])} and ${span(row)}.`,
    ["Correct the depths.", "Keep one of a repeated assay.", cureBy("tolerance", "Allow overlaps that are rounding.")],
  );
  for (const assay of assays) warnOfCodes(assay, warnings);
  return {
    from: from.map((start, row) => (overlap(row) > 0 ? to[above[row]] : start)),
    to,
    assays,
    runs: holes.flatMap((rows) => runsIn(rows, domain)),
  };
}
