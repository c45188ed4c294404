// What the caller asks of a fit: the types to try, where to start, and what to hold.
import { cureBy } from "../checks/cures.js";
import { invalid, show } from "../checks/errors.js";
import { checkChoice, checkList, isList, nearestName, optionalNumber } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { checkModel } from "../models/model.js";
import type { Model, Structure } from "../models/model.js";
import { STRUCTURE_TRAITS, STRUCTURE_TYPES } from "../models/structure-types.js";
import type { ShapeParameter, StructureType } from "../models/structure-types.js";
import { checkType } from "../models/time-terms.js";
import { TIME_TERMS } from "../samples/in-time.js";
import { ANGLE_NAMES } from "../space/anisotropy.js";
import type { Placement } from "../space/space.js";
import { NUGGET, RANGES, slotOf } from "./slots.js";
import type { Quantity } from "./slots.js";

export interface ModelOptions {
  /** The type of every structure, or the candidates for each; spherical, exponential and gaussian unless given. */
  type?: StructureType | readonly StructureType[];
  /** How many nested structures; 1 unless given. */
  structures?: number;
  /** A model that sets the types, and the values of what is fixed. */
  start?: DeepReadonly<Model>;
  /** What to hold at its value in `start`: `"nugget"`, `"range"`, `"structures[1].sill"` and so on. */
  fix?: readonly string[];
}

/** A structure of `start`, with every quantity spelt out in the caller's units. An unbounded range is `Infinity`. */
export type StartStructure = Record<Quantity, number> & { type: StructureType; isOriented: boolean };

export interface FitRequest {
  /** The candidate types of each structure. */
  candidates: StructureType[][];
  start?: { nugget: number; structures: StartStructure[] };
  /** The slots that keep their values in `start`. */
  fixed: Set<number>;
}

export const DEFAULT_TYPES: StructureType[] = ["spherical", "exponential", "gaussian"];
const MOST_STRUCTURES = 6;

const QUANTITIES_BY_NAME: Record<string, readonly Quantity[]> & Record<ShapeParameter["name"], ["shape"]> = {
  sill: ["sill"],
  range: RANGES,
  scale: RANGES,
  "range[0]": ["major"],
  "range[1]": ["minor"],
  "range[2]": ["vertical"],
  azimuth: ["azimuth"],
  dip: ["dip"],
  rake: ["rake"],
  smoothness: ["shape"],
  exponent: ["shape"],
};

/** A fit in time has one more structure in its values for each of the model's, which holds its part in time. */
const IN_TIME: Record<string, readonly Quantity[]> = {
  timeRange: RANGES,
  timeScale: RANGES,
  time: [...RANGES, "shape"],
};

export function spellOut(structure: Structure): StartStructure {
  const { type, sill, range, scale, azimuth = 0, dip = 0, rake = 0 } = structure;
  const traits = STRUCTURE_TRAITS[type];
  const shape = (traits.shape && structure[traits.shape.name]) ?? 0;
  const extent = range ?? scale ?? 1;
  const perScale = range === undefined ? traits.rangePerScale(shape) : 1;
  const lengths = (isList(extent) ? Array.from(extent) : [extent]).map((length) => (length ?? Infinity) * perScale);
  const [major, minor = major, vertical = minor] = lengths;
  const isOriented = lengths.length > 1 || ANGLE_NAMES.some((name) => structure[name] !== undefined);
  return { type, sill, major, minor, vertical, azimuth, dip, rake, shape, isOriented };
}

/** The slots that one item of `fix` names. */
function slotsNamed(item: unknown, path: string, structures: Structure[]): number[] {
  if (item === "nugget") return [NUGGET];
  if (typeof item !== "string") throw invalid(path, `must be the name of a parameter, not ${show(item)}.`);
  const [prefix = "", index] = /^structures\[(\d+)\]\./.exec(item) ?? [];
  const name = item.slice(prefix.length);
  const isOfTime = Object.hasOwn(IN_TIME, name);
  if (!isOfTime && !Object.hasOwn(QUANTITIES_BY_NAME, name)) {
    const nearest = nearestName(name, ["nugget", ...Object.keys({ ...QUANTITIES_BY_NAME, ...IN_TIME })]);
    const cure = `Name one such as "${nearest}", or a path such as "structures[0].range".`;
    throw invalid(path, `is ${show(item)}, which is no parameter.`, cure);
  }
  const hasIt = (structure: Structure): boolean =>
    isOfTime
      ? TIME_TERMS.some((term) => structure[term] !== undefined)
      : QUANTITIES_BY_NAME[name][0] !== "shape" || STRUCTURE_TRAITS[structure.type].shape?.name === name;
  const owners = [...structures.keys()].filter(
    (i) => (index === undefined || i === Number(index)) && hasIt(structures[i]),
  );
  if (owners.length === 0)
    throw invalid(
      path,
      `is ${show(item)}, but start has no such parameter.`,
      cureBy("start", "Add it to the starting model."),
    );
  const [quantities, first] = isOfTime ? [IN_TIME[name], structures.length] : [QUANTITIES_BY_NAME[name], 0];
  return owners.flatMap((owner) => quantities.map((quantity) => slotOf(first + owner, quantity)));
}

function checkTypes(type: unknown): StructureType[] {
  if (type === undefined) return DEFAULT_TYPES;
  if (!isList(type)) return [checkChoice(type, "type", STRUCTURE_TYPES)];
  return [
    ...new Set(checkList(type, "type").map((item, i) => checkChoice(item ?? null, `type[${i}]`, STRUCTURE_TYPES))),
  ];
}

export function checkRequest({ type, structures, start, fix = [] }: ModelOptions, data: Placement): FitRequest {
  const types = checkTypes(type);
  const count = optionalNumber(structures, "structures", undefined, { whole: true, min: 1, limit: MOST_STRUCTURES });
  const names = checkList(fix, "fix", 0);
  if (start === undefined) {
    if (names.length > 0)
      throw invalid("fix", "has no values at which to hold parameters.", cureBy("start", "Give a starting model."));
    return { candidates: Array<StructureType[]>(count ?? 1).fill(types), fixed: new Set() };
  }
  checkModel(start, "start", data);
  const given = (checkList(start.structures, "start.structures", 0, MOST_STRUCTURES) as Structure[]).map((own, i) => {
    const path = `start.structures[${i}]`;
    const { type, isNugget } = checkType(own, path);
    if (isNugget && !data.time)
      throw invalid(path, "is a station's offset, which only a fit in time can tell from the nugget.");
    return { ...own, type };
  });
  if (count !== undefined && count !== given.length)
    throw invalid("structures", `is ${count}, but start has ${given.length}.`, "Leave it out.");
  return {
    candidates: given.map((structure) => [structure.type]),
    start: { nugget: start.nugget ?? 0, structures: given.map(spellOut) },
    fixed: new Set(names.flatMap((name, i) => slotsNamed(name, `fix[${i}]`, given))),
  };
}
