import { Integers } from "../block";
import { Sites } from "../geometry/sites";
import { PairMatrix } from "../linalg/pair-matrix";
import { LAG_CAPACITY, Lags } from "./lags";
import { CovarianceSource } from "./source";

/**
 * Fills rows `first` to `count − 1` of two small systems, one in each lane, with the covariances among their points.
 * Both numbers are even. Item 2·row + lane of `points` and `variables` belongs to that row and lane.
 */
export function fillPairedCovariances(
  matrix: PairMatrix,
  source: CovarianceSource,
  points: Sites,
  variables: Integers,
  first: i32,
  count: i32,
  lags: Lags,
): void {
  let out = matrix.row(first);
  lags.count = 0;
  for (let row = first; row < count; row += 2) {
    for (let start = 0; start < row + 2;) {
      const end = min(row + 2, start + ((LAG_CAPACITY - lags.count) >> 2));
      if (source.variableCount > 1) lags.addPanelVariables(variables, source.variableCount, 2 * row, start, end, true);
      lags.addPanel(points, 2 * row, points, start, end, true);
      start = end;
      if (lags.count < LAG_CAPACITY && end < count) continue;
      source.evaluate(lags, true, out);
      out += (<usize>lags.count) << 3;
      lags.count = 0;
    }
  }
}
