// The sill matrices that fit direct and cross variograms best, for given ranges.
import { dot } from "../../arrays/statistics.js";
import { matrixOf, withoutNegativeEigenvalues } from "../../models/symmetric.js";
import { leastSquares, nonNegativeLeastSquares } from "../least-squares.js";

/** One curve as weighted least squares: `target` ≈ Σ sill · column, with a column per matrix that is free. */
export interface Regression {
  first: number;
  second: number;
  columns: number[][];
  target: number[];
}

/** Sweeps end when no sill of the standardized variables moves by more than this. */
const SETTLED = 1e-9;
/** The most sweeps, times the cube of the number of variables. */
const MOST_WORK = 400_000;
const FEWEST_SWEEPS = 50;

export function residualsOf({ columns, target }: Regression, sills: number[]): number[] {
  return target.map((value, bin) => sills.reduce((left, sill, k) => left - sill * columns[k][bin], value));
}

/**
 * Each curve's sills fitted alone, with no cross sill beyond the root of the product of its two direct ones. It is quick
 * and nearly valid, so it serves the search for ranges. The direct curves come first.
 */
export function boundedSills(regressions: Regression[]): number[][] {
  const sills: number[][] = [];
  for (const { first, second, columns, target } of regressions) {
    if (first === second) {
      sills.push(nonNegativeLeastSquares(columns, target));
      continue;
    }
    const bounds = columns.map((_, k) => Math.sqrt(sills[first][k] * sills[second][k]));
    const isUsed = bounds.map((bound) => bound > 0);
    const free = leastSquares(columns, target, isUsed);
    sills.push(free.map((sill, k) => Math.max(-bounds[k], Math.min(sill, bounds[k]))));
  }
  return sills;
}

/**
 * Positive semi-definite matrices with the least error, by the method of Goulard and Voltz (1992): fit one matrix to what
 * the others leave, drop its negative eigenvalues, and go round. Curves differ in their bins and weights, so a step is
 * the gradient over the largest curvature of any curve, which overshoots for none.
 */
export function validSills(regressions: Regression[], order: number): { matrices: number[][]; converged: boolean } {
  const curveAt = matrixOf(order, () => 0);
  regressions.forEach(
    ({ first, second }, i) => (curveAt[first * order + second] = curveAt[second * order + first] = i),
  );
  const grams = regressions.map(({ columns }) => columns.map((column) => columns.map((other) => dot(column, other))));
  const moments = regressions.map(({ columns, target }) => columns.map((column) => dot(column, target)));
  const start = boundedSills(regressions);
  const matrices = start[0].map((_, k) => withoutNegativeEigenvalues(curveAt.map((curve) => start[curve][k])));
  const curvature = matrices.map((_, k) => grams.reduce((most, gram) => Math.max(most, gram[k][k]), Number.MIN_VALUE));
  const mostSweeps = Math.max(MOST_WORK / (order * order * order), FEWEST_SWEEPS);
  let change = Infinity;
  for (let sweep = 0; change > SETTLED && sweep < mostSweeps; sweep++) {
    change = 0;
    matrices.forEach((matrix, k) => {
      const stepped = curveAt.map((curve, entry) => {
        const slope = matrices.reduce((left, other, l) => left - grams[curve][k][l] * other[entry], moments[curve][k]);
        return matrix[entry] + slope / curvature[k];
      });
      matrices[k] = withoutNegativeEigenvalues(stepped);
      change = matrix.reduce((most, sill, entry) => Math.max(most, Math.abs(sill - matrices[k][entry])), change);
    });
  }
  return { matrices, converged: change < 1e-4 };
}
