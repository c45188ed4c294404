// How a structure varies in time.
import { invalid } from "../checks/errors.js";
import { DISTANCE } from "../checks/limits.js";
import { checkChoice, checkNumber, checkOptions } from "../checks/options.js";
import { TIME_TERMS } from "../samples/in-time.js";
import type { Placement } from "../space/space.js";
import { TAKES_TIME } from "../space/time.js";
import { checkShape } from "./shape.js";
import { SHAPE_NAMES, STRUCTURE_TRAITS, STRUCTURE_TYPES } from "./structure-types.js";
import type { StructureType } from "./structure-types.js";

/** A correlation in time alone. */
export interface TimeCorrelation {
  /** A `"nugget"` is 1 at one time and otherwise 0, and needs no range. */
  type: StructureType | "nugget";
  range?: number;
  scale?: number;
  smoothness?: number;
  exponent?: number;
}

/** A structure is constant in time unless it has one of these. */
export interface TimeTerms {
  /** Its range along time, which is then one more axis of its ellipsoid. */
  timeRange?: number;
  /** The same as a scale. */
  timeScale?: number;
  /** Multiplies its correlation in space. */
  time?: TimeCorrelation;
}

/** A type as the checks take it. A nugget has no shape and has a sill, like the `type` that stands in for it. */
export interface CheckedType {
  type: StructureType;
  shape: number;
  isNugget?: boolean;
}

export interface CheckedTimeTerms {
  timeScale?: number;
  /** The `range` and `scale` of a nugget are 0. */
  timeFactor?: CheckedType & { scale: number; range: number };
}

const code = "invalid-model";

export function checkType(owner: Omit<TimeCorrelation, "range" | "scale">, path: string): CheckedType {
  const name = checkChoice(owner.type ?? null, `${path}.type`, [...STRUCTURE_TYPES, "nugget"], code);
  const type = name === "nugget" ? "spherical" : name;
  return { type, shape: checkShape(owner, type, path), ...(name === "nugget" && { isNugget: true }) };
}

const lengthAt = (length: unknown, path: string): number => checkNumber(length, path, { ...DISTANCE, code });
const rangePerScale = ({ type, shape }: CheckedType): number => STRUCTURE_TRAITS[type].rangePerScale(shape);

function checkFactor(time: TimeCorrelation, path: string): Required<CheckedTimeTerms>["timeFactor"] {
  const { range, scale } = checkOptions(time, path, ["type", "range", "scale", ...SHAPE_NAMES]);
  const kind = checkType(time, path);
  if (kind.isNugget) return { ...kind, scale: 0, range: 0 };
  if ((range === undefined) === (scale === undefined)) throw invalid(path, "needs one of range and scale.", [], code);
  const own =
    range === undefined ? lengthAt(scale, `${path}.scale`) : lengthAt(range, `${path}.range`) / rangePerScale(kind);
  return { ...kind, scale: own, range: own * rangePerScale(kind) };
}

export function checkTimeTerms(
  structure: TimeTerms,
  kind: CheckedType,
  path: string,
  data: Placement,
): CheckedTimeTerms {
  const [name, other] = TIME_TERMS.filter((term) => structure[term] !== undefined);
  if (!name) return {};
  const own = `${path}.${name}`;
  if (!data.time) throw invalid(own, `cannot be used here. ${TAKES_TIME}`, "Give a model in space alone.", code);
  if (other) throw invalid(path, `has both ${name} and ${other}.`, "Give one of them.", code);
  if (name !== "time")
    return { timeScale: lengthAt(structure[name], own) / (name === "timeScale" ? 1 : rangePerScale(kind)) };
  const timeFactor = checkFactor(structure.time as TimeCorrelation, own);
  if ([kind, timeFactor].every(({ type }) => STRUCTURE_TRAITS[type].hasSill)) return { timeFactor };
  throw invalid(own, "makes a product, which needs two types that have a sill.", "Give timeRange in its place.", code);
}
