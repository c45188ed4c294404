import { Doubles } from "../block";
import { exp } from "../math/exp";
import { minusProduct, pairOf, plusProduct, square, sumOfLanes } from "../math/lanes";
import { DENSITY_AT_ZERO, normalCdf, normalDensity } from "../math/normal-cdf";
import { CellMoments, TERMS } from "./cell-moments";
import { Gaussian } from "./gaussian";
import { Polyline } from "./polyline";
import { raise } from "./tails";
import { MapTile } from "./tile";

/** Integrals stop this many standard deviations out, beyond which lies a probability of 1e-17. */
const REACH: f64 = 8.5;
/** Cells come in widths of 2ˡᵉᵛᵉˡ / UNITS of a score, up to a whole one. */
const TOP_LEVEL: i32 = 7;
const UNITS: f64 = 128;
/** In standard deviations, the length of a chord over a power of φ, which is curved. */
const CHORD: f64 = 0.03125;

function widthAt(level: i32): f64 {
  const units: i32 = 1 << level;
  return units / UNITS;
}

/** For each k of the series: 1 / (k + 1), and the integral of xᵏ from −½ to ½. */
const SERIES = memory.data(16 * TERMS, 16);

/**
 * φ joins the rows of a normal-score table by straight lines, and is level beyond its ends. Its integrals are sums
 * over cells up to one standard deviation wide, with chords from row to row wherever no cell fits.
 */
@final
export class TabulatedGaussian extends Gaussian {
  private readonly toValue: Polyline;
  private readonly toScore: Polyline;
  /** The cells start at the whole score `base` and cover `span` units. Each level is made when first needed. */
  private readonly base: f64;
  private readonly span: i32;
  private readonly levels: (CellMoments | null)[] = new Array<CellMoments | null>(TOP_LEVEL + 1);
  /** `integrate` sums φᵉ − origin in `first`, and its square in `second`. */
  private origin: f64 = 0;
  private first: f64 = 0;
  private second: f64 = 0;
  /** Whether those sums are of φ itself over the whole distribution of this target. */
  private hasMoments: bool = false;

  constructor(score: Doubles, value: Doubles) {
    super();
    this.toValue = new Polyline(score, value);
    this.toScore = new Polyline(value, score);
    this.base = floor(score[0]);
    this.span = <i32>(UNITS * (ceil(score[score.length - 1]) - floor(score[0])));
    for (let k = 0; k < TERMS; k++) {
      store<f64>(SERIES + (k << 4), 1.0 / <f64>(k + 1));
      store<f64>(SERIES + (k << 4), k & 1 ? 0 : 1.0 / <f64>((k + 1) << k), 8);
    }
  }

  select(tile: MapTile, target: i32): bool {
    this.hasMoments = false;
    return super.select(tile, target);
  }

  /** Rounding must not take it beyond the table. */
  mean(): f64 {
    const values = this.toValue.y;
    return min(max(this.momentAbove(-Infinity, 1), values[0]), values[this.toValue.last]);
  }

  valueAt(score: f64): f64 {
    return this.toValue.valueAt(score);
  }

  scoreAt(value: f64): f64 {
    const values = this.toScore.x;
    return value < values[0] ? -Infinity : value < values[this.toScore.last] ? this.toScore.inside(value) : Infinity;
  }

  momentAbove(cutoff: f64, exponent: f64): f64 {
    const start = this.standardized(cutoff);
    if (start > 40) return 0;
    this.integrate(start, exponent, raise(max(this.valueAt(this.centre), cutoff), exponent));
    return this.origin * normalCdf(-start) + this.first;
  }

  variance(mean: f64): f64 {
    if (!this.hasMoments) this.integrate(-Infinity, 1, mean);
    const shift = mean - this.origin;
    return max(this.second + shift * (shift - 2 * this.first), 0);
  }

  /** Integrates φᵉ − origin and its square against the normal density, from the standardized score `start` upwards. */
  private integrate(start: f64, exponent: f64, origin: f64): void {
    this.origin = origin;
    this.first = this.second = 0;
    this.hasMoments = start == -Infinity && exponent == 1;
    const deviation = this.deviation;
    if (deviation == 0) return;
    const from = max(start, -REACH);
    const to = Math.sqrt(max(from, 0) * from + REACH * REACH);
    const offset = this.centre - this.base;
    let unit = <i32>min(max(ceil(UNITS * (offset + deviation * from)), 0), <f64>this.span);
    const lastUnit = <i32>min(max(UNITS * (offset + deviation * to), 0), <f64>this.span);
    // Far up the tail the density falls too steeply for a wide cell.
    const widest = <i32>min((UNITS * deviation) / max(from / 3, 1), UNITS);
    if (exponent != 1 || widest == 0 || unit >= lastUnit) {
      this.addChords(from, to, exponent);
      return;
    }
    // Where nothing is cut off, a whole cell that starts a little further out spares the chords and the narrow cells.
    if (start <= -REACH) unit &= -1 << (31 - clz(widest));
    this.addChords(from, (unit / UNITS - offset) / deviation, 1);
    while (unit < lastUnit) {
      const level = min(ctz(unit), 31 - clz(widest));
      const next = unit + (1 << level);
      const nextLevel = min(ctz(next), 31 - clz(widest));
      const isPair = next < lastUnit;
      this.addCells(level, unit, isPair ? nextLevel : level, isPair ? next : unit);
      unit = isPair ? next + (1 << nextLevel) : next;
    }
    this.addChords((unit / UNITS - offset) / deviation, to, 1);
  }

