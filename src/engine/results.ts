// What the engine leaves in the core for one problem and one tile.
import { STATUS } from "../core/enums.js";
import type { Core, Handle, Resident } from "../core/index.js";

/**
 * Each method returns a view with an item per target of the tile, valid until the next call to the core. Only targets
 * whose status is `estimated` have meaningful items. `side` counts the job's `targetVariables`.
 */
export class TileResults {
  readonly handle: Handle<"Results">;
  /** The arrays behind the views, for work that stays in the core. Their maps lie `capacity` apart. */
  readonly estimates: Resident<Float64Array>;
  readonly errors: Resident<Float64Array>;
  readonly samples: Resident<Int32Array>;
  readonly statuses: Resident<Int32Array>;
  private readonly jitters: Resident<Float64Array>;

  constructor(
    private readonly core: Core,
    readonly capacity: number,
    sideCount: number,
    private readonly columnCount: number,
  ) {
    this.estimates = core.reserve(Float64Array, capacity * sideCount * columnCount);
    this.errors = core.reserve(Float64Array, (capacity * sideCount * (sideCount + 1)) / 2);
    this.samples = core.reserve(Int32Array, capacity * sideCount);
    this.statuses = core.reserve(Int32Array, capacity);
    this.jitters = core.reserve(Float64Array, capacity);
    this.handle = core.createResults(this.estimates, this.errors, this.samples, this.statuses, this.jitters);
  }

  estimate(column = 0, side = 0): Float64Array {
    return this.core.view(this.estimates).subarray((side * this.columnCount + column) * this.capacity);
  }

  /** The covariance of two sides' errors, for `other` up to `side`. By default, the kriging variance. */
  error(side = 0, other = side): Float64Array {
    return this.core.view(this.errors).subarray(((side * (side + 1)) / 2 + other) * this.capacity);
  }

  /** The sample that each target lies on and returns exactly, or −1. */
  onSample(side = 0): Int32Array {
    return this.core.view(this.samples).subarray(side * this.capacity);
  }

  status(): Int32Array {
    return this.core.view(this.statuses);
  }

  /** The share of the diagonal that each target's system needed to be reliable; 0 for most. */
  jitter(): Float64Array {
    return this.core.view(this.jitters);
  }

  /** Copies the items of one of the views above to their targets' places in `map`, skipping unestimated targets. */
  copyEstimated(view: Float64Array, indices: Int32Array, map: Float64Array): void {
    const status = this.status();
    for (let i = 0; i < indices.length; i++) if (status[i] === STATUS.estimated) map[indices[i]] = view[i];
  }
}
