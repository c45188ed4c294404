import { normalCdf, scaledNormalTail } from "../../math/normal-cdf";
import { normalQuantile } from "../../math/normal-quantile";
import { raise } from "../tails";
import { Piece } from "./piece";

/**
 * The mean of exp(mu + sigma·Y) where the standard normal Y is below `score`, and of 0 elsewhere; sigma ≥ 0.
 * It is exp(mu + sigma²/2)·G(score − sigma), arranged so that a huge sigma gives no ∞·0.
 */
function lognormalMeanBelow(mu: f64, sigma: f64, score: f64): f64 {
  if (score == -Infinity) return 0;
  if (score >= sigma) return Math.exp(mu + 0.5 * sigma * sigma) * normalCdf(score - sigma);
  return Math.exp(mu + score * (sigma - 0.5 * score)) * scaledNormalTail(sigma - score);
}

/** F = G((ln z − mu) / sigma). What would lie beyond a limit sits at that limit. The curve changes with the target. */
@final
export class LognormalPiece extends Piece {
  private mu: f64 = 0;
  private sigma: f64 = 1;
  /** F at the two ends of this class. */
  private below: f64 = 0;
  private upTo: f64 = 1;

  /** Lays the curve through two points of the cdf, and tells whether there is such a curve. */
  fit(first: f64, firstCdf: f64, second: f64, secondCdf: f64): bool {
    if (first <= 0 || firstCdf <= 0 || secondCdf >= 1) return false;
    const score = normalQuantile(firstCdf);
    this.sigma = Math.log(second / first) / (normalQuantile(secondCdf) - score);
    this.mu = Math.log(first) - this.sigma * score;
    return this.sigma > 0 && this.sigma < Infinity;
  }

  cover(below: f64, upTo: f64): void {
    this.below = below;
    this.upTo = upTo;
  }

  valueAt(share: f64): f64 {
    return min(max(Math.exp(this.mu + this.sigma * this.scoreAtShare(share)), this.low), this.high);
  }

  shareAt(value: f64): f64 {
    return min(max((normalCdf(this.scoreAt(value)) - this.below) / (this.upTo - this.below), 0), 1);
  }

  integral(share: f64, exponent: f64): f64 {
    const atLow = max(this.shareAt(this.low) - share, 0);
    const atHigh = this.high < Infinity ? 1 - max(this.shareAt(this.high), share) : 0;
    const to = min(this.scoreAt(this.high), normalQuantile(this.upTo));
    const from = min(max(this.scoreAt(this.low), this.scoreAtShare(share)), to);
    const mu = exponent * this.mu;
    const sigma = exponent * this.sigma;
    let sum = (lognormalMeanBelow(mu, sigma, to) - lognormalMeanBelow(mu, sigma, from)) / (this.upTo - this.below);
    if (atLow > 0) sum += atLow * raise(max(this.low, 0), exponent);
    if (atHigh > 0) sum += atHigh * raise(this.high, exponent);
    return sum;
  }

  private scoreAt(value: f64): f64 {
    return (Math.log(max(value, 0)) - this.mu) / this.sigma;
  }

  private scoreAtShare(share: f64): f64 {
    return normalQuantile(min(this.below + share * (this.upTo - this.below), this.upTo));
  }
}
