// The row operations of LU, on parts of matrices as product.ts describes them.

import { minusProduct } from "../math/lanes";

/** Solves L·X = B in place for four rows of B, where L is the 4 × 4 lower triangle at `l` with ones on its diagonal. */
export function solveFourLower(l: usize, lPitch: usize, b: usize, pitch: usize, columns: i32): void {
  const l10 = v128.load_splat<f64>(l + lPitch);
  const l20 = v128.load_splat<f64>(l + 2 * lPitch);
  const l21 = v128.load_splat<f64>(l + 2 * lPitch, 8);
  const l30 = v128.load_splat<f64>(l + 3 * lPitch);
  const l31 = v128.load_splat<f64>(l + 3 * lPitch, 8);
  const l32 = v128.load_splat<f64>(l + 3 * lPitch, 16);
  for (const end = b + 8 * columns; b < end; b += 16) {
    const x0 = v128.load(b);
    const x1 = minusProduct(v128.load(b + pitch), l10, x0);
    const x2 = minusProduct(minusProduct(v128.load(b + 2 * pitch), l20, x0), l21, x1);
    const x3 = minusProduct(minusProduct(minusProduct(v128.load(b + 3 * pitch), l30, x0), l31, x1), l32, x2);
    v128.store(b + pitch, x1);
    v128.store(b + 2 * pitch, x2);
    v128.store(b + 3 * pitch, x3);
  }
}

/** Solves U·X = B in place for four rows of B, where U is the 4 × 4 upper triangle at `u`. */
export function solveFourUpper(u: usize, uPitch: usize, b: usize, pitch: usize, columns: i32): void {
  for (let i = 3; i >= 0; i--) {
    const row = b + pitch * i;
    for (let k = i + 1; k < 4; k++) subtractMultiple(row, b + pitch * k, load<f64>(u + uPitch * i + 8 * k), columns);
    const reciprocal = f64x2.splat(1 / load<f64>(u + uPitch * i + 8 * i));
    for (let j = 0; j < columns; j += 2) v128.store(row + 8 * j, f64x2.mul(v128.load(row + 8 * j), reciprocal));
  }
}

/** target −= factor · source, over any count of doubles. */
function subtractMultiple(target: usize, source: usize, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  for (const end = target + 8 * (count & ~1); target < end; target += 16, source += 16) {
    v128.store(target, minusProduct(v128.load(target), factors, v128.load(source)));
  }
  if (count & 1) store<f64>(target, load<f64>(target) - factor * load<f64>(source));
}

export function swapRows(a: usize, b: usize, columns: i32): void {
  if (a == b) return;
  for (const end = a + 8 * columns; a < end; a += 16, b += 16) {
    const held = v128.load(a);
    v128.store(a, v128.load(b));
    v128.store(b, held);
  }
}
