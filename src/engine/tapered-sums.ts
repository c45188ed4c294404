// Sums over the samples near some points, with weights that fall to zero at the edge of the neighbourhood.
import { concatenate } from "../arrays/arrange.js";
import type { Core, Handle, Resident } from "../core/index.js";
import { timesOf } from "../samples/samples.js";
import { loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import type { Variable } from "./job.js";
import { loadSearch, loadTree } from "./local.js";

const CAPACITY = 4096;

export class TaperedSums {
  private readonly handle: Handle<"TaperedSums">;
  private readonly axes: Resident<Float64Array>[];
  private readonly times: Resident<Float64Array>;
  private readonly folds: Resident<Int32Array>;
  private readonly sums: Resident<Float64Array>;

  /** Each of `columns` has an item per sample. With `folds`, a sample is no neighbour of a point of its own fold. */
  constructor(
    private readonly core: Core,
    variable: Variable,
    private readonly columns: Float64Array[],
    folds?: Int32Array,
  ) {
    const { samples, search } = variable;
    const sites = loadSites(core, samples.axes, timesOf(samples));
    const loaded = loadSearch(core, loadTree(core, sites, 0, samples.count, search), variable, folds);
    this.axes = [0, 1, 2].map(() => core.reserve(Float64Array, CAPACITY));
    this.times = core.reserve(Float64Array, samples.time ? CAPACITY : 0);
    this.folds = core.reserve(Int32Array, CAPACITY);
    this.sums = core.reserve(Float64Array, CAPACITY * columns.length);
    const points = core.createSites(this.axes[0], this.axes[1], this.axes[2], this.times, samples.axes.length);
    this.handle = core.createTaperedSums(loaded, sites, concatenate(columns), points, this.folds, this.sums);
  }

  /** For each column, a sum per point. No coordinate may be missing. */
  at(points: Axes, t?: Float64Array, folds?: Int32Array): Float64Array[] {
    const { core } = this;
    const { length } = points[0];
    const sums = this.columns.map(() => new Float64Array(length));
    for (let start = 0; start < length; start += CAPACITY) {
      const count = Math.min(length - start, CAPACITY);
      points.forEach((along, axis) => core.view(this.axes[axis]).set(along.subarray(start, start + count)));
      if (t) core.view(this.times).set(t.subarray(start, start + count));
      if (folds) core.view(this.folds).set(folds.subarray(start, start + count));
      core.fillTaperedSums(this.handle, count);
      sums.forEach((sum, k) => sum.set(core.view(this.sums).subarray(k * CAPACITY, k * CAPACITY + count), start));
    }
    return sums;
  }
}
