import { LocalDistribution } from "./local";
import { raise } from "./tails";
import { MapTile } from "./tile";

/** The least variance ratio for which either correction is to be trusted. */
const TRUSTED_FACTOR: f64 = 0.7;

/**
 * The distribution of blocks, from that of points: the same mean m, and the variance shrunk by a factor f.
 * Affine: m + √f·(Z − m). Indirect lognormal: a·Zᵇ, with b = √(ln(f·cv² + 1) / ln(cv² + 1)) and a set to keep the mean.
 */
@final
export class BlockSupport extends LocalDistribution {
  /** Targets whose factor was below the trusted one, and those among them that fell back on the model's. */
  doubtful: i32 = 0;
  fallenBack: i32 = 0;
  private pointMean: f64 = 0;
  private pointVariance: f64 = 0;
  /** A block's value is shift + scale·Zᵖᵒʷᵉʳ. */
  private shift: f64 = 0;
  private scale: f64 = 1;
  private power: f64 = 1;

  /** With `withinBlock`, the mean variogram in a block, f = 1 − withinBlock / variance where that is above 0. */
  constructor(
    private readonly point: LocalDistribution,
    private readonly isLognormal: bool,
    private readonly factor: f64,
    private readonly withinBlock: f64,
  ) {
    super();
  }

  select(tile: MapTile, target: i32): bool {
    if (!this.point.select(tile, target)) return false;
    const mean = (this.pointMean = this.point.mean());
    const variance = (this.pointVariance = this.point.variance(mean));
    this.shift = 0;
    this.scale = this.power = 1;
    if (variance == 0 || mean == Infinity) return true;
    const factor = this.factorFor(variance);
    const squaredVariation = variance / (mean * mean);
    if (!this.isLognormal || factor == 0) {
      this.scale = sqrt(factor);
      this.shift = mean * (1 - this.scale);
    } else if (squaredVariation > 0 && squaredVariation < Infinity) {
      this.power = sqrt(Math.log1p(factor * squaredVariation) / Math.log1p(squaredVariation));
      this.scale = mean / this.point.momentAbove(-Infinity, this.power);
    }
    return true;
  }

  quantile(p: f64): f64 {
    return this.scale == 0 ? this.shift : this.shift + this.scale * raise(this.point.quantile(p), this.power);
  }

  exceedance(cutoff: f64): f64 {
    return this.point.exceedance(this.pointCutoff(cutoff));
  }

  /** NaN for any exponent but 1, which is all that summaries and reserves ask of blocks. */
  momentAbove(cutoff: f64, exponent: f64): f64 {
    const start = this.pointCutoff(cutoff);
    if (exponent != 1) return NaN;
    return this.shift * this.point.exceedance(start) + this.scale * this.point.momentAbove(start, this.power);
  }

  mean(): f64 {
    return this.pointMean;
  }

  variance(mean: f64): f64 {
    if (this.scale == 0) return 0;
    if (this.power == 1) return this.scale * this.scale * this.pointVariance;
    return max(this.scale * this.scale * this.point.momentAbove(-Infinity, 2 * this.power) - mean * mean, 0);
  }

  private factorFor(variance: f64): f64 {
    let factor = isNaN(this.withinBlock) ? this.factor : 1 - this.withinBlock / variance;
    if (factor < TRUSTED_FACTOR) this.doubtful++;
    if (factor <= 0 && !isNaN(this.withinBlock)) {
      factor = this.factor;
      this.fallenBack++;
    }
    return factor;
  }

  /** The point value that becomes the block value `cutoff`. */
  private pointCutoff(cutoff: f64): f64 {
    if (this.scale == 0) return cutoff < this.shift ? -Infinity : Infinity;
    if (this.power == 1) return (cutoff - this.shift) / this.scale;
    return cutoff < 0 ? -Infinity : Math.pow(cutoff / this.scale, 1 / this.power);
  }
}
