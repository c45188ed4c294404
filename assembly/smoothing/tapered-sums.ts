import { doubles, Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { CurveOrder } from "../search/curve-order";
import { NeighbourSearch } from "../search/neighbour-search";

/**
 * Sums columns over each target's neighbours, with the weight 1 − (d / D)² at distance d, where D is that of the
 * furthest. A sample thus enters and leaves the neighbourhood with no weight, and the sums have no steps.
 */
@final
export class TaperedSums {
  private readonly curve: CurveOrder;
  private readonly found: Integers;
  private readonly squared: Doubles;

  /** `columns` and `sums` hold their columns one after another, with an item per sample and `capacity` items each. */
  constructor(
    private readonly search: NeighbourSearch,
    private readonly samples: Sites,
    private readonly columns: Doubles,
    private readonly targets: Sites,
    private readonly folds: Integers,
    private readonly sums: Doubles,
  ) {
    this.curve = new CurveOrder(folds.length);
    this.found = integers(search.capacity);
    this.squared = doubles(search.capacity);
  }

  fill(count: i32): void {
    const search = this.search;
    this.curve.sort(this.targets, count, search.tree.metric);
    const order = this.curve.order;
    search.restart();
    for (let position = 0; position < count; position++) {
      const target = order[position];
      this.sumAt(target, search.find(this.targets, order, position, count, this.folds[target], this.found, 0));
    }
  }

  private sumAt(target: i32, length: i32): void {
    const samples = this.samples;
    const found = this.found;
    const squared = this.squared;
    const metric = this.search.tree.metric;
    const x = this.targets.x[target];
    const y = this.targets.y[target];
    const z = this.targets.z[target];
    let furthest: f64 = 0;
    for (let i = 0; i < length; i++) {
      const sample = found[i];
      squared[i] = metric.squaredLength(samples.x[sample] - x, samples.y[sample] - y, samples.z[sample] - z);
      if (metric.hasTime) squared[i] = metric.joined(squared[i], samples.t[sample] - this.targets.t[target]);
      if (squared[i] > furthest) furthest = squared[i];
    }
    const perSquared = furthest > 0 ? 1 / furthest : 0;
    const capacity = this.folds.length;
    for (let from = 0, to = target; from < this.columns.length; from += this.search.tree.count, to += capacity) {
      let sum: f64 = 0;
      for (let i = 0; i < length; i++) sum += (furthest - squared[i]) * perSquared * this.columns[from + found[i]];
      this.sums[to] = sum;
    }
  }
}
