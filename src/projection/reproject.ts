// Points and boundaries from one coordinate system to another.
import { invalid } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { readPolygons } from "../grids/polygons.js";
import type { Boundary } from "../grids/polygons.js";
import { readAxes } from "../space/points.js";
import type { Points } from "../space/points.js";
import type { Crs } from "./crs.js";
import type { ProjectionWarning } from "./datum-shift.js";
import { isGeographic } from "./describe.js";
import { OutlineMover } from "./outlines.js";
import { checkSystem } from "./system.js";
import type { CrsOption } from "./system.js";
import { Transformation } from "./transformation.js";

export interface ReprojectOptions {
  /** The system that the coordinates are in. */
  from: CrsOption;
  to: CrsOption;
}

export interface Reprojection {
  /** The system that they are now in: its EPSG code, if it has one. */
  crs: Crs;
  /** Pass it on to the method. */
  geographic: boolean;
  /** Of the datum shift, in metres, as EPSG states it: 0 within one datum, and absent where it is not known. */
  accuracy?: number;
  warnings: ProjectionWarning[];
}

export type MovedPoints<Given> = Omit<Given, "x" | "y"> & { x: Float64Array; y: Float64Array };

export function movePoints(points: Points, transformation: Transformation): { x: Float64Array; y: Float64Array } {
  const [x, y] = readAxes(points, "points");
  if (!y) throw invalid("points.y", "is required, since a coordinate system has two axes.");
  for (let i = 0; i < x.length; i++) {
    const isMissing = Number.isNaN(x[i]) || Number.isNaN(y[i]);
    [x[i], y[i]] = isMissing ? [NaN, NaN] : transformation.move([x[i], y[i]], () => `points[${i}]`);
  }
  return { x, y };
}

/**
 * Moves points, or the polygons of a boundary, to another coordinate system. x is the easting or the longitude,
 * whatever order EPSG gives the axes. Heights, values and properties stay as they are, and so does a missing position.
 * An edge that becomes a curve gains corners until it follows that within a centimetre.
 *
 * @example
 * const { points, warnings } = reproject({ points: { x: [5.75, 5.76], y: [50.97, 50.98] }, from: 4326, to: 28992 });
 */
export function reproject<Given extends Points>(
  options: ReprojectOptions & { points: Given },
): Reprojection & { points: MovedPoints<Given> };
export function reproject(options: ReprojectOptions & { boundary: Boundary }): Reprojection & { boundary: Boundary };
export function reproject(
  options: ReprojectOptions & { points?: Points; boundary?: Boundary },
): Reprojection & { points?: Points; boundary?: Boundary } {
  const { points, boundary, from, to } = checkOptions(options, "", ["points", "boundary", "from", "to"]);
  if ((points === undefined) === (boundary === undefined))
    throw invalid("points", points ? "and boundary are both given." : "is required, or boundary.", "Give one of them.");
  const target = checkSystem(to, "to");
  const transformation = new Transformation(checkSystem(from, "from"), target);
  // Checks all of it, so that an error names its place.
  if (boundary !== undefined) readPolygons(boundary, "boundary");
  const moved =
    boundary === undefined
      ? { points: { ...points, ...movePoints(points as Points, transformation) } }
      : { boundary: new OutlineMover(transformation).moveBoundary(boundary) };
  const { accuracy } = transformation;
  return {
    ...moved,
    crs: target.epsg ?? (to as Crs),
    geographic: isGeographic(target),
    ...(accuracy !== undefined && { accuracy }),
    warnings: transformation.warnings(boundary === undefined),
  };
}
