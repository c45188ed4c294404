import { doubles, Doubles } from "../block";
import { hermitePolynomials, hermiteTailIntegrals } from "./hermite";

/** Σ fₖ·hₖ(y) at each of `scores`. Works in place on a resident array. */
export function hermiteSeries(coefficients: Doubles, scores: Doubles): Doubles {
  const polynomials = doubles(coefficients.length);
  for (let i = 0; i < scores.length; i++) {
    hermitePolynomials(scores[i], coefficients.length - 1, polynomials);
    let sum: f64 = 0;
    for (let k = 0; k < coefficients.length; k++) sum += coefficients[k] * polynomials[k];
    scores[i] = sum;
  }
  return scores;
}

/** The coefficients f₀ to f_terms of a staircase that starts at 0 and rises by `rises[j]` at `scores[j]`. */
export function hermiteOfSteps(scores: Doubles, rises: Doubles, terms: i32): Doubles {
  const coefficients = doubles(terms + 1);
  const integrals = doubles(terms + 1);
  for (let j = 0; j < rises.length; j++) {
    hermiteTailIntegrals(scores[j], terms, integrals);
    for (let k = 0; k <= terms; k++) coefficients[k] += rises[j] * integrals[k];
  }
  return coefficients;
}

/** h₀ to h_terms at each score, or with `integrated` their tail integrals T₀ to T_terms, order after order. */
export function hermiteColumns(scores: Doubles, terms: i32, integrated: bool): Doubles {
  const columns = doubles(scores.length * (terms + 1));
  const row = doubles(terms + 1);
  for (let i = 0; i < scores.length; i++) {
    if (integrated) hermiteTailIntegrals(scores[i], terms, row);
    else hermitePolynomials(scores[i], terms, row);
    for (let k = 0; k <= terms; k++) columns[k * scores.length + i] = row[k];
  }
  return columns;
}
