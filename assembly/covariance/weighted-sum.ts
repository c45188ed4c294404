import { doubles, Doubles, integers, Integers } from "../block";
import { BOX_SIZE, sideOf } from "../geometry/boxes";
import { Sites } from "../geometry/sites";
import { Tree } from "../search/tree";
import { LAG_CAPACITY, Lags } from "./lags";
import { CovarianceSource } from "./source";

/** Up to so many sites, every pair is taken by itself. */
const MOST_EXACT: i32 = 5000;
/** Two nodes are distant if the square of the distance between their centres is so many times those of their diagonals. */
const SEPARATION: f64 = 4;
/** Gauss's three points lie at the middle of a side, and this share of it to either hand. */
const GAUSS_POINT: f64 = 0.3872983346207417;
/** Nodes with no more sites than this stand for themselves. */
const FEW: i32 = 32;

/**
 * The variance of a weighted sum of values at the sites of a tree: Σ Σ wᵢ·wⱼ·C(xᵢ − xⱼ), without the nugget. Between
 * distant nodes C is smooth, so it is interpolated from three proxies along each axis of their boxes, which take over the
 * weights of the sites (Fong and Darve, 2009). The cost then grows as the number of sites.
 */
@final
export class WeightedSum {
  /** The sites in the tree's order, and then the proxies. */
  private readonly points: Sites;
  private weights: Doubles;
  private count: i32;
  /** For each node, where the points that stand for it start and end. */
  private readonly runs: Integers;
  private readonly lags: Lags;
  private readonly covariances: Doubles = doubles(LAG_CAPACITY);

  /** The tree's metric must be isotropic. */
  constructor(
    private readonly source: CovarianceSource,
    private readonly tree: Tree,
    weights: Doubles,
  ) {
    const points = Sites.blank(tree.count, 3);
    const ordered = doubles(tree.count);
    for (let i = 0; i < tree.count; i++) {
      points.copyFrom(i, tree.sites, i);
      ordered[i] = weights[tree.order[i]];
    }
    this.points = points;
    this.weights = ordered;
    this.count = tree.count;
    this.runs = integers(4 * tree.firstLeaf);
    this.lags = new Lags(tree.sites.dimensions);
  }

  variance(): f64 {
    this.represent(1, 0, this.tree.count, this.tree.count > MOST_EXACT ? FEW : MOST_EXACT);
    return this.between(1, 1);
  }

  private represent(node: i32, start: i32, end: i32, few: i32): void {
    const hasProxies = end - start > few;
    this.runs[2 * node] = hasProxies ? this.count : start;
    for (let proxy = 0; hasProxies && proxy < 27; proxy++) this.addProxy(node, start, end, proxy);
    this.runs[2 * node + 1] = hasProxies ? this.count : end;
    if (!hasProxies) return;
    this.represent(2 * node, start, (start + end) >> 1, few);
    this.represent(2 * node + 1, (start + end) >> 1, end, few);
  }

  /** Its weight is the sum of the sites', each times the proxy's Lagrange polynomial there. A flat box has one a side. */
  private addProxy(node: i32, start: i32, end: i32, proxy: i32): void {
    const points = this.points;
    const own = this.count;
    points.reserve(own + 1);
    const weights = (this.weights = this.weights.atLeast(own + 1));
    let sum: f64 = 0;
    for (let i = start; i < end; i++) {
      let weight = weights[i];
      for (let axis = 0, digits = proxy; axis < 3; axis++, digits /= 3) {
        const side = <f64>((digits % 3) - 1);
        const step = GAUSS_POINT * sideOf(this.tree.boxes, node * BOX_SIZE, axis);
        if (step == 0 && side != 0) return;
        const centre = this.centreOf(node, axis);
        const at = step == 0 ? 0 : (points.axis(axis)[i] - centre) / step;
        weight *= side == 0 ? 1 - at * at : 0.5 * at * (at + side);
        points.axis(axis)[own] = centre + side * step;
      }
      sum += weight;
    }
    weights[this.count++] = sum;
  }

  private centreOf(node: i32, axis: i32): f64 {
    return this.tree.boxes[node * BOX_SIZE + axis] + 0.5 * sideOf(this.tree.boxes, node * BOX_SIZE, axis);
  }

  /** The covariance of the sums over two nodes. The larger is split until they are distant, or stand for themselves. */
  private between(first: i32, second: i32): f64 {
    const tree = this.tree;
    const canSplit = this.runs[2 * first] >= tree.count;
    if (first == second && canSplit) {
      const left = 2 * first;
      return this.between(left, left) + 2 * this.between(left, left + 1) + this.between(left + 1, left + 1);
    }
    if (this.runs[2 * second] >= tree.count && (!canSplit || tree.squaredSize(second) > tree.squaredSize(first)))
      return this.between(second, first);
    let squared: f64 = 0;
    for (let axis = 0; axis < 3; axis++) {
      const lag = this.centreOf(first, axis) - this.centreOf(second, axis);
      squared += lag * lag;
    }
    if (canSplit && squared <= SEPARATION * (tree.squaredSize(first) + tree.squaredSize(second)))
      return this.between(2 * first, second) + this.between(2 * first + 1, second);
    let sum: f64 = 0;
    for (let i = this.runs[2 * first], end = this.runs[2 * second + 1]; i < this.runs[2 * first + 1]; i++) {
      // Within a node, each pair is taken once and counts twice.
      if (first != second) sum += this.withRun(i, this.runs[2 * second], end);
      else sum += this.withRun(i, i, i + 1) + 2 * this.withRun(i, i + 1, end);
    }
    return sum;
  }

  private withRun(point: i32, start: i32, end: i32): f64 {
    const lags = this.lags;
    let sum: f64 = 0;
    for (; start < end; start += LAG_CAPACITY) {
      lags.setFrom(this.points, point, this.points, start, end);
      this.source.evaluate(lags, false, this.covariances.at(0));
      for (let i = 0; i < lags.count; i++) sum += this.weights[start + i] * this.covariances[i];
    }
    return this.weights[point] * sum;
  }
}
