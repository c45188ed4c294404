import { Doubles } from "../../block";
import { exp } from "../../math/exp";
import { RadialSpectrum, spectrumOfDensity } from "../spectrum";
import { addStructure, Structure } from "../structure";

/** g(r) = 1 − exp(−r). The practical range is 3 scales. */
@final
export class Exponential extends Structure {

  @inline correlation(r: v128): v128 {
    return exp(f64x2.neg(r));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Exponential>(this, squared, count, sill, out);
  }

  spectrum(): RadialSpectrum {
    return spectrumOfDensity((k: f64): f64 => k * k * k * Math.pow(1 + k * k, -2));
  }
}
