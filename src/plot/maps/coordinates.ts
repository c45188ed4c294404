// Axes that are coordinates.
import { withCore } from "../../core/index.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { Turn } from "../../space/turn.js";
import type { AxisRequest, Interval } from "../drawing/axis.js";
import { brief, degreeLabels, withUnit } from "../drawing/labels.js";

export interface MapSpace {
  unit?: string;
  geographic: boolean;
  /** Of the axes; x, y and z unless given. */
  names?: readonly string[];
}

export function coordinateAxis(axis: number, domain: Interval, { unit, geographic, names }: MapSpace): AxisRequest {
  const common = { domain, exact: true, pitch: 70 };
  if (!geographic) return { ...common, label: withUnit((names ?? AXIS_NAMES)[axis], unit) };
  return { ...common, label: axis === 0 ? "Longitude" : "Latitude", write: (ticks) => degreeLabels(ticks, axis) };
}

/** How much longer a degree of latitude is than one of longitude, midway between two latitudes. */
export function stretchBetween([south, north]: Interval): number {
  const cosine = withCore((core) => core.cosDegrees((south + north) / 2));
  return 1 / Math.max(cosine, 0.05);
}

/** Longitudes turned by whole circles to lie nearest `centre`, so that a map may cross the date line. */
export function longitudesNear(longitudes: Float64Array, centre: number): Float64Array {
  return longitudes.map((longitude) => longitude - 360 * Math.round((longitude - centre) / 360));
}

export const distanceTowards = (bearing: number): string => `Distance towards ${brief(bearing, 4)}°`;

/** The names of a rotated grid's own coordinates. */
export const namesAlong = (turn?: Turn): readonly string[] =>
  turn ? [...[0, 1].map((axis) => distanceTowards(turn.bearingOf(axis))), "z"] : AXIS_NAMES;
