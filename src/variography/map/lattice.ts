// Whether coordinates lie on evenly spaced lines, of which any may be empty.
import { sortedDistinct } from "../../arrays/ascending.js";
import { extremes } from "../../arrays/statistics.js";

/** Lines at `step` apart from the least coordinate on. No coordinate is further than `error` from its line. */
interface Lattice {
  step: number;
  count: number;
  error: number;
}

/** How far a coordinate may lie from its line, in steps: enough for coordinates that were rounded for a file. */
export const TOLERANCE = 0.01;
/** The nearest two lines in use may be this many steps apart. */
const MOST_STEPS_IN_GAP = 6;
/** Gaps under these shares of the widest are tried as noise within one line: coarse rounding, then only the last bits. */
const NOISE_SHARES = [2 * TOLERANCE, 1e-6];

/** The lattice whose step is near `guess`. The step is refined line by line, so that the guess's error cannot add up. */
function fitLattice(sorted: Float64Array, guess: number): Lattice | undefined {
  let step = guess;
  let last = 0;
  for (let i = 1; i < sorted.length; i++) {
    last += Math.round((sorted[i] - sorted[i - 1]) / step);
    if (last > 0) step = (sorted[i] - sorted[0]) / last;
  }
  let error = 0;
  for (let i = 1; i < sorted.length && error <= TOLERANCE * step; i++) {
    const offset = sorted[i] - sorted[0];
    error = Math.max(error, Math.abs(offset - step * Math.round(offset / step)));
  }
  return error <= TOLERANCE * step ? { step, count: last + 1, error } : undefined;
}

/** The widest lattice that fits coordinates along one axis within `mostError`, if any does. */
export function findLattice(coordinates: Float64Array, mostError: number): Lattice | undefined {
  const sorted = sortedDistinct(coordinates);
  if (sorted.length === 1) return { step: 1, count: 1, error: 0 };
  const gaps = sorted.subarray(1).map((coordinate, i) => coordinate - sorted[i]);
  const widest = extremes(gaps)[1];
  for (const share of NOISE_SHARES) {
    const narrowest = gaps.reduce((least, gap) => (gap > share * widest && gap < least ? gap : least), widest);
    for (let steps = 1; steps <= MOST_STEPS_IN_GAP; steps++) {
      const lattice = fitLattice(sorted, narrowest / steps);
      if (lattice && lattice.error <= mostError) return lattice;
    }
  }
  return undefined;
}
