// The channels of kriging and cokriging: what they give and count per target.
import { extremes } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { mapChannel } from "../../engine/channel.js";
import type { Channel, Channels, Stage } from "../../engine/channel.js";
import type { Job } from "../../engine/job.js";
import type { Estimator } from "../../engine/map-task.js";
import type { Solved } from "../../engine/results.js";
import { modelForResult } from "../../models/covariance.js";
import type { Covariance, JointModelOption, ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";

export interface KrigingResult<Used = Model> {
  /** One per target; `NaN` where it is masked or could not be estimated. */
  estimate: Float64Array;
  /** The expected squared error of each estimate. Absent with `variance: false`. */
  variance: Float64Array;
  /** The model that was used. */
  model: Used;
  warnings: Warning[];
}

/** What comes back when `variance` may be false. */
export type WithoutVariance<Result> = Omit<Result, "variance"> & { variance?: Result[keyof Result & "variance"] };

export type EstimateMaps = WithoutVariance<Pick<KrigingResult, "estimate" | "variance">>;

/** What the channels need to know of a plan. */
interface PredictionRules {
  withVariance: boolean;
  /** The covariate that was taken off the values as their mean. */
  meanCovariate?: string;
  /** Whether the model has no variance, because the samples are constant. */
  isCertain?: boolean;
}

export interface PredictionPlan<Used> extends PredictionRules {
  /** The primary variable's. */
  samples: SampleTable;
  job: Job;
  /** The caller's model or the fitted one. */
  model: Used;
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

/** Warns of estimates that overshoot the samples by more than their whole range. */
export function overshootChannel({ value }: SampleTable): Channel<EstimateMaps> {
  const [least, most] = extremes(value);
  return {
    begin: () => ({
      finish({ estimate }) {
        const [floor, ceiling] = [2 * least - most, 2 * most - least];
        let count = 0;
        for (let i = 0; i < estimate.length; i++) if (estimate[i] < floor || estimate[i] > ceiling) count++;
        const [low, high] = extremes(estimate);
        return { totals: { sums: [least === most ? 0 : count], maxima: [-low, high] } };
      },
    }),
    conclude({ sums: [count], maxima }) {
      if (count === 0) return { warnings: [] };
      const [low, high, first, last] = [-maxima[0], maxima[1], least, most].map((end) => Number(end.toPrecision(4)));
      const cause =
        `${counted(count, "estimate")} overshoot the samples by more than their whole range: estimates run from ` +
        `${low} to ${high}, samples from ${first} to ${last}.`;
      const cures = [cureBy("model", "Give a smooth model a nugget."), "Keep the targets near the samples."];
      return { warnings: [warningOf("outside-data-range", cause, cures, { count })] };
    },
  };
}

export function krigingEstimator<Used extends ModelOption | JointModelOption>(
  plan: PredictionPlan<Used>,
): Estimator<EstimateMaps, { model: Used }> {
  return {
    channels: [...estimateChannels({ job: plan.job }, plan), overshootChannel(plan.samples)],
    describe: () => ({ model: modelForResult(plan.model), warnings: plan.warnings }),
  };
}
