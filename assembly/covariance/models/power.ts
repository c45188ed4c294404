import { Doubles } from "../../block";
import { Metric } from "../../geometry/metric";
import { exp } from "../../math/exp";
import { log } from "../../math/log";
import { addStructure, UnboundedStructure } from "../structure";

/** g(r) = r to a power between 0 and 2. It has no sill: `sill` is the semivariance at one scale. */
@final
export class Power extends UnboundedStructure {
  constructor(
    sills: Doubles,
    metric: Metric,
    private readonly exponent: f64,
  ) {
    super(sills, metric);
  }


  @inline correlation(r: v128): v128 {
    if (this.exponent == 1) return f64x2.neg(r);
    const value = exp(f64x2.mul(log(r), f64x2.splat(this.exponent)));
    return v128.and(f64x2.neg(value), f64x2.gt(r, f64x2.splat(0)));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Power>(this, squared, count, sill, out);
  }
}
