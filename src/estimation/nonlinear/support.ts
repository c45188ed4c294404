// The anamorphosis of what is estimated: of points, or of blocks by the discrete Gaussian model.
import { endsOf } from "../../arrays/ascending.js";
import { sumOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { warningOf } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import { coincidenceFor } from "../../samples/samples.js";
import { loadSites } from "../../space/points.js";
import type { Axes } from "../../space/points.js";
import type { CheckedAnamorphosis } from "../../transforms/anamorphosis.js";
import { hermiteVariance } from "../../transforms/hermite.js";
import { histogramOf } from "../../transforms/histogram.js";
import type { ScoreTable } from "../../transforms/normal-score.js";
import { scoresOf } from "../../transforms/score-transform.js";
import type { ScoreTransform } from "../../transforms/score-transform.js";
import { levelAtSpikes } from "../../transforms/spikes.js";
import { checkThresholds } from "../../transforms/thresholds.js";
import type { GlobalDistribution } from "../../transforms/thresholds.js";
import type { NonlinearPlan } from "./plan.js";

export interface TargetSupport {
  /** From the standardized score of a target to its value. */
  transform: ScoreTransform;
  /** Its Hermite coefficients, fₖ·rᵏ. */
  coefficients: Float64Array;
  /** The support coefficient r: 1 for points, and less for larger blocks. */
  coefficient: number;
  /** One over the standard deviation of a target's mean score; 0 if that mean does not vary. */
  standardizing: number;
}

/** Scores from −`reach` to `reach`, `perUnit` to a unit. */
const scoreSteps = (reach: number, perUnit: number): Float64Array =>
  Float64Array.from({ length: 2 * reach * perUnit + 1 }, (_, i) => i / perUnit - reach);

/** C(h) = Σ fₖ²·ρ(h)ᵏ, the covariance of the values. */
export function valueCovariance({ anamorphosis, correlation }: NonlinearPlan): SourceLoader {
  const weights = anamorphosis.coefficients.subarray(1).map((coefficient) => coefficient * coefficient);
  return (core, coincidence) => core.createHermiteCovariance(correlation.load(core, coincidence), weights);
}

function valuesOf({ table, lognormal }: ScoreTransform, scores: Float64Array): Float64Array {
  return withCore((core) =>
    table
      ? core.interpolateTable(table.score, table.value, scores)
      : scores.map((score) => core.exponential(lognormal.mu + lognormal.sigma * score)),
  );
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
 * φᵥ(y) = E[φ(r·y + √(1 − r²)·U)] for a standard normal U. That is what Σ fₖ·rᵏ·hₖ(y) tends to with more terms, but
 * unlike the truncated series it rises everywhere and stays within the range of the samples.
 */
function blockTable(table: ScoreTable, r: number): ScoreTable {
  const [score, nodes] = [scoreSteps(6, 40), scoreSteps(6, 40)];
  const density = withCore((core) => nodes.map((node) => core.exponential((-node * node) / 2)));
  const [total, spread, least] = [sumOf(density), Math.sqrt(1 - r * r), table.value[0]];
  const places = new Float64Array(score.length * nodes.length).map(
    (_, i) => r * score[Math.floor(i / nodes.length)] + spread * nodes[i % nodes.length],
  );
  const values = valuesOf({ table }, places);
  const excess = (row: number): number =>
    density.reduce((sum, weight, i) => sum + weight * (values[row * nodes.length + i] - least), 0);
  // Sorting mends only rounding, where the function is all but level.
  return { score, value: score.map((_, row) => least + excess(row) / total).sort() };
}

function blockTransform({ anamorphosis: { table, lognormal }, samples }: NonlinearPlan, r: number): ScoreTransform {
  if (table) {
    const ofPoints = levelAtSpikes(table, histogramOf(samples));
    return { table: r === 1 ? ofPoints : blockTable(ofPoints, r) };
  }
  const { mu, sigma } = lognormal;
  return { lognormal: { mu: mu + (sigma * sigma * (1 - r * r)) / 2, sigma: Math.max(r * sigma, 1e-12) } };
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

export function supportOf(plan: NonlinearPlan): TargetSupport {
  const { anamorphosis, correlation, destination, samples } = plan;
  const offsets = destination.block?.offsets;
  const [ofValues, ofScores] = offsets
    ? [valueCovariance(plan), correlation.load].map((source) => blockVariance(source, offsets, samples.extent))
    : [anamorphosis.variance, 1];
  warnOfLargeBlocks(plan, ofValues, ofScores);
  const coefficient = supportCoefficient(anamorphosis, ofValues);
  return {
    transform: blockTransform(plan, coefficient),
    coefficients: damped(anamorphosis.coefficients, coefficient),
    coefficient,
    standardizing: ofScores > 0 ? 1 / Math.sqrt(ofScores) : 0,
  };
}

/** The caller's thresholds, or the distinct deciles of the targets' global distribution. */
export function readThresholds(given: unknown, { transform }: TargetSupport): Float64Array {
  if (given !== undefined) return checkThresholds(given, "thresholds");
  const deciles = withCore((core) => core.normalQuantilesOf(Float64Array.from({ length: 9 }, (_, k) => (k + 1) / 10)));
  return Float64Array.from(new Set(valuesOf(transform, deciles)));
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
  return { value: transform.table?.value.slice() ?? valuesOf(transform, score), cdf: cdf.fill(1, -1) };
}
