// Counts what went wrong at targets, to report it once.
import { cureBy } from "../checks/cures.js";
import type { Cure } from "../checks/cures.js";
import { counted, grouped } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { STATUS } from "../core/enums.js";
import type { TileResults } from "./results.js";
import type { CheckedSearch } from "./search.js";
import type { Totals } from "./task.js";

/**
 * A tally's sums count the targets of each `STATUS`, then those that lack a coordinate or a covariate, those in a
 * class that no sample has, and those that needed jitter: a share of the variance added to their system's diagonal. Its
 * one maximum is the largest such share.
 */
export const INCOMPLETE = 4;
export const UNSAMPLED = 5;
export const JITTERED = 6;

/** A tally in which nothing has happened but that `jittered` targets needed up to `jitter`. */
export function tallyOf(jitter = 0, jittered = 0): Totals {
  return { sums: [0, 0, 0, 0, 0, 0, jitter && jittered], maxima: [jitter] };
}

/** A target counts once, with the worst that happened to it in any problem. Returns how many were not estimated. */
export function tallyTile({ sums, maxima }: Totals, results: TileResults[], count: number): number {
  const before = sums[STATUS.estimated];
  const statuses = results.map((problem) => problem.status());
  const jitters = results.map((problem) => problem.jitter());
  for (let target = 0; target < count; target++) {
    let status = 0;
    let jitter = 0;
    for (let i = 0; i < statuses.length; i++) {
      status = Math.max(status, statuses[i][target]);
      jitter = Math.max(jitter, jitters[i][target]);
    }
    sums[status]++;
    if (status !== STATUS.estimated || jitter === 0) continue;
    sums[JITTERED]++;
    maxima[0] = Math.max(maxima[0], jitter);
  }
  return count - (sums[STATUS.estimated] - before);
}

export const addNugget = (): Cure => cureBy("model", "Give the model a small nugget.");

type SearchLimits = Pick<CheckedSearch, "next" | "time">;

function widerSearchCures(searches: SearchLimits[]): Cure[] {
  if (searches.some(({ next }) => next))
    return [cureBy("passes", "Add a last pass that is wider, or that asks for fewer neighbours.")];
  const cures = [cureBy("search.radius", "Widen the search."), cureBy("search.minPoints", "Ask for fewer neighbours.")];
  const isBoundInTime = searches.some(({ time }) => time && time.radius < Infinity);
  return isBoundInTime ? [cureBy("search.timeRadius", "Look further in time."), ...cures] : cures;
}

function unestimatedWarnings(sums: number[], noun: string, searches: SearchLimits[]): Warning[] {
  const causes = [
    {
      count: sums[STATUS["too-few-neighbours"]],
      cause: "too few neighbours",
      cures: widerSearchCures(searches),
    },
    { count: sums[INCOMPLETE], cause: "a missing coordinate or covariate", cures: [] },
    { count: sums[UNSAMPLED], cause: "a class that no sample has", cures: [] },
    {
      count: sums[STATUS["drift-not-fitted"]],
      cause: "neighbours from which the drift cannot be fitted",
      cures: [cureBy("search.widenForDrift", "Add samples that carry it.", true), cureBy("drift", "Use fewer terms.")],
    },
    { count: sums[STATUS.unsolved], cause: "a system that could not be solved", cures: [addNugget()] },
  ].filter(({ count }) => count > 0);
  if (causes.length === 0) return [];
  const count = causes.reduce((sum, each) => sum + each.count, 0);
  const detail = causes.map((each) => `${grouped(each.count)} for ${each.cause}`).join("; ");
  const cures = causes.flatMap((each) => each.cures);
  return [warningOf("unestimated", `${counted(count, noun)} got NaN: ${detail}.`, cures, { count })];
}

export function tallyWarnings(
  { sums, maxima: [mostJitter] }: Totals,
  noun = "target",
  searches: SearchLimits[] = [],
): Warning[] {
  const warnings = unestimatedWarnings(sums, noun, searches);
  const count = sums[JITTERED];
  if (count === 0) return warnings;
  const cause =
    `The kriging system of ${counted(count, noun)} was nearly singular, so up to ${mostJitter.toExponential(0)} ` +
    "of the variance was added to its diagonal.";
  return [...warnings, warningOf("ill-conditioned", cause, addNugget(), { count })];
}

/** From several passes over the same targets: of the warnings with one code, that which concerns the most. */
export function gravestWarnings(tallies: Totals[], noun: string, searches: SearchLimits[]): Warning[] {
  const gravest = new Map<string, Warning>();
  for (const tally of tallies)
    for (const warning of tallyWarnings(tally, noun, searches))
      if ((warning.count ?? 0) >= (gravest.get(warning.code)?.count ?? 0)) gravest.set(warning.code, warning);
  return [...gravest.values()];
}
