import { checkThresholds } from "../../arrays/maps.js";
import { checkOptions } from "../../checks/options.js";
import type { Channel } from "../../engine/channel.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { driftBasis } from "../../samples/drift.js";
import type { MeanOptions } from "../../samples/mean.js";
import { distributionTask } from "../destination.js";
import { checkTrendRequest, TREND_OPTIONS } from "../trend.js";
import { adviceOn } from "./advice.js";
import type { Advice } from "./advice.js";
import { gatherEvidence } from "./evidence.js";
import { NONLINEAR_OPTIONS, planNonlinear } from "./plan.js";
import type { NonlinearOptions } from "./plan.js";
import { allPredictors } from "./predictors.js";
import { nonlinearReport } from "./result.js";
import type { Estimates, NonlinearReport, PredictorName } from "./result.js";
import { supportOf } from "./support.js";
import { checkTrend } from "./trend.js";

/**
 * `drift` is that of universal kriging: `"linear"` unless it or `externalDrift` is given. If one is, and the model's sill
 * is not near 1, the scores follow it too. `mean` is that of the scores. `thresholds` have no effect.
 */
export interface ComparePredictorsOptions extends NonlinearOptions, MeanOptions {}

export interface PredictorComparison extends Record<PredictorName, Estimates>, NonlinearReport {
  /** What not knowing the mean adds to the variance of simple kriging. */
  costOfUnknownMean: Float64Array;
  /** What estimating the whole drift, its constant included, adds to the variance of simple kriging. */
  costOfDrift: Float64Array;
  /** What the conditional expectation takes off the variance of simple kriging. */
  gainFromNonlinearity: Float64Array;
  /** Whether the scores follow a trend, so that `model` is of their residuals. */
  isUnderTrend: boolean;
  advice: Advice;
}

/** How far one predictor's variance lies above another's. */
function varianceGap(worse: Estimates, better: Estimates): Float64Array {
  return worse.variance.map((variance, i) => {
    const gap = variance - better.variance[i];
    // Math.max would change the sign bit of a NaN.
    return gap < 0 ? 0 : gap;
  });
}

function gapChannel(): Channel<PredictorComparison> {
  return {
    begin: () => ({
      finish: ({ conditionalExpectation, simple, ordinary, universal }) => ({
        maps: {
          costOfUnknownMean: varianceGap(ordinary, simple),
          costOfDrift: varianceGap(universal, simple),
          gainFromNonlinearity: varianceGap(simple, conditionalExpectation),
        },
      }),
    }),
  };
}

function comparisonTask(options: ComparePredictorsOptions): MapTask {
  checkOptions(options, "", comparePredictorsMethod.options);
  const request = checkTrend(options);
  if (options.thresholds !== undefined) checkThresholds(options.thresholds, "thresholds");
  const trend = checkTrendRequest(options.mean === undefined ? options : { mean: options.mean });
  const plan = planNonlinear(options, { takesErrors: false, trend, universal: request });
  const { drift } = plan;
  driftBasis(drift, plan.samples);
  const support = supportOf(plan);
  return distributionTask<PredictorComparison>(
    {
      channels: [...allPredictors(plan, support, drift), gapChannel()],
      describe: () => ({
        advice: adviceOn(gatherEvidence(plan, options)),
        isUnderTrend: plan.trend !== undefined,
        ...nonlinearReport(plan, support),
      }),
    },
    plan.destination,
  );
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
  fits: ["model", "anamorphosis", "search"],
  options: [...NONLINEAR_OPTIONS, ...TREND_OPTIONS],
} as const;
