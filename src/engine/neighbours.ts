// The samples near some points, for uses other than kriging.
import { withCore } from "../core/index.js";
import type { SampleTable } from "../samples/samples.js";
import { metricOf } from "../space/anisotropy.js";
import type { Ellipsoid } from "../space/anisotropy.js";
import { loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { loadTree } from "./local.js";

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

/** Coordinates in which the ellipsoid is a sphere of its major radius. */
export function stretchedAxes(axes: Axes, shape: Ellipsoid): Axes {
  const metric = withCore((core) => metricOf(core, shape, shape.radii[0]));
  return axes.map((along, row) =>
    along.map((_, i) => axes.reduce((sum, axis, column) => sum + metric[3 * row + column] * (axis[i] - axis[0]), 0)),
  );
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
