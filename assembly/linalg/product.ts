// Products of parts of matrices that are stored by rows. A part is the address of its first entry and a pitch, the bytes
// from one row to the next. Counts of rows and columns are multiples of 4.

import { doubles, Doubles } from "../block";
import { plusProduct, sumOfLanes } from "../math/lanes";

/** The greatest depth of a product, and so the columns that LU eliminates before it updates the rest. */
export const PANEL: i32 = 64;
/** Columns packed at a time: 256 kB, for the second-level cache. */
const PACKED_COLUMNS: i32 = 512;

function subtractFour(target: usize, left: v128, right: v128): void {
  v128.store(target, f64x2.sub(v128.load(target), left));
  v128.store(target, f64x2.sub(v128.load(target, 16), right), 16);
}

/** C −= A·B for a 4 × 4 tile of C, summed in registers. A has `depth` columns. */
export function subtractTile(
  c: usize,
  cPitch: usize,
  a: usize,
  aPitch: usize,
  b: usize,
  bPitch: usize,
  depth: i32,
): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const twoRows = aPitch * 2;
  const threeRows = aPitch * 3;
  for (const end = a + 8 * depth; a < end; a += 8, b += bPitch) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load_splat<f64>(a);
    left0 = plusProduct(left0, factor, left);
    right0 = plusProduct(right0, factor, right);
    factor = v128.load_splat<f64>(a + aPitch);
    left1 = plusProduct(left1, factor, left);
    right1 = plusProduct(right1, factor, right);
    factor = v128.load_splat<f64>(a + twoRows);
    left2 = plusProduct(left2, factor, left);
    right2 = plusProduct(right2, factor, right);
    factor = v128.load_splat<f64>(a + threeRows);
    left3 = plusProduct(left3, factor, left);
    right3 = plusProduct(right3, factor, right);
  }
  subtractFour(c, left0, right0);
  subtractFour(c + cPitch, left1, right1);
  subtractFour(c + 2 * cPitch, left2, right2);
  subtractFour(c + 3 * cPitch, left3, right3);
}

/** Room for `subtractProduct` to pack B. */
export function packingRoom(): Doubles {
  return doubles(PANEL * PACKED_COLUMNS);
}

/** C −= A·B, where B and C share a pitch and `depth` is at most a panel. B is packed into strips of four columns. */
export function subtractProduct(
  c: usize,
  b: usize,
  pitch: usize,
  a: usize,
  aPitch: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  packed: Doubles,
): void {
  for (let first = 0; first < columns && rows > 0; first += PACKED_COLUMNS) {
    const width = min(PACKED_COLUMNS, columns - first);
    for (let k = 0; k < depth; k++) {
      const source = b + pitch * k + 8 * first;
      for (let j = 0; j < width; j += 4) {
        packed.setLanes(j * depth + 4 * k, v128.load(source + 8 * j));
        packed.setLanes(j * depth + 4 * k + 2, v128.load(source + 8 * j, 16));
      }
    }
    for (let i = 0; i < rows; i += 4) {
      for (let j = 0; j < width; j += 4) {
        subtractTile(c + pitch * i + 8 * (first + j), pitch, a + aPitch * i, aPitch, packed.at(j * depth), 32, depth);
      }
    }
  }
}

/** Σ a·b over any count of doubles. */
export function dotProduct(a: usize, b: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (const end = a + 8 * (count & ~1); a < end; a += 16, b += 16) sum = plusProduct(sum, v128.load(a), v128.load(b));
  return count & 1 ? sumOfLanes(sum) + load<f64>(a) * load<f64>(b) : sumOfLanes(sum);
}
