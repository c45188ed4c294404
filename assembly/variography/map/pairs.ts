import { doubles, Doubles } from "../../block";
import { constant, firstLane, plusProduct, square } from "../../math/lanes";
import { BATCH_SIZE, maskRepeats } from "../batch";
import { CELL_SIZE, Cells } from "../cells";
import { PairWalk } from "../walk";
import { cellsOut, LagMap } from "./lag-map";

/** 2⁵², which leaves a whole number that is added to it in the low bits. */
const SHIFT = memory.data<f64>([4503599627370496]);

/** Adds pairs of scattered samples to a map. Their coordinates are in widths of its cells. */
@final
export class MapBinning extends PairWalk {
  /** For each pair of the batch, its index in the map; NaN outside. */
  private readonly indices: Doubles = doubles(BATCH_SIZE);

  constructor(
    cells: Cells,
    private readonly map: LagMap,
  ) {
    super(cells);
  }

  protected reaches(firstNode: i32, secondNode: i32): bool {
    for (let axis = 0; axis < 3; axis++)
      if (firstLane(this.cells.spanAlong(axis, firstNode, secondNode)) > <f64>this.map.lags[axis] + 0.75) return false;
    return true;
  }

  protected join(first: i32, second: i32, firstNode: i32, secondNode: i32, weight: f64): void {
    if (!this.reaches(firstNode, secondNode)) return;
    const indices = this.indices;
    for (let axis = 0; axis < this.cells.sites.dimensions; axis++)
      this.move(axis, first * CELL_SIZE, second * CELL_SIZE);
    if (first == second) maskRepeats(indices);
    const value = unchecked(this.cells.columns[0]);
    const sums = this.map.sums;
    const outside = f64x2.splat(<f64>this.map.count);
    const weights = f64x2.splat(weight);
    const shift = constant(SHIFT, 0);
    for (let i = first * CELL_SIZE, k = 0; k < BATCH_SIZE; i++) {
      const own = value.splat(i);
      let j = second * CELL_SIZE;
      do {
        const squares = f64x2.mul(square(f64x2.sub(value.lanes(j), own)), weights);
        const index = f64x2.add(f64x2.pmin(outside, indices.lanes(k)), shift);
        const one = 2 * i32x4.extract_lane(index, 0);
        sums.setLanes(one, f64x2.add(sums.lanes(one), v128.shuffle<f64>(weights, squares, 0, 2)));
        const other = 2 * i32x4.extract_lane(index, 2);
        sums.setLanes(other, f64x2.add(sums.lanes(other), v128.shuffle<f64>(weights, squares, 1, 3)));
        j += 2;
      } while ((k += 2) & (CELL_SIZE - 1));
    }
  }

  /** Adds one axis to the indices of the pairs between the cells that start at two places. */
  private move(axis: i32, first: i32, second: i32): void {
    const map = this.map;
    const indices = this.indices;
    const along = this.cells.sites.axis(axis);
    const slack = map.slack.splat(axis);
    const signBit = f64x2.neg(f64x2.sub(slack, slack));
    const lags = f64x2.splat(<f64>map.lags[axis]);
    const stride = f64x2.splat(<f64>map.strideOf(axis));
    const centre = f64x2.splat(<f64>map.centre);
    for (let j = 0; j < CELL_SIZE; j += 2) {
      const heads = along.lanes(second + j);
      let i = first;
      let k = j;
      do {
        const out = cellsOut(f64x2.sub(heads, along.splat(i++)), slack, signBit);
        const moved = plusProduct(axis ? indices.lanes(k) : centre, out, stride);
        indices.setLanes(k, v128.or(moved, f64x2.gt(v128.andnot(out, signBit), lags)));
      } while ((k += CELL_SIZE) < BATCH_SIZE);
    }
  }
}
