// The five predictors under one model.
import type { Channel, Channels } from "../../engine/channel.js";
import { NO_DRIFT } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import { estimateChannels } from "../kriging/predict.js";
import type { EstimateMaps } from "../kriging/predict.js";
import { conditionalExpectation } from "./conditional.js";
import { disjunctive } from "./disjunctive.js";
import { localAnamorphosis } from "./local-anamorphosis.js";
import type { NonlinearPlan } from "./plan.js";
import { PREDICTORS } from "./result.js";
import type { PredictorMaps, PredictorName } from "./result.js";
import { valueCovariance } from "./support.js";
import type { TargetSupport } from "./support.js";
import { rankingUnderTrend, standardValues } from "./under-trend.js";

/** Kriging of one `value` per sample, under the covariance that Hermite coefficients imply. The first is their mean. */
function linear(
  plan: NonlinearPlan,
  value: Float64Array,
  coefficients: Float64Array,
  drift: Drift,
): Channels<EstimateMaps> {
  const { samples, search, destination } = plan;
  const problem = { source: valueCovariance(plan, coefficients), values: [value], centres: [[coefficients[0]]] };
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
  const { samples, anamorphosis, trend } = plan;
  const noThresholds = new Float64Array(0);
  const local = trend && localAnamorphosis(anamorphosis, trend);
  const { value, coefficients } = local ? standardValues(samples, local) : { ...samples, ...anamorphosis };
  const channels: Record<PredictorName, Channels<EstimateMaps>> = {
    conditionalExpectation: [conditionalExpectation(plan, support, noThresholds)],
    disjunctive: local ? [] : [disjunctive(plan, support, noThresholds)],
    simple: linear(plan, value, coefficients, NO_DRIFT),
    ordinary: linear(plan, samples.value, coefficients, { ...drift, terms: drift.terms.slice(0, 1) }),
    universal: linear(plan, samples.value, coefficients, drift),
  };
  const named = PREDICTORS.flatMap((name) => channels[name].map((channel) => channel && underName(name, channel)));
  return local ? [...named, rankingUnderTrend(plan, support, local)] : named;
}
