// From values to normal scores.
import { pick } from "../arrays/arrange.js";
import type { Numbers } from "../arrays/columns.js";
import { sumOf } from "../arrays/statistics.js";
import { counted, invalid } from "../checks/errors.js";
import { checkChoice, checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { checkSeed, keyFor } from "../core/random.js";
import type { Seed } from "../core/random.js";
import { shuffledIndices } from "../samples/subsample.js";
import { histogramOf, readWeightedValues } from "./histogram.js";
import type { Histogram, WeightedValues } from "./histogram.js";

/** Values and their normal scores, both ascending. */
export interface ScoreTable {
  value: Float64Array;
  score: Float64Array;
}

export const TIES = ["shared", "random"] as const;
export type Ties = (typeof TIES)[number];

export interface NormalScoreOptions {
  value: Numbers;
  /** Declustering weights, on any scale. */
  weight?: Numbers;
  /** Equal values share one score, or are put in a random order and get one each. */
  ties?: Ties;
  /** For `ties: "random"`. */
  seed?: Seed;
}

export interface NormalScoreResult {
  score: Float64Array;
  table: ScoreTable;
  /** With `ties: "random"`: the seed given, or the one drawn. */
  seed?: Seed;
  warnings: Warning[];
}

/** The share of the weight above which one repeated value counts as a spike. */
export const SPIKE_SHARE = 0.1;

/**
 * For each of a row of shares, the normal quantile at the point `position` (0 to 1) of the way through it. The upper
 * half is summed from the top, so that a tiny last share does not round to a probability of 1.
 */
export function quantilesThrough(share: Float64Array, position: number): Float64Array {
  const tail = new Float64Array(share.length);
  let middle = 0;
  for (let below = 0; middle < share.length && below + position * share[middle] <= 0.5; below += share[middle++])
    tail[middle] = Math.max(below + position * share[middle], 1e-300);
  for (let i = share.length - 1, above = 0; i >= middle; above += share[i--])
    tail[i] = Math.max(above + (1 - position) * share[i], 1e-300);
  const quantile = withCore((core) => core.normalQuantilesOf(tail));
  for (let i = 0; i < quantile.length; i++)
    quantile[i] = Math.max(i < middle ? quantile[i] : -quantile[i], i ? quantile[i - 1] : -Infinity);
  return quantile;
}

/** Gives every sample a place of its own, with equal values in a random order. */
function breakTies(histogram: Histogram, { value, weight }: WeightedValues, seed: Seed): Omit<Histogram, "count"> {
  let count = 0;
  const next = histogram.count.map((tied) => (count += tied) - tied);
  const total = weight ? sumOf(weight) : count;
  const apart = { value: new Float64Array(count), share: new Float64Array(count), placeOf: histogram.placeOf.slice() };
  for (const i of shuffledIndices(value.length, keyFor(seed, "ties"))) {
    if (histogram.placeOf[i] < 0) continue;
    const place = (apart.placeOf[i] = next[histogram.placeOf[i]]++);
    apart.value[place] = value[i];
    apart.share[place] = (weight ? weight[i] : 1) / total;
  }
  return apart;
}

/** The places of the repeated values that hold much of the weight, ascending. */
export function spikesOf({ share, count }: Histogram): number[] {
  const spikes: number[] = [];
  for (let i = 0; i < share.length; i++) if (count[i] > 1 && share[i] > SPIKE_SHARE + 1e-12) spikes.push(i);
  return spikes;
}

export function warnOfSpike(histogram: Histogram, warnings: Warning[]): void {
  const { value, share, count } = histogram;
  const spike = spikesOf(histogram)
    .sort((a, b) => share[b] - share[a])
    .at(0);
  // Among a few rounded values, one may pass that share by chance.
  const chance = Math.sqrt((SPIKE_SHARE * (1 - SPIKE_SHARE)) / count.reduce((sum, own) => sum + own, 0));
  if (spike === undefined || share[spike] <= SPIKE_SHARE + chance) return;
  const samples = `${counted(count[spike], "sample")}, ${Math.round(100 * share[spike])}% of the weight,`;
  const cause = `${samples} have the value ${value[spike]}. Such a spike cannot be made Gaussian.`;
  warnings.push(warningOf("tied-values", cause, "Use indicator kriging or simulation.", { count: count[spike] }));
}

export function requireSpread({ value }: Pick<ScoreTable, "value">, path: string): void {
  if (value[0] < value[value.length - 1]) return;
  const complaint = `holds only the value ${value[0]}, and normal scores need two different values that have weight.`;
  throw invalid(path, complaint, "Use constant data without a transform.", "too-few-samples");
}

/** The scores of any values, by straight lines between the rows of a table, and level beyond its ends. */
export function scoresFromTable(table: ScoreTable, values: Float64Array): Float64Array {
  return withCore((core) => core.interpolateTable(table.value, table.score, values));
}

/**
 * One normal score per row, and their table. Ties are broken at random if `tieSeed` is given. Rows of no weight stay
 * out of the table and take their scores from it. Constant values are allowed; see `requireSpread`.
 */
export function normalScoresOf(
  samples: WeightedValues,
  tieSeed: Seed | undefined,
  warnings: Warning[],
): { score: Float64Array; table: ScoreTable } {
  const histogram = histogramOf(samples);
  warnOfSpike(histogram, warnings);
  const { value, share, placeOf } = tieSeed === undefined ? histogram : breakTies(histogram, samples, tieSeed);
  const table = { value, score: quantilesThrough(share, 0.5) };
  const score = pick(table.score, placeOf);
  if (!placeOf.includes(-1)) return { score, table };
  return { score: scoresFromTable(table, samples.value).map((other, i) => (placeOf[i] < 0 ? other : score[i])), table };
}

/**
 * Turns values into normal scores: G⁻¹(P − w/2), where G is the standard normal cdf, w is a value's share of the weight
 * and P the share at or below it. `backTransform` takes the `table` to go back.
 *
 * @example
 * const { weight } = decluster({ samples });
 * const { score, table } = normalScore({ value: samples.value, weight });
 */
export function normalScore(options: NormalScoreOptions): NormalScoreResult {
  checkOptions(options, "", normalScoreMethod.options);
  const warnings: Warning[] = [];
  const samples = readWeightedValues(options, warnings);
  const seed = checkSeed(options.seed);
  const isRandom = checkChoice(options.ties, "ties", TIES) === "random";
  const { score, table } = normalScoresOf(samples, isRandom ? seed : undefined, warnings);
  requireSpread(table, "value");
  return { score: pick(score, samples.rowOf), table, ...(isRandom && { seed }), warnings };
}

export const normalScoreMethod = {
  name: "normalScore",
  kind: "whole",
  call: normalScore,
  options: ["value", "weight", "ties", "seed"],
} as const;
