import { doubles, Doubles } from "../block";
import { square } from "../math/lanes";
import { Batch, BATCH_SIZE } from "./batch";
import { CELL_SIZE } from "./cells";

/** What a pair adds to its bin, from columns a and b. */
export const enum Statistic {
  /** Δa·Δb */
  Increments,
  /** |Δa| */
  Absolute,
  /** √|Δa| */
  Root,
  /** (Δa / mean of the two a)², or 0 if both are 0 */
  Relative,
  /** a at the tail times b at the head. Without a direction, the mean of both ways. */
  Product,
}

/** One statistic of two columns, which may be the same. */
@final
export class Term {
  /** Its value for each pair of the batch that was last evaluated. */
  readonly values: Doubles = doubles(BATCH_SIZE);

  constructor(
    readonly statistic: Statistic,
    private readonly a: Doubles,
    private readonly b: Doubles,
  ) {}

  get isSquare(): bool {
    return this.statistic == Statistic.Increments && this.a == this.b;
  }

  /** A product that is `oriented` takes its tails and heads from the direction that the batch last selected. */
  evaluate(batch: Batch, oriented: bool): void {
    if (this.isSquare) this.squareDifferences(batch);
    else for (let j = 0; j < CELL_SIZE; j += 2) this.evaluateTowards(batch, j, oriented);
  }

  /** The commonest term, with no choice left inside its loop. */
  private squareDifferences(batch: Batch): void {
    const a = this.a;
    for (let j = 0; j < CELL_SIZE; j += 8) {
      const heads = a.at(batch.second + j);
      const first = v128.load(heads);
      const second = v128.load(heads, 16);
      const third = v128.load(heads, 32);
      const fourth = v128.load(heads, 48);
      for (let i = batch.first, end = i + CELL_SIZE, out = this.values.at(j); i < end; i++, out += 8 * CELL_SIZE) {
        const tail = a.splat(i);
        v128.store(out, square(f64x2.sub(first, tail)));
        v128.store(out, square(f64x2.sub(second, tail)), 16);
        v128.store(out, square(f64x2.sub(third, tail)), 32);
        v128.store(out, square(f64x2.sub(fourth, tail)), 48);
      }
    }
  }

  /** The pairs that end at samples j and j + 1 of the second cell. */
  private evaluateTowards(batch: Batch, j: i32, oriented: bool): void {
    const statistic = this.statistic;
    const values = this.values;
    const a = this.a;
    const b = this.b;
    const toA = a.lanes(batch.second + j);
    const toB = b.lanes(batch.second + j);
    for (let i = batch.first, k = j; k < BATCH_SIZE; i++, k += CELL_SIZE) {
      const fromA = a.splat(i);
      let value = f64x2.sub(toA, fromA);
      if (statistic == Statistic.Increments) {
        value = f64x2.mul(value, f64x2.sub(toB, b.splat(i)));
      } else if (statistic == Statistic.Product) {
        const forward = f64x2.mul(fromA, toB);
        const backward = f64x2.mul(toA, b.splat(i));
        if (oriented) value = v128.bitselect(backward, forward, f64x2.lt(batch.along.lanes(k), f64x2.splat(0)));
        else value = f64x2.mul(f64x2.add(forward, backward), f64x2.splat(0.5));
      } else if (statistic == Statistic.Relative) {
        const ratio = f64x2.div(f64x2.add(value, value), f64x2.add(toA, fromA));
        value = v128.and(square(ratio), f64x2.eq(ratio, ratio));
      } else {
        value = statistic == Statistic.Root ? f64x2.sqrt(f64x2.abs(value)) : f64x2.abs(value);
      }
      values.setLanes(k, value);
    }
  }
}
