import { checkOptions } from "../../checks/options.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { driftBasis, driftFor } from "../../samples/drift.js";
import type { DriftOptions } from "../../samples/drift.js";
import { checkThresholds } from "../../transforms/thresholds.js";
import { reshaped, stagedTask } from "../stages.js";
import { adviceOn } from "./advice.js";
import type { Advice } from "./advice.js";
import { gatherEvidence } from "./evidence.js";
import { NONLINEAR_OPTIONS, planNonlinear } from "./plan.js";
import type { NonlinearOptions } from "./plan.js";
import { allPredictors } from "./predictors.js";
import type { PredictorName } from "./predictors.js";
import { reportOf } from "./result.js";
import type { Estimates, NonlinearReport } from "./result.js";
import { supportOf } from "./support.js";
import { checkTrend } from "./trend.js";

/** `drift` is that of universal kriging: `"linear"` unless it or `externalDrift` is given. `thresholds` have no effect. */
export interface ComparePredictorsOptions extends NonlinearOptions, DriftOptions {}

export interface PredictorComparison extends Record<PredictorName, Estimates>, NonlinearReport {
  /** What not knowing the mean adds to the variance of simple kriging. */
  costOfUnknownMean: Float64Array;
  /** What estimating the whole drift, its constant included, adds to the variance of simple kriging. */
  costOfDrift: Float64Array;
  /** What the conditional expectation takes off the variance of simple kriging. */
  gainFromNonlinearity: Float64Array;
  advice: Advice;
}

function comparisonTask(options: ComparePredictorsOptions): MapTask {
  checkOptions(options, "", comparePredictorsMethod.options);
  const request = checkTrend(options);
  if (options.thresholds !== undefined) checkThresholds(options.thresholds, "thresholds");
  const plan = planNonlinear(options, false, request.covariates);
  const drift = driftFor(request, plan.samples);
  driftBasis(drift, plan.samples);
  const support = supportOf(plan);
  const compared = reshaped(allPredictors(plan, support, drift), (predictors) => {
    const gap = (worse: PredictorName, better: PredictorName): Float64Array =>
      predictors[worse].variance.map((variance, i) => {
        const gain = variance - predictors[better].variance[i];
        // Math.max would change the sign bit of a NaN.
        return gain < 0 ? 0 : gain;
      });
    const gaps = {
      costOfUnknownMean: gap("ordinary", "simple"),
      costOfDrift: gap("universal", "simple"),
      gainFromNonlinearity: gap("simple", "conditionalExpectation"),
    };
    return { maps: { ...predictors, ...gaps } };
  });
  return {
    ...stagedTask(compared, plan.destination, true),
    describe: () => ({ advice: adviceOn(gatherEvidence(plan, drift)), ...reportOf(plan, support) }),
  };
}

/**
 * The five kriging predictors under one model, whose variances rise in the order conditional expectation, disjunctive,
 * simple, ordinary, universal (Santos, 2010). A smaller variance only reflects a stronger assumption, so `advice` names
 * the first whose assumptions the samples can defend.
 *
 * @example
 * const { advice, ordinary, costOfUnknownMean } = comparePredictors({ samples, targets });
 * console.log(advice.reasons.join("\n"));
 */
export function comparePredictors(options: ComparePredictorsOptions): PredictorComparison {
  return mapAll(comparisonTask(options)) as PredictorComparison;
}

export const comparePredictorsMethod = {
  name: "comparePredictors",
  kind: "map",
  call: comparePredictors,
  plan: comparisonTask,
  fits: ["model"],
  options: [...NONLINEAR_OPTIONS, "drift", "externalDrift"],
} as const;
