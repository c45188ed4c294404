// Where composites start and end.
import { DEPTH_ROUNDING } from "./intervals.js";
import type { CheckedIntervals } from "./intervals.js";

export const REMNANTS = ["keep", "merge", "spread"] as const;
export type Remnants = (typeof REMNANTS)[number];

/** How a stretch of intervals is cut. The last composite ends with the stretch. */
export interface Cutting {
  rows: number[];
  start: number;
  end: number;
  step: number;
  count: number;
  /** A piece shorter than this is rounding. It stays with the rest of its interval, and makes no composite. */
  slack: number;
}

const slackAt = (depth: number, length: number): number => Math.min(DEPTH_ROUNDING * depth, length / 1000);

/**
 * A run less its parts of a whole `length` or more with no assay. Cutting on through those would make composites that
 * hold a sliver of core at one end, and are placed where there is none.
 */
function assayedStretches(run: number[], { from, to, assays }: CheckedIntervals, length: number): number[][] {
  const stretches: number[][] = [];
  let [first, next, reach] = [0, 0, from[run[0]]];
  const isFar = (depth: number): boolean => depth - reach >= length - slackAt(depth, length);
  run.forEach((row, i) => {
    if (assays.every(({ value }) => Number.isNaN(value[row]))) return;
    if (isFar(from[row])) {
      stretches.push(run.slice(first, next));
      first = i;
    }
    [next, reach] = [i + 1, to[row]];
  });
  stretches.push(run.slice(first, isFar(to[run[run.length - 1]]) ? next : run.length));
  return stretches.filter((rows) => rows.length > 0);
}

export function cuttingsOf(intervals: CheckedIntervals, length: number, remnants: Remnants): Cutting[] {
  const stretches = intervals.runs.flatMap((run) => assayedStretches(run, intervals, length));
  return stretches.map((rows) => {
    const [start, end] = [intervals.from[rows[0]], intervals.to[rows[rows.length - 1]]];
    const [span, slack] = [end - start, slackAt(end, length)];
    const whole = remnants === "keep" ? Math.ceil((span - slack) / length) : Math.round((span + slack) / length);
    const count = Math.max(whole, 1);
    return { rows, start, end, step: remnants === "spread" ? span / count : length, count, slack };
  });
}
