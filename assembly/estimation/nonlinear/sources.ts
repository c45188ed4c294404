// Covariances of functions of a Gaussian field, from its correlation ρ. For bi-Gaussian pairs, hₖ(Y) has ρᵏ.
import { Doubles } from "../../block";
import { Lags } from "../../covariance/lags";
import { CovarianceSource } from "../../covariance/source";
import { Sites } from "../../geometry/sites";
import { square } from "../../math/lanes";
import { VANISHED } from "../power-tape";

/** ρᵏ. */
@final
export class CorrelationPower extends CovarianceSource {
  private readonly least: f64;

  constructor(
    private readonly correlation: CovarianceSource,
    private readonly order: i32,
  ) {
    super(1, correlation.squaredCoincidence);
    this.least = Math.pow(VANISHED, 1 / <f64>order);
    this.noiseShare = 1 - Math.pow(1 - correlation.noiseShare, <f64>order);
  }

  evaluate(lags: Lags, withNugget: bool, out: usize): void {
    this.correlation.evaluate(lags, withNugget, out);
    const order = this.order;
    const least = f64x2.splat(this.least);
    const second = (1 << (31 - clz(order))) >> 1;
    for (let at = out, end = out + ((<usize>lags.count) << 3); at < end; at += 16) {
      const given = v128.load(at);
      const base = v128.and(given, f64x2.ge(f64x2.abs(given), least));
      let power = base;
      for (let bit = second; bit; bit >>= 1) {
        power = square(power);
        if (order & bit) power = f64x2.mul(power, base);
      }
      v128.store(at, power);
    }
  }
}

/** Σ wₖ·ρᵏ from k = 1. With wₖ = fₖ² it is the covariance of the values. */
@final
export class HermiteCovariance extends CovarianceSource {
  /** `weights` starts with w₁. */
  constructor(
    private readonly correlation: CovarianceSource,
    private readonly weights: Doubles,
  ) {
    super(1, correlation.squaredCoincidence);
    this.noiseShare = correlation.noiseShare;
  }

  evaluate(lags: Lags, withNugget: bool, out: usize): void {
    this.correlation.evaluate(lags, withNugget, out);
    const weights = this.weights;
    for (let at = out, end = out + ((<usize>lags.count) << 3); at < end; at += 16) {
      const correlation = v128.load(at);
      let sum = f64x2.splat(0);
      for (let k = weights.length - 1; k >= 0; k--) sum = f64x2.mul(f64x2.add(sum, weights.splat(k)), correlation);
      v128.store(at, sum);
    }
  }
}

/**
 * ρ between samples, and towards a block the correlation with its standardized mean score. The engine would average a
 * power of ρ over the block, where the power of the average is needed; so it gets a block of one point, and this averages.
 */
@final
export class BlockCorrelation extends CovarianceSource {
  /** `factor` is one over the standard deviation of the block's mean score. */
  constructor(
    private readonly correlation: CovarianceSource,
    private readonly offsets: Sites,
    private readonly factor: f64,
  ) {
    super(1, correlation.squaredCoincidence);
    this.noiseShare = correlation.noiseShare;
  }

  evaluate(lags: Lags, withNugget: bool, out: usize): void {
    if (withNugget) return this.correlation.evaluate(lags, true, out);
    this.correlation.average(lags, this.offsets, out);
    for (let at = out, end = out + ((<usize>lags.count) << 3); at < end; at += 16)
      v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(this.factor)));
  }
}
