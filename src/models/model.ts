// Variogram models as users write them, and their checked form.
import { invalid, show } from "../checks/errors.js";
import { DISTANCE, MAX_SILL, MAX_STRUCTURES, MIN_SILL } from "../checks/limits.js";
import { checkChoice, checkList, checkNumber, checkOptions, isList } from "../checks/options.js";
import { ANGLE_NAMES, checkOrientation, ellipsoidOf } from "../space/anisotropy.js";
import type { Ellipsoid, Orientation } from "../space/anisotropy.js";
import type { Placement } from "../space/space.js";
import { SHAPE_NAMES, STRUCTURE_TRAITS, STRUCTURE_TYPES } from "./structure-types.js";
import type { StructureType } from "./structure-types.js";

export { STRUCTURE_TYPES } from "./structure-types.js";
export type { StructureType } from "./structure-types.js";

/** One length, or `[major, minor, vertical]`, where `null` is unbounded (zonal anisotropy). */
export type Extent = number | (number | null)[];

export interface Structure extends Orientation {
  type: StructureType;
  /** This structure's own share of the variance, the nugget not included. */
  sill: number;
  /** The practical range, as in GSLIB. */
  range?: Extent;
  /** The distance parameter, as in gstat, in place of `range`. */
  scale?: Extent;
  /** Of a `"matern"` structure. */
  smoothness?: number;
  /** Of a `"power"` structure: above 0 and below 2. Of a `"stable"` one: from 0.01 to 2. */
  exponent?: number;
}

export interface Model {
  nugget?: number;
  structures: Structure[];
}

export interface CheckedStructure {
  type: StructureType;
  /** One per pair of variables, row by row. */
  sills: number[];
  /** The scales along the three axes. */
  ellipsoid: Ellipsoid;
  /** The smoothness or the exponent; 0 for the types that have neither. */
  shape: number;
}

/** A model of one or several variables, as plain data that the core can load. */
export interface CheckedModel {
  variableCount: number;
  /** One per pair of variables, row by row. */
  nuggets: number[];
  structures: CheckedStructure[];
}

const code = "invalid-model";

export function hasSill({ type }: { type: StructureType }): boolean {
  return STRUCTURE_TRAITS[type].hasSill;
}

function checkShape(structure: Omit<Structure, "sill">, path: string): number {
  const { shape } = STRUCTURE_TRAITS[structure.type];
  const stray = SHAPE_NAMES.find((name) => structure[name] !== undefined && name !== shape?.name);
  if (stray) {
    const owners = STRUCTURE_TYPES.filter((type) => STRUCTURE_TRAITS[type].shape?.name === stray).map(show);
    const cure = shape ? `Give this type its ${shape.name} in its place.` : "Leave it out.";
    throw invalid(`${path}.${stray}`, `belongs to the type ${owners.join(" or ")} only.`, cure, code);
  }
  if (!shape) return 0;
  const [value, own] = [structure[shape.name], `${path}.${shape.name}`];
  if (value === undefined) throw invalid(own, `is required: ${shape.hint}`, [], code);
  return checkNumber(value, own, { ...shape.valid, code });
}

function checkExtent(extent: Extent, path: string, data: Placement): number[] {
  const rule = { ...DISTANCE, code } as const;
  if (!isList(extent)) return [checkNumber(extent, path, rule)];
  const lengths = checkList(extent, path, 1, 3).map((item, i) =>
    item === null ? Infinity : checkNumber(item, `${path}[${i}]`, rule),
  );
  if (lengths.length < data.dimensions) {
    const cure = `Give one number, or ${data.dimensions === 3 ? "[major, minor, vertical]" : "[major, minor]"}.`;
    throw invalid(path, `has a length of ${lengths.length}, but the data have ${data.dimensions} dimensions.`, cure);
  }
  if (lengths.every((length) => length === Infinity))
    throw invalid(path, "is unbounded along every axis.", "Give one of them a length.", code);
  return lengths;
}

