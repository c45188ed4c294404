// A model as one vector of values: the nugget, then eight slots for each structure.
import type { StructureType } from "../models/structure-types.js";

/**
 * Sills and ranges are in the units of `DataScales`, ranges as logarithms. Angles are in degrees, and `shape` is the
 * exponent or the smoothness.
 */
export const QUANTITIES = ["sill", "major", "minor", "vertical", "azimuth", "dip", "rake", "shape"] as const;
export const RANGES = ["major", "minor", "vertical"] as const;

export type Quantity = (typeof QUANTITIES)[number];

export const NUGGET = 0;

export function slotOf(structure: number, quantity: Quantity): number {
  return 1 + structure * QUANTITIES.length + QUANTITIES.indexOf(quantity);
}

/** The structure and the quantity of any slot but the nugget's. */
export function placeOf(slot: number): { structure: number; quantity: Quantity } {
  return {
    structure: Math.floor((slot - 1) / QUANTITIES.length),
    quantity: QUANTITIES[(slot - 1) % QUANTITIES.length],
  };
}

/** The slots of the nugget and of each sill. */
export function sillSlots(types: StructureType[]): number[] {
  return [NUGGET, ...types.map((_, i) => slotOf(i, "sill"))];
}

/** One degree of freedom: it moves all its slots of a vector of values by the same amount. */
export interface Parameter {
  slots: number[];
  /** Bounds on the first slot. */
  min: number;
  max: number;
  /** A change that is large but not absurd. */
  unit: number;
}

/** The values after moving each parameter by so many of its units, or as far as its bounds allow. */
export function afterSteps(values: number[], parameters: Parameter[], steps: number[]): number[] {
  const result = values.slice();
  parameters.forEach(({ slots, min, max, unit }, i) => {
    const from = values[slots[0]];
    const to = Math.min(Math.max(from + steps[i] * unit, min), max);
    for (const slot of slots) result[slot] = values[slot] - from + to;
  });
  return result;
}

/** The parameters that move one of the given quantities. */
export function parametersOf(parameters: Parameter[], quantities: readonly Quantity[]): Parameter[] {
  return parameters.filter(({ slots }) => quantities.includes(placeOf(slots[0]).quantity));
}
