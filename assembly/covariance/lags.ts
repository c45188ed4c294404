import { doubles, Doubles, integers, Integers } from "../block";
import { Metric, squaredLengths } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { plusProduct, square, storeFour } from "../math/lanes";

/** Lags in one batch: few enough that the batch and its covariances stay in the first-level cache. */
export const LAG_CAPACITY: i32 = 512;

/** A batch of separation vectors, each between two variables: the question that a covariance source answers. */
@final
export class Lags {
  readonly x: Doubles = doubles(LAG_CAPACITY);
  readonly y: Doubles = doubles(LAG_CAPACITY);
  /** Zeros below three dimensions. */
  readonly z: Doubles = doubles(LAG_CAPACITY);
  /** Squared Euclidean lengths. */
  readonly squared: Doubles = doubles(LAG_CAPACITY);
  /** One end's variable times the number of variables, plus the other end's. Not read when there is one variable. */
  readonly variablePair: Integers = integers(LAG_CAPACITY);
  count: i32 = 0;
  private readonly scaled: Doubles = doubles(LAG_CAPACITY);

  constructor(readonly dimensions: i32) {}

  /** Sets lags `index` and `index + 1`. */
  @inline setSpatial(index: i32, x: v128, y: v128, z: v128): void {
    this.x.setLanes(index, x);
    this.y.setLanes(index, y);
    this.z.setLanes(index, z);
    this.squared.setLanes(index, plusProduct(plusProduct(square(x), y, y), z, z));
  }

  /** Takes as many of `separations`, from `start` on, as there is room for. */
  take(separations: Sites, start: i32): void {
    this.count = min(LAG_CAPACITY, separations.capacity - start);
    for (let i = 0, at = start; i < this.count; i += 2, at += 2)
      this.setSpatial(i, separations.x.lanes(at), separations.y.lanes(at), separations.z.lanes(at));
  }

  /** The lags' squared lengths under a metric, for the caller to use up. Each case skips the matrix's zeros. */
  squaredUnder(metric: Metric): Doubles {
    const matrix = metric.matrix;
    const out = this.scaled;
    const count = this.count;
    const x = this.x;
    const y = this.y;
    const z = this.z;
    if (metric.isotropic) {
      const factor = square(matrix.splat(0));
      for (let from = this.squared.at(0), to = out.at(0), end = out.at(count); to < end; from += 32, to += 32)
        storeFour(to, f64x2.mul(v128.load(from), factor), f64x2.mul(v128.load(from, 16), factor));
    } else if (metric.level) {
      const majorX = matrix.splat(0);
      const majorY = matrix.splat(1);
      const minorX = matrix.splat(3);
      const minorY = matrix.splat(4);
      const verticalZ = matrix.splat(8);
      const spatial = this.dimensions == 3;
      for (let i = 0; i < count; i += 4) {
        const east = x.at(i);
        const north = y.at(i);
        let low = squaredInPlan(v128.load(east), v128.load(north), majorX, majorY, minorX, minorY);
        let high = squaredInPlan(v128.load(east, 16), v128.load(north, 16), majorX, majorY, minorX, minorY);
        if (spatial) {
          low = f64x2.add(low, square(f64x2.mul(verticalZ, v128.load(z.at(i)))));
          high = f64x2.add(high, square(f64x2.mul(verticalZ, v128.load(z.at(i), 16))));
        }
        storeFour(out.at(i), low, high);
      }
    } else {
      for (let i = 0; i < count; i += 2) out.setLanes(i, squaredLengths(matrix, x.lanes(i), y.lanes(i), z.lanes(i)));
    }
    return out;
  }
}


@inline
function squaredInPlan(x: v128, y: v128, majorX: v128, majorY: v128, minorX: v128, minorY: v128): v128 {
  const minor = plusProduct(f64x2.mul(minorX, x), minorY, y);
  return plusProduct(square(plusProduct(f64x2.mul(majorX, x), majorY, y)), minor, minor);
}
