// A multiquadric's equations loaded in the core and solved. Targets pass through as they do in the kriging engine.
import { unlessRefused } from "../../checks/errors.js";
import { coincidenceFor, MAX_NEIGHBOURS } from "../../checks/limits.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import { BYTES_PER_SAMPLE, loadForTiles, runTiles } from "../../engine/engine.js";
import type { LoadableSolver, Pass, TileSolver } from "../../engine/engine.js";
import { factorGlobally } from "../../engine/global.js";
import { loadSearch, loadTree, tooManyNeighbours } from "../../engine/local.js";
import type { Saved } from "../../engine/neighbourhood.js";
import type { LoadedJob } from "../../engine/setup.js";
import type { Totals } from "../../engine/task.js";
import { isOneSystem, suitsCholesky, surfaceJob } from "./equations.js";
import type { Equations } from "./equations.js";

/** The LU or Cholesky factors of the one system, or a spatial index. */
type SavedSurface = { factors: Float64Array; pivots: Int32Array; jitter: number } | Saved[number];

interface SurfaceRequest {
  /** As in a job of the engine. They need a moving neighbourhood. */
  folds?: Int32Array;
  /** Promises that no weights or leave-one-out errors will be asked for, which allows a quicker solution. */
  runOnly?: boolean;
  saved?: SavedSurface;
}

export class SurfaceSolver implements TileSolver {
  private kriging?: Handle<"GlobalKriging">;
  private readonly tree?: Handle<"Tree">;
  private readonly loaded: LoadedJob;
  private readonly handle: Handle<"RadialSurface">;
  private readonly targetFolds: Resident<Int32Array>;

  /** Factors or indexes the samples, unless that is `saved`. */
  constructor(
    private readonly core: Core,
    equations: Equations,
    mostTargets?: number,
    { folds, runOnly, saved }: SurfaceRequest = {},
  ) {
    const { samples, search, shape, smoothing, covariance, errorVariance = new Float64Array(0) } = equations;
    const job = surfaceJob(equations);
    this.loaded = loadForTiles(core, job, mostTargets);
    this.targetFolds = core.reserve(Int32Array, folds ? this.loaded.capacity : 0);
    this.handle = core.createRadialSurface(this.loaded.setup, this.loaded.problems[0], shape, smoothing);
    if (covariance) {
      core.addRadialErrors(this.handle, covariance.load(core, coincidenceFor(samples.extent)), errorVariance);
    }
    if (isOneSystem(equations)) {
      core.useAllRadialSamples(this.handle);
      if (saved && "factors" in saved) core.restoreRadialSystem(this.handle, saved.factors, saved.pivots, saved.jitter);
      // Past the samples' extent a shape costs the sum of cones digits that the engine's checks do not see.
      else if (runOnly && suitsCholesky(equations) && shape <= samples.extent) this.tryCholesky(saved);
      while (core.advanceRadialSystem(this.handle));
    } else {
      const index = saved && "order" in saved ? saved : undefined;
      this.tree = loadTree(core, this.loaded.sampleSites, 0, samples.count, search, index);
      core.useRadialSearch(this.handle, loadSearch(core, this.tree, job.variables[0], folds));
    }
  }

  /** Leaves a nearly singular system to LU, so that the smoothing added is the same for every use of it. */
  private tryCholesky(saved?: Saved[number]): void {
    const kriging = unlessRefused("singular-system", () => factorGlobally(this.loaded, this.loaded.problems[0], saved));
    if (kriging && this.core.globalJitter(kriging) === 0) this.core.adoptKriging(this.handle, (this.kriging = kriging));
  }

  save(): SavedSurface {
    const { core, handle, tree, kriging } = this;
    if (kriging) return { factor: core.globalFactor(kriging), jitter: 0 };
    if (tree) return { order: core.treeOrder(tree), boxes: core.treeBoxes(tree) };
    return {
      factors: core.radialFactors(handle),
      pivots: core.radialPivots(handle),
      jitter: core.radialJitter(handle),
    };
  }

  /** Whether the one system of all samples was solved as it stands, with no smoothing added. */
  get isReliable(): boolean {
    return this.core.radialJitter(this.handle) === 0;
  }

  /** Each sample's value minus its estimate from all the others. */
  leaveOneOutErrors(): Float64Array {
    return this.core.radialLeaveOneOut(this.handle);
  }

  run(pass: Pass): Totals {
    return runTiles(this.loaded, this, pass);
  }

  /** One tile of a `run`. The errors are computed if there is a covariance. */
  estimate(count: number, _withErrors: boolean, folds?: Int32Array): void {
    const { core, handle, targetFolds } = this;
    if (folds) core.view(targetFolds).set(folds);
    if (!core.estimateRadially(handle, count, targetFolds, MAX_NEIGHBOURS)) throw tooManyNeighbours("search");
  }

  weights(): Float64Array {
    return this.core.radialWeights(this.handle);
  }
}

export function loadableSurface(equations: Equations, runOnly: boolean, mostTargets?: number): LoadableSolver {
  const { count } = equations.samples;
  return {
    bytes: count * (isOneSystem(equations) ? (equations.covariance ? 16 : 8) * count : BYTES_PER_SAMPLE),
    load: (core, saved?: SavedSurface) => new SurfaceSolver(core, equations, mostTargets, { runOnly, saved }),
    save: (surface: SurfaceSolver) => surface.save(),
  };
}