  private cellsOf(level: i32): CellMoments {
    if (!unchecked(this.levels[level])) {
      this.levels[level] = new CellMoments(this.toValue, this.base, widthAt(level), this.span >> level);
    }
    return changetype<CellMoments>(unchecked(this.levels[level]));
  }

  /**
   * Adds the integrals of the cells that start at two units, one in each lane, or of one if they are the same. It takes the
   * Taylor series of the density g about a cell's middle t, which follows from g′ = −t·g.
   */
  private addCells(level: i32, unit: i32, nextLevel: i32, next: i32): void {
    const cells = this.cellsOf(level);
    const nextCells = this.cellsOf(nextLevel);
    const deviation = f64x2.splat(this.deviation);
    const widths = pairOf(widthAt(level), widthAt(nextLevel));
    const middles = plusProduct(pairOf(unit / UNITS, next / UNITS), widths, f64x2.splat(0.5));
    const step = f64x2.div(widths, deviation);
    const middle = f64x2.div(
      f64x2.sub(f64x2.add(f64x2.splat(this.base), middles), f64x2.splat(this.centre)),
      deviation,
    );
    const exponent = f64x2.mul(square(middle), f64x2.splat(-0.5));
    let term = f64x2.mul(f64x2.mul(step, pairOf(DENSITY_AT_ZERO, unit == next ? 0 : DENSITY_AT_ZERO)), exp(exponent));
    const slope = f64x2.neg(f64x2.mul(step, middle));
    const bend = square(step);
    const moments = cells.moments.at(2 * TERMS * (unit >> level));
    const nextMoments = nextCells.moments.at(2 * TERMS * (next >> nextLevel));
    let sums = f64x2.splat(0);
    let nextSums = sums;
    let weights = sums;
    let previous = sums;
    let at: usize = 0;
    do {
      sums = plusProduct(sums, v128.load(moments + at), v128.shuffle<f64>(term, term, 0, 0));
      nextSums = plusProduct(nextSums, v128.load(nextMoments + at), v128.shuffle<f64>(term, term, 1, 1));
      weights = plusProduct(weights, term, v128.load_splat<f64>(SERIES + at, 8));
      const following = minusProduct(f64x2.mul(slope, term), bend, previous);
      previous = term;
      term = f64x2.mul(following, v128.load_splat<f64>(SERIES + at));
    } while ((at += 16) < <usize>(16 * TERMS));
    const values = pairOf(cells.middleValue[unit >> level], nextCells.middleValue[next >> nextLevel]);
    const shifts = f64x2.sub(values, f64x2.splat(this.origin));
    const firsts = v128.shuffle<f64>(sums, nextSums, 0, 2);
    const shifted = plusProduct(firsts, shifts, weights);
    this.first += sumOfLanes(shifted);
    this.second += sumOfLanes(plusProduct(v128.shuffle<f64>(sums, nextSums, 1, 3), shifts, f64x2.add(firsts, shifted)));
  }

  private addChords(from: f64, end: f64, exponent: f64): void {
    if (from >= end) return;
    let value = this.excessAt(from, exponent);
    let tail = normalCdf(-from);
    let density = normalDensity(from);
    while (from < end) {
      const to = min(this.chordEnd(from, exponent), end);
      const rise = this.excessAt(to, exponent) - value;
      const nextTail = normalCdf(-to);
      const nextDensity = normalDensity(to);
      // The moments of the fraction (u − from) / width of the way along the chord, under the normal density.
      const width = to - from;
      const weight = tail - nextTail;
      const mean = width > 1e-4 ? (density - nextDensity - from * weight) / width : weight / 2;
      const square = width > 1e-4 ? (weight / width - nextDensity - from * mean) / width : weight / 3;
      this.first += value * weight + rise * mean;
      this.second += value * (value * weight + 2 * rise * mean) + rise * rise * square;
      from = to;
      value += rise;
      tail = nextTail;
      density = nextDensity;
    }
  }

  private excessAt(standardized: f64, exponent: f64): f64 {
    return raise(this.valueAt(this.centre + this.deviation * standardized), exponent) - this.origin;
  }

  /** Where the chord that starts at the standardized score `from` ends. */
  private chordEnd(from: f64, exponent: f64): f64 {
    const table = this.toValue;
    const score = this.centre + this.deviation * from;
    if (score >= table.x[table.last]) return Infinity;
    if (exponent != 1 && score >= table.x[0]) return from + CHORD;
    const knot = score < table.x[0] ? 0 : table.knotBefore(score) + 1;
    // Rounding may leave `from` a hair short of its knot, and the least step then takes it past.
    return max((table.x[knot] - this.centre) / this.deviation, from + 1e-14 * (1 + 40 / this.deviation));
  }
}
