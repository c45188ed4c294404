// Targets that are polygons, whose means are wanted.
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { extremes } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { checkList, checkOptions, checkRecord, isList } from "../checks/options.js";
import { readCovariates } from "../space/covariates.js";
import type { CheckedCovariates } from "../space/covariates.js";
import type { Placement } from "../space/space.js";
import { tilePoints } from "../space/tiling.js";
import { readPolygons } from "./polygons.js";
import type { Boundary, Polygon } from "./polygons.js";
import type { TargetSet } from "./targets.js";

export interface Areas {
  /** GeoJSON. Each feature of a FeatureCollection, or each item of a list, is one target, and anything else is one. */
  areas: Boundary | readonly Boundary[];
  /** An item per area: the covariate's mean over it, or its class. */
  covariates?: Record<string, Numbers | Labels>;
  /** The name of each area's domain, for the option `domains`. */
  domain?: Labels;
}

const PATH = "targets.areas";
const MAX_AREAS = 1_000_000;
/** An area costs as much as hundreds of points. */
const AREAS_PER_TILE = 16;
/** An edge that spans more degrees of longitude than this, but not all of them, goes the short way across 180°. */
const LONGEST_EDGE = 270;

/** A polygon that crosses longitude 180 goes on beyond it. */
function unbroken(polygon: Polygon): Polygon {
  const isBroken = polygon[0].some(([x], i, ring) => {
    const span = Math.abs(x - ring[(i + 1) % ring.length][0]);
    return span > LONGEST_EDGE && span < 360;
  });
  return isBroken ? polygon.map((ring) => ring.map(([x, y]) => [x < 0 ? x + 360 : x, y])) : polygon;
}

function readEachArea(areas: unknown): Polygon[][] {
  const { type, features } = isList(areas)
    ? { type: "", features: areas }
    : checkRecord(areas as Record<string, unknown>, PATH);
  if (!isList(areas) && type !== "FeatureCollection") return [readPolygons(areas, PATH)];
  const path = type ? `${PATH}.features` : PATH;
  return checkList(features, path, 0, MAX_AREAS).map((item, i) => readPolygons(item, `${path}[${i}]`));
}

/** As `readTargets`. An area's coordinates are those of the middle of its first part, and `NaN` if it has none. */
export function readAreas(targets: Areas, samples: Placement & CheckedCovariates, covariates: string[]): TargetSet {
  const { space, dimensions, classes = new Map() } = samples;
  checkOptions(targets, "targets", ["areas", "covariates", "domain"]);
  if (dimensions !== 2)
    throw invalid(PATH, `are in 2D, but the samples are in ${dimensions}D.`, "Give them x and y alone.");
  const areas = readEachArea(targets.areas).map((parts) =>
    parts.filter(([outline]) => outline).map((polygon) => (space.isSphere ? unbroken(polygon) : polygon)),
  );
  const boundsOf = (corners: number[][], axis: number): number[] =>
    extremes(Float64Array.from(corners, (at) => at[axis]));
  const all = areas.flat(3);
  if (all.length)
    space.checkCoordinates(
      [0, 1].map((axis) => Float64Array.from(boundsOf(all, axis))),
      PATH,
      () => PATH,
    );
  const axes = [0, 1].map((axis) =>
    Float64Array.from(areas, ([[outline] = [[]]]) => boundsOf(outline, axis).reduce((a, b) => a + b) / 2),
  );
  const count = areas.length;
  const checked = readCovariates(targets, "targets", covariates, { length: count, path: PATH }, classes);
  return { ...checked, areas, axes, count, dimensions, space, tiling: tilePoints(axes, AREAS_PER_TILE) };
}
