// Which targets are simulated, which take a sample's value, and which samples stay where they are.
import { indicesUpTo, indicesWhere, pick } from "../../arrays/arrange.js";
import type { Warning } from "../../checks/warnings.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { latticeOf, positionsOf } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { SampleTable } from "../../samples/samples.js";
import { readAxes } from "../../space/points.js";
import type { Axes, Points } from "../../space/points.js";
import { asFixedTargets, closestAtEachNode, coincidenceOf, firstAtTargets } from "../locations.js";
import type { FixedTargets } from "../locations.js";

export interface NodeLayout {
  /** The targets on the path, ascending. */
  free: Int32Array;
  /** All targets that take a sample's value. */
  fixed: FixedTargets;
  /** Those of them to which the sample was moved, so that it is found as a node. */
  preset: FixedTargets;
  /** The rows of the samples that stay in place. */
  kept: Int32Array;
  /** From each target at the location of an earlier one to that one, whose value it repeats. */
  coincident: Map<number, number>;
  /** Where each target lies, unless they are the cells of a grid in flat space. */
  positions?: Axes;
}

interface LayoutRequest {
  targets: TargetSet;
  usable: Int32Array;
  /** Those with an `errorVariance` above zero are never moved. */
  samples?: SampleTable;
  /** The targets that lie on a sample. */
  fixed: FixedTargets;
  warnings: Warning[];
}

/** The samples' longitudes and latitudes by row, with longitudes in the turn that starts at the grid's western edge. */
function inDegrees(given: Points, { count, rowOf }: SampleTable, { frame }: CheckedGrid): Axes {
  const firsts = new Int32Array(count).fill(-1);
  rowOf.forEach((row, i) => row >= 0 && firsts[row] < 0 && (firsts[row] = i));
  const [longitude, latitude] = readAxes(given, "samples").map((along) => pick(along, firsts));
  const [west] = frame.axes[0].edges;
  return [longitude.map((degrees) => degrees - 360 * Math.floor((degrees - west) / 360)), latitude];
}

/** Moves samples to the nodes of their cells. Those that lie in no usable cell, or have an error, are kept in place. */
function moveToNodes(
  request: LayoutRequest,
  given: Points,
  isFree: Uint8Array,
  coincident: NodeLayout["coincident"],
): Pick<NodeLayout, "preset" | "kept"> {
  const { targets, warnings } = request;
  const [grid, samples] = [targets.grid as CheckedGrid, request.samples as SampleTable];
  const { cells, squared } = grid.frame.locate(targets.space.isSphere ? inDegrees(given, samples, grid) : samples.axes);
  const nodes = Array.from(cells, (cell, row) => {
    const node = coincident.get(cell) ?? cell;
    return isFree[node] && !samples.errorVariance?.[row] ? node : undefined;
  });
  const preset = asFixedTargets(closestAtEachNode(nodes, squared, grid, warnings));
  return { preset, kept: indicesWhere(samples.count, (row) => nodes[row] === undefined) };
}

function findCoincident({ targets, usable, samples }: LayoutRequest): NodeLayout["coincident"] {
  const coincident = new Map<number, number>();
  if (latticeOf(targets)) return coincident;
  firstAtTargets(targets, usable, coincidenceOf(targets, samples)).forEach((first, i) => {
    if (first !== i) coincident.set(usable[i], usable[first]);
  });
  return coincident;
}

// The loops over all targets stand in small functions, which a JavaScript engine optimizes sooner than large ones.
function marksAt(indices: Int32Array, length: number): Uint8Array {
  const marks = new Uint8Array(length);
  if (indices.length === length) return marks.fill(1);
  for (let i = 0; i < indices.length; i++) marks[indices[i]] = 1;
  return marks;
}

function markedAmong(indices: Int32Array, marks: Uint8Array): Int32Array {
  const marked = new Int32Array(indices.length);
  let count = 0;
  for (let i = 0; i < indices.length; i++) if (marks[indices[i]]) marked[count++] = indices[i];
  return marked.subarray(0, count);
}

/** With `assigned`, which is the option `samples`, the samples are moved to nodes. */
export function layOutNodes(request: LayoutRequest, assigned?: Points): NodeLayout {
  const { targets, usable, samples } = request;
  const positions = latticeOf(targets) ? undefined : positionsOf(targets, indicesUpTo(targets.count));
  const coincident = findCoincident(request);
  const isFree = marksAt(usable, targets.count);
  const { preset, kept } = assigned
    ? moveToNodes(request, assigned, isFree, coincident)
    : { preset: asFixedTargets(new Map()), kept: indicesUpTo(samples?.count ?? 0) };
  const fixed = assigned ? preset : request.fixed;
  for (const target of fixed.target) isFree[target] = 0;
  for (const [target, first] of coincident) {
    if (isFree[target] && (assigned || isFree[first])) isFree[target] = 0;
    else coincident.delete(target);
  }
  return { free: markedAmong(usable, isFree), fixed, preset, kept, coincident, positions };
}
