import { Doubles } from "../block";
import { normalCdf } from "../math/normal-cdf";
import { Polyline } from "./polyline";
import { raise, TailType, Tails } from "./tails";

/** d(ln z)/dy between the end knot of a table and the nearest one of another value; 0 if there is no such curve. */
function logSlope(score: Doubles, value: Doubles, end: i32, inward: i32): f64 {
  let other = end;
  while (<u32>other < <u32>value.length && value[other] == value[end]) other += inward;
  if (<u32>other >= <u32>value.length || min(value[other], value[end]) <= 0 || score[other] == score[end]) return 0;
  return Math.log(value[other] / value[end]) / (score[other] - score[end]);
}

/** From normal scores y to values z: straight lines between the rows of a table, and a tail model beyond each end. */
@final
export class BackTransform {
  private readonly table: Polyline;
  private readonly lowerSlope: f64;
  private readonly upperSlope: f64;

  constructor(
    score: Doubles,
    value: Doubles,
    private readonly tails: Tails,
  ) {
    this.table = new Polyline(score, value);
    this.lowerSlope = logSlope(score, value, 0, 1);
    this.upperSlope = logSlope(score, value, value.length - 1, -1);
  }

  /** Replaces the `count` scores at `values`. NaN stays NaN. */
  apply(values: usize, count: i32): void {
    const table = this.table;
    const first = table.x[0];
    const last = table.x[table.last];
    for (let at = values, end = values + ((<usize>count) << 3); at < end; at += 8) {
      const score = load<f64>(at);
      if (score >= first && score < last) store<f64>(at, table.inside(score));
      else if (score < first) store<f64>(at, this.lowerTail(score));
      else if (score >= last) store<f64>(at, this.upperTail(score));
    }
  }

  private lowerTail(score: f64): f64 {
    const tails = this.tails;
    const endScore = this.table.x[0];
    const endValue = this.table.y[0];
    if (tails.min == endValue) return endValue;
    if (tails.lower == TailType.Lognormal && this.lowerSlope > 0) {
      return max(tails.min, endValue * Math.exp(this.lowerSlope * (score - endScore)));
    }
    const share = raise(normalCdf(score) / normalCdf(endScore), 1 / tails.lowerExponent);
    return min(endValue, tails.min + (endValue - tails.min) * share);
  }

  private upperTail(score: f64): f64 {
    const tails = this.tails;
    const endScore = this.table.x[this.table.last];
    const endValue = this.table.y[this.table.last];
    if (tails.max == endValue) return endValue;
    if (tails.upper == TailType.Lognormal && this.upperSlope > 0) {
      return min(tails.max, endValue * Math.exp(this.upperSlope * (score - endScore)));
    }
    const left = min(normalCdf(-score) / normalCdf(-endScore), 1);
    if (tails.upper == TailType.Hyperbolic) return min(tails.max, endValue / raise(left, 1 / tails.upperExponent));
    if (tails.max == Infinity) return endValue;
    return min(tails.max, endValue + (tails.max - endValue) * raise(1 - left, 1 / tails.upperExponent));
  }
}
