import { indicesUpTo, indicesWhere, pick } from "../../arrays/arrange.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid, pastLimit } from "../../checks/errors.js";
import { MAX_SILL } from "../../checks/limits.js";
import { checkNumber, checkOptions, optionalNumber } from "../../checks/options.js";
import type { DeepWritable } from "../../checks/readonly.js";
import type { Warning } from "../../checks/warnings.js";
import { estimableOf } from "../../engine/engine.js";
import { farTargetsWarnings } from "../../engine/far-targets.js";
import type { Job } from "../../engine/job.js";
import { takesAll } from "../../engine/search.js";
import { tallyOf, tallyWarnings } from "../../engine/tally.js";
import type { Totals } from "../../engine/task.js";
import { coordinatesAt, positionsOf, readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import type { SampleTable } from "../../samples/samples.js";
import { joinedRows } from "../../samples/subset.js";
import { AXIS_NAMES } from "../../space/points.js";
import { COMMON_OPTIONS } from "../common-options.js";
import { planKriging, readKrigingInput } from "../kriging/plan.js";
import type { KrigingOptions } from "../kriging/plan.js";
import type { WithSearch } from "../search-option.js";
import { gainsOf } from "./design.js";
import { suggestGlobally } from "./global-design.js";
import { suggestLocally } from "./local-design.js";

export interface SuggestSamplesOptions<Given extends ModelOption = ModelOption> extends Pick<
  KrigingOptions<Given>,
  "samples" | "model" | "mean" | "drift" | "externalDrift" | (typeof COMMON_OPTIONS)[number]
> {
  /** The points or the grid whose mean kriging variance is to be lowered. */
  targets: Targets;
  /** How many places to suggest. */
  count: number;
  /** Where a sample can be taken; the targets unless given. */
  candidates?: Targets;
  /** The variance of a new sample's measurement error; 0 unless given. */
  errorVariance?: number;
}

/** Each array has an item per place, the best first. */
export interface SuggestedSamples<Used = Model> extends WithSearch {
  x: Float64Array;
  y?: Float64Array;
  z?: Float64Array;
  /** Its number among the candidates. */
  indices: number[];
  /** By how much it lowers the targets' mean kriging variance, once those before it are sampled. */
  gain: Float64Array;
  /** That mean with the samples as they are, and with all the new ones. */
  meanVariance: { before: number; after: number };
  /** The model that was used. */
  model: Used;
  warnings: Warning[];
}

const MAX_COUNT = 500;
const MAX_PLACES = 5_000_000;
/** More samples than this do not share a system with thousands of places. */
const MOST_IN_ONE_SYSTEM = 2000;

/** Those of the targets at `path` that can be estimated, as the samples that they would be. */
function placesOf(job: Job, targets: TargetSet, path: string, errorVariance: number, tally: Totals): SampleTable {
  const { count, grid, columns } = targets;
  const indices = estimableOf(
    job,
    targets,
    indicesWhere(count, (i) => grid?.mask?.[i] !== 0),
    tally,
  );
  const { length } = indices;
  if (length === 0) throw invalid(path, "has no place that is complete and not masked.");
  if (length > MAX_PLACES) throw pastLimit(path, `has ${counted(length, "place")}`, MAX_PLACES, "Use wider cells.");
  return {
    ...job.variables[0].samples,
    count: length,
    axes: positionsOf(targets, indices),
    value: new Float64Array(length),
    weight: undefined,
    group: undefined,
    errorVariance: new Float64Array(length).fill(errorVariance),
    columns: new Map([...columns].map(([name, column]) => [name, pick(column, indices)])),
    rowOf: indices,
  };
}

/**
 * Where to sample next: one after another, the places that lower the targets' mean kriging variance most. That needs no
 * value from them, since a kriging variance depends on the locations alone. Without a `model`, one is fitted and returned.
 *
 * @example
 * const targets = gridAround({ points: samples, size: 40, within: "hull" });
 * const { x, y, gain, meanVariance } = suggestSamples({ samples, model, targets, count: 5 });
 */
export function suggestSamples<Given extends ModelOption = Model>(
  options: SuggestSamplesOptions<Given>,
): SuggestedSamples<DeepWritable<Given>>;
export function suggestSamples(options: SuggestSamplesOptions): SuggestedSamples<ModelOption> {
  const input = readKrigingInput(checkOptions(options, "", suggestSamplesMethod.options));
  const count = checkNumber(options.count, "count", { whole: true, min: 1, limit: MAX_COUNT });
  const errorVariance = optionalNumber(options.errorVariance, "errorVariance", 0, { min: 0, max: MAX_SILL });
  const paths = options.candidates === undefined ? (["targets"] as const) : (["targets", "candidates"] as const);
  const sets = paths.map((path) => readTargets(options[path] as Targets, input.samples, input.covariates, path));
  const { job, covariance, isCertain, model, search, warnings, onProgress } = planKriging(options, input);
  if (isCertain)
    throw invalid(
      "samples",
      "all have one value, so no place is better than another.",
      cureBy("model", "Give a model."),
      "too-few-samples",
    );

  const tally = tallyOf();
  const tables = sets.map((set, k) => placesOf(job, set, paths[k], errorVariance, tally));
  const places = joinedRows(tables);
  const [allowed, { rowOf, count: allowedCount }] = [sets[sets.length - 1], tables[tables.length - 1]];
  const first = places.count - allowedCount;
  const targets = indicesUpTo(tables[0].count);
  const candidates = first ? indicesUpTo(places.count).subarray(first) : targets;
  let done = 0;
  const onChosen = (): void => onProgress?.(++done, count + 1);
  const problem = { job, places, targets, candidates, errorVariance, sill: covariance.atOrigin[0], count, onChosen };
  const [{ samples, search: checked }] = job.variables;
  const isGlobal = takesAll(checked, samples.count + count) && samples.count <= MOST_IN_ONE_SYSTEM;
  const found = isGlobal ? { ...suggestGlobally(problem), tally: tallyOf() } : suggestLocally(problem);
  const { rows, meanVariances } = found;
  if (rows.length < count) {
    const cures = [cureBy("count", "Ask for fewer."), cureBy("candidates", "Give more places.")];
    throw invalid("count", `is ${count}, but only ${counted(rows.length, "place")} would lower the variance.`, cures);
  }
  onChosen();
  found.tally.sums.forEach((sum, k) => (tally.sums[k] += sum));
  const indices = Int32Array.from(rows, (row) => rowOf[row - first]);
  return {
    ...(Object.fromEntries(coordinatesAt(allowed, indices).map((along, axis) => [AXIS_NAMES[axis], along])) as {
      x: Float64Array;
    }),
    indices: Array.from(indices),
    gain: Float64Array.from(gainsOf(found)),
    meanVariance: { before: meanVariances[0], after: Math.max(meanVariances[count], 0) },
    model: model as ModelOption,
    search,
    warnings: [
      ...warnings,
      ...farTargetsWarnings(input.samples, sets[0]),
      ...tallyWarnings({ ...found.tally, sums: tally.sums }, "place"),
    ],
  };
}

export const suggestSamplesMethod = {
  name: "suggestSamples",
  kind: "whole",
  call: suggestSamples,
  fits: ["model", "search"],
  options: [
    "samples",
    "model",
    "targets",
    "count",
    "candidates",
    "errorVariance",
    "mean",
    "drift",
    "externalDrift",
    ...COMMON_OPTIONS,
  ],
} as const;
