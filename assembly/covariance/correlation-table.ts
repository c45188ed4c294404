import { doubles, Doubles } from "../block";
import { cosDegrees } from "../math/degrees";
import { firstLane, plusProduct, secondLane, square } from "../math/lanes";

const TERMS: i32 = 6;
/** The exponent and the first five bits of a squared distance number its piece. These run from 2⁻³² to 2¹⁶. */
const FIRST_PIECE: i32 = (1023 - 32) << 5;
const PIECES: i32 = 48 << 5;

function startOf(piece: i32): f64 {
  return reinterpret<f64>((<i64>(FIRST_PIECE + piece)) << 47);
}

/**
 * A correlation f as a function of the squared distance s, in quintic pieces. The mean over a block takes it at dozens of
 * points for each lag, and a piece costs half as much as the square root alone.
 *
 * A piece reaches at most s/64 to either side, and goes through Chebyshev's nodes, so its error is at most
 * max |s⁶·f⁽⁶⁾| / (64⁶·2⁵·6!). For a mixture of functions exp(−u·s), such as the exponential or Matérn's, that maximum is
 * below 6⁶·e⁻⁶ < 116. For the spherical, whose kink lies between two pieces, it is below 25. So the error is below 8e-14.
 */
@final
export class CorrelationTable {
  /** Piece after piece, the coefficients of 1, s, …, s⁵. Until `fit`, the correlations at the `nodes` are added here. */
  readonly terms: Doubles = doubles(TERMS * (PIECES + 1));

  /** The squared distances through which the pieces go. */
  static nodes(): Doubles {
    const nodes = doubles(TERMS * PIECES);
    for (let k = 0; k < TERMS; k++) {
      const share = (1 + cosDegrees((180 * (k + 0.5)) / TERMS)) / 2;
      for (let piece = 0; piece < PIECES; piece++)
        nodes[TERMS * piece + k] = startOf(piece) + share * (startOf(piece + 1) - startOf(piece));
    }
    return nodes;
  }

  /** Takes divided differences, and multiplies Newton's form out (Björck and Pereyra, 1970). */
  fit(): void {
    const terms = this.terms;
    const nodes = CorrelationTable.nodes();
    for (let first = 0, last = TERMS - 1; first < nodes.length; first += TERMS, last += TERMS) {
      for (let order = 1; order < TERMS; order++)
        for (let i = last; i >= first + order; i--)
          terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
      for (let k = last - 1; k >= first; k--) for (let i = k; i < last; i++) terms[i] -= nodes[k] * terms[i + 1];
    }
    terms[nodes.length] = NaN;
  }

  /** The sum over `count` squared distances from `at` on, or NaN if one lies outside the table. One lane has the even terms, one the odd. */
  sum(at: usize, count: i32): f64 {
    const terms = this.terms.at(0);
    let even = f64x2.splat(0);
    let odd = even;
    const end = at + 8 * count;
    do {
      const piece = terms + 8 * TERMS * min<u32>((load<u32>(at, 4) >> 15) - FIRST_PIECE, PIECES);
      const s = v128.load_splat<f64>(at);
      const s2 = square(s);
      const halves = plusProduct(v128.load(piece), s2, plusProduct(v128.load(piece, 16), s2, v128.load(piece, 32)));
      even = f64x2.add(even, halves);
      odd = plusProduct(odd, halves, s);
    } while ((at += 8) < end);
    return firstLane(even) + secondLane(odd);
  }
}
