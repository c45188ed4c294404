import { Doubles, integers, Integers } from "../../block";
import { Lags } from "../../covariance/lags";
import { CovarianceSource } from "../../covariance/source";

/**
 * Covariances on a lattice of lags, laid out as `CovarianceTable` in src/models/table.ts describes.
 *
 * Between lags they are interpolated linearly along each axis. That is a convolution of the table with a tent, which
 * multiplies its spectrum by sinc² ≥ 0, so a table that is valid on its lattice is valid at any locations. The lattice
 * goes on with zeros past the table's edge.
 */
@final
export class LagTable extends CovarianceSource {
  /** For each pair of variables, where its table starts. */
  private readonly starts: Integers;

  /**
   * @param entries The tables of the pairs (0, 0), (1, 0), (1, 1), (2, 0) and so on, one after another.
   * @param factors For each pair of variables, row by row, what multiplies its table.
   * @param spacing One per axis of three, as `reach` is, and then the sine and the cosine of the second axis's bearing.
   */
  constructor(
    private readonly entries: Doubles,
    private readonly factors: Doubles,
    private readonly nugget: Doubles,
    private readonly spacing: Doubles,
    private readonly reach: Integers,
    variableCount: i32,
    squaredCoincidence: f64,
  ) {
    super(variableCount, squaredCoincidence);
    const length = entries.length / ((variableCount * (variableCount + 1)) >> 1);
    const starts = integers(nugget.length);
    for (let a = 0, start = 0; a < variableCount; a++) {
      for (let b = 0; b <= a; b++, start += length) {
        starts[a * variableCount + b] = start;
        starts[b * variableCount + a] = start;
      }
    }
    this.starts = starts;
  }

  evaluate(lags: Lags, withNugget: bool, out: usize): void {
    const spacing = this.spacing;
    const sine = spacing[3];
    const cosine = spacing[4];
    const limit = withNugget ? this.squaredCoincidence : -1;
    const isMultivariate = this.variableCount > 1;
    for (let i = 0; i < lags.count; i++) {
      const pair = isMultivariate ? lags.variablePair[i] : 0;
      const z = lags.dimensions == 3 ? lags.z[i] / spacing[2] : 0;
      const x = (lags.x[i] * cosine - lags.y[i] * sine) / spacing[0];
      const y = (lags.x[i] * sine + lags.y[i] * cosine) / spacing[1];
      const value = this.factors[pair] * this.interpolate(this.starts[pair], x, y, z);
      store<f64>(out + ((<usize>i) << 3), lags.squared[i] <= limit ? value + this.nugget[pair] : value);
    }
  }

  /** At a lag in steps. */
  private interpolate(start: i32, x: f64, y: f64, z: f64): f64 {
    const reachX = this.reach[0];
    const reachY = this.reach[1];
    const reachZ = this.reach[2];
    if (!(abs(x) < reachX + 1 && abs(y) < reachY + 1 && abs(z) < reachZ + 1)) return 0;
    const entries = this.entries;
    const i = <i32>floor(x);
    const j = <i32>floor(y);
    const k = <i32>floor(z);
    const pastX = x - floor(x);
    let sum: f64 = 0;
    for (let layer = max(k, -reachZ); layer <= min(k + 1, reachZ); layer++) {
      const layerWeight = 1 - abs(z - layer);
      for (let row = max(j, -reachY); row <= min(j + 1, reachY); row++) {
        const item = i + (2 * reachX + 1) * (row + (2 * reachY + 1) * layer);
        const before = i >= -reachX ? entries[start + abs(item)] : 0;
        const after = i < reachX ? entries[start + abs(item + 1)] : 0;
        sum += layerWeight * (1 - abs(y - row)) * (before + pastX * (after - before));
      }
    }
    return sum;
  }
}
