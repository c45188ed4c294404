import { checkOptions } from "../../checks/options.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { UsedModel } from "../../models/covariance.js";
import {
  levelTask,
  readIndicatorRequest,
  readIndicatorSearch,
  separateJobs,
  THRESHOLD_ESTIMATION_OPTIONS,
} from "./estimate.js";
import type { CategoryProbabilities, IndicatorDistributions, IndicatorEstimationOptions } from "./estimate.js";
import { readIndicatorModels } from "./models.js";
import type { IndicatorModelOptions } from "./models.js";

export interface IndicatorKrigeOptions extends IndicatorEstimationOptions, IndicatorModelOptions {}

/** The model of each threshold or category, as given or as fitted. */
type WithModels<Result> = Result & { models: UsedModel[] };

function indicatorKrigeTask(options: IndicatorKrigeOptions): MapTask {
  const request = readIndicatorRequest(checkOptions(options, "", indicatorKrigeMethod.options));
  const { models, covariances } = readIndicatorModels(options, request, request.hard.table, request.warnings);
  const search = readIndicatorSearch(options, request, covariances);
  return levelTask(separateJobs(request, covariances, search), request, { models, search: search.plain });
}

/**
 * Estimates at each target the probability of a value at or below each threshold, or of each category, by kriging
 * indicators. No distribution is assumed. With `block`, it is the share of the points in a panel around the target.
 *
 * @example
 * const distributions = indicatorKrige({ samples, targets });
 * const { mean, exceedance } = summarize({ distributions, cutoffs: [500] });
 * const rockTypes = { ...samples, value: samples.value.map((zinc) => (zinc > 500 ? 2 : 1)) };
 * const { mostLikely } = indicatorKrige({ samples: rockTypes, targets, categories: [1, 2] });
 */
export function indicatorKrige(
  options: IndicatorKrigeOptions & { categories?: undefined },
): WithModels<IndicatorDistributions>;
export function indicatorKrige(
  options: IndicatorKrigeOptions & { categories: ArrayLike<number> },
): WithModels<CategoryProbabilities>;
export function indicatorKrige(
  options: IndicatorKrigeOptions,
): WithModels<IndicatorDistributions | CategoryProbabilities>;
export function indicatorKrige(options: IndicatorKrigeOptions): object {
  return mapAll(indicatorKrigeTask(options));
}

export const indicatorKrigeMethod = {
  name: "indicatorKrige",
  kind: "map",
  call: indicatorKrige,
  plan: indicatorKrigeTask,
  fits: ["models", "thresholds", "search"],
  options: ["models", "model", "categories", ...THRESHOLD_ESTIMATION_OPTIONS],
} as const;
