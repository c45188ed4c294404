// The automatic choice, with all that there is to say about it.
import type { Numbers } from "../arrays/columns.js";
import { checkCallback, checkFlag, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { automaticSearch } from "../engine/automatic-search.js";
import type { Search } from "../engine/search.js";
import { screenSamples } from "../engine/suspect-values.js";
import { checkCovariance } from "../models/covariance.js";
import type { Model, SpaceTimeModel } from "../models/model.js";
import { isInTime } from "../samples/in-time.js";
import { readMeanModel } from "../samples/mean.js";
import type { MeanOptions, SampleOptions } from "../samples/mean.js";
import { unreadTimeWarnings } from "../samples/samples.js";
import { CHOOSERS } from "./automatic/choice.js";
import { chooseOrAssume } from "./automatic/model.js";
import { REVIEW } from "./automatic/review.js";
import { checkTask } from "./automatic/task.js";
import type { ChoiceOptions } from "./automatic/task.js";
import { calibrated } from "./automatic/validate.js";
import type { StandardErrors } from "./describe.js";
import { likelihoodOfFit } from "./likelihood/log-likelihood.js";

export interface FitModelOptions extends Omit<ChoiceOptions, "start">, MeanOptions, SampleOptions {
  /** A model that sets the types, and the values of what is fixed. */
  start?: DeepReadonly<SpaceTimeModel>;
  /** False leaves `logLikelihood` and `coefficients` as `NaN`, which spares a pass over all samples. True unless given. */
  logLikelihood?: boolean;
  onProgress?: Progress;
}

/** A model that was weighed. The scores are those of left-out samples, as far from the rest as a map's cells would be. */
export interface WeighedModel<Fitted = Model> {
  method: "likelihood" | "variogram";
  model: Required<Fitted>;
  rmse: number;
  /** The continuous ranked probability score, which judges the variances too. It is in the values' units, and lower is better. */
  crps: number;
  /** The fit's `model` is the mean of those that are chosen: one or two. */
  chosen: boolean;
}

export interface ModelFit<Fitted = Model> {
  model: Required<Fitted>;
  /** What `search: "auto"` is for this model. */
  search: Search | "all";
  /** Asymptotic, in the shape of `model`: 0 for what is held, `Infinity` for what the samples do not determine. */
  standardErrors: StandardErrors;
  /** Of `model` over all samples, as the function `logLikelihood` gives it with the same `restricted`; `NaN` for a model with no sill or no variance. */
  logLikelihood: number;
  /** The generalized least-squares coefficient of each of `terms`: "1", "x", "y", …, and then the covariates. */
  coefficients: Float64Array;
  terms: string[];
  /** In the order in which equals are preferred: fits by likelihood first, and in each kind the isotropic ones first. */
  candidates: WeighedModel<Fitted>[];
  warnings: Warning[];
}

/** The number of passes over the samples is not known beforehand. Progress is at one half after so many. */
const USUAL_PASSES = 25;
const WHOLE = 1000;

/**
 * Fits a model straight to the samples. With no options it is the model that every method uses when it is given none:
 * of fits by likelihood and to variograms, the mean of the best on left-out samples and the simplest that is as good.
 * Samples with times get a model in space and time, by likelihood.
 *
 * @example
 * const { model, search, candidates } = fitModel({ samples });
 * const { estimate } = krige({ samples, targets, model, search });
 */
export function fitModel(options: FitModelOptions & { samples: { t: Numbers } }): ModelFit<SpaceTimeModel>;
export function fitModel(options: FitModelOptions): ModelFit;
export function fitModel(options: FitModelOptions): ModelFit<SpaceTimeModel> {
  const warnings: Warning[] = [];
  const withTime = isInTime(checkOptions(options, "", fitModelMethod.options));
  const { data, samples: given } = readMeanModel(options, warnings, undefined, withTime);
  warnings.push(...screenSamples(given), ...(options.start ? [] : unreadTimeWarnings(given)));
  const { samples, drift } = data;
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const task = checkTask(options as ChoiceOptions, data);
  const wantsLikelihood = checkFlag(options.logLikelihood, "logLikelihood", true);
  let passes = 0;
  const onPass = (): void => onProgress?.(Math.floor((WHOLE * ++passes) / (passes + USUAL_PASSES)), WHOLE);
  const { chosen, validated, winners, standardErrors } = withCore((core) => {
    const choice = chooseOrAssume(core, { ...task, onPass }, CHOOSERS[task.method]);
    return { ...choice, standardErrors: choice.chosen.standardErrors(REVIEW) };
  });
  const covariance = checkCovariance(chosen.model, "model", samples);
  const { value, coefficients } = wantsLikelihood
    ? likelihoodOfFit(data, covariance, options.neighbours, task.restricted)
    : { value: NaN, coefficients: Float64Array.from(drift.terms, () => NaN) };
  const search = automaticSearch({ samples, covariance, drift, mayTakeAll: true });
  onProgress?.(WHOLE, WHOLE);
  return {
    model: chosen.model,
    search,
    standardErrors,
    logLikelihood: value,
    coefficients,
    terms: drift.terms.map(({ name }) => name),
    candidates: validated.map((own) => ({
      method: own.candidate.method,
      model: calibrated(own).model,
      rmse: own.rmse,
      crps: own.crps,
      chosen: winners.includes(own),
    })),
    warnings: [...warnings, ...chosen.warnings],
  };
}

export const fitModelMethod = {
  name: "fitModel",
  kind: "whole",
  call: fitModel,
  options: [
    "samples",
    "method",
    "type",
    "structures",
    "anisotropy",
    "start",
    "fix",
    "restricted",
    "neighbours",
    "logLikelihood",
    "mean",
    "drift",
    "externalDrift",
    "geographic",
    "duplicates",
    "onProgress",
  ],
} as const;
