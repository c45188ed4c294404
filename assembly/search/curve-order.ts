import { doubles, Doubles, integers, Integers } from "../block";
import { boundSites, BOX_SIZE } from "../geometry/boxes";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { plusProduct } from "../math/lanes";

const CELLS_PER_AXIS: f64 = 256;
const DIGITS: i32 = 256;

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
  return v128.and(v128.or(cells, i32x4.shl(cells, 2)), i32x4.splat(0x249249));
}

/** Orders the targets of a tile along a Z-shaped curve (Morton, 1966), so that those in a row share most neighbours. */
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
    for (let i = 0; i < count; i += 4) {
      let keys = i32x4.splat(0);
      for (let axis = 2; axis >= 0; axis--)
        keys = v128.or(i32x4.shl(keys, 1), spreadCells(frame.axis(axis), i, box[axis], perUnit));
      this.keys.setLanes(i, keys);
    }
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
