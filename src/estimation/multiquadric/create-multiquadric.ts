import { checkOptions } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { Targets } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import type { PointEstimate } from "../kriging/create-kriging.js";
import type { WithoutVariance } from "../kriging/predict.js";
import { reusable } from "../reusable.js";
import type { WithSearch } from "../search-option.js";
import { suitsCholesky } from "./equations.js";
import { multiquadricEstimator } from "./interpolate.js";
import type { MultiquadricResult, WithVariance } from "./interpolate.js";
import { MULTIQUADRIC_OPTIONS, planMultiquadric, readMultiquadricInput } from "./plan.js";
import type { MultiquadricSurfaceOptions } from "./plan.js";
import { loadableSurface } from "./surface.js";

export interface Multiquadric<Result = MultiquadricResult, Point = WithoutVariance<PointEstimate>> extends WithSearch {
  /** What `multiquadric` returns for these targets. */
  predict(targets: Targets): Result;
  /** The estimate at one point. */
  at(x: number, y?: number, z?: number): Point;
  /** The weight of every sample at one point, in the samples' order: 0 outside the neighbourhood. */
  weights(x: number, y?: number, z?: number): Float64Array;
  /** The shape in use. */
  shape: number;
  /** About the samples, the shape and the search. */
  warnings: Warning[];
}

/**
 * Solves or indexes a multiquadric once, for many predictions. The object needs no freeing.
 *
 * @example
 * const surface = createMultiquadric({ samples });
 * const { estimate } = surface.at(217500, 7436700);
 * const map = surface.predict(gridAround({ points: samples, spacing: 25 }));
 */
export function createMultiquadric(
  options: MultiquadricSurfaceOptions & { model: ModelOption },
): Multiquadric<WithVariance, PointEstimate>;
export function createMultiquadric(options: MultiquadricSurfaceOptions): Multiquadric;
export function createMultiquadric(options: MultiquadricSurfaceOptions): Multiquadric {
  checkOptions(options, "", MULTIQUADRIC_OPTIONS);
  const plan = planMultiquadric(readMultiquadricInput(options));
  // Cholesky gives no weights, so those have a solver of their own.
  const forWeights = suitsCholesky(plan) ? loadableSurface(plan, false) : undefined;
  return reusable(multiquadricEstimator(plan), plan, options, forWeights);
}
