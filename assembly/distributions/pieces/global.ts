import { doubles, Doubles } from "../../block";
import { Polyline } from "../polyline";
import { Piece, uniformMoment } from "./piece";

/** The shape that the global cdf has in this class: straight lines between the data. */
@final
class GlobalPiece extends Piece {
  private readonly toValue: Polyline;
  private readonly toShare: Polyline;
  /** For each knot, the integral of z over the shares above it. */
  private readonly above: Doubles;
  private readonly variance: f64;

  /** `share` rises from 0 to 1 while `value` rises from one end of the class to the other. */
  constructor(value: Doubles, share: Doubles) {
    super(value[0], value[value.length - 1]);
    const above = doubles(value.length);
    for (let i = value.length - 2; i >= 0; i--) {
      above[i] = above[i + 1] + (share[i + 1] - share[i]) * uniformMoment(value[i], value[i + 1], 1);
    }
    let variance: f64 = 0;
    for (let i = 1; i < value.length; i++) {
      const offset = uniformMoment(value[i - 1], value[i], 1) - above[0];
      const width = value[i] - value[i - 1];
      variance += (share[i] - share[i - 1]) * (offset * offset + (width * width) / 12);
    }
    this.toValue = new Polyline(share, value);
    this.toShare = new Polyline(value, share);
    this.above = above;
    this.variance = variance;
  }

  valueAt(share: f64): f64 {
    return this.toValue.valueAt(share);
  }

  shareAt(value: f64): f64 {
    return this.toShare.valueAt(value);
  }

  integral(share: f64, exponent: f64): f64 {
    if (share >= 1) return 0;
    const shares = this.toValue.x;
    const values = this.toValue.y;
    let knot = this.toValue.knotBefore(share) + 1;
    let sum = (shares[knot] - share) * uniformMoment(this.valueAt(share), values[knot], exponent);
    if (exponent == 1) return sum + this.above[knot];
    for (; knot < this.toValue.last; knot++) {
      sum += (shares[knot + 1] - shares[knot]) * uniformMoment(values[knot], values[knot + 1], exponent);
    }
    return sum;
  }

  meanSquareAbout(centre: f64): f64 {
    const offset = this.above[0] - centre;
    return offset * offset + this.variance;
  }
}

/** The part of the global cdf between two values, or null where it does not rise. */
export function globalPiece(global: Polyline, low: f64, high: f64): Piece | null {
  const below = global.valueAt(low);
  const rise = global.valueAt(high) - below;
  if (!(rise > 0)) return null;
  const first = global.knotBefore(low);
  let last = first + 1;
  while (last < global.last && global.x[last] < high) last++;
  const value = doubles(last - first + 1);
  const share = doubles(last - first + 1);
  for (let i = 0; i < value.length; i++) {
    value[i] = min(max(global.x[first + i], low), high);
    share[i] = (global.valueAt(value[i]) - below) / rise;
  }
  return new GlobalPiece(value, share);
}
