import { doubles, Doubles } from "../block";
import { Sites } from "../geometry/sites";
import { plusProduct } from "../math/lanes";
import { LAG_CAPACITY, Lags } from "./lags";

/**
 * Whatever gives covariances by lag: a model, a table, a radial kernel. The kriging engine knows nothing else of them.
 * Covariances must be symmetric, both in the lag's sign and in the two variables.
 */
export abstract class CovarianceSource {
  /** False for a generalized covariance such as −γ(h), which is valid only under weights that sum to one. */
  bounded: bool = true;
  /** A share of the variance that is known to be uncorrelated noise. It bounds the eigenvalues of every system. */
  noiseShare: f64 = 0;
  /** k for the k-th of consecutive problems whose covariances are ρ, ρ², ρ³, …; otherwise 0. */
  power: i32 = 0;
  /** For `average`: the lags from one point of a block, and their covariances. */
  private moved: Lags | null = null;
  private fromPoint: Doubles = doubles(0);

  /** Lags whose squared length is at most `squaredCoincidence` count as zero. */
  constructor(
    readonly variableCount: i32,
    readonly squaredCoincidence: f64,
  ) {}

  /** Writes one covariance per lag at `out`, in whole pairs. Averages over a block leave the nugget out. */
  abstract evaluate(lags: Lags, withNugget: bool, out: usize): void;

  /** The same for lags from the centre of a block: the mean over the points at `offsets` from there. */
  average(lags: Lags, offsets: Sites, out: usize): void {
    let moved = this.moved;
    if (!moved) this.moved = moved = new Lags(offsets.dimensions);
    const fromPoint = (this.fromPoint = this.fromPoint.atLeast(LAG_CAPACITY));
    const share = f64x2.splat(1 / <f64>offsets.capacity);
    moved.count = lags.count;
    memory.copy(moved.t.at(0), lags.t.at(0), 8 * lags.count);
    memory.copy(moved.variablePair.at(0), lags.variablePair.at(0), 4 * lags.count);
    for (let point = 0; point < offsets.capacity; point++) {
      for (let i = 0; i < lags.count; i += 2) {
        const x = f64x2.sub(lags.x.lanes(i), offsets.x.splat(point));
        const y = f64x2.sub(lags.y.lanes(i), offsets.y.splat(point));
        moved.setSpatial(i, x, y, f64x2.sub(lags.z.lanes(i), offsets.z.splat(point)));
      }
      this.evaluate(moved, false, fromPoint.at(0));
      for (let i = 0, at = out; i < lags.count; i += 2, at += 16)
        v128.store(at, plusProduct(point ? v128.load(at) : f64x2.splat(0), fromPoint.lanes(i), share));
    }
  }

  /** The covariances among all variables at lag zero, row by row. */
  atOrigin(): Doubles {
    const lags = new Lags(1);
    const result = doubles(this.variableCount * this.variableCount);
    lags.count = 1;
    for (let pair = 0; pair < result.length; pair++) {
      lags.variablePair[0] = pair;
      this.evaluate(lags, true, result.at(pair));
    }
    return result;
  }
}
