import { Doubles, integers, Integers } from "../block";
import { LAG_CAPACITY, Lags } from "../covariance/lags";
import { CovarianceSource } from "../covariance/source";
import { Sites } from "../geometry/sites";
import { COLUMN_BYTES } from "../linalg/panel-matrix";
import { plusProduct, square } from "../math/lanes";
import { CovarianceRows } from "./covariance-rows";


@inline
function itemsOf(along: Doubles, first: i32, second: i32): v128 {
  return v128.load_lane<f64>(along.at(second), v128.load_zero<f64>(along.at(first)), 1);
}

/**
 * Writes covariances in chosen columns of a system's rows, and gathers those of many rows into full batches. That beats
 * whole panels where most entries would never be read, or where each is a mean over a block.
 */
@final
export class SparseRows {
  /** The caller lists here the columns that it is about to request, and leaves room for one more. */
  columns: Integers = integers(0);
  /** Set by `request` if a row's point may coincide with that of a column. */
  touches: bool = false;
  private readonly lags: Lags;
  /** For each lag of the batch, the address of its entry. */
  private readonly entries: Integers = integers(LAG_CAPACITY);

  /** With any `offsets`, the rows are blocks. */
  constructor(
    private readonly rows: CovarianceRows,
    private readonly offsets: Sites | null,
  ) {
    this.lags = new Lags(rows.sites.dimensions);
  }

  /** Asks for the first `count` of `columns`, at least one, in the row that starts at `address`. */
  request(source: CovarianceSource, row: i32, address: usize, count: i32): void {
    this.columns[count] = this.columns[count - 1];
    for (let start = 0; start < count;) {
      const end = min(count, start + LAG_CAPACITY - this.lags.count);
      this.append(source, row, address, start, end);
      if (this.lags.count == LAG_CAPACITY) this.flush(source);
      start = end;
    }
  }

  private append(source: CovarianceSource, row: i32, address: usize, start: i32, end: i32): void {
    const columns = this.columns;
    const entries = this.entries;
    const lags = this.lags;
    const sites = this.rows.sites;
    const variables = this.rows.variables;
    const alongX = sites.x;
    const alongY = sites.y;
    const alongZ = sites.z;
    const lagX = lags.x;
    const lagY = lags.y;
    const lagZ = lags.z;
    const lengths = lags.squared;
    const x = alongX.splat(row);
    const y = alongY.splat(row);
    const z = alongZ.splat(row);
    const shift = lags.count - start;
    let least = f64x2.splat(Infinity);
    for (let i = start; i < end; i += 2) {
      const first = columns[i];
      const second = columns[i + 1];
      const lag = shift + i;
      const east = f64x2.sub(x, itemsOf(alongX, first, second));
      const north = f64x2.sub(y, itemsOf(alongY, first, second));
      const up = f64x2.sub(z, itemsOf(alongZ, first, second));
      const squared = plusProduct(plusProduct(square(east), north, north), up, up);
      lagX.setLanes(lag, east);
      lagY.setLanes(lag, north);
      lagZ.setLanes(lag, up);
      lengths.setLanes(lag, squared);
      least = f64x2.pmin(least, squared);
    }
    for (let i = start; i < end; i += 4) {
      const offsets = i32x4.shl(columns.lanes(i), <i32>ctz(COLUMN_BYTES));
      entries.setLanes(shift + i, i32x4.add(i32x4.splat(<i32>address), offsets));
    }
    if (v128.any_true(f64x2.le(least, f64x2.splat(source.squaredCoincidence)))) this.touches = true;
    for (let i = start; sites.hasTime && i < end; i++) lags.t[shift + i] = sites.t[row] - sites.t[columns[i]];
    for (let i = start; source.variableCount > 1 && i < end; i++)
      lags.variablePair[shift + i] = variables[row] * source.variableCount + variables[columns[i]];
    lags.count += end - start;
  }

  /** Writes all that was asked for. A block is symmetric, so its mean does not depend on the sign of a lag. */
  flush(source: CovarianceSource): void {
    const lags = this.lags;
    const offsets = this.offsets;
    const entries = this.entries;
    const covariances = this.rows.scratch;
    if (lags.count == 0) return;
    if (offsets) source.average(lags, offsets, covariances.at(0));
    else source.evaluate(lags, true, covariances.at(0));
    for (let i = 0, count = lags.count; i < count; i++) store<f64>(<usize>entries[i], covariances[i]);
    lags.count = 0;
  }
}
