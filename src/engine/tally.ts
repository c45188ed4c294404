// Counts what went wrong at targets, to report it once.
import { counted } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { STATUS } from "../core/enums.js";
import type { TileResults } from "./results.js";
import type { Totals } from "./task.js";

/** After the targets by `STATUS` come those that lack a coordinate or a covariate, and those that needed jitter. */
export const INCOMPLETE = 4;
const JITTERED = 5;

/** A tally in which nothing has happened but that `jittered` targets needed up to `jitter`. */
export function tallyOf(jitter = 0, jittered = 0): Totals {
  return { sums: [0, 0, 0, 0, 0, jitter && jittered], maxima: [jitter] };
}

/** A target counts once, with the worst that happened to it in any problem. */
export function tallyTile({ sums, maxima }: Totals, results: TileResults[], count: number): void {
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
}

export function tallyWarnings({ sums, maxima: [mostJitter] }: Totals, noun = "target"): Warning[] {
  const causes: [number, string][] = [
    [sums[STATUS["too-few-neighbours"]], "too few neighbours (widen the search, or lower minPoints)"],
    [sums[INCOMPLETE], "a missing coordinate or covariate"],
    [
      sums[STATUS["drift-not-fitted"]],
      "neighbours from which the drift cannot be fitted (take more of them, or fewer terms)",
    ],
    [sums[STATUS.unsolved], "a system that could not be solved (add a nugget)"],
  ];
  const warnings: Warning[] = [];
  const count = causes.reduce((sum, [targets]) => sum + targets, 0);
  if (count) {
    const detail = causes.filter(([targets]) => targets).map(([targets, cause]) => `${targets} for ${cause}`);
    warnings.push(warningOf("unestimated", `${counted(count, noun)} got NaN: ${detail.join("; ")}.`, [], { count }));
  }
  if (sums[JITTERED]) {
    const message =
      `The kriging system of ${counted(sums[JITTERED], noun)} was nearly singular, so up to ${mostJitter.toExponential(0)} ` +
      "of the variance was added to its diagonal. A small nugget in the model is the lasting cure.";
    warnings.push(warningOf("ill-conditioned", message, [], { count: sums[JITTERED] }));
  }
  return warnings;
}
