import { Doubles } from "../../block";
import { Metric } from "../../geometry/metric";
import { NormalizedBessel } from "../../math/bessel";
import { Lags } from "../lags";
import { addStructure, Structure } from "../structure";

/** g(r) = 1 − 2¹⁻ᵛ / Γ(v) · rᵛ · Kᵥ(r), where v is the smoothness. The practical range is 3·√(2v) scales. */
@final
export class Matern extends Structure {
  private readonly bessel: NormalizedBessel;

  constructor(sills: Doubles, metric: Metric, smoothness: f64) {
    super(sills, metric);
    this.bessel = new NormalizedBessel(smoothness);
  }


  @inline correlation(r: v128): v128 {
    return this.bessel.at(r);
  }

  addTo(lags: Lags, sill: f64, out: usize): void {
    addStructure<Matern>(this, this.metric, lags, sill, out);
  }
}
