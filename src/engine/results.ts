// What the engine leaves in the core for one problem and one tile.
import { DIAGNOSTIC, STATUS } from "../core/enums.js";
import type { Core, Handle, Resident } from "../core/index.js";

/** One problem's results, with an item per place and `NaN` where it has none. `side` counts the job's `targetVariables`. */
export interface Solved {
  estimate(column?: number, side?: number): Float64Array;
  /** The covariance of two sides' errors, for `other` up to `side`. By default, the kriging variance. */
  error(side?: number, other?: number): Float64Array;
  /** The sample that each place lies on and returns exactly, or −1. Absent in cross-validation. */
  onSample?(): Int32Array;
  /** One of `DIAGNOSTIC`, if the job asks for those. Where there is no estimate it has any value. */
  diagnostic?(which: number): Float64Array;
}

/** Each method returns a view that starts with an item per target of the tile, valid until the next call to the core. */
export class TileResults implements Solved {
  readonly handle: Handle<"Results">;
  /** The arrays behind the views. Their maps lie `capacity` apart. */
  private readonly estimates: Resident<Float64Array>;
  private readonly errors: Resident<Float64Array>;
  private readonly samples: Resident<Int32Array>;
  private readonly statuses: Resident<Int32Array>;
  private readonly jitters: Resident<Float64Array>;
  private diagnostics?: Resident<Float64Array>;

  constructor(
    private readonly core: Core,
    private readonly capacity: number,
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

  error(side = 0, other = side): Float64Array {
    return this.core.view(this.errors).subarray(((side * (side + 1)) / 2 + other) * this.capacity);
  }

  onSample(): Int32Array {
    return this.core.view(this.samples);
  }

  reserveDiagnostics(): Resident<Float64Array> {
    return (this.diagnostics = this.core.reserve(Float64Array, this.capacity * Object.keys(DIAGNOSTIC).length));
  }

  diagnostic(which: number): Float64Array {
    return this.core.view(this.diagnostics as Resident<Float64Array>).subarray(which * this.capacity);
  }

  status(): Int32Array {
    return this.core.view(this.statuses);
  }

  /** The share of the diagonal that each target's system needed to be reliable; 0 for most. */
  jitter(): Float64Array {
    return this.core.view(this.jitters);
  }

  /** The core writes nothing for a target that it cannot estimate, so an earlier tile's results would remain. */
  blankFailures(count: number): void {
    const [status, onSample] = [this.status(), this.onSample()];
    const [estimates, errors] = [this.core.view(this.estimates), this.core.view(this.errors)];
    for (let target = 0; target < count; target++) {
      if (status[target] === STATUS.estimated) continue;
      for (let i = target; i < estimates.length; i += this.capacity) estimates[i] = NaN;
      for (let i = target; i < errors.length; i += this.capacity) errors[i] = NaN;
      onSample[target] = -1;
    }
  }
}

/** Copies a tile's values to their places in a map. */
export function scatter(values: Float64Array, indices: Int32Array, map: Float64Array): void {
  for (let i = 0; i < indices.length; i++) map[indices[i]] = values[i];
}
