// The likelihood of a given model.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkFlag, checkOptions } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkCovariance, covarianceOfModel, covariancesAt, PURE_NUGGET } from "../../models/covariance.js";
import type { Covariance, TimeModelOption } from "../../models/covariance.js";
import { hasSill, requireSill } from "../../models/model.js";
import { aboutZero } from "../../samples/drift.js";
import { isInTime } from "../../samples/in-time.js";
import { readMeanModel } from "../../samples/mean.js";
import type { MeanModel, MeanOptions, SampleOptions } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import { ellipsoidOf } from "../../space/anisotropy.js";
import { typicalSamples } from "../automatic/robust.js";
import { checkPredecessors, DEFAULT_PREDECESSORS, Vecchia } from "./vecchia.js";
import type { Likelihood } from "./vecchia.js";

export interface LogLikelihoodOptions extends MeanOptions, SampleOptions {
  model: TimeModelOption;
  /** The earlier samples on which each one is conditioned, in a fixed random order: 30 unless given. `"all"` is exact. */
  neighbours?: number | "all";
  /** Whether it is the likelihood of the residuals, which allows for the drift being estimated. False unless given. */
  restricted?: boolean;
}

/** Over all samples, with the neighbours that are nearest under the anisotropy of the first of the covariances that are summed. */
function likelihoodOf(
  data: MeanModel,
  covariances: Covariance[],
  neighbours: unknown,
  restricted: boolean,
): Likelihood {
  const count = checkPredecessors(neighbours === undefined ? DEFAULT_PREDECESSORS : neighbours, data.samples, false);
  const typical = typicalSamples(data);
  return withCore((core) => {
    const vecchia = new Vecchia(core, { ...data, typical, neighbours: count, restricted });
    vecchia.searchUnder(shapeOfModel(covariances[0].model), covariances[0].model);
    return vecchia.at(
      covariances.map(({ load }) => ({ load, weight: 1 })),
      false,
    );
  });
}

/** So many times the highest semivariance among the samples makes covariances of any variogram that a fit gives. */
const LEVEL_FACTOR = 1000;

/** A constant covariance. With it a model that has no sill is positive definite, and a drift's coefficients do not depend on it. */
function levelFor(covariance: Covariance, { axes, extent }: SampleTable): Covariance {
  const lags = axes.map((_, axis) => Float64Array.from(axes, (_other, lag) => (lag === axis ? extent : 0)));
  const sill = LEVEL_FACTOR * (covariance.atOrigin[0] - Math.min(...covariancesAt(covariance, lags)));
  const ellipsoid = ellipsoidOf([Infinity], { azimuth: 0, dip: 0, rake: 0 });
  const structures = [{ type: "spherical" as const, sills: [sill], shape: 0, ellipsoid }];
  return covarianceOfModel({ variableCount: 1, nuggets: [0], structures });
}

/** The log-likelihood of a fitted model and the coefficients of its drift, each `NaN` where there is none. */
export function likelihoodOfFit(
  data: MeanModel,
  covariance: Covariance,
  neighbours: unknown,
  restricted: boolean,
): Pick<Likelihood, "value" | "coefficients"> {
  const isBounded = covariance.model?.structures.every(hasSill);
  const varies = covariance.atOrigin[0] > 0;
  const parts = !varies ? [PURE_NUGGET] : isBounded ? [covariance] : [covariance, levelFor(covariance, data.samples)];
  const { value, coefficients } = likelihoodOf(data, parts, neighbours, restricted);
  if (Number.isNaN(value)) coefficients.fill(NaN);
  return { value: varies && isBounded ? value : NaN, coefficients: aboutZero(coefficients, data.drift, data.samples) };
}

/**
 * The Gaussian log-likelihood of the samples under a model, constants included, with the drift at its generalized
 * least-squares estimate. It takes linear time by Vecchia's approximation. Of two models, the higher explains more.
 *
 * @example
 * const [rough, smooth] = ["exponential", "gaussian"].map((type) =>
 *   logLikelihood({ samples, model: fitModel({ samples, method: "likelihood", type }).model }),
 * );
 */
export function logLikelihood(options: LogLikelihoodOptions): number {
  const { data } = readMeanModel(
    checkOptions(options, "", logLikelihoodMethod.options),
    [],
    undefined,
    isInTime(options),
  );
  const covariance = checkCovariance(options.model, "model", data.samples);
  if (covariance.model) requireSill(covariance.model, "model", "a likelihood");
  const restricted = checkFlag(options.restricted, "restricted", false);
  const { value } = likelihoodOf(data, [covariance], options.neighbours, restricted);
  if (!Number.isNaN(value)) return value;
  throw invalid(
    "model",
    "gives covariances that are not positive definite at these samples.",
    cureBy("model.nugget", "Add a nugget."),
    "singular-system",
  );
}

export const logLikelihoodMethod = {
  name: "logLikelihood",
  kind: "whole",
  call: logLikelihood,
  options: [
    "samples",
    "model",
    "neighbours",
    "restricted",
    "mean",
    "drift",
    "externalDrift",
    "geographic",
    "duplicates",
  ],
} as const;
