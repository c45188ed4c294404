import { constant, plusProduct, square } from "./lanes";
import { twoTerms } from "./polynomials";

/** As bits: 1 minus √½, the mantissa's mask, √½, and 2⁵². */
const BITS = memory.data<u64>([0x00095f619980c433, 0x000fffffffffffff, 0x3fe6a09e667f3bcd, 0x4330000000000000]);

/** 1, 2⁵² + 1023, and ln 2. */
const REDUCTION = memory.data<f64>([1, 4503599627371519, 0.6931471805599453]);

/** 2 / (2k + 1) for k = 0 to 9. */
const SERIES = memory.data<f64>([
  2, 0.6666666666666666, 0.4, 0.2857142857142857, 0.2222222222222222, 0.18181818181818182, 0.15384615384615385,
  0.13333333333333333, 0.11764705882352941, 0.10526315789473684,
]);

/**
 * ln x for positive normal x, within four units in the last place; zero gives about −709.
 * x = 2ⁿ·m with √½ ≤ m < √2, and ln m = 2·atanh(s) with s = (m − 1) / (m + 1), summed as a series in s².
 */
@inline
export function log(x: v128): v128 {
  const bits = i64x2.add(x, constant(BITS, 0));
  const n = f64x2.sub(v128.or(i64x2.shr_u(bits, 52), constant(BITS, 3)), constant(REDUCTION, 1));
  const m = i64x2.add(v128.and(bits, constant(BITS, 1)), constant(BITS, 2));
  const s = f64x2.div(f64x2.sub(m, constant(REDUCTION, 0)), f64x2.add(m, constant(REDUCTION, 0)));
  const t = square(s);
  const t2 = square(t);
  const t4 = square(t2);
  const high = plusProduct(plusProduct(twoTerms(SERIES, 4, t), twoTerms(SERIES, 6, t), t2), twoTerms(SERIES, 8, t), t4);
  const series = plusProduct(plusProduct(twoTerms(SERIES, 0, t), twoTerms(SERIES, 2, t), t2), high, t4);
  return plusProduct(f64x2.mul(s, series), n, constant(REDUCTION, 2));
}
