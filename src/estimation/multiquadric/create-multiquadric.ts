import { checkOptions } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { Cached } from "../../core/cache.js";
import { cachedEngine } from "../../engine/cached.js";
import type { Engine } from "../../engine/engine.js";
import { readOneTarget, readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import { weightsPerInputSample } from "../../samples/duplicates.js";
import type { PointEstimate } from "../kriging/create-kriging.js";
import type { WithoutVariance } from "../kriging/predict.js";
import { bytesOf, jobOf, suitsCholesky, suitsEngine } from "./equations.js";
import type { Equations } from "./equations.js";
import { interpolator } from "./interpolate.js";
import type { MultiquadricResult } from "./interpolate.js";
import { MULTIQUADRIC_OPTIONS, planMultiquadric, readMultiquadricInput } from "./plan.js";
import type { MultiquadricSurfaceOptions } from "./plan.js";
import { Surface } from "./surface.js";
import type { SavedSurface } from "./surface.js";

export interface Multiquadric<Result = MultiquadricResult, Point = WithoutVariance<PointEstimate>> {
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

function cachedSurface(equations: Equations, runOnly: boolean): Cached<Surface, SavedSurface> {
  return new Cached<Surface, SavedSurface>({
    bytes: bytesOf(equations),
    load: (core, saved) => new Surface(core, equations, Infinity, { runOnly, saved }),
    save: (surface) => surface.save(),
  });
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
): Multiquadric<Required<MultiquadricResult>, PointEstimate>;
export function createMultiquadric(options: MultiquadricSurfaceOptions): Multiquadric;
export function createMultiquadric(options: MultiquadricSurfaceOptions): Multiquadric {
  checkOptions(options, "", MULTIQUADRIC_OPTIONS);
  const plan = planMultiquadric(readMultiquadricInput(options));
  const { samples } = plan;
  const firstOnly = options.duplicates === "first";
  const surface = cachedSurface(plan, false);
  const quick = suitsCholesky(plan) ? cachedSurface(plan, true) : surface;
  const solver: Cached<Pick<Engine, "run">, unknown> = suitsEngine(plan) ? cachedEngine(jobOf(plan)) : quick;
  solver.use(() => undefined);
  const interpolate = interpolator(plan);
  const run = (targets: TargetSet, onProgress?: Progress): MultiquadricResult =>
    solver.use((loaded) => interpolate(loaded, targets, onProgress));
  const ownWarnings = (): Warning[] => plan.warnings.map((warning) => ({ ...warning }));
  return {
    shape: plan.shape,
    warnings: ownWarnings(),
    predict(targets) {
      const result = run(readTargets(targets, samples), plan.onProgress);
      return { ...result, warnings: [...ownWarnings(), ...result.warnings] };
    },
    at(x, y, z) {
      const { estimate, variance, warnings } = run(readOneTarget([x, y, z], undefined, samples));
      return { estimate: estimate[0], ...(variance && { variance: variance[0] }), warnings };
    },
    weights(x, y, z) {
      const target = readOneTarget([x, y, z], undefined, samples);
      const weights = surface.use((loaded) => loaded.weights(target)) ?? new Float64Array(samples.count).fill(NaN);
      return weightsPerInputSample(samples, weights, firstOnly);
    },
  };
}
