// Deciding between models by cross-validation.
import { extremes, meanOf, varianceOf } from "../../arrays/statistics.js";
import { KrigletError } from "../../checks/errors.js";
import type { Model } from "../../models/model.js";
import type { SampleTable } from "../../samples/samples.js";
import { thinned } from "../../samples/subsample.js";
import type { Candidate } from "./candidates.js";

/** Cross-validation residuals of some samples under a model; `NaN` where there is no estimate. */
export type LeaveOneOut = (samples: SampleTable, model: Model) => Float64Array;

/** A gain of less than this share of the mean squared error is no reason to change, however certain it is. */
const LEAST_GAIN = 0.01;
/** Three-dimensional samples are also validated at this share of their density, if that leaves enough. */
const THINNING = 8;
const FEWEST_THINNED = 200;

/** The mean fall in squared error from one set of residuals to another, in standard errors of that mean. */
function evidence(before: Float64Array, after: Float64Array): number {
  const unit = Math.max(...extremes(before).map(Math.abs));
  const squares = (residuals: Float64Array): Float64Array =>
    residuals.map((residual) => (residual / unit) ** 2).filter((_, i) => !Number.isNaN(before[i] + after[i]));
  const [old, fresh] = [squares(before), squares(after)];
  const falls = old.map((square, i) => square - fresh[i]);
  const mean = meanOf(falls);
  return Math.abs(mean) > LEAST_GAIN * meanOf(old) ? mean / Math.sqrt(varianceOf(falls) / falls.length) : 0;
}

/** Residuals by candidate, each computed once. A subset on which the drift cannot be estimated says nothing. */
function validator(samples: SampleTable, leaveOneOut: LeaveOneOut): (candidate: Candidate) => Float64Array {
  const known = new Map<Candidate, Float64Array>();
  return (candidate) => {
    try {
      if (!known.has(candidate)) known.set(candidate, leaveOneOut(samples, candidate.model));
    } catch (error) {
      if (!(error instanceof KrigletError && error.code === "singular-system")) throw error;
    }
    return known.get(candidate) ?? new Float64Array(samples.count).fill(NaN);
  };
}

/**
 * Picks from a list of candidates: a later one displaces the holder only if it gains `needed` standard errors.
 * Along a drill hole the nearest samples decide a left-out value under any model, so in three dimensions a thinned
 * set, whose neighbours lie in other holes, may give that evidence too.
 */
export function judgeOn(
  samples: SampleTable,
  leaveOneOut: LeaveOneOut,
): (candidates: Candidate[], needed: number) => Candidate {
  const { count, dimensions } = samples;
  const isThinned = dimensions === 3 && count >= 2 * FEWEST_THINNED;
  const sparse = isThinned ? [thinned(samples, Math.max(Math.floor(count / THINNING), FEWEST_THINNED))] : [];
  const validators = [samples, ...sparse].map((set) => validator(set, leaveOneOut));
  return (candidates, needed) =>
    candidates.reduce((holder, challenger) => {
      const scores = validators.map((residualsOf) => evidence(residualsOf(holder), residualsOf(challenger)));
      return Math.max(...scores) > needed && Math.min(...scores) > -needed ? challenger : holder;
    });
}
