// From the options that `krige`, `createKriging` and `crossValidate` share to a job for the engine.
import { cureBy } from "../../checks/cures.js";
import { checkCallback, checkFlag } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { DeepReadonly } from "../../checks/readonly.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { Search } from "../../engine/search.js";
import { singleJob } from "../../engine/single-job.js";
import { screenSamples } from "../../engine/suspect-values.js";
import { modelFor } from "../../fitting/automatic/model.js";
import { openTask } from "../../fitting/automatic/task.js";
import { turnOfTargets } from "../../grids/targets.js";
import { modelForResult, PURE_NUGGET } from "../../models/covariance.js";
import type { ModelOption, TimeModelOption } from "../../models/covariance.js";
import { readMeanModel } from "../../samples/mean.js";
import type { MeanOptions } from "../../samples/mean.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { checkBlock } from "../../space/block.js";
import type { Block } from "../../space/block.js";
import type { BoundsOption } from "../bounds.js";
import { COMMON_OPTIONS, readCovariance } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { readPasses } from "../passes.js";
import type { PassOptions } from "../passes.js";
import type { WithSearch } from "../search-option.js";
import { readOutputRules } from "./predict.js";
import type { OutputRules, PredictionPlan } from "./predict.js";

export interface KrigingOptions<Given extends TimeModelOption = ModelOption>
  extends CommonOptions, Pick<PassOptions, "passes">, MeanOptions, BoundsOption {
  samples: Samples;
  /** A variogram model or a covariance table. A model is fitted to the samples when it is absent. */
  model?: Given;
  /** Estimates the mean over a block around each target. */
  block?: DeepReadonly<Block>;
  /** False skips the variances. `"local"` scales each by how rough the samples are nearby. */
  variance?: boolean | "local";
  /** True adds maps of how well each target is served. */
  diagnostics?: boolean;
}

export const POINT_KRIGING_OPTIONS = [
  "samples",
  "model",
  "mean",
  "drift",
  "externalDrift",
  "variance",
  "bounds",
  "passes",
  ...COMMON_OPTIONS,
] as const;
export const KRIGING_OPTIONS = [...POINT_KRIGING_OPTIONS, "block", "diagnostics"] as const;

/** The checked samples and mean: all that is known before a model is. */
export interface KrigingInput extends OutputRules, ReturnType<typeof readMeanModel> {
  onProgress?: Progress;
  warnings: Warning[];
}

/** `part` stands in for the option `samples`, as a domain's do. */
export function readKrigingInput(
  options: KrigingOptions<TimeModelOption>,
  part?: SampleTable,
  withTime?: boolean,
): KrigingInput {
  const warnings: Warning[] = [];
  const rules = readOutputRules(options);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const read = readMeanModel(options, warnings, part, withTime);
  warnings.push(...screenSamples(read.samples));
  return { ...read, ...rules, onProgress, warnings };
}

export function planKriging(
  options: KrigingOptions<TimeModelOption> & { targets?: unknown },
  input: KrigingInput,
): KrigingInput & PredictionPlan<TimeModelOption, Search | "all"> {
  const { warnings } = input;
  const { samples, drift, knownMean } = input.data;
  const block = options.block === undefined ? undefined : checkBlock(options.block, samples, turnOfTargets(options));
  const model = options.model === undefined ? modelFor(openTask(input.data), warnings) : options.model;
  const covariance = readCovariance(model, "model", samples, { sillFor: knownMean !== undefined && "simple kriging" });
  const [search, used] = readPasses(
    options,
    { samples, covariance, drift, isFitted: options.model === undefined, mayTakeAll: true },
    warnings,
  );
  const isTimeless = covariance.model?.structures.every((own) => !own.timeScale && !own.timeFactor && !own.isNugget);
  if (samples.time?.span && isTimeless && covariance.atOrigin[0] > 0 && search.time?.radius === Infinity) {
    const cures = [
      cureBy("model", "Leave out the model, to have one fitted in space and time."),
      cureBy("search.timeRadius", "Krige each time from its own samples.", 0),
    ];
    warnings.push(
      warningOf("time-ignored", "The model does not vary in time, so old samples count as much as new ones.", cures),
    );
  }
  const isCertain = covariance.atOrigin[0] === 0;
  const job = isCertain
    ? singleJob(samples, PURE_NUGGET, search, drift, samples.value[0])
    : singleJob(samples, covariance, search, drift, knownMean);
  return {
    ...input,
    job: {
      ...job,
      block: block?.offsets,
      blockTurn: block?.turn,
      withDiagnostics: checkFlag(options.diagnostics, "diagnostics", false),
    },
    model: modelForResult(model),
    ...(used as WithSearch),
    covariance,
    isCertain,
  };
}
