import { doubles, Doubles, Integers } from "../../block";

/**
 * Sums over pairs of samples by the cell of their lag vector. Each array has three items, one per axis. An axis has
 * `2 · lags + 1` cells of width `spacing`, centred on zero, so `lags` is 0 where the data lack the axis.
 */
@final
export class LagMap {
  readonly count: i32;
  /** For each cell its pairs, then their summed squared differences. A last, extra cell takes the lags outside. */
  readonly sums: Doubles;

  /** A lag on the edge of two cells, or up to `slack` cell widths past it, belongs to the inner one. */
  constructor(
    readonly lags: Integers,
    readonly spacing: Doubles,
    readonly slack: Doubles,
  ) {
    const count = (2 * lags[0] + 1) * (2 * lags[1] + 1) * (2 * lags[2] + 1);
    this.count = count;
    this.sums = doubles(2 * count + 2);
  }

  /** The cell of lag zero. */
  get centre(): i32 {
    return this.count >> 1;
  }

  /** How far the index moves with one cell along an axis. */
  strideOf(axis: i32): i32 {
    let stride = 1;
    for (let before = 0; before < axis; before++) stride *= 2 * this.lags[before] + 1;
    return stride;
  }

  /** Pairs (`item` 0) or squared differences (1) per cell. A pair is summed at h or at −h, and belongs to both. */
  totals(item: i32): Doubles {
    const totals = doubles(this.count);
    for (let cell = 0, mirror = this.count - 1; mirror >= 0; cell++, mirror--) {
      totals[cell] = this.sums[2 * cell + item] + (cell == mirror ? 0 : this.sums[2 * mirror + item]);
    }
    return totals;
  }
}

/** The cells that hold two lags of so many cell widths along one axis, counted from the centre with the lags' signs. */
export function cellsOut(cells: v128, slack: v128, signBit: v128): v128 {
  return f64x2.nearest(f64x2.sub(cells, v128.or(slack, v128.and(cells, signBit))));
}
