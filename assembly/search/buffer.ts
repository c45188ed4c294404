import { Doubles } from "../block";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";

/** In cross-validation, the ground around each left-out sample from which no neighbour may come. */
@final
export class Buffer {
  /** `radii` has an item per fold, under `metric`. A site on the radius is outside. */
  constructor(
    private readonly metric: Metric,
    private readonly radii: Doubles,
  ) {}

  covers(fold: i32, centre: Sites, sites: Sites, index: i32): bool {
    const x = sites.x[index] - centre.x[0];
    const y = sites.y[index] - centre.y[0];
    const z = sites.z[index] - centre.z[0];
    return this.metric.squaredLength(x, y, z) < this.radii[fold] * this.radii[fold] * (1 - 1e-9);
  }
}
