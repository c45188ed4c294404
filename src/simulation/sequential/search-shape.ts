// The ellipsoid under which a simulation's neighbours are the best correlated ones. By plain distance, all the
// neighbours of a thin cell lie in its own column, and the realizations lose their continuity along the layers.
import { withCore } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import type { Search } from "../../engine/search.js";
import { covariancesAt } from "../../models/covariance.js";
import type { Covariance } from "../../models/covariance.js";
import { isIsotropic } from "../../space/anisotropy.js";
import type { Ellipsoid, Orientation } from "../../space/anisotropy.js";
import type { Placement } from "../../space/space.js";

export interface SearchShape extends Orientation, Pick<Search, "followModel"> {
  /** The lengths of the axes of an ellipsoid, in any unit. It ranks distances, and unlike a `radius` sets no limit. */
  ellipsoid?: number[];
}

/** Semivariances are read at so many lags, from the longest down, each this share of the last. */
const [LAG_COUNT, LAG_STEP] = [200, 0.9];
/** A table's ranges are measured, so they must differ by more than this to be told apart. */
const LEAST_RATIO = 1.3;
/** The largest structure stands for the whole model if their elongations are within this factor. */
const MOST_MISMATCH = 2;

const isClosed = ({ radii }: Ellipsoid): boolean => radii.every(Number.isFinite);

const elongation = (radii: number[]): number => Math.max(...radii) / Math.min(...radii);

/** Along each axis, the lag at which the variogram has made half of its rise, or most of the least that any axis makes. */
function halfRanges(
  covariance: Covariance,
  angles: Required<Orientation>,
  longest: number,
  dimensions: number,
): number[] {
  let lag = longest;
  const lags = new Float64Array(LAG_COUNT).map(() => (lag *= LAG_STEP)).reverse();
  const axes = withCore((core) => core.rotatedAxes(angles.azimuth, angles.dip, angles.rake));
  const rises = Array.from({ length: dimensions }, (_, axis) => {
    const along = Array.from({ length: dimensions }, (_, k) => lags.map((length) => length * axes[3 * axis + k]));
    return covariancesAt(covariance, along).map((own, _, all) => all[0] - own);
  });
  const tops = rises.map((rise) => Math.max(...rise));
  const highest = Math.max(...tops);
  const level = Math.min(highest / 2, ...tops.filter((top) => top > highest / 10).map((top) => 0.9 * top));
  return rises.map((rise) => lags[rise.findIndex((own) => own >= level)] ?? longest);
}

/** Nothing for an isotropic covariance. */
export function searchShapeOf(covariance: Covariance, { dimensions, space }: Placement): SearchShape {
  const { model, table } = covariance;
  const ellipsoids = model?.structures.map(({ ellipsoid }) => ellipsoid) ?? [];
  if (dimensions === 1 || (model && ellipsoids.every(isIsotropic))) return {};
  if (model && (space.isSphere || (ellipsoids.length === 1 && isClosed(ellipsoids[0])))) return { followModel: true };
  const lengths =
    table?.reach.map((steps, axis) => (steps + 1) * table.spacing[axis]) ?? ellipsoids.flatMap(({ radii }) => radii);
  const longest = 10 * Math.max(...lengths.filter(Number.isFinite));
  const orientations = model
    ? ellipsoids.map(({ azimuth, dip, rake }) => ({
        azimuth,
        dip: dimensions === 3 ? dip : 0,
        rake: dimensions === 3 ? rake : 0,
      }))
    : [0, 15, 30, 45, 60, 75].map((angle) => ({ azimuth: angle + (table?.azimuth ?? 0), dip: 0, rake: 0 }));
  const shapes = orientations.map((angles) => {
    const radii = halfRanges(covariance, angles, longest, dimensions);
    // The level ratio counts too, since in layers the vertical one is the same under any azimuth.
    const ratios = [radii, radii.slice(0, 2)].map(elongation);
    return { angles, radii, ratio: ratios[0], merit: ratios[0] * ratios[1] };
  });
  const { angles, radii, ratio } = shapes.reduce((best, next) => (next.merit > best.merit ? next : best));
  const ofLargest = elongation(shapeOfModel(model).radii.slice(0, dimensions));
  if (
    model &&
    ellipsoids.every(isClosed) &&
    ofLargest > 1 &&
    Math.max(ratio / ofLargest, ofLargest / ratio) < MOST_MISMATCH
  )
    return { followModel: true };
  if (!(ratio > LEAST_RATIO)) return {};
  return { ellipsoid: radii.map((radius) => Number((radius / Math.max(...radii)).toPrecision(2))), ...angles };
}
