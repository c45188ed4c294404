// The conditional expectation of a multi-Gaussian field, and the local distribution that goes with it.
import { checkOptions } from "../../checks/options.js";
import { MOMENT_MAP } from "../../core/enums.js";
import { withCore } from "../../core/index.js";
import { stretchesOver, windowOn } from "../../core/map-window.js";
import type { Distributions } from "../../distributions/distributions.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { blankMaps, stagedTask } from "../stages.js";
import type { OnSolved, Staged } from "../stages.js";
import { NONLINEAR_OPTIONS, planNonlinear, scoreJob } from "./plan.js";
import type { NonlinearOptions, NonlinearPlan } from "./plan.js";
import { Coincidences, reportOf } from "./result.js";
import type { Estimates, NonlinearReport } from "./result.js";
import { readThresholds, supportOf, thresholdScores } from "./support.js";
import type { TargetSupport } from "./support.js";

export interface MultiGaussianResult extends Distributions, Estimates, NonlinearReport {
  thresholds: Float64Array;
  /** The variance of each local distribution. Unlike `variance` it is larger where the values are more spread out. */
  conditionalVariance: Float64Array;
  gaussian: NonNullable<Distributions["gaussian"]>;
}

interface ConditionalMaps extends Estimates {
  conditionalVariance: Float64Array;
  cdf: Float64Array[];
  gaussian: { mean: Float64Array; deviation: Float64Array };
}

/** Turns the kriged scores and their variances, the first two maps, into all those of `MOMENT_MAP`. */
function fillMoments(maps: Float64Array[], coefficients: Float64Array, thresholds: Float64Array): ConditionalMaps {
  withCore((core) => {
    const moments = core.createConditionalMoments(coefficients, thresholds);
    const { capacity, stretches } = stretchesOver(maps[0].length, maps.length);
    const window = windowOn(core, maps, capacity);
    for (const stretch of stretches) {
      window.load(stretch);
      core.fillConditionalMoments(moments, window.tile, stretch.length);
      window.store(stretch);
    }
  });
  const mapOf = (name: keyof typeof MOMENT_MAP): Float64Array => maps[MOMENT_MAP[name]];
  return {
    estimate: mapOf("estimate"),
    variance: mapOf("variance"),
    conditionalVariance: mapOf("conditional-variance"),
    cdf: maps.slice(MOMENT_MAP.cdf),
    gaussian: { mean: mapOf("score"), deviation: mapOf("spread") },
  };
}

export function conditionalExpectation(
  plan: NonlinearPlan,
  support: TargetSupport,
  thresholds: Float64Array,
): Staged<ConditionalMaps> {
  const { standardizing, coefficients } = support;
  const scores = thresholdScores(support, thresholds);
  return {
    stages: [{ job: scoreJob(plan, [plan.correlation.load], [plan.scores.value]) }],
    mapCount: 5 + thresholds.length,
    begin(count) {
      const [score, spread, ...others] = blankMaps(5 + thresholds.length, count);
      const coincidences = new Coincidences();
      const onSolved: OnSolved = (indices, [solved]) => {
        const [estimate, variance] = [solved.estimate(), solved.variance()];
        for (let i = 0; i < indices.length; i++) {
          score[indices[i]] = estimate[i] * standardizing;
          spread[indices[i]] = variance[i] * standardizing * standardizing;
        }
        coincidences.note(indices, solved);
      };
      return {
        onSolved: [onSolved],
        finish() {
          const maps = fillMoments([score, spread, ...others], coefficients, scores);
          coincidences.honour(plan, maps, thresholds, maps.cdf);
          return { maps };
        },
      };
    },
  };
}

function multiGaussianTask(options: NonlinearOptions): MapTask<ConditionalMaps> {
  const plan = planNonlinear(checkOptions(options, "", NONLINEAR_OPTIONS), true);
  const support = supportOf(plan);
  const thresholds = readThresholds(options.thresholds, support);
  return {
    ...stagedTask(conditionalExpectation(plan, support, thresholds), plan.destination, true),
    describe: () => ({ thresholds, gaussian: support.transform, ...reportOf(plan, support) }),
  };
}

/**
 * The conditional expectation and the whole local distribution, for values that are a rising function of a
 * multi-Gaussian field. It kriges the normal scores once. With a lognormal anamorphosis it is lognormal kriging, whose
 * estimate exp(y + s²/2) is above the exp(y) of the kriged logarithm y.
 *
 * @example
 * const distributions = multiGaussianKrige({ samples, targets });
 * const { quantiles } = summarize({ distributions, quantiles: [0.05, 0.95] });
 */
export function multiGaussianKrige(options: NonlinearOptions): MultiGaussianResult {
  return mapAll(multiGaussianTask(options)) as MultiGaussianResult;
}

export const multiGaussianKrigeMethod = {
  name: "multiGaussianKrige",
  kind: "map",
  call: multiGaussianKrige,
  plan: multiGaussianTask,
  fits: ["model"],
  options: NONLINEAR_OPTIONS,
} as const;
