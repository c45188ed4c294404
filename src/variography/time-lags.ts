// The bins of time lags.
import { DISTANCE } from "../checks/limits.js";
import { isList, optionalNumber } from "../checks/options.js";
import type { Timing } from "../space/time.js";
import { checkGivenEdges, DEFAULT_BINS, evenEdges, MAX_BINS } from "./lags.js";

export interface TimeLagOptions {
  /** The longest time lag. Unless given, time lags are the readings' usual interval apart. */
  maxTimeLag?: number;
  /**
   * The number of time lags after 0, or the upper edges of their bins. Unless given there are 15, or as many as reach
   * half the period.
   */
  timeLags?: number | ArrayLike<number>;
}

/** If `maxTimeLag` holds more intervals, each bin takes several. */
const MOST_UNASKED = 50;

/**
 * The upper edges. Those of equal bins lie half an interval past each time lag, so that readings which come a little
 * early or late stay with their peers.
 */
export function checkTimeEdges({ timeLags, maxTimeLag }: TimeLagOptions, { span, step }: Timing): number[] {
  const longest = optionalNumber(maxTimeLag, "maxTimeLag", undefined, DISTANCE);
  if (isList(timeLags)) return checkGivenEdges(timeLags, longest, "timeLags", "maxTimeLag");
  const asked = optionalNumber(timeLags, "timeLags", undefined, { whole: true, min: 1, limit: MAX_BINS });
  const edgesOf = (count: number, width: number): number[] =>
    evenEdges(count * width, count).map((lag) => lag + Math.min(width, step) / 2);
  if (longest === undefined)
    return edgesOf(asked ?? Math.min(Math.ceil(Math.round(span / step) / 2) || 1, DEFAULT_BINS), step);
  if (asked !== undefined || longest < step) return edgesOf(asked ?? 1, longest / (asked ?? 1));
  const intervals = Math.round(longest / step);
  const perBin = Math.ceil(intervals / MOST_UNASKED);
  return edgesOf(Math.floor(intervals / perBin), perBin * step);
}
