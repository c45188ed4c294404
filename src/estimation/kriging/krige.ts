import { checkOptions } from "../../checks/options.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import type { WithSearch } from "../search-option.js";
import { KRIGING_OPTIONS, planKriging, readKrigingInput } from "./plan.js";
import type { KrigingOptions } from "./plan.js";
import { krigingEstimator } from "./predict.js";
import type { EstimateMaps, KrigingResult, WithoutVariance } from "./predict.js";

export interface KrigeOptions<Given extends ModelOption = ModelOption> extends KrigingOptions<Given> {
  targets: Targets;
}

function krigeTask(options: KrigeOptions): MapTask<EstimateMaps, { model: ModelOption } & WithSearch> {
  checkOptions(options, "", krigeMethod.options);
  const input = readKrigingInput(options);
  const targets = readTargets(options.targets, input.samples, input.covariates);
  return mapTask(krigingEstimator(planKriging(options, input)), { ...input, targets });
}

/**
 * Estimates values at points or on a grid, each with its expected squared error. It is ordinary kriging unless `mean`
 * makes it simple, or `drift` or `externalDrift` universal. Without a `model`, one is fitted and returned.
 *
 * @example
 * const targets = gridAround({ points: samples, spacing: 25 });
 * const { estimate, variance, model, warnings } = krige({ samples, targets });
 */
export function krige<Given extends ModelOption = Model>(
  options: KrigeOptions<Given> & { variance?: true | "local" },
): KrigingResult<Given>;
export function krige<Given extends ModelOption = Model>(
  options: KrigeOptions<Given>,
): WithoutVariance<KrigingResult<Given>>;
export function krige(options: KrigeOptions): WithoutVariance<KrigingResult<ModelOption>> {
  return mapAll(krigeTask(options));
}

export const krigeMethod = {
  name: "krige",
  kind: "map",
  call: krige,
  plan: krigeTask,
  fits: ["model", "search"],
  options: ["targets", ...KRIGING_OPTIONS],
} as const;
