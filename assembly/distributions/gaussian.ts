// Local distributions of the form Z = φ(Y), where Y is normal with a mean and a standard deviation per target.
import { normalCdf, normalDensity } from "../math/normal-cdf";
import { normalQuantile } from "../math/normal-quantile";
import { LocalDistribution } from "./local";
import { MapTile } from "./tile";

/** Z = Y. Its tiles, and those of its subclasses, hold the mean and then the standard deviation of Y. */
export class Gaussian extends LocalDistribution {
  protected centre: f64 = 0;
  protected deviation: f64 = 0;

  select(tile: MapTile, target: i32): bool {
    this.centre = tile.get(0, target);
    this.deviation = tile.get(1, target);
    return !isNaN(this.centre + this.deviation);
  }

  quantile(p: f64): f64 {
    return this.valueAt(this.deviation > 0 ? this.centre + this.deviation * normalQuantile(p) : this.centre);
  }

  exceedance(cutoff: f64): f64 {
    return normalCdf(-this.standardized(cutoff));
  }

  /** NaN for any exponent but 1, since a Gaussian takes negative values. */
  momentAbove(cutoff: f64, exponent: f64): f64 {
    const start = this.standardized(cutoff);
    return exponent == 1 ? this.centre * normalCdf(-start) + this.deviation * normalDensity(start) : NaN;
  }

  variance(mean: f64): f64 {
    return (this.centre - mean) * (this.centre - mean) + this.deviation * this.deviation;
  }

  /** The value φ(y) at a score y. */
  valueAt(score: f64): f64 {
    return score;
  }

  /** The greatest y at which φ is at most `value`. */
  scoreAt(value: f64): f64 {
    return value;
  }

  /** The number of standard deviations above its mean from which Y gives values above `cutoff`. */
  protected standardized(cutoff: f64): f64 {
    if (this.deviation > 0) return (this.scoreAt(cutoff) - this.centre) / this.deviation;
    // A sample's score comes back from its value only to within rounding.
    return this.centre > this.scoreAt(cutoff) + 1e-12 ? -Infinity : Infinity;
  }
}

/** Z = exp(mu + sigma·Y). */
@final
export class LognormalGaussian extends Gaussian {
  constructor(
    private readonly mu: f64,
    private readonly sigma: f64,
  ) {
    super();
  }

  valueAt(score: f64): f64 {
    return Math.exp(this.mu + this.sigma * score);
  }

  scoreAt(value: f64): f64 {
    return (Math.log(max(value, 0)) - this.mu) / this.sigma;
  }

  momentAbove(cutoff: f64, exponent: f64): f64 {
    const mu = exponent * (this.mu + this.sigma * this.centre);
    const sigma = exponent * this.sigma * this.deviation;
    return Math.exp(mu + 0.5 * sigma * sigma) * normalCdf(sigma - this.standardized(cutoff));
  }

  variance(mean: f64): f64 {
    const sigma = this.sigma * this.deviation;
    return mean * mean * Math.expm1(sigma * sigma);
  }
}
