import { doubles, Doubles, integers, Integers } from "../block";
import { boundSites, BOX_SIZE, longestAxis, sideOf } from "../geometry/boxes";
import { Metric, TimeItem } from "../geometry/metric";
import { partitionAt } from "../geometry/partition";
import { Sites, TIME_AXIS } from "../geometry/sites";
import { greater, lesser, square, sumOfLanes } from "../math/lanes";
import { TurnedBoxes } from "./turned-boxes";

export const LEAF_SIZE: i32 = 16;
/** The label of a node whose sites differ in theirs. No sample or target has it. */
const MIXED: i32 = i32.MIN_VALUE;

/**
 * A balanced k-d tree with a tight box at every node. Node 1 is the root, node n has the children 2n and 2n + 1, and
 * each splits its run of sites in the middle, so there are no pointers. Boxes lie in a frame where the metric is
 * Euclidean. The sites keep their own coordinates: ranking by the metric of exact differences keeps ties tied.
 * Under a metric with time, `boxes` end with the first and the last time of each node.
 */
@final
export class Tree {
  /** Nodes from this one on are leaves. */
  readonly firstLeaf: i32;
  /** The sites in the tree's order, and the index that each has among all sites. */
  readonly sites: Sites;
  order: Integers = integers(0);
  boxes: Doubles = doubles(0);
  /** Covers the rounding of the frame's coordinates. */
  slack: f64 = 0;
  readonly turned: TurnedBoxes;

  /** Over sites `first` to `first + count − 1` of `all`. It is ready after `build` or `restore`. */
  constructor(
    readonly all: Sites,
    readonly first: i32,
    readonly count: i32,
    readonly metric: Metric,
  ) {
    let firstLeaf = 1;
    while (firstLeaf * LEAF_SIZE < count) firstLeaf *= 2;
    this.firstLeaf = firstLeaf;
    const sites = all.alike(count);
    this.sites = sites;
    this.turned = new TurnedBoxes(sites, metric, 2 * firstLeaf);
  }

  /** One coordinate of a site in the frame of the boxes. */
  frameCoordinate(axis: i32, sites: Sites, index: i32): f64 {
    if (this.metric.isotropic) return sites.axis(axis)[index];
    const all = this.all;
    const first = this.first;
    return this.metric.component(
      axis,
      sites.x[index] - all.x[first],
      sites.y[index] - all.y[first],
      sites.z[index] - all.z[first],
    );
  }

  build(): void {
    this.order = integers(this.count);
    this.boxes = doubles(2 * this.firstLeaf * (BOX_SIZE + 2 * i32(this.metric.hasTime)));
    for (let i = 0; i < this.count; i++) {
      this.order[i] = this.first + i;
      if (this.metric.hasTime) this.sites.t[i] = this.all.t[this.first + i];
      for (let axis = 0; axis < 3; axis++)
        this.sites.axis(axis)[i] = this.frameCoordinate(axis, this.all, this.first + i);
    }
    this.split(1, 0, this.count);
    this.restore(this.order, this.boxes);
  }

  /** Takes over the `order` and `boxes` of an earlier `build`. */
  restore(order: Integers, boxes: Doubles): void {
    this.order = order;
    this.boxes = boxes;
    for (let i = 0; i < this.count; i++) this.sites.copyFrom(i, this.all, order[i]);
    if (this.metric.isotropic) return;
    for (let i = 0; i < BOX_SIZE; i++) this.slack = max(this.slack, 1e-12 * abs(boxes[BOX_SIZE + i]));
  }

  private split(node: i32, start: i32, end: i32): void {
    const boxes = this.boxes;
    const box = node * BOX_SIZE;
    boundSites(this.sites, start, end, boxes, box);
    let axis = longestAxis(boxes, box);
    if (this.metric.hasTime && this.boundTimes(node, start, end) > sideOf(boxes, box, axis)) axis = TIME_AXIS;
    if (node >= this.firstLeaf) return;
    const middle = (start + end) >> 1;
    partitionAt(this.sites, this.order, axis, start, middle, end);
    this.split(2 * node, start, middle);
    this.split(2 * node + 1, middle, end);
  }


