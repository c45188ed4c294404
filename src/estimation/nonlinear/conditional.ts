// The conditional expectation of a multi-Gaussian field, and the local distribution that goes with it.
import { checkOptions } from "../../checks/options.js";
import { MOMENT_MAP } from "../../core/enums.js";
import { withCore } from "../../core/index.js";
import { passMaps } from "../../core/map-window.js";
import { loadGaussian } from "../../distributions/distributions.js";
import type { Distributions } from "../../distributions/distributions.js";
import type { Channel, Channels } from "../../engine/channel.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { MeanOptions } from "../../samples/mean.js";
import { requireFiniteResults } from "../../transforms/score-transform.js";
import { rangeChannels } from "../bounds.js";
import { distributionTask } from "../destination.js";
import { checkTrendRequest, TREND_OPTIONS } from "../trend.js";
import { NONLINEAR_OPTIONS, planNonlinear, scoreJob } from "./plan.js";
import type { NonlinearOptions, NonlinearPlan } from "./plan.js";
import { Coincidences, nonlinearReport } from "./result.js";
import type { Estimates, NonlinearReport } from "./result.js";
import { readThresholds, supportOf, thresholdScores } from "./support.js";
import type { TargetSupport } from "./support.js";

/** `mean`, `drift` and `externalDrift` are of the scores. */
export interface MultiGaussianOptions extends NonlinearOptions, MeanOptions {}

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
function fillMoments(maps: Float64Array[], support: TargetSupport, thresholds: Float64Array): ConditionalMaps {
  withCore((core) => {
    const moments = core.createConditionalMoments(
      loadGaussian(core, support.transform),
      support.coefficients,
      thresholds,
    );
    passMaps(core, maps, 0, (window) => (stretch) => {
      core.fillConditionalMoments(moments, window.tile, stretch.length);
      window.store(stretch);
    });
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
): Channel<ConditionalMaps> {
  const [{ standardizing }, { trend }] = [support, plan];
  const scores = thresholdScores(support, thresholds);
  const job = scoreJob(plan, [plan.correlation.load], [plan.scores.value]);
  return {
    stages: [{ job: { ...job, drift: trend?.drift ?? job.drift } }],
    withErrors: true,
    mapCount: MOMENT_MAP.cdf + thresholds.length,
    begin(blanks, places) {
      const [score, spread] = blanks;
      const coincidences = new Coincidences();
      return {
        read({ indices, problems: [solved] }) {
          const [estimate, variance] = [solved.estimate(), solved.error()];
          for (let i = 0; i < indices.length; i++) {
            score[indices[i]] = estimate[i] * standardizing;
            spread[indices[i]] = variance[i] * standardizing * standardizing;
          }
          coincidences.note(indices, solved);
        },
        finish() {
          trend?.at(places).forEach((mean, i) => (score[i] += mean));
          const maps = fillMoments(blanks, support, scores);
          if (trend) requireFiniteResults(maps.variance);
          coincidences.honour(plan, maps, thresholds, maps.cdf);
          return { maps };
        },
      };
    },
  };
}

function multiGaussianTask(options: MultiGaussianOptions): MapTask {
  checkOptions(options, "", multiGaussianKrigeMethod.options);
  const plan = planNonlinear(options, { takesErrors: true, trend: checkTrendRequest(options) });
  const support = supportOf(plan);
  const thresholds = readThresholds(options.thresholds, support, plan.warnings);
  const ofRange = plan.trend ? rangeChannels(plan.samples, undefined) : [];
  const channels: Channels<ConditionalMaps> = [conditionalExpectation(plan, support, thresholds), ...ofRange];
  const known = { thresholds, gaussian: support.transform, ...nonlinearReport(plan, support) };
  return distributionTask({ channels, describe: () => known }, plan.destination);
}

/**
 * The conditional expectation and the whole local distribution, for values that are a rising function of a
 * multi-Gaussian field. It kriges the normal scores once. With a lognormal anamorphosis it is lognormal kriging, whose
 * estimate exp(y + s²/2) is above the exp(y) of the kriged logarithm y. With `drift` or `externalDrift` the scores
 * follow a trend, which makes that lognormal regression kriging.
 *
 * @example
 * const distributions = multiGaussianKrige({ samples, targets });
 * const { quantiles } = summarize({ distributions, quantiles: [0.05, 0.95] });
 */
export function multiGaussianKrige(options: MultiGaussianOptions): MultiGaussianResult {
  return mapAll(multiGaussianTask(options)) as MultiGaussianResult;
}

export const multiGaussianKrigeMethod = {
  name: "multiGaussianKrige",
  kind: "map",
  call: multiGaussianKrige,
  plan: multiGaussianTask,
  fits: ["model", "anamorphosis", "thresholds", "search"],
  options: [...NONLINEAR_OPTIONS, ...TREND_OPTIONS],
} as const;
