// The core's dense kernels alone, and a loop that does nothing but multiply and add. run.mjs times them.
import { Lu } from "../../assembly/linalg/lu";
import { PairMatrix } from "../../assembly/linalg/pair-matrix";
import { columnOf, PanelMatrix, panelsFor, STRIP_PANELS } from "../../assembly/linalg/panel-matrix";
import { constant, firstLane, plusProduct } from "../../assembly/math/lanes";

const panels = new PanelMatrix();
const pair = new PairMatrix();
const lu = new Lu();

/** An entry of a matrix that is positive definite at any size, and whose factor never nears underflow. */
function entry(row: i32, column: i32): f64 {
  return f64(row == column) + 1 / <f64>(1 + abs(row - column));
}

const OPERANDS = memory.data<f64>([1, 2, 3, 4, 5, 6]);

/** Eight multiplications and eight additions of two lanes a round, with two loads and no chain that could hold them up. */
export function multiplyAndAdd(rounds: i32): f64 {
  const first = constant(OPERANDS, 0);
  const second = constant(OPERANDS, 1);
  const third = constant(OPERANDS, 2);
  const fourth = constant(OPERANDS, 3);
  let sum0 = first;
  let sum1 = first;
  let sum2 = first;
  let sum3 = first;
  let sum4 = first;
  let sum5 = first;
  let sum6 = first;
  let sum7 = first;
  for (; rounds > 0; rounds--) {
    const top = constant(OPERANDS, 4);
    const bottom = constant(OPERANDS, 5);
    sum0 = plusProduct(sum0, top, first);
    sum1 = plusProduct(sum1, bottom, first);
    sum2 = plusProduct(sum2, top, second);
    sum3 = plusProduct(sum3, bottom, second);
    sum4 = plusProduct(sum4, top, third);
    sum5 = plusProduct(sum5, bottom, third);
    sum6 = plusProduct(sum6, top, fourth);
    sum7 = plusProduct(sum7, bottom, fourth);
  }
  return firstLane(f64x2.add(sumOfFour(sum0, sum1, sum2, sum3), sumOfFour(sum4, sum5, sum6, sum7)));
}

function sumOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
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
