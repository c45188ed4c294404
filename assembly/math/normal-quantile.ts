// The inverse of the standard normal cdf G, by Wichura's (1988) rational approximations.
// Each table holds a numerator and then a denominator, highest power first.
import { constant, firstLane, minusProduct, plusProduct, secondLane } from "./lanes";
import { log } from "./log";
import { rational } from "./polynomials";

/** G⁻¹(p) / (p − ½), as a function of 0.425² − (p − ½)². */
const QUANTILE_CENTRE = memory.data<f64>([
  2.5090809287301226727e3, 3.3430575583588128105e4, 6.7265770927008700853e4, 4.5921953931549871457e4,
  1.3731693765509461125e4, 1.9715909503065514427e3, 1.3314166789178437745e2, 3.387132872796366608,
  5.226495278852854561e3, 2.8729085735721942674e4, 3.930789580009271061e4, 2.1213794301586595867e4,
  5.3941960214247511077e3, 6.871870074920579083e2, 4.2313330701600911252e1, 1,
]);

/** |G⁻¹(p)| as a function of r − 1.6, where r = √(−ln p) is at most 5. */
const QUANTILE_TAIL = memory.data<f64>([
  7.7454501427834140764e-4, 2.27238449892691845833e-2, 2.4178072517745061177e-1, 1.27045825245236838258,
  3.64784832476320460504, 5.7694972214606914055, 4.6303378461565452959, 1.42343711074968357734,
  1.05075007164441684324e-9, 5.475938084995344946e-4, 1.51986665636164571966e-2, 1.4810397642748007459e-1,
  6.8976733498510000455e-1, 1.6763848301838038494, 2.05319162663775882187, 1,
]);

/** |G⁻¹(p)| as a function of r − 5, for r above 5. */
const QUANTILE_FAR_TAIL = memory.data<f64>([
  2.01033439929228813265e-7, 2.71155556874348757815e-5, 1.2426609473880784386e-3, 2.6532189526576123093e-2,
  2.9656057182850489123e-1, 1.7848265399172913358, 5.4637849111641143699, 6.6579046435011037772,
  2.04426310338993978564e-15, 1.4215117583164458887e-7, 1.8463183175100546818e-5, 7.868691311456132591e-4,
  1.48753612908506148525e-2, 1.3692988092273580531e-1, 5.9983220655588793769e-1, 1,
]);

/** ½, 0.425², 1, 1.6, and the tail probability e⁻²⁵ at which r reaches 5. */
const BORDERS = memory.data<f64>([0.5, 0.180625, 1, 1.6, 1.3887943864964021e-11]);


@inline
function cubic(table: usize, x: v128): v128 {
  const leading = plusProduct(constant(table, 1), constant(table, 0), x);
  return plusProduct(constant(table, 3), plusProduct(constant(table, 2), leading, x), x);
}

/** The ratio of two polynomials of degree 7, each as two cubics that run side by side. */
@inline
function ratio(table: usize, x: v128): v128 {
  const x2 = f64x2.mul(x, x);
  const x4 = f64x2.mul(x2, x2);
  const top = cubic(table, x);
  const topRest = cubic(table + 32, x);
  const bottom = cubic(table + 64, x);
  const bottomRest = cubic(table + 96, x);
  return f64x2.div(plusProduct(topRest, top, x4), plusProduct(bottomRest, bottom, x4));
}

/** The size of the quantile for two tail probabilities between e⁻²⁵ and 0.075. */
function tailQuantiles(tail: v128): v128 {
  const logarithm = log(tail);
  return ratio(QUANTILE_TAIL, f64x2.sub(f64x2.sqrt(f64x2.neg(logarithm)), constant(BORDERS, 3)));
}

/** The y with G(y) = p: −∞ at 0, ∞ at 1, and NaN outside. */
export function normalQuantile(p: f64): f64 {
  const offset = p - 0.5;
  const inside = load<f64>(BORDERS, 8) - offset * offset;
  if (inside >= 0) return offset * firstLane(ratio(QUANTILE_CENTRE, f64x2.splat(inside)));
  const tail = min(p, 1 - p);
  if (tail >= load<f64>(BORDERS, 32)) return copysign(firstLane(tailQuantiles(f64x2.splat(tail))), offset);
  if (tail == 0) return offset * Infinity;
  return copysign(rational(QUANTILE_FAR_TAIL, 8, Math.sqrt(-Math.log(tail)) - 5), offset);
}

const BATCH: i32 = 256;
/** The probabilities of a batch that lie in the tails, and their addresses. */
const SET_ASIDE = memory.data(8 * (BATCH + 2), 16);
const PLACES = memory.data(4 * (BATCH + 2), 16);

/** Gives whole pairs from `start` to `end` the central formula, and sets aside without a branch those it does not suit. */
function centralPass(start: usize, end: usize): usize {
  let count: usize = 0;
  for (let at = start; at < end; at += 16) {
    const p = v128.load(at);
    const offset = f64x2.sub(p, constant(BORDERS, 0));
    const inside = minusProduct(constant(BORDERS, 1), offset, offset);
    const outside = i64x2.bitmask(inside);
    store<f64>(SET_ASIDE + (count << 3), firstLane(p));
    store<usize>(PLACES + (count << 2), at);
    count += outside & 1;
    store<f64>(SET_ASIDE + (count << 3), secondLane(p));
    store<usize>(PLACES + (count << 2), at + 8);
    count += outside >> 1;
    const factor = ratio(QUANTILE_CENTRE, inside);
    v128.store(at, f64x2.mul(offset, factor));
  }
  return count;
}


@inline
function finishTail(index: usize, size: f64): void {
  const p = load<f64>(SET_ASIDE + (index << 3));
  const isFar = !(min(p, 1 - p) >= load<f64>(BORDERS, 32));
  store<f64>(load<usize>(PLACES + (index << 2)), isFar ? normalQuantile(p) : copysign(size, p - 0.5));
}

/** Replaces the `count` probabilities at `values` by their quantiles, to the same bits as `normalQuantile`. */
export function normalQuantiles(values: usize, count: i32): void {
  const end = values + ((<usize>(count & ~1)) << 3);
  for (let start = values; start < end; start += 8 * BATCH) {
    const tails = centralPass(start, min(start + 8 * BATCH, end));
    for (let i: usize = 0; i < tails; i += 2) {
      const p = v128.load(SET_ASIDE + (i << 3));
      const size = tailQuantiles(f64x2.pmin(p, f64x2.sub(constant(BORDERS, 2), p)));
      finishTail(i, firstLane(size));
      if (i + 1 < tails) finishTail(i + 1, secondLane(size));
    }
  }
  if (count & 1) store<f64>(end, normalQuantile(load<f64>(end)));
}
