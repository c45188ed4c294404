// A model as the sliders show it, and as they change it.
import { toDigits } from "../checks/errors.js";
import type { Warning } from "../checks/warnings.js";
import type { SpaceTimeModel, SpaceTimeStructure, StructureType } from "../models/model.js";

const GEOMETRY = ["range", "azimuth", "minor", "vertical", "dip", "rake"] as const;
export const SLIDERS = ["nugget", "sill", ...GEOMETRY, "timeRange"] as const;

/** Of one structure, and the nugget: those that apply. `minor` and `vertical` are percentages of the range. */
export type SliderValues = Partial<Record<(typeof SLIDERS)[number], number>>;

/** The sliders that have been moved. All else stays as it was fitted, to the last digit. */
export interface ModelChanges {
  nugget?: number;
  /** By their places in the model. */
  structures: Record<number, SliderValues>;
}

export interface PageFit {
  model: SpaceTimeModel;
  warnings: Warning[];
  /** Tells how the file was read for it. */
  stamp: string;
}

/** The user's work on the model of one variable. */
export interface ModelEntry {
  /** The type to fit, or `""` for the automatic choice. */
  type: StructureType | "";
  fit?: PageFit;
  changes: ModelChanges;
}

/** What sets the ends of the sliders, and which of them apply. */
export interface Scope {
  variance: number;
  extent: number;
  dimensions: number;
  isInTime: boolean;
}

export const isChanged = ({ nugget, structures }: ModelChanges): boolean =>
  nugget !== undefined || Object.keys(structures).length > 0;

/** A model that is all nugget is lent a structure with no sill. */
export const structuresOf = ({ structures }: SpaceTimeModel, { extent }: Scope): SpaceTimeStructure[] =>
  structures.length ? structures : [{ type: "spherical", sill: 0, range: extent / 3 || 1 }];

export function valuesOfStructure(structure: SpaceTimeStructure, { dimensions }: Scope): SliderValues {
  const { sill, range, azimuth = 0, dip = 0, rake = 0, timeRange = structure.time?.range } = structure;
  if (!range) return { sill, timeRange };
  const [major, across = major, upright = across] = [range].flat().map((length) => length ?? Infinity);
  const [minor, vertical] = [across, upright].map((length) => 100 * (length / major));
  const plan = dimensions > 1 && { azimuth, minor };
  return { sill, timeRange, range: major, ...plan, ...(dimensions > 2 && { vertical, dip, rake }) };
}

function changedStructure(fitted: SpaceTimeStructure, changes: SliderValues, scope: Scope): SpaceTimeStructure {
  const {
    sill = 0,
    timeRange,
    range = 0,
    minor,
    vertical,
    ...angles
  } = { ...valuesOfStructure(fitted, scope), ...changes };
  const inTime = fitted.time ? { time: { ...fitted.time, range: timeRange } } : { timeRange };
  const structure = { ...fitted, sill, ...(timeRange !== undefined && inTime) };
  if (GEOMETRY.every((name) => changes[name] === undefined)) return structure;
  const shares = [100, minor, vertical].filter((share) => share !== undefined);
  if (shares.every((share) => share === 100)) {
    for (const angle of ["azimuth", "dip", "rake"]) Reflect.deleteProperty(structure, angle);
    return { ...structure, range };
  }
  const lengths = shares.map((share) => (share === Infinity ? null : toDigits((range * share) / 100, 12)));
  return { ...structure, range: lengths, ...angles };
}

export function changedModel(fitted: SpaceTimeModel, changes: ModelChanges, scope: Scope): SpaceTimeModel {
  if (!isChanged(changes)) return fitted;
  const structures = structuresOf(fitted, scope).map((structure, i) =>
    i in changes.structures ? changedStructure(structure, changes.structures[i], scope) : structure,
  );
  return { nugget: changes.nugget ?? fitted.nugget, structures };
}
