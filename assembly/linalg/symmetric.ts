import { doubles, Doubles } from "../block";

const MOST_SWEEPS: i32 = 60;

function rotate(items: Doubles, first: i32, second: i32, stride: i32, count: i32, cosine: f64, sine: f64): void {
  for (let k = 0; k < count; k++, first += stride, second += stride) {
    const kept = items[first];
    items[first] = cosine * kept - sine * items[second];
    items[second] = sine * kept + cosine * items[second];
  }
}

/** The eigenvalues of small symmetric matrices of one order, which are held row by row. */
@final
export class Eigensolver {
  private readonly work: Doubles;
  private readonly vectors: Doubles;

  constructor(readonly order: i32) {
    this.work = doubles(order * order);
    this.vectors = doubles(order * order);
  }

  /** Whether every eigenvalue is above `bound`, by the pivots of the matrix less that much on its diagonal. */
  exceeds(matrix: Doubles, bound: f64): bool {
    const order = this.order;
    const work = this.work;
    // Two variables are the usual case, and a covariance table asks this at millions of frequencies.
    if (order == 2) return matrix[0] > bound && matrix[3] - (matrix[2] / (matrix[0] - bound)) * matrix[2] > bound;
    for (let i = 0; i < order; i++) {
      for (let j = 0; j <= i; j++) {
        let left = matrix[i * order + j];
        for (let k = 0; k < j; k++) left -= work[i * order + k] * work[k * order + j];
        if (j < i) {
          work[j * order + i] = left;
          work[i * order + j] = left / work[j * order + j];
        } else if (left > bound) work[i * order + i] = left - bound;
        else return false;
      }
    }
    return true;
  }

  least(matrix: Doubles): f64 {
    this.diagonalize(matrix);
    let least: f64 = Infinity;
    for (let k = 0; k < this.order; k++) least = min(least, this.work[k * (this.order + 1)]);
    return least;
  }

  /** Raises the eigenvalues that are below `floor` to it, which gives the nearest matrix that has none. */
  raise(matrix: Doubles, floor: f64): void {
    if (this.exceeds(matrix, floor)) return;
    const order = this.order;
    const vectors = this.vectors;
    this.diagonalize(matrix);
    for (let i = 0; i < order; i++) {
      for (let j = 0; j <= i; j++) {
        let sum: f64 = 0;
        for (let k = 0; k < order; k++)
          sum += max(this.work[k * (order + 1)], floor) * vectors[k * order + i] * vectors[k * order + j];
        matrix[i * order + j] = sum;
        matrix[j * order + i] = sum;
      }
    }
  }

  /** Jacobi's rotations leave the eigenvalues on the diagonal of `work`, and a vector in each row of `vectors`. */
  private diagonalize(matrix: Doubles): void {
    const order = this.order;
    for (let i = 0; i < order * order; i++) {
      this.work[i] = matrix[i];
      this.vectors[i] = 0;
    }
    for (let i = 0; i < order; i++) this.vectors[i * (order + 1)] = 1;
    for (let sweep = 0, isDiagonal = false; sweep < MOST_SWEEPS && !isDiagonal; sweep++) {
      isDiagonal = true;
      for (let p = 0; p < order; p++) for (let q = p + 1; q < order; q++) if (this.annul(p, q)) isDiagonal = false;
    }
  }

  /** Rotates one entry off the diagonal to zero. Returns false if it is negligible already. */
  private annul(p: i32, q: i32): bool {
    const order = this.order;
    const work = this.work;
    const first = work[p * order + p];
    const second = work[q * order + q];
    const between = work[p * order + q];
    if (!(abs(between) > 1e-16 * (abs(first) + abs(second)))) return false;
    const ratio = (second - first) / (2 * between);
    const tangent = copysign(1 / (abs(ratio) + sqrt(ratio * ratio + 1)), ratio);
    const cosine = 1 / sqrt(tangent * tangent + 1);
    rotate(work, p, q, order, order, cosine, tangent * cosine);
    rotate(work, p * order, q * order, 1, order, cosine, tangent * cosine);
    rotate(this.vectors, p * order, q * order, 1, order, cosine, tangent * cosine);
    work[p * order + q] = 0;
    work[q * order + p] = 0;
    return true;
  }
}
