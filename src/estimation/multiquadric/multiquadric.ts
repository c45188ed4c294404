import { checkOptions } from "../../checks/options.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import type { EstimateMaps } from "../kriging/predict.js";
import type { WithSearch } from "../search-option.js";
import { multiquadricEstimator } from "./interpolate.js";
import type { MultiquadricResult, WithVariance } from "./interpolate.js";
import { MULTIQUADRIC_OPTIONS, planMultiquadric, readMultiquadricInput } from "./plan.js";
import type { MultiquadricSurfaceOptions } from "./plan.js";

export interface MultiquadricOptions extends MultiquadricSurfaceOptions {
  targets: Targets;
}

function multiquadricTask(options: MultiquadricOptions): MapTask<EstimateMaps, { shape: number } & WithSearch> {
  checkOptions(options, "", multiquadricMethod.options);
  const input = readMultiquadricInput(options);
  const targets = readTargets(options.targets, input.samples);
  return mapTask(multiquadricEstimator(planMultiquadric(input)), { ...input, targets });
}

/**
 * Interpolates by Hardy's multiquadric, Σ bᵢ·√(|x − xᵢ|² + shape²) plus a polynomial: a surface through the samples
 * that needs no variogram. With a `model`, it also gives the expected squared error of each estimate.
 *
 * @example
 * const targets = gridAround({ points: samples, spacing: 25 });
 * const { estimate, shape } = multiquadric({ samples, targets, shape: "auto" });
 */
export function multiquadric(options: MultiquadricOptions & { model: ModelOption }): WithVariance;
export function multiquadric(options: MultiquadricOptions): MultiquadricResult;
export function multiquadric(options: MultiquadricOptions): MultiquadricResult {
  return mapAll(multiquadricTask(options));
}

export const multiquadricMethod = {
  name: "multiquadric",
  kind: "map",
  call: multiquadric,
  plan: multiquadricTask,
  fits: ["shape", "search"],
  options: ["targets", ...MULTIQUADRIC_OPTIONS],
} as const;
