import { doubles, Doubles, integers, Integers } from "../block";
import { minusProduct, pairOf, sumOfLanes } from "../math/lanes";
import { solveFourLower, swapRows } from "./lu-kernels";
import { packingRoom, PANEL, subtractProduct, subtractTile } from "./product";

/**
 * P·A = L·U by Gaussian elimination with row pivoting, for square matrices that need not be symmetric or definite.
 * Call `reset`, fill the entries, then `factor`, or `factorPanel` until `isDone`. lu-solve.ts uses the factors.
 * One object serves any number of systems, and allocates only to grow. Its one block holds up to 11,580 rows.
 */
@final
export class Lu {
  size: i32 = 0;
  /** The size rounded up to a multiple of 4. The rows and columns that this adds are those of the identity. */
  padded: i32 = 0;
  /** Doubles from one row to the next. */
  stride: i32 = 0;
  /** Columns factored so far. */
  done: i32 = 0;
  /** Set on a pivot of zero, or a number that is not finite. The factors are then of no use. */
  isSingular: bool = false;
  /** A by rows; afterwards U, with L below it and L's diagonal of ones left out. */
  entries: Doubles = doubles(0);
  /** Step i swapped row i with row `pivots[i]`. */
  pivots: Integers = integers(0);
  /** Scratch for products and for the solvers. */
  readonly packed: Doubles = packingRoom();
  scratch: Doubles = doubles(0);

  /** Sets the sizes alone, for factors that come from elsewhere. */
  layOut(size: i32): void {
    const padded = (size + 3) & ~3;
    this.size = size;
    this.padded = padded;
    // Rows that lie a multiple of a large power of two apart would compete for the same few places in the cache.
    this.stride = padded % 64 ? padded : padded + 4;
  }

  /** Starts a matrix of zeros. */
  reset(size: i32): void {
    this.layOut(size);
    const padded = this.padded;
    this.done = 0;
    this.isSingular = false;
    const length = padded * this.stride;
    if (length <= this.entries.length) memory.fill(this.entries.at(0), 0, 8 * <usize>length);
    else this.entries = doubles(length);
    this.pivots = this.pivots.atLeast(padded);
    for (let i = size; i < padded; i++) this.set(i, i, 1);
  }

  /** The address of an entry. The entries of a row lie side by side. */
  @inline at(row: i32, column: i32): usize {
    return this.entries.at(row * this.stride + column);
  }


  @inline set(row: i32, column: i32, value: f64): void {
    store<f64>(this.at(row, column), value);
  }


  @inline get pitch(): usize {
    return 8 * <usize>this.stride;
  }

  get isDone(): bool {
    return this.isSingular || this.done == this.padded;
  }

  /** Factors the whole matrix. False if it is singular. */
  factor(): bool {
    while (!this.isDone) this.factorPanel();
    return !this.isSingular;
  }

  /** Factors the next panel four columns at a time in Crout's order, then takes it out of the rest of the matrix. */
  factorPanel(): void {
    const first = this.done;
    if (first == 0) this.isSingular = !this.hasFiniteEntries();
    const padded = this.padded;
    const pitch = this.pitch;
    const end = min(first + PANEL, padded);
    for (let j = first; j < end; j += 4) {
      const depth = j - first;
      for (let i = j; depth > 0 && i < padded; i += 4) {
        subtractTile(this.at(i, j), pitch, this.at(i, first), pitch, this.at(first, j), pitch, depth);
      }
      this.eliminateFour(j);
      if (this.isSingular) return;
      for (let k = j + 4; depth > 0 && k < padded; k += 4) {
        subtractTile(this.at(j, k), pitch, this.at(j, first), pitch, this.at(first, k), pitch, depth);
      }
      solveFourLower(this.at(j, j), pitch, this.at(j, j + 4), pitch, padded - j - 4);
    }
    this.done = end;
    const rest = padded - end;
    if (rest == 0) return;
    subtractProduct(
      this.at(end, end),
      this.at(first, end),
      pitch,
      this.at(end, first),
      pitch,
      rest,
      rest,
      PANEL,
      this.packed,
    );
  }

  private hasFiniteEntries(): bool {
    let sum = f64x2.splat(0);
    for (let i = 0, end = this.size * this.stride; i < end; i += 2)
      sum = f64x2.add(sum, f64x2.abs(this.entries.lanes(i)));
    return isFinite(sumOfLanes(sum));
  }

  /** The row, from the diagonal down, with the largest magnitude in a column. */
  private pivotRow(column: i32): i32 {
    const pitch = this.pitch;
    let best = column;
    let largest: u64 = 0;
    for (let i = column, end = this.size, entry = this.at(column, column); i < end; i++, entry += pitch) {
      // Magnitudes are in the order of their bits, and integers are selected with no branch.
      const magnitude = load<u64>(entry) << 1;
      best = select(i, best, magnitude > largest);
      largest = select(magnitude, largest, magnitude > largest);
    }
    return best;
  }

  /** Plain elimination within the four columns from `first` on. Whole rows are swapped. */
  private eliminateFour(first: i32): void {
    const pitch = this.pitch;
    for (let k = 0; k < 4; k++) {
      const j = first + k;
      const best = this.pivotRow(j);
      this.pivots[j] = best;
      swapRows(this.at(j, 0), this.at(best, 0), this.padded);
      let row = this.at(j, first);
      const pivot = load<f64>(row + 8 * k);
      if (pivot == 0 || !isFinite(pivot) || !isFinite(1 / pivot)) {
        this.isSingular = true;
        return;
      }
      // The pivot's row, with zeros up to the pivot so that the columns of L stay as they are.
      const left = pairOf(0, k < 1 ? load<f64>(row, 8) : 0);
      const right = pairOf(k < 2 ? load<f64>(row, 16) : 0, k < 3 ? load<f64>(row, 24) : 0);
      for (let rows = this.size - j - 1; rows > 0; rows--) {
        row += pitch;
        // Dividing makes the multiplier of a repeated row exactly 1.
        const multiplier = load<f64>(row + 8 * k) / pivot;
        const multipliers = f64x2.splat(multiplier);
        v128.store(row, minusProduct(v128.load(row), multipliers, left));
        v128.store(row, minusProduct(v128.load(row, 16), multipliers, right), 16);
        store<f64>(row + 8 * k, multiplier);
      }
    }
  }
}
