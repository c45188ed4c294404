// The anamorphosis of what is estimated: of points, or of blocks by the discrete Gaussian model.
import { endsOf } from "../../arrays/ascending.js";
import { checkThresholds } from "../../arrays/maps.js";
import { sumOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { coincidenceFor } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import { assumeLognormal, thresholdsBeyond } from "../../distributions/beyond-samples.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import { loadSites } from "../../space/points.js";
import type { Axes } from "../../space/points.js";
import type { CheckedAnamorphosis } from "../../transforms/anamorphosis.js";
import { hermiteVariance } from "../../transforms/hermite.js";
import { histogramOf } from "../../transforms/histogram.js";
import type { ScoreTable } from "../../transforms/normal-score.js";
import { scoresOf, valuesInPlace } from "../../transforms/score-transform.js";
import type { ScoreTransform } from "../../transforms/score-transform.js";
import { levelAtSpikes } from "../../transforms/spikes.js";
import type { GlobalDistribution } from "../../transforms/thresholds.js";
import type { NonlinearPlan, ScoreTrend } from "./plan.js";

export interface TargetSupport {
  /** From the standardized score of a target to its value. */
  transform: ScoreTransform;
  /** Its Hermite coefficients, fₖ·rᵏ. There are none under a trend, where each target has its own. */
  coefficients: Float64Array;
  /** The support coefficient r: 1 for points, and less for larger blocks. */
  coefficient: number;
  /**
   * From what is kriged to the score that `transform` takes: one over the standard deviation of a target's mean score,
   * or 0 if that mean does not vary. Under a trend it is the deviation of the residuals.
   */
  standardizing: number;
}

/** Scores from −`reach` to `reach`, `perUnit` to a unit. */
export const scoreSteps = (reach: number, perUnit: number): Float64Array =>
  Float64Array.from({ length: 2 * reach * perUnit + 1 }, (_, i) => i / perUnit - reach);

/** C(h) = Σ fₖ²·ρ(h)ᵏ, the covariance of values with these Hermite coefficients. */
export function valueCovariance({ correlation }: NonlinearPlan, coefficients: Float64Array): SourceLoader {
  const weights = coefficients.subarray(1).map((coefficient) => coefficient * coefficient);
  return (core, coincidence) => core.createHermiteCovariance(correlation.load(core, coincidence), weights);
}

function damped(coefficients: Float64Array, r: number): Float64Array {
  let power = 1;
  return coefficients.map((coefficient, k) => coefficient * (k ? (power *= r) : 1));
}

/** The r that solves Σ fₖ²·r²ᵏ = `blockVariance`, by bisection. */
function supportCoefficient({ coefficients, variance }: CheckedAnamorphosis, blockVariance: number): number {
  if (blockVariance >= variance * (1 - 1e-12)) return 1;
  let r = 0;
  for (let step = 0.5; step > 1e-17; step /= 2)
    if (hermiteVariance(damped(coefficients, r + step)) <= blockVariance) r += step;
  return r;
}

/**
 * φᵥ(y) = E[φ(r·y + √within·U)] for a standard normal U. With within = 1 − r², Σ fₖ·rᵏ·hₖ(y) tends to that, but
 * unlike the truncated series it rises everywhere and stays within the range of the samples.
 */
function blockTable(table: ScoreTable, r: number, within: number): ScoreTable {
  const [score, nodes] = [scoreSteps(6, 40), scoreSteps(6, 40)];
  const density = withCore((core) => nodes.map((node) => core.exponential((-node * node) / 2)));
  const [total, spread, least] = [sumOf(density), Math.sqrt(within), table.value[0]];
  const places = new Float64Array(score.length * nodes.length).map(
    (_, i) => r * score[Math.floor(i / nodes.length)] + spread * nodes[i % nodes.length],
  );
  const values = valuesInPlace({ table }, places);
  const excess = (row: number): number =>
    density.reduce((sum, weight, i) => sum + weight * (values[row * nodes.length + i] - least), 0);
  // Sorting mends only rounding, where the function is all but level.
  return { score, value: score.map((_, row) => least + excess(row) / total).sort() };
}

/** `within` is the variance of the scores of points in a block. */
function blockTransform(plan: NonlinearPlan, r: number, within: number): ScoreTransform {
  const { table, lognormal } = plan.anamorphosis;
  if (table) {
    const ofPoints = levelAtSpikes(table, histogramOf(plan.samples));
    return { table: within === 0 ? ofPoints : blockTable(ofPoints, r, within) };
  }
  const { mu, sigma } = lognormal;
  return { lognormal: { mu: mu + (sigma * sigma * within) / 2, sigma: Math.max(r * sigma, 1e-12) } };
}

function blockVariance(source: SourceLoader, offsets: Axes, extent: number): number {
  return withCore((core) => core.varianceOfBlockMean(source(core, coincidenceFor(extent)), loadSites(core, offsets)));
}

/** The model takes a block's value for a function of its mean score. Past this share of other variance, that is rough. */
const MOST_UNEXPLAINED = 0.03;

function warnOfLargeBlocks({ anamorphosis, warnings }: NonlinearPlan, ofValues: number, ofScores: number): void {
  const unexplained =
    1 - hermiteVariance(damped(anamorphosis.coefficients, Math.sqrt(Math.max(ofScores, 0)))) / ofValues;
  if (!(unexplained > MOST_UNEXPLAINED)) return;
  const cause =
    `The blocks are large for values this skewed: their mean score misses up to ${Math.round(100 * unexplained)}% of their ` +
    "variance. Their distributions are rough, and the conditional expectation's variance is too low.";
  const cures = [cureBy("block.size", "Use smaller blocks."), "Simulate points and average them over the blocks."];
  warnings.push(warningOf("support-doubtful", cause, cures));
}

/** A point's score is its block's mean score plus an independent one, whatever the trend. */
function supportUnderTrend(plan: NonlinearPlan, { deviation }: ScoreTrend): TargetSupport {
  const { correlation, destination, samples } = plan;
  const offsets = destination.block?.offsets;
  const share = offsets ? Math.min(Math.max(blockVariance(correlation.load, offsets, samples.extent), 0), 1) : 1;
  return {
    transform: blockTransform(plan, 1, deviation * deviation * (1 - share)),
    coefficients: new Float64Array(0),
    coefficient: Math.sqrt(share),
    standardizing: deviation,
  };
}

export function supportOf(plan: NonlinearPlan): TargetSupport {
  const { anamorphosis, correlation, destination, samples, trend } = plan;
  if (trend) return supportUnderTrend(plan, trend);
  const offsets = destination.block?.offsets;
  const sources = [valueCovariance(plan, anamorphosis.coefficients), correlation.load];
  const [ofValues, ofScores] = offsets
    ? sources.map((source) => blockVariance(source, offsets, samples.extent))
    : [anamorphosis.variance, 1];
  warnOfLargeBlocks(plan, ofValues, ofScores);
  const coefficient = supportCoefficient(anamorphosis, ofValues);
  return {
    transform: blockTransform(plan, coefficient, 1 - coefficient * coefficient),
    coefficients: damped(anamorphosis.coefficients, coefficient),
    coefficient,
    standardizing: ofScores > 0 ? 1 / Math.sqrt(ofScores) : 0,
  };
}

/** The caller's thresholds, or the distinct deciles of the targets' global distribution. */
export function readThresholds(given: unknown, { transform }: TargetSupport, warnings: Warning[]): Float64Array {
  if (given !== undefined) {
    const thresholds = checkThresholds(given, "thresholds");
    if (transform.table)
      warnings.push(...thresholdsBeyond(thresholds, endsOf(transform.table.value), assumeLognormal()));
    return thresholds;
  }
  const deciles = withCore((core) => core.normalQuantilesOf(Float64Array.from({ length: 9 }, (_, k) => (k + 1) / 10)));
  return Float64Array.from(new Set(valuesInPlace(transform, deciles)));
}

/** No value lies beyond the ends of a table, so thresholds there have infinite scores. */
export function thresholdScores({ transform }: TargetSupport, thresholds: Float64Array): Float64Array {
  const [least, greatest] = transform.table ? endsOf(transform.table.value) : [0, Infinity];
  return scoresOf(transform, thresholds).map((score, k) =>
    thresholds[k] >= greatest ? Infinity : thresholds[k] < least ? -Infinity : score,
  );
}

/** The targets' global cdf, which gives a local one its shape between thresholds. */
export function globalOf({ transform }: TargetSupport): GlobalDistribution {
  const score = transform.table?.score ?? scoreSteps(5, 40);
  const cdf = withCore((core) => core.normalCdfsOf(score));
  return { value: transform.table?.value.slice() ?? valuesInPlace(transform, score.slice()), cdf: cdf.fill(1, -1) };
}
