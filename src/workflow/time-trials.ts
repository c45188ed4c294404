// Validation in space and time, where the error depends on whether a target is at a station, and at a sampled time.
import { bisectCenter, median } from "d3-array";
import { isGrid } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import { spreadIndices } from "../samples/subsample.js";
import { timingOf } from "../space/time.js";

export type TimedSamples = Record<"x" | "value", Float64Array> & Partial<Record<"y" | "z" | "t", Float64Array>>;

export const TIME_TRIALS = {
  stations: {
    design: "stations" as const,
    title: "Each station left out",
    how: "Each station was hidden with all its readings, and estimated from the others.",
    where: " at a place with no station",
  },
  times: {
    design: "times" as const,
    title: "Runs of time left out",
    how: "Each run of time was hidden at all stations, and estimated from the times before and after it.",
    where: " at a station, while none was read",
  },
  gaps: {
    design: "gaps" as const,
    title: "Gaps at one station",
    how: "Each run of time was hidden at one station, and estimated from its other readings and from the other stations.",
    where: " in a gap in a station's record",
  },
};

export type TimeFolds = keyof typeof TIME_TRIALS;

export const isTimeFolds = (folds: unknown): folds is TimeFolds =>
  typeof folds === "string" && Object.hasOwn(TIME_TRIALS, folds);

/** What to hide so as to stand for some targets. */
export interface HidingPlan {
  folds: TimeFolds;
  runLength?: number;
  /** Why the targets' errors are larger than any trial's, if they are. */
  caveat?: string;
}

const MOST_PROBES = 2000;
/** A run hides no more than this share of the record. */
const LONGEST_RUN = 1 / 3;

const ascending = (times: Iterable<number>): Float64Array => Float64Array.from(new Set(times)).sort();
const lagTo = (times: Float64Array, time: number): number => Math.abs(times[bisectCenter(times, time)] - time);

/** Some of the targets' times, each with its place if that may be a station's. */
function probesOf(targets: Targets): { time: number; place?: string }[] {
  if (isGrid(targets)) return Array.from(targets.times as number[], (time) => ({ time }));
  const { x, y, z, t = [] } = targets;
  const rows = Array.from(spreadIndices(x.length, Math.min(x.length, MOST_PROBES)));
  return rows
    .map((i) => ({ time: t[i] ?? NaN, place: String([x[i], y?.[i], z?.[i]]) }))
    .filter(({ time }) => !Number.isNaN(time));
}

export function planHiding({ samples }: { samples: TimedSamples }, targets: Targets): HidingPlan {
  const { x, y, z, t = x, value } = samples;
  const isKnown = (_: number, i: number): boolean =>
    !Number.isNaN(value[i] + t[i] + x[i] + (y?.[i] ?? 0) + (z?.[i] ?? 0));
  const axes = [x, y, z].flatMap((along) => (along ? [along.filter(isKnown)] : []));
  const [{ step, span }, sampled] = [timingOf(axes, t.filter(isKnown)), ascending(t.filter(isKnown))];
  const probes = probesOf(targets);
  const records = new Map(probes.map(({ place }) => [place, [] as number[]]));
  if (!isGrid(targets))
    t.forEach((time, i) => isKnown(time, i) && records.get(String([x[i], y?.[i], z?.[i]]))?.push(time));
  const readings = new Map([...records].map(([place, times]) => [place, ascending(times)]));

  const atStations = probes.flatMap(({ time, place }) => {
    const own = readings.get(place);
    return own?.length ? lagTo(own, time) : [];
  });
  const unsampled = probes.map(({ time }) => lagTo(sampled, time)).filter((lag) => lag > step / 2);
  const isBeyond = probes.some(
    ({ time }) => time < sampled[0] - step / 2 || time > sampled[sampled.length - 1] + step / 2,
  );
  const [isAtStations, isUnsampled] = [atStations, unsampled].map(({ length }) => 2 * length > probes.length);
  // The readings in a run of n steps lie about (n + 2) / 4 steps from the nearest that is left.
  const runFor = (lags: number[]): number =>
    step * Math.max(Math.round(Math.min((4 * (median(lags) ?? 0)) / step - 3, (LONGEST_RUN * span) / step)), 1);
  const caveat = isBeyond
    ? "Errors are larger before the first sample and after the last, where there are readings on one side only."
    : isUnsampled && !isAtStations
      ? "That flatters the map, which is between the stations too."
      : !isUnsampled && unsampled.length
        ? "Errors are larger at the times when no station was read."
        : undefined;
  if (isUnsampled) return { folds: "times", runLength: runFor(unsampled), caveat };
  return isAtStations ? { folds: "gaps", runLength: runFor(atStations), caveat } : { folds: "stations", caveat };
}
