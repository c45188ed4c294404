// Around samples on a slanting or bent line or surface, such as a traverse, a shore or a dipping seam, upright boxes are
// mostly empty. Their corners reach towards a distant target, which has to open ever more of them as samples get denser.
import { doubles, Doubles } from "../block";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { firstLane, greater, lesser, plusProduct, secondLane } from "../math/lanes";

/** For each of a box's three axes: what turns an offset into its component along it, then that component's bounds. */
const AXIS_SIZE: i32 = 5;
const LOW: i32 = 3;
const HIGH: i32 = 4;
/** A box ends with a 1 once it is made. */
const MADE: i32 = 3 * AXIS_SIZE;
const RECORD_SIZE: i32 = MADE + 1;
/** So many sites settle the axes. */
const WITNESSES: i32 = 6;
/** Squared lengths outside these bounds have lost too many digits to give a unit vector. */
const SHORTEST: f64 = 1e-280;
const LONGEST: f64 = 1e280;
/** Covers the rounding of a turn. */
const SHRINKAGE: f64 = 1 - 1e-9;

/**
 * For each node of a tree, a box whose axes follow the node's own sites, measured from the first of them. A box is made
 * when it is first asked for, which among evenly spread samples is hardly ever.
 */
@final
export class TurnedBoxes {
  private records: Doubles = doubles(0);

  /** `sites` are in the tree's order. */
  constructor(
    private readonly sites: Sites,
    private readonly metric: Metric,
    private readonly nodeCount: i32,
  ) {}

  /** A lower bound on the squared distance from the first of `points` to a node's sites, `start` to `end − 1`. */
  squaredGap(node: i32, start: i32, end: i32, points: Sites): f64 {
    if (!this.records.length) this.records = doubles(this.nodeCount * RECORD_SIZE);
    const records = this.records;
    const box = node * RECORD_SIZE;
    if (records[box + MADE] == 0) this.make(box, start, end);
    const x = points.x[0] - this.sites.x[start];
    const y = points.y[0] - this.sites.y[start];
    const z = points.z[0] - this.sites.z[start];
    let sum: f64 = 0;
    for (let axis = box; axis < box + MADE; axis += AXIS_SIZE) {
      const along = records[axis] * x + records[axis + 1] * y + records[axis + 2] * z;
      const gap = greater(0, greater(records[axis + LOW] - along, along - records[axis + HIGH]));
      sum += gap * gap;
    }
    return sum * SHRINKAGE;
  }

  /** Starts from the metric's axes. Turning two at a time in their own plane leaves all lengths as they are. */
  private make(box: i32, start: i32, end: i32): void {
    const records = this.records;
    for (let i = 0; i < 9; i++)
      records[box + AXIS_SIZE * (i / 3) + (i % 3)] = this.metric.isotropic ? f64(i % 4 == 0) : this.metric.matrix[i];
    const second = box + AXIS_SIZE;
    const third = second + AXIS_SIZE;
    const furthest = this.furthestAlong(box, box + MADE, start, end);
    this.turnTowards(box, second, start, furthest);
    this.turnTowards(box, third, start, furthest);
    this.turnTowards(second, third, start, this.furthestAlong(second, box + MADE, start, end));
    for (let axis = box; axis < box + MADE; axis += AXIS_SIZE) this.bound(axis, start, end);
    records[box + MADE] = 1;
  }

  /** The first site's own component is zero, so pairs are taken from the end, and it may be left out. */
  private bound(axis: i32, start: i32, end: i32): void {
    const records = this.records;
    const sites = this.sites;
    let low = f64x2.splat(0);
    let high = low;
    for (let site = end - 2; site >= start; site -= 2) {
      let along = f64x2.mul(records.splat(axis), f64x2.sub(sites.x.lanes(site), sites.x.splat(start)));
      along = plusProduct(along, records.splat(axis + 1), f64x2.sub(sites.y.lanes(site), sites.y.splat(start)));
      along = plusProduct(along, records.splat(axis + 2), f64x2.sub(sites.z.lanes(site), sites.z.splat(start)));
      low = f64x2.pmin(low, along);
      high = f64x2.pmax(high, along);
    }
    records[axis + LOW] = lesser(firstLane(low), secondLane(low));
    records[axis + HIGH] = greater(firstLane(high), secondLane(high));
  }

  private component(axis: i32, origin: i32, site: i32): f64 {
    const records = this.records;
    const sites = this.sites;
    return (
      records[axis] * (sites.x[site] - sites.x[origin]) +
      records[axis + 1] * (sites.y[site] - sites.y[origin]) +
      records[axis + 2] * (sites.z[site] - sites.z[origin])
    );
  }

  /** Of a few sites, the one that is furthest from the first, counting only the axes from `firstAxis` up to `endAxis`. */
  private furthestAlong(firstAxis: i32, endAxis: i32, start: i32, end: i32): i32 {
    let furthest = start;
    let most: f64 = 0;
    for (let site = end - 1, step = 1 + (end - start) / WITNESSES; site > start; site -= step) {
      let sum: f64 = 0;
      for (let axis = firstAxis; axis < endAxis; axis += AXIS_SIZE) {
        const along = this.component(axis, start, site);
        sum += along * along;
      }
      if (sum > most) furthest = site;
      most = greater(most, sum);
    }
    return furthest;
  }

  /** Turns two axes so that the offset of `site` has no component along the second (a Givens rotation). */
  private turnTowards(first: i32, second: i32, origin: i32, site: i32): void {
    const records = this.records;
    const along = this.component(first, origin, site);
    const across = this.component(second, origin, site);
    const squared = along * along + across * across;
    if (!(squared > SHORTEST && squared < LONGEST)) return;
    const cosine = along / sqrt(squared);
    const sine = across / sqrt(squared);
    for (let i = 0; i < 3; i++) {
      const earlier = records[first + i];
      records[first + i] = cosine * earlier + sine * records[second + i];
      records[second + i] = cosine * records[second + i] - sine * earlier;
    }
  }
}
