// The options `model` and `models` of indicator methods, and which levels can share a kriging system.
import { invalid } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import { checkCovariance, modelForResult, PURE_NUGGET, requireVariance } from "../../models/covariance.js";
import type { Covariance, ModelOption } from "../../models/covariance.js";
import { requireSill } from "../../models/model.js";
import type { Coordinates } from "../../space/space.js";
import { fitIndicatorModels, isUniform } from "./fit.js";
import type { IndicatorInput } from "./input.js";
import { checkPerLevel } from "./levels.js";
import type { Levels } from "./levels.js";

export interface IndicatorModelOptions<Given = ModelOption> {
  /** One per threshold or category. Without them or `model`, they are fitted. */
  models?: Given[];
  /** One for all: median indicator kriging, which solves once per target. */
  model?: Given;
}

export interface IndicatorModels {
  /** One per level, as a result returns them. */
  models: ModelOption[];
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
    throw invalid("model", "cannot go with models.", "Give one model for all levels, or a list with one for each.");
  return checkPerLevel(models, "models", levels).map((item, k) => ({ model: item as Given, path: `models[${k}]` }));
}

/** Checks or fits the models. `hard` is absent in a simulation with no samples. */
export function readIndicatorModels(
  options: IndicatorModelOptions,
  { levels, method, hard }: Pick<IndicatorInput, "levels" | "method"> & Partial<Pick<IndicatorInput, "hard">>,
  data: Coordinates,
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
    if (checked.model && method === "simple") requireSill(checked.model, path, "simple kriging");
    const key = checked.model ? JSON.stringify(checked.model) : model;
    const shared = known.get(key) ?? checked;
    known.set(model, shared).set(key, shared);
    return shared.atOrigin[0] === 0 ? PURE_NUGGET : shared;
  });
  return { models: given.map(({ model }) => modelForResult(model)), covariances };
}

/** Levels whose codes are present at the same rows. */
export interface Pattern {
  rows: Int32Array;
  levels: number[];
}

export function presentRows(column: Float64Array): Int32Array {
  const rows = new Int32Array(column.length);
  let count = 0;
  for (let row = 0; row < column.length; row++) if (!Number.isNaN(column[row])) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Groups the levels by the rows at which their codes are not missing. */
export function patternsOf(codes: Float64Array[]): Pattern[] {
  const patterns: Pattern[] = [];
  codes.forEach((code, level) => {
    const rows = presentRows(code);
    const same = patterns.find(
      (other) => other.rows.length === rows.length && other.rows.every((row, i) => row === rows[i]),
    );
    if (same) same.levels.push(level);
    else patterns.push({ rows, levels: [level] });
  });
  return patterns;
}

/** Groups some levels by covariance. Within a pattern, one solve serves each group. */
export function sharingOneSolve(levels: number[], covariances: Covariance[]): number[][] {
  const distinct = new Set(levels.map((level) => covariances[level]));
  return [...distinct].map((covariance) => levels.filter((level) => covariances[level] === covariance));
}
