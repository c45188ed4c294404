import { doubles, Doubles, integers, Integers } from "../block";
import { boundSites, BOX_SIZE } from "../geometry/boxes";
import { Metric } from "../geometry/metric";
import { gatherInFront } from "../geometry/partition";
import { Sites } from "../geometry/sites";
import { greater } from "../math/lanes";

/**
 * A node's record has, for each axis, its box's centre, half side and slope, and then the centre's greatest distance from
 * any point of the box. The slopes are 2·|G| times the half sides, where G is the metric's Gram matrix.
 */
export const HALF_SIDES: i32 = 3;
export const SLOPES: i32 = 6;
export const SPREAD: i32 = 9;
const RECORD_SIZE: i32 = 10;
const LEAF_TARGETS: i32 = 3;
/** Covers the rounding of offsets and distances. */
export const SAFETY: f64 = 1 + 1e-9;

/**
 * Targets in ever smaller boxes. A box is cut in the middle, not at the median, so that the cells of one row of a grid
 * stay together. The first child of a node is the next node.
 */
@final
export class TargetTree {
  /** The targets in the tree's order, and the place that each was given in. */
  readonly sites: Sites = Sites.blank(0, 3);
  places: Integers = integers(0);
  /** For each node, the position after its targets and its second child, which is 0 for a leaf. */
  ends: Integers = integers(0);
  seconds: Integers = integers(0);
  private records: Doubles = doubles(0);
  private readonly gram: Doubles = doubles(9);
  private readonly box: Doubles = doubles(BOX_SIZE);

  constructor(metric: Metric) {
    for (let i = 0; i < 27; i++) {
      const row = 3 * (i / 9);
      this.gram[i % 9] += metric.matrix[row + (i % 3)] * metric.matrix[row + ((i / 3) % 3)];
    }
  }

  /** Over `count` targets, listed in `order` from `first` on. */
  build(targets: Sites, order: Integers, first: i32, count: i32): void {
    this.sites.reserve(count);
    this.places = this.places.atLeast(count);
    this.ends = this.ends.atLeast(2 * count);
    this.seconds = this.seconds.atLeast(2 * count);
    this.records = this.records.atLeast(2 * count * RECORD_SIZE);
    for (let i = 0; i < count; i++) {
      this.sites.copyFrom(i, targets, order[first + i]);
      this.places[i] = i;
    }
    this.split(0, 0, count);
  }

  item(node: i32, item: i32): f64 {
    return this.records[node * RECORD_SIZE + item];
  }

  /** Returns the next node after this one and all below it. */
  private split(node: i32, start: i32, end: i32): i32 {
    const records = this.records;
    const box = this.box;
    const record = node * RECORD_SIZE;
    boundSites(this.sites, start, end, box, 0);
    let longest = 0;
    let most: f64 = 0;
    for (let axis = 0; axis < 3; axis++) {
      const centre = 0.5 * (box[axis] + box[3 + axis]);
      const half = SAFETY * greater(box[3 + axis] - centre, centre - box[axis]);
      const length = half * sqrt(this.gram[4 * axis]);
      records[record + axis] = centre;
      records[record + HALF_SIDES + axis] = half;
      if (length > most) longest = axis;
      most = greater(most, length);
    }
    let squared: f64 = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum: f64 = 0;
      for (let i = 0; i < 3; i++) sum += abs(this.gram[3 * axis + i]) * records[record + HALF_SIDES + i];
      records[record + SLOPES + axis] = 2 * sum;
      squared += sum * records[record + HALF_SIDES + axis];
    }
    records[record + SPREAD] = sqrt(squared);
    this.ends[node] = end;
    this.seconds[node] = 0;
    if (end - start <= LEAF_TARGETS) return node + 1;
    const along = this.sites.axis(longest);
    const middle = gatherInFront(this.sites, this.places, along, start, end, records[record + longest], false);
    if (middle == start) return node + 1;
    const second = (this.seconds[node] = this.split(node + 1, start, middle));
    return this.split(second, middle, end);
  }
}
