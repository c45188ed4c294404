import { invalid } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkChoice, checkOptions, checkRecord } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import type { Job, Variable } from "../engine/job.js";
import { leaveOut } from "../engine/leave-out.js";
import { tallyWarnings } from "../engine/tally.js";
import { COKRIGING_OPTIONS, planCokriging, readCokrigingInput } from "../estimation/cokriging/plan.js";
import type { CokrigingOptions, CokrigingPlan } from "../estimation/cokriging/plan.js";
import { KRIGING_OPTIONS, planKriging, readKrigingInput } from "../estimation/kriging/plan.js";
import type { KrigingOptions, KrigingPlan } from "../estimation/kriging/plan.js";
import type { Coregionalization } from "../models/coregionalization.js";
import type { JointModelOption, ModelOption } from "../models/covariance.js";
import type { Model } from "../models/model.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import { rowsUnder } from "../samples/sample-list.js";
import { columnOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { scoreEstimates } from "./scores.js";
import type { ValidationScores } from "./scores.js";

export interface CrossValidateOptions<Given extends ModelOption = ModelOption>
  extends Omit<KrigingOptions<Given>, "block">, FoldOptions {}

/** With a list of samples. `folds` and the results are those of the primary. */
export interface CokrigingValidationOptions<Given extends JointModelOption = JointModelOption>
  extends Omit<CokrigingOptions<Given>, "block">, FoldOptions {
  /**
   * What goes at a left-out location. `"primary"`, the default, keeps the secondaries there, which suits targets where
   * they are known. `"all"` suits targets where nothing is.
   */
  leaveOut?: "primary" | "all";
}

export interface CrossValidation<Used = Model> extends ValidationScores {
  /** The model that was used. */
  model: Used;
  /** The seed of random folds. */
  seed?: Seed;
  warnings: Warning[];
}

/** A plan, the samples that it validates, and the fold of every sample of its job. */
interface Validation {
  plan: KrigingPlan | CokrigingPlan;
  samples: SampleTable;
  folds: Int32Array;
  seed?: Seed;
}

const OF_ONE_VARIABLE = [...KRIGING_OPTIONS, "folds", "seed"] as const;
const OF_SEVERAL = [...COKRIGING_OPTIONS, "folds", "seed", "leaveOut"] as const;

function planForKriging(options: CrossValidateOptions): Validation {
  checkOptions(options as KrigingOptions & FoldOptions, "", OF_ONE_VARIABLE);
  const input = readKrigingInput(options);
  return { ...assignFolds(options, input.samples), samples: input.samples, plan: planKriging(options, input) };
}

/** A secondary sample is in no fold, or in that of the primary sample at its location. */
function foldsPerVariable(folds: Int32Array, { variables }: Job, isLeftOut: boolean): Int32Array[] {
  const [primary, ...secondaries] = variables.map(({ samples }) => samples);
  const others = secondaries.map((table) =>
    isLeftOut ? rowsUnder(primary, table).map((row) => folds[row] ?? -1) : new Int32Array(table.count).fill(-1),
  );
  return [folds, ...others];
}

/** One global system cannot lose a whole variable, but a search can. Any finite radius makes it a search. */
function searchedIfLost(variable: Variable, folds: Int32Array): Variable {
  if (!folds.every((fold) => fold >= 0 && fold === folds[0])) return variable;
  return { ...variable, search: { ...variable.search, radius: Math.min(variable.search.radius, 10 * MAX_COORDINATE) } };
}

function planForCokriging(options: CokrigingValidationOptions): Validation {
  checkOptions(options as typeof options & CokrigingOptions, "", OF_SEVERAL);
  const leftOut = checkChoice(options.leaveOut, "leaveOut", ["primary", "all"]);
  const input = readCokrigingInput(options);
  const [samples] = input.tables;
  const { folds, ...seed } = assignFolds(options, samples);
  const plan = planCokriging(options, input);
  const perVariable = foldsPerVariable(folds, plan.job, leftOut === "all");
  const job = { ...plan.job, variables: plan.job.variables.map((own, i) => searchedIfLost(own, perVariable[i])) };
  return {
    ...seed,
    folds: Int32Array.from(perVariable.flatMap((own) => Array.from(own))),
    samples,
    plan: { ...plan, job },
  };
}

/**
 * Kriges each sample from the others, or from those of other folds, to show how well a model and a search predict.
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
): CrossValidation<Given>;
export function crossValidate(
  options: CrossValidateOptions | CokrigingValidationOptions,
): CrossValidation<ModelOption | JointModelOption> {
  const { block } = checkRecord(options, "") as KrigingOptions;
  if (block !== undefined)
    throw invalid("block", "cannot be cross-validated, since samples are points.", "Leave it out.");
  const { plan, samples, folds, ...seed } = Array.isArray(options.samples)
    ? planForCokriging(options as CokrigingValidationOptions)
    : planForKriging(options as CrossValidateOptions);
  const { estimates, variances, tally } = leaveOut(plan.job, folds, plan.onProgress);
  const localMean = plan.meanCovariate === undefined ? undefined : columnOf(samples, plan.meanCovariate);
  const estimate = localMean ? estimates[0][0].map((residual, i) => residual + localMean[i]) : estimates[0][0];
  const variance = plan.isCertain ? variances[0].map((value) => 0 * value) : variances[0];
  return {
    ...scoreEstimates(samples, estimate, variance),
    model: plan.model,
    ...seed,
    warnings: [...plan.warnings, ...tallyWarnings(tally, "sample")],
  };
}

export const crossValidateMethod = {
  name: "crossValidate",
  kind: "whole",
  call: crossValidate,
  options: [...OF_ONE_VARIABLE, ...OF_SEVERAL],
} as const;
