import { doubles, Doubles } from "../block";
import { plusProduct, sumOfLanes } from "../math/lanes";

/** The products of the first `count` items of two vectors, in each lane. */
function dotProduct(first: usize, second: usize, count: i32): v128 {
  let sum = f64x2.splat(0);
  for (const end = first + ((<usize>count) << 4); first < end; first += 16, second += 16)
    sum = plusProduct(sum, v128.load(first), v128.load(second));
  return sum;
}

/**
 * The sums over samples from which a Gaussian likelihood, its gradient and its information follow (Guinness 2021).
 *
 * A sample is row r of a system Σ = L·Lᵀ whose earlier rows are its neighbours. With Z = L⁻¹·[values, drift terms], row
 * r of Z holds its standardized kriging errors, and L_rr² is its kriging variance. When Σ changes along a matrix D, and
 * u = L⁻¹·D·L⁻ᵀ·e_r, then log L_rr² changes by u_r, and Z_r by −u_r·Z_r / 2 − Σ_{i<r} u_i·Z_i. Two such directions have
 * the information u_r·u′_r / 2 + Σ_{i<r} u_i·u′_i.
 */
@final
export class LikelihoodSums {
  /**
   * First for the likelihood itself and then for each direction: the sum of log L_rr², and the matrix Σ Z_rᵀ·Z_r, or
   * their changes. The information's matrix comes last.
   */
  readonly totals: Doubles;
  private readonly changes: Doubles;

  /** Z has `width` columns. */
  constructor(
    private readonly width: i32,
    private readonly directionCount: i32,
  ) {
    this.totals = doubles((1 + directionCount) * (1 + width * width) + directionCount * directionCount);
    this.changes = doubles(2 * width);
  }

  /**
   * Adds row `row` of the systems in the lanes of `mask`. The columns of Z lie at `whitened`, and the vectors u at
   * `responses`, each `pitch` bytes after the last.
   */
  add(row: i32, logVariance: v128, whitened: usize, responses: usize, pitch: usize, mask: v128): void {
    const width = this.width;
    const directions = this.directionCount;
    const changes = this.changes;
    const last = (<usize>row) << 4;
    const half = f64x2.splat(0.5);
    let at = 0;
    this.accumulate(at++, logVariance, mask);
    for (let a = 0; a < width; a++) {
      const error = v128.load(whitened + <usize>a * pitch + last);
      for (let b = 0; b < width; b++)
        this.accumulate(at++, f64x2.mul(error, v128.load(whitened + <usize>b * pitch + last)), mask);
    }
    const information = (1 + directions) * at;
    for (let k = 0; k < directions; k++) {
      const response = responses + <usize>k * pitch;
      const halfLast = f64x2.mul(half, v128.load(response + last));
      this.accumulate(at++, v128.load(response + last), mask);
      for (let a = 0; a < width; a++) {
        const column = whitened + <usize>a * pitch;
        changes.setLanes(
          2 * a,
          f64x2.neg(plusProduct(dotProduct(response, column, row), halfLast, v128.load(column + last))),
        );
      }
      for (let a = 0; a < width; a++) {
        const error = v128.load(whitened + <usize>a * pitch + last);
        for (let b = 0; b < width; b++) {
          const first = f64x2.mul(changes.lanes(2 * a), v128.load(whitened + <usize>b * pitch + last));
          this.accumulate(at++, plusProduct(first, error, changes.lanes(2 * b)), mask);
        }
      }
      for (let j = 0; j <= k; j++) {
        const other = responses + <usize>j * pitch;
        const product = plusProduct(dotProduct(response, other, row), halfLast, v128.load(other + last));
        this.accumulate(information + k * directions + j, product, mask);
        if (j < k) this.accumulate(information + j * directions + k, product, mask);
      }
    }
  }

  private accumulate(index: i32, terms: v128, mask: v128): void {
    this.totals[index] += sumOfLanes(v128.and(terms, mask));
  }
}
