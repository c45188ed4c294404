// What `createKriging` and `createMultiquadric` share: an estimator whose solvers stay loaded for many calls.
import { eachMap } from "../arrays/fields.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { Cached } from "../core/cache.js";
import type { Cacheable } from "../core/cache.js";
import { STATUS } from "../core/enums.js";
import type { LoadableSolver, TileSolver } from "../engine/engine.js";
import { farTargetsCheck, farTargetsWarnings } from "../engine/far-targets.js";
import { mapAll, mapTask } from "../engine/map-task.js";
import type { MapOutputs } from "../engine/map-task.js";
import type { Use } from "../engine/task.js";
import { readOneTarget, readTargets } from "../grids/targets.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import { weightsPerInputSample } from "../samples/duplicates.js";
import type { SampleTable } from "../samples/samples.js";
import type { Axes } from "../space/points.js";
import { TIME } from "../space/time.js";
import type { CommonOptions } from "./common-options.js";

/** The same fields, with one number in place of each map. */
type AtOnePoint<Maps> = {
  [Name in keyof Maps]: NonNullable<Maps[Name]> extends Float64Array ? number : AtOnePoint<Maps[Name]>;
};

type PointArguments = [x: number, y?: number, z?: number, covariates?: Record<string, number | string>];

interface Reusable<Maps, Known> {
  predict(targets: Targets): Maps & Known & { warnings: Warning[] };
  at(...point: PointArguments): AtOnePoint<Maps> & { warnings: Warning[] };
  weights(...point: PointArguments): Float64Array;
}

/** Indexes or factors the samples at once. Weights come from the first stage's solver, unless `forWeights` is given. */
export function reusable<Maps extends object, Known>(
  estimator: MapOutputs<Maps, Known>,
  { samples, covariates, onProgress }: { samples: SampleTable; covariates?: string[]; onProgress?: Progress },
  { duplicates }: CommonOptions,
  forWeights?: LoadableSolver,
): Reusable<Maps, Known> & Known & { warnings: Warning[] } {
  const describe = (): Known & { warnings: Warning[] } => {
    const own = estimator.describe();
    return { ...own, warnings: own.warnings.map((warning) => ({ ...warning })) };
  };
  const task = mapTask({ ...estimator, describe }, { samples, onProgress });
  const weigher = forWeights ?? task.solvers[0];
  const cached = new Map<unknown, unknown>();
  const use: Use = (item, work) => {
    if (!cached.has(item)) cached.set(item, new Cached(item as Cacheable<unknown, unknown>));
    return (cached.get(item) as Cached<never, unknown>).use(work);
  };
  for (const solver of task.solvers) use(solver, () => undefined);
  const known = estimator.describe();
  const checkDistance = farTargetsCheck(samples);
  return {
    ...describe(),
    predict(given) {
      const targets = readTargets(given, samples, covariates);
      const result = mapAll({ ...task, targets }, use);
      // As in the plain call, it follows the warnings of the plan.
      result.warnings.splice(known.warnings.length, 0, ...farTargetsWarnings(samples, targets, checkDistance));
      return result;
    },
    at(x, y, z, given) {
      const target = readOneTarget([x, y, z], given, samples, covariates);
      const { maps, totals } = task.map(use, target);
      const concluded = task.conclude(totals);
      concluded.warnings.push(...checkDistance(samples.space.embed(target.axes as Axes), target.columns.get(TIME)));
      return Object.assign(eachMap(maps, (map) => map[0]) as AtOnePoint<Maps>, concluded);
    },
    weights(x, y, z, given) {
      const target = readOneTarget([x, y, z], given, samples, covariates);
      const weights = use(weigher, (solver) => weightsAt(solver, target)) ?? new Float64Array(samples.count).fill(NaN);
      return weightsPerInputSample(samples, weights, duplicates === "first");
    },
  };
}

/** One weight per merged sample; nothing if the one target cannot be estimated. */
function weightsAt(solver: TileSolver, targets: TargetSet): Float64Array | undefined {
  let weights: Float64Array | undefined;
  solver.run({
    targets,
    onTile(indices, [tile]) {
      if (indices.length && tile.status()[0] === STATUS.estimated) weights = solver.weights?.();
    },
  });
  return weights;
}
