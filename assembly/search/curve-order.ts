import { doubles, Doubles, integers, Integers } from "../block";
import { boundSites, BOX_SIZE, sideOf } from "../geometry/boxes";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { plusProduct } from "../math/lanes";

const CELLS_PER_AXIS: f64 = 256;
const DIGITS: i32 = 256;
const EVERY_THIRD: i32 = 0x249249;

/** The cells of four coordinates from `first` on, each with its eight bits spread out to every third place. */
function spreadCells(coordinates: Doubles, first: i32, low: f64, perUnit: f64): v128 {
  const lows = f64x2.splat(low);
  const scale = f64x2.splat(perUnit);
  // Adding 2⁵² leaves the whole number in the low bits.
  const whole = f64x2.splat(4503599627370496.0);
  const left = f64x2.add(f64x2.floor(f64x2.mul(f64x2.sub(coordinates.lanes(first), lows), scale)), whole);
  const right = f64x2.add(f64x2.floor(f64x2.mul(f64x2.sub(v128.load(coordinates.at(first), 16), lows), scale)), whole);
  let cells = v128.and(v128.shuffle<i32>(left, right, 0, 2, 4, 6), i32x4.splat(0xff));
  cells = v128.and(v128.or(cells, i32x4.shl(cells, 8)), i32x4.splat(0x00f00f));
  cells = v128.and(v128.or(cells, i32x4.shl(cells, 4)), i32x4.splat(0x0c30c3));
  return v128.and(v128.or(cells, i32x4.shl(cells, 2)), i32x4.splat(EVERY_THIRD));
}

/**
 * Turns keys of interleaved bits into places along Hilbert's curve (Skilling, 2004). Each three bits have `lead + 1` axes.
 * From the coarsest level down, a set bit mirrors the finer levels along the leading axis, and a clear one exchanges its
 * own axis with that. What is left is a Gray code.
 */
function followCurve(keys: Integers, count: i32, lead: i32): void {
  for (let level = 21; level > 0; level -= 3) {
    const finer = i32x4.splat((EVERY_THIRD << lead) & ((1 << level) - 1));
    for (let axis = lead; axis >= 0; axis--) {
      const bit = i32x4.splat(1 << (level + axis));
      for (let i = 0; i < count; i += 4) {
        const key = keys.lanes(i);
        const differing = v128.and(v128.xor(key, i32x4.shl(key, lead - axis)), finer);
        const exchange = v128.or(differing, i32x4.shr_u(differing, lead - axis));
        keys.setLanes(i, v128.xor(key, v128.bitselect(finer, exchange, i32x4.eq(v128.and(key, bit), bit))));
      }
    }
  }
  for (let shift = 1; shift < 24; shift *= 2)
    for (let i = 0; i < count; i += 4) keys.setLanes(i, v128.xor(keys.lanes(i), i32x4.shr_u(keys.lanes(i), shift)));
}

/** Orders the targets of a tile along Hilbert's curve, which never jumps, so that those in a row share most neighbours. */
@final
export class CurveOrder {
  order: Integers;
  private spare: Integers;
  private readonly keys: Integers;
  private readonly frame: Sites;
  private readonly box: Doubles = doubles(BOX_SIZE);
  private readonly starts: Integers = integers(DIGITS + 1);

  constructor(capacity: i32) {
    this.order = integers(capacity);
    this.spare = integers(capacity);
    this.keys = integers(capacity);
    this.frame = Sites.blank(capacity, 3);
  }

  sort(targets: Sites, count: i32, metric: Metric): void {
    for (let i = 0; i < count; i++) this.order[i] = i;
    if (count <= 2) return;
    this.computeKeys(targets, count, metric);
    for (let shift = 0; shift < 24; shift += 8) this.sortByDigit(count, shift);
  }

  private computeKeys(targets: Sites, count: i32, metric: Metric): void {
    const frame = this.frame;
    const box = this.box;
    for (let axis = 0; axis < 3; axis++) {
      const along = frame.axis(axis);
      const east = metric.matrix.splat(3 * axis);
      const north = metric.matrix.splat(3 * axis + 1);
      const up = metric.matrix.splat(3 * axis + 2);
      for (let i = 0, x = targets.x, y = targets.y, z = targets.z; i < count; i += 2)
        along.setLanes(i, plusProduct(plusProduct(f64x2.mul(east, x.lanes(i)), north, y.lanes(i)), up, z.lanes(i)));
    }
    boundSites(frame, 0, count, box, 0);
    const side = max(box[3] - box[0], max(box[4] - box[1], box[5] - box[2]));
    const perUnit = side > 0 ? (CELLS_PER_AXIS - 0.001) / side : 0;
    const keys = this.keys;
    let lead = -1;
    keys.fill(0, 0, count);
    for (let axis = 0; axis < 3; axis++) {
      // A plane's share of a curve through space would jump.
      if (sideOf(box, 0, axis) * perUnit < 1) continue;
      lead++;
      for (let i = 0; i < count; i += 4)
        keys.setLanes(i, v128.or(i32x4.shl(keys.lanes(i), 1), spreadCells(frame.axis(axis), i, box[axis], perUnit)));
    }
    followCurve(keys, count, lead);
  }

  /** One stable counting pass of a radix sort. */
  private sortByDigit(count: i32, shift: i32): void {
    const keys = this.keys;
    const starts = this.starts;
    const order = this.order;
    const sorted = this.spare;
    starts.fill(0, 0, DIGITS + 1);
    for (let i = 0; i < count; i++) starts[((keys[i] >> shift) & (DIGITS - 1)) + 1] += 1;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < count; i++) {
      const digit = (keys[order[i]] >> shift) & (DIGITS - 1);
      sorted[starts[digit]] = order[i];
      starts[digit] += 1;
    }
    this.order = sorted;
    this.spare = order;
  }
}
