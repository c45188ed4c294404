// The bins of an experimental variogram as the data of a fit, in units of their own longest distance and largest value.
import { readColumn } from "../../arrays/columns.js";
import type { Numbers } from "../../arrays/columns.js";
import { extremes } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { MAX_COORDINATE, MAX_SILL, MIN_DISTANCE } from "../../checks/limits.js";
import { checkChoice, checkList, checkNumber, checkRecord, optionalNumber } from "../../checks/options.js";
import type { Core } from "../../core/index.js";
import type { Axes } from "../../space/points.js";
import { checkSpace } from "../../space/space.js";
import type { Placement } from "../../space/space.js";
import { ESTIMATORS } from "../../variography/estimators.js";
import type { Estimator } from "../../variography/estimators.js";
import { checkDirection, MAX_BINS, MAX_DIRECTIONS } from "../../variography/lags.js";
import type { CheckedDirection, Direction } from "../../variography/lags.js";
import type { DataScales } from "../parameterization.js";
import { withNearPairsTamed } from "./near-pairs.js";
import type { Place } from "./near-pairs.js";

/** The result of `variogram`, or curves from elsewhere in its shape. */
export interface VariogramInput {
  curves: readonly { direction?: Direction; distance: Numbers; gamma: Numbers; pairs: Numbers }[];
  variance?: number;
  estimator?: Estimator;
  dimensions?: number;
  geographic?: boolean;
}

export const WEIGHTINGS = ["pairs-over-distance-squared", "pairs", "cressie", "none"] as const;

export type Weighting = (typeof WEIGHTINGS)[number];

export const LONGER_LAGS = /* @__PURE__ */ cureBy("maxLag", "Compute the variogram with longer lags.");

export interface Bin {
  direction?: CheckedDirection;
  distance: number;
  gamma: number;
  pairs: number;
  /** Stands in for the bin's own distance and value in its weight. */
  weighedAs?: Place;
}

/** `varianceUnit` is the largest semivariance. Lags and semivariances are in the units of `DataScales`. */
export interface Observations extends DataScales {
  lags: Axes;
  gamma: Float64Array;
  pairs: Float64Array;
  weighting: Weighting;
  /** The square roots of the weights, scaled to a sum of squares of 1. Cressie's take the model to equal the data. */
  roots: Float64Array;
  /** What turns the square root of an error under `roots` into the caller's units. */
  errorUnit: number;
}

function semivarianceReader({ estimator: given, variance }: VariogramInput): (gamma: number) => number {
  const estimator = checkChoice(given, "variogram.estimator", ESTIMATORS);
  if (estimator !== "covariance" && estimator !== "correlogram") return (gamma) => gamma;
  const sill = checkNumber(variance, "variogram.variance", { min: -MAX_SILL, max: MAX_SILL });
  return estimator === "covariance" ? (gamma) => sill - gamma : (gamma) => sill * (1 - gamma);
}

function readCurve(curve: VariogramInput["curves"][0], path: string, semivarianceOf: (gamma: number) => number): Bin[] {
  checkRecord(curve, path);
  const direction = curve.direction === undefined ? undefined : checkDirection(curve.direction, `${path}.direction`);
  const distance = readColumn(curve.distance, `${path}.distance`, {
    min: 0,
    magnitude: 4 * MAX_COORDINATE,
    maxLength: MAX_BINS,
  });
  const like = { length: distance.length, path: `${path}.distance` };
  const gamma = readColumn(curve.gamma, `${path}.gamma`, { like, magnitude: MAX_SILL / 1e10 });
  const pairs = readColumn(curve.pairs, `${path}.pairs`, { like, min: 0, magnitude: 1e20 });
  return Array.from(distance, (_, i) => ({
    direction,
    distance: distance[i],
    gamma: semivarianceOf(gamma[i]),
    pairs: pairs[i],
  })).filter((bin) => bin.distance >= MIN_DISTANCE && bin.pairs > 0 && !Number.isNaN(bin.gamma));
}

/** The bins that say something about a model: those with pairs, a value, and a distance above zero. */
export function readBins(variogram: VariogramInput): { bins: Bin[]; data: Placement } {
  const { curves, dimensions, geographic } = checkRecord(variogram, "variogram");
  checkList(curves, "variogram.curves", 1, MAX_DIRECTIONS);
  const semivarianceOf = semivarianceReader(variogram);
  const bins = Array.from(curves).flatMap((curve, i) =>
    withNearPairsTamed(readCurve(curve, `variogram.curves[${i}]`, semivarianceOf)),
  );
  if (bins.length === 0) {
    throw invalid("variogram", "has no bin with pairs at a distance above zero.", LONGER_LAGS, "too-few-samples");
  }
  const fewest = bins.some(({ direction }) => direction?.dip) ? 3 : 1;
  const data = {
    dimensions: optionalNumber(dimensions, "variogram.dimensions", Math.max(fewest, 2), {
      whole: true,
      min: fewest,
      max: 3,
    }),
    space: checkSpace({ geographic }, "variogram.geographic"),
  };
  return { bins, data };
}

/** Cressie's weights divide by the model; in its place the data count as at least this share of their largest. */
const LEAST_GAMMA = 1e-3;

function rootWeight(weighting: Weighting, pairs: number, distance: number, gamma: number): number {
  if (weighting === "none") return 1;
  return (
    Math.sqrt(pairs) / (weighting === "pairs" ? 1 : weighting === "cressie" ? Math.max(gamma, LEAST_GAMMA) : distance)
  );
}

/** Beside two or more directions, a curve of all directions has no place in the model and is left out. */
export function observe(core: Core, given: Bin[], data: Placement, weighting: Weighting): Observations {
  const distinct = [...new Set(given.map(({ direction }) => direction))].filter((direction) => direction !== undefined);
  const bins = distinct.length > 1 ? given.filter(({ direction }) => direction) : given;
  const places = bins.map((bin) => bin.weighedAs ?? bin);
  const [shortest, distanceUnit] = extremes(Float64Array.from(places, ({ distance }) => distance));
  const varianceUnit = bins.reduce((most, { gamma }) => Math.max(most, Math.abs(gamma)), 0);
  const gamma = Float64Array.from(bins, (bin) => bin.gamma / (varianceUnit || 1));
  const axes = new Map(distinct.map((direction) => [direction, core.rotatedAxes(direction.azimuth, direction.dip, 0)]));
  const undirected = data.dimensions === 1 ? [1, 0, 0] : [0, 1, 0];
  const unitVectors = bins.map(({ direction }) => axes.get(direction ?? distinct[0]) ?? undirected);
  const roots = Float64Array.from(places, (place, i) =>
    rootWeight(weighting, bins[i].pairs, place.distance / distanceUnit, place.gamma / (varianceUnit || 1)),
  );
  const norm = Math.sqrt(roots.reduce((sum, root) => sum + root * root, 0));
  const perDistance = weighting === "pairs-over-distance-squared" ? 1 / distanceUnit : 1;
  return {
    ...data,
    directions: distinct,
    distanceUnit,
    varianceUnit,
    shortest: shortest / distanceUnit,
    lags: [0, 1, 2].map((axis) => gamma.map((_, i) => (unitVectors[i][axis] * bins[i].distance) / distanceUnit)),
    gamma,
    pairs: Float64Array.from(bins, ({ pairs }) => pairs),
    weighting,
    roots: roots.map((root) => root / norm),
    errorUnit: weighting === "cressie" ? norm : norm * varianceUnit * perDistance,
  };
}
