// The limits that docs/errors.md states. The magnitudes keep every square and product inside the range of a double.

export const MAX_COORDINATE = 1e60;
/** The smallest range, spacing or extent other than zero. */
export const MIN_DISTANCE = 1e-60;
export const MAX_VALUE = 1e100;
export const MAX_SILL = 1e220;
export const MIN_SILL = 1e-220;

export const MAX_SAMPLES = 20_000_000;
/** Targets whose results are returned in one array. */
export const MAX_TARGETS = 500_000_000;
/** Samples in the one system of `search: "all"`. */
export const MAX_GLOBAL_SAMPLES = 15_000;
/** Samples in the system of one target under a moving neighbourhood. */
export const MAX_NEIGHBOURS = 5_000;
export const MAX_BLOCK_POINTS = 10_000;
export const MAX_STRUCTURES = 32;
export const MAX_VARIABLES = 100;
/** In a wireframe. */
export const MAX_TRIANGLES = 5_000_000;

/** The rule for an option that is a length. */
export const DISTANCE = { above: 0, min: MIN_DISTANCE, max: MAX_COORDINATE } as const;
/** The rule for an option that is a coordinate. */
export const COORDINATE = { min: -MAX_COORDINATE, max: MAX_COORDINATE } as const;
/** The rule for an option in the units of the values. */
export const DATA_VALUE = { min: -MAX_VALUE, max: MAX_VALUE } as const;

/** Two locations are one when they lie within this share of the samples' extent. */
const COINCIDENCE = 1e-10;

/** The distance within which locations coincide, for samples of a given extent. The same holds of times and their span. */
export function coincidenceFor(extent: number): number {
  return COINCIDENCE * Math.max(extent, MIN_DISTANCE);
}
