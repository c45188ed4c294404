// Seeded inputs for tests.
import fc from "fast-check";
import alea from "seedrandom/lib/alea.js";
import { STRUCTURE_TRAITS, STRUCTURE_TYPES } from "../../src/models/structure-types.js";

export const AXES = ["x", "y", "z"];

/** A generator of uniform numbers in [0, 1). */
export const randomNumbers = (seed) => alea(String(seed));

export const seeds = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 }));

/** Evenly spread numbers; `fc.double` would favour tiny ones. */
export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => min + ((max - min) * step) / 1e6);

/** Points spread evenly over a cube of side 100, with a covariate `depth`. */
export function scatteredPoints(count, dimensions, seed) {
  const next = randomNumbers(seed);
  const column = (scale) => Array.from({ length: count }, () => scale * next());
  const coordinates = Object.fromEntries(AXES.slice(0, dimensions).map((axis) => [axis, column(100)]));
  return { ...coordinates, covariates: { depth: column(5) } };
}

/** The same, with a smooth field plus noise as their values. */
export function scatteredSamples(count, dimensions, seed) {
  const points = scatteredPoints(count, dimensions, seed);
  const next = randomNumbers(`noise ${seed}`);
  const field = ([x, y = 0, z = 0]) => Math.sin(x / 12 + z / 20) + Math.cos(y / 9);
  return { ...points, value: rowsOf(points).map((row) => field(row) + 0.5 * next()) };
}

/** Columns of coordinates as one array per point. */
export const rowsOf = (points) =>
  Array.from(points.x, (_, i) => AXES.filter((axis) => points[axis]).map((axis) => points[axis][i]));

/** One array per point as columns of coordinates. */
export const columnsOf = (rows) =>
  Object.fromEntries(rows[0].map((_, axis) => [AXES[axis], rows.map((row) => row[axis])]));

/** The centres of a grid's cells, in the grid's order. */
export function cellCentres({ origin, spacing, size }) {
  const stride = (axis) => size.slice(0, axis).reduce((a, b) => a * b, 1);
  const centre = (cell) =>
    size.map((cells, axis) => origin[axis] + spacing[axis] * (Math.floor(cell / stride(axis)) % cells));
  return columnsOf(Array.from({ length: stride(size.length) }, (_, cell) => centre(cell)));
}

export const ALL_TYPES = STRUCTURE_TYPES;
export const TYPES_WITH_SILL = ALL_TYPES.filter((type) => STRUCTURE_TRAITS[type].hasSill);

/** `value` under the name of a type's shape parameter, to spread into a structure; nothing if the type has none. */
export function shapeOf(type, value) {
  const { shape } = STRUCTURE_TRAITS[type];
  return shape ? { [shape.name]: value } : {};
}

export function orientations(dimensions) {
  const tilt = dimensions === 3 ? { dip: between(-90, 90), rake: between(-90, 90) } : {};
  return fc.record({ azimuth: between(0, 360), ...tilt });
}

export function structures(dimensions, types = ALL_TYPES) {
  const length = between(15, 90);
  const range = fc.oneof(length, fc.array(length, { minLength: dimensions, maxLength: dimensions }));
  const smoothness = fc.oneof(between(0.2, 3), fc.constantFrom(0.5, 1, 2.5));
  const shape = (type) => shapeOf(type, type === "matern" ? smoothness : between(0.2, 1.8));
  const ofType = (type) => fc.record({ type: fc.constant(type), sill: between(0.2, 3), range, ...shape(type) });
  return fc
    .tuple(fc.constantFrom(...types).chain(ofType), orientations(dimensions))
    .map(([structure, angles]) => ({ ...structure, ...angles }));
}

/** Nested anisotropic models for the cube of side 100, with enough nugget to keep every system well conditioned. */
export function models(dimensions, types = ALL_TYPES) {
  return fc.record({
    nugget: between(0.02, 0.5),
    structures: fc.array(structures(dimensions, types), { minLength: 1, maxLength: 3 }),
  });
}
