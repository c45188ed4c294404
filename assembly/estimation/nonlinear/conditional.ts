import { doubles, Doubles } from "../../block";
import { MapTile } from "../../distributions/tile";
import { minusProduct, plusProduct, square } from "../../math/lanes";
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
 * The moments of Z = Σ fₖ·hₖ(Y), where Y is normal with the mean y and the variance s² of its simple kriging. With
 * qₖ = E[hₖ(Y)], which follows qₖ₊₁ = (y·qₖ − √k·(1 − s²)·qₖ₋₁) / √(k + 1):
 *
 *     estimate = Σ fₖ·qₖ                  expected squared error = Σ fₖ²·(1 − (1 − s²)ᵏ)
 *     conditional variance = Σⱼ s²ʲ·(Σₖ fₖ·√(k choose j)·qₖ₋ⱼ)², from j = 1
 */
@final
export class ConditionalMoments {
  private readonly terms: i32;
  /** Row j holds fₖ·√(k choose j) from k = j on, and then zeros. */
  private readonly weights: Doubles;
  /** √k and 1/√(k + 1), in turn. */
  private readonly roots: Doubles;
  /** qₖ for two targets. */
  private readonly expectations: Doubles;

  constructor(
    private readonly coefficients: Doubles,
    private readonly thresholdScores: Doubles,
  ) {
    const size = coefficients.length;
    const weights = doubles(size * (size + 1));
    const roots = doubles(2 * size);
    for (let k = 0; k < size; k++) {
      roots[2 * k] = sqrt(<f64>k);
      roots[2 * k + 1] = 1 / sqrt(<f64>(k + 1));
      let binomial: f64 = 1;
      for (let j = 0; j <= k; j++) {
        weights[j * size + k - j] = coefficients[k] * sqrt(binomial);
        binomial *= <f64>(k - j) / <f64>(j + 1);
      }
    }
    this.terms = size - 1;
    this.weights = weights;
    this.roots = roots;
    this.expectations = doubles(2 * size);
  }

  /** Fills a tile's other maps from the kriged scores and their variances, and turns those into standard deviations. */
  fill(tile: MapTile, count: i32): void {
    const values = tile.values;
    const capacity = tile.capacity;
    for (let i = 0; i < count; i += 2) {
      const spread = f64x2.min(values.lanes(MomentMap.Spread * capacity + i), f64x2.splat(1));
      this.expect(values.lanes(i), spread);
      this.storeMoments(values, i, capacity, spread);
      values.setLanes(MomentMap.Variance * capacity + i, this.expectedSquaredError(spread));
      values.setLanes(MomentMap.Spread * capacity + i, f64x2.sqrt(spread));
    }
    for (let k = 0; k < this.thresholdScores.length; k++) {
      for (let i = 0; i < count; i++) {
        const gap = this.thresholdScores[k] - tile.get(MomentMap.Score, i);
        const deviation = tile.get(MomentMap.Spread, i);
        tile.set(MomentMap.Cdf + k, i, deviation == 0 ? (gap >= 0 ? 1 : 0) : normalCdf(gap / deviation));
      }
    }
    // Arithmetic leaves the sign of a NaN to the processor.
    for (let i = 0; i < count; i++) if (isNaN(tile.get(MomentMap.Score, i))) tile.blank(i);
  }

  private expect(score: v128, spread: v128): void {
    const known = f64x2.sub(f64x2.splat(1), spread);
    const roots = this.roots;
    const expectations = this.expectations;
    let previous = f64x2.splat(0);
    let current = f64x2.splat(1);
    for (let k = 0; k <= this.terms; k++) {
      expectations.setLanes(2 * k, current);
      const inverse = roots.splat(2 * k + 1);
      const backward = f64x2.mul(f64x2.mul(roots.splat(2 * k), inverse), known);
      const next = minusProduct(f64x2.mul(f64x2.mul(score, inverse), current), backward, previous);
      previous = current;
      current = next;
    }
  }

  /** Takes the rows of `weights` in twos, from the last, so that their sums run side by side. */
  private storeMoments(values: Doubles, target: i32, capacity: i32, spread: v128): void {
    const size = this.terms + 1;
    const weights = this.weights;
    const expectations = this.expectations;
    let variance = f64x2.splat(0);
    for (let j = this.terms & ~1; j >= 0; j -= 2) {
      let even = f64x2.splat(0);
      let odd = even;
      for (let k = 0, row = j * size; k < size - j; k++) {
        const expectation = expectations.lanes(2 * k);
        even = plusProduct(even, weights.splat(row + k), expectation);
        odd = plusProduct(odd, weights.splat(row + size + k), expectation);
      }
      variance = f64x2.mul(f64x2.add(variance, square(odd)), spread);
      if (j) variance = f64x2.mul(f64x2.add(variance, square(even)), spread);
      else values.setLanes(MomentMap.Estimate * capacity + target, even);
    }
    values.setLanes(MomentMap.ConditionalVariance * capacity + target, variance);
  }

  /** 1 − (1 − s²)ᵏ is built up term by term, which keeps its digits next to a sample. */
  private expectedSquaredError(spread: v128): v128 {
    const known = f64x2.sub(f64x2.splat(1), spread);
    let unknown = spread;
    let sum = f64x2.splat(0);
    for (let k = 1; k <= this.terms; k++) {
      sum = plusProduct(sum, square(this.coefficients.splat(k)), unknown);
      unknown = plusProduct(spread, known, unknown);
    }
    return sum;
  }
}
