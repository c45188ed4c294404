import { doubles, Doubles, integers, Integers } from "../block";
import { Metric, squaredLengths } from "../geometry/metric";
import { firstLane, lesser, plusProduct, secondLane, square } from "../math/lanes";
import { Tree } from "./tree";

/**
 * Candidates lie in pairs, so that one address serves a whole pass: both x, both y, both z, and both indices, each in eight
 * bytes. Then come both squared distances, the same but NaN outside the sector, and what is left of those while ranking.
 */
export const PAIR_BYTES: usize = 112;
const INDEX: usize = 48;
const SQUARED: usize = 64;
const INSIDE: usize = 80;
const UNRANKED: usize = 96;

/**
 * Passes over a list of one sector's candidates, two at a time and with no branch on their values. Coordinates are
 * mirrored so that the sector lies towards larger x, y and z, which changes no bit of a distance. A list is a range of
 * addresses, and one of odd length ends with a site at NaN, which no comparison takes. Loops test at their ends, since V8
 * moves what a loop uses into its body unless that is sure to run.
 */
@final
export class SectorLists {
  /** By axis: 1 or −1, the mirrored point that is measured from, and the least offset from it that is inside. */
  readonly signs: Doubles = doubles(3);
  readonly origin: Doubles = doubles(3);
  readonly margins: Doubles = doubles(3);
  /** The addresses of the candidates that the last pass chose. */
  readonly chosen: Integers;
  /** A zero, then each lane's least distances in rising order. */
  private readonly ranked: Doubles;

  /** No list has more than `capacity` candidates. */
  constructor(
    private readonly metric: Metric,
    capacity: i32,
    private readonly wanted: i32,
  ) {
    this.chosen = integers(capacity + 2);
    this.ranked = doubles(2 * wanted + 10);
  }

  /** Writes the sites of a leaf at `out`, and returns the address after them. */
  addLeaf(tree: Tree, start: i32, end: i32, out: usize): usize {
    for (let i = start; i < end; i += 2, out += PAIR_BYTES) {
      v128.store(out, f64x2.mul(tree.sites.x.lanes(i), this.signs.splat(0)));
      v128.store(out, f64x2.mul(tree.sites.y.lanes(i), this.signs.splat(1)), 16);
      v128.store(out, f64x2.mul(tree.sites.z.lanes(i), this.signs.splat(2)), 32);
      v128.store(out, i64x2.extend_low_i32x4_u(tree.order.lanes(i)), INDEX);
    }
    if ((end - start) & 1) store<f64>(out - PAIR_BYTES, NaN, 8);
    return out;
  }

  /**
   * Comes before the other passes. A sector that `hasAxis` also has the sites straight above and below the origin. Returns
   * the squared distance of the last of the `wanted` nearest inside the sector; infinite if there are fewer.
   */
  measure(start: usize, end: usize, hasAxis: bool): f64 {
    if (start == end) return Infinity;
    let least: v128;
    if (this.metric.isotropic) least = this.measureAs(true, start, end, hasAxis);
    else least = this.measureAs(false, start, end, hasAxis);
    if (this.wanted > 3) least = this.rankMany(start, end);
    return lesser(firstLane(least), secondLane(least));
  }

  /**
   * Compiled once for each kind of metric, as one loop for both runs out of registers. It ranks as `rankMany` does on its
   * way, but only three in each lane, the usual quota of an octant.
   */
  @inline private measureAs(isotropic: bool, start: usize, end: usize, hasAxis: bool): v128 {
    const originX = this.origin.splat(0);
    const originY = this.origin.splat(1);
    const originZ = this.origin.splat(2);
    const marginX = this.margins.splat(0);
    const marginY = this.margins.splat(1);
    const marginZ = this.margins.splat(2);
    const axisOffset = f64x2.splat(hasAxis ? 0 : NaN);
    let c = f64x2.splat(Infinity);
    let b = c;
    let a = c;
    do {
      const x = f64x2.sub(v128.load(start), originX);
      const y = f64x2.sub(v128.load(start, 16), originY);
      const z = f64x2.sub(v128.load(start, 32), originZ);
      const south = f64x2.lt(y, v128.and(marginY, f64x2.ne(x, axisOffset)));
      const outside = v128.or(v128.or(f64x2.lt(x, marginX), south), f64x2.lt(z, marginZ));
      const squared = isotropic ? plusProduct(plusProduct(square(x), y, y), z, z) : this.underMetric(x, y, z);
      v128.store(start, squared, SQUARED);
      const offered = v128.or(squared, outside);
      v128.store(start, offered, INSIDE);
      c = f64x2.pmin(c, f64x2.pmax(offered, b));
      b = f64x2.pmin(b, f64x2.pmax(offered, a));
      a = f64x2.pmin(a, offered);
    } while ((start += PAIR_BYTES) < end);
    const other = v128.shuffle<f64>(a, a, 1, 0);
    if (this.wanted == 3) return f64x2.pmin(c, f64x2.pmax(b, other));
    return this.wanted == 2 ? f64x2.pmin(b, f64x2.pmax(a, other)) : a;
  }


  @inline private underMetric(x: v128, y: v128, z: v128): v128 {
    const east = f64x2.mul(x, this.signs.splat(0));
    const north = f64x2.mul(y, this.signs.splat(1));
    const up = f64x2.mul(z, this.signs.splat(2));
    return squaredLengths(this.metric.matrix, east, north, up);
  }

