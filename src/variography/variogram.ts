// The experimental variogram.
import type { Numbers } from "../arrays/columns.js";
import { meanOf } from "../arrays/statistics.js";
import { counted, invalid } from "../checks/errors.js";
import { checkCallback, checkChoice, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { checkDrift, driftFor, withoutDrift } from "../samples/drift.js";
import type { DriftOptions } from "../samples/drift.js";
import { columnOf, readSamples } from "../samples/samples.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { centred, estimationOf, ESTIMATORS } from "./estimators.js";
import type { Estimator } from "./estimators.js";
import { checkDirections, checkEdges } from "./lags.js";
import type { CheckedDirection, LagOptions } from "./lags.js";
import { binPairs } from "./pairs.js";
import type { PairBin, PairJob } from "./pairs.js";

export interface VariogramOptions extends LagOptions, DriftOptions {
  samples: Samples;
  estimator?: Estimator;
  /** A second value per sample, for a cross-variogram. */
  cross?: Numbers;
  /** Whether `x` and `y` are longitude and latitude in degrees. Distances are then in kilometres. */
  geographic?: boolean;
  onProgress?: Progress;
}

/** One item per bin that holds pairs. */
export interface VariogramCurve {
  direction?: CheckedDirection;
  /** The mean separation of the bin's pairs. */
  distance: Float64Array;
  /** The estimator's value: a semivariance, or else a covariance or a correlation. */
  gamma: Float64Array;
  pairs: Float64Array;
}

export interface Variogram {
  curves: VariogramCurve[];
  /** Of the values, or of their residuals from the drift, with divisor n. With `cross`, the covariance of the two. */
  variance: number;
  estimator: Estimator;
  /** How many coordinates the samples have. */
  dimensions: number;
  geographic: boolean;
  warnings: Warning[];
}

/** A variogram up to its pass over the pairs, and after it. */
export interface VariogramPlan {
  job: PairJob;
  finish(bins: PairBin[][]): Variogram;
}

function curveOf(bins: PairBin[], gammaOf: (bin: PairBin) => number, direction?: CheckedDirection): VariogramCurve {
  return {
    ...(direction && { direction }),
    distance: Float64Array.from(bins, ({ distance }) => distance),
    gamma: Float64Array.from(bins, gammaOf),
    pairs: Float64Array.from(bins, ({ pairs }) => pairs),
  };
}

function requireTwoLocations({ path, count, extent }: SampleTable): void {
  if (extent > 0) return;
  const cause = count === 1 ? "has only one usable sample" : `has ${counted(count, "sample")}, all at one location`;
  const cure = "A variogram needs pairs: give samples at two or more distinct locations.";
  throw invalid(path, `${cause}.`, cure, "too-few-samples");
}

/** Refuses a variogram with no pairs at all, and warns of directions that have none. */
function reportEmptyCurves(
  bins: PairBin[][],
  { edges, directions }: PairJob,
  extent: number,
  warnings: Warning[],
): void {
  const count = bins.filter((curve) => curve.length === 0).length;
  const [shortest, longest, span] = [edges[0], edges[edges.length - 1], extent].map((length) => +length.toPrecision(4));
  const widen = directions.length ? ", or widen the directions' tolerance or bandwidth" : "";
  const change = edges[0] < extent ? "raise maxLag or the last edge in lags towards that" : "start the lags below that";
  const cure = `The samples span ${span}: ${change}${widen}.`;
  if (count === bins.length) {
    throw invalid(
      edges[0] < extent ? "maxLag" : "lags",
      `leaves no pairs: none are between ${shortest} and ${longest} apart.`,
      cure,
      "too-few-samples",
    );
  }
  if (count === 0) return;
  const message = `Found no pairs in ${counted(count, "direction")}, whose curves are empty. ${cure}`;
  warnings.push(warningOf("few-pairs", message, [], { count }));
}

function covarianceOf(first: Float64Array, second: Float64Array): number {
  const deviations = centred(second);
  return meanOf(centred(first).map((deviation, i) => deviation * deviations[i]));
}

export function planVariogram(options: VariogramOptions): VariogramPlan {
  const { cross } = checkOptions(options, "", variogramMethod.options);
  const warnings: Warning[] = [];
  const estimator = checkChoice(options.estimator, "estimator", ESTIMATORS);
  const space = checkSpace(options);
  const drift = checkDrift(options);
  const extra = cross === undefined ? {} : { cross };
  const samples = readSamples(options.samples, { space, covariates: drift.covariates, extra }, warnings);
  requireTwoLocations(samples);
  const { axes, dimensions, extent, value } = samples;
  const edges = checkEdges(options, extent);
  const directions = checkDirections(options, samples);
  const columns = cross === undefined ? [value] : [value, columnOf(samples, "cross")];
  const [first, second = first] = columns.map((column) => withoutDrift(samples, driftFor(drift, samples), column));
  const { statistic, terms, gammaOf } = estimationOf(estimator, first, second);
  const job = { axes, space, edges, directions, statistic, terms };
  const finish = (bins: PairBin[][]): Variogram => {
    reportEmptyCurves(bins, job, extent, warnings);
    const curves = bins.map((curve, i) => curveOf(curve, gammaOf, directions[i]));
    return {
      curves,
      variance: covarianceOf(first, second),
      estimator,
      dimensions,
      geographic: space.isSphere,
      warnings,
    };
  };
  return { job, finish };
}

/**
 * The experimental variogram: half the mean squared difference of the pairs of samples in each bin of distance,
 * for all directions together or for each of several. Each pair counts once, and empty bins are left out.
 *
 * @example
 * const { curves } = variogram({ samples, maxLag: 1000, lags: 10, directions: [{ azimuth: 0 }, { azimuth: 90 }] });
 */
export function variogram(options: VariogramOptions): Variogram {
  const { job, finish } = planVariogram(options);
  return finish(binPairs(job, checkCallback(options.onProgress, "onProgress")));
}

export const variogramMethod = {
  name: "variogram",
  kind: "pairs",
  call: variogram,
  plan: planVariogram,
  fits: [],
  options: [
    "samples",
    "maxLag",
    "lags",
    "directions",
    "estimator",
    "cross",
    "drift",
    "externalDrift",
    "geographic",
    "onProgress",
  ],
} as const;
