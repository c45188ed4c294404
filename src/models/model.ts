// Variogram models as users write them, and their checked form.
import { invalid } from "../checks/errors.js";
import { DISTANCE, MAX_SILL, MAX_STRUCTURES, MIN_SILL } from "../checks/limits.js";
import { checkList, checkNumber, checkOptions, isList } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { TIME_TERMS } from "../samples/in-time.js";
import { ANGLE_NAMES, checkOrientation, ellipsoidOf } from "../space/anisotropy.js";
import type { Ellipsoid, Orientation } from "../space/anisotropy.js";
import type { Placement } from "../space/space.js";
import { SHAPE_NAMES, STRUCTURE_TRAITS } from "./structure-types.js";
import type { StructureType } from "./structure-types.js";
import { checkTimeTerms, checkType } from "./time-terms.js";
import type { CheckedTimeTerms, CheckedType, TimeTerms } from "./time-terms.js";

export { STRUCTURE_TYPES } from "./structure-types.js";
export type { StructureType } from "./structure-types.js";

/** One length, or `[major, minor, vertical]`, where `null` is unbounded (zonal anisotropy). */
export type Extent = number | (number | null)[];

export interface Structure extends Orientation, TimeTerms {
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

export interface SpaceTimeStructure extends Omit<Structure, "type" | "range" | "scale"> {
  /** A `"nugget"` is 1 at distance 0 and otherwise 0, and needs no range: it is a station's own offset. */
  type: StructureType | "nugget";
  /** With `null` it varies in time alone. */
  range?: Extent | null;
  scale?: Extent | null;
}

export interface SpaceTimeModel {
  /** It acts only where both the distance and the time lag are 0. */
  nugget?: number;
  structures: SpaceTimeStructure[];
}

export interface CheckedStructure extends CheckedType, CheckedTimeTerms {
  /** One per pair of variables, row by row. */
  sills: number[];
  /** The scales along the three axes. */
  ellipsoid: Ellipsoid;
  /** Of a nugget, whose ellipsoid is unbounded: whether it differs from place to place. */
  isLocal?: boolean;
}

/** A model of one or several variables, as plain data that the core can load. */
export interface CheckedModel {
  variableCount: number;
  /** One per pair of variables, row by row. */
  nuggets: number[];
  structures: CheckedStructure[];
  /** In space and time: the lag within which two times are one, and the number of axes in space. */
  time?: { coincidence: number; axes: number };
}

const code = "invalid-model";

export function hasSill({ type }: { type: StructureType | "nugget" }): boolean {
  return type === "nugget" || STRUCTURE_TRAITS[type].hasSill;
}

function checkExtent(extent: DeepReadonly<Extent> | null, path: string, data: Placement): number[] {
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
  structure: DeepReadonly<Omit<SpaceTimeStructure, "sill">>,
  path: string,
  data: Placement,
): Omit<CheckedStructure, "sills"> {
  const kind = checkType(structure, path);
  const { type, shape } = kind;
  const inTime = checkTimeTerms(structure, kind, path, data);
  const { isPowerLaw, rangePerScale } = STRUCTURE_TRAITS[type];
  const { range, scale } = structure;
  if (range !== undefined && scale !== undefined)
    throw invalid(path, "has both range and scale.", "Give one of them.", code);
  const isEverywhere = (range === null || scale === null) && Object.keys(inTime).length > 0;
  if (isEverywhere || kind.isNugget) {
    if (!isEverywhere && (range !== undefined || scale !== undefined))
      throw invalid(path, "is a nugget, which has no range.", "Leave that out.", code);
    const ellipsoid = ellipsoidOf([Infinity], checkOrientation(structure, path));
    return { ...kind, ...inTime, ellipsoid, isLocal: !isEverywhere };
  }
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
  return { type, shape, ...inTime, ellipsoid: oriented };
}

/** One variance: a nugget or a sill. */
export function checkSill(sill: unknown, path: string): number {
  const checked = checkNumber(sill, path, { min: 0, max: MAX_SILL, code });
  return checked === 0 ? 0 : checkNumber(checked, path, { min: MIN_SILL, code });
}

/** Checks a nugget and structures whose sills `readSills` turns into one number per pair of variables. */
export function checkNested(
  model: {
    nugget?: unknown;
    structures: readonly (DeepReadonly<Omit<SpaceTimeStructure, "sill">> & { sill: unknown })[];
  },
  path: string,
  data: Placement,
  variableCount: number,
  readSills: (sill: unknown, path: string) => number[],
): CheckedModel {
  const { nugget, structures } = checkOptions(model, path, ["nugget", "structures"]);
  checkList(structures, `${path}.structures`, 0, MAX_STRUCTURES);
  const nuggets =
    nugget === undefined ? Array<number>(variableCount * variableCount).fill(0) : readSills(nugget, `${path}.nugget`);
  const checked = Array.from(structures, (structure, i) => {
    const own = `${path}.structures[${i}]`;
    checkOptions(structure, own, ["type", "sill", "range", "scale", ...ANGLE_NAMES, ...SHAPE_NAMES, ...TIME_TERMS]);
    return { ...checkGeometry(structure, own, data), sills: readSills(structure.sill, `${own}.sill`) };
  }).filter(({ sills }) => sills.some((sill) => sill !== 0));
  if (data.time) {
    const time = { coincidence: data.time.coincidence, axes: data.space.embeddedDimensions(data.dimensions) };
    return { variableCount, nuggets, structures: checked, time };
  }
  // Without time, a station's offset is one more part of the nugget.
  for (const { sills, isNugget } of checked) if (isNugget) sills.forEach((sill, pair) => (nuggets[pair] += sill));
  return { variableCount, nuggets, structures: checked.filter(({ isNugget }) => !isNugget) };
}

/** Checks a model of one variable. It may have no variance at all; see `requireVariance`. */
export function checkModel(model: DeepReadonly<SpaceTimeModel>, path: string, data: Placement): CheckedModel {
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
