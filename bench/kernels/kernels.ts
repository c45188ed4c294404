// The core's dense kernels alone, and a loop that does nothing but multiply and add. run.mjs times them.
import { Lu } from "../../assembly/linalg/lu";
import { PairMatrix } from "../../assembly/linalg/pair-matrix";
import { columnOf, PanelMatrix, panelsFor, STRIP_PANELS } from "../../assembly/linalg/panel-matrix";
import { firstLane } from "../../assembly/math/lanes";

const panels = new PanelMatrix();
const pair = new PairMatrix();
const lu = new Lu();

/** An entry of a matrix that is positive definite at any size, and whose factor never nears underflow. */
function entry(row: i32, column: i32): f64 {
  return f64(row == column) + 1 / <f64>(1 + abs(row - column));
}

function sumOfThree(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.add(a, b), c);
}

/** Twelve chains that wait for nothing but themselves: six multiplications and six additions of two lanes a round. */
export function multiplyAndAdd(rounds: i32, one: f64): f64 {
  const step = f64x2.splat(one);
  let product0 = f64x2.splat(1);
  let sum0 = product0;
  let product1 = f64x2.splat(2);
  let sum1 = product1;
  let product2 = f64x2.splat(3);
  let sum2 = product2;
  let product3 = f64x2.splat(4);
  let sum3 = product3;
  let product4 = f64x2.splat(5);
  let sum4 = product4;
  let product5 = f64x2.splat(6);
  let sum5 = product5;
  for (; rounds > 0; rounds--) {
    product0 = f64x2.mul(product0, step);
    sum0 = f64x2.add(sum0, step);
    product1 = f64x2.mul(product1, step);
    sum1 = f64x2.add(sum1, step);
    product2 = f64x2.mul(product2, step);
    sum2 = f64x2.add(sum2, step);
    product3 = f64x2.mul(product3, step);
    sum3 = f64x2.add(sum3, step);
    product4 = f64x2.mul(product4, step);
    sum4 = f64x2.add(sum4, step);
    product5 = f64x2.mul(product5, step);
    sum5 = f64x2.add(sum5, step);
  }
  const products = sumOfThree(sumOfThree(product0, product1, product2), product3, f64x2.add(product4, product5));
  return firstLane(sumOfThree(products, sumOfThree(sum0, sum1, sum2), sumOfThree(sum3, sum4, sum5)));
}

export function fillPanels(size: i32): void {
  panels.reserve(panelsFor(size) + STRIP_PANELS);
  for (let row = 0; row < size; row++)
    for (let column = 0; column <= row; column++) panels.set(row, column, entry(row, column));
}

export function factorPanels(size: i32): void {
  panels.eliminate(0, panelsFor(size), panelsFor(size), panelsFor(size));
}

export function stripRows(): i32 {
  return 4 * STRIP_PANELS;
}

/** Puts a strip of right-hand sides under the factor. */
export function fillStrip(size: i32): void {
  for (let row = size; row < size + stripRows(); row++)
    for (let column = 0; column < size; column++) panels.set(row, column, entry(row, column));
}

export function solveStrip(size: i32): void {
  panels.eliminate(panelsFor(size), panelsFor(size) + STRIP_PANELS, panelsFor(size), panelsFor(size));
}

export function fillLu(size: i32): void {
  lu.reset(size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) lu.set(row, column, entry(row, column));
}

export function factorLu(): void {
  lu.factor();
}

/** Writes a pair of matrices, and keeps a copy of it in the rows after. */
export function fillPair(size: i32): void {
  pair.reserve(2 * size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column <= row; column++)
      v128.store(columnOf(pair.row(row), column), f64x2.splat(entry(row, column)));
  memory.copy(pair.row(size), pair.row(0), pair.row(size) - pair.row(0));
}

export function factorPairs(size: i32, count: i32): void {
  for (; count > 0; count--) {
    memory.copy(pair.row(0), pair.row(size), pair.row(size) - pair.row(0));
    pair.eliminate(size, size, 0, 0);
  }
}
