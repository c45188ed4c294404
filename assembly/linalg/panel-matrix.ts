import { doubles, Doubles } from "../block";
import { factorBlock, updateBlock } from "./panel-kernels";

/** Bytes from one column of a row to the next, here and in a `PairMatrix`. */
export const COLUMN_BYTES: usize = 32;
const BLOCK_BYTES: usize = 128;

/** Panels eliminated together, so that each stretch of the factor is fetched from memory once for all of them. */
export const STRIP_PANELS: i32 = 32;
/**
 * Panels in such a stretch: 2,048 columns, or 64 kB of each row panel and 2 MB of a strip. Shorter stretches would fit
 * nearer caches, but the processor fetches long runs ahead, and each run has a cost to start and end.
 */
const STRETCH_PANELS: i32 = 512;

export function panelsFor(rows: i32): i32 {
  return (rows + 3) >> 2;
}

/** Bytes from the start of a matrix to the first entries of four rows. */
export function offsetsOfRows(rows: v128): v128 {
  const panels = i32x4.shr_u(rows, 2);
  const before = i32x4.shl(i32x4.add(i32x4.mul(panels, panels), panels), 3);
  return i32x4.shl(i32x4.add(before, i32x4.sub(rows, i32x4.shl(panels, 2))), 3);
}

/** The address of a column in the row that starts at `row`. */
export function columnOf(row: usize, column: i32): usize {
  return row + <usize>column * COLUMN_BYTES;
}

/**
 * The lower triangle of a symmetric matrix, in panels of four rows that are each stored column by column. That is the
 * order in which a matrix product reads its operands, so nothing is ever repacked.
 *
 * Eliminating the leading rows of [C Bᵀ; B D] leaves the Cholesky factor L of C, then B·L⁻ᵀ, then the Schur complement
 * D − B·C⁻¹·Bᵀ. Factoring and solving are therefore one operation. A pivot that is not positive spreads NaN.
 */
@final
export class PanelMatrix {
  entries: Doubles = doubles(0);

  /** Makes room for so many panels and keeps the content. Addresses taken earlier are void. */
  reserve(panels: i32): void {
    const length = 8 * <i64>panels * <i64>(panels + 1);
    this.entries = this.entries.atLeast(<i32>min<i64>(length, 1 << 28));
  }


  @inline panel(index: i32): usize {
    return this.entries.at(8 * index * (index + 1));
  }

  /** The address of a row's first entry. */
  @inline row(index: i32): usize {
    return this.panel(index >> 2) + ((<usize>(index & 3)) << 3);
  }


  @inline get(row: i32, column: i32): f64 {
    return load<f64>(columnOf(this.row(row), column));
  }


  @inline set(row: i32, column: i32, value: f64): void {
    store<f64>(columnOf(this.row(row), column), value);
  }

  /** Zeroes a row up to and including the diagonal. */
  clearRow(row: i32): void {
    for (let at = this.row(row), end = columnOf(at, row); at <= end; at += COLUMN_BYTES) store<f64>(at, 0);
  }

  /** Zeroes columns `first` to `end − 1` of a panel's four rows. */
  @inline clearColumns(panel: i32, first: i32, end: i32): void {
    const zero = f64x2.splat(0);
    for (let at = columnOf(this.panel(panel), first); first < end; first++, at += COLUMN_BYTES) {
      v128.store(at, zero, 0);
      v128.store(at, zero, 16);
    }
  }

  /**
   * Eliminates the first `pivotPanels` panels from panels `first` to `end − 1`, in their first `columnPanels` blocks.
   * Earlier panels must be done. Blocks before `zeroPanels` are known to be zero in these rows, and are skipped.
   */
  eliminate(first: i32, end: i32, pivotPanels: i32, columnPanels: i32, zeroPanels: i32 = 0): void {
    for (let strip = first; strip < end; strip += STRIP_PANELS) {
      const stripEnd = min(strip + STRIP_PANELS, end);
      const columnsEnd = min(columnPanels, stripEnd);
      for (let columns = zeroPanels; columns < columnsEnd; columns += STRETCH_PANELS) {
        const stretchEnd = min(columns + STRETCH_PANELS, columnsEnd);
        for (let from = zeroPanels; from <= columns && from < pivotPanels; from += STRETCH_PANELS) {
          this.updateStretch(strip, stripEnd, columns, stretchEnd, from, pivotPanels);
        }
      }
    }
  }

  /** Takes the stretch of pivots that starts at panel `from` out of one rectangle of blocks. */
  private updateStretch(first: i32, end: i32, firstColumn: i32, endColumn: i32, from: i32, pivotPanels: i32): void {
    const skipped = <usize>from * BLOCK_BYTES;
    const last = min(from + STRETCH_PANELS, pivotPanels);
    for (let column = firstColumn; column < endColumn; column++) {
      const depth = 4 * (min(column, last) - from);
      const offset = <usize>column * BLOCK_BYTES;
      const above = this.panel(column);
      const pivots: usize = column < last ? above + offset : 0;
      if (column >= first) {
        updateBlock(above + offset, above + skipped, above + skipped, depth, 0);
        if (pivots) factorBlock(pivots);
      }
      for (let index = max(first, column + 1); index < end; index++) {
        const panel = this.panel(index);
        updateBlock(panel + offset, panel + skipped, above + skipped, depth, pivots);
      }
    }
  }

  /** Replaces the first `size` items of `vector` by L⁻ᵀ·vector, once that many rows are factored. */
  solveTransposed(vector: Doubles, size: i32): void {
    for (let i = size - 1; i >= 0; i--) {
      const row = this.row(i);
      const solved = vector[i] * load<f64>(columnOf(row, i));
      vector[i] = solved;
      for (let j = 0; j < i; j++) vector[j] -= solved * load<f64>(columnOf(row, j));
    }
  }
}
