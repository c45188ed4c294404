// Whether realizations have the histogram of their samples.
import { concatenate, pick } from "../../arrays/arrange.js";
import { countUpTo, sortedDistinct } from "../../arrays/ascending.js";
import { meanOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { SampleTable } from "../../samples/samples.js";
import { histogramOf } from "../../transforms/histogram.js";
import { globalCdfAt, globalDistributionOf } from "../../transforms/thresholds.js";
import { someOf } from "./pairs.js";

/** Cumulative histograms: the share at or below each `value`. */
export interface HistogramReproduction {
  value: Float64Array;
  /** Of each realization, and their mean. */
  realizations: Float64Array[];
  mean: Float64Array;
  /** Of the samples, under their weights. */
  samples?: Float64Array;
  /** Without samples: of a normal distribution with the model's variance. */
  model?: Float64Array;
}

const MOST_TARGETS = 20_000;
const LEVEL_COUNT = 60;
/** Chance aside, the cumulative histograms may lie this far apart. */
const SLACK = 0.03;

/** Quantiles of a column, with its ends. */
function levelsOf(column: Float64Array): Float64Array {
  const sorted = column.slice().sort();
  return new Float64Array(LEVEL_COUNT + 1).map((_, k) => sorted[Math.round((k * (sorted.length - 1)) / LEVEL_COUNT)]);
}

function cdfAt(levels: Float64Array, values: Float64Array): Float64Array {
  const counts = new Float64Array(levels.length + 1);
  for (const value of values) {
    const place = countUpTo(levels, value);
    counts[levels[place - 1] === value ? place - 1 : place]++;
  }
  let sum = 0;
  return levels.map((_, k) => (sum += counts[k]) / values.length);
}

/** How many samples of equal weight would tell as much. */
function effectiveCount({ count, weight }: SampleTable): number {
  return weight ? count / (1 + varianceOf(weight) / meanOf(weight) ** 2) : count;
}

function missedWarning(value: number, found: number, wanted: number, samples?: SampleTable): Warning {
  const [ours, theirs] = [found, wanted].map((share) => `${Math.round(100 * share)}%`);
  const cause =
    `The realizations have ${ours} of their values at or below ${Number(value.toPrecision(3))}, against ${theirs} ` +
    (samples
      ? "of the samples. That is right only if the samples favour ground that is unlike the targets."
      : "under the model.");
  const cures = [cureBy("samples.weight", "Decluster the samples."), cureBy("targets", "Keep to the sampled ground.")];
  return warningOf(
    "histogram-missed",
    cause,
    samples ? cures.slice(samples.weight ? 1 : 0) : "Check the model's sill.",
  );
}

/** `normal` is the distribution that realizations with no samples should have. Its mean is their own unless given. */
export function checkHistogram(
  maps: Float64Array[],
  usable: Int32Array,
  samples: SampleTable | undefined,
  normal: { mean?: number; variance: number } | undefined,
  warnings: Warning[],
): HistogramReproduction {
  const chosen = someOf(usable, MOST_TARGETS);
  const pooled = concatenate(maps.slice(0, 10).map((map) => pick(map, chosen)));
  const value = sortedDistinct(concatenate([pooled, samples?.value ?? pooled].map(levelsOf)));
  const realizations = maps.map((map) => cdfAt(value, pick(map, chosen)));
  const across = Array.from(value, (_, k) => Float64Array.from(realizations, (cdf) => cdf[k]));
  const mean = Float64Array.from(across, (shares) => meanOf(shares));
  const centre = normal?.mean ?? meanOf(pooled);
  const reference = samples
    ? globalCdfAt(globalDistributionOf(histogramOf(samples)), value)
    : normal && withCore((core) => core.normalCdfsOf(value.map((own) => (own - centre) / Math.sqrt(normal.variance))));
  if (!reference) return { value, realizations, mean };
  const excesses = reference.map((wanted, k) => {
    // A few realizations say little of their own spread.
    const ofRealizations = (varianceOf(across[k]) + (0.04 * wanted * (1 - wanted)) / maps.length) / maps.length;
    const ofSamples = samples ? (wanted * (1 - wanted)) / effectiveCount(samples) : 0;
    return Math.abs(mean[k] - wanted) - SLACK - 3 * Math.sqrt(ofRealizations + ofSamples);
  });
  const worst = excesses.indexOf(Math.max(...excesses));
  if (excesses[worst] > 0) warnings.push(missedWarning(value[worst], mean[worst], reference[worst], samples));
  return { value, realizations, mean, [samples ? "samples" : "model"]: reference };
}
