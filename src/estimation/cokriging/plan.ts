// From the options that `cokrige` and `crossValidate` share to a job for the engine.
import { concatenate } from "../../arrays/arrange.js";
import { isConstant, meanOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { MAX_VALUE } from "../../checks/limits.js";
import { checkCallback, checkChoice, checkNumberList } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { Job, Variable } from "../../engine/job.js";
import { singleJob } from "../../engine/single-job.js";
import { screenSamples } from "../../engine/suspect-values.js";
import { automaticJointModel } from "../../fitting/coregionalization/automatic.js";
import { turnOfTargets } from "../../grids/targets.js";
import { checkJointCovariance, modelForResult, PURE_NUGGET, requireVariance } from "../../models/covariance.js";
import type { Covariance, JointModelOption } from "../../models/covariance.js";
import { deviationsOf } from "../../models/symmetric.js";
import { NO_DRIFT } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import { checkDuplicates } from "../../samples/duplicates.js";
import { readVariableList } from "../../samples/grid-samples.js";
import type { VariableSamples } from "../../samples/grid-samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { checkBlock } from "../../space/block.js";
import { checkSpace } from "../../space/space.js";
import { COMMON_OPTIONS, requireSillFor } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import type { KrigingOptions } from "../kriging/plan.js";
import { readOutputRules } from "../kriging/predict.js";
import type { OutputRules, PredictionPlan } from "../kriging/predict.js";
import { readSearches } from "./searches.js";
import type { PlainSearches, SearchesOption } from "./searches.js";

const METHODS = ["ordinary", "simple", "standardized"] as const;

export type CokrigingMethod = (typeof METHODS)[number];

export interface CokrigingOptions<Given extends JointModelOption = JointModelOption>
  extends Omit<CommonOptions, "search">, Pick<KrigingOptions, "block" | "variance" | "bounds"> {
  /** One set per variable, the primary first. Each may have locations of its own, or be `{ grid, value }`. */
  samples: readonly VariableSamples[];
  /** A coregionalization or a covariance table. A coregionalization is fitted when it is absent. */
  model?: Given;
  /** `"ordinary"` unless given. */
  method?: CokrigingMethod;
  /** One per variable, for simple and standardized cokriging. The declustered means unless given. */
  means?: readonly number[];
  /** Applies to each variable separately. A list gives each its own. */
  search?: SearchesOption;
}

export const POINT_COKRIGING_OPTIONS = [
  "samples",
  "model",
  "method",
  "means",
  "variance",
  "bounds",
  ...COMMON_OPTIONS,
] as const;

/** All that is known before a model is. */
interface CokrigingInput extends OutputRules {
  tables: SampleTable[];
  /** The first of them. */
  samples: SampleTable;
  method: CokrigingMethod;
  means: number[];
  onProgress?: Progress;
  warnings: Warning[];
}

export function checkMeans(means: unknown, count: number): number[] {
  return checkNumberList(means, "means", { min: -MAX_VALUE, max: MAX_VALUE }, count, count);
}

export function readCokrigingInput(options: CokrigingOptions): CokrigingInput {
  const warnings: Warning[] = [];
  const method = checkChoice(options.method, "method", METHODS);
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  const rules = readOutputRules(options);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const tables = readVariableList(options.samples, { space, duplicates }, warnings);
  warnings.push(...tables.flatMap(screenSamples));
  const given = options.means === undefined ? undefined : checkMeans(options.means, tables.length);
  const means = given && method !== "ordinary" ? given : tables.map(({ value, weight }) => meanOf(value, weight));
  return { tables, samples: tables[0], method, means, ...rules, onProgress, warnings };
}

/** The constraints on the weights of `count` variables of equal variance. */
export function constraintsOf(method: CokrigingMethod, count: number): Drift {
  const variables = Array.from({ length: count }, (_, variable) => variable);
  const sums = {
    simple: [],
    standardized: [variables.map(() => 1)],
    ordinary: variables.map((own) => variables.map((other) => (other === own ? 1 : 0))),
  };
  return { ...NO_DRIFT, terms: sums[method].map((perVariable) => ({ name: "1", factors: [], perVariable })) };
}

/** The variables that have a variance. One that has none must be constant, and then says nothing of the others. */
function varyingVariables(covariance: Covariance, tables: SampleTable[]): number[] {
  tables.forEach(({ value, path }, i) => isConstant(value) || requireVariance(covariance, "model", i, path));
  return deviationsOf(covariance.atOrigin).flatMap((deviation, i) => (deviation > 0 ? [i] : []));
}

/** Every secondary is centred and scaled to the primary's variance, so results need no scaling back. */
function jointJob(variables: Variable[], means: number[], covariance: Covariance, method: CokrigingMethod): Job {
  const deviations = deviationsOf(covariance.atOrigin);
  const factors = deviations.map((deviation) => deviations[0] / deviation);
  const scaled = variables.map(({ samples, search }, i) => {
    if (i === 0) return { samples, search };
    const value = samples.value.map((item) => (item - means[i]) * factors[i]);
    const errorVariance = samples.errorVariance?.map((variance) => variance * factors[i] * factors[i]);
    if (!value.every(Number.isFinite) || errorVariance?.includes(Infinity))
      throw invalid("model", `has far too small a variance for ${samples.path}.`, "Check its units.", "invalid-model");
    return { samples: { ...samples, value, errorVariance }, search };
  });
  const problem = {
    source: covariance.scaled(factors).load,
    values: [concatenate(scaled.map(({ samples }) => samples.value))],
    centres: [means.map((mean, i) => (i === 0 ? mean : 0))],
  };
  return { variables: scaled, problems: [problem], drift: constraintsOf(method, variables.length) };
}

export function planCokriging(
  options: CokrigingOptions & { targets?: unknown },
  input: CokrigingInput,
): PredictionPlan<JointModelOption, PlainSearches> {
  const { tables, samples: primary, method, means, warnings } = input;
  const block = options.block === undefined ? undefined : checkBlock(options.block, primary, turnOfTargets(options));
  const model = options.model === undefined ? automaticJointModel(tables, warnings) : options.model;
  const covariance = checkJointCovariance(model, "model", primary, tables.length);
  requireSillFor(method !== "ordinary" && `${method} cokriging`, covariance, "model");
  const { searches, plain: search } = readSearches(options, tables, covariance, warnings);
  const varying = varyingVariables(covariance, tables);
  const isCertain = varying[0] !== 0;
  const job = isCertain
    ? singleJob(primary, PURE_NUGGET, searches[0], NO_DRIFT, primary.value[0])
    : jointJob(
        varying.map((i) => ({ samples: tables[i], search: searches[i] })),
        varying.map((i) => means[i]),
        covariance.subset(varying),
        method,
      );
  return {
    ...input,
    job: { ...job, block: block?.offsets, blockTurn: block?.turn },
    model: modelForResult(model),
    search,
    covariance,
    isCertain,
  };
}
