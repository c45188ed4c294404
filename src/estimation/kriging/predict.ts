// The channels of kriging and cokriging: what they give and count per target.
import { invalid, show } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import type { DeepWritable } from "../../checks/readonly.js";
import type { Warning } from "../../checks/warnings.js";
import { mapChannel } from "../../engine/channel.js";
import type { Channel, Channels, Stage } from "../../engine/channel.js";
import type { Job } from "../../engine/job.js";
import type { MapOutputs } from "../../engine/map-task.js";
import type { Solved } from "../../engine/results.js";
import type { Search } from "../../engine/search.js";
import { modelForResult } from "../../models/covariance.js";
import type { Covariance, JointModelOption, TimeModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { checkBounds, rangeChannels } from "../bounds.js";
import type { Bounds, BoundsOption, Clipped } from "../bounds.js";
import type { UsedPasses } from "../passes.js";
import type { WithSearch } from "../search-option.js";
import { diagnosticsChannel } from "./diagnostics.js";
import type { Diagnostics } from "./diagnostics.js";
import { localVarianceChannel } from "./local-variance.js";

export interface KrigingResult<Used = Model, Searched = Search | "all"> extends WithSearch<Searched>, Clipped {
  /** One per target; `NaN` where it is masked or could not be estimated. */
  estimate: Float64Array;
  /** The expected squared error of each estimate. Absent with `variance: false`. */
  variance: Float64Array;
  /** The model that was used. */
  model: Used;
  /** With `diagnostics: true`. */
  diagnostics?: Diagnostics;
  warnings: Warning[];
}

/** What comes back when `variance` may be false. */
export type WithoutVariance<Result> = Omit<Result, "variance"> & { variance?: Result[keyof Result & "variance"] };

export type EstimateMaps = WithoutVariance<Pick<KrigingResult, "estimate" | "variance" | "diagnostics">>;

/** What the options `variance` and `bounds` ask for. */
export interface OutputRules {
  withVariance: boolean;
  isVarianceLocal: boolean;
  bounds?: Required<Bounds>;
}

export function readOutputRules(options: BoundsOption & { variance?: unknown }): OutputRules {
  const { variance = true } = options;
  if (typeof variance !== "boolean" && variance !== "local")
    throw invalid("variance", `must be true or false, or "local", not ${show(variance)}.`);
  return { withVariance: variance !== false, isVarianceLocal: variance === "local", bounds: checkBounds(options) };
}

/** What the channels need to know of a plan. */
interface PredictionRules {
  withVariance: boolean;
  /** The covariate that was taken off the values as their mean. */
  meanCovariate?: string;
  /** Whether the model has no variance, because the samples are constant. */
  isCertain?: boolean;
}

export interface PredictionPlan<Used, Searched = unknown> extends PredictionRules, OutputRules {
  /** The primary variable's. */
  samples: SampleTable;
  job: Job;
  /** The caller's model or the fitted one. */
  model: Used;
  /** As the result gives it. */
  search: Searched;
  /** In its place. */
  passes?: UsedPasses["passes"];
  covariance: Covariance;
  onProgress?: Progress;
  warnings: Warning[];
}

/** Constant samples are kriged under a pure nugget that stands in for their model, so their variances become zero. */
export function krigingVariance(solved: Solved, isCertain?: boolean, side?: number): Float64Array {
  return isCertain ? solved.error(side).map((variance) => 0 * variance) : solved.error(side);
}

function localMeanChannel(covariate: string): Channel<EstimateMaps> {
  return {
    begin: (_, places) => ({
      finish({ estimate }) {
        const mean = columnOf(places, covariate);
        for (let i = 0; i < estimate.length; i++) if (!Number.isNaN(estimate[i])) estimate[i] += mean[i];
        return {};
      },
    }),
  };
}

/** The maps of a stage with one problem, at targets and in cross-validation alike. */
export function estimateChannels(stage: Stage, rules: PredictionRules): Channels<EstimateMaps> {
  const { withVariance, meanCovariate, isCertain } = rules;
  const variance = mapChannel<EstimateMaps>("variance", stage, (solved) => krigingVariance(solved, isCertain));
  return [
    mapChannel("estimate", stage, (solved) => solved.estimate()),
    withVariance && { ...variance, withErrors: true },
    meanCovariate !== undefined && localMeanChannel(meanCovariate),
  ];
}

/** A copy of a plan's `search`, or of its `passes` where it has those. */
export function searchesOf<Searched>({ search, passes }: { search?: Searched; passes?: unknown }): {
  search: Searched;
} {
  return JSON.parse(JSON.stringify({ search, passes })) as { search: Searched };
}

export function krigingEstimator<Used extends TimeModelOption | JointModelOption, Searched>(
  plan: PredictionPlan<Used, Searched>,
  stage: Stage = { job: plan.job },
): MapOutputs<EstimateMaps, { model: DeepWritable<Used>; search: Searched }> {
  const { samples, bounds, model, warnings } = plan;
  return {
    channels: [
      ...estimateChannels(stage, plan),
      stage.job.withDiagnostics === true && diagnosticsChannel(stage, plan.isCertain),
      plan.isVarianceLocal && localVarianceChannel(plan),
      ...rangeChannels(samples, bounds),
    ],
    describe: () => ({
      model: modelForResult(model),
      ...searchesOf(plan),
      warnings,
    }),
  };
}
