// The unit of a saved model's distances, and the model in another.
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { checkFlag, checkRecord, optionalNumber } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { warningOf } from "../checks/warnings.js";
import { isTable } from "../models/covariance.js";
import type { JointModelOption, TimeModelOption } from "../models/covariance.js";
import type { Extent } from "../models/model.js";
import { unreadable } from "./problems.js";
import type { FileWarning } from "./problems.js";

/** What the samples' distances are in. `describeCrs` gives both fields. */
export interface DistanceUnit {
  /** Whether the samples are in degrees, so that distances are kilometres on the sphere. */
  geographic?: boolean;
  /** Otherwise the length of their unit, if it is known. */
  metresPerUnit?: number;
}

/** Nothing where neither field is given. */
export function checkUnit(given: DistanceUnit, prefix = ""): DistanceUnit | undefined {
  if (prefix) checkRecord(given, prefix.slice(0, -1));
  if (given.geographic === undefined && given.metresPerUnit === undefined) return undefined;
  const geographic = checkFlag(given.geographic, `${prefix}geographic`, false);
  const metresPerUnit = optionalNumber(given.metresPerUnit, `${prefix}metresPerUnit`, undefined, {
    min: 1e-9,
    max: 1e9,
  });
  if (!geographic) return { geographic, ...(metresPerUnit !== undefined && { metresPerUnit }) };
  if ((metresPerUnit ?? 1000) === 1000) return { geographic, metresPerUnit: 1000 };
  throw invalid(`${prefix}metresPerUnit`, "cannot be chosen for samples in degrees, whose distances are kilometres.");
}

function nameOf({ geographic, metresPerUnit }: DistanceUnit): string {
  if (metresPerUnit === undefined) return "an unknown unit of projected coordinates";
  const name =
    { 1: "metres", 1000: "kilometres", 0.3048: "feet" }[metresPerUnit] ?? `units of ${metresPerUnit.toPrecision(7)} m`;
  return geographic ? `${name} on the sphere` : name;
}

function stretched<Saved extends TimeModelOption | JointModelOption>(model: Saved, factor: number): Saved {
  const times = (extent: DeepReadonly<Extent>): Extent =>
    typeof extent === "number" ? extent * factor : extent.map((length) => length && length * factor);
  if (isTable(model)) return { ...model, spacing: times(model.spacing) };
  // A power structure may have neither, and then has a scale of 1.
  const structures = model.structures.map((structure) => {
    const { type, range, scale = 1 } = structure;
    if (type === "nugget" || range === null || scale === null) return structure;
    return range === undefined ? { ...structure, scale: times(scale) } : { ...structure, range: times(range) };
  });
  return { ...model, structures };
}

/** A model whose distances are in `own`, for samples whose distances are in `wanted`. */
export function inUnit<Saved extends TimeModelOption | JointModelOption>(
  model: Saved,
  own: DistanceUnit,
  wanted: DistanceUnit,
): { model: Saved; warnings: FileWarning[] } {
  const [from, to] = [own.metresPerUnit, wanted.metresPerUnit];
  if (from !== undefined && to !== undefined)
    return { model: from === to ? model : stretched(model, from / to), warnings: [] };
  const cause = `The model's distances are in ${nameOf(own)}, and those of the samples in ${nameOf(wanted)}`;
  const cures = [
    to === undefined
      ? cureBy("metresPerUnit", "Say what the samples' unit is.")
      : "Save the model again with its unit.",
    "Fit a model to these samples.",
  ];
  if (own.geographic !== wanted.geographic) throw unreadable(`${cause}.`, cures);
  // Projected coordinates are nearly always metres.
  const isUnusual = (from ?? to ?? 1) !== 1;
  return {
    model,
    warnings: isUnusual ? [warningOf("unit-assumed", `${cause}. They were taken as the same.`, cures)] : [],
  };
}
