// From normal scores back to values.
import { endsOf, readAscending } from "../arrays/ascending.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { largestMagnitude } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import type { Core, Handle, Resident } from "../core/index.js";
import type { ScoreTable } from "./normal-score.js";
import { canBeUncapped, checkTails, completeTails, packTails } from "./tails.js";
import type { CheckedTails, Tails } from "./tails.js";

export interface BackTransformOptions {
  score: Numbers;
  /** From `normalScore`. */
  table: { value: Numbers; score: Numbers };
  /** What lies beyond the table. Without them, nothing does. */
  tails?: Tails;
}

export interface BackTransformResult {
  value: Float64Array;
  warnings: Warning[];
}

/** Scores sent to the core at a time. */
const BATCH = 16_384;

/** Beyond this score the tail probability is no longer a normal double. */
const LARGEST_TABLE_SCORE = 37.5;

export function readScoreTable(table: BackTransformOptions["table"], path: string): ScoreTable {
  checkOptions(table, path, ["value", "score"]);
  const value = readAscending(table.value, `${path}.value`);
  const like = { length: value.length, path: `${path}.value` };
  const score = readAscending(table.score, `${path}.score`, { like });
  if (largestMagnitude([score]) > LARGEST_TABLE_SCORE) {
    const complaint = `must hold normal scores, within ±${LARGEST_TABLE_SCORE}.`;
    throw invalid(`${path}.score`, complaint, "Check that the values and the scores are not swapped.");
  }
  return { value, score };
}

/** The tails of a back-transform. Limits default to the table's ends, but a hyperbolic or lognormal tail is uncapped. */
export function checkScoreTails(tails: Tails | undefined, path: string, table: ScoreTable): CheckedTails {
  const [least, greatest] = endsOf(table.value);
  const given = checkTails(tails, path, [least, greatest], "the data");
  if (given.middle && given.middle.type !== "linear" && given.middle.type !== "global")
    throw invalid(`${path}.middle`, "does not apply to normal scores, which are interpolated linearly.", "Remove it.");
  return completeTails(given, path, [
    given.lower?.type === "lognormal" ? Math.min(least, 0) : least,
    canBeUncapped(given.upper) ? Infinity : greatest,
  ]);
}

export function loadBackTransform(core: Core, table: ScoreTable, tails: CheckedTails): Handle<"BackTransform"> {
  return core.createBackTransform(table.score, table.value, packTails(tails));
}

/** Replaces scores by what `load` makes of each batch of them in the core, and returns the same array. */
export function transformInPlace(
  scores: Float64Array,
  load: (core: Core) => (batch: Resident<Float64Array>, count: number) => void,
): Float64Array {
  withCore((core) => {
    const apply = load(core);
    const resident = core.reserve(Float64Array, Math.min(BATCH, scores.length));
    for (let start = 0; start < scores.length; start += BATCH) {
      const batch = scores.subarray(start, start + BATCH);
      core.view(resident).set(batch);
      apply(resident, batch.length);
      batch.set(core.view(resident).subarray(0, batch.length));
    }
  });
  return scores;
}

export function backTransformInPlace(scores: Float64Array, table: ScoreTable, tails: CheckedTails): Float64Array {
  return transformInPlace(scores, (core) => {
    const transform = loadBackTransform(core, table, tails);
    return (batch, count) => core.applyBackTransform(transform, batch, 0, count);
  });
}

/**
 * Turns normal scores back into values, linearly between the rows of a table and by `tails` beyond it. A missing score
 * gives `NaN`. The back-transform of a kriged score is a median, not a mean; for the mean see `multiGaussianKrige`.
 *
 * @example
 * const { score, table } = normalScore({ value: samples.value });
 * backTransform({ score, table, tails: { min: 0, max: 2000, upper: { type: "hyperbolic" } } });
 */
export function backTransform(options: BackTransformOptions): BackTransformResult {
  checkOptions(options, "", backTransformMethod.options);
  const table = readScoreTable(options.table, "table");
  const tails = checkScoreTails(options.tails, "tails", table);
  const value = backTransformInPlace(readColumn(options.score, "score"), table, tails);
  if (tails.max < Infinity || !value.includes(Infinity)) return { value, warnings: [] };
  const count = value.filter((item) => item === Infinity).length;
  const cause = `${counted(count, "score")} lay so far up the uncapped tail as to give Infinity.`;
  return { value, warnings: [warningOf("unbounded-moment", cause, cureBy("tails.max", "Cap the tail."), { count })] };
}

export const backTransformMethod = {
  name: "backTransform",
  kind: "whole",
  call: backTransform,
  options: ["score", "table", "tails"],
} as const;
