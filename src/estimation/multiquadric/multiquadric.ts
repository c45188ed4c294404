import { checkOptions } from "../../checks/options.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { ModelOption } from "../../models/covariance.js";
import { distributionTask, readDestination } from "../destination.js";
import type { DestinationOptions } from "../destination.js";
import { multiquadricEstimator } from "./interpolate.js";
import type { MultiquadricResult, WithVariance } from "./interpolate.js";
import { leaveOutOfSurface } from "./leave-out.js";
import { MULTIQUADRIC_OPTIONS, planMultiquadric, readMultiquadricInput } from "./plan.js";
import type { MultiquadricSurfaceOptions } from "./plan.js";

export interface MultiquadricOptions extends MultiquadricSurfaceOptions, Omit<DestinationOptions, "block"> {}

function multiquadricTask(options: MultiquadricOptions): MapTask {
  checkOptions(options, "", multiquadricMethod.options);
  const input = readMultiquadricInput(options);
  const destination = readDestination(options, input.samples);
  const plan = planMultiquadric(input);
  const { describe, ...estimator } = multiquadricEstimator(plan);
  const { seed } = destination;
  return distributionTask(
    { ...estimator, describe: () => ({ ...describe(), ...(seed !== undefined && { seed }) }) },
    { ...destination, leaveOut: (_, folds, onProgress) => leaveOutOfSurface(plan, folds, onProgress) },
  );
}

/**
 * Interpolates by Hardy's multiquadric, Σ bᵢ·√(|x − xᵢ|² + shape²) plus a polynomial: a surface through the samples
 * that needs no variogram. With a `model`, it also gives the expected squared error of each estimate. With
 * `targets: "cross-validation"`, it estimates each sample from the others.
 *
 * @example
 * const targets = gridAround({ points: samples, spacing: 25 });
 * const { estimate, shape } = multiquadric({ samples, targets, shape: "auto" });
 */
export function multiquadric(options: MultiquadricOptions & { model: ModelOption }): WithVariance;
export function multiquadric(options: MultiquadricOptions): MultiquadricResult;
export function multiquadric(options: MultiquadricOptions): MultiquadricResult {
  return mapAll(multiquadricTask(options)) as MultiquadricResult;
}

export const multiquadricMethod = {
  name: "multiquadric",
  kind: "map",
  call: multiquadric,
  plan: multiquadricTask,
  fits: ["shape", "search"],
  options: ["targets", "folds", "seed", ...MULTIQUADRIC_OPTIONS],
} as const;
