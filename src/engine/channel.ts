// What a method gives per target is a list of channels. Each is declared once, and map-task.ts takes it to the plain
// call, to pools, streams and clusters, to cross-validation and to objects such as `createKriging`'s.
import type { Warning } from "../checks/warnings.js";
import type { TargetSet } from "../grids/targets.js";
import type { SampleTable } from "../samples/samples.js";
import type { LoadableSolver } from "./engine.js";
import type { Job } from "./job.js";
import { scatter } from "./results.js";
import type { Solved } from "./results.js";
import type { Totals, Use } from "./task.js";

/** One pass of a job over the targets. It is made once, however many channels read it. */
export interface Stage {
  job: Job;
  /** For each sample of the job, its row among those that are cross-validated; later rows are never left out. */
  rows?: Int32Array;
  /** What solves the job, if not the kriging engine. */
  solver?(mostTargets?: number): LoadableSolver;
}

/** The results of some of a stage's problems for one tile. Their item i belongs to the place `indices[i]`. */
export interface SolvedTile {
  indices: Int32Array;
  problems: Solved[];
  /** The number of `problems[0]` among the problems of its stage. */
  first: number;
  /** The stage's position in the channel's `stages`. */
  stage: number;
}

/** What maps are filled for: all targets, some tiles of them, or in cross-validation the samples. */
export type Places = TargetSet | SampleTable;

/** A channel at work on one set of places. */
export interface Filling<Maps> {
  read?(tile: SolvedTile): void;
  /**
   * Follows the last tile. It may read and change the maps of the channels before it, and returns its own under their
   * names in the result, with whatever it has counted.
   */
  finish(earlier: Maps): { maps?: Partial<Maps>; totals?: Totals };
}

/** Some maps with a number per target, a change to such maps, or a count over them. `Maps` are those of the method. */
export interface Channel<Maps> {
  /** Those that it reads. */
  stages?: Stage[];
  /** Whether it reads their error covariances, which are most of the work in a global neighbourhood. */
  withErrors?: boolean;
  /** How many maps `begin` gets, all `NaN`. */
  mapCount?: number;
  /** `use` lends it whatever it keeps in the core, which must be `Cacheable`. */
  begin(blanks: Float64Array[], places: Places, use: Use): Filling<Maps>;
  /** Fields of the result, from the totals of all places. */
  conclude?(totals: Totals): { warnings: Warning[] };
}

/** In order. One that the options do not ask for is `false`. */
export type Channels<Maps> = (Channel<Maps> | false)[];

/** The channel of the one map `name`, which is copied from a stage's only problem. */
export function mapChannel<Maps>(
  name: keyof Maps,
  stage: Stage,
  valuesOf: (solved: Solved) => Float64Array,
): Channel<Maps> {
  return {
    stages: [stage],
    mapCount: 1,
    begin: ([map]) => ({
      read: ({ indices, problems: [solved] }) => scatter(valuesOf(solved), indices, map),
      finish: () => ({ maps: { [name]: map } as Partial<Maps> }),
    }),
  };
}
