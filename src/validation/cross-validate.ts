import { invalid } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkChoice, checkOptions, checkRecord } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import type { Channels } from "../engine/channel.js";
import type { Job, Variable } from "../engine/job.js";
import { mapAll, mapTask } from "../engine/map-task.js";
import type { Search } from "../engine/search.js";
import { clippingChannel } from "../estimation/bounds.js";
import type { Clipped } from "../estimation/bounds.js";
import { planCokriging, POINT_COKRIGING_OPTIONS, readCokrigingInput } from "../estimation/cokriging/plan.js";
import type { CokrigingOptions } from "../estimation/cokriging/plan.js";
import type { PlainSearches } from "../estimation/cokriging/searches.js";
import { refuseBlock } from "../estimation/destination.js";
import { leftOutVarianceChannel } from "../estimation/kriging/local-variance.js";
import { planKriging, POINT_KRIGING_OPTIONS, readKrigingInput } from "../estimation/kriging/plan.js";
import type { KrigingOptions } from "../estimation/kriging/plan.js";
import { estimateChannels } from "../estimation/kriging/predict.js";
import type { EstimateMaps, PredictionPlan } from "../estimation/kriging/predict.js";
import type { WithSearch } from "../estimation/search-option.js";
import type { Targets } from "../grids/targets.js";
import type { Coregionalization } from "../models/coregionalization.js";
import type { JointModelOption, ModelOption } from "../models/covariance.js";
import type { Model } from "../models/model.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import { rowsUnder } from "../samples/sample-list.js";
import { leaveOutLike } from "./like.js";
import { scoreEstimates } from "./scores.js";
import type { ValidationScores } from "./scores.js";

interface LeaveOutOptions extends FoldOptions {
  /** The targets of a map. Each left-out sample is then as far from the rest as they are from the samples. */
  like?: Targets;
}

export interface CrossValidateOptions<Given extends ModelOption = ModelOption>
  extends Omit<KrigingOptions<Given>, "block">, LeaveOutOptions {}

/** With a list of samples. `folds` and the results are those of the primary. */
export interface CokrigingValidationOptions<Given extends JointModelOption = JointModelOption>
  extends Omit<CokrigingOptions<Given>, "block">, LeaveOutOptions {
  /**
   * What goes at a left-out location. `"primary"`, the default, keeps the secondaries there, which suits targets where
   * they are known. `"all"` suits targets where nothing is.
   */
  leaveOut?: "primary" | "all";
}

export interface CrossValidation<Used = Model, Searched = Search | "all">
  extends ValidationScores, WithSearch<Searched>, Clipped {
  /** The model that was used. */
  model: Used;
  /** The seed of random folds. */
  seed?: Seed;
  warnings: Warning[];
}

/** A plan, and the fold of every sample of its job. */
interface Validation {
  plan: PredictionPlan<ModelOption | JointModelOption, PlainSearches>;
  folds: Int32Array;
  seed?: Seed;
  /** How many of the job's variables lose samples; the first alone unless given. */
  leftOutVariables?: number;
}

const OF_ONE_VARIABLE = [...POINT_KRIGING_OPTIONS, "folds", "seed", "like"] as const;
const OF_SEVERAL = [...POINT_COKRIGING_OPTIONS, "folds", "seed", "like", "leaveOut"] as const;

function planForKriging(options: CrossValidateOptions): Validation {
  const input = readKrigingInput(checkOptions(options, "", OF_ONE_VARIABLE));
  return { ...assignFolds(options, input.samples), plan: planKriging(options, input) };
}

/** A secondary sample is in no fold, or in that of the primary sample at its location. */
function foldsPerVariable(folds: Int32Array, { variables }: Job, isLeftOut: boolean): Int32Array[] {
  const [primary, ...secondaries] = variables.map(({ samples }) => samples);
  const others = secondaries.map((table) =>
    isLeftOut ? rowsUnder(primary, table).map((row) => folds[row] ?? -1) : new Int32Array(table.count).fill(-1),
  );
  return [folds, ...others];
}

/** If a variable's samples all lie in one fold, only a moving neighbourhood can leave them out. Any finite radius makes one. */
function movingIfOneFold(variable: Variable, folds: Int32Array): Variable {
  if (!folds.every((fold) => fold >= 0 && fold === folds[0])) return variable;
  return { ...variable, search: { ...variable.search, radius: Math.min(variable.search.radius, 10 * MAX_COORDINATE) } };
}

function planForCokriging(options: CokrigingValidationOptions): Validation {
  checkOptions(options, "", OF_SEVERAL);
  const leftOut = checkChoice(options.leaveOut, "leaveOut", ["primary", "all"]);
  const input = readCokrigingInput(options);
  const { folds, seed } = assignFolds(options, input.samples);
  const plan = planCokriging(options, input);
  const perVariable = foldsPerVariable(folds, plan.job, leftOut === "all");
  const job = { ...plan.job, variables: plan.job.variables.map((own, i) => movingIfOneFold(own, perVariable[i])) };
  return {
    plan: { ...plan, job },
    folds: Int32Array.from(perVariable.flatMap((own) => Array.from(own))),
    seed,
    leftOutVariables: leftOut === "all" ? perVariable.length : 1,
  };
}

/**
 * Kriges each sample from the others, or from those of other folds, to show how well a model and a search predict.
 * Where samples crowd along lines or holes that flatters a map, whose own error `like` tells.
 * With a list of samples it cokriges the first variable. A model that is absent is fitted once, to all samples.
 *
 * @example
 * const { summary, residual } = crossValidate({ samples, model });
 * // summary.meanSquaredZ near 1 says that the kriging variances can be believed.
 */
export function crossValidate<Given extends ModelOption = Model>(
  options: CrossValidateOptions<Given>,
): CrossValidation<Given>;
export function crossValidate<Given extends JointModelOption = Coregionalization>(
  options: CokrigingValidationOptions<Given>,
): CrossValidation<Given, PlainSearches>;
export function crossValidate(
  options: CrossValidateOptions | CokrigingValidationOptions,
): CrossValidation<ModelOption | JointModelOption, PlainSearches> {
  refuseBlock(checkRecord(options, "") as KrigingOptions);
  if (options.like !== undefined && options.folds !== undefined)
    throw invalid("like", "and folds both say what to leave out.", "Give one of the two.");
  const { plan, folds, seed, leftOutVariables } = Array.isArray(options.samples)
    ? planForCokriging(options as CokrigingValidationOptions)
    : planForKriging(options as CrossValidateOptions);
  const { leaveOut, buffer } = options.like === undefined ? {} : leaveOutLike(options.like, plan, leftOutVariables);
  const channels: Channels<EstimateMaps> = [
    ...estimateChannels({ job: plan.job }, { ...plan, withVariance: true }),
    plan.isVarianceLocal && leftOutVarianceChannel(plan, folds, buffer),
    plan.bounds !== undefined && clippingChannel(plan.bounds),
  ];
  const task = mapTask({ channels, describe: () => ({ warnings: plan.warnings }) }, { ...plan, folds, leaveOut });
  const { estimate, variance, warnings, ...counts } = mapAll(task);
  return {
    ...scoreEstimates(plan.samples, estimate, variance as Float64Array),
    model: plan.model,
    search: plan.search,
    ...counts,
    ...(seed !== undefined && { seed }),
    warnings,
  };
}

export const crossValidateMethod = {
  name: "crossValidate",
  kind: "whole",
  call: crossValidate,
  fits: ["model", "search"],
  options: [...OF_ONE_VARIABLE, "method", "means", "leaveOut"],
} as const;