  /** The squared distance of the candidate at `address`; NaN if it is outside the sector. */
  @inline distanceOf(address: usize): f64 {
    return load<f64>(address, INSIDE);
  }


  @inline indexOf(address: usize): i32 {
    return load<i32>(address, INDEX);
  }

  /**
   * Each pass sifts the next four least distances of each lane into registers. The lesser lane of the result is the best
   * of all ways to take some of the `wanted` from each lane.
   */
  private rankMany(start: usize, end: usize): v128 {
    const ranked = this.ranked;
    let least = f64x2.splat(Infinity);
    for (let rank = 0; rank < this.wanted; rank += 4) {
      let a = least;
      let b = least;
      let c = least;
      let d = least;
      for (let at = start, from = rank ? UNRANKED : INSIDE; at < end; at += PAIR_BYTES) {
        const offered = v128.load(at + from);
        v128.store(at, f64x2.pmax(offered, d), UNRANKED);
        d = f64x2.pmin(d, f64x2.pmax(offered, c));
        c = f64x2.pmin(c, f64x2.pmax(offered, b));
        b = f64x2.pmin(b, f64x2.pmax(offered, a));
        a = f64x2.pmin(a, offered);
      }
      const out = ranked.at(2 * rank + 2);
      v128.store(out, a);
      v128.store(out, b, 16);
      v128.store(out, c, 32);
      v128.store(out, d, 48);
    }
    for (let few = ranked.at(0), many = ranked.at(2 * this.wanted); few <= many; few += 16, many -= 16) {
      const others = v128.load(many);
      least = f64x2.pmin(least, f64x2.pmax(v128.load(few), v128.shuffle<f64>(others, others, 1, 0)));
    }
    return least;
  }

  /** Chooses the candidates inside the sector and within a squared distance, by a bit each, and returns their number. */
  chooseWithin(start: usize, end: usize, squared: f64): i32 {
    const limit = f64x2.splat(squared);
    const chosen = this.chosen;
    let count = 0;
    for (; start < end; start += 32 * PAIR_BYTES) {
      let bits: u64 = 0;
      let at = min(end, start + 32 * PAIR_BYTES);
      do {
        at -= PAIR_BYTES;
        bits = 4 * bits + <u32>i64x2.bitmask(f64x2.le(v128.load(at, INSIDE), limit));
      } while (at > start);
      for (; bits; bits &= bits - 1) {
        const slot = <usize>ctz(bits);
        chosen[count++] = <i32>(start + (slot >> 1) * PAIR_BYTES + ((slot & 1) << 3));
      }
    }
    return count;
  }

  /**
   * Copies to `out` the candidates p that lie no further behind the origin than `margins` lie before it, and whose squared
   * distance is within both `ceiling` and `base` + Σ `slopes`ᵢ·|pᵢ − `middle`ᵢ|. Returns the address after them.
   */
  copyWithin(start: usize, end: usize, ceiling: f64, base: f64, slopes: Doubles, middle: Doubles, out: usize): usize {
    const backX = f64x2.sub(this.origin.splat(0), this.margins.splat(0));
    const backY = f64x2.sub(this.origin.splat(1), this.margins.splat(1));
    const backZ = f64x2.sub(this.origin.splat(2), this.margins.splat(2));
    const ceilings = f64x2.splat(ceiling);
    const bases = f64x2.splat(base);
    const slopeX = slopes.splat(0);
    const slopeY = slopes.splat(1);
    const slopeZ = slopes.splat(2);
    const middleX = middle.splat(0);
    const middleY = middle.splat(1);
    const middleZ = middle.splat(2);
    let last = this.chosen.at(0);
    if (start == end) return out;
    do {
      const x = v128.load(start);
      const y = v128.load(start, 16);
      const z = v128.load(start, 32);
      let limit = plusProduct(bases, slopeX, f64x2.abs(f64x2.sub(x, middleX)));
      limit = plusProduct(limit, slopeY, f64x2.abs(f64x2.sub(y, middleY)));
      limit = plusProduct(limit, slopeZ, f64x2.abs(f64x2.sub(z, middleZ)));
      const isBefore = v128.and(v128.and(f64x2.ge(x, backX), f64x2.ge(y, backY)), f64x2.ge(z, backZ));
      last = choose(last, start, v128.and(isBefore, f64x2.le(v128.load(start, SQUARED), f64x2.pmin(ceilings, limit))));
    } while ((start += PAIR_BYTES) < end);
    for (let at = this.chosen.at(0); at < last; at += 8, out += PAIR_BYTES) {
      const first = load<usize>(at);
      const second = at + 4 < last ? load<usize>(at, 4) : first;
      for (let item: usize = 0; item <= INDEX; item += 16)
        v128.store(out + item, v128.load_lane<f64>(second + item, v128.load_zero<f64>(first + item), 1));
      if (first == second) store<f64>(out, NaN, 8);
    }
    return out;
  }
}

/** Both addresses of a pair are written, but the position moves on only past those that are chosen. */
@inline
function choose(out: usize, pair: usize, isChosen: v128): usize {
  const bits = <usize>i32x4.bitmask(isChosen);
  store<usize>(out, pair + (~bits & 1) * 8);
  store<usize>(out, pair + 8, 4);
  return out + 2 * popcnt(bits);
}
