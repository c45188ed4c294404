import { doubles, Doubles, integers, Integers } from "../block";
import { lesser, wholePart } from "../math/lanes";

/** Buckets per knot: enough that most hold no knot, so that the scan after the look-up rarely takes a step. */
const BUCKETS_PER_KNOT: i32 = 16;
const MOST_BUCKETS: i32 = 1 << 22;

/** A non-decreasing function through knots, straight between them and level beyond. Knots may share an x or a y. */
@final
export class Polyline {
  readonly last: i32;
  readonly slope: Doubles;
  /** For each equal part of the range of x, the last knot that lies in an earlier part. */
  private readonly buckets: Integers;
  private readonly bucketsPerUnit: f64;

  constructor(
    readonly x: Doubles,
    readonly y: Doubles,
  ) {
    const last = x.length - 1;
    const bucketCount = min(BUCKETS_PER_KNOT * last, MOST_BUCKETS);
    const bucketsPerUnit = min(<f64>bucketCount / max(x[last] - x[0], f64.MIN_VALUE), f64.MAX_VALUE);
    const buckets = integers(bucketCount + 2);
    const slope = doubles(last + 1);
    for (let i = 0; i < last; i++) {
      if (x[i + 1] > x[i]) slope[i] = min((y[i + 1] - y[i]) / (x[i + 1] - x[i]), f64.MAX_VALUE);
      buckets.fill(i, <i32>((x[i] - x[0]) * bucketsPerUnit) + 1, <i32>((x[i + 1] - x[0]) * bucketsPerUnit) + 1);
    }
    this.last = last;
    this.slope = slope;
    this.buckets = buckets;
    this.bucketsPerUnit = bucketsPerUnit;
  }

  /** The last knot at or before `at`, which must be at least the first x and below the last. */
  @inline knotBefore(at: f64): i32 {
    const x = this.x;
    let knot = this.buckets[wholePart((at - x[0]) * this.bucketsPerUnit)];
    knot += <i32>(x[knot + 1] <= at);
    while (x[knot + 1] <= at) knot++;
    return knot;
  }

  /** `valueAt` with no checks of the ends: `at` must be at least the first x and below the last. */
  @inline inside(at: f64): f64 {
    const knot = this.knotBefore(at);
    const value = this.y[knot] + this.slope[knot] * (at - this.x[knot]);
    return lesser(this.y[knot + 1], value);
  }

  /** Where knots share an x, the last of them counts. */
  valueAt(at: f64): f64 {
    if (at >= this.x[this.last]) return this.y[this.last];
    if (at >= this.x[0]) return this.inside(at);
    return isNaN(at) ? at : this.y[0];
  }
}
