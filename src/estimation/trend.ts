// The mean of a Gaussian variable that follows a trend: known, or fitted by generalized least squares.
import { concatenate, indicesUpTo } from "../arrays/arrange.js";
import { dot, extremes } from "../arrays/statistics.js";
import { withCore } from "../core/index.js";
import type { Places } from "../engine/channel.js";
import { factorGlobally } from "../engine/global.js";
import { checkSearch } from "../engine/search.js";
import { loadJob } from "../engine/setup.js";
import { factorize, solveFactored } from "../fitting/least-squares.js";
import { positionsOf } from "../grids/targets.js";
import type { Covariance } from "../models/covariance.js";
import { checkDrift, NO_DRIFT, termsAt } from "../samples/drift.js";
import type { Drift, DriftRequest } from "../samples/drift.js";
import { checkMean } from "../samples/mean.js";
import type { MeanOptions } from "../samples/mean.js";
import { columnOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { spreadIndices } from "../samples/subsample.js";
import { rowsOf } from "../samples/subset.js";

/** The options `mean`, `drift` and `externalDrift`, checked. */
export interface TrendRequest {
  /** Absent if the mean is known. */
  drift?: DriftRequest;
  /** Those that samples and targets must have. */
  covariates: string[];
  /** The part of the mean that is known. It is 0 under a drift. */
  knownAt(places: Places): Float64Array;
}

export const TREND_OPTIONS = ["mean", "drift", "externalDrift"] as const;

/** Nothing if none of the options is given. */
export function checkTrendRequest(options: MeanOptions): TrendRequest | undefined {
  const drift = checkDrift(options);
  const { knownMean, meanCovariate } = checkMean(options, drift.degree > 0 || drift.covariates.length > 0);
  if (meanCovariate !== undefined)
    return { covariates: [meanCovariate], knownAt: (places) => columnOf(places, meanCovariate).slice() };
  const knownAt = ({ count }: Places): Float64Array => new Float64Array(count).fill(knownMean ?? 0);
  if (knownMean !== undefined) return { covariates: [], knownAt };
  if (options.drift === undefined && drift.covariates.length === 0) return undefined;
  return { drift, covariates: drift.covariates, knownAt };
}

/** The samples, with one number each taken off their values. */
export function lessMean(samples: SampleTable, mean: Float64Array): SampleTable {
  return { ...samples, value: samples.value.map((value, row) => value - mean[row]) };
}

export interface FittedTrend {
  at(places: Places): Float64Array;
  /** The drift's terms, a column each. */
  termsAt(places: Places): Float64Array[];
  /** The Cholesky factor of Fᵀ·C⁻¹·F, which is the inverse of the coefficients' covariance. */
  factor: number[][];
}

/** More samples are seldom independent enough to tell a trend any better. */
const MOST_SAMPLES = 1500;

/** Each term is at its least and at its greatest in one of them, so that even a rare class has a sample. */
function rowsToFit(terms: Float64Array[], count: number): number[] {
  if (count <= MOST_SAMPLES) return Array.from(indicesUpTo(count));
  const ends = terms.flatMap((term) => extremes(term).map((end) => term.indexOf(end)));
  return [...new Set([...spreadIndices(count, MOST_SAMPLES), ...ends])].sort((a, b) => a - b);
}

/** β = (Fᵀ·C⁻¹·F)⁻¹·Fᵀ·C⁻¹·z. The `drift` must have passed `driftBasis`, and the `covariance` is that of the residuals. */
export function fitTrend(samples: SampleTable, covariance: Covariance, drift: Drift): FittedTrend {
  const termsAtPlaces = (places: Places): Float64Array[] => {
    // Terms are measured from the first row, which must therefore be that of the samples.
    const afterFirst = (own: Float64Array, others: Float64Array): Float64Array =>
      concatenate([own.subarray(0, 1), others]);
    const positions = "value" in places ? places.axes : positionsOf(places, indicesUpTo(places.count));
    const axes = positions.map((along, axis) => afterFirst(samples.axes[axis], along));
    const columns = new Map(
      [...places.columns].map(([name, own]) => [name, afterFirst(samples.columns.get(name) ?? own, own)]),
    );
    return termsAt(drift, { ...samples, axes, columns, value: axes[0] }).map((term) => term.subarray(1));
  };
  const used = rowsOf(samples, rowsToFit(termsAt(drift, samples), samples.count));
  const terms = termsAtPlaces(used);
  const job = {
    variables: [{ samples: used, search: checkSearch("all", used) }],
    problems: [{ source: covariance.load, values: terms, centres: terms.map(() => [0]) }],
    drift: NO_DRIFT,
  };
  const duals = withCore((core) => {
    const loaded = loadJob(core, job, 1);
    const kriging = factorGlobally(loaded, loaded.problems[0]);
    return terms.map((_, column) => core.globalDualWeights(kriging, column));
  });
  const factor = factorize(duals.map((dual) => terms.map((term) => dot(term, dual))));
  const coefficients = solveFactored(
    factor,
    duals.map((dual) => dot(used.value, dual)),
  );
  const at = (places: Places): Float64Array =>
    termsAtPlaces(places).reduce(
      (sum, term, k) => sum.map((part, i) => part + coefficients[k] * term[i]),
      new Float64Array(places.count),
    );
  return { at, termsAt: termsAtPlaces, factor };
}
