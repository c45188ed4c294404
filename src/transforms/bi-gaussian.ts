// Normal scores are Gaussian one at a time. Gaussian methods also need them to be so in pairs, which this checks.
import { cureBy } from "../checks/cures.js";
import { checkCallback, checkNumberList, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { pooledTimeWarnings, readSamples, requireTwoLocations } from "../samples/samples.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { checkDirections, checkEdges } from "../variography/lags.js";
import type { CheckedDirection, LagOptions } from "../variography/lags.js";
import { checkMaxPairs } from "../variography/pair-cap.js";
import type { PairCapOptions, PairCapResult } from "../variography/pair-cap.js";
import { binPairs, capOf, countsOf } from "../variography/pairs.js";
import type { PairBin, PairJob } from "../variography/pairs.js";
import { normalScoresOf, requireSpread } from "./normal-score.js";

export interface CheckBiGaussianOptions extends LagOptions, PairCapOptions {
  /** Values in any units: they are turned into normal scores first. */
  samples: Samples;
  /** At which indicator variograms are compared; the quartiles unless given. */
  probabilities?: ArrayLike<number>;
  geographic?: boolean;
  onProgress?: Progress;
}

/** One item per bin that holds pairs. */
export interface BiGaussianCurve {
  direction?: CheckedDirection;
  distance: Float64Array;
  pairs: Float64Array;
  /** The pairs that each bin rests on, if `maxPairs` left any out. */
  pairsUsed?: Float64Array;
  /** The semivariance of the normal scores. */
  gamma: Float64Array;
  /** The madogram over √gamma: 1/√π = 0.564 at every lag for bi-Gaussian pairs. */
  ratio: Float64Array;
  /** The semivariance of each indicator, and what bi-Gaussian pairs with that `gamma` would give. */
  indicators: { probability: number; gamma: Float64Array; expected: Float64Array }[];
}

export interface BiGaussianCheck extends PairCapResult {
  curves: BiGaussianCurve[];
  /** The largest relative gap between a ratio and 1/√π, in bins of 30 pairs or more. */
  departure: number;
  /** Whether no such gap is more than chance would explain. It is no proof, least of all from few samples. */
  plausible: boolean;
  warnings: Warning[];
}

const QUARTILES = [0.25, 0.5, 0.75];
const FEWEST_PAIRS = 30;

function curveFrom(squares: PairBin[], absolutes: PairBin[], probabilities: number[]): BiGaussianCurve {
  const halved = (bins: PairBin[], term: number): Float64Array =>
    Float64Array.from(bins, ({ means }) => means[term] / 2);
  const gamma = halved(squares, 0);
  return {
    distance: Float64Array.from(squares, ({ distance }) => distance),
    ...countsOf(squares),
    gamma,
    ratio: halved(absolutes, 0).map((madogram, bin) => madogram / Math.sqrt(gamma[bin])),
    indicators: probabilities.map((probability, k) => ({
      probability,
      gamma: halved(squares, k + 1),
      expected: withCore((core) => gamma.map((value) => core.gaussianIndicatorSemivariance(probability, 1 - value))),
    })),
  };
}

/**
 * From n independent pairs the ratio has a relative standard error of √(π/2 − 3/2)/√n = 0.27/√n. A bin is allowed three of
 * those, with n no more than the samples, and 5% besides, since pairs that lie near each other are not independent.
 */
function assessRatios(
  curves: BiGaussianCurve[],
  samples: number,
  warnings: Warning[],
): [departure: number, plausible: boolean] {
  const bins = curves.flatMap(({ ratio, pairs, pairsUsed = pairs }) =>
    // Pairs that are all equal have no ratio, and are as far from Gaussian as can be.
    Array.from(ratio, (value, bin) => ({
      gap: Math.abs((value || 0) * Math.sqrt(Math.PI) - 1),
      pairs: pairsUsed[bin],
    })),
  );
  const populous = bins.filter(({ pairs }) => pairs >= FEWEST_PAIRS);
  if (populous.length === 0) {
    const cures = [cureBy("lags", "Use fewer bins."), cureBy("maxLag", "Take longer lags.")];
    warnings.push(warningOf("few-pairs", `No bin has ${FEWEST_PAIRS} pairs, so nothing could be checked.`, cures));
    return [NaN, true];
  }
  return [
    populous.reduce((largest, { gap }) => Math.max(largest, gap), 0),
    populous.every(({ gap, pairs }) => gap <= 0.05 + 0.8 / Math.sqrt(Math.min(pairs, samples))),
  ];
}

/** The check of given normal scores, one per row of `samples`. */
export function biGaussianCheckOf(
  samples: SampleTable,
  score: Float64Array,
  options: Omit<CheckBiGaussianOptions, "samples" | "geographic">,
  warnings: Warning[],
): BiGaussianCheck {
  const rule = { above: 0, below: 1 };
  const probabilities = checkNumberList(options.probabilities ?? QUARTILES, "probabilities", rule, 0, 100);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const { axes, space, extent } = samples;
  const lags = { axes, space, edges: checkEdges(options, extent), directions: checkDirections(options, samples) };
  const maxPairs = checkMaxPairs(options);
  const sum = (statistic: PairJob["statistic"], columns: Float64Array[], pass: number): PairBin[][] =>
    binPairs({ ...lags, maxPairs, statistic, terms: columns.map((column) => [column, column]) }, (done, total) =>
      onProgress?.(pass * total + done, 2 * total),
    );
  const thresholds = withCore((core) => core.normalQuantilesOf(Float64Array.from(probabilities)));
  const indicators = Array.from(thresholds, (threshold) => score.map((value) => Number(value <= threshold)));
  const [squares, absolutes] = [sum("increments", [score, ...indicators], 0), sum("absolute", [score], 1)];
  const curves = squares.map((bins, i) => ({
    ...(lags.directions[i] && { direction: lags.directions[i] }),
    ...curveFrom(bins, absolutes[i], probabilities),
  }));
  const [departure, plausible] = assessRatios(curves, samples.count, warnings);
  return { curves, departure, plausible, ...capOf(squares), warnings };
}

/**
 * Checks whether pairs of normal scores look bi-Gaussian, as Gaussian simulation and the nonlinear predictors assume.
 * If they do not, high or low values are better connected than a Gaussian field allows, and indicator methods suit.
 *
 * @example
 * const { plausible, curves } = checkBiGaussian({ samples, maxLag: 100 });
 */
export function checkBiGaussian(options: CheckBiGaussianOptions): BiGaussianCheck {
  checkOptions(options, "", checkBiGaussianMethod.options);
  const warnings: Warning[] = [];
  const space = checkSpace(options);
  const samples = readSamples(options.samples, { space }, warnings);
  warnings.push(...pooledTimeWarnings(samples));
  requireTwoLocations(samples);
  const { score, table } = normalScoresOf(samples, undefined, warnings);
  requireSpread(table, "samples.value");
  return biGaussianCheckOf(samples, score, options, warnings);
}

export const checkBiGaussianMethod = {
  name: "checkBiGaussian",
  kind: "whole",
  call: checkBiGaussian,
  options: ["samples", "maxLag", "lags", "directions", "probabilities", "maxPairs", "geographic", "onProgress"],
} as const;
