import { normalQuantile } from "../math/normal-quantile";

const INTERVALS: i32 = 200;

/**
 * The semivariance of the indicator at probability p, for two standard normal values of the given correlation ρ:
 * twice Owen's T(y, a), with y = G⁻¹(p) and a = √((1 − ρ) / (1 + ρ)). Written as an integral over the angle up to
 * atan a, of exp(−y² / 2cos²t) / π, it stays smooth for every ρ, and Simpson's rule suits it.
 */
export function gaussianIndicatorSemivariance(p: f64, correlation: f64): f64 {
  const score = normalQuantile(p);
  const step = Math.acos(min(max(correlation, -1), 1)) / (2 * INTERVALS);
  let sum: f64 = 0;
  for (let i = 0; i <= INTERVALS; i++) {
    const ratio = score / Math.cos(step * i);
    sum += (i == 0 || i == INTERVALS ? 1 : 2 + 2 * (i & 1)) * Math.exp(-0.5 * ratio * ratio);
  }
  return (sum * step) / (3 * Math.PI);
}
