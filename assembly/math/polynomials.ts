import { constant, plusProduct } from "./lanes";

/** The ratio of two polynomials. `table` holds the numerator's terms and then the denominator's, highest power first. */
export function rational(table: usize, terms: i32, x: f64): f64 {
  let numerator: f64 = 0;
  let denominator: f64 = 0;
  for (let i = 0; i < terms; i++) {
    numerator = numerator * x + load<f64>(table + (i << 3));
    denominator = denominator * x + load<f64>(table + ((terms + i) << 3));
  }
  return numerator / denominator;
}

/** Terms k and k + 1 of a table, as a + b·x: the first step of Estrin's scheme. */
export function twoTerms(table: usize, k: i32, x: v128): v128 {
  return plusProduct(constant(table, k), constant(table, k + 1), x);
}
