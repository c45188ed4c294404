// The cap on pairs, which variograms, their maps and the bi-Gaussian check share. assembly/variography/walk.ts samples them.
import { optionalNumber } from "../checks/options.js";
import type { Core, Handle } from "../core/index.js";

export interface PairCapOptions {
  /**
   * About the most pairs to look at, from 100,000 up. Of more, a fixed random sample is taken, in which short lags keep
   * the largest share. All pairs unless given.
   */
  maxPairs?: number;
}

export interface PairCapResult {
  /** Present if `maxPairs` left pairs out. `pairs` then estimates how many there are in all. */
  capped?: true;
}

/** Pairs are drawn 256 at a time, and fewer draws than this would leave bins empty. */
const FEWEST_PAIRS = 100_000;
const SAMPLES_PER_PIECE = 256;
const MOST_PIECES = 1024;
const MOST_ROUNDS = 30;
const CLOSE_ENOUGH = 0.98;

export const checkMaxPairs = ({ maxPairs }: PairCapOptions): number | undefined =>
  maxPairs === Infinity ? undefined : optionalNumber(maxPairs, "maxPairs", undefined, { min: FEWEST_PAIRS });

/** How many pieces a walk has. It depends on the job alone, so the sums have the same bits whoever computes them. */
export function countPieces(sampleCount: number): number {
  return Math.min(Math.ceil(sampleCount / SAMPLES_PER_PIECE), MOST_PIECES);
}

/** Makes a walk look at about `maxPairs` at most. Returns whether it then leaves any out. */
export function capPairs(core: Core, walk: Handle<"PairWalk">, sampleCount: number, maxPairs = Infinity): boolean {
  if ((sampleCount * (sampleCount - 1)) / 2 <= maxPairs || core.setPairQuota(walk, Infinity) <= maxPairs) return false;
  // The pairs grow no faster than the quota, so the rule of three closes in from below.
  let quota = 1 / sampleCount;
  for (let round = 1; ; round++) {
    const pairs = core.setPairQuota(walk, quota);
    if (round === MOST_ROUNDS || (round > 1 && pairs >= CLOSE_ENOUGH * maxPairs)) return true;
    quota *= maxPairs / pairs;
  }
}
