import { Doubles } from "../../block";
import { firstLane, pairOf, secondLane } from "../../math/lanes";
import { RadialSpectrum } from "../spectrum";
import { addStructure, Structure } from "../structure";

function sinc(r: f64): f64 {
  return r > 0 ? Math.sin(r) / r : 1;
}

/** sin(r) / r is the correlation of waves of one radian per scale, in all directions. */
@final
class UnitWavenumber extends RadialSpectrum {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- AssemblyScript wants an override to take every parameter.
  wavenumber(_share: f64): f64 {
    return 1;
  }
}

/** The hole effect, g(r) = 1 − sin(r) / r. It first reaches its sill at the range, π scales. */
@final
export class Hole extends Structure {

  @inline correlation(r: v128): v128 {
    return pairOf(sinc(firstLane(r)), sinc(secondLane(r)));
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<Hole>(this, squared, count, sill, out);
  }

  spectrum(): RadialSpectrum {
    return new UnitWavenumber();
  }
}
