// Where points live: in plain coordinates, or on the sphere. The option `geographic` is read here and nowhere else.
import { invalid } from "../checks/errors.js";
import { checkFlag } from "../checks/options.js";
import type { Axes } from "./points.js";
import { checkGeographic, compassAtCentre, onSphere } from "./sphere.js";

export interface Space {
  /** For the core, and for results that repeat the option `geographic`. */
  isSphere: boolean;
  /** Refuses coordinates that cannot lie here. `pathOf` names an axis in the error. */
  checkCoordinates(axes: Axes, path: string, pathOf?: (axis: number) => string): void;
  /** From the caller's coordinates to those between which distances are straight. */
  embed(axes: Axes): Axes;
  /** The east and north unit vectors at the centre of embedded points, where these are not the axes themselves. */
  compassAt(axes: Axes): Float64Array | undefined;
  /** Refuses the option at `path`, which takes straight axes, if there are none. */
  requirePlane(path: string, complaint: string): void;
}

/** What a model, a search or a block must suit. Samples and targets are such. */
export interface Coordinates {
  space: Space;
  /** The number of coordinates that the caller gave. */
  dimensions: number;
}

/** A line, a plane or a volume. */
export const PLANE: Space = {
  isSphere: false,
  checkCoordinates: () => undefined,
  embed: (axes) => axes,
  compassAt: () => undefined,
  requirePlane: () => undefined,
};

export const inPlane = (dimensions: number): Coordinates => ({ space: PLANE, dimensions });

const SPHERE: Space = {
  isSphere: true,
  checkCoordinates: checkGeographic,
  embed: onSphere,
  compassAt: compassAtCentre,
  requirePlane(path, complaint) {
    throw invalid(path, complaint, "Project the coordinates (to UTM, say).");
  },
};

export function checkSpace({ geographic }: { geographic?: boolean }, path = "geographic"): Space {
  return checkFlag(geographic, path, false) ? SPHERE : PLANE;
}
