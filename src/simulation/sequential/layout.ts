// Which targets are simulated, which take a sample's value, and which samples stay where they are.
import { pick } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { latticeOf, positionsOf } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { SampleTable } from "../../samples/samples.js";
import { readAxes } from "../../space/points.js";
import type { Axes, Points } from "../../space/points.js";
import { coincidenceOf, firstAtPoints } from "../locations.js";
import type { FixedTargets } from "../locations.js";

export interface Layout {
  /** The targets on the path, ascending. */
  free: Int32Array;
  /** All targets that take a sample's value. */
  fixed: FixedTargets;
  /** Those of them to which the sample was moved, so that it is found as a node. */
  preset: FixedTargets;
  /** The rows of the samples that stay in place. */
  kept: Int32Array;
  /** Targets at the location of an earlier one, whose value they repeat. */
  twins: Map<number, number>;
  /** Where each target lies, unless they are the cells of a grid in flat space. */
  positions?: Axes;
}

export interface LayoutRequest {
  targets: TargetSet;
  usable: Int32Array;
  /** Those with an `errorVariance` above zero are never moved. */
  samples?: SampleTable;
  /** The targets that lie on a sample. */
  fixed: FixedTargets;
  warnings: Warning[];
}

const NONE: FixedTargets = { target: new Int32Array(0), row: new Int32Array(0) };

/** The samples' longitudes and latitudes by row, with longitudes in the turn that starts at the grid's western edge. */
function inDegrees(given: Points, { count, rowOf }: SampleTable, { frame }: CheckedGrid): Axes {
  const firsts = new Int32Array(count).fill(-1);
  rowOf.forEach((row, i) => row >= 0 && firsts[row] < 0 && (firsts[row] = i));
  const [longitude, latitude] = readAxes(given, "samples").map((along) => pick(along, firsts));
  const [west] = frame.requireAligned()[0].edges;
  return [longitude.map((degrees) => degrees - 360 * Math.floor((degrees - west) / 360)), latitude];
}

/** Moves samples to the nodes of their cells. Of several in one cell the closest wins, and then the first. */
function assign(
  request: LayoutRequest,
  given: Points,
  isFree: Uint8Array,
  twins: Layout["twins"],
): Pick<Layout, "preset" | "kept"> {
  const { targets, warnings } = request;
  const [grid, samples] = [targets.grid as CheckedGrid, request.samples as SampleTable];
  const axes = targets.space.isSphere ? inDegrees(given, samples, grid) : samples.axes;
  const located = grid.frame.locate(axes);
  const winners = new Map<number, { row: number; squared: number }>();
  const kept = Int32Array.from(samples.value.keys()).filter((row) => {
    const [found, squared] = [located.cells[row], located.squared[row]];
    const cell = twins.get(found) ?? found;
    if (!isFree[cell] || samples.errorVariance?.[row]) return true;
    if (squared < (winners.get(cell)?.squared ?? Infinity)) winners.set(cell, { row, squared });
    return false;
  });
  const still = (Math.min(...grid.spacing) * 1e-9) ** 2;
  const moved = [...winners.values()].filter(({ squared }) => squared > still).length;
  const dropped = samples.count - kept.length - winners.size;
  if (moved + dropped) {
    const others = dropped ? `, and left out ${dropped} that shared a cell with a closer one` : "";
    const message = `Moved ${counted(moved, "sample")} to the nearest grid node${others}.`;
    warnings.push(warningOf("samples-moved", message, [], { count: moved + dropped }));
  }
  const preset = { target: Int32Array.from(winners.keys()), row: Int32Array.from(winners.values(), ({ row }) => row) };
  return { preset, kept };
}

function findTwins({ targets, usable, samples }: LayoutRequest, positions: Axes | undefined): Layout["twins"] {
  const twins = new Map<number, number>();
  if (!positions) return twins;
  const points = positions.map((along) => pick(along, usable));
  firstAtPoints(points, coincidenceOf(targets, samples)).forEach((first, i) => {
    if (first !== i) twins.set(usable[i], usable[first]);
  });
  return twins;
}

// The loops over all targets stand in small functions, which an engine optimizes early in a first call.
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
export function layOut(request: LayoutRequest, assigned?: Points): Layout {
  const { targets, usable, samples } = request;
  const positions = latticeOf(targets)
    ? undefined
    : positionsOf(
        targets,
        new Int32Array(targets.count).map((_, i) => i),
      );
  const twins = findTwins(request, positions);
  const isFree = marksAt(usable, targets.count);
  const { preset, kept } = assigned
    ? assign(request, assigned, isFree, twins)
    : { preset: NONE, kept: Int32Array.from(samples?.value.keys() ?? []) };
  const fixed = assigned ? preset : request.fixed;
  for (const target of fixed.target) isFree[target] = 0;
  for (const [target, first] of twins) {
    if (isFree[target] && (assigned || isFree[first])) isFree[target] = 0;
    else twins.delete(target);
  }
  return { free: markedAmong(usable, isFree), fixed, preset, kept, twins, positions };
}
