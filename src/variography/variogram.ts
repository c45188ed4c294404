// The experimental variogram.
import { endsOf } from "../arrays/ascending.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { checkThresholds } from "../arrays/maps.js";
import { centred, meanOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { checkCallback, checkChoice, checkList, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { checkDrift, driftFor, withoutDrift } from "../samples/drift.js";
import type { DriftOptions } from "../samples/drift.js";
import { asPoints, isGridSamples } from "../samples/grid-samples.js";
import type { GridSamples } from "../samples/grid-samples.js";
import { columnOf, pooledTimeWarnings, readSamples, requireTwoLocations } from "../samples/samples.js";
import type { Samples } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { ESTIMATORS, formulaOf } from "./estimators.js";
import type { Estimator } from "./estimators.js";
import { checkDirections, checkEdges } from "./lags.js";
import type { CheckedDirection, LagOptions } from "./lags.js";
import { checkMaxPairs } from "./pair-cap.js";
import type { PairCapOptions, PairCapResult } from "./pair-cap.js";
import { binPairs, capOf, countsOf } from "./pairs.js";
import type { PairBin, PairJob, PairPlan } from "./pairs.js";
import { withinGroups } from "./within-groups.js";

export interface VariogramOptions extends LagOptions, DriftOptions, PairCapOptions {
  /** Scattered, or `{ grid, value }` with one value per cell. */
  samples: Samples | GridSamples;
  estimator?: Estimator;
  /** A second value per sample, for a cross-variogram. */
  cross?: Numbers;
  /** `"within-groups"` takes only pairs from one hole or line, which `samples.group` names. */
  pairs?: "all" | "within-groups";
  /** Adds the variogram of the indicator of each, from the same pass over the pairs. */
  thresholds?: ArrayLike<number>;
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
  /** The pairs that each bin rests on, if `maxPairs` left any out. */
  pairsUsed?: Float64Array;
}

export interface Variogram extends PairCapResult {
  curves: VariogramCurve[];
  /** Of the values, or of their residuals from the drift, with divisor n. With `cross`, the covariance of the two. */
  variance: number;
  estimator: Estimator;
  /** How many coordinates the samples have. */
  dimensions: number;
  geographic: boolean;
  /** With `thresholds`: a variogram for each, beside the `proportion` of the samples at or below it. */
  indicators?: (Omit<Variogram, "indicators"> & { threshold: number; proportion: number })[];
  warnings: Warning[];
}

function curveOf(bins: PairBin[], gammaOf: (bin: PairBin) => number, direction?: CheckedDirection): VariogramCurve {
  return {
    ...(direction && { direction }),
    distance: Float64Array.from(bins, ({ distance }) => distance),
    gamma: Float64Array.from(bins, gammaOf),
    ...countsOf(bins),
  };
}

/** Refuses a variogram with no pairs at all, and warns of directions that have none. */
function reportEmptyCurves(bins: PairBin[][], job: PairJob, extent: number, warnings: Warning[]): void {
  const count = bins.filter((curve) => curve.length === 0).length;
  if (count === 0) return;
  const [shortest, longest, span] = [...endsOf(job.edges), extent].map((length) => +length.toPrecision(4));
  const path = job.edges[0] < extent ? "maxLag" : "lags";
  const longer = [cureBy("maxLag", "Take longer lags."), cureBy("lags", "Extend the last bin.")];
  const cures = path === "maxLag" ? longer : [cureBy("lags", "Start the bins below that span.")];
  if (job.directions.length) cures.push(cureBy("directions", "Widen the tolerance or the bandwidth."));
  const range = `between ${shortest} and ${longest} apart, and the samples span ${span}.`;
  if (count === bins.length) throw invalid(path, `leaves no pairs: none are ${range}`, cures, "too-few-samples");
  const cause = `The curves of ${counted(count, "direction")} are empty: no pairs there are ${range}`;
  warnings.push(warningOf("few-pairs", cause, cures, { count }));
}

function covarianceOf(first: Float64Array, second: Float64Array): number {
  const deviations = centred(second);
  return meanOf(centred(first).map((deviation, i) => deviation * deviations[i]));
}

const MOST_THRESHOLDS = 1000;

/** The samples as points, and the option `cross` for each of those. */
function scattered({ samples, cross }: VariogramOptions): { points: Samples; cross?: Numbers } {
  if (!isGridSamples(samples)) return { points: samples, cross };
  const atCells = (value: Numbers): Samples => asPoints({ grid: samples.grid, value }, "samples");
  const points = asPoints(samples, "samples");
  const like = { length: samples.value.length, path: "the grid" };
  return { points, cross: cross === undefined ? undefined : atCells(readColumn(cross, "cross", { like })).value };
}

function checkIndicators({ thresholds, cross }: VariogramOptions): Float64Array | undefined {
  if (thresholds === undefined) return undefined;
  if (cross !== undefined)
    throw invalid("thresholds", "cannot go with cross.", "Give indicators as the two variables.");
  return checkThresholds(checkList(thresholds, "thresholds", 1, MOST_THRESHOLDS), "thresholds");
}

export function planVariogram(options: VariogramOptions): PairPlan<Variogram> {
  const { points, cross } = scattered(checkOptions(options, "", variogramMethod.options));
  const thresholds = checkIndicators(options);
  const warnings: Warning[] = [];
  const estimator = checkChoice(options.estimator, "estimator", ESTIMATORS);
  const space = checkSpace(options);
  const drift = checkDrift(options);
  const extra = cross === undefined ? {} : { cross };
  const samples = readSamples(points, { space, covariates: drift.covariates, extra }, warnings);
  warnings.push(...pooledTimeWarnings(samples));
  requireTwoLocations(samples);
  const { dimensions, value } = samples;
  const groups =
    checkChoice(options.pairs, "pairs", ["all", "within-groups"]) === "all" ? undefined : withinGroups(samples);
  if (groups && options.directions)
    space.requirePlane("directions", "cannot go with pairs within groups on the sphere.");
  const { extent } = groups ?? samples;
  const edges = checkEdges(options, extent, samples);
  const directions = checkDirections(options, samples);
  const columns = cross === undefined ? [value] : [value, columnOf(samples, "cross")];
  const codes = Array.from(thresholds ?? [], (threshold) => value.map((own) => Number(own <= threshold)));
  const terms: PairJob["terms"] = [];
  const variables = [columns, ...codes.map((code) => [code])].map((own) => {
    const [first, second = first] = own.map((column) => withoutDrift(samples, driftFor(drift, samples), column));
    const formula = formulaOf(estimator, first, second);
    const start = terms.push(...formula.terms) - formula.terms.length;
    const gammaOf = (bin: PairBin): number => formula.gammaOf({ ...bin, means: bin.means.slice(start) });
    return { statistic: formula.statistic, gammaOf, variance: covarianceOf(first, second) };
  });
  const axes = groups?.apart(endsOf(edges)[1]) ?? samples.axes;
  const job = {
    axes,
    space,
    edges,
    directions,
    statistic: variables[0].statistic,
    terms,
    maxPairs: checkMaxPairs(options),
  };
  const finish = (bins: PairBin[][]): Variogram => {
    reportEmptyCurves(bins, job, extent, warnings);
    const [ofValues, ...ofCodes] = variables.map(({ gammaOf, variance }) => {
      const curves = bins.map((curve, i) => curveOf(curve, gammaOf, directions[i] && { ...directions[i] }));
      return { curves, variance, estimator, dimensions, geographic: space.isSphere, ...capOf(bins), warnings: [] };
    });
    const indicators =
      thresholds &&
      ofCodes.map((own, k) => ({ threshold: thresholds[k], proportion: meanOf(codes[k], samples.weight), ...own }));
    return { ...ofValues, ...(indicators && { indicators }), warnings };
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
    "thresholds",
    "pairs",
    "maxPairs",
    "drift",
    "externalDrift",
    "geographic",
    "onProgress",
  ],
} as const;
