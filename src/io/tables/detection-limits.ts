// What stands in for the results past a detection limit, and what is said of flagged ones.
import { cureBy } from "../../checks/cures.js";
import type { Cure } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { FileWarning } from "../problems.js";
import type { LaboratoryResult } from "./cells.js";

export const BELOW_DETECTION = ["half", "limit", "zero", "missing"] as const;
export type BelowDetection = (typeof BELOW_DETECTION)[number];

const SHARE_OF_LIMIT = { half: 0.5, limit: 1, zero: 0, missing: NaN };
const TAKEN_AS = { half: "half the limit", limit: "the limit", zero: "zero", missing: "missing" };

export const curesForLimits = (): Cure[] =>
  BELOW_DETECTION.map((rule) => cureBy("belowDetection", `Take it as ${TAKEN_AS[rule]}.`, rule));

/** The rows of each kind of result. */
export type ResultRows = Record<LaboratoryResult["kind"], number[]>;

/** For a bare `ND`: the least limit that the column states, or else its least positive value. */
function assumedLimit(values: Float64Array, below: number[]): number {
  const least = (smallest: number, value: number): number => (value > 0 && value < smallest ? value : smallest);
  const stated = below.map((row) => values[row]).reduce(least, Infinity);
  return stated < Infinity ? stated : values.reduce(least, Infinity);
}

/** Replaces the limits among `values`, where one that is not stated is `NaN`. Gives the warnings, unless none can be found. */
export function settleResults(
  values: Float64Array,
  { below, above, qualified, rejected }: ResultRows,
  rule: BelowDetection,
  column: string,
): FileWarning[] | undefined {
  for (const row of rule === "missing" ? [...rejected, ...above] : rejected) values[row] = NaN;
  const share = SHARE_OF_LIMIT[rule];
  const lacksLimit = share > 0 && below.some((row) => Number.isNaN(values[row]));
  const limit = lacksLimit ? assumedLimit(values, below) : 0;
  if (limit === Infinity) return undefined;
  for (const row of below) values[row] = share * (Number.isNaN(values[row]) ? limit : values[row]);

  const assumed = lacksLimit ? `; where none is stated, the limit is assumed to be ${limit}, the column's least` : "";
  const findings = [
    ["below-detection", below.length + above.length, `past a detection limit taken as ${TAKEN_AS[rule]}${assumed}`],
    ["laboratory-flags", qualified.length, "with a laboratory's flag, such as J for an estimate, taken at face value"],
    ["laboratory-flags", rejected.length, "flagged R, for rejected, taken as missing"],
  ] as const;
  return findings.flatMap(([code, count, what]) =>
    count ? warningOf(code, `Column "${column}": ${counted(count, "cell")} ${what}.`, [], { count, column }) : [],
  );
}
