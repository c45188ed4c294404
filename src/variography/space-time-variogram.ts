// The experimental variogram in space and time.
import { endsOf } from "../arrays/ascending.js";
import { varianceOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { checkCallback, checkChoice, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { checkDrift, driftFor, withoutDrift } from "../samples/drift.js";
import type { DriftOptions } from "../samples/drift.js";
import { columnOf, readSamples } from "../samples/samples.js";
import type { Samples } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { TIME } from "../space/time.js";
import { formulaOf } from "./estimators.js";
import { checkEdges } from "./lags.js";
import { checkMaxPairs } from "./pair-cap.js";
import type { PairCapResult } from "./pair-cap.js";
import { binPairs, capOf, slackOf } from "./pairs.js";
import type { PairBin, PairJob, PairPlan, PairTimes } from "./pairs.js";
import { checkTimeEdges } from "./time-lags.js";
import type { TimeLagOptions } from "./time-lags.js";

/** Those that estimate the semivariance itself. */
const ESTIMATORS = ["matheron", "cressie"] as const;

export interface SpaceTimeVariogramOptions extends TimeLagOptions, DriftOptions {
  /** With their times `t`. */
  samples: Samples;
  /** The longest distance; a third of the diagonal of the samples' bounding box unless given. */
  maxLag?: number;
  /** The number of equal bins after that of distance 0 (15 unless given), or the upper edges of the bins. */
  lags?: number | ArrayLike<number>;
  estimator?: (typeof ESTIMATORS)[number];
  /** About the most pairs to look at, as in `variogram`: 100 million unless given. `Infinity` takes all. */
  maxPairs?: number;
  /** Whether `x` and `y` are longitude and latitude in degrees. Distances are then in kilometres. */
  geographic?: boolean;
  onProgress?: Progress;
}

/** Each table has a row per time lag and a column per bin of distance: `gamma[row][column]`. Empty bins hold `NaN`. */
export interface SpaceTimeVariogram extends PairCapResult {
  /** The upper edge of each column. The first, 0 unless given, holds each station with itself at other times. */
  lags: number[];
  /** The upper edge of each row. The first holds readings at the same time. */
  timeLags: number[];
  /** The semivariance. */
  gamma: Float64Array[];
  /** 0 in empty bins. */
  pairs: Float64Array[];
  /** The pairs that each bin rests on, if `maxPairs` left any out. */
  pairsUsed?: Float64Array[];
  /** The mean distance of the bin's pairs. */
  distance: Float64Array[];
  /** Their mean time lag. */
  timeLag: Float64Array[];
  /** Of the values, or of their residuals from the drift, with divisor n. */
  variance: number;
  estimator: (typeof ESTIMATORS)[number];
  /** How many coordinates the samples have in space. */
  dimensions: number;
  geographic: boolean;
  warnings: Warning[];
}

const DEFAULT_MAX_PAIRS = 100_000_000;
/** Keeps the longest time lag within the reach of distances, however scaling rounds it. */
const MARGIN = 1.001;

function pairTimes(t: Float64Array, timeLags: number[], maxLag: number): PairTimes {
  const slack = slackOf([t]);
  const edges = timeLags.map((edge) => edge + slack);
  const pace = maxLag / (MARGIN * (endsOf(edges)[1] + slack));
  return { edges, scaled: t.map((time) => time * pace) };
}

function refuseEmptyTable(lags: number[], timeLags: number[]): never {
  const [distance, time] = [lags, timeLags].map((edges) => +endsOf(edges)[1].toPrecision(4));
  const cures = [cureBy("maxLag", "Take longer distances."), cureBy("maxTimeLag", "Take longer time lags.")];
  const cause = `leaves no pairs: none are within both ${distance} in space and ${time} in time.`;
  throw invalid("maxLag", cause, cures, "too-few-samples");
}

function planSpaceTimeVariogram(options: SpaceTimeVariogramOptions): PairPlan<SpaceTimeVariogram> {
  checkOptions(options, "", spaceTimeVariogramMethod.options);
  const warnings: Warning[] = [];
  const estimator = checkChoice(options.estimator, "estimator", ESTIMATORS);
  const maxPairs = options.maxPairs === undefined ? DEFAULT_MAX_PAIRS : checkMaxPairs(options);
  const [space, drift] = [checkSpace(options), checkDrift(options)];
  const samples = readSamples(options.samples, { space, covariates: drift.covariates, withTime: true }, warnings);
  const { axes, dimensions, time } = samples;
  if (!time?.span)
    throw invalid("samples.t", "holds only one time.", "Take a variogram in space alone.", "too-few-samples");
  // A single station fills the first column, whatever the others are.
  const lags = checkEdges(options, samples.extent || 1);
  const timeLags = checkTimeEdges(options, time);
  const t = columnOf(samples, TIME);
  const residuals = withoutDrift(samples, driftFor(drift, samples), samples.value);
  const formula = formulaOf(estimator, residuals, residuals);
  const job: PairJob = {
    axes,
    space,
    edges: lags,
    directions: [],
    statistic: formula.statistic,
    terms: [...formula.terms, [t, t]],
    time: pairTimes(t, timeLags, endsOf(lags)[1]),
    maxPairs,
  };
  const finish = (curves: PairBin[][]): SpaceTimeVariogram => {
    const rows = curves.slice(0, timeLags.length);
    if (rows.every((bins) => bins.length === 0)) refuseEmptyTable(lags, timeLags);
    const tableOf = (empty: number, itemOf: (bin: PairBin) => number): Float64Array[] =>
      rows.map((bins) => {
        const row = new Float64Array(lags.length).fill(empty);
        for (const bin of bins) row[bin.index] = itemOf(bin);
        return row;
      });
    const { capped } = capOf(rows);
    return {
      lags,
      timeLags,
      gamma: tableOf(NaN, formula.gammaOf),
      pairs: tableOf(0, ({ pairs }) => pairs),
      ...(capped && { capped, pairsUsed: tableOf(0, ({ pairs, pairsUsed = pairs }) => pairsUsed) }),
      distance: tableOf(NaN, ({ distance }) => distance),
      timeLag: tableOf(NaN, ({ means }) => means[formula.terms.length]),
      variance: varianceOf(residuals),
      estimator,
      dimensions,
      geographic: space.isSphere,
      warnings,
    };
  };
  return { job, finish };
}

/**
 * The experimental variogram in space and time: half the mean squared difference of the pairs of readings, by distance
 * and by time lag. Each pair counts once.
 *
 * @example
 * const readings = { x: [0, 0, 0, 5, 5, 5], t: [1, 2, 3, 1, 2, 3], value: [4, 6, 5, 7, 9, 9] };
 * const { gamma } = spaceTimeVariogram({ samples: readings, maxLag: 5, lags: 1 });
 * gamma[1][0]; // → 1.125
 */
export function spaceTimeVariogram(options: SpaceTimeVariogramOptions): SpaceTimeVariogram {
  const { job, finish } = planSpaceTimeVariogram(options);
  return finish(binPairs(job, checkCallback(options.onProgress, "onProgress")));
}

export const spaceTimeVariogramMethod = {
  name: "spaceTimeVariogram",
  kind: "pairs",
  call: spaceTimeVariogram,
  plan: planSpaceTimeVariogram,
  fits: [],
  options: [
    "samples",
    "maxLag",
    "lags",
    "maxTimeLag",
    "timeLags",
    "estimator",
    "maxPairs",
    "drift",
    "externalDrift",
    "geographic",
    "onProgress",
  ],
} as const;
