import { checkOptions } from "../../checks/options.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { MOST_FOR_ALL } from "../../engine/search.js";
import { modelForResult } from "../../models/covariance.js";
import type { JointModelOption, UsedJointModel } from "../../models/covariance.js";
import { constraintsOf } from "../cokriging/plan.js";
import { levelTask, readIndicatorRequest, readIndicatorSearch, THRESHOLD_ESTIMATION_OPTIONS } from "./estimate.js";
import type {
  CategoryProbabilities,
  IndicatorDistributions,
  IndicatorEstimationOptions,
  LevelJob,
} from "./estimate.js";
import { fitJointModel } from "./fit.js";
import {
  checkJointModel,
  constantJobs,
  indicatorVariable,
  isInformative,
  jointJob,
  requireFewLevels,
} from "./joint.js";

export interface IndicatorCokrigeOptions extends IndicatorEstimationOptions {
  /** With a variable per threshold or category. Fitted when absent. */
  model?: JointModelOption;
}

type WithModel<Result> = Result & { model: UsedJointModel };

/** Without a search, all samples share one system only while it has at most so many unknowns. */
const MOST_UNKNOWNS = 5000;

function indicatorCokrigeTask(options: IndicatorCokrigeOptions): MapTask {
  const request = readIndicatorRequest(checkOptions(options, "", indicatorCokrigeMethod.options));
  requireFewLevels(request, 0);
  const levels = [...request.levels.values.keys()];
  const model = options.model === undefined ? fitJointModel(request.hard, [], request.warnings) : options.model;
  const covariance = checkJointModel(model, "model", levels.length, request);
  const informative = levels.filter((level) => isInformative(request, level, covariance, level, "model"));
  const direct = levels.map((level) => covariance.subset([level]));
  const mostForAll = Math.min(MOST_FOR_ALL, MOST_UNKNOWNS / levels.length);
  const search = readIndicatorSearch(options, request, direct, { mostForAll, variableCount: levels.length });
  const jobInOrder = (order: number[], sides: number): LevelJob => {
    const sets = [order.map((level) => indicatorVariable(request, level))];
    const drift = constraintsOf(request.method, order.length);
    const { job, rows } = jointJob(request, [{ covariance: covariance.subset(order), sets }], drift, search);
    const outputs = order.slice(0, sides).map((level, side) => ({ level, side }));
    return { job: { ...job, targetVariables: outputs.map(({ side }) => side) }, rows, outputs: [outputs] };
  };
  // Cross-validation estimates a job's first variable, so there each takes its turn in front.
  const jobs = request.destination.folds
    ? informative.map((level) => jobInOrder([level, ...informative.filter((other) => other !== level)], 1))
    : informative.slice(0, 1).map(() => jobInOrder(informative, informative.length));
  const used = { model: modelForResult(model), search: search.plain };
  return levelTask([...jobs, ...constantJobs(request, informative, search)], request, used);
}

/**
 * As `indicatorKrige`, but each probability is cokriged from the indicators of all thresholds or categories, so it
 * also uses how far a sample lies from the threshold. One factorization serves all of them.
 *
 * @example
 * const { cdf, model } = indicatorCokrige({ samples, targets, thresholds: [200, 400, 800], search: { maxPoints: 12 } });
 */
export function indicatorCokrige(
  options: IndicatorCokrigeOptions & { categories?: undefined },
): WithModel<IndicatorDistributions>;
export function indicatorCokrige(
  options: IndicatorCokrigeOptions & { categories: ArrayLike<number> },
): WithModel<CategoryProbabilities>;
export function indicatorCokrige(
  options: IndicatorCokrigeOptions,
): WithModel<IndicatorDistributions | CategoryProbabilities>;
export function indicatorCokrige(options: IndicatorCokrigeOptions): object {
  return mapAll(indicatorCokrigeTask(options));
}

export const indicatorCokrigeMethod = {
  name: "indicatorCokrige",
  kind: "map",
  call: indicatorCokrige,
  plan: indicatorCokrigeTask,
  fits: ["model", "thresholds", "search"],
  options: ["model", "categories", ...THRESHOLD_ESTIMATION_OPTIONS],
} as const;
