// A model's values at given separations.
import { MAX_VARIABLES } from "../checks/limits.js";
import { checkNumberList, checkOptions, checkRecord, isList, isRecord } from "../checks/options.js";
import { isInTime } from "../samples/in-time.js";
import { readAxes } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import { inPlane } from "../space/space.js";
import type { Placement } from "../space/space.js";
import { ANY_TIME, readTimeColumn } from "../space/time.js";
import { checkCovariance, checkJointCovariance, covariancesAt, isTable } from "./covariance.js";
import type { Covariance, JointModelOption, ModelOption, TimeModelOption } from "./covariance.js";
import { requireSill } from "./model.js";

export interface EvaluateOptions {
  /** A model, a coregionalization or a covariance table. */
  model: TimeModelOption | JointModelOption;
  /** Of a model of several: two of them, counted from 0, for a direct or a cross variogram. `[0, 0]` unless given. */
  variables?: ArrayLike<number>;
  /** Separation vectors, with their time lags `t` under a model in space and time. */
  lags: Points;
}

const OPTIONS = ["model", "lags", "variables"] as const;
/** Lags sent to the core at a time, so that its memory does not grow with their number. */
const BATCH = 65_536;

/** Any kind of model, and the place of a pair of its variables among all pairs. */
export interface VariablePair {
  covariance: Covariance;
  pair: number;
}

function variableCountOf(model: EvaluateOptions["model"]): number | undefined {
  const { covariances, nugget, structures } = checkRecord(model, "model") as unknown as Record<string, unknown>;
  const first: unknown = isList(structures) ? structures[0] : undefined;
  const matrix = [covariances, nugget, isRecord(first) && first.sill].find(isList);
  return matrix && Math.max(Math.min(matrix.length, MAX_VARIABLES), 1);
}

export function readVariablePair({ model, variables }: Omit<EvaluateOptions, "lags">, place: Placement): VariablePair {
  const count = variableCountOf(model);
  const rule = { whole: true, min: 0, max: (count ?? 1) - 1 };
  const [first, second] = checkNumberList(variables ?? [0, 0], "variables", rule, 2, 2);
  // A table's later variables need not be checked.
  const used = isTable(model) ? Math.max(first, second) + 1 : count;
  const covariance = used
    ? checkJointCovariance(model as JointModelOption, "model", place, used)
    : checkCovariance(model as ModelOption, "model", place);
  return { covariance, pair: first * covariance.variableCount + second };
}

function readOptions(options: EvaluateOptions): [VariablePair, Axes, Float64Array?] {
  const { model } = checkOptions(options, "", OPTIONS);
  const lags = readAxes(options.lags, "lags");
  if (!isInTime({ model: model ?? {}, targets: options.lags }))
    return [readVariablePair(options, inPlane(lags.length)), lags];
  const pair = readVariablePair(options, { ...inPlane(lags.length), time: ANY_TIME });
  return [pair, lags, readTimeColumn(options.lags, "lags", { length: lags[0].length, path: "lags.x" })];
}

/** C(h) at each lag, or `NaN` where a coordinate is missing. A structure with no sill counts as −γ(h). */
function covariances({ covariance, pair }: VariablePair, lags: Axes, t?: Float64Array): Float64Array {
  const result = new Float64Array(lags[0].length);
  for (let start = 0; start < result.length; start += BATCH) {
    const batch = lags.map((axis) => axis.subarray(start, start + BATCH));
    result.set(covariancesAt(covariance, batch, pair, t?.subarray(start, start + BATCH)), start);
  }
  return result.map((value, i) => (lags.some((axis) => Number.isNaN(axis[i])) || Number.isNaN(t?.[i]) ? NaN : value));
}

/** That of two different variables may be negative. Time lags are 0 unless given. */
export function semivariancesOf(model: VariablePair, lags: Axes, t?: Float64Array): Float64Array {
  if (model.covariance.model?.time) t ??= new Float64Array(lags[0].length);
  const origin = lags.map(() => Float64Array.of(0));
  const [atOrigin] = covariances(model, origin, t && origin[0]);
  const least = model.pair % (model.covariance.variableCount + 1) ? -Infinity : 0;
  return covariances(model, lags, t).map((value) => Math.max(atOrigin - value, least));
}

/**
 * The semivariance γ(h) of a model at each lag: 0 at lag zero, otherwise the nugget plus every structure's share.
 *
 * @example
 * semivariance({ model, lags: { x: [0, 50, 100], y: [0, 0, 0] } });
 */
export function semivariance(options: EvaluateOptions): Float64Array {
  return semivariancesOf(...readOptions(options));
}

/**
 * The covariance C(h) of a model at each lag: its total sill minus its semivariance. The model must have a sill.
 *
 * @example
 * covariance({ model, lags: { x: [0, 50, 100], y: [0, 0, 0] } });
 */
export function covariance(options: EvaluateOptions): Float64Array {
  const [model, lags, t] = readOptions(options);
  if (model.covariance.model) requireSill(model.covariance.model, "model", "a covariance");
  return covariances(model, lags, t);
}

export const covarianceMethod = { name: "covariance", kind: "whole", call: covariance, options: OPTIONS } as const;

export const semivarianceMethod = {
  name: "semivariance",
  kind: "whole",
  call: semivariance,
  options: OPTIONS,
} as const;
