// What indicator cokriging and probability kriging share: several variables in one system.
import { concatenate, pick } from "../../arrays/arrange.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { MAX_VARIABLES } from "../../checks/limits.js";
import type { Job } from "../../engine/job.js";
import type { CheckedSearch } from "../../engine/search.js";
import { checkJointCovariance, PURE_NUGGET, requireVariance } from "../../models/covariance.js";
import type { Covariance, JointModelOption } from "../../models/covariance.js";
import type { Drift } from "../../samples/drift.js";
import { rowsOf } from "../../samples/subset.js";
import { requireSillFor } from "../common-options.js";
import { separateJobs } from "./estimate.js";
import type { IndicatorRequest, LevelJob } from "./estimate.js";
import { isUniform } from "./fit.js";
import { presentRows } from "./models.js";

/** A variable with an item per row of the data, `NaN` where it is not known, and its mean. */
interface JointVariable {
  column: Float64Array;
  mean: number;
}

/** Refuses more levels than a coregionalization can hold beside `others` variables. */
export function requireFewLevels({ levels: { kind, values } }: IndicatorRequest, others: number): void {
  if (values.length + others <= MAX_VARIABLES) return;
  const complaint = `has ${counted(values.length, "item")}; the limit for one coregionalization is ${MAX_VARIABLES - others}.`;
  const path = kind === "category" ? "categories" : "thresholds";
  throw invalid(path, complaint, [cureBy(path, "Use fewer."), "Use indicator kriging."], "too-large");
}

export function checkJointModel(
  model: JointModelOption,
  path: string,
  variables: number,
  request: IndicatorRequest,
): Covariance {
  const covariance = checkJointCovariance(model, path, request.hard.table, variables);
  requireSillFor(request.method === "simple" && "simple cokriging", covariance, path);
  return covariance;
}

/** Whether a level's indicator, which is `variable` in the model at `path`, varies enough to take part in a system. */
export function isInformative(
  { hard, data }: IndicatorRequest,
  level: number,
  covariance: Covariance,
  variable: number,
  path: string,
): boolean {
  if (isUniform(hard.codes[level]))
    return !isUniform(data.codes[level]) && covariance.subset([variable]).atOrigin[0] !== 0;
  requireVariance(covariance, path, variable);
  return true;
}

/** The jobs of the levels that are not `informative`. Each gets the mean of its own codes. */
export function constantJobs(request: IndicatorRequest, informative: number[], search: CheckedSearch): LevelJob[] {
  const levels = [...request.levels.values.keys()];
  const constant = levels.filter((level) => !informative.includes(level));
  return separateJobs(
    request,
    levels.map(() => PURE_NUGGET),
    search,
    constant,
  );
}

export function indicatorVariable({ data, levels }: IndicatorRequest, level: number): JointVariable {
  return { column: data.codes[level], mean: levels.proportions[level] };
}

/** One problem per covariance, and in each a column per set of variables. All sets must be known at the same rows. */
export function jointJob(
  { data }: IndicatorRequest,
  problems: { covariance: Covariance; sets: JointVariable[][] }[],
  drift: Drift,
  search: CheckedSearch,
): { job: Job; rows: Int32Array } {
  const rows = problems[0].sets[0].map(({ column }) => presentRows(column));
  // Soft data alone may surround a target, and they have only some of the variables.
  const variables = rows.map((own, i) => ({
    samples: rowsOf(data.table, own),
    search: i === 0 ? search : { ...search, minPoints: 0 },
  }));
  const loaded = problems.map(({ covariance, sets }) => ({
    source: covariance.load,
    values: sets.map((set) => concatenate(set.map(({ column }, i) => pick(column, rows[i])))),
    centres: sets.map((set) => set.map(({ mean }) => mean)),
  }));
  return { job: { variables, problems: loaded, drift }, rows: Int32Array.from(rows.flatMap((own) => [...own])) };
}
