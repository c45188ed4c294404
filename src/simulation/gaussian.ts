// What all Gaussian simulations share: their options, the variable that they simulate, and the way back to values.
import { isConstant, meanOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { DATA_VALUE } from "../checks/limits.js";
import { checkChoice, optionalNumber } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { farTargetsWarnings } from "../engine/far-targets.js";
import { COMMON_OPTIONS, readMergedSamples } from "../estimation/common-options.js";
import type { CommonOptions } from "../estimation/common-options.js";
import type { WithSearch } from "../estimation/search-option.js";
import { automaticModel } from "../fitting/automatic/model.js";
import { readTargets } from "../grids/targets.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import { checkCovariance, modelForResult, PURE_NUGGET, requireVariance } from "../models/covariance.js";
import type { Covariance, ModelOption } from "../models/covariance.js";
import { requireSill } from "../models/model.js";
import { CONSTANT_MEAN, NO_DRIFT } from "../samples/drift.js";
import { checkDuplicates } from "../samples/duplicates.js";
import { columnOf } from "../samples/samples.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { backTransformInPlace, checkScoreTails } from "../transforms/back-transform.js";
import { toScores, toUnitSill } from "../transforms/gaussian-variable.js";
import type { ScoreTable, Ties } from "../transforms/normal-score.js";
import type { CheckedTails, Tails } from "../transforms/tails.js";
import { ENSEMBLE_OPTIONS, readEnsemble } from "./ensemble.js";
import type { Ensemble, EnsembleOptions } from "./ensemble.js";
import type { SimulationResult } from "./ensemble-task.js";
import { fixedTargets, usableTargets } from "./locations.js";
import type { FixedTargets } from "./locations.js";
import type { SimulationSearch } from "./sequential/options.js";

export interface GaussianOptions extends CommonOptions, EnsembleOptions {
  targets: Targets;
  /** Without them the simulation is unconditional. */
  samples?: Samples;
  /** Of the normal scores when the values are transformed. Fitted to the samples when absent. */
  model?: ModelOption;
  /** The kriging that conditions the realizations. */
  method?: "simple" | "ordinary";
  /** `"normal-score"` with samples, and else `"none"`. */
  transform?: "normal-score" | "none";
  /** How equal values get their scores; `"random"` unless given. */
  ties?: Ties;
  /** Without a transform: the mean, or the name of a covariate that holds it. The samples' mean, or 0, unless given. */
  mean?: number | string;
  /** What the back-transform gives beyond the samples' range. Without them, nothing lies beyond. */
  tails?: Tails;
}

export const GAUSSIAN_OPTIONS = [
  ...["targets", "samples", "model", "method", "transform", "ties", "mean", "tails"],
  ...ENSEMBLE_OPTIONS,
  ...COMMON_OPTIONS,
] as const;

/** The checked input of a Gaussian simulation, all but its model. */
export interface GaussianInput {
  ensemble: Ensemble;
  targets: TargetSet;
  /** The targets that get a value, ascending. The others get `NaN`. */
  usable: Int32Array;
  /** Merged, and with the Gaussian variable as `value`: normal scores, or the values less a covariate's mean. */
  samples?: SampleTable;
  /** The samples' values as given, by row. */
  original: Float64Array;
  fixed: FixedTargets;
  method: "simple" | "ordinary";
  /** Of the Gaussian variable. */
  mean: number;
  /** One per target, to be added to the Gaussian variable. */
  localMean?: Float64Array;
  transform?: { table: ScoreTable; tails: CheckedTails };
  /** The seed that breaks ties among scores, if they are broken. */
  tieSeed?: Ensemble["seed"];
  warnings: Warning[];
}

export interface GaussianSimulationResult<Used = ModelOption>
  extends SimulationResult, WithSearch<SimulationSearch | "all"> {
  /** As given or as fitted, before any scaling to a sill of 1. */
  model: Used;
}

export interface GaussianPlan<Used = ModelOption> extends GaussianInput {
  model: Used;
  /** Of the Gaussian variable. It has a sill above zero, which is 1 under a transform. */
  covariance: Covariance;
}

/** Whether the values are transformed. Refuses the options that belong to the other case. */
function checkTransform(options: GaussianOptions): boolean {
  const choices = options.samples === undefined ? ["none", "normal-score"] : ["normal-score", "none"];
  const isTransformed = checkChoice(options.transform, "transform", choices) === "normal-score";
  if (isTransformed && options.samples === undefined) {
    const cures = [cureBy("samples", "Give some."), "Back-transform the realizations afterwards."];
    throw invalid("transform", `is "normal-score", which needs samples.`, cures);
  }
  if (isTransformed && options.mean !== undefined && options.mean !== 0) {
    const cures = ["Remove it.", cureBy("transform", "Simulate the values as they are.", "none")];
    throw invalid("mean", "does not apply to normal scores, whose mean is 0.", cures);
  }
  if (!isTransformed && options.tails !== undefined)
    throw invalid("tails", "belong to the back-transform, and nothing is transformed here.", "Remove them.");
  return isTransformed;
}

/**
 * Checks all the shared options but `model` and `search`. `covariates` are those that the targets must also have, and
 * `checkTargets` may refuse the targets before anything is allocated for them.
 */
export function readGaussianInput(
  options: GaussianOptions,
  covariates: string[] = [],
  checkTargets?: (targets: TargetSet) => void,
): GaussianInput {
  const warnings: Warning[] = [];
  const isTransformed = checkTransform(options);
  const method = checkChoice(options.method, "method", ["simple", "ordinary"]);
  const ties = checkChoice(options.ties, "ties", ["random", "shared"]);
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  const names = typeof options.mean === "string" ? [options.mean] : [];
  const given = names.length ? 0 : optionalNumber(options.mean, "mean", undefined, DATA_VALUE);
  const samples =
    options.samples === undefined
      ? undefined
      : readMergedSamples({ ...options, samples: options.samples, duplicates }, names, warnings);
  const targets = readTargets(options.targets, samples ?? { space }, [...names, ...covariates]);
  checkTargets?.(targets);
  if (samples) warnings.push(...farTargetsWarnings(samples, targets));
  const ensemble = readEnsemble(options, targets.count, warnings);
  const usable = usableTargets(targets, warnings);
  const input: GaussianInput = {
    ...{ ensemble, targets, usable, samples, method, warnings },
    original: samples?.value ?? new Float64Array(0),
    fixed: fixedTargets(targets, usable, samples),
    mean: given ?? (samples && !isTransformed ? meanOf(samples.value, samples.weight) : 0),
    localMean: names.length ? columnOf(targets, names[0]) : undefined,
  };
  if (samples && isTransformed) {
    const tieSeed = ties === "random" ? ensemble.seed : undefined;
    const { samples: scores, table } = toScores(samples, tieSeed, warnings);
    const tails = checkScoreTails(options.tails, "tails", table);
    return { ...input, samples: scores, tieSeed, transform: { table, tails } };
  }
  if (!samples || names.length === 0) return input;
  const localMean = columnOf(samples, names[0]);
  return { ...input, samples: { ...samples, value: samples.value.map((value, row) => value - localMean[row]) } };
}

function fitModel({ samples, method, mean, original, transform, warnings }: GaussianInput): ModelOption {
  if (!samples) throw invalid("model", "is required when there are no samples to fit it to.");
  if (transform && isConstant(original)) return { nugget: 1, structures: [] };
  if (method === "simple") return automaticModel(samples, NO_DRIFT, mean, warnings);
  return automaticModel(samples, CONSTANT_MEAN, undefined, warnings);
}

/** Constant samples under a model with no variance: any field will do, since it is transformed to that constant. */
function planConstant(input: GaussianInput, constant: number): Omit<GaussianPlan, "model"> {
  const table = input.transform?.table ?? { value: Float64Array.of(constant), score: Float64Array.of(0) };
  return { ...input, covariance: PURE_NUGGET, transform: { table, tails: checkScoreTails(undefined, "tails", table) } };
}

/** Checks or fits the model of one variable. */
export function planGaussian(options: GaussianOptions, input = readGaussianInput(options)): GaussianPlan {
  const { samples, targets, transform, original, warnings } = input;
  const isFitted = options.model === undefined;
  const used = isFitted ? fitModel(input) : (options.model as ModelOption);
  const covariance = checkCovariance(used, "model", targets);
  const model = modelForResult(used);
  if (samples && covariance.atOrigin[0] === 0 && isConstant(transform ? original : samples.value))
    return { ...planConstant(input, samples.value[0]), model };
  requireVariance(covariance, "model");
  if (covariance.model) requireSill(covariance.model, "model", "simulation");
  return { ...input, model, covariance: transform ? toUnitSill(covariance, isFitted ? [] : warnings) : covariance };
}

/** Turns a realization of the Gaussian variable, with `NaN` at unusable targets, into values in the same array. */
export function toValues({ transform, localMean, fixed, original }: GaussianInput, field: Float64Array): Float64Array {
  if (transform) backTransformInPlace(field, transform.table, transform.tails);
  if (localMean) for (let i = 0; i < field.length; i++) field[i] += localMean[i];
  for (let i = 0; i < fixed.target.length; i++) field[fixed.target[i]] = original[fixed.row[i]];
  return field;
}
