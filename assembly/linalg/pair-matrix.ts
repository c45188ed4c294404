import { doubles, Doubles } from "../block";
import { minusProduct, plusProduct, storeFour } from "../math/lanes";

/** A 2 × 2 block of both matrices. */
const BLOCK_BYTES: usize = 64;

/** Stores an updated block. In a column of pivots, whose block on the diagonal is at `corner`, it is solved first. */
@inline
function finishBlock(
  at: usize,
  corner: usize,
  topLeft: v128,
  bottomLeft: v128,
  topRight: v128,
  bottomRight: v128,
): void {
  if (at == corner) {
    // All that follows waits for this. With 1/√p as √p · (1/p), only one root and one division lie in a row.
    const one = f64x2.splat(1);
    const inverse = f64x2.div(one, topLeft);
    const pivot = minusProduct(bottomRight, f64x2.mul(bottomLeft, inverse), bottomLeft);
    topLeft = f64x2.mul(f64x2.sqrt(topLeft), inverse);
    bottomLeft = f64x2.mul(bottomLeft, topLeft);
    bottomRight = f64x2.mul(f64x2.sqrt(pivot), f64x2.div(one, pivot));
  } else if (corner) {
    const firstInverse = v128.load(corner, 0);
    const between = v128.load(corner, 16);
    const secondInverse = v128.load(corner, 48);
    topLeft = f64x2.mul(topLeft, firstInverse);
    bottomLeft = f64x2.mul(bottomLeft, firstInverse);
    topRight = f64x2.mul(minusProduct(topRight, topLeft, between), secondInverse);
    bottomRight = f64x2.mul(minusProduct(bottomRight, bottomLeft, between), secondInverse);
  }
  v128.store(at, topLeft, 0);
  v128.store(at, bottomLeft, 16);
  v128.store(at, topRight, 32);
  v128.store(at, bottomRight, 48);
}

/**
 * The lower triangles of two small symmetric matrices of one size, one in each SIMD lane, for Cholesky elimination as in
 * a `PanelMatrix`. Small systems are too short to vectorize along a row, but two of them go in step, with no lane idle
 * and one square root for both. Rows come in panels of two, stored column by column.
 */
@final
export class PairMatrix {
  private entries: Doubles = doubles(0);

  /** Makes room for so many rows. Addresses taken earlier are void. */
  reserve(rows: i32): void {
    const panels = (rows + 1) >> 1;
    this.entries = this.entries.atLeast(4 * panels * (panels + 1));
  }


  @inline private panel(index: i32): usize {
    return this.entries.at(4 * index * (index + 1));
  }

  /** The address of a row's first entry in the first matrix. That of the second is 8 bytes on. */
  @inline row(index: i32): usize {
    return this.panel(index >> 1) + ((<usize>(index & 1)) << 4);
  }

  /** The address of an entry of the first matrix, for `column` up to `row`. */
  entry(row: i32, column: i32): usize {
    return this.row(row) + ((<usize>column) << 5);
  }

  /** Makes the first `rows`, an even number, `factor` times those of `other`, or with `adds` adds that to them. */
  addMultiple(rows: i32, adds: bool, factor: f64, other: PairMatrix): void {
    const factors = f64x2.splat(factor);
    const kept = i64x2.splat(-i64(adds));
    let from = other.panel(0);
    for (let to = this.panel(0), end = this.panel(rows >> 1); to < end; from += 32, to += 32) {
      const top = plusProduct(v128.and(v128.load(to), kept), factors, v128.load(from));
      storeFour(to, top, plusProduct(v128.and(v128.load(to, 16), kept), factors, v128.load(from, 16)));
    }
  }

