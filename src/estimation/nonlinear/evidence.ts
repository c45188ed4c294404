// What the samples say about each predictor's assumptions.
import { pick } from "../../arrays/arrange.js";
import { isConstant, meanOf, varianceOf } from "../../arrays/statistics.js";
import { unlessRefused } from "../../checks/errors.js";
import { leaveOut } from "../../engine/leave-out.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import { DEFAULT_NEIGHBOURS, takesAll } from "../../engine/search.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { checkCovariance } from "../../models/covariance.js";
import type { Covariance } from "../../models/covariance.js";
import { driftFor } from "../../samples/drift.js";
import type { Drift, DriftOptions } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample, thinned } from "../../samples/subsample.js";
import { biGaussianCheckOf } from "../../transforms/bi-gaussian.js";
import { resolveSearch } from "../search-option.js";
import { lessMean } from "../trend.js";
import type { NonlinearPlan } from "./plan.js";
import { allPredictors } from "./predictors.js";
import { PREDICTORS } from "./result.js";
import type { PredictorMaps, PredictorName } from "./result.js";
import { supportOf } from "./support.js";
import { trendStatistics } from "./trend.js";

/** The part of the evidence that the advice reports. */
export interface Findings {
  /** Of the drift, tested on the normal scores; `NaN` if there is none, or if the samples are too few. */
  trendPValue: number;
  /** Whether pairs of normal scores look bi-Gaussian; `null` if the pairs are too few to tell. */
  biGaussian: boolean | null;
  /** The root mean squared error of leave-one-out cross-validation; `NaN` if there was none. */
  rmse: Record<PredictorName, number>;
}

export interface Evidence extends Findings {
  /** What is given of the mean of the scores: all of it, the terms of a drift that they follow, or nothing. */
  trend?: "known" | "fitted";
  /** Whether the caller vouches for the distribution, by giving an anamorphosis. */
  isDistributionKnown: boolean;
  /** Of a quadratic drift, where the caller names none and a linear one is not significant. */
  curvePValue: number;
  sampleCount: number;
  /** Whether over a tenth of the weight lies on one value. */
  hasSpike: boolean;
  /** Whether cross-validation shows one predictor to be better than another, by two standard errors. */
  beats(one: PredictorName, other: PredictorName): boolean;
}

export const SIGNIFICANCE = 0.05;
const FEWEST_TO_COMPARE = 30;
const MOST_FOR_TREND = 2000;
const MOST_FOR_PAIRS = 5000;
const MOST_IN_ONE_SYSTEM = 500;

/** A model that was fitted under a constant mean has taken any trend for correlation, so the test fits the residuals. */
function trendPValue(plan: NonlinearPlan, drift: Drift): number {
  const { correlation, trend } = plan;
  const isDrifting = Boolean(trend?.drift.terms.length);
  const isFitted = plan.isFitted && !isDrifting;
  // The test is of a fitted drift itself, but of what a known mean leaves.
  const scores =
    trend && isDrifting
      ? lessMean(
          plan.scores,
          trend.at(plan.scores).map((mean) => -mean / trend.deviation),
        )
      : plan.scores;
  if (drift.terms.length === 1 || scores.count <= drift.terms.length) return NaN;
  const used = scores.count > MOST_FOR_TREND ? thinned(scores, MOST_FOR_TREND) : scores;
  const ofResiduals = (): Covariance => checkCovariance(automaticModel(used, drift, undefined, []), "model", used);
  const canFit = isFitted && !isConstant(used.value);
  return (
    unlessRefused(
      "singular-system",
      () => trendStatistics(used, canFit ? ofResiduals() : correlation, drift, []).pValue,
    ) ?? NaN
  );
}

/** Each predictor's squared errors at the samples that all of them can estimate, in units of the values' variance. */
function squaredErrors(plan: NonlinearPlan, samples: SampleTable, scores: SampleTable, drift: Drift): Float64Array[] {
  const { count } = samples;
  const isLarge = count > MOST_IN_ONE_SYSTEM && takesAll(plan.search, count);
  const search = isLarge ? resolveSearch({ maxPoints: DEFAULT_NEIGHBOURS }, plan) : plan.search;
  const folds = Int32Array.from(samples.value.keys());
  const own = { ...plan, samples, scores, search, destination: { samples, folds }, warnings: [] };
  const validate = (): PredictorMaps =>
    mapAll(
      mapTask(
        { channels: allPredictors(own, supportOf(own), drift), describe: () => ({ warnings: [] }) },
        { ...own.destination, leaveOut },
      ),
    );
  // There is no evidence where the drift cannot be fitted to these samples.
  const found = count > 1 ? unlessRefused("singular-system", validate) : undefined;
  if (!found) return PREDICTORS.map(() => new Float64Array(0));
  const rows = folds.filter((row) => PREDICTORS.every((name) => !Number.isNaN(found[name].estimate[row])));
  return PREDICTORS.map((name) =>
    pick(found[name].estimate, rows).map(
      (estimate, i) => (estimate - samples.value[rows[i]]) ** 2 / plan.anamorphosis.variance,
    ),
  );
}

export function gatherEvidence(plan: NonlinearPlan, options: DriftOptions & { anamorphosis?: unknown }): Evidence {
  const { drift, trend } = plan;
  const [ofDrift, curved] = [trendPValue(plan, drift), driftFor({ degree: 2, covariates: [] }, plan.scores)];
  const isOpen = options.drift === undefined && !options.externalDrift?.length;
  const { subset: samples, values } =
    plan.samples.count > MOST_FOR_PAIRS
      ? subsample(plan.samples, plan.scores.value, MOST_FOR_PAIRS)
      : { subset: plan.samples, values: plan.scores.value };
  const pairs = samples.extent > 0 ? biGaussianCheckOf(samples, values, { probabilities: [] }, []) : undefined;
  const squares = squaredErrors(plan, samples, { ...samples, value: values }, drift);
  const rmse = PREDICTORS.map((name, i) => [name, Math.sqrt(meanOf(squares[i]) * plan.anamorphosis.variance)]);
  return {
    trend: trend && (trend.drift.terms.length ? "fitted" : "known"),
    isDistributionKnown: options.anamorphosis !== undefined,
    curvePValue: isOpen && ofDrift >= SIGNIFICANCE ? trendPValue(plan, curved) : NaN,
    sampleCount: plan.samples.count,
    trendPValue: ofDrift,
    biGaussian: pairs && !Number.isNaN(pairs.departure) ? pairs.plausible : null,
    hasSpike: plan.warnings.some(({ code }) => code === "tied-values"),
    rmse: Object.fromEntries(rmse) as Findings["rmse"],
    beats(one, other) {
      const [own, rival] = [one, other].map((name) => squares[PREDICTORS.indexOf(name)]);
      const gains = rival.map((square, i) => square - own[i]);
      if (gains.length < FEWEST_TO_COMPARE) return false;
      return meanOf(gains) > Math.max(2 * Math.sqrt(varianceOf(gains) / gains.length), 0.01 * meanOf(rival));
    },
  };
}
