// A model among which the automatic choice is made.
import type { Warning } from "../../checks/warnings.js";
import type { Model } from "../../models/model.js";
import type { StandardErrors } from "../describe.js";
import type { BinFit } from "../variogram/fit.js";
import type { Review } from "./review.js";

export interface Candidate {
  method: "likelihood" | "variogram";
  model: Required<Model>;
  /** Those of a likelihood cost a pass over the samples, so they are worked out only when asked for. */
  standardErrors(review: Review): StandardErrors;
  /** The log-likelihood that was maximized, less any penalty. */
  objective?: number;
  warnings: Warning[];
  /** The fit to a variogram behind it. Its doubts are not among the `warnings`. */
  bins?: BinFit;
}

/** The least nugget, as a share of its sill, of a structure that is parabolic at the origin and has no likelihood to tell less. */
export const SMOOTH_NUGGET = 1e-4;

type StructureNumbers = StandardErrors["structures"][0];

/** The same candidate with a change to each structure's numbers, which is made to their standard errors too. */
export function changedCandidate(
  candidate: Candidate,
  change: (structure: StructureNumbers, isError: boolean) => Partial<StructureNumbers>,
  nuggetFactor = 1,
): Candidate {
  const changed = <Own extends StructureNumbers>(
    { nugget, structures }: { nugget: number; structures: Own[] },
    isError: boolean,
  ): { nugget: number; structures: Own[] } => ({
    nugget: nugget * nuggetFactor,
    structures: structures.map((structure) => ({ ...structure, ...change(structure, isError) })),
  });
  return {
    ...candidate,
    model: changed(candidate.model, false),
    standardErrors: (review) => changed(candidate.standardErrors(review), true),
  };
}

export function scaledCandidate(candidate: Candidate, factor: number): Candidate {
  return changedCandidate(candidate, ({ sill }) => ({ sill: sill * factor }), factor);
}

/**
 * The mean of valid models is a valid model: the mean of their nuggets, and all their structures that have a sill, with
 * a share of it. Fits to the same samples err together, so the standard errors of the nuggets are averaged too.
 */
export function meanCandidate(candidates: Candidate[]): Candidate {
  if (candidates.length === 1) return candidates[0];
  const shares = candidates.map((candidate) => scaledCandidate(candidate, 1 / candidates.length));
  const joined = <Own>(parts: { nugget: number; structures: Own[] }[]): { nugget: number; structures: Own[] } => ({
    nugget: parts.reduce((sum, { nugget }) => sum + nugget, 0),
    structures: parts.flatMap(({ structures }, k) =>
      structures.filter((_, i) => shares[k].model.structures[i].sill > 0),
    ),
  });
  return {
    ...shares[0],
    model: joined(shares.map(({ model }) => model)),
    standardErrors: (review) => joined(shares.map(({ standardErrors }) => standardErrors(review))),
  };
}
