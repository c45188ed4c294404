// What the engine needs of a moving or a global neighbourhood.
import type { Handle } from "../core/index.js";

/** For each variable and pass its spatial index, or for each problem its factor: what is costly to compute and cheap to copy. */
export type Saved = { order: Int32Array; boxes: Float64Array }[] | { factor: Float64Array; jitter: number }[];

export interface Neighbourhood {
  /** Fills every problem's results for the tile's first `count` targets, whose folds matter in cross-validation only. */
  estimate(count: number, withErrors: boolean, folds?: Int32Array): void;
  /** What solved the last problem. */
  solver: Handle<"Solver">;
  save(): Saved;
}
