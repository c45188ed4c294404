import { meanOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { checkOptions, checkRecord } from "../../checks/options.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { CheckedSearch } from "../../engine/search.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { modelForResult, requireVariance } from "../../models/covariance.js";
import type { Covariance, JointModelOption, UsedJointModel } from "../../models/covariance.js";
import { globalCdfAt } from "../../transforms/thresholds.js";
import type { GlobalDistribution } from "../../transforms/thresholds.js";
import { constraintsOf } from "../cokriging/plan.js";
import { levelTask, readIndicatorRequest, readIndicatorSearch, THRESHOLD_ESTIMATION_OPTIONS } from "./estimate.js";
import type { IndicatorDistributions, IndicatorEstimationOptions, IndicatorRequest, LevelJob } from "./estimate.js";
import { fitJointModel } from "./fit.js";
import {
  checkJointModel,
  constantJobs,
  indicatorVariable,
  isInformative,
  jointJob,
  requireFewLevels,
} from "./joint.js";
import { givenModels, sharedSolves } from "./models.js";
import type { IndicatorModelOptions } from "./models.js";

/** Each model has two variables: the indicator, and then the uniform score. */
export interface ProbabilityKrigeOptions
  extends Omit<IndicatorEstimationOptions, "categories">, IndicatorModelOptions<JointModelOption> {}

/** Each threshold's part of one coregionalization of all indicators and the uniform score, so that all agree on the score's own variogram. */
function fitModels(request: IndicatorRequest, uniform: Float64Array): Coregionalization[] {
  requireFewLevels(request, 1);
  const { nugget, structures } = fitJointModel(request.hard, [uniform], request.warnings);
  return request.hard.codes.map((_, level, { length }) => {
    const part = (matrix: number[][]): number[][] => [level, length].map((i) => [matrix[i][level], matrix[i][length]]);
    return {
      nugget: part(nugget),
      structures: structures.map((structure) => ({ ...structure, sill: part(structure.sill) })),
    };
  });
}

function jobsOf(
  request: IndicatorRequest,
  uniform: Float64Array,
  wanted: number[],
  covariances: Covariance[],
  search: CheckedSearch,
): LevelJob[] {
  const column = new Float64Array(request.data.table.count).fill(NaN);
  column.set(uniform);
  const score = { column, mean: meanOf(uniform) };
  const ordinary = constraintsOf("ordinary", 2);
  // In the simple form the weights of the uniform scores still sum to zero.
  const drift = request.method === "simple" ? { ...ordinary, terms: ordinary.terms.slice(1) } : ordinary;
  return sharedSolves(wanted, request.data.codes, covariances).map(({ groups }) => {
    const problems = groups.map((group) => ({
      covariance: covariances[group[0]],
      sets: group.map((level) => [indicatorVariable(request, level), score]),
    }));
    const outputs = groups.map((group) => group.map((level, place) => ({ level, column: place })));
    return { ...jointJob(request, problems, drift, search), outputs };
  });
}

function probabilityTask(options: ProbabilityKrigeOptions): MapTask {
  if ((checkRecord(options, "") as IndicatorEstimationOptions).categories !== undefined)
    throw invalid(
      "categories",
      "have no order, and so no uniform scores.",
      "Use indicator kriging or indicator cokriging.",
    );
  const request = readIndicatorRequest(checkOptions(options, "", probabilityKrigeMethod.options));
  const uniform = request.atLocations((values) => globalCdfAt(request.levels.global as GlobalDistribution, values));
  const given =
    givenModels(options, request.levels) ?? fitModels(request, uniform).map((model) => ({ model, path: "models" }));
  const checked = new Map(given.map(({ model, path }) => [model, checkJointModel(model, path, 2, request)]));
  const covariances = given.map(({ model }) => checked.get(model) as Covariance);
  const informative = [...given.keys()].filter((level) =>
    isInformative(request, level, covariances[level], 0, given[level].path),
  );
  for (const level of informative) requireVariance(covariances[level], given[level].path, 1);
  const search = readIndicatorSearch(options, request, covariances);
  const jobs = [
    ...jobsOf(request, uniform, informative, covariances, search),
    ...constantJobs(request, informative, search),
  ];
  return levelTask(jobs, request, { models: given.map(({ model }) => modelForResult(model)), search: search.plain });
}

/**
 * As `indicatorKrige`, but each indicator is cokriged with the samples' uniform scores: their places in the declustered
 * cdf. That recovers much of what indicator cokriging gains, from a system of two variables.
 *
 * @example
 * const distributions = probabilityKrige({ samples, targets, search: { maxPoints: 16 } });
 */
export function probabilityKrige(
  options: ProbabilityKrigeOptions,
): IndicatorDistributions & { models: UsedJointModel[] } {
  return mapAll(probabilityTask(options)) as ReturnType<typeof probabilityKrige>;
}

export const probabilityKrigeMethod = {
  name: "probabilityKrige",
  kind: "map",
  call: probabilityKrige,
  plan: probabilityTask,
  fits: ["models", "thresholds", "search"],
  options: ["models", "model", ...THRESHOLD_ESTIMATION_OPTIONS],
} as const;
