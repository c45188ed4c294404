import { doubles, Doubles, integers, Integers } from "../block";
import { LAG_CAPACITY, Lags } from "../covariance/lags";
import { CovarianceSource } from "../covariance/source";
import { Sites } from "../geometry/sites";
import { PowerTape } from "./power-tape";

/** The point and the variable that each row of a system stands for, and the covariances between rows, panel by panel. */
@final
export class CovarianceRows {
  readonly sites: Sites;
  variables: Integers = integers(0);
  /** After `fillPanels`: whether one of the panel's points may coincide with that of a column. */
  touches: bool = false;
  readonly lags: Lags;
  readonly tape: PowerTape = new PowerTape();
  readonly scratch: Doubles = doubles(LAG_CAPACITY);

  constructor(samples: Sites) {
    this.sites = samples.alike(0);
    this.lags = new Lags(samples.dimensions);
  }

  reserve(rows: i32): void {
    this.sites.reserve(rows);
    this.variables = this.variables.atLeast(rows);
  }


  @inline place(row: i32, sites: Sites, index: i32, variable: i32): void {
    this.sites.copyFrom(row, sites, index);
    this.variables[row] = variable;
  }

  /**
   * Writes at `out` the covariances of `panels` panels from `row` on. The first has `columns` columns, and each of the
   * others four more, as in a triangle. Batches run on from one panel into the next, since long loops are quicker.
   */
  fillPanels(source: CovarianceSource, row: i32, columns: i32, panels: i32, out: usize): void {
    const count = 4 * panels * (columns + 2 * (panels - 1));
    if (source.power > 1 && this.tape.replay(out, count, source.power)) {
      this.touches = this.tape.touches;
      return;
    }
    const lags = this.lags;
    this.touches = false;
    lags.count = 0;
    for (let at = out; panels > 0; panels--, row += 4, columns += 4) {
      for (let start = 0; start < columns;) {
        const end = min(columns, start + ((LAG_CAPACITY - lags.count) >> 2));
        if (source.variableCount > 1)
          lags.addPanelVariables(this.variables, source.variableCount, row, start, end, false);
        if (lags.addPanel(this.sites, row, this.sites, start, end, false) <= source.squaredCoincidence)
          this.touches = true;
        start = end;
        if (lags.count < LAG_CAPACITY && panels > 1) continue;
        source.evaluate(lags, true, at);
        at += (<usize>lags.count) << 3;
        lags.count = 0;
      }
    }
    if (source.power == 1) this.tape.record(out, count, this.touches);
  }
}
