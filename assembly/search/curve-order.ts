import { doubles, Doubles, integers, Integers } from "../block";
import { boundSites, BOX_SIZE } from "../geometry/boxes";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";

const CELLS_PER_AXIS: f64 = 256;
const DIGITS: i32 = 256;

/** Spreads eight bits out to every third place. */
function spreadBits(cell: i32): i32 {
  cell = (cell | (cell << 8)) & 0x00f00f;
  cell = (cell | (cell << 4)) & 0x0c30c3;
  return (cell | (cell << 2)) & 0x249249;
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
    for (let i = 0; i < count; i++) {
      frame.x[i] = metric.component(0, targets.x[i], targets.y[i], targets.z[i]);
      frame.y[i] = metric.component(1, targets.x[i], targets.y[i], targets.z[i]);
      frame.z[i] = metric.component(2, targets.x[i], targets.y[i], targets.z[i]);
    }
    boundSites(frame, 0, count, box, 0);
    const side = max(box[3] - box[0], max(box[4] - box[1], box[5] - box[2]));
    const perUnit = side > 0 ? (CELLS_PER_AXIS - 0.001) / side : 0;
    for (let i = 0; i < count; i++) {
      this.keys[i] =
        spreadBits(<i32>((frame.x[i] - box[0]) * perUnit)) |
        (spreadBits(<i32>((frame.y[i] - box[1]) * perUnit)) << 1) |
        (spreadBits(<i32>((frame.z[i] - box[2]) * perUnit)) << 2);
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
