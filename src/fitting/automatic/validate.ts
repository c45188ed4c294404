// Deciding between models by how they krige left-out samples, at the distances that a map needs.
import { indicesUpTo, indicesWhere, pick } from "../../arrays/arrange.js";
import { meanOf, varianceOf } from "../../arrays/statistics.js";
import { withCore } from "../../core/index.js";
import type { Core } from "../../core/index.js";
import { inSectors, withTiers } from "../../engine/automatic-search.js";
import { leaveOutAround, matchDistances, MOST_LEFT_OUT } from "../../engine/leave-around.js";
import { pointsAmong } from "../../engine/neighbours.js";
import { checkSearch, DEFAULT_NEIGHBOURS, shapeOfModel } from "../../engine/search.js";
import { singleJob } from "../../engine/single-job.js";
import { checkCovariance } from "../../models/covariance.js";
import { totalSill } from "../../models/model.js";
import type { CheckedModel } from "../../models/model.js";
import type { MeanModel } from "../../samples/mean.js";
import { isIsotropic } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { inPlane } from "../../space/space.js";
import { scaledCandidate } from "./candidate.js";
import type { Candidate } from "./candidate.js";

/** How a candidate did. Its CRPS is that of variances multiplied by `factor`. */
export interface ValidatedCandidate {
  candidate: Candidate;
  rmse: number;
  crps: number;
  /** What its variances lack to be as large as its errors. */
  factor: number;
  /** Its squared errors and scores, sample by sample. */
  losses: [squares: Float64Array, scores: Float64Array];
}

const TRIAL_POINTS = 2000;
/** Among dense samples most of an error is noise, so more are left out to tell a good model from a fair one. */
const SAMPLES_PER_TRIAL = 50;
/** The square of the half-width of a 95% interval, in standard deviations. */
const SQUARED_QUANTILE = 3.8415;
/** By how many standard errors the best model must beat a simpler one to rule it out. */
const EVIDENCE = 2;
/** So many times the best errors rule a model out too. A few large errors would hide that gain in its standard error. */
const MOST_EXCESS = 3;
const COVER = 0.95;
/** A share of the sill. */
const SCREENING_NUGGET = 0.001;
/** The variance of the logarithm of a calibration, times the count of its errors. */
const CALIBRATION_NOISE = 3;

/**
 * The factor that would make the mean squared z-score 1, and the one that would make 95% intervals cover 95%, agree for
 * Gaussian errors. Heavy tails part them, and this is their geometric mean. Within its own noise it is drawn towards 1.
 */
function calibrationOf(core: Core, squaredScores: Float64Array): number {
  const quantile = squaredScores.slice().sort()[Math.floor(COVER * squaredScores.length)] / SQUARED_QUANTILE;
  const logFactor = core.logarithm(meanOf(squaredScores) * quantile) / 2;
  const squared = logFactor * logFactor;
  return Number.isFinite(logFactor)
    ? core.exponential((logFactor * squared) / (squared + CALIBRATION_NOISE / squaredScores.length))
    : 1;
}

/**
 * Under a Gaussian structure with next to no nugget, near samples do not screen far ones. A map from many samples can then
 * be worse, and claim to be better, than a validation from a few neighbours would tell.
 */
function isUnscreened(model?: CheckedModel): boolean {
  return (
    !!model?.structures.some(({ type }) => type === "gaussian") &&
    model.nuggets[0] < SCREENING_NUGGET * totalSill(model)
  );
}

/**
 * All krige the same left-out samples from 32 neighbours in sectors, or 96 if near samples do not screen far ones, and
 * with tiers if there is a drift. An anisotropic one searches under `shape`. With `calibrates` each gets its own `factor`.
 */
