// What a set of directions can tell of an ellipsoid.
import { dot } from "../arrays/statistics.js";
import type { Core } from "../core/index.js";
import type { Orientation } from "../space/anisotropy.js";
import type { CheckedDirection } from "../variography/lags.js";
import { factorize, gramOf } from "./least-squares.js";
import type { Quantity } from "./slots.js";

const ELLIPSOID_QUANTITIES = ["major", "minor", "vertical", "azimuth", "dip", "rake"] as const;

/** The major, minor and vertical unit vectors. */
export function axesOf(core: Core, { azimuth = 0, dip = 0, rake = 0 }: Orientation): number[][] {
  const matrix = core.rotatedAxes(azimuth, dip, rake);
  return [0, 3, 6].map((row) => Array.from(matrix.slice(row, row + 3)));
}

export function orientationOf(core: Core, major: number[], minor: number[]): Required<Orientation> {
  const [azimuth, dip, rake] = core.anglesOfAxes(Float64Array.from(major), Float64Array.from(minor));
  return { azimuth, dip, rake };
}

/** Directions at right angles are taken for the axes themselves. Otherwise the axes are level, along the first one. */
export function likelyOrientation(core: Core, directions: CheckedDirection[]): Required<Orientation> {
  const vectors = directions.map((direction) => axesOf(core, direction)[0]);
  const isFrame = vectors.every((vector, i) =>
    vectors.slice(0, i).every((other) => Math.abs(dot(vector, other)) < 0.05),
  );
  if (vectors.length > 1 && isFrame && directions.some(({ dip }) => dip % 90 !== 0)) {
    return orientationOf(core, vectors[0], vectors[1]);
  }
  return { azimuth: directions.find(({ dip }) => Math.abs(dip) < 90)?.azimuth ?? 0, dip: 0, rake: 0 };
}

/**
 * The quantities that the directions determine, of those that are `wanted`; earlier quantities take precedence.
 * Along a unit vector (p, q, r) in the ellipsoid's own axes, 1 / range² is a quadratic form. The overall size, the two
 * other ranges and the three angles change it in proportion to 1, q², r², pq, pr and qr.
 */
export function determinedQuantities(
  core: Core,
  directions: CheckedDirection[],
  orientation: Orientation,
  wanted: (quantity: Quantity) => boolean,
): Quantity[] {
  const axes = axesOf(core, orientation);
  const rows = directions.map((direction) => {
    const [p, q, r] = axes.map((axis) => dot(axis, axesOf(core, direction)[0]));
    return [1, q * q, r * r, p * q, p * r, q * r].map((effect) => (Math.abs(effect) < 1e-6 ? 0 : effect));
  });
  const effects = ELLIPSOID_QUANTITIES.map((_, quantity) =>
    rows.length ? rows.map((row) => row[quantity]) : [quantity ? 0 : 1],
  );
  const factor = factorize(gramOf(effects), ELLIPSOID_QUANTITIES.map(wanted), 1e-6);
  return ELLIPSOID_QUANTITIES.filter((_, i) => factor[i][i] > 0);
}
