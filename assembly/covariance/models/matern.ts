import { Doubles } from "../../block";
import { Metric } from "../../geometry/metric";
import { besselOfOrder, NormalizedBessel } from "../../math/bessel";
import { RadialSpectrum, spectrumOfDensity } from "../spectrum";
import { addStructure, Structure } from "../structure";

function density(k: f64, smoothness: f64): f64 {
  return k * k * k * Math.pow(1 + k * k, -1.5 - smoothness);
}

/** g(r) = 1 − 2¹⁻ᵛ / Γ(v) · rᵛ · Kᵥ(r), where v is the smoothness. The practical range is 3·√(2v) scales. */
@final
export class Matern extends Structure {
  constructor(
    sills: Doubles,
    metric: Metric,
    private readonly smoothness: f64,
  ) {
    super(sills, metric);
  }

  addAt(squared: Doubles, count: i32, sill: f64, out: usize): void {
    addStructure<NormalizedBessel>(besselOfOrder(this.smoothness), squared, count, sill, out);
  }

  spectrum(): RadialSpectrum {
    return spectrumOfDensity(density, this.smoothness, 2 * this.smoothness);
  }
}
