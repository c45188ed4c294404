// The ways in which a fit by likelihood may change a model's values.
import type { Core } from "../../core/index.js";
import { NUGGET, QUANTITIES, RANGES, slotOf } from "../slots.js";
import type { Parameter } from "../slots.js";
import { deformed, ellipsoidAt, MOST_FLAT, withEllipsoid } from "./ellipsoids.js";

/** Some ways of changing, each measured by a step of which 1 is large but not absurd. */
export interface Freedom {
  /** The least and the greatest step in each way. */
  room(values: number[]): [number, number][];
  move(values: number[], steps: number[]): number[];
  /** What the fit must pay for these values, in units of the log-likelihood, with its second derivative in each way. */
  penalty?(values: number[]): { value: number; curvature: number };
}

export function ofParameter({ slots, min, max, unit }: Parameter): Freedom {
  return {
    room: (values) => [[(min - values[slots[0]]) / unit, (max - values[slots[0]]) / unit]],
    move: (values, [step]) => values.map((value, slot) => (slots.includes(slot) ? value + step * unit : value)),
  };
}

/** The same with a Gaussian prior about `centre`, whose standard deviation is one step. */
export function heldNear(parameter: Parameter, centre: number): Freedom {
  const { slots, unit } = parameter;
  return {
    ...ofParameter(parameter),
    penalty: (values) => ({ value: ((values[slots[0]] - centre) / unit) ** 2 / 2, curvature: 1 }),
  };
}

/** With this share of the sills as its nugget, no kriging system of a model is ill-conditioned. */
const LEAST_NUGGET = 1.01e-7;
/** In units of the samples' variance. */
const SILL_BOUNDS = [1e-9, 1e7];

export function leastNugget(values: number[]): number {
  return LEAST_NUGGET * values.reduce((sum, value, slot) => sum + (slot % QUANTITIES.length === 1 ? value : 0), 0);
}

/** The likelihood is nearly linear in a small nugget, so one step may take off this share of it. */
const MOST_OFF_NUGGET = 0.97;

/** Steps are in proportion to it. */
export const OF_NUGGET: Freedom = {
  room: (values) => [[Math.max(leastNugget(values) / values[NUGGET] - 1, -MOST_OFF_NUGGET), Infinity]],
  move: ([nugget, ...others], [step]) => [nugget * (1 + step), ...others],
};

/** Steps are in its logarithm, along which a long range and its sill trade off in a straight line. */
export function ofSill(core: Core, own: number, liftsNugget: boolean): Freedom {
  return {
    room: (values) => [SILL_BOUNDS.map((bound) => core.logarithm(bound / values[own])) as [number, number]],
    move(values, [step]) {
      const [nugget, ...others] = values.map((value, slot) => (slot === own ? value * core.exponential(step) : value));
      return [liftsNugget ? Math.max(nugget, leastNugget([0, ...others])) : nugget, ...others];
    },
  };
}

/** How many ways an ellipsoid has of changing its proportions and axes: in a plane, with level axes, and in all. */
const WAYS = { plane: 2, level: 3, tilted: 5 } as const;
export type AnisotropyKind = keyof typeof WAYS;

/** The penalty is 2·log(1 + (d / 0.5)²), where d is the logarithm of a ratio of ranges: steep at first, and then slow. */
const PENALTY_WEIGHT = 2;
const PENALTY_WIDTH = 0.5;

/** Unlike angles, these deformations have no dead point at a sphere, and no narrow valley in a very flat ellipsoid. */
export function ofAnisotropy(core: Core, structure: number, kind: AnisotropyKind, isPenalized: boolean): Freedom {
  const squaredRatio = (values: number[]): number => {
    const [a, b, c] = RANGES.map((quantity) => values[slotOf(structure, quantity)]);
    return kind === "plane" ? (a - b) ** 2 : (2 / 3) * ((a - b) ** 2 + (a - c) ** 2 + (b - c) ** 2);
  };
  const penalty: Freedom["penalty"] = (values) => {
    const spread = PENALTY_WIDTH ** 2 + squaredRatio(values);
    return {
      value: PENALTY_WEIGHT * core.logarithm(spread / PENALTY_WIDTH ** 2),
      curvature: (2 * PENALTY_WEIGHT) / spread,
    };
  };
  return {
    room: (values) =>
      Array<[number, number]>(WAYS[kind]).fill(squaredRatio(values) > MOST_FLAT ** 2 ? [0, 0] : [-Infinity, Infinity]),
    move: (values, steps) => withEllipsoid(values, structure, deformed(core, ellipsoidAt(values, structure), steps)),
    penalty: isPenalized ? penalty : undefined,
  };
}
