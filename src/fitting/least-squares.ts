// Linear least squares for the handful of unknowns of a variogram model, through the normal equations.
import { dot } from "../arrays/statistics.js";

/** The lower triangle of the columns' dot products. */
export function gramOf(columns: number[][]): number[][] {
  return columns.map((column, i) => columns.slice(0, i + 1).map((other) => dot(column, other)));
}

/** A column is a combination of the earlier ones when less than this share of its squared norm is left. */
const DEPENDENCE = 1e-12;

/** Solves L·y = b, with 0 for the unknowns that `factorize` left out. `b` may be shorter than L. */
export function solveLower(factor: number[][], b: number[]): number[] {
  const y: number[] = [];
  for (let i = 0; i < b.length; i++) y.push(factor[i][i] > 0 ? (b[i] - dot(y, factor[i])) / factor[i][i] : 0);
  return y;
}

/** The Cholesky factor of a Gram matrix. An unknown that is dependent, or not `isUsed`, gets a zero diagonal. */
export function factorize(gram: number[][], isUsed?: boolean[], dependence = DEPENDENCE): number[][] {
  const factor: number[][] = [];
  gram.forEach((products, i) => {
    const row = solveLower(factor, products.slice(0, i));
    const left = products[i] - dot(row, row);
    row.push(isUsed?.[i] !== false && left > dependence * products[i] ? Math.sqrt(left) : 0);
    factor.push(row);
  });
  return factor;
}

/** Solves L·Lᵀ·x = b. */
export function solveFactored(factor: number[][], b: number[]): number[] {
  const x = solveLower(factor, b);
  for (let i = x.length - 1; i >= 0; i--) {
    if (factor[i][i] > 0) x[i] /= factor[i][i];
    else x[i] = 0;
    for (let j = 0; j < i; j++) x[j] -= factor[i][j] * x[i];
  }
  return x;
}

/** The x that minimises |Σ xᵢ·columnᵢ − target|. `isUsed` and `dependence` are as in `factorize`. */
export function leastSquares(columns: number[][], target: number[], isUsed?: boolean[], dependence?: number): number[] {
  const moments = columns.map((column) => dot(column, target));
  return solveFactored(factorize(gramOf(columns), isUsed, dependence), moments);
}

/** Moves `x` to the least-squares solution in the unknowns in use, dropping those that reach zero on the way. */
function advance(x: number[], isUsed: boolean[], gram: number[][], moments: number[]): void {
  for (;;) {
    const goal = solveFactored(factorize(gram, isUsed), moments);
    const shares = goal.map((value, i) => (value < 0 ? x[i] / (x[i] - value) : 1));
    const share = Math.min(...shares);
    goal.forEach((value, i) => (x[i] = Math.max(x[i] + share * (value - x[i]), 0)));
    if (!(share < 1)) return;
    isUsed[shares.indexOf(share)] = false;
    x[shares.indexOf(share)] = 0;
  }
}

/** The x ≥ 0 that minimises |Σ xᵢ·columnᵢ − target| (Lawson and Hanson). Of two equal columns the first is used. */
export function nonNegativeLeastSquares(columns: number[][], target: number[]): number[] {
  const gram = gramOf(columns);
  const moments = columns.map((column) => dot(column, target));
  const unconstrained = solveFactored(factorize(gram), moments);
  if (unconstrained.every((value) => value >= 0)) return unconstrained;
  const x = columns.map(() => 0);
  const isUsed = columns.map(() => false);
  for (let round = 0; round < 3 * x.length; round++) {
    const gains = moments.map((moment, i) => {
      const slope = x.reduce((left, value, j) => left - value * (j < i ? gram[i][j] : gram[j][i]), moment);
      return isUsed[i] || slope <= 1e-12 * Math.abs(moment) ? 0 : slope / Math.sqrt(gram[i][i]);
    });
    const best = Math.max(...gains);
    if (!(best > 0)) break;
    isUsed[gains.indexOf(best)] = true;
    advance(x, isUsed, gram, moments);
  }
  return x;
}
