import { doubles, Doubles } from "../block";
import { exp } from "./exp";
import { plusProduct } from "./lanes";

/** exp(−40) is below the rounding of a sum near 1. */
const NEGLIGIBLE: f64 = 40;
/** No rate needs to exceed e to this power, since r² is a double. */
const LARGEST_LOG_RATE: f64 = 700;

/**
 * M(r) = 2¹⁻ᵛ / Γ(v) · rᵛ · Kᵥ(r), which falls from M(0) = 1; absolute error below 1e-14.
 *
 * For v = n + ½ it is exp(−r) times a polynomial of degree n. Otherwise it is the integral over u of
 * exp(v·u − eᵘ) · exp(−r² / 4eᵘ) / Γ(v), on which the trapezoidal rule converges exponentially. That makes M a
 * weighted sum of Gaussians: positive definite as computed, and with no gamma function, since the weights sum to 1.
 */
@final
export class NormalizedBessel {
  private readonly halfInteger: bool;
  /** The polynomial's coefficients, or the weights of the Gaussians. */
  private terms: Doubles = doubles(0);
  /** The Gaussians are exp(−rate · r²), by rising rate. */
  private rates: Doubles = doubles(0);

  constructor(order: f64) {
    this.halfInteger = order - Math.floor(order) == 0.5;
    if (this.halfInteger) this.expand(<i32>order);
    else this.discretize(order);
  }

  private expand(degree: i32): void {
    const terms = (this.terms = doubles(degree + 1));
    terms[0] = 1;
    for (let k = 0; k < degree; k++)
      terms[k + 1] = (terms[k] * <f64>(2 * (degree - k))) / <f64>((2 * degree - k) * (k + 1));
  }

  private discretize(order: f64): void {
    const step = 1 / Math.sqrt(16 + 2.5 * order);
    const peak = Math.log(order);
    const highest = Math.log(NEGLIGIBLE + order + 10 * Math.sqrt(order));
    const lowest = max(peak - 1 - NEGLIGIBLE / order, -LARGEST_LOG_RATE);
    const count = <i32>((highest - lowest) / step) + 1;
    const weights = (this.terms = doubles(count));
    const rates = (this.rates = doubles(count));
    let total: f64 = 0;
    for (let i = 0; i < count; i++) {
      const u = highest - step * <f64>i;
      weights[i] = Math.exp(order * (u - peak + 1) - Math.exp(u));
      rates[i] = 0.25 * Math.exp(-u);
      total += weights[i];
    }
    total += weights[count - 1] / Math.expm1(order * step); // Past the table, the weights fall geometrically.
    for (let i = 0; i < count; i++) weights[i] /= total;
  }

  /** M at two distances. Neither lane affects the other. */
  at(distance: v128): v128 {
    const terms = this.terms;
    const zero = f64x2.splat(0);
    let sum = zero;
    if (this.halfInteger) {
      const r = f64x2.pmin(distance, f64x2.splat(700));
      for (let k = terms.length - 1; k >= 0; k--) sum = plusProduct(terms.splat(k), sum, r);
      return f64x2.mul(sum, exp(f64x2.neg(r)));
    }
    const squared = f64x2.mul(distance, distance);
    const apart = f64x2.gt(squared, zero);
    const cutoff = f64x2.splat(NEGLIGIBLE);
    for (let i = 0, count = terms.length; i < count; i++) {
      const exponent = f64x2.mul(this.rates.splat(i), squared);
      const counts = v128.and(f64x2.lt(exponent, cutoff), apart);
      if (!v128.any_true(counts)) break;
      sum = plusProduct(sum, terms.splat(i), v128.and(exp(f64x2.neg(exponent)), counts));
    }
    return v128.bitselect(sum, f64x2.splat(1), apart);
  }
}
