import { doubles, Doubles } from "../../block";
import { Sites } from "../../geometry/sites";
import { firstLane, lesser, pairOf, plusProduct, secondLane, square, sumOfLanes } from "../../math/lanes";

/** Hardy's function q(d) = √(d² + shape²) around each of some centres: a cone whose tip is rounded by the shape. */
@final
export class Cones {
  /** After the last centre comes a copy of it, so that loops may take two at a time. */
  readonly centres: Sites;
  count: i32 = 0;
  /** b, and a zero after it. */
  coefficients: Doubles = doubles(0);
  /** After `sum`: the squared distance to the nearest centre. */
  nearest: f64 = 0;
  /** After `measure`: q from each centre. */
  heights: Doubles = doubles(0);

  constructor(
    dimensions: i32,
    readonly shape: f64,
  ) {
    this.centres = Sites.blank(0, dimensions);
  }

  /** Appends a cone around one of some points. */
  add(points: Sites, index: i32, coefficient: f64): void {
    const last = this.count++;
    const coefficients = (this.coefficients = this.coefficients.atLeast(last + 2));
    this.centres.reserve(last + 2);
    for (let i = last; i < last + 2; i++) this.centres.copyFrom(i, points, index);
    coefficients.setLanes(last, pairOf(coefficient, 0));
  }

  /** Finds the heights of all cones at one point. */
  measure(points: Sites, index: i32): void {
    const centres = this.centres;
    const heights = (this.heights = this.heights.atLeast(this.count));
    const squaredShape = f64x2.splat(this.shape * this.shape);
    const x = points.x.splat(index);
    const y = points.y.splat(index);
    const z = points.z.splat(index);
    for (let i = 0, count = this.count; i < count; i += 2) {
      let squared = f64x2.add(square(f64x2.sub(x, centres.x.lanes(i))), square(f64x2.sub(y, centres.y.lanes(i))));
      squared = f64x2.add(squared, square(f64x2.sub(z, centres.z.lanes(i))));
      heights.setLanes(i, f64x2.sqrt(f64x2.add(squared, squaredShape)));
    }
  }

  /** Σ bᵢ·q(|x − xᵢ|) at one point; the square roots take most of its time. */
  sum(points: Sites, index: i32): f64 {
    const coefficients = this.coefficients;
    const centreX = this.centres.x;
    const centreY = this.centres.y;
    const centreZ = this.centres.z;
    const spatial = points.dimensions == 3;
    const squaredShape = f64x2.splat(this.shape * this.shape);
    const x = points.x.splat(index);
    const y = points.y.splat(index);
    const z = points.z.splat(index);
    let sum = f64x2.splat(0);
    let least = f64x2.splat(Infinity);
    for (let i = 0, count = this.count; i < count; i += 2) {
      let squared = f64x2.add(square(f64x2.sub(x, centreX.lanes(i))), square(f64x2.sub(y, centreY.lanes(i))));
      if (spatial) squared = f64x2.add(squared, square(f64x2.sub(z, centreZ.lanes(i))));
      least = f64x2.pmin(least, squared);
      sum = plusProduct(sum, coefficients.lanes(i), f64x2.sqrt(f64x2.add(squared, squaredShape)));
    }
    this.nearest = lesser(firstLane(least), secondLane(least));
    return sumOfLanes(sum);
  }
}