  /** Writes to `out` the product of the first `rows`, an even number, with `vector`. Both have two lanes an item. */
  multiply(rows: i32, vector: usize, out: usize): void {
    for (let index = 0; index < rows >> 1; index++) {
      const own = (<usize>index) << 5;
      const first = v128.load(vector + own);
      const second = v128.load(vector + own, 16);
      let top = f64x2.splat(0);
      let bottom = top;
      let at = this.panel(index);
      for (let item: usize = 0; item < own; item += 16, at += 32) {
        const factor = v128.load(vector + item);
        const upper = v128.load(at);
        const lower = v128.load(at, 16);
        top = plusProduct(top, upper, factor);
        bottom = plusProduct(bottom, lower, factor);
        v128.store(out + item, plusProduct(plusProduct(v128.load(out + item), upper, first), lower, second));
      }
      top = plusProduct(plusProduct(top, v128.load(at), first), v128.load(at, 16), second);
      storeFour(out + own, top, plusProduct(plusProduct(bottom, v128.load(at, 16), first), v128.load(at, 48), second));
    }
  }

  /**
   * Eliminates the first `pivots` rows from all `rows`. The factor's diagonal holds reciprocals.
   * Entries whose row and column both lie in `unusedStart` to `unusedEnd − 1` may be left undone.
   */
  eliminate(pivots: i32, rows: i32, unusedStart: i32, unusedEnd: i32): void {
    const panels = (rows + 1) >> 1;
    const pivotPanels = pivots >> 1;
    for (let column = 0; column < panels; column++) {
      const above = this.panel(column);
      const depth = (<usize>min(2 * column, pivots) * BLOCK_BYTES) / 2;
      const offset = <usize>column * BLOCK_BYTES;
      let index = 2 * column >= unusedStart ? max(column, unusedEnd >> 1) : column;
      const corner = column < pivotPanels ? above + offset : 0;
      // Blocks go two at a time, which share the loads of the panel above. The one on the diagonal is ready first.
      if ((panels - index) & 1) {
        const panel = this.panel(index++);
        let topLeft = v128.load(panel + offset, 0);
        let bottomLeft = v128.load(panel + offset, 16);
        let topRight = v128.load(panel + offset, 32);
        let bottomRight = v128.load(panel + offset, 48);
        for (let a = panel, b = above, end = panel + depth; a < end; a += 32, b += 32) {
          const top = v128.load(a, 0);
          const bottom = v128.load(a, 16);
          const left = v128.load(b, 0);
          const right = v128.load(b, 16);
          topLeft = minusProduct(topLeft, top, left);
          bottomLeft = minusProduct(bottomLeft, bottom, left);
          topRight = minusProduct(topRight, top, right);
          bottomRight = minusProduct(bottomRight, bottom, right);
        }
        finishBlock(panel + offset, corner, topLeft, bottomLeft, topRight, bottomRight);
      }
      for (; index < panels; index += 2) {
        const upper = this.panel(index);
        const lower = upper + <usize>(index + 1) * BLOCK_BYTES;
        let firstLeft = v128.load(upper + offset, 0);
        let secondLeft = v128.load(upper + offset, 16);
        let firstRight = v128.load(upper + offset, 32);
        let secondRight = v128.load(upper + offset, 48);
        let thirdLeft = v128.load(lower + offset, 0);
        let fourthLeft = v128.load(lower + offset, 16);
        let thirdRight = v128.load(lower + offset, 32);
        let fourthRight = v128.load(lower + offset, 48);
        for (let a = upper, b = above, c = lower, end = upper + depth; a < end; a += 32, b += 32, c += 32) {
          const left = v128.load(b, 0);
          const right = v128.load(b, 16);
          let row = v128.load(a, 0);
          firstLeft = minusProduct(firstLeft, row, left);
          firstRight = minusProduct(firstRight, row, right);
          row = v128.load(a, 16);
          secondLeft = minusProduct(secondLeft, row, left);
          secondRight = minusProduct(secondRight, row, right);
          row = v128.load(c, 0);
          thirdLeft = minusProduct(thirdLeft, row, left);
          thirdRight = minusProduct(thirdRight, row, right);
          row = v128.load(c, 16);
          fourthLeft = minusProduct(fourthLeft, row, left);
          fourthRight = minusProduct(fourthRight, row, right);
        }
        finishBlock(upper + offset, corner, firstLeft, secondLeft, firstRight, secondRight);
        finishBlock(lower + offset, corner, thirdLeft, fourthLeft, thirdRight, fourthRight);
      }
      if (2 * column + 1 == pivots) this.eliminateLeft(column, panels);
    }
  }

