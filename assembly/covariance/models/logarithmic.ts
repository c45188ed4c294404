import { Doubles } from "../../block";
import { log } from "../../math/log";
import { addStructure, UnboundedStructure } from "../structure";

/** g(r) = ln(1 + r). It has no sill. The range is the scale. */
@final
export class Logarithmic extends UnboundedStructure {
  /** The last term restores what rounding 1 + r has lost, which is all of a small r. */
  @inline correlation(r: v128): v128 {
    const one = f64x2.splat(1);
    const sum = f64x2.add(one, r);
    return f64x2.sub(f64x2.div(f64x2.sub(f64x2.sub(sum, one), r), sum), log(sum));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Logarithmic>(this, squared, count, sill, out);
  }
}
