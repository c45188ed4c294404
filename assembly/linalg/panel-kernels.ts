// The arithmetic of a blocked Cholesky factorization, on 4 × 4 blocks stored column by column (128 bytes).
import { minusProduct } from "../math/lanes";

/**
 * block −= A·Bᵀ, where `a` and `b` each address `depth` columns of four rows. If `pivots` addresses
 * a factored diagonal block L, the result is then multiplied by L⁻ᵀ. The block stays in eight registers throughout, so
 * each column costs six loads for eight multiplications. Four columns share the counting of one round.
 */
export function updateBlock(block: usize, a: usize, b: usize, depth: i32, pivots: usize): void {
  let top0 = v128.load(block, 0);
  let bottom0 = v128.load(block, 16);
  let top1 = v128.load(block, 32);
  let bottom1 = v128.load(block, 48);
  let top2 = v128.load(block, 64);
  let bottom2 = v128.load(block, 80);
  let top3 = v128.load(block, 96);
  let bottom3 = v128.load(block, 112);
  for (const end = b + ((<usize>depth) << 5); b < end; a += 128, b += 32) {
    let top = v128.load(a, 0);
    let bottom = v128.load(a, 16);
    let factor = v128.load_splat<f64>(b, 0);
    top0 = minusProduct(top0, top, factor);
    bottom0 = minusProduct(bottom0, bottom, factor);
    factor = v128.load_splat<f64>(b, 8);
    top1 = minusProduct(top1, top, factor);
    bottom1 = minusProduct(bottom1, bottom, factor);
    factor = v128.load_splat<f64>(b, 16);
    top2 = minusProduct(top2, top, factor);
    bottom2 = minusProduct(bottom2, bottom, factor);
    factor = v128.load_splat<f64>(b, 24);
    top3 = minusProduct(top3, top, factor);
    bottom3 = minusProduct(bottom3, bottom, factor);
    // These exits keep V8 from starting the next column's loads too early, for which it would run out of registers.
    if ((b += 32) == end) break;
    top = v128.load(a, 32);
    bottom = v128.load(a, 48);
    factor = v128.load_splat<f64>(b, 0);
    top0 = minusProduct(top0, top, factor);
    bottom0 = minusProduct(bottom0, bottom, factor);
    factor = v128.load_splat<f64>(b, 8);
    top1 = minusProduct(top1, top, factor);
    bottom1 = minusProduct(bottom1, bottom, factor);
    factor = v128.load_splat<f64>(b, 16);
    top2 = minusProduct(top2, top, factor);
    bottom2 = minusProduct(bottom2, bottom, factor);
    factor = v128.load_splat<f64>(b, 24);
    top3 = minusProduct(top3, top, factor);
    bottom3 = minusProduct(bottom3, bottom, factor);
    if ((b += 32) == end) break;
    top = v128.load(a, 64);
    bottom = v128.load(a, 80);
    factor = v128.load_splat<f64>(b, 0);
    top0 = minusProduct(top0, top, factor);
    bottom0 = minusProduct(bottom0, bottom, factor);
    factor = v128.load_splat<f64>(b, 8);
    top1 = minusProduct(top1, top, factor);
    bottom1 = minusProduct(bottom1, bottom, factor);
    factor = v128.load_splat<f64>(b, 16);
    top2 = minusProduct(top2, top, factor);
    bottom2 = minusProduct(bottom2, bottom, factor);
    factor = v128.load_splat<f64>(b, 24);
    top3 = minusProduct(top3, top, factor);
    bottom3 = minusProduct(bottom3, bottom, factor);
    if ((b += 32) == end) break;
    top = v128.load(a, 96);
    bottom = v128.load(a, 112);
    factor = v128.load_splat<f64>(b, 0);
    top0 = minusProduct(top0, top, factor);
    bottom0 = minusProduct(bottom0, bottom, factor);
    factor = v128.load_splat<f64>(b, 8);
    top1 = minusProduct(top1, top, factor);
    bottom1 = minusProduct(bottom1, bottom, factor);
    factor = v128.load_splat<f64>(b, 16);
    top2 = minusProduct(top2, top, factor);
    bottom2 = minusProduct(bottom2, bottom, factor);
    factor = v128.load_splat<f64>(b, 24);
    top3 = minusProduct(top3, top, factor);
    bottom3 = minusProduct(bottom3, bottom, factor);
  }
  if (pivots) {
    let factor = v128.load_splat<f64>(pivots, 0);
    top0 = f64x2.mul(top0, factor);
    bottom0 = f64x2.mul(bottom0, factor);
    factor = v128.load_splat<f64>(pivots, 8);
    top1 = minusProduct(top1, top0, factor);
    bottom1 = minusProduct(bottom1, bottom0, factor);
    factor = v128.load_splat<f64>(pivots, 16);
    top2 = minusProduct(top2, top0, factor);
    bottom2 = minusProduct(bottom2, bottom0, factor);
    factor = v128.load_splat<f64>(pivots, 24);
    top3 = minusProduct(top3, top0, factor);
    bottom3 = minusProduct(bottom3, bottom0, factor);
    factor = v128.load_splat<f64>(pivots, 40);
    top1 = f64x2.mul(top1, factor);
    bottom1 = f64x2.mul(bottom1, factor);
    factor = v128.load_splat<f64>(pivots, 48);
    top2 = minusProduct(top2, top1, factor);
    bottom2 = minusProduct(bottom2, bottom1, factor);
    factor = v128.load_splat<f64>(pivots, 56);
    top3 = minusProduct(top3, top1, factor);
    bottom3 = minusProduct(bottom3, bottom1, factor);
    factor = v128.load_splat<f64>(pivots, 80);
    top2 = f64x2.mul(top2, factor);
    bottom2 = f64x2.mul(bottom2, factor);
    factor = v128.load_splat<f64>(pivots, 88);
    top3 = minusProduct(top3, top2, factor);
    bottom3 = minusProduct(bottom3, bottom2, factor);
    factor = v128.load_splat<f64>(pivots, 120);
    top3 = f64x2.mul(top3, factor);
    bottom3 = f64x2.mul(bottom3, factor);
  }
  v128.store(block, top0, 0);
  v128.store(block, bottom0, 16);
  v128.store(block, top1, 32);
  v128.store(block, bottom1, 48);
  v128.store(block, top2, 64);
  v128.store(block, bottom2, 80);
  v128.store(block, top3, 96);
  v128.store(block, bottom3, 112);
}

