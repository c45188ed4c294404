// What a method tells the kriging engine. Methods differ only in covariance sources, drift terms and right-hand sides.
import type { SourceLoader } from "../models/covariance-source.js";
import type { Drift } from "../samples/drift.js";
import type { SampleTable } from "../samples/samples.js";
import type { Ellipsoid } from "../space/anisotropy.js";
import type { Axes } from "../space/points.js";
import type { Turn } from "../space/turn.js";
import type { CheckedSearch } from "./search.js";

/** In cross-validation, the ground around a left-out sample from which no neighbour may come. */
export interface Exclusion {
  shape: Ellipsoid;
  /** By fold, along the major axis. */
  radii: Float64Array;
}

export interface Variable {
  /** Merged samples, with the drift's covariates among their columns. Their `value` is not read. */
  samples: SampleTable;
  search: CheckedSearch;
  buffer?: Exclusion;
}

/** One covariance source, and all that is kriged with its weights. */
export interface Problem {
  source: SourceLoader;
  /** Columns of values, each with an item for every sample of every variable in turn. */
  values: Float64Array[];
  /**
   * For each column, a number per variable: the mean in simple kriging, and otherwise any number near the values.
   * The engine chooses its own for a single variable with a drift.
   */
  centres: number[][];
}

/**
 * Nearby targets are solved as one group. The looseness is the largest share of a target's neighbours that it may not
 * have in common with the whole group: more spares covariances, and less spares arithmetic. These values were measured
 * to be the quickest in general, with many columns of values, for powers of one correlation, which cost little, and under
 * a quota on groups, where neighbours change from one target to the next.
 */
export const LOOSENESS = { usual: 0.5, manyColumns: 0.38, powers: 0.28, quotas: 0.75 } as const;

export interface Job {
  /** Each is searched on its own. Samples are numbered through them in turn. */
  variables: Variable[];
  /** They share the samples, the search and the drift. */
  problems: Problem[];
  drift: Drift;
  /** The variables to estimate at each target, one right-hand side each; the first alone unless given. */
  targetVariables?: number[];
  /** The offsets from `checkBlock`; points are estimated when absent. */
  block?: Axes;
  /** That of the block's sides, if they follow a rotated grid. */
  blockTurn?: Turn;
  /** For cross-validation, each sample's fold, or −1. A sample is no neighbour of a target of its own fold. */
  folds?: Int32Array;
  /** For a job of one variable and one problem: whether its results hold the diagnostics too. */
  withDiagnostics?: boolean;
  /** Promises that a target costs little even with all samples as neighbours, so that tiles may be large. */
  hasCheapTargets?: boolean;
  /** For such a job: weights in proportion to this power of the inverse distance take the place of kriging's. */
  inversePower?: number;
  /**
   * One of `LOOSENESS`, for a job in which eliminating shared neighbours is always worth it. Without one, groups may also be
   * sparse (assembly/estimation/group.ts). It changes the rounding, so it must not depend on how realizations are batched.
   */
  looseness?: number;
}

export function sampleCountOf({ variables }: Job): number {
  return variables.reduce((count, { samples }) => count + samples.count, 0);
}
