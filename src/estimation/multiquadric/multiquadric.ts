import { checkOptions } from "../../checks/options.js";
import { loadableEngine, tileCapacityOf } from "../../engine/engine.js";
import type { Engine } from "../../engine/engine.js";
import { mapAll } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { Loadable } from "../../engine/task.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import { mapEstimates, targetWarnings } from "../kriging/predict.js";
import type { EstimateMaps } from "../kriging/predict.js";
import { bytesOf, jobOf, suitsEngine } from "./equations.js";
import { reword, rulesOf } from "./interpolate.js";
import type { MultiquadricResult } from "./interpolate.js";
import { MULTIQUADRIC_OPTIONS, planMultiquadric, readMultiquadricInput } from "./plan.js";
import type { MultiquadricSurfaceOptions } from "./plan.js";
import { Surface } from "./surface.js";

export interface MultiquadricOptions extends MultiquadricSurfaceOptions {
  targets: Targets;
}

function multiquadricTask(options: MultiquadricOptions): MapTask<EstimateMaps, { shape: number }> {
  checkOptions(options, "", multiquadricMethod.options);
  const input = readMultiquadricInput(options);
  const targets = readTargets(options.targets, input.samples);
  const plan = planMultiquadric(input);
  const { shape, warnings, onProgress } = plan;
  const [job, rules] = [jobOf(plan), rulesOf(plan)];
  const solver: Loadable<Pick<Engine, "run">> = suitsEngine(plan)
    ? loadableEngine(job, targets.count)
    : { bytes: bytesOf(plan), load: (core) => new Surface(core, plan, targets.count, { runOnly: true }) };
  return {
    targets,
    onProgress,
    capacity: tileCapacityOf(job),
    solvers: [solver],
    mapCount: 2,
    map: (use, some = targets, report) => use(solver, (loaded) => mapEstimates(loaded, rules, some, report)),
    describe: () => ({ shape, warnings }),
    conclude: (totals) => ({ warnings: targetWarnings(totals, rules.valueRange).map((each) => reword(each, shape)) }),
  };
}

/**
 * Interpolates by Hardy's multiquadric, Σ bᵢ·√(|x − xᵢ|² + shape²) plus a polynomial: a surface through the samples
 * that needs no variogram. With a `model`, it also gives the expected squared error of each estimate.
 *
 * @example
 * const targets = gridAround({ points: samples, spacing: 25 });
 * const { estimate, shape } = multiquadric({ samples, targets, shape: "auto" });
 */
export function multiquadric(options: MultiquadricOptions & { model: ModelOption }): Required<MultiquadricResult>;
export function multiquadric(options: MultiquadricOptions): MultiquadricResult;
export function multiquadric(options: MultiquadricOptions): MultiquadricResult {
  return mapAll(multiquadricTask(options));
}

export const multiquadricMethod = {
  name: "multiquadric",
  kind: "map",
  call: multiquadric,
  plan: multiquadricTask,
  fits: ["shape"],
  options: ["targets", ...MULTIQUADRIC_OPTIONS],
} as const;
