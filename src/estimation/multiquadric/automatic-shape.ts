// The shape with the least leave-one-out error, among those whose equations are reliable.
import { indicesUpTo } from "../../arrays/arrange.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import { checkSearch } from "../../engine/search.js";
import { tallyWarnings } from "../../engine/tally.js";
import { isOneSystem } from "./equations.js";
import type { Equations } from "./equations.js";
import { estimateRows } from "./leave-out.js";
import { SurfaceSolver } from "./surface.js";

/** Rippa's formula costs n³ for each shape tried, so beyond this many samples their near neighbours stand in for all. */
const MOST_FOR_RIPPA = 1000;
const STAND_IN = { maxPoints: 64 };
/** Samples that are left out in turn under a moving neighbourhood. */
const MOST_LEFT_OUT = 2000;
/** Doublings of the shape that may bring no gain before the search turns back. */
const PATIENCE = 4;
const REFINEMENTS = 4;

/** The mean of the squares that are known, or infinity. */
function meanSquare(errors: Float64Array): number {
  const known = errors.filter(Number.isFinite);
  return known.length ? known.reduce((sum, error) => sum + error * error, 0) / known.length : Infinity;
}

function globalError(equations: Equations): number {
  return withCore((core) => {
    const surface = new SurfaceSolver(core, equations, 1);
    return surface.isReliable ? meanSquare(surface.leaveOneOutErrors()) : Infinity;
  });
}

function localError(equations: Equations): number {
  const { samples } = equations;
  const count = Math.min(samples.count, MOST_LEFT_OUT);
  const chosen = new Int32Array(count).map((_, i) => Math.floor((i * samples.count) / count));
  const estimate = new Float64Array(samples.count).fill(NaN);
  const tally = estimateRows(equations, samples, chosen, { estimate }, { folds: indicesUpTo(samples.count) });
  if (tallyWarnings(tally).some(({ code }) => code === "ill-conditioned")) return Infinity;
  return meanSquare(estimate.map((value, row) => samples.value[row] - value));
}

/** Doubles the shape from `least` to `most`, then closes in on the best by ever smaller factors. Ties go to 0. */
function minimize(errorOf: (shape: number) => number, least: number, most: number): number {
  let best = { shape: 0, error: errorOf(0) };
  const attempt = (shape: number): number => {
    const error = errorOf(shape);
    if (error < best.error * (1 - 1e-9)) best = { shape, error };
    return error;
  };
  for (let shape = least, last = best.error, rises = 0; shape < most && rises < PATIENCE; shape *= 2) {
    const error = attempt(shape);
    if (error === Infinity && last < Infinity) break;
    rises = error > last && best.shape > 0 ? rises + 1 : 0;
    last = error;
  }
  for (let round = 0, factor = Math.SQRT2; best.shape > 0 && round < REFINEMENTS; round++, factor = Math.sqrt(factor)) {
    const { shape } = best;
    attempt(shape * factor);
    if (best.shape === shape) attempt(shape / factor);
  }
  return best.shape;
}

export function automaticShape(given: Omit<Equations, "shape">, warnings: Warning[]): number {
  const { samples, drift } = given;
  if (samples.count <= Math.max(drift.terms.length, 1) + 1) return 0;
  const withShape = (shape: number): Equations => ({ ...given, covariance: undefined, shape });
  const [least, most] = [
    samples.extent / (8 * Math.min(samples.count, 64 * Math.sqrt(samples.count))),
    4 * samples.extent,
  ];
  if (!isOneSystem(given)) return minimize((shape) => localError(withShape(shape)), least, most);
  if (samples.count <= MOST_FOR_RIPPA) return minimize((shape) => globalError(withShape(shape)), least, most);

  const cause =
    `With over ${counted(MOST_FOR_RIPPA, "sample")} in one system, the shape was chosen by estimating ` +
    `${counted(Math.min(samples.count, MOST_LEFT_OUT), "sample")} from their nearest ${STAND_IN.maxPoints} others.`;
  warnings.push(warningOf("subsampled", cause));
  const search = checkSearch(STAND_IN, samples);
  let shape = minimize((trial) => localError({ ...withShape(trial), search }), least, most);
  // The whole system is worse conditioned than any part of it.
  while (shape > least && !withCore((core) => new SurfaceSolver(core, withShape(shape), 1).isReliable)) shape *= 0.6;
  return shape;
}
