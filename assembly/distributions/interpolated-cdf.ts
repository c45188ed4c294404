import { doubles, Doubles } from "../block";
import { LocalDistribution } from "./local";
import { OrderCorrection } from "./order-relations";
import { globalPiece } from "./pieces/global";
import { HyperbolicPiece } from "./pieces/hyperbolic";
import { LognormalPiece } from "./pieces/lognormal";
import { Piece } from "./pieces/piece";
import { PowerPiece } from "./pieces/power";
import { Polyline } from "./polyline";
import { TailType, Tails } from "./tails";
import { MapTile } from "./tile";

/**
 * A cdf that is known at K thresholds, completed by a shape in each of the K + 1 classes around them.
 * A simulation writes kriged indicators to `cdf`, corrects them, and draws with `quantile`.
 */
@final
export class InterpolatedCdf extends LocalDistribution {
  /** F at each threshold. */
  readonly cdf: Doubles;
  /** Applied by `select` to whatever a tile holds. */
  correction: OrderCorrection | null = null;
  private readonly count: i32;
  /** Each class's shape. That of a lognormal class is the straight line that stands in where no curve fits. */
  private readonly pieces: Piece[] = [];
  private readonly lognormals: (LognormalPiece | null)[] = [];

  /** `global` runs from (min, 0) to (the greatest finite limit, 1). */
  constructor(
    readonly thresholds: Doubles,
    tails: Tails,
    global: Polyline,
  ) {
    super();
    const count = thresholds.length;
    this.cdf = doubles(count);
    this.count = count;
    for (let k = 0; k <= count; k++) {
      const low = k ? thresholds[k - 1] : tails.min;
      const high = k < count ? thresholds[k] : tails.max;
      const shape = k == 0 ? tails.lower : k < count ? tails.middle : tails.upper;
      const exponent = k == 0 ? tails.lowerExponent : k < count ? tails.middleExponent : tails.upperExponent;
      let piece: Piece | null = null;
      if (shape == TailType.Hyperbolic) piece = new HyperbolicPiece(low, high, exponent);
      if (shape == TailType.Global) piece = globalPiece(global, low, high);
      if (!piece) piece = new PowerPiece(low, min(high, global.x[global.last]), exponent);
      this.pieces.push(piece);
      this.lognormals.push(
        shape == TailType.Lognormal && count > 1 && low < high ? new LognormalPiece(low, high) : null,
      );
    }
  }

  select(tile: MapTile, target: i32): bool {
    if (!tile.read(target, this.cdf)) return false;
    const correction = this.correction;
    if (correction) correction.correct(this.cdf);
    return true;
  }

  /** The least z at which F reaches p; for p = 0, where F starts to rise. */
  quantile(p: f64): f64 {
    const k = this.classAt(p);
    const share = (p - this.below(k)) / this.probabilityOf(k);
    return share == 1 && k < this.count ? this.thresholds[k] : this.pieceOf(k).valueAt(share);
  }

  /** The class that holds the quantile p. */
  classAt(p: f64): i32 {
    const cdf = this.cdf;
    let k = 0;
    while (k < this.count && (cdf[k] < p || cdf[k] == 0)) k++;
    return k;
  }

  exceedance(cutoff: f64): f64 {
    const k = this.classOf(cutoff);
    return max(1 - this.below(k) - this.probabilityOf(k) * this.shareAt(k, cutoff), 1 - this.below(k + 1));
  }

  momentAbove(cutoff: f64, exponent: f64): f64 {
    const first = this.classOf(cutoff);
    let sum: f64 = 0;
    for (let k = this.count; k >= first; k--) {
      const probability = this.probabilityOf(k);
      const share = k == first ? this.shareAt(k, cutoff) : 0;
      if (probability > 0 && share < 1) sum += probability * this.pieceOf(k).integral(share, exponent);
    }
    return sum;
  }

  variance(mean: f64): f64 {
    if (mean == Infinity) return mean;
    let sum: f64 = 0;
    for (let k = 0; k <= this.count; k++) {
      const probability = this.probabilityOf(k);
      if (probability > 0) sum += probability * this.pieceOf(k).meanSquareAbout(mean);
    }
    return sum;
  }

  /** The class that holds the values just above `value`. */
  private classOf(value: f64): i32 {
    let k = 0;
    while (k < this.count && this.thresholds[k] <= value) k++;
    return k;
  }

  private below(k: i32): f64 {
    return k == 0 ? 0 : k <= this.count ? this.cdf[k - 1] : 1;
  }

  private probabilityOf(k: i32): f64 {
    return this.below(k + 1) - this.below(k);
  }

  private shareAt(k: i32, value: f64): f64 {
    const piece = this.pieceOf(k);
    return value < piece.low ? 0 : value < piece.high ? piece.shareAt(value) : 1;
  }

  private pieceOf(k: i32): Piece {
    const lognormal = unchecked(this.lognormals[k]);
    // In a class this light, the lognormal's integrals are differences of nearly equal numbers.
    if (lognormal && this.probabilityOf(k) > 1e-9) {
      const upper = min(max(k, 1), this.count - 1); // A tail continues the curve of the class beside it.
      lognormal.cover(this.below(k), this.below(k + 1));
      const thresholds = this.thresholds;
      if (lognormal.fit(thresholds[upper - 1], this.cdf[upper - 1], thresholds[upper], this.cdf[upper])) {
        return lognormal;
      }
    }
    return unchecked(this.pieces[k]);
  }
}
