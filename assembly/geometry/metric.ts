import { doubles, Doubles } from "../block";
import { plusProduct, square } from "../math/lanes";

/** What may follow the nine items of a metric's matrix. That of a structure has the first alone. */
export const enum TimeItem {
  /** The length that one unit of time counts as. */
  PerTime,
  /** A search takes nothing from further in space, nor from further in time. */
  Radius,
  TimeRadius,
  /** The first item again, for the two rankings of search/time-reach.ts; 0 to do without them. */
  PerTimeNow,
  PerTimeHere,
}

/**
 * Lengths under anisotropy: |M·h|, where each row of M is an axis divided by its range. A zonal axis is a zero row.
 * With a lag u in time, the length is √(|M·h|² + (perTime·u)²).
 */
@final
export class Metric {
  /** Whether M is a multiple of the identity, so that a Euclidean length will do. */
  readonly isotropic: bool;
  /** Whether the first two axes are horizontal and the third is vertical. */
  readonly level: bool;
  readonly hasTime: bool;

  constructor(readonly matrix: Doubles) {
    let isotropic = true;
    for (let i = 1; i < 9; i++) if (matrix[i] != (i % 4 == 0 ? matrix[0] : 0)) isotropic = false;
    this.isotropic = isotropic;
    this.level = matrix[2] == 0 && matrix[5] == 0 && matrix[6] == 0 && matrix[7] == 0;
    this.hasTime = matrix.length > 9;
  }


  @inline ofTime(item: TimeItem): f64 {
    return this.matrix[9 + item];
  }

  /** The same metric, but for the length that one unit of time counts as. */
  withPerTime(perTime: f64): Metric {
    const matrix = doubles(this.matrix.length);
    for (let i = 0; i < matrix.length; i++) matrix[i] = this.matrix[i];
    matrix[9 + TimeItem.PerTime] = perTime;
    return new Metric(matrix);
  }

  /** For a search: a squared length in space joined with a lag in time, or infinity beyond either radius. */
  joined(squared: f64, lag: f64): f64 {
    const radius = this.ofTime(TimeItem.Radius);
    const length = this.ofTime(TimeItem.PerTime) * lag;
    const isInside = squared <= radius * radius && abs(lag) <= this.ofTime(TimeItem.TimeRadius);
    return isInside ? squared + length * length : Infinity;
  }

  /** The component of a vector along one axis, in units of that axis's range. */
  @inline component(axis: i32, x: f64, y: f64, z: f64): f64 {
    const matrix = this.matrix;
    return matrix[3 * axis] * x + matrix[3 * axis + 1] * y + matrix[3 * axis + 2] * z;
  }


  @inline squaredLength(x: f64, y: f64, z: f64): f64 {
    const major = this.component(0, x, y, z);
    const minor = this.component(1, x, y, z);
    const vertical = this.component(2, x, y, z);
    return major * major + minor * minor + vertical * vertical;
  }
}


@inline
function squaredComponents(matrix: Doubles, row: i32, x: v128, y: v128, z: v128): v128 {
  const inPlan = plusProduct(f64x2.mul(matrix.splat(row), x), matrix.splat(row + 1), y);
  return square(plusProduct(inPlan, matrix.splat(row + 2), z));
}

/** `squaredLength` of two vectors, to the same bits. */
@inline
export function squaredLengths(matrix: Doubles, x: v128, y: v128, z: v128): v128 {
  const firstTwo = f64x2.add(squaredComponents(matrix, 0, x, y, z), squaredComponents(matrix, 3, x, y, z));
  return f64x2.add(firstTwo, squaredComponents(matrix, 6, x, y, z));
}
