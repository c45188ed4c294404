// From the options that `krige`, `createKriging` and `crossValidate` share to a job for the engine.
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { MAX_VALUE } from "../../checks/limits.js";
import { checkCallback, checkNumber } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { Search } from "../../engine/search.js";
import { singleJob } from "../../engine/single-job.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { modelForResult, PURE_NUGGET } from "../../models/covariance.js";
import type { ModelOption } from "../../models/covariance.js";
import { checkDrift, driftBasis, driftFor, NO_DRIFT } from "../../samples/drift.js";
import type { Drift, DriftOptions } from "../../samples/drift.js";
import { columnOf } from "../../samples/samples.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { checkBlock } from "../../space/block.js";
import type { Block } from "../../space/block.js";
import type { BoundsOption } from "../bounds.js";
import { COMMON_OPTIONS, readCovariance, readMergedSamples } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { readSearchOption } from "../search-option.js";
import { readOutputRules } from "./predict.js";
import type { OutputRules, PredictionPlan } from "./predict.js";

export interface KrigingOptions<Given extends ModelOption = ModelOption>
  extends CommonOptions, DriftOptions, BoundsOption {
  samples: Samples;
  /** A variogram model or a covariance table. A model is fitted to the samples when it is absent. */
  model?: Given;
  /** Makes it simple kriging: the known mean, or the name of a covariate that holds it. */
  mean?: number | string;
  /** Estimates the mean over a block around each target. */
  block?: Block;
  /** False skips the variances. `"local"` scales each by how rough the samples are nearby. */
  variance?: boolean | "local";
}

export const POINT_KRIGING_OPTIONS = [
  "samples",
  "model",
  "mean",
  "drift",
  "externalDrift",
  "variance",
  "bounds",
  ...COMMON_OPTIONS,
] as const;
export const KRIGING_OPTIONS = [...POINT_KRIGING_OPTIONS, "block"] as const;

/** The checked samples and mean: all that is known before a model is. */
interface KrigingInput extends OutputRules {
  samples: SampleTable;
  drift: Drift;
  /** What is kriged: the values, less the mean if that is a covariate. */
  kriged: Float64Array;
  /** The mean of `kriged`, in simple kriging. */
  knownMean?: number;
  meanCovariate?: string;
  /** Those that targets must have. */
  covariates: string[];
  onProgress?: Progress;
  warnings: Warning[];
}

function checkMean({ mean }: KrigingOptions, hasDrift: boolean): Pick<KrigingInput, "knownMean" | "meanCovariate"> {
  if (mean === undefined) return {};
  if (hasDrift)
    throw invalid("mean", "makes it simple kriging, which has no drift to estimate.", [
      "Leave it out.",
      cureBy("drift", "Leave out the drift."),
    ]);
  if (typeof mean === "string") return { knownMean: 0, meanCovariate: mean };
  if (typeof mean !== "number")
    throw invalid("mean", `must be a number or the name of a covariate, not ${show(mean)}.`);
  return { knownMean: checkNumber(mean, "mean", { min: -MAX_VALUE, max: MAX_VALUE }) };
}

export function readKrigingInput(options: KrigingOptions): KrigingInput {
  const warnings: Warning[] = [];
  const request = checkDrift(options);
  const { knownMean, meanCovariate } = checkMean(options, request.degree > 0 || request.covariates.length > 0);
  const covariates = meanCovariate === undefined ? request.covariates : [meanCovariate];
  const rules = readOutputRules(options);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const samples = readMergedSamples(options, covariates, warnings);
  const drift = knownMean === undefined ? driftFor(request, samples) : NO_DRIFT;
  if (drift.terms.length > 1) driftBasis(drift, samples);
  const localMean = meanCovariate === undefined ? undefined : columnOf(samples, meanCovariate);
  const kriged = localMean ? samples.value.map((value, i) => value - localMean[i]) : samples.value;
  return { samples, drift, kriged, knownMean, meanCovariate, covariates, ...rules, onProgress, warnings };
}

export function planKriging(
  options: KrigingOptions,
  input: KrigingInput,
): KrigingInput & PredictionPlan<ModelOption, Search | "all"> {
  const { drift, knownMean, warnings } = input;
  const samples = { ...input.samples, value: input.kriged };
  const block = options.block === undefined ? undefined : checkBlock(options.block, samples).offsets;
  const model = options.model === undefined ? automaticModel(samples, drift, knownMean, warnings) : options.model;
  const covariance = readCovariance(model, "model", samples, { sillFor: knownMean !== undefined && "simple kriging" });
  const search = readSearchOption(
    options,
    { samples, covariance, drift, isFitted: options.model === undefined },
    warnings,
  );
  const isCertain = covariance.atOrigin[0] === 0;
  const job = isCertain
    ? singleJob(samples, PURE_NUGGET, search, drift, samples.value[0])
    : singleJob(samples, covariance, search, drift, knownMean);
  return {
    ...input,
    job: { ...job, block },
    model: modelForResult(model),
    search: search.plain,
    covariance,
    isCertain,
  };
}
