// Estimates samples from the samples of other folds.
import { indicesUpTo, indicesWhere } from "../arrays/arrange.js";
import { mapsIn } from "../arrays/fields.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_GLOBAL_SAMPLES, MAX_NEIGHBOURS } from "../checks/limits.js";
import type { Progress } from "../checks/options.js";
import { STATUS } from "../core/enums.js";
import { withCore } from "../core/index.js";
import type { Core } from "../core/index.js";
import { embeddedTargets } from "../grids/targets.js";
import { rowsOf } from "../samples/subset.js";
import { Engine } from "./engine.js";
import type { Pass } from "./engine.js";
import { factorGlobally, isGlobal } from "./global.js";
import { sampleCountOf } from "./job.js";
import type { Job } from "./job.js";
import { scatter } from "./results.js";
import { loadJob } from "./setup.js";
import { tallyOf } from "./tally.js";
import type { Totals } from "./task.js";

/** For each sample of the first variable, or `NaN`. The variance is that of the value without its measurement error. */
export interface LeftOut {
  /** For each problem, a map per column of values. */
  estimates: Float64Array[][];
  /** For each problem. */
  variances: Float64Array[];
  tally: Totals;
}

type LeftOutMaps = Omit<LeftOut, "tally">;
type FoldedJob = Job & { folds: Int32Array };

function blankMaps({ problems }: Job, count: number): LeftOutMaps {
  const blank = (): Float64Array => new Float64Array(count).fill(NaN);
  return { estimates: problems.map(({ values }) => values.map(blank)), variances: problems.map(blank) };
}

/** By a search, for some `rows` of the first variable. The results are in their order. */
export function leaveOutLocally(job: FoldedJob, rows: Int32Array, onProgress?: Progress): LeftOut {
  const { count, axes, columns } = rowsOf(job.variables[0].samples, rows);
  const result = blankMaps(job, count);
  const onTile: Pass["onTile"] = (indices, results) =>
    results.forEach((tile, problem) => {
      scatter(tile.error(), indices, result.variances[problem]);
      result.estimates[problem].forEach((map, column) => scatter(tile.estimate(column), indices, map));
    });
  const pass = {
    targets: embeddedTargets(axes, columns),
    folds: rows.map((row) => job.folds[row]),
    onProgress,
    onTile,
  };
  return { ...result, tally: withCore((core) => new Engine(core, job, count).run(pass)) };
}

/** The samples that have a fold, fold after fold, and where each fold ends. */
function sortByFold(folds: Int32Array): { samples: Int32Array; foldEnds: Int32Array } {
  const samples = Int32Array.from(folds.keys())
    .filter((sample) => folds[sample] >= 0)
    .sort((a, b) => folds[a] - folds[b] || a - b);
  const foldEnds = samples
    .map((_, i) => i + 1)
    .filter((end) => end === samples.length || folds[samples[end]] !== folds[samples[end - 1]]);
  return { samples, foldEnds };
}

function largestFold(folds: Int32Array): number {
  const { foldEnds } = sortByFold(folds);
  return foldEnds.reduce((most, end, fold) => Math.max(most, end - (foldEnds[fold - 1] ?? 0)), 0);
}

/** Whether every search still finds its `minPoints` with any one fold left out. If not, only a search can tell where it fails. */
function keepsMinimum({ variables }: Job, folds: Int32Array): boolean {
  const largest = largestFold(folds);
  return variables.every(({ samples, search }) => search.minPoints <= Math.max(samples.count - largest, 1));
}

/** Refuses a fold that is too large for a global system, which takes one more row for each of the fold's samples. */
function checkFoldSize(job: FoldedJob): void {
  const largest = largestFold(job.folds);
  if (sampleCountOf(job) + largest <= MAX_GLOBAL_SAMPLES + 1000) return;
  const complaint = `leaves out ${counted(largest, "sample")} at once, too many for a global system of this size.`;
  const cures = [cureBy("folds", "Use more folds."), cureBy("search.maxPoints", "Use a moving neighbourhood.", 32)];
  throw invalid("folds", complaint, cures, "too-large");
}

function failedRows({ variances }: LeftOutMaps): Int32Array {
  return indicesWhere(variances[0].length, (row) => variances.some((map) => Number.isNaN(map[row])));
}

/**
 * The inverse tells nothing of a fold that holds all that a term of the drift rests on, such as a whole class. The fold's
 * other samples have no need of that term, and are kriged by a system of their own.
 */
function retryFailedFolds(job: FoldedJob, result: LeftOutMaps): void {
  const failed = failedRows(result);
  if (sampleCountOf(job) > MAX_NEIGHBOURS) return;
  for (const fold of new Set(failed.map((row) => job.folds[row]))) {
    const rows = failed.filter((row) => job.folds[row] === fold);
    if (rows.length === 1) continue;
    const variables = job.variables.map((own) => ({ ...own, search: { ...own.search, widenForDrift: false } }));
    const maps = mapsIn(result);
    const { estimates, variances } = leaveOutLocally({ ...job, variables }, rows);
    mapsIn({ estimates, variances }).forEach((map, k) => scatter(map, rows, maps[k]));
  }
}

function leaveOutGlobally(core: Core, job: FoldedJob, result: LeftOutMaps, onProgress?: Progress): Totals {
  const { samples, foldEnds } = sortByFold(job.folds);
  checkFoldSize(job);
  const loaded = loadJob(core, job, 1);
  const { count } = job.variables[0].samples;
  const jitters = loaded.problems.map((handle, problem) =>
    withCore(() => {
      const kriging = factorGlobally(loaded, handle);
      const estimates = core.reserve(Float64Array, samples.length * result.estimates[problem].length);
      const variances = core.reserve(Float64Array, samples.length);
      const validation = core.createLeaveOut(kriging, samples, foldEnds, estimates, variances);
      for (let fold = 0; fold < foldEnds.length;) {
        fold = core.leaveOutStep(validation, fold);
        onProgress?.(problem * samples.length + foldEnds[fold - 1], loaded.problems.length * samples.length);
      }
      const copy = (from: Float64Array, map: Float64Array): void =>
        samples.forEach((sample, i) => sample < count && (map[sample] = from[i]));
      copy(core.view(variances), result.variances[problem]);
      result.estimates[problem].forEach((map, column) =>
        copy(core.view(estimates).subarray(column * samples.length), map),
      );
      return core.globalJitter(kriging);
    }),
  );
  retryFailedFolds(job, result);
  const failures = failedRows(result).length;
  const tally = tallyOf(Math.max(...jitters), count - failures);
  tally.sums[STATUS["drift-not-fitted"]] = failures;
  return tally;
}

/** Cross-validates the first variable. `folds` covers the samples of all variables; the first one's may not be −1. */
export function leaveOut(job: Job, folds: Int32Array, onProgress?: Progress): LeftOut {
  const [{ count }, folded] = [job.variables[0].samples, { ...job, folds }];
  if (!isGlobal(job) || !keepsMinimum(job, folds)) return leaveOutLocally(folded, indicesUpTo(count), onProgress);
  const result = blankMaps(job, count);
  return { ...result, tally: withCore((core) => leaveOutGlobally(core, folded, result, onProgress)) };
}
