// Probabilities of 0 or 1 that only say where the samples end.
import { extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import type { Cure } from "../checks/cures.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";

/** Where a source's values end for no better reason than that its samples do. */
export interface SampledRange {
  /** The least and the greatest sample, where those are known. */
  ends?: [number, number];
  /** The caller's own limits, beyond which a probability of 0 is meant. */
  min?: number;
  max?: number;
  /** The share of the distribution that lies beyond each end, for all that the samples can tell. */
  unseen?: [number, number];
  cures: Cure[];
}

export const extendTails = (): Cure =>
  cureBy("tails", `Extend the distribution by a "hyperbolic" or "lognormal" upper tail with a greater maximum.`);

export const assumeLognormal = (): Cure =>
  cureBy("anamorphosis", "Assume a lognormal, which has no greatest value.", "lognormal");

/** Realizations do not say what their samples were. */
export const rangeOfRealizations = (): SampledRange => ({
  cures: [
    { action: `Give the simulation tails that reach further, such as a "hyperbolic" upper one.` },
    assumeLognormal(),
  ],
});

const warn = (cause: string, cures: Cure[]): Warning[] => [warningOf("beyond-samples", cause, cures)];

const isAll = (map: Float64Array, value: number): boolean =>
  map.includes(value) && map.every((item) => item === value || Number.isNaN(item));

/** Nobody is surprised that values which are never negative stay above zero. */
const isBelow = (level: number, least: number): boolean => level < least && !(level <= 0 && least >= 0);

function aboveAll(level: number, greatest: number | undefined, cures: Cure[]): Warning[] {
  const fact =
    greatest === undefined
      ? `No realization has a value above ${level}. A simulation ends where its samples do, so if none of those passes it`
      : `No sample lies above ${level} (the greatest is ${greatest}), and the distribution ends there, so`;
  return warn(`${fact} the probability of 0 is an assumption.`, cures);
}

function belowAll(level: number, least: number, cures: Cure[]): Warning[] {
  const cause = `No sample lies below ${level} (the least is ${least}), and the distribution ends there, so the probability of 0 is an assumption.`;
  return warn(cause, [cureBy("tails.min", "Give a lower limit."), ...cures.filter(({ option }) => option !== "tails")]);
}

/** Of thresholds at which a method is to give the cdf. */
export function thresholdsBeyond(thresholds: Float64Array, [least, greatest]: [number, number], cure: Cure): Warning[] {
  const above = thresholds.find((threshold) => threshold >= greatest);
  if (above !== undefined) return aboveAll(above, greatest, [cure]);
  return isBelow(thresholds[0], least) ? belowAll(thresholds[0], least, [cure]) : [];
}

/** `exceedance` has a map for each of the `cutoffs`. Low cutoffs count only `withLower`. */
export function cutoffsBeyond(
  range: SampledRange | undefined,
  cutoffs: Float64Array,
  exceedance: Float64Array[],
  withLower: boolean,
): Warning[] {
  if (!range) return [];
  const { ends, min = -Infinity, max = Infinity, cures } = range;
  const above = cutoffs.find((level, k) => level >= (ends?.[1] ?? level) && level < max && isAll(exceedance[k], 0));
  if (above !== undefined) return aboveAll(above, ends?.[1], cures);
  if (!ends || !withLower) return [];
  const below = cutoffs.find((level, k) => isBelow(level, ends[0]) && level > min && isAll(exceedance[k], 1));
  return below === undefined ? [] : belowAll(below, ends[0], cures);
}

/** A few targets beside the outermost sample always have a quantile that is held at it. */
const MOST_HELD = 0.2;

/** Of quantiles further out than the samples are many enough to reach, or that many targets have held at an end. */
export function quantilesBeyond(
  range: SampledRange | undefined,
  probabilities: number[],
  maps: Float64Array[],
): Warning[] {
  if (!range?.ends || !range.unseen) return [];
  const { ends, unseen, min, max, cures } = range;
  const [least, greatest] = ends;
  const beyond = probabilities.find((probability, k) => {
    const side = Number(probability > 0.5);
    const [lowest, highest] = extremes(maps[k]);
    if (!unseen[side] || [min, max][side] === ends[side] || (side ? highest > greatest : lowest < least)) return false;
    const count = (test: (value: number) => boolean): number =>
      maps[k].reduce((sum, own) => sum + Number(test(own)), 0);
    const held = count((value) => value === ends[side]) / count((value) => !Number.isNaN(value));
    return Math.min(probability, 1 - probability) < unseen[side] || held > MOST_HELD;
  });
  if (beyond === undefined) return [];
  const cause = `The samples are too few to show the quantile ${beyond}, which is held within their range, ${least} to ${greatest}.`;
  return warn(cause, cures);
}
