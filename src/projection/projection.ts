// The one boundary with proj4js. It is asked for projections and for single Helmert transformations, never to choose a
// datum shift: its own list of datums has one shift for each, whatever the place, and passes over those that it lacks.
import proj4 from "proj4";
import type { Position } from "../grids/polygons.js";
import type { Datum } from "./epsg.js";

/** Gives `NaN` for a position that it cannot move. */
export type Move = (position: Position) => Position;

/** Between a system's coordinates and degrees from Greenwich on its own datum. */
export interface Projection {
  fromDegrees: Move;
  toDegrees: Move;
  /** A place where it is at home, in degrees. */
  origin: Position;
}

/** What proj4js makes of a definition. Angles are in radians. */
export interface Parameters {
  projName: string;
  a: number;
  b: number;
  to_meter?: number;
  from_greenwich?: number;
  long0?: number;
  longc?: number;
  lat0?: number;
  datum: unknown;
}

/** For a standard parallel of 0, which proj4js takes as none. */
export const NEAR_EQUATOR = 1e-14;

type Proj4Projection = Parameters & InstanceType<typeof proj4.Proj>;

/** Throws, often a bare string, for what it cannot read. */
export const parametersOf = (definition: string | object): Parameters =>
  new proj4.Proj(definition as string) as Proj4Projection;

/** Both ways, since the Swiss projection reads only the flattening. */
export const ellipsoidText = ({ a, b }: Pick<Datum, "a" | "b">): string =>
  `+a=${a} +b=${b} +rf=${a === b ? 0 : a / (a - b)}`;

function moveBetween(source: Parameters, target: Parameters): Move {
  return ([x, y]) => {
    try {
      const moved = proj4.transform(source as Proj4Projection, target as Proj4Projection, { x, y, z: 0 }, true);
      return [moved?.x ?? NaN, moved?.y ?? NaN];
    } catch {
      return [NaN, NaN];
    }
  };
}

export function projectionOf(parameters: Parameters): Projection {
  const degrees = parametersOf("+proj=longlat");
  const alone = Object.assign(parameters, { datum: degrees.datum });
  const { long0, longc, lat0 = 0, from_greenwich = 0 } = parameters;
  return {
    fromDegrees: moveBetween(degrees, alone),
    toDegrees: moveBetween(alone, degrees),
    origin: [(longc ?? long0 ?? 0) + from_greenwich, lat0].map((angle) => (angle * 180) / Math.PI) as Position,
  };
}

/** Moves degrees from one datum to another; or back, if `helmert` is the way from the second to the first. */
export function helmertMove(from: Datum, to: Datum, helmert: number[], isReversed: boolean): Move {
  const [source, target] = [from, to].map((datum, i) =>
    parametersOf(`+proj=longlat ${ellipsoidText(datum)} +towgs84=${i === Number(isReversed) ? helmert : "0,0,0"}`),
  );
  return moveBetween(source, target);
}

/** Whether two projections put some places about the origin of the first within a few millimetres of each other. */
export function projectAlike(first: Projection, second: Projection, metresPerUnit = 111_000): boolean {
  const [longitude, latitude] = first.origin;
  return [0.5, 1, -1].every((step) => {
    const place: Position = [longitude + step, Math.max(Math.min(latitude, 85), -85) + step * step];
    const [[x0, y0], [x1, y1]] = [first.fromDegrees(place), second.fromDegrees(place)];
    return (Math.abs(x1 - x0) + Math.abs(y1 - y0)) * metresPerUnit < 0.005;
  });
}