/** Replaces a diagonal block's lower triangle by its Cholesky factor, with reciprocals on the diagonal. */
export function factorBlock(block: usize): void {
  const inverse0 = 1 / Math.sqrt(load<f64>(block, 0));
  const l10 = load<f64>(block, 8) * inverse0;
  const l20 = load<f64>(block, 16) * inverse0;
  const l30 = load<f64>(block, 24) * inverse0;
  const inverse1 = 1 / Math.sqrt(load<f64>(block, 40) - l10 * l10);
  const l21 = (load<f64>(block, 48) - l20 * l10) * inverse1;
  const l31 = (load<f64>(block, 56) - l30 * l10) * inverse1;
  const inverse2 = 1 / Math.sqrt(load<f64>(block, 80) - l20 * l20 - l21 * l21);
  const l32 = (load<f64>(block, 88) - l30 * l20 - l31 * l21) * inverse2;
  const inverse3 = 1 / Math.sqrt(load<f64>(block, 120) - l30 * l30 - l31 * l31 - l32 * l32);
  store<f64>(block, inverse0, 0);
  store<f64>(block, l10, 8);
  store<f64>(block, l20, 16);
  store<f64>(block, l30, 24);
  store<f64>(block, inverse1, 40);
  store<f64>(block, l21, 48);
  store<f64>(block, l31, 56);
  store<f64>(block, inverse2, 80);
  store<f64>(block, l32, 88);
  store<f64>(block, inverse3, 120);
}

/** From each of the four doubles at `out`, subtracts the dot product of that row of `a` with the same row of `b`. */
export function subtractRowProducts(out: usize, a: usize, b: usize, depth: i32): void {
  let top = v128.load(out, 0);
  let bottom = v128.load(out, 16);
  for (const end = a + ((<usize>depth) << 5); a < end; a += 32, b += 32) {
    top = minusProduct(top, v128.load(a, 0), v128.load(b, 0));
    bottom = minusProduct(bottom, v128.load(a, 16), v128.load(b, 16));
  }
  v128.store(out, top, 0);
  v128.store(out, bottom, 16);
}
