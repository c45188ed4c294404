import { Doubles } from "../../block";
import { LocalDistribution } from "../../distributions/local";
import { MapTile } from "../../distributions/tile";
import { plusProduct, square } from "../../math/lanes";
import { normalCdf } from "../../math/normal-cdf";

/** The maps of a tile. The first two are given, and the cdf has a map per threshold. */
export const enum MomentMap {
  Score,
  Spread,
  Estimate,
  Variance,
  ConditionalVariance,
  Cdf,
}

/**
 * The moments of Z = φ(Y), where Y is normal with the mean y and the variance s² of its kriging. The estimate and the
 * conditional variance are those of the local distribution, since a Hermite series that is cut short swings beyond the
 * range of the samples. The expected squared error, Σ fₖ²·(1 − (1 − s²)ᵏ), is a mean over all y, where the swings cancel.
 */
@final
export class ConditionalMoments {
  /** With no `coefficients`, Y has no one distribution to take that mean over, and the conditional variance serves. */
  constructor(
    private readonly local: LocalDistribution,
    private readonly coefficients: Doubles,
    private readonly thresholdScores: Doubles,
  ) {}

  /** Fills a tile's other maps from the kriged scores and their variances, and turns those into standard deviations. */
  fill(tile: MapTile, count: i32): void {
    const values = tile.values;
    const capacity = tile.capacity;
    const isStationary = this.coefficients.length > 0;
    const most = f64x2.splat(isStationary ? 1 : Infinity);
    for (let i = 0; i < count; i += 2) {
      const spread = f64x2.min(values.lanes(MomentMap.Spread * capacity + i), most);
      values.setLanes(MomentMap.Variance * capacity + i, this.expectedSquaredError(spread));
      values.setLanes(MomentMap.Spread * capacity + i, f64x2.sqrt(spread));
    }
    for (let i = 0; i < count; i++) {
      if (this.local.select(tile, i)) this.fillTarget(tile, i, isStationary);
      else tile.blank(i);
    }
  }

  private fillTarget(tile: MapTile, target: i32, isStationary: bool): void {
    const mean = this.local.mean();
    const variance = this.local.variance(mean);
    tile.set(MomentMap.Estimate, target, mean);
    tile.set(MomentMap.ConditionalVariance, target, variance);
    if (!isStationary) tile.set(MomentMap.Variance, target, variance);
    const deviation = tile.get(MomentMap.Spread, target);
    for (let k = 0; k < this.thresholdScores.length; k++) {
      const gap = this.thresholdScores[k] - tile.get(MomentMap.Score, target);
      tile.set(MomentMap.Cdf + k, target, deviation == 0 ? (gap >= 0 ? 1 : 0) : normalCdf(gap / deviation));
    }
  }

  /** 1 − (1 − s²)ᵏ is built up term by term, which keeps its digits next to a sample. */
  private expectedSquaredError(spread: v128): v128 {
    const known = f64x2.sub(f64x2.splat(1), spread);
    let unknown = spread;
    let sum = f64x2.splat(0);
    for (let k = 1; k < this.coefficients.length; k++) {
      sum = plusProduct(sum, square(this.coefficients.splat(k)), unknown);
      unknown = plusProduct(spread, known, unknown);
    }
    return sum;
  }
}
