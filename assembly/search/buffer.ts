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

  covers(fold: i32, targets: Sites, target: i32, sites: Sites, index: i32): bool {
    const x = sites.x[index] - targets.x[target];
    const y = sites.y[index] - targets.y[target];
    const z = sites.z[index] - targets.z[target];
    return this.metric.squaredLength(x, y, z) < this.radii[fold] * this.radii[fold] * (1 - 1e-9);
  }
}
