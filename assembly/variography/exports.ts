import { Doubles } from "../block";
import { rotatedAxes } from "../geometry/axes";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { cosDegrees, sinDegrees } from "../math/degrees";
import { BATCH_SIZE } from "./batch";
import { PairBinning } from "./binning";
import { Bins } from "./bins";
import { Cells } from "./cells";
import { FitLags } from "./curves";
import { Direction } from "./direction";
import { Tally } from "./tally";
import { Term } from "./terms";
import { PairWalk } from "./walk";

export { anglesOfAxes } from "./angles";

const MOST_PROBES: i32 = 256;

/** `timeEdges` is empty unless the samples have times. */
export function createPairBinning(
  samples: Sites,
  geographic: bool,
  edges: Doubles,
  timeEdges: Doubles,
  curveCount: i32,
  termCount: i32,
): PairBinning {
  const tally = new Tally(new Bins(edges), samples.hasTime ? new Bins(timeEdges) : null, curveCount, termCount);
  return new PairBinning(new Cells(samples), tally, geographic);
}

export function addPairColumn(binning: PairBinning, column: Doubles): void {
  binning.cells.addColumn(column);
}

/**
 * `first` and `second` count the columns in the order in which they were added. The first term is of the first column,
 * and is a product if any is.
 */
export function addPairTerm(binning: PairBinning, statistic: i32, first: i32, second: i32): void {
  binning.terms.push(new Term(statistic, binning.cells.columns[first], binning.cells.columns[second]));
}

export function addPairDirection(
  binning: PairBinning,
  azimuth: f64,
  dip: f64,
  tolerance: f64,
  bandwidth: f64,
  slack: f64,
): void {
  const axis = rotatedAxes(azimuth, dip, 0);
  const sine = sinDegrees(tolerance);
  binning.directions.push(new Direction(axis[0], axis[1], axis[2], sine, cosDegrees(tolerance), bandwidth, slack));
}

export function walkOf(binning: PairBinning): PairWalk {
  return binning;
}

/** Sets the walk's quota, and returns about how many pairs it then looks at. */
export function setPairQuota(walk: PairWalk, quota: f64): f64 {
  walk.quota = quota;
  return BATCH_SIZE * walk.countBatches(min(walk.cells.count, MOST_PROBES));
}

export function walkPairs(walk: PairWalk, piece: i32, pieces: i32): void {
  walk.walk(piece, pieces);
}

/** One record per direction and bin, for one of `pieces` parts of the pairs. */
export function sumPairPiece(binning: PairBinning, piece: i32, pieces: i32): Doubles {
  const records = binning.tally.records;
  records.fill(0, 0, records.length);
  binning.walk(piece, pieces);
  return records;
}

export function createFitLags(separations: Sites): FitLags {
  return new FitLags(separations);
}

/** A structure's g(r) at each lag. Its scales are `perRange` times the exponentials of the three logarithms. */
export function unitCurve(
  lags: FitLags,
  type: i32,
  shape: f64,
  perRange: f64,
  logMajor: f64,
  logMinor: f64,
  logVertical: f64,
  azimuth: f64,
  dip: f64,
  rake: f64,
): Doubles {
  const matrix = rotatedAxes(azimuth, dip, rake);
  for (let axis = 0; axis < 3; axis++) {
    const inverseScale = Math.exp(-(axis == 0 ? logMajor : axis == 1 ? logMinor : logVertical)) / perRange;
    for (let i = 3 * axis; i < 3 * axis + 3; i++) matrix[i] *= inverseScale;
  }
  return lags.unitCurve(type, shape, new Metric(matrix));
}
