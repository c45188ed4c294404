// The five predictors under one model.
import { requireRoomForMaps } from "../../arrays/maps.js";
import { NO_DRIFT } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import { blankMaps, scatter } from "../stages.js";
import type { OnSolved, Staged } from "../stages.js";
import { conditionalExpectation } from "./conditional.js";
import { disjunctive } from "./disjunctive.js";
import type { NonlinearPlan } from "./plan.js";
import type { Estimates } from "./result.js";
import { valueCovariance } from "./support.js";
import type { TargetSupport } from "./support.js";

/** From the least expected squared error to the greatest. */
export const PREDICTORS = ["conditionalExpectation", "disjunctive", "simple", "ordinary", "universal"] as const;

export type PredictorName = (typeof PREDICTORS)[number];

export function perPredictor<Item>(itemOf: (name: PredictorName, rank: number) => Item): Record<PredictorName, Item> {
  return Object.fromEntries(PREDICTORS.map((name, rank) => [name, itemOf(name, rank)])) as Record<PredictorName, Item>;
}

/** Kriging of the values themselves, with the mean and the covariance that the anamorphosis implies. */
function linear(plan: NonlinearPlan, drift: Drift): Staged<Estimates> {
  const { samples, search, anamorphosis, destination } = plan;
  const problem = { source: valueCovariance(plan), values: [samples.value], centres: [[anamorphosis.mean]] };
  const job = { variables: [{ samples, search }], problems: [problem], drift, block: destination.block?.offsets };
  return {
    stages: [{ job }],
    mapCount: 2,
    begin(count) {
      const [estimate, variance] = blankMaps(2, count);
      const onSolved: OnSolved = (indices, [solved]) => {
        scatter(solved.estimate(), indices, estimate);
        scatter(solved.variance(), indices, variance);
      };
      return { onSolved: [onSolved], finish: () => ({ maps: { estimate, variance } }) };
    },
  };
}

export function allPredictors(
  plan: NonlinearPlan,
  support: TargetSupport,
  drift: Drift,
): Staged<Record<PredictorName, Estimates>> {
  const noThresholds = new Float64Array(0);
  const predictors: Staged<Estimates>[] = [
    conditionalExpectation(plan, support, noThresholds),
    disjunctive(plan, support, noThresholds),
    ...[NO_DRIFT, { ...drift, terms: drift.terms.slice(0, 1) }, drift].map((own) => linear(plan, own)),
  ];
  const mapCount = predictors.reduce((sum, predictor) => sum + predictor.mapCount, 0);
  return {
    stages: predictors.flatMap(({ stages }) => stages),
    mapCount,
    begin(count) {
      requireRoomForMaps(mapCount, count, "targets");
      const begun = predictors.map(({ begin }) => begin(count));
      const estimatesOf = (_: PredictorName, rank: number): Estimates => {
        const { estimate, variance } = begun[rank].finish().maps;
        return { estimate, variance };
      };
      return {
        onSolved: begun.flatMap(({ onSolved }) => onSolved),
        finish: () => ({ maps: perPredictor(estimatesOf) }),
      };
    },
  };
}
