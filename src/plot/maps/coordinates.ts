// Axes that are coordinates.
import { checkOptions } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { Turn } from "../../space/turn.js";
import type { AxisRequest, Interval } from "../drawing/axis.js";
import { brief, degreeLabels, withUnit } from "../drawing/labels.js";
import { checkText } from "../values.js";
import type { GroundScale } from "./scale-bar.js";

/** What to call the coordinates, such as `{ x: "Easting", y: "Northing" }`. */
export type AxisNames = Partial<Record<"x" | "y" | "z", string>>;

export interface MapSpace {
  unit?: string;
  geographic: boolean;
  /** Of the axes; x, y and z unless given. */
  names?: readonly string[];
}

export const KILOMETRES_A_DEGREE = 111.195;

export function readAxisNames(names: AxisNames = {}): string[] {
  checkOptions(names, "axisNames", ["x", "y", "z"]);
  return AXIS_NAMES.map((axis) => checkText(names[axis], `axisNames.${axis}`) ?? axis);
}

/** `stretch` is that of `stretchBetween`, so in degrees the scale holds at the middle latitude. */
export const groundScaleOf = ({ unit, geographic }: MapSpace, stretch: number): GroundScale =>
  geographic ? { length: KILOMETRES_A_DEGREE / stretch, unit: "km" } : { length: 1, unit };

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
export const namesAlong = (turn: Turn | undefined, names: readonly string[] = AXIS_NAMES): readonly string[] =>
  turn ? [...[0, 1].map((axis) => distanceTowards(turn.bearingOf(axis))), names[2]] : names;
