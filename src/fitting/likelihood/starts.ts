// From where a fit by likelihood starts. Sills are in units of the samples' variance, and ranges of their extent.
import { centred, dot, extremes } from "../../arrays/statistics.js";
import type { Core } from "../../core/index.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { SampleTable } from "../../samples/samples.js";
import type { Parameterization } from "../parameterization.js";
import { afterSteps, NUGGET, parametersOf, placeOf, RANGES, slotOf } from "../slots.js";
import { ellipsoidAt, ellipsoidOfMetric, MOST_FLAT, orthogonalize, spreadOf, withEllipsoid } from "./ellipsoids.js";
import type { FamilyMember, ModelFamily } from "./fitter.js";

const FIRST_NUGGET = 0.1;
const FIRST_SILL = 0.9;
/** The logarithm of a third. */
const FIRST_RANGE = -1.1;

export const FIRST_GUESS: FamilyMember = {
  types: ["exponential"],
  values: [FIRST_NUGGET, FIRST_SILL, FIRST_RANGE, FIRST_RANGE, FIRST_RANGE, 0, 0, 0, 0],
};

/** Steps are in proportion to a sill or a nugget, so a start needs some of each. */
const LEAST_GIVEN_SILL = 1e-3;
const LEAST_SEED_NUGGET = 1e-4;
const MOST_SEED_SILL = 2;
/** Between the logarithms of the ranges of nested structures. */
const NESTING = 1.5;

/** Nested structures spread out below and above one range. */
const nestingOf = (structure: number, count: number): number => NESTING * (structure - (2 * (count - 1)) / 3);

/**
 * A member of the family near the first structure of `seed`, with `logFactor` added to the logarithms of its ranges. A
 * range beyond the samples is cut back, since what it means there differs from type to type.
 */
export function seeded({ types, shapeBounds }: ModelFamily, seed: FamilyMember, logFactor = 0): FamilyMember {
  const [major, minor, vertical, ...angles] = ellipsoidAt(seed.values, 0);
  const total = seed.types.reduce((sum, _, i) => sum + seed.values[slotOf(i, "sill")], 0);
  const sill = Math.min(total, MOST_SEED_SILL) / types.length;
  const [least, most] = shapeBounds ?? [-Infinity, Infinity];
  const structures = types.flatMap((type, i) => {
    const shift = logFactor - Math.max(minor, 0) + nestingOf(i, types.length);
    const shape = Math.min(Math.max(STRUCTURE_TRAITS[type].shape?.fit.start ?? 0, least), most);
    return [sill, major + shift, minor + shift, vertical + shift, ...angles, shape];
  });
  const nugget = Math.max(seed.values[NUGGET], LEAST_SEED_NUGGET);
  return { types, shapeBounds, anisotropy: seed.anisotropy, values: [nugget, ...structures] };
}

/**
 * The values of the option `start`, and the same with a first guess at its free sills and at the size of its ranges.
 * A likelihood is flat about a range that is far too short, and the caller may have given one only to hold something else.
 */
export function startsFromGiven({ types, start, sills, geometry }: Parameterization): number[][] {
  const [given, guessed] = [start.slice(), start.slice()];
  for (const [slot] of sills.map(({ slots }) => slots)) {
    given[slot] = Math.max(start[slot], LEAST_GIVEN_SILL);
    guessed[slot] = slot === NUGGET ? FIRST_NUGGET : FIRST_SILL / types.length;
  }
  const ranges = parametersOf(geometry, RANGES);
  const owners = ranges.map(({ slots }) => placeOf(slots[0]).structure);
  const steps = owners.map((i) => FIRST_RANGE + nestingOf(i, types.length) - start[ranges[owners.indexOf(i)].slots[0]]);
  return [given, afterSteps(guessed, ranges, steps)];
}

/** The logarithm of 4. Samples that reach so many times further one way than another may have a field that does too. */
const ELONGATED = 1.3862943611198906;
/** The logarithm of 2. */
const CLEARLY_FLATTER = 0.6931471805599453;

/** A third of each side of the samples' box, whose axes may be in different units. */
function boxOf(core: Core, { axes, extent }: SampleTable): number[] {
  const [east, north, up = north] = axes.map(extremes).map(([min, max]) => core.logarithm((max - min) / extent / 3));
  return [east, north, up, 90, 0, 0];
}

/** The same along the samples' principal axes. A third of an even spread is about its standard deviation. */
function principalEllipsoidOf(core: Core, { axes, extent, count, dimensions }: SampleTable): number[] {
  const offsets = axes.map((along) => centred(along).map((offset) => offset / extent));
  const covariance = (i: number, j: number): number =>
    i < dimensions && j < dimensions ? dot(offsets[i], offsets[j]) / count : Number(i === j);
  const rows = [0, 1, 2].map((i) => [0, 1, 2].map((j) => covariance(i, j)));
  // Each row becomes an axis times the variance along it.
  orthogonalize(rows);
  const metric = rows.map((row) => row.map((item) => item / core.power(dot(row, row), 0.75)));
  return metric.flat().every(Number.isFinite) ? ellipsoidOfMetric(core, metric, 0, dimensions === 3) : [NaN];
}

/**
 * Ellipsoids with the proportions of an elongated layout: `box` along the coordinates, and `oblique` for a strip or a
 * seam that lies askew. From a sphere, a likelihood sees only the next sample along a line or hole.
 */
export function layoutEllipsoids(core: Core, samples: SampleTable): { box?: number[]; oblique?: number[] } {
  if (samples.space.isSphere) return {};
  const [box, principal] = [boxOf(core, samples), principalEllipsoidOf(core, samples)];
  const [ofBox, ofPrincipal] = [box, principal].map(spreadOf);
  const isOblique = ofPrincipal > Math.max(ELONGATED, ofBox + CLEARLY_FLATTER) && ofPrincipal < MOST_FLAT;
  return { box: ofBox > ELONGATED && ofBox < Infinity ? box : undefined, oblique: isOblique ? principal : undefined };
}

/** The first guess in the family of `base`, with this ellipsoid. */
export function guessWith(
  base: FamilyMember,
  ellipsoid: number[],
  anisotropy: FamilyMember["anisotropy"],
): FamilyMember {
  const guess = seeded(base, FIRST_GUESS);
  return { ...guess, anisotropy, values: withEllipsoid(guess.values, 0, ellipsoid) };
}
