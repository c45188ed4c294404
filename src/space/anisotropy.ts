// Ellipsoids: the ranges of a structure, or the radii of a search.
import { childPath, optionalNumber } from "../checks/options.js";
import type { Core } from "../core/index.js";

export interface Orientation {
  /** Degrees clockwise from north (+y) to the major axis. */
  azimuth?: number;
  /** Degrees by which the major axis rises above the horizontal, as in GSLIB: negative points down. */
  dip?: number;
  /** Degrees by which the other two axes turn about the major one, as in GSLIB. */
  rake?: number;
}

export const ANGLE_NAMES = ["azimuth", "dip", "rake"] as const;

export const UNTURNED = { azimuth: 0, dip: 0, rake: 0 };

export interface Ellipsoid extends Required<Orientation> {
  /** Along the major, minor and vertical axes; `Infinity` along one that is unbounded. */
  radii: [number, number, number];
  /** The unit vectors east, north and up, as rows, where these are not the axes of the coordinates: on the sphere. */
  frame?: number[];
}

export function checkOrientation(owner: Orientation, path: string): Required<Orientation> {
  const [azimuth, dip, rake] = ANGLE_NAMES.map((name) => optionalNumber(owner[name], childPath(path, name), 0));
  return { azimuth, dip, rake };
}

/** One radius makes a sphere. Two make an ellipse, whose vertical radius plays no part in a plane. */
export function ellipsoidOf(radii: number[], orientation: Required<Orientation>): Ellipsoid {
  return { ...orientation, radii: [radii[0], radii[1] ?? radii[0], radii[2] ?? radii[1] ?? radii[0]] };
}

export function isIsotropic({ radii }: Ellipsoid): boolean {
  return radii[0] === radii[1] && radii[0] === radii[2];
}

/** Rows of components along the vectors of `frame`, as rows of components along the axes of the coordinates. */
function inFrame(rows: Float64Array, frame: number[]): Float64Array {
  return rows.map((_, i) => {
    const [row, column] = [i - (i % 3), i % 3];
    return rows[row] * frame[column] + rows[row + 1] * frame[3 + column] + rows[row + 2] * frame[6 + column];
  });
}

/** The 3 × 3 matrix under which the ellipsoid becomes a sphere of radius `unit`. A sphere is never rotated. */
export function metricOf(core: Core, ellipsoid: Ellipsoid, unit = 1): Float64Array {
  const axes = isIsotropic(ellipsoid)
    ? Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1)
    : core.rotatedAxes(ellipsoid.azimuth, ellipsoid.dip, ellipsoid.rake);
  const turned = ellipsoid.frame ? inFrame(axes, ellipsoid.frame) : axes;
  return turned.map((component, i) => component * (unit / ellipsoid.radii[Math.floor(i / 3)]));
}
