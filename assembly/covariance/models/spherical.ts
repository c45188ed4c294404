import { Doubles } from "../../block";
import { constant, minusProduct, square } from "../../math/lanes";
import { RadialSpectrum, spectrumOfDensity, squaredBessel } from "../spectrum";
import { addStructure, Structure } from "../structure";

const TERMS = memory.data<f64>([1, 1.5, 0.5]);

/** g(r) = 1.5r − 0.5r³ below 1, then 1. The range is the scale. */
@final
export class Spherical extends Structure {

  @inline correlation(distance: v128): v128 {
    const r = f64x2.pmin(distance, constant(TERMS, 0));
    const r2 = square(r);
    const slope = minusProduct(constant(TERMS, 1), constant(TERMS, 2), r2);
    return minusProduct(constant(TERMS, 0), r, slope);
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Spherical>(this, squared, count, sill, out);
  }

  spectrum(): RadialSpectrum {
    return spectrumOfDensity((k: f64): f64 => k * squaredBessel(1, k / 2));
  }
}
