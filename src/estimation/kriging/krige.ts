import { invalid } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { readAreas } from "../../grids/areas.js";
import type { Areas } from "../../grids/areas.js";
import { isAreas, readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import type { WithSearch } from "../search-option.js";
import { areaStage } from "./area-means.js";
import { KRIGING_OPTIONS, planKriging, readKrigingInput } from "./plan.js";
import type { KrigingInput, KrigingOptions } from "./plan.js";
import { krigingEstimator } from "./predict.js";
import type { EstimateMaps, KrigingResult, WithoutVariance } from "./predict.js";

export interface KrigeOptions<Given extends ModelOption = ModelOption> extends KrigingOptions<Given> {
  targets: Targets | Areas;
}

function readKrigingTargets(options: KrigeOptions, { samples, covariates }: KrigingInput): TargetSet {
  const { targets, block, variance } = options;
  if (!isAreas(targets)) return readTargets(targets, samples, covariates);
  const clash = (block !== undefined && "block") || (variance === "local" && "variance");
  if (clash) throw invalid(clash, "does not apply to areas.", "Leave it out.");
  return readAreas(targets, samples, covariates);
}

function krigeTask(options: KrigeOptions): MapTask<EstimateMaps, { model: ModelOption } & WithSearch> {
  checkOptions(options, "", krigeMethod.options);
  const input = readKrigingInput(options);
  const targets = readKrigingTargets(options, input);
  const plan = planKriging(options, input);
  return mapTask(krigingEstimator(plan, targets.areas && areaStage(plan.job, plan.covariance)), { ...input, targets });
}

/**
 * Estimates values at points, on a grid or over areas, each with its expected squared error. It is ordinary kriging unless
 * `mean` makes it simple, or `drift` or `externalDrift` universal. Without a `model`, one is fitted and returned.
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