  @inline private timesOf(node: i32): i32 {
    return 2 * (this.firstLeaf * BOX_SIZE + node);
  }

  /** Notes a node's first and last time, and returns the length that they are apart. */
  private boundTimes(node: i32, start: i32, end: i32): f64 {
    let first: f64 = Infinity;
    let last: f64 = -Infinity;
    for (let i = start; i < end; i++) {
      first = lesser(first, this.sites.t[i]);
      last = greater(last, this.sites.t[i]);
    }
    this.boxes[this.timesOf(node)] = first;
    this.boxes[this.timesOf(node) + 1] = last;
    return (last - first) * this.metric.ofTime(TimeItem.PerTime);
  }

  /** A lower bound on the squared distance in space, made one in space and time. */
  gapWithTime(node: i32, squaredGap: f64, time: f64): f64 {
    const at = this.timesOf(node);
    return this.metric.joined(squaredGap, greater(greater(this.boxes[at] - time, time - this.boxes[at + 1]), 0));
  }

  /** A tree of every so many of its sites in its own order, which spreads them evenly. They keep their indices. */
  thinned(step: i32, metric: Metric): Tree {
    const count = (this.count + step - 1) / step;
    const sites = this.sites.alike(count);
    for (let i = 0; i < count; i++) sites.copyFrom(i, this.sites, i * step);
    const sparser = new Tree(sites, 0, count, metric);
    sparser.build();
    for (let i = 0; i < count; i++) sparser.order[i] = this.order[sparser.order[i] * step];
    return sparser;
  }

  /** For each node, the label that all its sites have, or `MIXED`. `labels` start at the site number `first`. */
  commonLabels(labels: Integers, first: i32): Integers {
    const common = integers(2 * this.firstLeaf);
    this.markCommon(1, 0, this.count, labels, first, common);
    return common;
  }

  private markCommon(node: i32, start: i32, end: i32, labels: Integers, first: i32, common: Integers): i32 {
    let label = labels[this.order[start] - first];
    if (node < this.firstLeaf) {
      const middle = (start + end) >> 1;
      label = this.markCommon(2 * node, start, middle, labels, first, common);
      if (label != this.markCommon(2 * node + 1, middle, end, labels, first, common)) label = MIXED;
    } else for (let i = start; i < end; i++) if (labels[this.order[i] - first] != label) label = MIXED;
    common[node] = label;
    return label;
  }

  /** The squared diagonal of a node's box. */
  @inline squaredSize(node: i32): f64 {
    const boxes = this.boxes;
    const box = node * BOX_SIZE;
    const height = boxes[box + 5] - boxes[box + 2];
    return sumOfLanes(square(f64x2.sub(boxes.lanes(box + 3), boxes.lanes(box)))) + height * height;
  }

  /** A lower bound on the squared distance from a point of the frame to the sites of a node. */
  @inline squaredGap(node: i32, x: f64, y: f64, z: f64): f64 {
    const boxes = this.boxes;
    const box = node * BOX_SIZE;
    const slack = f64x2.splat(this.slack);
    const zero = f64x2.splat(0);
    const level = f64x2.replace_lane(f64x2.splat(x), 1, y);
    const height = f64x2.splat(z);
    const across = f64x2.pmax(f64x2.sub(boxes.lanes(box), level), f64x2.sub(level, boxes.lanes(box + 3)));
    const up = f64x2.pmax(f64x2.sub(boxes.splat(box + 2), height), f64x2.sub(height, boxes.splat(box + 5)));
    const gapAcross = f64x2.pmax(zero, f64x2.sub(across, slack));
    const gapUp = f64x2.extract_lane(f64x2.pmax(zero, f64x2.sub(up, slack)), 0);
    const squares = f64x2.mul(gapAcross, gapAcross);
    return (f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + gapUp * gapUp) * (1 - 1e-12);
  }
}
