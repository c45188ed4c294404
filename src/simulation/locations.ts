// Which targets get a value, and which of them lie on a sample.
import { concatenate } from "../arrays/arrange.js";
import { counted } from "../checks/errors.js";
import { coincidenceFor } from "../checks/limits.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { CheckedGrid } from "../grids/grid.js";
import { latticeOf, positionsOf, timesAt } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { columnOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { firstAtLocation } from "../space/coincidence.js";
import { diagonalOf } from "../space/points.js";
import { TIME } from "../space/time.js";

/** Targets that take a sample's value in every realization, each beside the row of that sample. */
export interface FixedTargets {
  target: Int32Array;
  row: Int32Array;
}

export function asFixedTargets(rowAt: Map<number, number>): FixedTargets {
  return { target: Int32Array.from(rowAt.keys()), row: Int32Array.from(rowAt.values()) };
}

/** The targets that are not masked and lack no coordinate or covariate, ascending. Warns of those that lack one. */
export function usableTargets({ count, grid, axes = [], columns }: TargetSet, warnings: Warning[]): Int32Array {
  const needed = [...axes, ...columns.values()];
  const usable = new Int32Array(count);
  let [kept, lacking] = [0, 0];
  for (let target = 0; target < count; target++) {
    if (grid?.mask && !grid.mask[target % grid.count]) continue;
    let sum = 0;
    for (let i = 0; i < needed.length; i++) sum += needed[i][target];
    if (Number.isNaN(sum)) lacking++;
    else usable[kept++] = target;
  }
  if (lacking) {
    const cause = `${counted(lacking, "target")} got NaN for a missing coordinate or covariate.`;
    warnings.push(warningOf("unestimated", cause, [], { count: lacking }));
  }
  return usable.subarray(0, kept);
}

/** The distance within which two locations are one. On a grid it is always far less than a cell. */
export function coincidenceOf({ grid, axes, space }: TargetSet, samples?: Pick<SampleTable, "extent">): number {
  // Cells of degrees have no one size in kilometres, so on the sphere the extent counts as at least 1,000 km.
  if (space.isSphere) return coincidenceFor(Math.max(samples?.extent ?? 0, 1000));
  if (!grid) return coincidenceFor(samples?.extent || diagonalOf(axes));
  const longest = Math.max(...grid.size.map((cells, axis) => cells * grid.spacing[axis]));
  return Math.min(coincidenceFor(Math.max(samples?.extent ?? 0, longest)), Math.min(...grid.spacing) / 1000);
}

/**
 * For each of the targets at `indices`, the first at its location and time among the samples and then those targets,
 * numbered through both in turn. Samples with measurement error are passed over.
 */
export function firstAtTargets(
  targets: TargetSet,
  indices: Int32Array,
  coincidence: number,
  samples?: SampleTable,
): Int32Array {
  if (indices.length === 0) return new Int32Array(0);
  const [points, t] = [positionsOf(targets, indices), timesAt(targets, indices)];
  const axes = samples ? points.map((along, axis) => concatenate([samples.axes[axis], along])) : points;
  const time = t && targets.time && { ...targets.time, t: samples ? concatenate([columnOf(samples, TIME), t]) : t };
  return firstAtLocation(axes, coincidence, samples?.errorVariance, time).subarray(samples?.count);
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
    firstAtTargets(targets, usable, coincidence, samples).forEach((row, i) => {
      if (row < samples.count) rowAt.set(usable[i], row);
    });
  }
  return asFixedTargets(rowAt);
}

/**
 * For each node, the row of the closest of the samples that move to it, or the first of several as close. `nodes` has
 * each sample's node, if it moves, and `squared` its squared distance from there. Warns of samples moved or left out.
 */
export function closestAtEachNode<Node>(
  nodes: (Node | undefined)[],
  squared: Float64Array,
  { spacing }: CheckedGrid,
  warnings: Warning[],
): Map<Node, number> {
  const closest = new Map<Node, number>();
  let dropped = 0;
  nodes.forEach((node, row) => {
    if (node === undefined) return;
    const other = closest.get(node);
    if (other !== undefined) dropped++;
    if (other === undefined || squared[row] < squared[other]) closest.set(node, row);
  });
  const rounding = (1e-9 * Math.min(...spacing)) ** 2;
  const moved = [...closest.values()].filter((row) => squared[row] > rounding).length;
  const rest = dropped ? `, and left out ${dropped} that shared a cell with a closer one` : "";
  const cause = `Moved ${counted(moved, "sample")} to the nearest grid node${rest}.`;
  if (moved + dropped) warnings.push(warningOf("samples-moved", cause, [], { count: moved + dropped }));
  return closest;
}
