// Which targets get a value, and which of them lie on a sample.
import { concatenate } from "../arrays/arrange.js";
import { counted } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { latticeOf, positionsOf } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { coincidenceFor } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { diagonalOf, loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";

/** Targets that take a sample's value in every realization, each beside the row of that sample. */
export interface FixedTargets {
  target: Int32Array;
  row: Int32Array;
}

/** The targets that are not masked and lack no coordinate or covariate, ascending. Warns of those that lack one. */
export function usableTargets({ count, grid, axes = [], columns }: TargetSet, warnings: Warning[]): Int32Array {
  const needed = [...axes, ...columns.values()];
  const usable = new Int32Array(count);
  let [kept, lacking] = [0, 0];
  for (let target = 0; target < count; target++) {
    if (grid?.mask && !grid.mask[target]) continue;
    let sum = 0;
    for (let i = 0; i < needed.length; i++) sum += needed[i][target];
    if (Number.isNaN(sum)) lacking++;
    else usable[kept++] = target;
  }
  if (lacking) {
    const message = `${counted(lacking, "target")} got NaN for a missing coordinate or covariate.`;
    warnings.push(warningOf("unestimated", message, [], { count: lacking }));
  }
  return usable.subarray(0, kept);
}

/** The distance within which two locations are one. On a grid it is always far less than a cell. */
export function coincidenceOf({ grid, axes, space }: TargetSet, samples?: Pick<SampleTable, "extent">): number {
  if (space.isSphere) return coincidenceFor(Math.max(samples?.extent ?? 0, 1000));
  if (!grid) return coincidenceFor(samples?.extent || diagonalOf(axes));
  const longest = Math.max(...grid.size.map((cells, axis) => cells * grid.spacing[axis]));
  return Math.min(coincidenceFor(Math.max(samples?.extent ?? 0, longest)), Math.min(...grid.spacing) / 1000);
}

/**
 * For each point, the first at its location among the samples and then the points, numbered through both in turn.
 * Samples with measurement error are passed over.
 */
export function firstAtPoints(points: Axes, coincidence: number, samples?: SampleTable): Int32Array {
  const axes = samples ? points.map((along, axis) => concatenate([samples.axes[axis], along])) : points;
  const apart = new Uint8Array(axes[0].length);
  samples?.errorVariance?.forEach((variance, row) => (apart[row] = variance > 0 ? 1 : 0));
  if (points[0].length === 0) return new Int32Array(0);
  return withCore((core) => core.firstAtLocation(loadSites(core, axes), coincidence, apart)).subarray(samples?.count);
}

/** The targets that lie on a sample with no measurement error. `usable` is from `usableTargets`. */
export function fixedTargets(targets: TargetSet, usable: Int32Array, samples?: SampleTable): FixedTargets {
  const [grid, columns] = [latticeOf(targets), [...targets.columns.values()]];
  const coincidence = coincidenceOf(targets, samples);
  const rowAt = new Map<number, number>();
  if (samples && grid) {
    const { cells, squared } = grid.frame.locate(samples.axes);
    cells.forEach((cell, row) => {
      if (cell < 0 || squared[row] > coincidence * coincidence || samples.errorVariance?.[row]) return;
      if (grid.mask?.[cell] === 0 || columns.some((column) => Number.isNaN(column[cell]))) return;
      if (!rowAt.has(cell)) rowAt.set(cell, row);
    });
  } else if (samples) {
    firstAtPoints(positionsOf(targets, usable), coincidence, samples).forEach((row, i) => {
      if (row < samples.count) rowAt.set(usable[i], row);
    });
  }
  return { target: Int32Array.from(rowAt.keys()), row: Int32Array.from(rowAt.values()) };
}
