// The model of a Gaussian simulation, and the way from its field back to values.
import { isConstant } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import type { WithSearch } from "../estimation/search-option.js";
import { automaticModel } from "../fitting/automatic/model.js";
import { withSill } from "../fitting/known-sill.js";
import { checkCovariance, modelForResult, PURE_NUGGET, requireVariance } from "../models/covariance.js";
import type { Covariance, ModelOption, UsedModel } from "../models/covariance.js";
import { requireSill } from "../models/model.js";
import type { Model } from "../models/model.js";
import { CONSTANT_MEAN, NO_DRIFT } from "../samples/drift.js";
import type { SampleTable } from "../samples/samples.js";
import { backTransformInPlace } from "../transforms/back-transform.js";
import { toUnitSill } from "../transforms/gaussian-variable.js";
import { requireFiniteResults, valuesInPlace } from "../transforms/score-transform.js";
import type { SimulationResult } from "./ensemble-task.js";
import { addDriftError, withFittedDrift } from "./fitted-drift.js";
import { readGaussianInput } from "./gaussian.js";
import type { GaussianInput, GaussianOptions } from "./gaussian.js";
import type { SimulationSearch } from "./sequential/options.js";

export interface GaussianSimulationResult<Used = UsedModel>
  extends SimulationResult, WithSearch<SimulationSearch | "all"> {
  /** The fitted model as it was used, or the given one before any scaling to a sill of 1. */
  model: Used;
}

export interface GaussianPlan<Used = UsedModel> extends GaussianInput {
  model: Used;
  /** Of the Gaussian variable. It has a sill above zero, which is 1 for normal scores with no trend. */
  covariance: Covariance;
  /** Of constant samples under a model with no variance. Any field will do for them, since this replaces it. */
  certainValue?: number;
  /** Under a fitted drift: see `withFittedDrift`. */
  driftErrors?: Float64Array[];
}

/** Whether the Gaussian variable has a mean of 0 and a variance of 1 everywhere. */
export const isStandard = ({ transform, hasTrend }: GaussianInput): boolean => transform !== undefined && !hasTrend;

/** The automatic model of `samples` under the input's mean, with a total `sill` if that is known. */
export function fitUnderMean(input: GaussianInput, samples: SampleTable, sill?: number): Model {
  const { method, mean, drift, warnings } = input;
  const terms = drift ?? (method === "simple" ? NO_DRIFT : CONSTANT_MEAN);
  const model = automaticModel(samples, terms, terms.terms.length ? undefined : mean, warnings);
  return sill ? withSill(sill, model, samples) : model;
}

function fitModel(input: GaussianInput): ModelOption {
  const { samples, original, transform } = input;
  if (!samples) throw invalid("model", "is required when there are no samples to fit it to.");
  if (transform && isConstant(original)) return { nugget: 1, structures: [] };
  return fitUnderMean(input, samples, isStandard(input) ? 1 : undefined);
}

/** Checks the `given` model of one variable, or fits one. */
export function withModel(input: GaussianInput, given: ModelOption | undefined): GaussianPlan {
  const { samples, targets, transform, original, warnings } = input;
  const used = given === undefined ? fitModel(input) : given;
  const covariance = checkCovariance(used, "model", targets);
  const model = modelForResult(used);
  if (samples && covariance.atOrigin[0] === 0 && isConstant(transform ? original : samples.value))
    return { ...input, model, covariance: PURE_NUGGET, drift: undefined, certainValue: samples.value[0] };
  requireVariance(covariance, "model");
  if (covariance.model) requireSill(covariance.model, "model", "simulation");
  return { ...input, model, covariance: isStandard(input) ? toUnitSill(covariance, warnings) : covariance };
}

export function planGaussian(options: GaussianOptions, input = readGaussianInput(options)): GaussianPlan {
  return withFittedDrift(withModel(input, options.model));
}

/** Turns a realization of the Gaussian variable, with `NaN` at unusable targets, into values in the same array. */
export function toValues(plan: GaussianPlan<unknown>, field: Float64Array, realization: number): Float64Array {
  const { transform, certainValue, localMean, driftErrors, fixed, original } = plan;
  if (certainValue !== undefined) for (let i = 0; i < field.length; i++) field[i] = 0 * field[i] + certainValue;
  if (localMean) for (let i = 0; i < field.length; i++) field[i] += localMean[i];
  if (driftErrors) addDriftError(field, driftErrors, plan.ensemble, realization);
  if (transform?.table) backTransformInPlace(field, transform.table, transform.tails);
  else if (transform) requireFiniteResults(valuesInPlace(transform, field));
  for (let i = 0; i < fixed.target.length; i++) field[fixed.target[i]] = original[fixed.row[i]];
  return field;
}
