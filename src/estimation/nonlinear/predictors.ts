// The five predictors under one model.
import type { Channel, Channels } from "../../engine/channel.js";
import { NO_DRIFT } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import { estimateChannels } from "../kriging/predict.js";
import type { EstimateMaps } from "../kriging/predict.js";
import { conditionalExpectation } from "./conditional.js";
import { disjunctive } from "./disjunctive.js";
import type { NonlinearPlan } from "./plan.js";
import type { Estimates } from "./result.js";
import { valueCovariance } from "./support.js";
import type { TargetSupport } from "./support.js";

/** From the least expected squared error to the greatest. */
export const PREDICTORS = ["conditionalExpectation", "disjunctive", "simple", "ordinary", "universal"] as const;

export type PredictorName = (typeof PREDICTORS)[number];

export type PredictorMaps = Record<PredictorName, Estimates>;

/** Kriging of the values themselves, with the mean and the covariance that the anamorphosis implies. */
function linear(plan: NonlinearPlan, drift: Drift): Channels<EstimateMaps> {
  const { samples, search, anamorphosis, destination } = plan;
  const problem = { source: valueCovariance(plan), values: [samples.value], centres: [[anamorphosis.mean]] };
  const job = { variables: [{ samples, search }], problems: [problem], drift, block: destination.block?.offsets };
  return estimateChannels({ job }, { withVariance: true });
}

/** The same channel, with its estimate and variance under a predictor's name and no other map. */
function underName(name: PredictorName, channel: Channel<EstimateMaps>): Channel<PredictorMaps> {
  return {
    ...channel,
    begin(...given) {
      const { read, finish } = channel.begin(...given);
      return {
        read,
        finish(earlier) {
          const { maps, totals } = finish(earlier[name]);
          const { estimate, variance } = { ...earlier[name], ...maps };
          return { maps: { [name]: { estimate, variance } }, totals };
        },
      };
    },
  };
}

export function allPredictors(plan: NonlinearPlan, support: TargetSupport, drift: Drift): Channels<PredictorMaps> {
  const noThresholds = new Float64Array(0);
  const channels: Record<PredictorName, Channels<EstimateMaps>> = {
    conditionalExpectation: [conditionalExpectation(plan, support, noThresholds)],
    disjunctive: [disjunctive(plan, support, noThresholds)],
    simple: linear(plan, NO_DRIFT),
    ordinary: linear(plan, { ...drift, terms: drift.terms.slice(0, 1) }),
    universal: linear(plan, drift),
  };
  return PREDICTORS.flatMap((name) => channels[name].map((channel) => channel && underName(name, channel)));
}
