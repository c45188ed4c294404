import { invalid } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkChoice, checkOptions, checkRecord } from "../checks/options.js";
import type { DeepWritable } from "../checks/readonly.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import type { Channels } from "../engine/channel.js";
import type { Job, Variable } from "../engine/job.js";
import { leaveOut } from "../engine/leave-out.js";
import { mapAll, mapTask } from "../engine/map-task.js";
import type { Search } from "../engine/search.js";
import { clippingChannel } from "../estimation/bounds.js";
import type { Clipped } from "../estimation/bounds.js";
import { planCokriging, POINT_COKRIGING_OPTIONS, readCokrigingInput } from "../estimation/cokriging/plan.js";
import type { CokrigingOptions } from "../estimation/cokriging/plan.js";
import type { PlainSearches } from "../estimation/cokriging/searches.js";
import { refuseBlock } from "../estimation/destination.js";
import { isByDomain, planDomains } from "../estimation/domains/plan.js";
import type { Domain, DomainOption } from "../estimation/domains/plan.js";
import { DOMAIN_KEYS } from "../estimation/kriging/krige.js";
import type { UsedByDomain } from "../estimation/kriging/krige.js";
import { leftOutVarianceChannel } from "../estimation/kriging/local-variance.js";
import { planKriging, POINT_KRIGING_OPTIONS, readKrigingInput } from "../estimation/kriging/plan.js";
import type { KrigingOptions } from "../estimation/kriging/plan.js";
import { estimateChannels, searchesOf } from "../estimation/kriging/predict.js";
import type { EstimateMaps, PredictionPlan } from "../estimation/kriging/predict.js";
import type { WithSearch } from "../estimation/search-option.js";
import type { Targets } from "../grids/targets.js";
import type { Coregionalization } from "../models/coregionalization.js";
import type { JointModelOption, ModelOption, TimeModelOption } from "../models/covariance.js";
import type { Model } from "../models/model.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import { isInTime } from "../samples/in-time.js";
import { rowsUnder } from "../samples/sample-list.js";
import type { Axes } from "../space/points.js";
import { scoreRows, validateDomains } from "./by-domain.js";
import type { LeftOutRows } from "./by-domain.js";
import { leaveOutLike, pointsLike } from "./like.js";
import type { ValidationScores, ValidationSummary } from "./scores.js";

interface LeaveOutOptions extends FoldOptions {
  /** The targets of a map. Each left-out sample is then as far from the rest as they are from the samples. */
  like?: Targets;
}

export interface CrossValidateOptions<Given extends TimeModelOption = ModelOption>
  extends Omit<KrigingOptions<Given>, "block" | "diagnostics">, DomainOption<Domain<Given>>, LeaveOutOptions {
  /** Of a run of `folds: "times"` or `"gaps"`, in the unit of `t`. Seven readings unless given, or fewer in a short record. */
  runLength?: number;
}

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

/** With `passes` or `domains`. */
export interface DomainValidation<Used = Model>
  extends Omit<CrossValidation<Used>, "model" | "search">, UsedByDomain<Used> {
  /** With domains, the summary of each by itself. */
  summaries?: Record<string, ValidationSummary>;
}

/** A plan, and the fold of every sample of its job. */
interface Validation {
  plan: PredictionPlan<TimeModelOption | JointModelOption, PlainSearches>;
  folds: Int32Array;
  seed?: Seed;
  /** How many of the job's variables lose samples; the first alone unless given. */
  leftOutVariables?: number;
}

const OF_ONE_VARIABLE = [...POINT_KRIGING_OPTIONS, "domains", "folds", "runLength", "seed", "like"] as const;
const OF_SEVERAL = [...POINT_COKRIGING_OPTIONS, "folds", "seed", "like", "leaveOut"] as const;

function planForKriging(options: CrossValidateOptions<TimeModelOption>): Validation {
  const input = readKrigingInput(checkOptions(options, "", OF_ONE_VARIABLE), undefined, isInTime(options));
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

/** `points` stand for the targets of `like`. If there are none, nothing is left out. */
function leaveOutAll({ plan, folds, leftOutVariables }: Validation, points?: Axes): LeftOutRows {
  const used = { model: plan.model, ...searchesOf(plan) };
  if (points?.[0].length === 0) {
    const blank = plan.samples.value.map(() => NaN);
    return { estimate: blank, variance: blank, ...(plan.bounds && { clipped: 0 }), used, warnings: plan.warnings };
  }
  const { buffer, ...how } = points ? leaveOutLike(points, plan, leftOutVariables) : { leaveOut, buffer: undefined };
  const channels: Channels<EstimateMaps> = [
    ...estimateChannels({ job: plan.job }, { ...plan, withVariance: true }),
    plan.isVarianceLocal && leftOutVarianceChannel(plan, folds, buffer),
    plan.bounds !== undefined && clippingChannel(plan.bounds),
  ];
  const task = mapTask({ channels, describe: () => ({ used, warnings: plan.warnings }) }, { ...plan, folds, ...how });
  return mapAll(task) as LeftOutRows;
}

function validateByDomain(options: CrossValidateOptions<TimeModelOption>): ValidationScores {
  const { like } = checkOptions(options, "", OF_ONE_VARIABLE);
  const planned = planDomains(
    options,
    DOMAIN_KEYS,
    (own, part) => planKriging(own, readKrigingInput(own, part)),
    undefined,
    isInTime(options),
  );
  return validateDomains(planned, options, ({ name, plan }, folds, onProgress) =>
    leaveOutAll(
      { plan: { ...plan, onProgress }, folds },
      like === undefined ? like : pointsLike(like, plan.samples, name),
    ),
  );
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
export function crossValidate<Given extends TimeModelOption = Model>(
  options: CrossValidateOptions<Given> & ({ passes: object } | { domains: object }),
): DomainValidation<DeepWritable<Given>>;
export function crossValidate<Given extends TimeModelOption = Model>(
  options: CrossValidateOptions<Given>,
): CrossValidation<DeepWritable<Given>>;
export function crossValidate<Given extends JointModelOption = Coregionalization>(
  options: CokrigingValidationOptions<Given>,
): CrossValidation<DeepWritable<Given>, PlainSearches>;
export function crossValidate(
  options: CrossValidateOptions<TimeModelOption> | CokrigingValidationOptions,
): ValidationScores {
  refuseBlock(checkRecord(options, "") as KrigingOptions);
  if (options.like !== undefined && options.folds !== undefined)
    throw invalid("like", "and folds both say what to leave out.", "Give one of the two.");
  const [{ like }, ofOne] = [options, options as CrossValidateOptions];
  const hasSeveral = Array.isArray(options.samples);
  if (!hasSeveral && isByDomain({ ...ofOne, targets: like })) return validateByDomain(ofOne);
  const validation = hasSeveral ? planForCokriging(options as CokrigingValidationOptions) : planForKriging(ofOne);
  const { samples } = validation.plan;
  return scoreRows(
    samples,
    leaveOutAll(validation, like === undefined ? like : pointsLike(like, samples)),
    validation.seed,
  );
}

export const crossValidateMethod = {
  name: "crossValidate",
  kind: "whole",
  call: crossValidate,
  fits: ["model", "search"],
  options: [...OF_ONE_VARIABLE, "method", "means", "leaveOut"],
} as const;
