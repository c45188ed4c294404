// The options `model` and `models` of indicator methods, and which levels can share a kriging system.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import { checkCovariance, modelForResult, PURE_NUGGET, requireVariance } from "../../models/covariance.js";
import type { Covariance, ModelOption, UsedModel } from "../../models/covariance.js";
import type { Placement } from "../../space/space.js";
import { requireSillFor } from "../common-options.js";
import { fitIndicatorModels, isUniform } from "./fit.js";
import type { IndicatorInput } from "./input.js";
import { checkPerLevel } from "./levels.js";
import type { Levels } from "./levels.js";

export interface IndicatorModelOptions<Given = ModelOption> {
  /** One per threshold or category. Without them or `model`, they are fitted. */
  models?: readonly Given[];
  /** One for all: median indicator kriging, which solves once per target. */
  model?: Given;
}

interface IndicatorModels {
  /** One per level, as a result returns them. */
  models: UsedModel[];
  /** One per level. Levels with equal models share one object; a model with no variance has become `PURE_NUGGET`. */
  covariances: Covariance[];
}

/** Each level's model and its path, not yet checked; nothing if they are to be fitted. */
export function givenModels<Given>(
  { model, models }: IndicatorModelOptions<Given>,
  levels: Levels,
): { model: Given; path: string }[] | undefined {
  if (models === undefined)
    return model === undefined ? undefined : Array.from(levels.values, () => ({ model, path: "model" }));
  if (model !== undefined)
    throw invalid("model", "cannot go with models.", [
      cureBy("model", "Give one model for all levels."),
      cureBy("models", "Give a list with one for each."),
    ]);
  return checkPerLevel(models, "models", levels).map((item, k) => ({ model: item as Given, path: `models[${k}]` }));
}

/** Checks or fits the models. `hard` is absent in a simulation with no samples. */
export function readIndicatorModels(
  options: IndicatorModelOptions,
  { levels, method, hard }: Pick<IndicatorInput, "levels" | "method"> & Partial<Pick<IndicatorInput, "hard">>,
  data: Placement,
  warnings: Warning[],
): IndicatorModels {
  const given =
    givenModels(options, levels) ??
    (hard && fitIndicatorModels(hard, levels, warnings).map((model) => ({ model, path: "models" })));
  if (!given) throw invalid("model", "or models are required when there are no samples to fit them to.");
  const known = new Map<unknown, Covariance>();
  const covariances = given.map(({ model, path }, k) => {
    const checked = known.get(model) ?? checkCovariance(model, path, data);
    const isCertain = hard ? isUniform(hard.codes[k]) : levels.proportions[k] % 1 === 0;
    if (!isCertain) requireVariance(checked, path);
    requireSillFor(method === "simple" && "simple kriging", checked, path);
    const key = checked.model ? JSON.stringify(checked.model) : model;
    const shared = known.get(key) ?? checked;
    known.set(model, shared).set(key, shared);
    return shared.atOrigin[0] === 0 ? PURE_NUGGET : shared;
  });
  return { models: given.map(({ model }) => modelForResult(model)), covariances };
}

export function presentRows(column: Float64Array): Int32Array {
  const rows = new Int32Array(column.length);
  let count = 0;
  for (let row = 0; row < column.length; row++) if (!Number.isNaN(column[row])) rows[count++] = row;
  return rows.subarray(0, count);
}

/**
 * Sorts the `wanted` levels by the rows at which their codes are present, since one search serves those with the same
 * rows. These come in groups of one covariance, since one solve serves such a group.
 */
export function sharedSolves(
  wanted: number[],
  codes: Float64Array[],
  covariances: Covariance[],
): { rows: Int32Array; groups: number[][] }[] {
  const patterns: { rows: Int32Array; groups: number[][] }[] = [];
  for (const level of wanted) {
    const rows = presentRows(codes[level]);
    const same = patterns.find(
      (other) => other.rows.length === rows.length && other.rows.every((row, i) => row === rows[i]),
    );
    const group = same?.groups.find(([other]) => covariances[other] === covariances[level]);
    if (group) group.push(level);
    else if (same) same.groups.push([level]);
    else patterns.push({ rows, groups: [[level]] });
  }
  return patterns;
}
