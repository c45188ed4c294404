import { constant, plusProduct, square } from "./lanes";
import { twoTerms } from "./polynomials";

/** ¼, then sin(2π·s) / s as a polynomial in s², interpolated at Chebyshev's points for |s| up to ¼. */
const TERMS = memory.data<f64>([
  0.25, 6.283185307179584, -41.34170224039569, 81.60524927501882, -76.70585964493512, 42.058688276447356,
  -15.094474077224731, 3.8170642852783203, -0.69140625,
]);

/** cos(2π·turns), within 1e-15. An angle in turns is reduced exactly, by taking off the nearest whole number. */
@inline
export function cosTurns(turns: v128): v128 {
  const s = f64x2.sub(constant(TERMS, 0), f64x2.abs(f64x2.sub(turns, f64x2.nearest(turns))));
  const t = square(s);
  const t2 = square(t);
  const low = plusProduct(twoTerms(TERMS, 1, t), twoTerms(TERMS, 3, t), t2);
  const high = plusProduct(twoTerms(TERMS, 5, t), twoTerms(TERMS, 7, t), t2);
  return f64x2.mul(s, plusProduct(low, high, square(t2)));
}
