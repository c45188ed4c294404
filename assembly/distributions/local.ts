import { MapTile } from "./tile";

/** The distribution of the value Z at one target at a time. Summaries, reserves and accuracy use only this. */
export abstract class LocalDistribution {
  /** Turns to a target of a tile of this distribution's maps; false if that target has no estimate. */
  abstract select(tile: MapTile, target: i32): bool;

  abstract quantile(p: f64): f64;

  /** P(Z > cutoff). */
  abstract exceedance(cutoff: f64): f64;

  /** The mean of Zᵉ where Z > cutoff and of 0 elsewhere. An exponent other than 1 needs Z ≥ 0. */
  abstract momentAbove(cutoff: f64, exponent: f64): f64;

  abstract variance(mean: f64): f64;

  mean(): f64 {
    return this.momentAbove(-Infinity, 1);
  }
}
