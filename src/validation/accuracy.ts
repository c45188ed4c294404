// Whether local distributions are as wide as they should be, measured against true values.
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { checkThresholds, MAX_LEVELS, readMap, readMaps } from "../arrays/maps.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_SILL } from "../checks/limits.js";
import { checkCallback, checkNumberList, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { windowOn } from "../core/map-window.js";
import type { LocalSource } from "../distributions/local-source.js";
import { passOver, readSource, SOURCE_OPTIONS } from "../distributions/source-options.js";
import type { SourceOptions } from "../distributions/source-options.js";

export interface AccuracyOptions extends SourceOptions {
  /** The true value at each target. */
  truth: Numbers;
  /** With `variance`, in place of `distributions`: errors are taken to be Gaussian. */
  estimate?: Numbers;
  variance?: Numbers;
  /** Of the central intervals; 0.05 to 0.95 in steps of 0.05 unless given. */
  probabilities?: ArrayLike<number>;
}

/** The estimated cdf against the truth, with one item per threshold. */
export interface Calibration {
  thresholds: Float64Array;
  /** The mean of the estimated cdf, and the share of true values at or below the threshold. */
  predicted: Float64Array;
  observed: Float64Array;
  /** The mean squared difference between the estimated cdf and the true indicator. */
  brier: Float64Array;
  /** Between `predicted` and `observed`. */
  largestGap: number;
}

export interface Accuracy {
  probabilities: Float64Array;
  /** The share of true values inside each interval. Ideally it equals the probability. */
  coverage: Float64Array;
  /** The mean width of the intervals that hold the truth. */
  width: Float64Array;
  /** 1 when coverage is ideal; 0.5 when every interval holds the truth; 0 when none does. */
  goodness: number;
  /** The targets that have both a distribution and a true value. */
  count: number;
  /** For distributions that have thresholds. */
  calibration?: Calibration;
  warnings: Warning[];
}

const DEFAULT_PROBABILITIES = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);

/** Where the integral of the goodness is sampled, whichever probabilities are asked for. */
const MIDPOINTS = Array.from({ length: 50 }, (_, i) => (i + 0.5) / 50);

function readGaussian(options: AccuracyOptions): LocalSource {
  const other = (["distributions", "realizations", "tails"] as const).find((name) => options[name] !== undefined);
  if (other) throw invalid(other, "cannot go with estimate and variance.", "Give one or the other.");
  const estimate = readMap(options.estimate, "estimate");
  const like = { length: estimate.length, path: "estimate" };
  const deviation = readColumn(options.variance, "variance", { like, min: 0, magnitude: MAX_SILL }).map(Math.sqrt);
  return { maps: [estimate, deviation], lowest: -Infinity, load: (core) => ({ local: core.createGaussian() }) };
}

function cover(
  source: LocalSource,
  truth: Float64Array,
  probabilities: Float64Array,
  onProgress: Progress | undefined,
): { count: number; hits: Float64Array; widths: Float64Array } {
  const tally = { count: 0, hits: probabilities, widths: probabilities };
  passOver(source, {
    needsQuantiles: true,
    otherMaps: probabilities.length,
    onProgress,
    begin(core, local, tile, capacity) {
      const truths = windowOn(core, [truth], capacity);
      const levels = core.copyIn(probabilities);
      const [hits, widths] = [0, 1].map(() => core.reserve(Float64Array, probabilities.length));
      return (stretch) => {
        truths.load(stretch);
        tally.count += core.coverTile(local, tile, truths.tile, stretch.length, levels, hits, widths);
        [tally.hits, tally.widths] = [core.view(hits).slice(), core.view(widths).slice()];
      };
    },
  });
  return tally;
}

function calibrate(given: { thresholds: unknown; cdf: unknown }, truth: Float64Array): Calibration {
  const thresholds = checkThresholds(given.thresholds, "distributions.thresholds");
  const cdf = readMaps(given.cdf, "distributions.cdf", thresholds.length, thresholds.length);
  const usable = Int32Array.from(truth.keys()).filter((i) => cdf.every((map) => !Number.isNaN(map[i] + truth[i])));
  const average = (term: (estimate: number, indicator: number) => number): Float64Array =>
    thresholds.map(
      (threshold, k) =>
        usable.reduce((sum, i) => sum + term(cdf[k][i], Number(truth[i] <= threshold)), 0) / usable.length,
    );
  const [predicted, observed] = [average((estimate) => estimate), average((_, indicator) => indicator)];
  const brier = average((estimate, indicator) => (estimate - indicator) ** 2);
  const largestGap = Math.max(...predicted.map((share, k) => Math.abs(share - observed[k])));
  return { thresholds, predicted, observed, brier, largestGap };
}

/**
 * The accuracy plot and goodness of Deutsch (1997): how often the true value falls in the central interval of each
 * probability. The truth must not have been among the samples: hold it out, or cross-validate.
 *
 * @example
 * const { estimate, variance } = crossValidate({ samples, model });
 * const { coverage, goodness } = accuracy({ estimate, variance, truth: samples.value });
 */
export function accuracy(options: AccuracyOptions): Accuracy {
  checkOptions(options, "", accuracyMethod.options);
  const warnings: Warning[] = [];
  const isGaussian = options.estimate !== undefined || options.variance !== undefined;
  const source = isGaussian ? readGaussian(options) : readSource(options, warnings);
  const truth = readMap(options.truth, "truth", { like: { length: source.maps[0].length, path: "each map" } });
  const rule = { above: 0, below: 1 };
  const asked = checkNumberList(options.probabilities ?? DEFAULT_PROBABILITIES, "probabilities", rule, 1, MAX_LEVELS);
  const onProgress = checkCallback(options.onProgress, "onProgress");

  const { count, hits, widths } = cover(source, truth, Float64Array.from([...asked, ...MIDPOINTS]), onProgress);
  if (count === 0) throw invalid("truth", "has no value at any target that has an estimate.", [], "too-few-samples");
  if (count < truth.length) {
    const cause = `Left out ${counted(truth.length - count, "target")} with no estimate or no true value.`;
    warnings.push(warningOf("missing-values", cause, [], { count: truth.length - count }));
  }
  // An interval that is too narrow costs twice as much as one that is too wide.
  const excess = MIDPOINTS.map((p, i) => hits[asked.length + i] / count - p);
  const penalty = excess.reduce((sum, gap) => sum + Math.max(gap, -2 * gap), 0) / MIDPOINTS.length;
  const { distributions } = options;
  return {
    probabilities: Float64Array.from(asked),
    coverage: Float64Array.from(asked, (_, i) => hits[i] / count),
    width: Float64Array.from(asked, (_, i) => widths[i] / hits[i]),
    goodness: Math.max(1 - penalty, 0),
    count,
    ...(distributions?.thresholds?.length && { calibration: calibrate(distributions, truth) }),
    warnings,
  };
}

export const accuracyMethod = {
  name: "accuracy",
  kind: "whole",
  call: accuracy,
  options: [...SOURCE_OPTIONS, "truth", "estimate", "variance", "probabilities"],
} as const;
