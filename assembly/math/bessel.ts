import { doubles, Doubles, integers, Integers } from "../block";
import { exp } from "./exp";
import { constant, plusProduct, square, sumOfLanes } from "./lanes";

/** exp(−40) is below the rounding of a sum near 1. */
const NEGLIGIBLE: f64 = 40;
/** No rate needs to exceed e to this power, since r² is a double. */
const LARGEST_LOG_RATE: f64 = 700;

const PIECE_TERMS: i32 = 10;
/** Pieces share a slot only if their distances differ by a factor of 2³². */
const SLOTS: i32 = 1024;
/**
 * As bits: the bounds on r², 2⁻¹⁰⁰⁷, whose slot no usual lag needs, and 2¹⁶, where M has long been zero; what
 * follows a piece's number in a double; 1; and 1 + 1/32.
 */
const BITS = memory.data<u64>([
  0x0100000000000000, 0x40f0000000000000, 0x0000ffffffffffff, 0x3ff0000000000000, 0x3ff0800000000000,
]);

/**
 * M(r) = 2¹⁻ᵛ / Γ(v) · rᵛ · Kᵥ(r), which falls from M(0) = 1; absolute error below 1e-14.
 *
 * For v = n + ½ it is exp(−r) times a polynomial of degree n. Otherwise it is the integral over u of
 * exp(v·u − eᵘ) · exp(−r² / 4eᵘ) / Γ(v), on which the trapezoidal rule converges exponentially. That makes M a
 * weighted sum of Gaussians: positive definite as computed, and with no gamma function, since the weights sum to 1.
 *
 * The sum takes some sixty exponentials, so it is tabulated. Each doubling of s = r² has 16 pieces, numbered by the
 * first 16 bits of s, and each piece holds ten terms of Taylor's series about its middle m. The tenth derivative of
 * exp(−a·s) is at most (10 / e·s)¹⁰ whatever a is, and |s − m| ≤ s / 32, so the series is off by less than
 * (10 / 32e)¹⁰ / 10! = 1.2e-16. That is below the rounding of the sum itself, so the table does no harm to an
 * ill-conditioned system or to a finite difference. A piece is made when first needed, at the cost of about two sums,
 * and depends on nothing but its number and v.
 */
@final
export class NormalizedBessel {
  order: f64 = 0;
  private halfInteger: bool = false;
  /** The polynomial's coefficients, or the weights of the Gaussians. */
  private terms: Doubles = doubles(0);
  /** The Gaussians are exp(−rate · r²), by rising rate. */
  private rates: Doubles = doubles(0);
  /** For each slot, the number of the piece that it holds or 0, and that piece's coefficients. */
  private readonly pieces: Integers = integers(SLOTS);
  private readonly series: Doubles = doubles(SLOTS * PIECE_TERMS);
  private readonly sums: Doubles = doubles(2 * PIECE_TERMS);

  setOrder(order: f64): void {
    this.order = order;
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
    this.pieces.fill(0, 0, SLOTS);
  }

  /** Fills a piece's slot with the series in t = (s − m) / 2ⁿ, where 2ⁿ ≤ s < 2ⁿ⁺¹. */
  private tabulate(piece: i32): void {
    const middle = reinterpret<f64>((<i64>(2 * piece + 1)) << 47);
    const unit = reinterpret<f64>((<i64>(piece >> 4)) << 52);
    const rates = this.rates;
    const sums = this.sums;
    sums.fill(0, 0, 2 * PIECE_TERMS);
    for (let i = 0; i < rates.length && rates[i] * middle < NEGLIGIBLE; i += 2) {
      const slope = f64x2.mul(rates.lanes(i), f64x2.splat(-unit));
      let term = f64x2.mul(this.terms.lanes(i), exp(f64x2.mul(rates.lanes(i), f64x2.splat(-middle))));
      for (let k = 0; k < 2 * PIECE_TERMS; k += 2, term = f64x2.mul(term, slope))
        sums.setLanes(k, f64x2.add(sums.lanes(k), term));
    }
    const slot = piece & (SLOTS - 1);
    this.pieces[slot] = piece;
    for (let k = 0, factorial = 1; k < PIECE_TERMS; factorial *= ++k)
      this.series[slot * PIECE_TERMS + k] = sumOfLanes(sums.lanes(2 * k)) / factorial;
  }

  /** A piece's even terms in one lane and its odd terms, over t, in the other. Both lanes of `t2` are t². */
  @inline private halvesOf(piece: i32, t2: v128): v128 {
    const at = this.series.at((piece & (SLOTS - 1)) * PIECE_TERMS);
    let sum = plusProduct(v128.load(at, 48), v128.load(at, 64), t2);
    sum = plusProduct(v128.load(at, 32), sum, t2);
    sum = plusProduct(v128.load(at, 16), sum, t2);
    return plusProduct(v128.load(at), sum, t2);
  }

  /** M at two distances. Neither lane affects the other. */
  @inline correlation(distance: v128): v128 {
    if (this.halfInteger) {
      const terms = this.terms;
      const r = f64x2.pmin(distance, f64x2.splat(700));
      let sum = f64x2.splat(0);
      for (let k = terms.length - 1; k >= 0; k--) sum = plusProduct(terms.splat(k), sum, r);
      return f64x2.mul(sum, exp(f64x2.neg(r)));
    }
    const s = f64x2.pmin(f64x2.pmax(square(distance), constant(BITS, 0)), constant(BITS, 1));
    const t = f64x2.sub(v128.or(v128.and(s, constant(BITS, 2)), constant(BITS, 3)), constant(BITS, 4));
    const t2 = square(t);
    const firstPiece = i16x8.extract_lane_u(s, 3);
    if (this.pieces[firstPiece & (SLOTS - 1)] != firstPiece) this.tabulate(firstPiece);
    const first = this.halvesOf(firstPiece, v128.shuffle<f64>(t2, t2, 0, 0));
    const secondPiece = i16x8.extract_lane_u(s, 7);
    if (this.pieces[secondPiece & (SLOTS - 1)] != secondPiece) this.tabulate(secondPiece);
    const second = this.halvesOf(secondPiece, v128.shuffle<f64>(t2, t2, 1, 1));
    const sum = plusProduct(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3), t);
    return v128.bitselect(sum, constant(BITS, 3), f64x2.gt(s, constant(BITS, 0)));
  }
}

/** A fit goes through thousands of orders before anything is freed, so only this many tables exist, and they take turns. */
const KEPT_ORDERS: i32 = 32;
const kept = new StaticArray<NormalizedBessel | null>(KEPT_ORDERS);
let nextKept = 0;

/** The function of an order, with whatever is tabulated of it. It is good until the next call. */
export function besselOfOrder(order: f64): NormalizedBessel {
  for (let i = 0; i < KEPT_ORDERS; i++) {
    const known = unchecked(kept[i]);
    if (known && known.order == order) return known;
  }
  let bessel = unchecked(kept[nextKept]);
  if (!bessel) bessel = new NormalizedBessel();
  unchecked((kept[nextKept] = bessel));
  nextKept = (nextKept + 1) % KEPT_ORDERS;
  bessel.setOrder(order);
  return bessel;
}
