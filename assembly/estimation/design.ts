import { doubles, Doubles, sequence } from "../block";
import { COLUMN_BYTES, columnOf, panelsFor } from "../linalg/panel-matrix";
import { GlobalKriging } from "./global";

/**
 * The covariances K among the kriging errors at the targets of a tile, as samples are added at some of them. A sample
 * at p with the error variance e takes K(s, p)·K(t, p) / (K(p, p) + e) off every K(s, t), whatever its value.
 */
@final
export class SamplingDesign {
  private count: i32 = 0;
  private readonly column: Doubles;

  /** For each target p, `variances` gets K(p, p), and `squares` the sum over all t of K(t, p)² times t's item of `shares`. */
  constructor(
    private readonly kriging: GlobalKriging,
    private readonly shares: Doubles,
    private readonly variances: Doubles,
    private readonly squares: Doubles,
  ) {
    this.column = doubles(shares.length);
  }

  /** Starts afresh with the tile's first `count` targets. */
  begin(count: i32): void {
    const solver = this.kriging.solver;
    const system = solver.system;
    const end = system.panelCount + panelsFor(count);
    this.count = count;
    system.matrix.reserve(end);
    system.rows.reserve(4 * end);
    solver.border.reserve(system.firstTarget + count);
    solver.fitSharedDrift();
    solver.strip.isJoint = true;
    solver.strip.assemble(this.kriging.problem, sequence(count), 0, count);
    system.matrix.eliminate(system.panelCount, end, system.pivotPanels, end);
    for (let i = 0; i < count; i++) {
      solver.border.locate(system.firstTarget + i, columnOf(solver.strip.rowOf(i, 0), system.borderStart));
      solver.border.reduce(system.firstTarget + i);
    }
    this.update(0);
  }

  addSample(place: i32, errorVariance: f64): void {
    const system = this.kriging.solver.system;
    const first = 4 * system.panelCount;
    for (let i = 0; i < this.count; i++)
      this.column[i] = system.matrix.get(first + max(i, place), first + min(i, place));
    this.update(1 / (this.variances[place] + errorVariance));
  }

  /** Takes `factor` times the column's products off K. At first there is none, and the drift's share is added. */
  private update(factor: f64): void {
    const solver = this.kriging.solver;
    const firstTarget = solver.system.firstTarget;
    const shares = this.shares;
    const squares = this.squares;
    const column = this.column;
    for (let i = 0; i < this.count; i++) {
      const multiple = factor * column[i];
      let sum: f64 = 0;
      for (let j = 0, at = columnOf(solver.strip.rowOf(i, 0), 4 * solver.system.panelCount); j <= i; j++) {
        const change = factor == 0 ? solver.border.driftShare(firstTarget + i, firstTarget + j) : -multiple * column[j];
        const covariance = load<f64>(at) + change;
        store<f64>(at, covariance);
        at += COLUMN_BYTES;
        sum += shares[j] * covariance * covariance;
        squares[j] += shares[i] * covariance * covariance;
        this.variances[i] = covariance;
      }
      squares[i] = sum;
    }
  }
}
