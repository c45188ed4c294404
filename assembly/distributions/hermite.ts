// Hermite polynomials hₖ, orthonormal under the normal density g, with positive leading terms: h₀ = 1, h₁ = y.
import { Doubles } from "../block";
import { normalCdf, normalDensity } from "../math/normal-cdf";

/** Writes h₀(y) to h_terms(y), by hₖ₊₁ = (y·hₖ − √k·hₖ₋₁) / √(k + 1). */
export function hermitePolynomials(y: f64, terms: i32, out: Doubles): void {
  let previous: f64 = 0;
  let current: f64 = 1;
  let root: f64 = 0;
  for (let k = 0; k <= terms; k++) {
    out[k] = current;
    const nextRoot = sqrt(<f64>(k + 1));
    const next = (y * current - root * previous) * (1 / nextRoot);
    previous = current;
    current = next;
    root = nextRoot;
  }
}

/** Writes T₀(y) to T_terms(y), the integrals of hₖ·g from y upwards: T₀ = 1 − G(y) and Tₖ = hₖ₋₁(y)·g(y) / √k. */
export function hermiteTailIntegrals(y: f64, terms: i32, out: Doubles): void {
  const density = normalDensity(y);
  hermitePolynomials(density > 0 ? y : 0, terms, out);
  for (let k = terms; k > 0; k--) out[k] = (out[k - 1] * density) / sqrt(<f64>k);
  out[0] = normalCdf(-y);
}
