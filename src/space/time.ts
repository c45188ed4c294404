// When points were sampled. Time is no axis of space: it has its own unit, and travels as a column.
import { indicesUpTo } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { ColumnLength } from "../arrays/columns.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { coincidenceFor, MAX_COORDINATE } from "../checks/limits.js";
import { firstAtLocation } from "./coincidence.js";
import { diagonalOf } from "./points.js";
import type { Axes, Points } from "./points.js";

/** The key of the times among the `columns` of samples and of scattered targets. */
export const TIME = "the time";

/** The scales of some points in space and time. */
export interface Timing {
  /** Two times are one within this. */
  coincidence: number;
  /** From the first time to the last. */
  span: number;
  /** The usual interval between two readings at a station, or else between the times that show the whole ground. */
  step: number;
  /** The diagonal of their bounding box in space, and the usual distance between stations. */
  extent: number;
  spacing: number;
  /** Whether stations are read again, so that what is peculiar to each can be told. */
  hasRepeats: boolean;
}

/** For lags, files and other uses that take time but no scale from it. */
export const ANY_TIME: Timing = { coincidence: 0, span: 0, step: 1, extent: 0, spacing: 1, hasRepeats: false };

export const TAKES_TIME = "Only krige, createKriging, crossValidate, fitModel and simulateGaussian work in time.";

export function readTimeColumn({ t }: Pick<Points, "t">, path: string, like: ColumnLength): Float64Array {
  if (t !== undefined) return readColumn(t, `${path}.t`, { like, magnitude: MAX_COORDINATE });
  const cure = cureBy(`${path}.t`, "Give each its time.");
  throw invalid(`${path}.t`, "is missing, and this call works in space and time.", cure);
}

/** With fewer repeated readings than this share of all, the samples are not those of stations. */
const LEAST_REPEATS = 0.1;

export function timingOf(axes: Axes, t: Float64Array): Timing {
  const [extent, span] = [diagonalOf(axes), diagonalOf([t])];
  const coincidence = coincidenceFor(span);
  const stations = firstAtLocation(axes, coincidenceFor(extent));
  const latest = new Float64Array(t.length).fill(NaN);
  const intervals = new Float64Array(t.length);
  let [stationCount, repeats, instants, previous] = [0, 0, 0, -Infinity];
  for (const row of indicesUpTo(t.length).sort((a, b) => t[a] - t[b])) {
    const interval = t[row] - latest[stations[row]];
    if (interval > coincidence) intervals[repeats++] = interval;
    if (stations[row] === row) stationCount++;
    if (t[row] - previous > coincidence) instants++;
    previous = latest[stations[row]] = t[row];
  }
  const hasRepeats = repeats > LEAST_REPEATS * t.length;
  const step = hasRepeats
    ? intervals.subarray(0, repeats).sort()[repeats >> 1]
    : span / Math.min(instants - 1, Math.sqrt(t.length));
  const spacing = extent / Math.sqrt(hasRepeats ? stationCount : (t.length * step) / (span + step) || t.length);
  return { coincidence, span, step: step || 1, extent, spacing: spacing || 1, hasRepeats };
}
