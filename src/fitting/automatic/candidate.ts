// A model among which the automatic choice is made.
import type { Warning } from "../../checks/warnings.js";
import type { Model } from "../../models/model.js";
import type { StandardErrors } from "../describe.js";

export interface Candidate {
  method: "likelihood" | "variogram";
  model: Required<Model>;
  /** Those of a likelihood cost a pass over the samples, so they are worked out only when asked for. */
  standardErrors(): StandardErrors;
  /** The log-likelihood that was maximized, less any penalty. */
  objective?: number;
  warnings: Warning[];
}

type Numbers = StandardErrors["structures"][0];

/** The same candidate with a change to each structure's numbers, which is made to their standard errors too. */
export function changedCandidate(
  candidate: Candidate,
  change: (structure: Numbers, isError: boolean) => Partial<Numbers>,
  nuggetFactor = 1,
): Candidate {
  const changed = <Own extends Numbers>(
    { nugget, structures }: { nugget: number; structures: Own[] },
    isError: boolean,
  ): { nugget: number; structures: Own[] } => ({
    nugget: nugget * nuggetFactor,
    structures: structures.map((structure) => ({ ...structure, ...change(structure, isError) })),
  });
  return {
    ...candidate,
    model: changed(candidate.model, false),
    standardErrors: () => changed(candidate.standardErrors(), true),
  };
}

/** The numbers that a model has beyond its nugget, by which simpler models are told from richer ones. */
export function parameterCountOf({ model }: Candidate): number {
  const counts = model.structures.map(
    ({ range, azimuth, dip, rake, exponent }) =>
      [range, azimuth, dip || undefined, rake || undefined, exponent].flat().filter((item) => item !== undefined)
        .length,
  );
  return counts.reduce((sum, count) => sum + 1 + count, 0);
}
