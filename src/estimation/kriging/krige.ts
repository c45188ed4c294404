import { invalid } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import type { DeepWritable } from "../../checks/readonly.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { readAreas } from "../../grids/areas.js";
import type { Areas } from "../../grids/areas.js";
import { isAreas, readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import type { ModelOption, TimeModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { isInTime } from "../../samples/in-time.js";
import type { SampleTable } from "../../samples/samples.js";
import { isByDomain, planDomains } from "../domains/plan.js";
import type { Domain, DomainOption } from "../domains/plan.js";
import { domainTask } from "../domains/task.js";
import type { UsedPasses } from "../passes.js";
import { areaStage } from "./area-means.js";
import { KRIGING_OPTIONS, planKriging, readKrigingInput } from "./plan.js";
import type { KrigingInput, KrigingOptions } from "./plan.js";
import { krigingEstimator } from "./predict.js";
import type { EstimateMaps, KrigingResult, WithoutVariance } from "./predict.js";

export interface KrigeOptions<Given extends TimeModelOption = ModelOption>
  extends KrigingOptions<Given>, DomainOption<Domain<Given>> {
  targets: Targets | Areas;
}

/** What was used, where that may be `passes` or `domains`. Given back, these fields repeat the result. */
export interface UsedByDomain<Given = Model> extends UsedPasses {
  /** Absent with domains, like `search` and `passes`. */
  model?: Given;
  domains?: Record<string, UsedPasses & { model: Given; cap?: number }>;
}

export type BlockModel<Given = Model> = Omit<KrigingResult<Given>, "model" | "search"> & UsedByDomain<Given>;

export const DOMAIN_KEYS: (keyof Domain)[] = ["model", "search", "passes", "cap"];

function readKrigingTargets(
  options: KrigeOptions<TimeModelOption>,
  samples: SampleTable,
  covariates: string[],
): TargetSet {
  const { targets, block, variance, diagnostics } = options;
  if (!isAreas(targets)) return readTargets(targets, samples, covariates);
  const clash =
    (block !== undefined && "block") || (variance === "local" && "variance") || (diagnostics && "diagnostics");
  if (samples.time)
    throw invalid("targets.areas", "cannot be used in space and time.", "Lay a grid with times within them.");
  if (clash) throw invalid(clash, "does not apply to areas.", "Leave it out.");
  return readAreas(targets, samples, covariates);
}

function taskOf(
  options: KrigeOptions<TimeModelOption>,
  input: KrigingInput,
  targets?: TargetSet,
): MapTask<EstimateMaps> {
  const plan = planKriging(options, input);
  const stage = isAreas(options.targets) ? areaStage(plan.job, plan.covariance) : undefined;
  return mapTask(krigingEstimator(plan, stage), { ...input, targets });
}

function krigeTask(options: KrigeOptions<TimeModelOption>): MapTask<EstimateMaps> {
  const readOwn = (samples: SampleTable, covariates: string[]): TargetSet =>
    readKrigingTargets(options, samples, covariates);
  const withTime = isInTime(checkOptions(options, "", krigeMethod.options));
  if (isByDomain(options))
    return domainTask(
      planDomains(options, DOMAIN_KEYS, (own, part) => taskOf(own, readKrigingInput(own, part)), readOwn, withTime),
    );
  const input = readKrigingInput(options, undefined, withTime);
  return taskOf(options, input, readOwn(input.samples, input.covariates));
}

/**
 * Estimates values at points, on a grid or over areas, each with its expected squared error. It is ordinary kriging unless
 * `mean` makes it simple, or `drift` or `externalDrift` universal. Without a `model`, one is fitted and returned.
 *
 * @example
 * const targets = gridAround({ points: samples, spacing: 25 });
 * const { estimate, variance, model, warnings } = krige({ samples, targets });
 */
export function krige<Given extends TimeModelOption = Model>(
  options: KrigeOptions<Given> & ({ passes: object } | { domains: object }),
): BlockModel<DeepWritable<Given>>;
export function krige<Given extends TimeModelOption = Model>(
  options: KrigeOptions<Given> & { variance?: true | "local" },
): KrigingResult<DeepWritable<Given>>;
export function krige<Given extends TimeModelOption = Model>(
  options: KrigeOptions<Given>,
): WithoutVariance<KrigingResult<DeepWritable<Given>>>;
export function krige(options: KrigeOptions<TimeModelOption>): EstimateMaps {
  return mapAll(krigeTask(options));
}

export const krigeMethod = {
  name: "krige",
  kind: "map",
  call: krige,
  plan: krigeTask,
  fits: ["model", "search"],
  options: ["targets", ...KRIGING_OPTIONS, "domains"],
} as const;
