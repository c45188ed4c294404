import { doubles, Doubles } from "../block";
import { LAG_CAPACITY } from "../covariance/lags";
import { CovarianceSource } from "../covariance/source";
import { columnOf } from "../linalg/panel-matrix";
import { CovarianceRows } from "./covariance-rows";

/**
 * Lets Cholesky serve a model with no sill. Its generalized covariance K = −γ is not positive definite, but that of
 * the increments from any point o, plus an independent constant A, always is:
 *
 *     C(x, y) = K(x − y) − K(x − o) − K(y − o) + K(0) + A
 *
 * Weights that sum to one cancel all but the first term, so estimates and variances are unchanged. The anchor o is the
 * first row's point, and A is the mean γ from there, which keeps the entries of one size.
 */
@final
export class Anchor {
  /** K(x − o) between each row's variable and every variable. */
  private toAnchor: Doubles = doubles(0);
  /** K(0) + A for every two variables. */
  private constants: Doubles = doubles(0);
  private variableCount: i32 = 1;

  constructor(private readonly rows: CovarianceRows) {}

  /** Anchors a new system, whose samples are in the first `count` rows. */
  place(source: CovarianceSource, count: i32): void {
    const variableCount = (this.variableCount = source.variableCount);
    this.constants = this.constants.atLeast(variableCount * variableCount);
    this.measure(source, 0, count);
    for (let pair = 0; pair < variableCount * variableCount; pair++) this.constants[pair] = this.along(source, pair, 0);
    for (let variable = 0; variable < variableCount; variable++) {
      const pair = variable * (variableCount + 1);
      let sum: f64 = 0;
      let members: f64 = 0;
      for (let row = 0; row < count; row++) {
        if (this.rows.variables[row] != variable) continue;
        sum += abs(this.constants[pair] - this.toAnchor[row * variableCount + variable]);
        members++;
      }
      this.constants[pair] += sum > 0 ? sum / members : abs(this.constants[pair] - this.along(source, pair, 1));
    }
  }

  /** K at the lag of `step` along every axis. */
  private along(source: CovarianceSource, pair: i32, step: f64): f64 {
    const lags = this.rows.lags;
    const side = f64x2.splat(step);
    lags.setSpatial(0, side, side, f64x2.splat(lags.dimensions == 3 ? step : 0));
    if (this.rows.sites.hasTime) lags.t[0] = step;
    lags.variablePair[0] = pair;
    lags.count = 1;
    source.evaluate(lags, false, this.rows.scratch.at(0));
    return this.rows.scratch[0];
  }

  /** Finds K(x − o) for rows `first` to `end − 1`. */
  measure(source: CovarianceSource, first: i32, end: i32): void {
    const rows = this.rows;
    const sites = rows.sites;
    const lags = rows.lags;
    const variableCount = this.variableCount;
    this.toAnchor = this.toAnchor.atLeast(end * variableCount);
    for (let start = first; start < end; start += LAG_CAPACITY) {
      lags.setFrom(sites, 0, sites, start, end);
      for (let variable = 0; variable < variableCount; variable++) {
        for (let i = 0; i < lags.count; i++)
          lags.variablePair[i] = rows.variables[start + i] * variableCount + variable;
        source.evaluate(lags, false, rows.scratch.at(0));
        for (let i = 0; i < lags.count; i++) this.toAnchor[(start + i) * variableCount + variable] = rows.scratch[i];
      }
    }
  }

  /** C − K between two rows that have been measured. */
  @inline shift(row: i32, column: i32): f64 {
    const count = this.variableCount;
    const ofRow = this.rows.variables[row];
    const ofColumn = this.rows.variables[column];
    return (
      this.constants[ofRow * count + ofColumn] -
      this.toAnchor[row * count + ofColumn] -
      this.toAnchor[column * count + ofRow]
    );
  }

  /** Turns K into C in the first `columns` of the panel at `panel`, whose first row is `row`. */
  shiftPanel(row: i32, columns: i32, panel: usize): void {
    for (let i = 0; i < 4; i++) {
      for (let column = 0; column < columns; column++) {
        const at = columnOf(panel, column) + ((<usize>i) << 3);
        store<f64>(at, load<f64>(at) + this.shift(row + i, column));
      }
    }
  }
}
