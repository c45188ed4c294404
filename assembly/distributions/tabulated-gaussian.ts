import { Doubles } from "../block";
import { firstLane, plusProduct, secondLane } from "../math/lanes";
import { normalCdf, normalDensity } from "../math/normal-cdf";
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
      this.addCell(level, unit >> level);
      unit += 1 << level;
    }
    this.addChords((unit / UNITS - offset) / deviation, to, 1);
  }

  /** Adds a cell's integrals, by the Taylor series of the density g about its middle t, which follows from g′ = −t·g. */
  private addCell(level: i32, cell: i32): void {
    const width = (1 << level) / UNITS;
    if (!unchecked(this.levels[level])) {
      this.levels[level] = new CellMoments(this.toValue, this.base, width, this.span >> level);
    }
    const cells = changetype<CellMoments>(unchecked(this.levels[level]));
    const step = width / this.deviation;
    const middle = (this.base + width * (cell + 0.5) - this.centre) / this.deviation;
    let sums = f64x2.splat(0);
    let weight: f64 = 0;
    for (let k = 0, previous: f64 = 0, term = step * normalDensity(middle); k < TERMS; k++) {
      sums = plusProduct(sums, cells.moments.lanes(2 * (TERMS * cell + k)), f64x2.splat(term));
      weight += term * load<f64>(SERIES + (k << 4), 8);
      const factor = -step * load<f64>(SERIES + (k << 4));
      const next = factor * middle * term + factor * step * previous;
      previous = term;
      term = next;
    }
    const shift = cells.middleValue[cell] - this.origin;
    this.first += firstLane(sums) + shift * weight;
    this.second += secondLane(sums) + shift * (2 * firstLane(sums) + shift * weight);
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
