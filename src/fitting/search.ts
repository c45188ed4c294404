// The global search of a least-squares fit over ranges, angles and shapes. The residuals are those of the best sills.
import { dot } from "../arrays/statistics.js";
import { EXACT, minimize, ROUGH, THOROUGH } from "./minimize.js";
import type { Minimum, Residuals } from "./minimize.js";
import { withSharedAxes } from "./parameterization.js";
import type { Parameterization } from "./parameterization.js";
import { afterSteps, parametersOf, placeOf, RANGES } from "./slots.js";
import type { Parameter } from "./slots.js";

/** A minimum, and the parameters that were free in reaching it. */
export interface GeometryFit extends Minimum {
  geometry: Parameter[];
}

const SCAN_POINTS = 32;
const VALLEYS_TRIED = 3;
const MOST_ROUNDS = 4;
/** Structures get axes of their own only if that leaves less than this share of the error. */
const OWN_AXES_ERROR = 0.25;

/** Turns of azimuth, dip and rake, in degrees, from which an ellipsoid is started. */
const TURNS = [
  [0, 0, 0],
  [90, 0, 0],
  [45, 30, 30],
  [135, -30, 30],
  [20, -50, -40],
  [110, 50, -40],
];
/** What those starts add to the logarithm of each range, since a sphere has no slope in its angles. */
const STRETCH = { major: 0.4, minor: -0.2, vertical: -0.7 };

/** Whether an error is lower than another by more than rounding and an early stop explain. */
export function isBetter(one: { error: number }, other: { error: number }): boolean {
  return one.error < other.error * (1 - 1e-6) - EXACT;
}

export function bestOf<Item extends { error: number }>(items: Item[]): Item {
  return items.reduce((best, item) => (isBetter(item, best) ? item : best));
}

/** The lowest few local minima met when some ranges sweep their whole interval together. */
function valleysAlong(residualsAt: Residuals, values: number[], ranges: Parameter[]): number[][] {
  const { slots, min, max } = ranges[0];
  const points = Array.from({ length: SCAN_POINTS }, (_, i) => {
    const shift = min + ((max - min) * (i + 0.5)) / SCAN_POINTS - values[slots[0]];
    const steps = ranges.map(() => shift);
    const trial = afterSteps(values, ranges, steps);
    const residuals = residualsAt(trial);
    return { trial, error: dot(residuals, residuals) };
  });
  const isValley = (point: { error: number }, i: number): boolean =>
    (i === 0 || !isBetter(points[i - 1], point)) && (i === SCAN_POINTS - 1 || isBetter(point, points[i + 1]));
  const valleys = points.filter(isValley).sort((a, b) => a.error - b.error);
  return valleys.slice(0, VALLEYS_TRIED).map(({ trial }) => trial);
}

/** Sweeps each structure's size, then each of its axes, and descends from every valley, until nothing improves. */
function sweep(residualsAt: Residuals, start: Minimum, geometry: Parameter[]): Minimum {
  const ranges = parametersOf(geometry, RANGES);
  const owners = ranges.map(({ slots }) => placeOf(slots[0]).structure);
  const sizes = [...new Set(owners)].map((owner) => ranges.filter((_, i) => owners[i] === owner));
  const sweeps = [...sizes, ...sizes.filter((axes) => axes.length > 1).flatMap((axes) => axes.map((axis) => [axis]))];
  let best = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = best.error;
    for (const swept of sweeps) {
      if (best.error < EXACT) return best;
      const starts = valleysAlong(residualsAt, best.values, swept);
      best = bestOf([best, ...starts.map((values) => minimize(residualsAt, values, geometry, ROUGH))]);
    }
    if (geometry.length === 1 || best.error > 0.99 * before) break;
  }
  return best;
}

function turnedStarts(values: number[], geometry: Parameter[]): number[][] {
  const isTilted = parametersOf(geometry, ["dip", "rake"]).length > 0;
  const count = isTilted ? TURNS.length : parametersOf(geometry, ["azimuth"]).length > 0 ? 4 : 0;
  return TURNS.slice(0, count).map(([azimuth, dip, rake]) => {
    const changes = { ...STRETCH, azimuth, dip, rake, sill: 0, shape: 0 };
    const steps = geometry.map(({ slots, unit }) => changes[placeOf(slots[0]).quantity] / unit);
    return afterSteps(values, geometry, steps);
  });
}

function descendAndSweep(residualsAt: Residuals, starts: number[][], geometry: Parameter[]): GeometryFit {
  const descents = starts.map((values) => minimize(residualsAt, values, geometry, ROUGH));
  const { values } = sweep(residualsAt, bestOf(descents), geometry);
  return { ...minimize(residualsAt, values, geometry, THOROUGH), geometry };
}

/** The ranges, angles and shapes with the least error. `spare` is how many bins there are beyond the parameters. */
export function searchGeometry(residualsAt: Residuals, family: Parameterization, spare: number): GeometryFit {
  const { start, geometry } = family;
  const shared = withSharedAxes(family);
  const found = descendAndSweep(residualsAt, [start, ...turnedStarts(start, shared)], shared);
  if (shared.length === geometry.length || found.error < EXACT || spare < geometry.length) return found;
  const apart = minimize(residualsAt, found.values, geometry, ROUGH);
  return apart.error < OWN_AXES_ERROR * found.error ? descendAndSweep(residualsAt, [apart.values], geometry) : found;
}
