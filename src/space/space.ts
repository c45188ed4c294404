// Where points live: in plain coordinates, or on the sphere. Every method reads its option `geographic` here.
import { largestMagnitude } from "../arrays/statistics.js";
import type { Cure } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { checkFlag } from "../checks/options.js";
import type { Ellipsoid } from "./anisotropy.js";
import type { Axes } from "./points.js";
import { checkGeographic, compassAtCentre, inTangentPlane, onSphere } from "./sphere.js";
import type { Timing } from "./time.js";

export interface Space {
  /** For the core, and for results that repeat the option `geographic`. */
  isSphere: boolean;
  /** Refuses coordinates that cannot lie here. `pathOf` names an axis in the error. */
  checkCoordinates(axes: Axes, path: string, pathOf?: (axis: number) => string): void;
  /** From the caller's coordinates to those between which distances are straight. */
  embed(axes: Axes): Axes;
  /** How many coordinates `embed` makes of the caller's. */
  embeddedDimensions(dimensions: number): number;
  /** A bound on the magnitude of the embedded coordinates of these points. */
  largestCoordinate(axes: Axes): number;
  /** The east and north unit vectors at the centre of embedded points, where these are not the axes themselves. */
  compassAt(axes: Axes): Float64Array | undefined;
  /** This space with its centre at that of some embedded points, unless it has one already: the first centre stays. */
  centredOn(points: () => Axes): Space;
  /** The ellipsoid among embedded points: on the sphere its azimuth is a bearing at the centre. `path` owns its angles. */
  orient(ellipsoid: Ellipsoid, path?: string): Ellipsoid;
  /** Refuses the option at `path`, which takes straight axes, if there are none. `cures` join that of projecting. */
  requirePlane(path: string, complaint: string, ...cures: (string | Cure)[]): void;
}

/** What a model, a search or a block must suit. Samples and targets are such. */
export interface Placement {
  space: Space;
  /** The number of coordinates that the caller gave. */
  dimensions: number;
  /** Present if the call works in space and time. */
  time?: Timing;
}

/** A line, a plane or a volume. */
export const PLANE: Space = {
  isSphere: false,
  checkCoordinates: () => undefined,
  embed: (axes) => axes,
  embeddedDimensions: (dimensions) => dimensions,
  largestCoordinate: largestMagnitude,
  compassAt: () => undefined,
  centredOn: () => PLANE,
  orient: (ellipsoid) => ellipsoid,
  requirePlane: () => undefined,
};

export const inPlane = (dimensions: number): Placement => ({ space: PLANE, dimensions });

/** `centre` gives embedded points. Until there are any, azimuths are bearings at longitude and latitude 0. */
function sphereAbout(centre?: () => Axes): Space {
  let compass: Float64Array | undefined;
  const ownCompass = (): Float64Array =>
    (compass ??= compassAtCentre(centre?.() ?? [1, 0, 0].map((along) => Float64Array.of(along))));
  const sphere: Space = {
    isSphere: true,
    checkCoordinates: checkGeographic,
    embed: onSphere,
    embeddedDimensions: () => 3,
    largestCoordinate: () => 6372, // The Earth's radius in kilometres, rounded up.
    compassAt: compassAtCentre,
    centredOn: (points) => (centre ? sphere : sphereAbout(points)),
    orient: (ellipsoid, path = "model") => inTangentPlane(ellipsoid, ownCompass, path),
    requirePlane(path, complaint, ...cures) {
      throw invalid(path, complaint, [...cures, "Project the coordinates (to UTM, say)."]);
    },
  };
  return sphere;
}

export function checkSpace({ geographic }: { geographic?: boolean }, path = "geographic"): Space {
  return checkFlag(geographic, path, false) ? sphereAbout() : PLANE;
}
