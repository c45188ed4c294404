// Nonlinear least squares within bounds, by the method of Levenberg and Marquardt.
import { dot } from "../arrays/statistics.js";
import { factorize, gramOf, solveFactored } from "./least-squares.js";
import { afterSteps } from "./slots.js";
import type { Parameter } from "./slots.js";

export type Residuals = (values: number[]) => number[];

export interface Minimum {
  values: number[];
  /** The sum of squared residuals. */
  error: number;
  converged: boolean;
}

/** When to stop: after so many steps, or when one gains less than this share of the error. */
export interface Effort {
  steps: number;
  gain: number;
}

export const ROUGH: Effort = { steps: 25, gain: 1e-4 };
export const THOROUGH: Effort = { steps: 300, gain: 1e-12 };

/** Residuals are of order 1 at the start, so an error below this is rounding. */
export const EXACT = 1e-24;
export const DIFFERENCE_STEP = 1e-7;
const MOST_DAMPING = 1e10;

/**
 * The derivatives of `measure` by each parameter, per unit. The step may pass an upper bound. It is a whole unit in the
 * slots in which `measure` is `linear`, since a short one would only magnify rounding.
 */
export function jacobianOf(
  measure: Residuals,
  values: number[],
  parameters: Parameter[],
  base: number[],
  linear: number[] = [],
): number[][] {
  return parameters.map((parameter) => {
    const step = linear.includes(parameter.slots[0]) ? 1 : DIFFERENCE_STEP;
    const changed = measure(afterSteps(values, [{ ...parameter, max: Infinity }], [step]));
    for (let i = 0; i < base.length; i++) changed[i] = (changed[i] - base[i]) / step;
    return changed;
  });
}

/** The step for a given damping. A parameter that the gradient pushes against its bound is held there. */
function stepper(
  jacobian: number[][],
  residuals: number[],
  values: number[],
  parameters: Parameter[],
): (damping: number) => number[] {
  const gram = gramOf(jacobian);
  const descent = jacobian.map((column) => -dot(column, residuals));
  const isFree = parameters.map(({ slots, min, max }, i) =>
    descent[i] > 0 ? values[slots[0]] < max : values[slots[0]] > min,
  );
  const largest = Math.max(...gram.map((row, i) => row[i]));
  return (damping: number): number[] => {
    const damped = gram.map((row, i) => row.map((item, j) => (i === j ? item + damping * largest : item)));
    const steps = solveFactored(factorize(damped, isFree), descent);
    const longest = Math.max(1, ...steps.map(Math.abs));
    return afterSteps(
      values,
      parameters,
      steps.map((step) => step / longest),
    );
  };
}

/** The local minimum of the sum of squared residuals that is reached from `start`. */
export function minimize(residualsAt: Residuals, start: number[], parameters: Parameter[], effort: Effort): Minimum {
  let values = start;
  let residuals = residualsAt(values);
  let error = dot(residuals, residuals);
  let damping = 1e-4;
  for (let step = 0; step < effort.steps; step++) {
    if (parameters.length === 0 || error < EXACT) return { values, error, converged: true };
    const stepWith = stepper(jacobianOf(residualsAt, values, parameters, residuals), residuals, values, parameters);
    const before = error;
    for (let growth = 4; error === before && damping < MOST_DAMPING; growth *= 2) {
      const trial = stepWith(damping);
      const trialResiduals = residualsAt(trial);
      const trialError = dot(trialResiduals, trialResiduals);
      if (trialError < error) [values, residuals, error] = [trial, trialResiduals, trialError];
      damping = error < before ? Math.max(damping / 8, 1e-14) : damping * growth;
    }
    if (!(before - error > effort.gain * before)) return { values, error, converged: true };
  }
  return { values, error, converged: false };
}
