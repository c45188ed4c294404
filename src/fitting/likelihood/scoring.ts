// Fisher scoring: Newton's method on a likelihood, with its information for the second derivatives.
import { dot } from "../../arrays/statistics.js";
import { factorize, solveFactored } from "../least-squares.js";
import { NUGGET, slotOf } from "../slots.js";
import type { Freedom } from "./freedoms.js";
import type { Component, Vecchia } from "./vecchia.js";

/** A likelihood as a function of a model's values, whose nugget and sills are in units of the samples' variance. */
export interface LikelihoodSurface {
  vecchia: Vecchia;
  structureCount: number;
  /** A structure with a unit sill, or without `structure` a unit nugget. */
  loadUnit(values: number[], structure?: number): Component["load"];
  freedoms: Freedom[];
}

export interface ScoredValues {
  values: number[];
  /** The log-likelihood less the penalties, and its derivatives by the steps of all freedoms in turn. */
  objective: number;
  gradient: number[];
  information: number[][];
}

/** Short enough for four digits of a derivative, and long enough that a smooth model's covariances still differ. */
const NUDGE = 1e-4;

function moved(values: number[], freedoms: Freedom[], steps: number[]): number[] {
  const left = [...steps];
  return freedoms.reduce((before, freedom) => {
    const own = left.splice(0, freedom.room(values).length);
    return own.some((step) => step !== 0) ? freedom.move(before, own) : before;
  }, values);
}

/**
 * A model is a weighted sum of a unit nugget and of structures with unit sills, and so is each model near it. The core
 * gives derivatives by those weights, and the change of the weights along each way does the rest.
 */
export function scoreValues(
  { vecchia, structureCount, loadUnit, freedoms }: LikelihoodSurface,
  values: number[],
): ScoredValues {
  const ways = freedoms.flatMap((freedom) => freedom.room(values));
  const nudged = ways.map((_, way) =>
    moved(
      values,
      freedoms,
      ways.map((_, other) => (other === way ? NUDGE : 0)),
    ),
  );
  const units = new Map([["nugget", loadUnit(values)]]);
  const [own, ...others] = [values, ...nudged].map((at) => {
    const weights = new Map([["nugget", at[NUGGET]]]);
    for (let i = 0; i < structureCount; i++) {
      // In time, the values go on with each structure's part in time.
      const key = `${i}:${[i, structureCount + i].map((k) => at.slice(slotOf(k, "sill") + 1, slotOf(k + 1, "sill")))}`;
      if (!units.has(key)) units.set(key, loadUnit(at, i));
      weights.set(key, at[slotOf(i, "sill")]);
    }
    return weights;
  });
  const components = [...units].map(([key, load]) => ({ load, weight: (own.get(key) ?? 0) * vecchia.variance }));
  const likelihood = vecchia.at(components, ways.length > 0);
  const slopes = others.map((weights) =>
    [...units.keys()].map((key) => ((weights.get(key) ?? 0) - (own.get(key) ?? 0)) / NUDGE),
  );
  const penaltyAt = (at: number[]): number =>
    freedoms.reduce((sum, { penalty }) => sum + (penalty?.(at).value ?? 0), 0);
  const curvatures = freedoms.flatMap(({ room, penalty }) => room(values).map(() => penalty?.(values).curvature ?? 0));
  const penalty = penaltyAt(values);
  return {
    values,
    objective: likelihood.value - penalty,
    gradient: slopes.map((slope, i) => dot(slope, likelihood.gradient) - (penaltyAt(nudged[i]) - penalty) / NUDGE),
    information: slopes.map((slope, i) => {
      const products = likelihood.information.map((row) => dot(row, slope));
      return slopes.map((other, j) => dot(other, products) + (i === j ? curvatures[i] : 0));
    }),
  };
}

/** Keeps a way that the samples say nothing about from making the equations singular. */
const RIDGE = 1e-7;

/** Newton's step within a box. The way that overshoots most is held at its side, and the others are solved again. */
function stepWithin(curvature: number[][], gradient: number[], box: [number, number][]): number[] {
  const held = gradient.map((): number | undefined => undefined);
  const gram = curvature.map((row, i) => row.map((item, j) => (i === j ? item * (1 + RIDGE) + RIDGE : item)));
  for (;;) {
    const fixed = held.map((step) => step ?? 0);
    const factor = factorize(
      gram,
      held.map((step) => step === undefined),
    );
    const free = solveFactored(
      factor,
      gradient.map((slope, i) => slope - dot(gram[i], fixed)),
    );
    const excess = free.map((step, i) => step && Math.abs(step / box[i][Number(step > 0)]));
    const worst = excess.indexOf(Math.max(...excess));
    if (!(excess[worst] > 1)) return free.map((step, i) => step + fixed[i]);
    held[worst] = box[worst][Number(free[worst] > 0)];
  }
}

/** A step is short up to this length, and its curvature is believed within this factor of the information. */
const [SHORT_STEP, MOST_CORRECTION] = [0.5, 10];

/**
 * The information is the curvature only on average. Along a short step the true one is known from the change of the
 * gradient, and replaces it as in the method of Broyden, Fletcher, Goldfarb and Shanno.
 */
function curvatureAt({ information, gradient }: ScoredValues, before: ScoredValues, step: number[]): number[][] {
  const change = gradient.map((slope, i) => before.gradient[i] - slope);
  const pushed = information.map((row) => dot(row, step));
  const [found, expected] = [dot(change, step), dot(pushed, step)];
  const isBelieved = found > expected / MOST_CORRECTION && found < MOST_CORRECTION * expected;
  if (step.some((length) => Math.abs(length) > SHORT_STEP) || !isBelieved) return information;
  return information.map((row, i) =>
    row.map((item, j) => item + (change[i] * change[j]) / found - (pushed[i] * pushed[j]) / expected),
  );
}

export interface ScoringEffort {
  /** It stops once a step promises less than this gain in the log-likelihood. */
  tolerance: number;
  mostPasses: number;
}

const [FIRST_REACH, MOST_REACH] = [1.5, 2];

/** Steps are bounded by a reach, which shrinks after one that fails and grows again after those that gain. */
export function maximize(
  surface: LikelihoodSurface,
  start: number[],
  { tolerance, mostPasses }: ScoringEffort,
): ScoredValues & { converged: boolean } {
  let best = scoreValues(surface, start);
  let [curvature, reach] = [best.information, FIRST_REACH];
  for (let pass = 1; pass < mostPasses && !Number.isNaN(best.objective); pass++) {
    const room = surface.freedoms.flatMap((freedom) => freedom.room(best.values));
    const box = room.map(([least, most]): [number, number] => [
      Math.max(Math.min(least, 0), -reach),
      Math.min(Math.max(most, 0), reach),
    ]);
    const step = stepWithin(curvature, best.gradient, box);
    const pushed = curvature.map((row) => dot(row, step));
    const promised = dot(step, best.gradient) - dot(step, pushed) / 2;
    if (Math.abs(promised) < tolerance) return { ...best, converged: true };
    const next = scoreValues(surface, moved(best.values, surface.freedoms, step));
    if (next.objective > best.objective)
      [best, curvature, reach] = [next, curvatureAt(next, best, step), Math.min(2 * reach, MOST_REACH)];
    else [curvature, reach] = [best.information, Math.max(...step.map(Math.abs)) / 3];
  }
  return { ...best, converged: false };
}
