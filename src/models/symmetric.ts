// Small symmetric matrices with a row per variable, held row by row in one list.
import { withCore } from "../core/index.js";

export const orderOf = (matrix: ArrayLike<number>): number => Math.round(Math.sqrt(matrix.length));

export function matrixOf(order: number, entry: (row: number, column: number) => number): number[] {
  const matrix: number[] = [];
  for (let row = 0; row < order; row++) for (let column = 0; column < order; column++) matrix.push(entry(row, column));
  return matrix;
}

export function asRows(matrix: number[]): number[][] {
  const order = orderOf(matrix);
  return Array.from({ length: order }, (_, row) => matrix.slice(row * order, (row + 1) * order));
}

/** The roots of the diagonal. */
export function deviationsOf(matrix: number[]): number[] {
  return asRows(matrix).map((row, i) => Math.sqrt(row[i]));
}

/** The covariances of the variables multiplied by one factor each. Symmetry is kept to the last bit. */
export function scaledMatrix(matrix: number[], factors: number[]): number[] {
  const order = factors.length;
  return matrixOf(order, (i, j) => matrix[i * order + j] * factors[Math.min(i, j)] * factors[Math.max(i, j)]);
}

/** What brings each variable of a covariance matrix to unit variance; 0 for one that has none. */
export function unitFactors(matrix: number[]): number[] {
  return deviationsOf(matrix).map((deviation) => (deviation > 0 ? 1 / deviation : 0));
}

/** The rows and columns of some variables. */
export function submatrix(matrix: number[], variables: number[]): number[] {
  const order = orderOf(matrix);
  return matrixOf(variables.length, (i, j) => matrix[variables[i] * order + variables[j]]);
}

export function leastEigenvalue(matrix: number[]): number {
  if (matrix.length === 1) return matrix[0];
  return withCore((core) => core.leastEigenvalue(Float64Array.from(matrix), orderOf(matrix)));
}

/** The nearest positive semi-definite matrix: the same, less its negative eigenvalues. */
export function withoutNegativeEigenvalues(matrix: number[]): number[] {
  return withCore((core) => Array.from(core.raiseEigenvalues(Float64Array.from(matrix), orderOf(matrix), 0)));
}
