import { Doubles } from "../../block";
import { exp } from "../../math/exp";
import { RadialSpectrum, spectrumOfDensity } from "../spectrum";
import { addStructure, Structure } from "../structure";

/** g(r) = 1 − exp(−r²). The practical range is √3 scales. */
@final
export class Gaussian extends Structure {

  @inline correlation(r: v128): v128 {
    return exp(f64x2.neg(f64x2.mul(r, r)));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Gaussian>(this, squared, count, sill, out);
  }

  spectrum(): RadialSpectrum {
    return spectrumOfDensity((k: f64): f64 => k * k * k * Math.exp(-0.25 * k * k));
  }
}
