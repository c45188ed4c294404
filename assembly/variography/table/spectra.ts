import { doubles, Doubles, Integers } from "../../block";
import { Fourier } from "../../linalg/fft/fourier";
import { Eigensolver } from "../../linalg/symmetric";

/**
 * A padded grid for each pair of variables, in the order (0, 0), (1, 0), (1, 1), (2, 0) and so on. A grid holds in turn
 * a variable's values, their transform, a pair's spectrum and its covariances by lag.
 */
@final
export class Spectra {
  readonly grids: Doubles[] = [];
  private readonly matrix: Doubles;
  private readonly solver: Eigensolver;

  /** `reach` is the longest lag along each of three axes. */
  constructor(
    readonly fourier: Fourier,
    private readonly variableCount: i32,
    private readonly reach: Integers,
  ) {
    this.matrix = doubles(variableCount * variableCount);
    this.solver = new Eigensolver(variableCount);
    for (let pair = 0; 2 * pair < variableCount * (variableCount + 1); pair++) this.grids.push(doubles(fourier.length));
  }

  /** Puts one value per cell of a grid of `size` in the corner of a padded one. */
  placeCells(grid: Doubles, cells: Doubles, size: Integers): void {
    for (let k = 0, cell = 0; k < size[2]; k++) {
      for (let j = 0; j < size[1]; j++, cell += size[0])
        memory.copy(grid.at(this.fourier.indexOf(0, j, k)), cells.at(cell), (<usize>size[0]) << 3);
    }
  }

  /**
   * From the variables' transforms F, in the first grids, to the spectra Re(Fₐ · conj(F_b)), for the doubles from `start`
   * to `end`. Taking the real part averages each cross table with its mirror image. The first variable's spectrum gains
   * `borrowed` times the `lender`'s, and the eigenvalues of each frequency's matrix are raised to `floor`.
   */
  multiply(start: i32, end: i32, lender: i32, borrowed: f64, floor: f64): void {
    const count = this.variableCount;
    const grids = this.grids;
    const matrix = this.matrix;
    for (let at = start; at < end; at += 2) {
      for (let a = 0; a < count; a++) {
        const own = unchecked(grids[a]).lanes(at);
        for (let b = 0; b <= a; b++) {
          const parts = f64x2.mul(own, unchecked(grids[b]).lanes(at));
          const product = f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
          matrix[a * count + b] = product;
          matrix[b * count + a] = product;
        }
      }
      matrix[0] += borrowed * matrix[lender * (count + 1)];
      this.solver.raise(matrix, floor);
      for (let a = 0, pair = 0; a < count; a++) {
        for (let b = 0; b <= a; b++, pair++)
          unchecked(grids[pair]).setLanes(at, v128.load_zero<f64>(matrix.at(a * count + b)));
      }
    }
  }

  /** Whether the pairs' spectra have no eigenvalue at or below `bound`, at any frequency. */
  exceed(bound: f64): bool {
    const count = this.variableCount;
    const matrix = this.matrix;
    for (let at = 0, end = this.fourier.length; at < end; at += 2) {
      for (let a = 0, pair = 0; a < count; a++) {
        for (let b = 0; b <= a; b++, pair++) matrix[a * count + b] = unchecked(this.grids[pair])[at];
      }
      if (!this.solver.exceeds(matrix, bound)) return false;
    }
    return true;
  }

  /** Writes a table times `factor` at its lags in an empty grid. */
  scatter(grid: Doubles, entries: Doubles, factor: f64): void {
    const reach = this.reach;
    let item = -this.lastItem();
    for (let k = -reach[2]; k <= reach[2]; k++) {
      for (let j = -reach[1]; j <= reach[1]; j++) {
        const row = this.fourier.indexOf(0, j, k);
        for (let i = -reach[0]; i <= reach[0]; i++, item++)
          grid[row + (i < 0 ? i + this.fourier.sizeX : i)] = factor * entries[abs(item)];
      }
    }
  }

  /** How many of a grid's first rows hold all that `gather` reads. */
  get gatheredRows(): i32 {
    return this.reach[2] ? this.fourier.sizeY * (this.reach[2] + 1) : this.reach[1] + 1;
  }

  /** Reads a table off a grid, times a window along each axis, which has a weight per lag from 0 to the reach. */
  gather(grid: Doubles, alongX: Doubles, alongY: Doubles, alongZ: Doubles, table: Doubles): void {
    const reach = this.reach;
    const reachX = reach[0];
    const sizeX = this.fourier.sizeX;
    for (let k = 0, item = 0; k <= reach[2]; k++) {
      for (let j = k ? -reach[1] : 0; j <= reach[1]; j++) {
        const row = this.fourier.indexOf(0, j, k);
        const weight = alongY[abs(j)] * alongZ[k];
        for (let i = j | k ? -reachX : 0; i <= reachX; i++, item++)
          table[item] = weight * alongX[abs(i)] * grid[row + (i < 0 ? i + sizeX : i)];
      }
    }
  }

  private lastItem(): i32 {
    return ((2 * this.reach[0] + 1) * (2 * this.reach[1] + 1) * (2 * this.reach[2] + 1)) >> 1;
  }
}
