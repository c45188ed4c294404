// Which points lie in a wireframe, or below the topography.
import { numberCompleteRows, pick } from "../arrays/arrange.js";
import { allocateDoubles } from "../arrays/columns.js";
import { counted, invalid } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { coordinatesAt, readTargets } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import { loadSites } from "../space/points.js";
import { loadEnclosure, warningsOfCover } from "./enclosure.js";
import type { EnclosureOptions } from "./enclosure.js";

export interface PointsInsideOptions extends EnclosureOptions {
  /** Samples or other points, or a grid's cell centres, in 3D. */
  points: Targets;
}

export interface PointsInside {
  /** 1 or 0 for each point; `NaN` if it is masked, lacks a coordinate, or has no topography over it. */
  inside: Float64Array;
  /** How many are inside. */
  count: number;
  warnings: Warning[];
}

/** Points placed at a time, so that memory does not grow with their number. */
const BATCH = 65_536;

/**
 * Flags the points that lie inside a closed wireframe, below a topography, or both. The flags serve as the domains of
 * samples, or as the mask of a grid. A point on a face that two solids share is in just one of them.
 *
 * @example
 * const wireframe = { x: [0, 9, 0, 0], y: [0, 0, 9, 0], z: [0, 0, 0, 9], triangles: [0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3] };
 * const { inside } = pointsInside({ wireframe, points: { x: [1, 5], y: [1, 5], z: [1, 5] } });
 */
export function pointsInside(options: PointsInsideOptions): PointsInside {
  checkOptions(options, "", pointsInsideMethod.options);
  const points = readTargets(options.points, {}, [], "points");
  if (points.dimensions !== 3) throw invalid("points", `is in ${points.dimensions}D, but needs x, y and z.`);
  const inside = allocateDoubles(points.count, "points").fill(NaN);
  let [count, uncovered, unplaced] = [0, 0, 0];
  withCore((core) => {
    const { solid, ground } = loadEnclosure(core, options);
    for (let start = 0; start < points.count; start += BATCH) {
      const batch = new Int32Array(Math.min(BATCH, points.count - start)).map((_, i) => start + i);
      const indices = batch.filter((index) => points.grid?.mask?.[index] !== 0);
      const axes = coordinatesAt(points, indices);
      const { kept } = numberCompleteRows(axes);
      const placed = axes.map((along) => pick(along, kept));
      unplaced += indices.length - kept.length;
      withCore((same) => same.flagInside(solid, ground, loadSites(same, placed))).forEach((flag, i) => {
        inside[indices[kept[i]]] = flag;
        if (Number.isNaN(flag)) uncovered++;
        else count += flag;
      });
    }
  });
  const warnings = warningsOfCover("point", count > 0, uncovered);
  const cause = `Skipped ${counted(unplaced, "point")} for a missing coordinate.`;
  if (unplaced) warnings.push(warningOf("missing-values", cause, [], { count: unplaced }));
  return { inside, count, warnings };
}

export const pointsInsideMethod = {
  name: "pointsInside",
  kind: "whole",
  call: pointsInside,
  options: ["points", "wireframe", "topography", "maxGap"],
} as const;