  /** For an odd last pivot: solves the left half of a column of updated blocks, and takes it out of the right half. */
  private eliminateLeft(column: i32, panels: i32): void {
    const offset = <usize>column * BLOCK_BYTES;
    const corner = this.panel(column) + offset;
    const pivot = v128.load(corner);
    const inverse = f64x2.mul(f64x2.sqrt(pivot), f64x2.div(f64x2.splat(1), pivot));
    const between = f64x2.mul(v128.load(corner, 16), inverse);
    for (let index = column; index < panels; index++) {
      const at = this.panel(index) + offset;
      const top = f64x2.mul(v128.load(at), inverse);
      const bottom = f64x2.mul(v128.load(at, 16), inverse);
      storeFour(at, top, bottom);
      storeFour(
        at + 32,
        minusProduct(v128.load(at, 32), top, between),
        minusProduct(v128.load(at, 48), bottom, between),
      );
    }
    v128.store(corner, inverse);
  }

  /** Replaces b by the solution x of L·x = b, after `pivots` rows were eliminated. `vector` has both lanes of each item. */
  forwardSubstitute(pivots: i32, vector: usize): void {
    for (let index = 0; index < pivots >> 1; index++) {
      const own = vector + ((<usize>index) << 5);
      let top = v128.load(own);
      let bottom = v128.load(own, 16);
      let at = this.panel(index);
      for (let item = vector; item < own; item += 16, at += 32) {
        top = minusProduct(top, v128.load(at), v128.load(item));
        bottom = minusProduct(bottom, v128.load(at, 16), v128.load(item));
      }
      top = f64x2.mul(top, v128.load(at));
      storeFour(own, top, f64x2.mul(minusProduct(bottom, top, v128.load(at, 16)), v128.load(at, 48)));
    }
  }

  /** Replaces b by the solution x of Lᵀ·x = b, after `pivots` rows were eliminated. `vector` has both lanes of each item. */
  backSubstitute(pivots: i32, vector: usize): void {
    const last = (pivots >> 1) - 1;
    // The two items just solved stay in registers, since the next two wait for them.
    let solvedTop = f64x2.splat(0);
    let solvedBottom = solvedTop;
    for (let index = last; index >= 0; index--) {
      const own = vector + ((<usize>index) << 5);
      let top = v128.load(own);
      let bottom = v128.load(own, 16);
      let block = this.panel(last) + <usize>index * BLOCK_BYTES;
      let step = <usize>last * BLOCK_BYTES;
      for (let at = vector + ((<usize>last) << 5); at > own + 32; at -= 32, block -= step, step -= BLOCK_BYTES) {
        const upper = v128.load(at);
        const lower = v128.load(at, 16);
        top = minusProduct(minusProduct(top, lower, v128.load(block, 16)), upper, v128.load(block));
        bottom = minusProduct(minusProduct(bottom, lower, v128.load(block, 48)), upper, v128.load(block, 32));
      }
      if (index < last) {
        top = minusProduct(minusProduct(top, solvedBottom, v128.load(block, 16)), solvedTop, v128.load(block));
        bottom = minusProduct(
          minusProduct(bottom, solvedBottom, v128.load(block, 48)),
          solvedTop,
          v128.load(block, 32),
        );
        block -= step;
      }
      solvedBottom = f64x2.mul(bottom, v128.load(block, 48));
      solvedTop = f64x2.mul(minusProduct(top, solvedBottom, v128.load(block, 16)), v128.load(block));
      storeFour(own, solvedTop, solvedBottom);
    }
  }
}
