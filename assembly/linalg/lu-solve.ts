// What the factors of a matrix that is not singular give: solutions, and the diagonal of the inverse.

import { Doubles } from "../block";
import { Lu } from "./lu";
import { solveFourLower, solveFourUpper, swapRows } from "./lu-kernels";
import { dotProduct, PANEL, subtractProduct, subtractTile } from "./product";

/** Columns of the inverse that are computed together. */
const INVERSE_COLUMNS: i32 = 64;

function swapItems(vector: Doubles, i: i32, j: i32): void {
  const held = vector[i];
  vector[i] = vector[j];
  vector[j] = held;
}

/** Replaces the first `lu.size` items of b by the solution of A·x = b. */
export function solveOne(lu: Lu, b: Doubles): void {
  const size = lu.size;
  for (let i = 0; i < size; i++) {
    swapItems(b, i, lu.pivots[i]);
    b[i] = b[i] - dotProduct(lu.at(i, 0), b.at(0), i);
  }
  for (let i = size - 1; i >= 0; i--) {
    b[i] = (b[i] - dotProduct(lu.at(i, i + 1), b.at(i + 1), size - i - 1)) / load<f64>(lu.at(i, i));
  }
}

/** Solves L·X = B in place, where the rows of B before `top` are zero. */
function solveLower(lu: Lu, b: Doubles, width: i32, top: i32): void {
  const pitch = <usize>width * 8;
  for (let first = top; first < lu.padded; first += PANEL) {
    const end = min(first + PANEL, lu.padded);
    for (let i = first; i < end; i += 4) {
      for (let j = 0; j < width; j += 4) {
        subtractTile(b.at(i * width + j), pitch, lu.at(i, first), lu.pitch, b.at(first * width + j), pitch, i - first);
      }
      solveFourLower(lu.at(i, i), lu.pitch, b.at(i * width), pitch, width);
    }
    if (end == lu.padded) return;
    subtractProduct(
      b.at(end * width),
      b.at(first * width),
      pitch,
      lu.at(end, first),
      lu.pitch,
      lu.padded - end,
      width,
      PANEL,
      lu.packed,
    );
  }
}

/** Solves U·X = B in place, for the rows of X from `top` on. */
function solveUpper(lu: Lu, b: Doubles, width: i32, top: i32): void {
  const pitch = <usize>width * 8;
  for (let end = lu.padded; end > top; end -= PANEL) {
    const first = max(end - PANEL, top);
    for (let i = end - 4; i >= first; i -= 4) {
      for (let j = 0; j < width && i + 4 < end; j += 4) {
        subtractTile(
          b.at(i * width + j),
          pitch,
          lu.at(i, i + 4),
          lu.pitch,
          b.at((i + 4) * width + j),
          pitch,
          end - i - 4,
        );
      }
      solveFourUpper(lu.at(i, i), lu.pitch, b.at(i * width), pitch, width);
    }
    subtractProduct(
      b.at(top * width),
      b.at(first * width),
      pitch,
      lu.at(top, first),
      lu.pitch,
      first - top,
      width,
      end - first,
      lu.packed,
    );
  }
}

/**
 * Replaces B by the solution of A·X = B. Item i of right-hand side j is `b[i · width + j]`; `width` is a multiple of 4,
 * and `b` has room for `lu.padded` rows.
 */
export function solveMany(lu: Lu, b: Doubles, width: i32): void {
  b.fill(0, lu.size * width, lu.padded * width);
  for (let i = 0; i < lu.size; i++) swapRows(b.at(i * width), b.at(lu.pivots[i] * width), width);
  solveLower(lu, b, width, 0);
  solveUpper(lu, b, width, 0);
}

/** The row of A that pivoting brought to `position`. */
function originalRow(lu: Lu, position: i32): i32 {
  let row = lu.pivots[position];
  for (let i = position - 1; i >= 0; i--) if (row == lu.pivots[i]) row = i;
  return row;
}

/**
 * Writes some of the diagonal of A⁻¹ to `diagonal`. Start with `done` at 0 and pass each result back, until it is
 * `lu.size`. Columns are taken in the order of the pivots, so that the zeros above the diagonal of L⁻¹ cost nothing.
 */
export function extendInverseDiagonal(lu: Lu, diagonal: Doubles, done: i32): i32 {
  const width = min(INVERSE_COLUMNS, lu.padded - done);
  const count = min(width, lu.size - done);
  const columns = lu.scratch.atLeast(lu.padded * width);
  lu.scratch = columns;
  columns.fill(0, 0, lu.padded * width);
  let top = lu.size;
  for (let j = 0; j < count; j++) {
    columns[(done + j) * width + j] = 1;
    top = min(top, originalRow(lu, done + j));
  }
  solveLower(lu, columns, width, done);
  solveUpper(lu, columns, width, top & ~3);
  for (let j = 0; j < count; j++) {
    const row = originalRow(lu, done + j);
    diagonal[row] = columns[row * width + j];
  }
  return done + count;
}
