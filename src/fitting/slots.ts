// A model as one vector of values: the nugget, then eight slots for each structure.
import type { StructureType } from "../models/model.js";
import type { Parameter } from "./minimize.js";

/** Ranges are held as logarithms, and angles in degrees. `shape` is the exponent, or the smoothness. */
export const FIELDS = ["sill", "major", "minor", "vertical", "azimuth", "dip", "rake", "shape"] as const;
export const RANGE_FIELDS = ["major", "minor", "vertical"] as const;

export type Field = (typeof FIELDS)[number];

export const NUGGET = 0;

export function slotOf(structure: number, field: Field): number {
  return 1 + structure * FIELDS.length + FIELDS.indexOf(field);
}

/** The structure and the field of any slot but the nugget's. */
export function placeOf(slot: number): { structure: number; field: Field } {
  return { structure: Math.floor((slot - 1) / FIELDS.length), field: FIELDS[(slot - 1) % FIELDS.length] };
}

/** The parameters that move one of the given fields. */
export function parametersOf(parameters: Parameter[], fields: readonly Field[]): Parameter[] {
  return parameters.filter(({ slots }) => fields.includes(placeOf(slots[0]).field));
}

/** A family of models, and the member from which a search starts. */
export interface Layout {
  types: StructureType[];
  start: number[];
  /** The free nugget and sills, which enter linearly. */
  sills: Parameter[];
  /** The free ranges, angles and shapes. */
  geometry: Parameter[];
}
