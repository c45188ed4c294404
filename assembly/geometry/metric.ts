import { Doubles } from "../block";
import { plusProduct, square } from "../math/lanes";

/** Lengths under anisotropy: |M·h|, where each row of M is an axis divided by its range. A zonal axis is a zero row. */
@final
export class Metric {
  /** Whether M is a multiple of the identity, so that a Euclidean length will do. */
  readonly isotropic: bool;
  /** Whether the first two axes are horizontal and the third is vertical. */
  readonly level: bool;

  constructor(readonly matrix: Doubles) {
    let isotropic = true;
    for (let i = 1; i < 9; i++) if (matrix[i] != (i % 4 == 0 ? matrix[0] : 0)) isotropic = false;
    this.isotropic = isotropic;
    this.level = matrix[2] == 0 && matrix[5] == 0 && matrix[6] == 0 && matrix[7] == 0;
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