export function validateCandidates(
  { samples, drift, knownMean }: MeanModel,
  candidates: Candidate[],
  shape: Ellipsoid,
  calibrates: boolean,
): ValidatedCandidate[] {
  const { time, dimensions } = samples;
  const wide = time
    ? { maxPoints: 2 * DEFAULT_NEIGHBOURS }
    : drift.terms.length > 1
      ? withTiers(samples, drift)
      : inSectors(samples, DEFAULT_NEIGHBOURS);
  const most = Math.min(Math.max(Math.floor(samples.count / SAMPLES_PER_TRIAL), MOST_LEFT_OUT), TRIAL_POINTS);
  // Plain distances favour no model. Under a flat ellipsoid, the rest of a sample's own hole would stay.
  const buffer = matchDistances(samples, shapeOfModel(), pointsAmong(samples, TRIAL_POINTS), true, most);
  const covariances = candidates.map(({ model }) => checkCovariance(model, "model", samples));
  const [estimates, variances]: Float64Array[][] = [[], []];
  const needs = covariances.map(({ model }) => ({
    isRound: isIsotropic(shapeOfModel(model)),
    reachesFar: isUnscreened(model),
  }));
  for (const [k, { isRound, reachesFar }] of needs.entries()) {
    if (estimates[k]) continue;
    const members = [...needs.keys()].filter((j) => needs[j].isRound === isRound && needs[j].reachesFar === reachesFar);
    const own = reachesFar ? { ...wide, ...inSectors(samples, 3 * DEFAULT_NEIGHBOURS) } : wide;
    const search = {
      ...checkSearch(own, { ...inPlane(dimensions), time, model: covariances[k].model }),
      ...(!isRound && { shape }),
    };
    const jobs = members.map((j) => singleJob(samples, covariances[j], search, drift, knownMean));
    const job = { ...jobs[0], problems: jobs.flatMap(({ problems }) => problems) };
    const leftOut = leaveOutAround(job, buffer, indicesUpTo(samples.count));
    members.forEach((j, problem) => {
      estimates[j] = leftOut.estimates[problem][0];
      variances[j] = leftOut.variances[problem];
    });
  }
  // A sample that one model cannot estimate, as when it alone tells a covariate, counts for none.
  const places = indicesWhere(buffer.rows.length, (i) => variances.every((map) => map[i] >= 0));
  const rows = places.map((place) => buffer.rows[place]);
  const unit = Math.sqrt(varianceOf(samples.value));
  return withCore((core) =>
    candidates.map((candidate, k) => {
      const errors = pick(estimates[k], places).map((estimate, i) => (samples.value[rows[i]] - estimate) / unit);
      const stated = pick(variances[k], places).map(
        (variance, i) => (variance + (samples.errorVariance?.[rows[i]] ?? 0)) / unit / unit,
      );
      const squares = errors.map((error) => error * error);
      const factor = calibrates
        ? calibrationOf(
            core,
            squares.map((square, i) => square && square / stated[i]),
          )
        : 1;
      const scores = core.gaussianScores(
        errors,
        stated.map((variance) => factor * variance),
      );
      return {
        candidate,
        rmse: unit * Math.sqrt(meanOf(squares)),
        crps: unit * meanOf(scores),
        factor,
        losses: [squares, scores],
      };
    }),
  );
}

export const calibrated = ({ candidate, factor }: ValidatedCandidate): Candidate => scaledCandidate(candidate, factor);

/** The gain from one model to another in standard errors, where a share off the RMSE counts as that share off the CRPS. */
function evidenceFor(challenger: ValidatedCandidate, holder: ValidatedCandidate): number {
  const [squares, scores] = [0, 1].map((loss) => {
    const unit = Math.min(meanOf(holder.losses[loss]), meanOf(challenger.losses[loss]));
    return holder.losses[loss].map((before, i) => (before - challenger.losses[loss][i]) / unit);
  });
  const gains = squares.map((gain, i) => gain / 2 + scores[i]);
  return meanOf(gains) / Math.sqrt(varianceOf(gains) / gains.length);
}

/** The model that did best, and the first that it does not clearly beat. The simplest must come first. */
export function bestAndSimplest(validated: ValidatedCandidate[]): {
  best: ValidatedCandidate;
  simplest: ValidatedCandidate;
} {
  const best = validated.reduce((holder, challenger) => (evidenceFor(challenger, holder) > 0 ? challenger : holder));
  const isBeaten = (other: ValidatedCandidate): boolean =>
    evidenceFor(best, other) >= EVIDENCE || other.rmse > MOST_EXCESS * best.rmse;
  return { best, simplest: validated.find((other) => !isBeaten(other)) ?? best };
}
