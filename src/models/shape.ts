// The shape parameter of a structure: its smoothness or its exponent.
import { invalid, show } from "../checks/errors.js";
import { checkNumber } from "../checks/options.js";
import { SHAPE_NAMES, STRUCTURE_TRAITS, STRUCTURE_TYPES } from "./structure-types.js";
import type { StructureType } from "./structure-types.js";

const code = "invalid-model";

/** 0 for a type that has none. */
export function checkShape(
  structure: { smoothness?: number; exponent?: number },
  type: StructureType,
  path: string,
): number {
  const { shape } = STRUCTURE_TRAITS[type];
  const stray = SHAPE_NAMES.find((name) => structure[name] !== undefined && name !== shape?.name);
  if (stray) {
    const owners = STRUCTURE_TYPES.filter((own) => STRUCTURE_TRAITS[own].shape?.name === stray).map(show);
    const cure = shape ? `Give this type its ${shape.name} in its place.` : "Leave it out.";
    throw invalid(`${path}.${stray}`, `belongs to the type ${owners.join(" or ")} only.`, cure, code);
  }
  if (!shape) return 0;
  const [value, own] = [structure[shape.name], `${path}.${shape.name}`];
  if (value === undefined) throw invalid(own, `is required: ${shape.hint}`, [], code);
  return checkNumber(value, own, { ...shape.valid, code });
}
