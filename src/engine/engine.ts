// The one kriging engine: a job loaded in the core, through which targets pass in tiles.
import { pick } from "../arrays/arrange.js";
import type { Progress } from "../checks/options.js";
import type { Cacheable } from "../core/cache.js";
import type { Core } from "../core/index.js";
import { positionsOf, timesAt } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { groupsOf } from "../samples/groups.js";
import { columnOf } from "../samples/samples.js";
import { classColumn } from "../space/covariates.js";
import { isGlobal, loadGlobal } from "./global.js";
import { sampleCountOf } from "./job.js";
import type { Job } from "./job.js";
import { loadLocal } from "./local.js";
import type { Neighbourhood, Saved } from "./neighbourhood.js";
import type { TileResults } from "./results.js";
import { loadJob, placeTargets } from "./setup.js";
import type { LoadedJob } from "./setup.js";
import { INCOMPLETE, tallyOf, tallyTile, UNSAMPLED } from "./tally.js";
import type { Totals } from "./task.js";
import { tileTargets } from "./tiles.js";

export interface Pass {
  targets: TargetSet;
  /** Takes each tile's results, one per problem; item i belongs to the target `indices[i]`. */
  onTile(indices: Int32Array, results: TileResults[]): void;
  /** False lets a global neighbourhood skip the error covariances, which are most of its work. */
  withErrors?: boolean;
  /** Each target's fold, when the job has folds. */
  folds?: Int32Array;
  onProgress?: Progress;
}

/** What estimates targets tile by tile: the engine, or a method's own solver. */
export interface TileSolver {
  /** Estimates all targets but masked and incomplete ones, and returns their tally. */
  run(pass: Pass): Totals;
  /** Within `onTile` of a pass with errors over one estimated target: the weight of every sample. */
  weights?(): Float64Array;
}

export type LoadableSolver = Cacheable<TileSolver, unknown>;

/**
 * Tiles are smaller where a target costs much, so that progress is reported every second or so, and where there are many
 * problems, so that their results stay in the cache.
 */
export function tileCapacityOf(job: Job): number {
  if (isGlobal(job) && !job.hasCheapTargets && sampleCountOf(job) > 1000) return 256;
  return job.problems.length > 8 ? 1024 : 4096;
}

/** Loads a job with room for one tile. `mostTargets` spares memory in a small job. */
export function loadForTiles(core: Core, job: Job, mostTargets = Infinity): LoadedJob {
  return loadJob(core, job, Math.max(Math.min(tileCapacityOf(job), mostTargets), 1));
}

/** Those of `indices` whose targets have all their coordinates and covariates. */
function completeOnly({ axes = [], columns }: TargetSet, indices: Int32Array): Int32Array {
  for (const column of [...axes, ...columns.values()]) {
    for (let i = 0; i < indices.length; i++) {
      if (Number.isNaN(column[indices[i]])) indices = indices.filter((index) => !Number.isNaN(column[index]));
    }
  }
  return indices;
}

/** Those of `all` that are complete, and in classes that the drift has a mean for. The others go into the tally. */
export function estimableOf({ drift }: Job, targets: TargetSet, all: Int32Array, { sums }: Totals): Int32Array {
  const complete = completeOnly(targets, all);
  let indices = complete;
  drift.classes?.forEach((codes, name) => {
    const column = columnOf(targets, classColumn(name));
    indices = indices.filter((index) => codes.includes(column[index]));
  });
  sums[INCOMPLETE] += all.length - complete.length;
  sums[UNSAMPLED] += complete.length - indices.length;
  return indices;
}

/** Places each tile of targets in the core for `solver` to estimate, and returns their tally. */
export function runTiles(
  loaded: LoadedJob,
  solver: Pick<Neighbourhood, "estimate">,
  { targets, onTile, withErrors = true, folds, onProgress }: Pass,
): Totals {
  const tiling = tileTargets(targets, loaded.capacity);
  const tally = tallyOf();
  let done = 0;
  for (let tile = 0; tile < tiling.count; tile++) {
    const all = tiling.indicesOf(tile);
    if (all.length === 0) continue;
    const indices = estimableOf(loaded.job, targets, all, tally);
    const covariate = (name: string): Float64Array => pick(columnOf(targets, name), indices);
    placeTargets(loaded, positionsOf(targets, indices), covariate, timesAt(targets, indices));
    solver.estimate(indices.length, withErrors, folds && indices.map((index) => folds[index]));
    const failures = tallyTile(tally, loaded.results, indices.length);
    if (failures > 0) for (const results of loaded.results) results.blankFailures(indices.length);
    onTile(indices, loaded.results);
    onProgress?.((done += all.length), tiling.targetCount);
  }
  return tally;
}

export class Engine implements TileSolver {
  readonly loaded: LoadedJob;
  readonly neighbourhood: Neighbourhood;

  /** Indexes or factors the samples, unless `saved` holds that work. */
  constructor(core: Core, job: Job, mostTargets?: number, saved?: Saved) {
    this.loaded = loadForTiles(core, job, mostTargets);
    this.neighbourhood = (isGlobal(job) && !job.folds ? loadGlobal : loadLocal)(this.loaded, saved);
    if (!job.withDiagnostics) return;
    const { problems, results } = this.loaded;
    const groups = groupsOf(job.variables[0].samples);
    core.diagnose(this.neighbourhood.solver, problems[0], groups, results[0].reserveDiagnostics());
  }

  save(): Saved {
    return this.neighbourhood.save();
  }

  run(pass: Pass): Totals {
    return runTiles(this.loaded, this.neighbourhood, pass);
  }

  /** Those of the first right-hand side, in a job of one problem. */
  weights(): Float64Array {
    const { core, job, results } = this.loaded;
    const [under] = results[0].onSample();
    if (under >= 0) return new Float64Array(sampleCountOf(job)).fill(1, under, under + 1);
    return core.solverWeights(this.neighbourhood.solver);
  }
}

/** Coordinates, values and their copies in a tree, with its boxes. */
export const BYTES_PER_SAMPLE = 100;

export function loadableEngine(job: Job, mostTargets?: number): Cacheable<Engine, Saved> {
  const count = sampleCountOf(job);
  return {
    bytes: isGlobal(job)
      ? job.problems.length * 4 * count * count
      : count * (BYTES_PER_SAMPLE + 16 * job.problems.length),
    load: (core, saved) => new Engine(core, job, mostTargets, saved),
    save: (engine) => engine.save(),
  };
}
