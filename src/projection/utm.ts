// The UTM zone of some points.
import { invalid } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import { nearestTurn } from "../grids/antimeridian.js";
import type { Points } from "../space/points.js";
import { WGS_84 } from "./crs.js";
import type { ProjectionWarning } from "./datum-shift.js";
import { movePoints } from "./reproject.js";
import { checkSystem } from "./system.js";
import type { CrsOption } from "./system.js";
import { Transformation } from "./transformation.js";

export interface UtmZone {
  /** Of the zone on WGS 84. */
  epsg: number;
  /** From 1 to 60. */
  zone: number;
  hemisphere: "north" | "south";
  warnings: ProjectionWarning[];
}

/** Of distances, at the point furthest from the central meridian. */
const MOST_DISTORTION = 0.005;
const RADIANS = Math.PI / 180;

const medianOf = (numbers: Float64Array): number => numbers.slice().sort()[numbers.length >> 1];

/**
 * The UTM zone in which the middle of some points lies, so that a stray one does not move it. The points are longitude
 * and latitude unless `from` says otherwise. The result serves as `to` in `reproject`.
 *
 * @example
 * const { epsg } = utmZoneOf({ points: { x: [5.75, 5.76], y: [50.97, 50.98] } });
 */
export function utmZoneOf(options: { points: Points; from?: CrsOption }): UtmZone {
  const { points, from = WGS_84 } = checkOptions(options, "", ["points", "from"]);
  const { x, y } = movePoints(points, new Transformation(checkSystem(from, "from"), checkSystem(WGS_84, "")));
  const [longitudes, latitudes] = [x, y].map((angles) => angles.filter((angle) => !Number.isNaN(angle)));
  if (longitudes.length === 0)
    throw invalid("points", "has no point with both coordinates.", "Give at least one.", "too-few-samples");
  // Any of the points will do as the side of the globe about which to take the median.
  const side = medianOf(longitudes);
  const longitude = medianOf(longitudes.map((angle) => nearestTurn(angle, side)));
  const zone = 1 + (Math.floor((longitude + 900) / 6) % 60);
  const isNorth = medianOf(latitudes) >= 0;

  // The scale is 1 / √(1 − s²), where s is the sine of the arc from the central meridian.
  const count = longitudes.filter((angle, i) => {
    const turn = Math.abs(nearestTurn(angle - (6 * zone - 183), 0));
    const sine = Math.sin(Math.min(turn, 90) * RADIANS) * Math.cos(latitudes[i] * RADIANS);
    return sine ** 2 / 2 > MOST_DISTORTION;
  }).length;
  const cause = `The points are too widely spread for one UTM zone: at ${count} of them, distances in zone ${zone} are over 0.5 % too long.`;
  const cures = ["Keep them in degrees.", "Choose a system made for the region."];
  return {
    epsg: (isNorth ? 32_600 : 32_700) + zone,
    zone,
    hemisphere: isNorth ? "north" : "south",
    warnings: count ? [warningOf("outside-area", cause, cures, { count })] : [],
  };
}
