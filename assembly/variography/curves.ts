import { doubles, Doubles } from "../block";
import { LAG_CAPACITY, Lags } from "../covariance/lags";
import { createStructure } from "../covariance/structure-types";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";

/** The lags of an experimental variogram's bins, at which a fit evaluates structures again and again. */
@final
export class FitLags {
  private readonly batches: Lags[] = [];
  private readonly curve: Doubles;

  constructor(separations: Sites) {
    const count = separations.capacity;
    this.curve = doubles(count);
    for (let start = 0; start < count; start += LAG_CAPACITY) {
      const lags = new Lags(3);
      lags.take(separations, start);
      this.batches.push(lags);
    }
  }

  /** g(r) at each lag: the semivariance of a structure with a sill of 1. */
  unitCurve(type: i32, shape: f64, metric: Metric): Doubles {
    const structure = createStructure(type, doubles(0), metric, shape);
    const curve = this.curve;
    curve.fill(structure.bounded ? 1 : 0, 0, curve.length);
    for (let i = 0; i < this.batches.length; i++) structure.addTo(this.batches[i], -1, curve.at(i * LAG_CAPACITY));
    return curve;
  }
}
