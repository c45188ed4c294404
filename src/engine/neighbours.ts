// The samples near some points, for uses other than kriging.
import { indicesUpTo } from "../arrays/arrange.js";
import { withCore } from "../core/index.js";
import type { Core, Handle } from "../core/index.js";
import type { TargetSet } from "../grids/targets.js";
import { timesOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { spreadIndices } from "../samples/subsample.js";
import { metricOf } from "../space/anisotropy.js";
import type { Ellipsoid } from "../space/anisotropy.js";
import { diagonalOf, loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { inPlane } from "../space/space.js";
import { loadTree } from "./local.js";
import { checkSearch } from "./search.js";

/**
 * The distance from each point to its nearest sample, along the major axis of `shape`. A point that is itself a sample
 * has its row in `rows`, and is passed over; the others have −1.
 */
export function nearestDistances(samples: SampleTable, shape: Ellipsoid, points: Axes, rows: Int32Array): Float64Array {
  return withCore((core) => {
    const tree = loadTree(core, loadSites(core, samples.axes), 0, samples.count, { shape });
    return core.nearestDistances(tree, loadSites(core, points), rows);
  });
}

/** Beyond so many samples, indexing them once more would cost too much for the sake of a warning. */
export const MOST_SCREENED = 250_000;

/** Indexes the samples by plain distance. With times, the next reading is as near as the next station. */
export function loadPlainTree(core: Core, samples: SampleTable): Handle<"Tree"> {
  const { axes, count, time } = samples;
  const search = checkSearch(time ? { nearestOnly: true } : {}, samples);
  return loadTree(core, loadSites(core, axes, timesOf(samples)), 0, count, search);
}

/** The rows of each point's nearest `count` samples, of which there must be more. `selves` are as `rows` above. */
export function nearestRows(
  core: Core,
  tree: Handle<"Tree">,
  points: Axes,
  selves: Int32Array,
  count: number,
  t?: Float64Array,
): Int32Array[] {
  const found = core.nearestSites(tree, loadSites(core, points, t), selves, count);
  return Array.from(selves, (_, i) => found.subarray(i * count, (i + 1) * count));
}

/** Up to `most` targets, spread evenly through those that are neither masked nor lack a coordinate. */
export function spreadTargets(targets: TargetSet, most: number): Int32Array {
  const { grid, axes = [] } = targets;
  const { count } = grid ?? targets;
  const mask = grid?.mask;
  const [x = [], y = x, z = x] = axes;
  const isUsable = (i: number): boolean => (mask ? mask[i] !== 0 : !Number.isNaN(x[i] + y[i] + z[i]));
  let usable = count;
  if (!grid || mask) for (let i = 0; i < count; i++) if (!isUsable(i)) usable--;
  const chosen = usable <= most ? indicesUpTo(usable) : Int32Array.from(spreadIndices(usable, most));
  for (let i = 0, rank = 0, next = 0; usable < count && next < chosen.length; i++)
    if (isUsable(i) && rank++ === chosen[next]) chosen[next++] = i;
  const maps = grid?.times?.length ?? 1;
  return chosen.map((cell, i) => cell + count * Math.floor((i * maps) / chosen.length));
}

/** Coordinates in which the ellipsoid is a sphere of its major radius, measured from the first point of `origin`. */
export function stretchedAxes(axes: Axes, shape: Ellipsoid, origin = axes): Axes {
  const metric = withCore((core) => metricOf(core, shape, shape.radii[0]));
  return axes.map((along, row) =>
    along.map((_, i) =>
      axes.reduce((sum, axis, column) => sum + metric[3 * row + column] * (axis[i] - origin[column][0]), 0),
    ),
  );
}

/** The samples in such coordinates. */
export function stretchedSamples(samples: SampleTable, shape: Ellipsoid, origin?: Axes): SampleTable {
  const axes = stretchedAxes(samples.axes, shape, origin);
  return { ...samples, ...inPlane(axes.length), axes, extent: diagonalOf(axes) };
}

/**
 * Points that stand for the targets of a map when those are not known. Each lies between two samples drawn at random,
 * so they fill the samples' hull, gaps included.
 */
export function pointsAmong({ axes, count, space }: SampleTable, pointCount: number): Axes {
  const draws = withCore((core) => core.uniformDraws(1, count, 3 * pointCount));
  const points = axes.map((along) =>
    new Float64Array(pointCount).map((_, i) => {
      const [from, to] = [along[Math.floor(draws[3 * i] * count)], along[Math.floor(draws[3 * i + 1] * count)]];
      return from + draws[3 * i + 2] * (to - from);
    }),
  );
  if (!space.isSphere) return points;
  const radiusOf = (at: Axes, i: number): number => Math.sqrt(at.reduce((sum, along) => sum + along[i] ** 2, 0));
  const lifts = points[0].map((_, i) => radiusOf(axes, 0) / (radiusOf(points, i) || 1));
  return points.map((along) => along.map((coordinate, i) => coordinate * lifts[i]));
}
