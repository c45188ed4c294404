// The likelihood of a given model.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkFlag, checkOptions } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkCovariance } from "../../models/covariance.js";
import type { Covariance, ModelOption } from "../../models/covariance.js";
import { requireSill } from "../../models/model.js";
import { readMeanModel } from "../../samples/mean.js";
import type { MeanModel, MeanOptions, SampleOptions } from "../../samples/mean.js";
import { checkPredecessors, DEFAULT_PREDECESSORS, Vecchia } from "./vecchia.js";
import type { Likelihood } from "./vecchia.js";

export interface LogLikelihoodOptions extends MeanOptions, SampleOptions {
  model: ModelOption;
  /** The earlier samples on which each one is conditioned, in a fixed random order: 30 unless given. `"all"` is exact. */
  neighbours?: number | "all";
  /** Whether it is the likelihood of the residuals, which allows for the drift being estimated. False unless given. */
  restricted?: boolean;
}

/** Over all samples, with the neighbours that are nearest under the model's anisotropy. */
export function likelihoodOf(
  data: MeanModel,
  { load, model }: Covariance,
  options: Pick<LogLikelihoodOptions, "neighbours">,
  restricted: boolean,
): Likelihood {
  const neighbours = checkPredecessors(options.neighbours ?? DEFAULT_PREDECESSORS, data.samples, false);
  return withCore((core) => {
    const vecchia = new Vecchia(core, { ...data, neighbours, restricted });
    vecchia.searchUnder(shapeOfModel(model));
    return vecchia.at([{ load, weight: 1 }], false);
  });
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
  const { data } = readMeanModel(checkOptions(options, "", logLikelihoodMethod.options), []);
  const covariance = checkCovariance(options.model, "model", data.samples);
  if (covariance.model) requireSill(covariance.model, "model", "a likelihood");
  const { value } = likelihoodOf(data, covariance, options, checkFlag(options.restricted, "restricted", false));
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