/** All of a structure but its sill. */
function checkGeometry(
  structure: Omit<Structure, "sill">,
  path: string,
  data: Placement,
): Omit<CheckedStructure, "sills"> {
  const type = checkChoice(structure.type ?? null, `${path}.type`, STRUCTURE_TYPES, code);
  const shape = checkShape(structure, path);
  const { isPowerLaw, rangePerScale } = STRUCTURE_TRAITS[type];
  const { range, scale } = structure;
  if (range !== undefined && scale !== undefined)
    throw invalid(path, "has both range and scale.", "Give one of them.", code);
  if (range === undefined && scale === undefined && !isPowerLaw) {
    throw invalid(`${path}.range`, "is required (or scale, in its place).", [], code);
  }
  const extentPath = `${path}.${range === undefined ? "scale" : "range"}`;
  const lengths = checkExtent(range !== undefined ? range : scale !== undefined ? scale : 1, extentPath, data);
  const perScale = range === undefined ? 1 : rangePerScale(shape);
  const ellipsoid = ellipsoidOf(
    lengths.map((length) => length / perScale),
    checkOrientation(structure, path),
  );
  const oriented = data.space.orient(ellipsoid, path);
  if (lengths.length === 2 && (ellipsoid.dip !== 0 || ellipsoid.rake !== 0)) {
    throw invalid(extentPath, "has two lengths, but a dip or a rake needs three.", "Add the vertical one.");
  }
  return { type, shape, ellipsoid: oriented };
}

/** One variance: a nugget or a sill. */
export function checkSill(sill: unknown, path: string): number {
  const checked = checkNumber(sill, path, { min: 0, max: MAX_SILL, code });
  return checked === 0 ? 0 : checkNumber(checked, path, { min: MIN_SILL, code });
}

/** Checks a nugget and structures whose sills `readSills` turns into one number per pair of variables. */
export function checkNested(
  model: { nugget?: unknown; structures: (Omit<Structure, "sill"> & { sill: unknown })[] },
  path: string,
  data: Placement,
  variableCount: number,
  readSills: (sill: unknown, path: string) => number[],
): CheckedModel {
  const { nugget, structures } = checkOptions(model, path, ["nugget", "structures"]);
  checkList(structures, `${path}.structures`, 0, MAX_STRUCTURES);
  return {
    variableCount,
    nuggets:
      nugget === undefined ? Array<number>(variableCount * variableCount).fill(0) : readSills(nugget, `${path}.nugget`),
    structures: Array.from(structures, (structure, i) => {
      const own = `${path}.structures[${i}]`;
      checkOptions(structure, own, ["type", "sill", "range", "scale", ...ANGLE_NAMES, ...SHAPE_NAMES]);
      return { ...checkGeometry(structure, own, data), sills: readSills(structure.sill, `${own}.sill`) };
    }).filter(({ sills }) => sills.some((sill) => sill !== 0)),
  };
}

/** Checks a model of one variable. It may have no variance at all; see `requireVariance`. */
export function checkModel(model: Model, path: string, data: Placement): CheckedModel {
  return checkNested(model, path, data, 1, (sill, sillPath) => [checkSill(sill, sillPath)]);
}

/** The nugget plus all sills, for one pair of variables. */
export function totalSill({ nuggets, structures }: CheckedModel, pair = 0): number {
  return structures.reduce((sum, { sills }) => sum + sills[pair], nuggets[pair]);
}

/** Refuses a structure with no sill. `purpose` completes "…, which … needs". */
export function requireSill(model: CheckedModel, path: string, purpose: string): void {
  const unbounded = model.structures.find((structure) => !hasSill(structure));
  if (!unbounded) return;
  const cure = `Use a type that levels off, such as "spherical" or "exponential".`;
  throw invalid(path, `has a ${unbounded.type} structure and so no sill, which ${purpose} needs.`, cure, code);
}

/** A copy of a valid model that shares nothing with it. */
export function copyModel<Nested>(model: Nested): Nested {
  return JSON.parse(
    JSON.stringify(model, (_key, value: unknown) => (isList(value) ? Array.from(value) : value)),
  ) as Nested;
}
