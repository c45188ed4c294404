import { Doubles } from "../../block";
import { constant, minusProduct, plusProduct, square } from "../../math/lanes";
import { RadialSpectrum, spectrumOfDensity, squaredBessel } from "../spectrum";
import { addStructure, Structure } from "../structure";

const TERMS = memory.data<f64>([1, 7, -8.75, 3.5, 0.75]);

/** g(r) = 7r² − 35/4·r³ + 7/2·r⁵ − 3/4·r⁷ below 1, then 1. The range is the scale. */
@final
export class Cubic extends Structure {

  @inline correlation(distance: v128): v128 {
    const r = f64x2.pmin(distance, constant(TERMS, 0));
    const r2 = square(r);
    const odd = plusProduct(constant(TERMS, 2), r2, minusProduct(constant(TERMS, 3), constant(TERMS, 4), r2));
    return minusProduct(constant(TERMS, 0), r2, plusProduct(constant(TERMS, 1), r, odd));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Cubic>(this, squared, count, sill, out);
  }

  spectrum(): RadialSpectrum {
    return spectrumOfDensity((k: f64): f64 => squaredBessel(2, k / 2) / k);
  }
}
