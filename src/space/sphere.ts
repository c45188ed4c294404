// Longitudes and latitudes.
import { extremes, meanOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { withCore } from "../core/index.js";
import { isIsotropic } from "./anisotropy.js";
import type { Ellipsoid } from "./anisotropy.js";
import { AXIS_NAMES } from "./points.js";
import type { Axes } from "./points.js";

/** Refuses coordinates that cannot be longitudes and latitudes. `pathOf` names an axis in the error. */
export function checkGeographic(
  axes: Axes,
  path: string,
  pathOf = (axis: number) => `${path}.${AXIS_NAMES[axis]}`,
): void {
  if (axes.length !== 2) {
    const cure = axes.length > 2 ? "For three dimensions, project the coordinates (to UTM, say)." : [];
    throw invalid(path, "must have two dimensions, longitude and latitude, to lie on the sphere.", cure);
  }
  [["longitude", 720] as const, ["latitude", 90] as const].forEach(([name, limit], axis) => {
    const [min, max] = extremes(axes[axis]);
    if (min >= -limit && max <= limit + 1e-9) return;
    throw invalid(pathOf(axis), `reaches ${min < -limit ? min : max}, which is no ${name}.`, [
      "Give longitude as x and latitude as y, in degrees.",
      cureBy("geographic", "Take the coordinates as projected.", false),
    ]);
  });
}

/** Longitudes and latitudes as three coordinates in kilometres, between which straight distances are chords. */
export function onSphere([longitude, latitude]: Axes): Axes {
  return withCore((core) => {
    const axes = [core.copyIn(longitude), core.copyIn(latitude), core.reserve(Float64Array, longitude.length)];
    core.placeOnSphere(axes[0], axes[1], axes[2], longitude.length);
    return axes.map((axis) => core.view(axis).slice());
  });
}

/** The east and north unit vectors of the tangent plane at the centre of points on the sphere. */
export function compassAtCentre(axes: Axes): Float64Array {
  const [x, y, z] = axes.map((axis) => meanOf(axis));
  return withCore((core) => {
    const compass = core.reserve(Float64Array, 6);
    core.localCompass(x, y, z, compass);
    return core.view(compass).slice();
  });
}

/**
 * An ellipse laid in the tangent plane whose `compass` is given. It measures chords, so every model stays valid. Along
 * the Earth's radius it is as long as its longer axis, so that the curvature counts no more than in an isotropic model.
 */
export function inTangentPlane(ellipsoid: Ellipsoid, compass: () => Float64Array, path: string): Ellipsoid {
  if (isIsotropic(ellipsoid)) return ellipsoid;
  const tilt = (["dip", "rake"] as const).find((name) => ellipsoid[name] !== 0);
  if (tilt) throw invalid(`${path}.${tilt}`, "has no meaning in longitude and latitude.", "Leave it out.");
  const [major, minor] = ellipsoid.radii;
  const level: Ellipsoid = { ...ellipsoid, radii: [major, minor, Math.max(major, minor)] };
  if (isIsotropic(level)) return level;
  const frame = Array.from(compass());
  const up = [0, 1, 2].map((axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    return frame[next] * frame[3 + last] - frame[last] * frame[3 + next];
  });
  return { ...level, frame: [...frame, ...up] };
}
