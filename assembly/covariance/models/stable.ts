import { doubles, Doubles } from "../../block";
import { Metric } from "../../geometry/metric";
import { exp } from "../../math/exp";
import { firstLane, pairOf, secondLane } from "../../math/lanes";
import { log } from "../../math/log";
import { RadialSpectrum, TabulatedSpectrum } from "../spectrum";
import { addStructure, Structure } from "../structure";

/** The powered exponential, g(r) = 1 − exp(−r^α) for an exponent α up to 2. The practical range is 3^(1/α) scales. */
@final
export class Stable extends Structure {
  constructor(
    sills: Doubles,
    metric: Metric,
    private readonly exponent: f64,
  ) {
    super(sills, metric);
  }


  @inline correlation(r: v128): v128 {
    const power = exp(f64x2.mul(log(r), f64x2.splat(this.exponent)));
    return exp(v128.and(f64x2.neg(power), f64x2.gt(r, f64x2.splat(0))));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Stable>(this, squared, count, sill, out);
  }

  /**
   * The share of the variance above k falls only as k^−α, so what lies above the table is large for a small α. It joins
   * the last cell, whose waves must be short enough to be noise at any lag of use, and long enough for a double to hold
   * their angle. That is 3·e¹⁶ radians per range, as for the exponential, but at least e¹¹ per scale, which holds up to
   * the 10¹¹ scales from the origin that turning bands accept.
   */
  spectrum(): RadialSpectrum {
    const exponent = this.exponent;
    const lowest = LOWEST / exponent;
    const step = (max<f64>(16 + Math.log(3) * (1 - 1 / exponent), 11) - lowest) / CELLS;
    const terms = mellinTerms(exponent);
    const above = doubles(CELLS + 1);
    above[0] = 1;
    for (let cell = 1; cell < CELLS; cell++) above[cell] = shareAbove(terms, LOWEST + exponent * step * cell);
    return new TabulatedSpectrum(lowest, step, above);
  }
}

// The spectrum has no closed form, but its moments have one. The correlation is a mixture of Gaussians whose inverse
// squared scale follows a positive stable law, and the moments of the two factors multiply to
//
//   M(s) = E[kˢ] = 2ˢ · Γ((3 + s) / 2) · Γ(1 − s / α) / (Γ(3/2) · Γ(1 − s / 2)).
//
// Inverting this Mellin transform gives the share of the variance at which α·ln k exceeds y:
//
//   1/π · ∫ Re(M(α·z) · exp(−z·y) / z) dt, along z = ½ + i·t for t from 0 to ∞.
//
// Whatever α is, the integrand falls as exp(−π·t / 2) and has no pole within ½ of the line. So the trapezoidal rule
// needs the same nodes for every α, and its error is exp(−π / spacing). Every realization depends on these numbers.

const NODE_SPACING: f64 = 1.0 / 12;
const NODES: i32 = 26 * 12;
/** The table starts at this α·ln k. Less than 10⁻⁸ of the variance lies below. */
const LOWEST: f64 = -12;
const CELLS: i32 = 4096;

/** M(α·z) / z at each node times the node's weight, as a real and an imaginary part. */
function mellinTerms(exponent: f64): Doubles {
  const terms = doubles(2 * NODES);
  const logOfConstant = logGamma(1.5, 0);
  for (let node = 0; node < NODES; node++) {
    const t = NODE_SPACING * node;
    const real = exponent / 2;
    const imaginary = exponent * t;
    let sum = f64x2.sub(pairOf(Math.LN2 * real, Math.LN2 * imaginary), complexLog(0.5, t));
    sum = f64x2.add(sum, f64x2.add(logGamma(1.5 + real / 2, imaginary / 2), logGamma(0.5, -t)));
    sum = f64x2.sub(sum, f64x2.add(logGamma(1 - real / 2, -imaginary / 2), logOfConstant));
    const size = (Math.exp(firstLane(sum)) * (node == 0 ? NODE_SPACING / 2 : NODE_SPACING)) / Math.PI;
    terms[2 * node] = size * Math.cos(secondLane(sum));
    terms[2 * node + 1] = size * Math.sin(secondLane(sum));
  }
  return terms;
}

/** The sum over the nodes is a polynomial in exp(−i·spacing·y), which Horner's rule evaluates. */
function shareAbove(terms: Doubles, y: f64): f64 {
  const cosine = Math.cos(NODE_SPACING * y);
  const sine = -Math.sin(NODE_SPACING * y);
  let real: f64 = 0;
  let imaginary: f64 = 0;
  for (let node = NODES - 1; node >= 0; node--) {
    const next = real * cosine - imaginary * sine + terms[2 * node];
    imaginary = real * sine + imaginary * cosine + terms[2 * node + 1];
    real = next;
  }
  return real * Math.exp(-y / 2);
}

/** ln(x + i·y), with the real part in the first lane and the imaginary part in the second. */
function complexLog(x: f64, y: f64): v128 {
  return pairOf(Math.log(x * x + y * y) / 2, Math.atan2(y, x));
}

/** The coefficients of z⁻¹, z⁻³, z⁻⁵ and z⁻⁷ in Stirling's series, which leave an error of 10⁻¹⁴ from Re z = 16 on. */
const STIRLING = memory.data<f64>([1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680]);

/** ln Γ(x + i·y) for x above zero, in lanes as `complexLog` has them. */
function logGamma(x: f64, y: f64): v128 {
  if (x < 16) return f64x2.sub(logGamma(x + 1, y), complexLog(x, y));
  const logarithm = complexLog(x, y);
  const logSize = firstLane(logarithm);
  const angle = secondLane(logarithm);
  let real = (x - 0.5) * logSize - y * angle - x + Math.log(2 * Math.PI) / 2;
  let imaginary = (x - 0.5) * angle + y * logSize - y;
  for (let term = 0; term < 4; term++) {
    const power = <f64>(-2 * term - 1);
    const size = load<f64>(STIRLING + 8 * term) * Math.exp(power * logSize);
    real += size * Math.cos(power * angle);
    imaginary += size * Math.sin(power * angle);
  }
  return pairOf(real, imaginary);
}
