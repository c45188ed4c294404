// Gaussian likelihoods from whole matrices. Vecchia's is that of each sample with its neighbours, less that of those alone.
import { dot, solve } from "./linear.js";

export function cholesky(matrix) {
  const factor = matrix.map(() => matrix.map(() => 0));
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const left = row[j] - dot(factor[i], factor[j]);
      factor[i][j] = i === j ? Math.sqrt(left) : left / factor[j][j];
    }
  });
  return factor;
}

function whiten(factor, column) {
  const result = column.map(() => 0);
  column.forEach((item, i) => (result[i] = (item - dot(factor[i], result)) / factor[i][i]));
  return result;
}

const logDeterminant = (factor) => factor.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0);
const within = (matrix, rows) => rows.map((i) => rows.map((j) => matrix[i][j]));
const sumOver = (sets, term) => sets.reduce((sum, { sign }, k) => sum + sign * term(k), 0);

/** The sets of samples whose likelihoods add up, with their signs. `distance(i, j)` ranks the earlier ones in `order`. */
export function conditioningSets(order, neighbours, distance) {
  if (neighbours === "all") return [{ rows: order, sign: 1 }];
  return order.flatMap((i, rank) => {
    const earlier = order.slice(0, rank).sort((a, b) => distance(i, a) - distance(i, b));
    const rows = earlier.slice(0, neighbours);
    return [
      { rows: [...rows, i], sign: 1 },
      { rows, sign: -1 },
    ];
  });
}

/**
 * −½[n·log 2π + log|Σ| + rᵀΣ⁻¹r], or if restricted −½[(n − q)·log 2π + log|Σ| + log|XᵀΣ⁻¹X| + rᵀΣ⁻¹r], where X has the q
 * `terms` as its columns, and r is what their generalized least-squares `coefficients` leave of the values.
 */
export function referenceLikelihood(covariances, sets, values, terms, restricted) {
  const factors = sets.map(({ rows }) => cholesky(within(covariances, rows)));
  const whitened = (column) =>
    sets.map(({ rows }, k) =>
      whiten(
        factors[k],
        rows.map((i) => column[i]),
      ),
    );
  const product = (first, second) => sumOver(sets, (k) => dot(first[k], second[k]));
  const [ofValues, ...ofTerms] = [values, ...terms].map(whitened);
  const gram = ofTerms.map((first) => ofTerms.map((second) => product(first, second)));
  const coefficients = solve(
    gram,
    ofTerms.map((term) => product(term, ofValues)),
  );
  const residuals = whitened(
    values.map(
      (value, i) =>
        value -
        dot(
          coefficients,
          terms.map((term) => term[i]),
        ),
    ),
  );
  const ordinary =
    values.length * Math.log(2 * Math.PI) +
    sumOver(sets, (k) => logDeterminant(factors[k])) +
    product(residuals, residuals);
  const restriction = restricted ? logDeterminant(cholesky(gram)) - terms.length * Math.log(2 * Math.PI) : 0;
  return { value: -(ordinary + restriction) / 2, coefficients };
}

/** ½·tr(Σ⁻¹·A·Σ⁻¹·B) for each pair A, B of `derivatives`. */
export function referenceInformation(covariances, sets, derivatives) {
  const factors = sets.map(({ rows }) => cholesky(within(covariances, rows)));
  const halfWhitened = (factor, matrix) => {
    const rows = matrix.map((row) => whiten(factor, row));
    return rows.map((_, i) => rows.map((row) => row[i]));
  };
  const whitened = derivatives.map((derivative) =>
    sets.map(({ rows }, k) => halfWhitened(factors[k], halfWhitened(factors[k], within(derivative, rows))).flat()),
  );
  return whitened.map((first) => whitened.map((second) => sumOver(sets, (k) => dot(first[k], second[k]) / 2)));
}
