import { checkOptions } from "../../checks/options.js";
import type { DeepWritable } from "../../checks/readonly.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import type { JointModelOption } from "../../models/covariance.js";
import { krigingEstimator } from "../kriging/predict.js";
import type { EstimateMaps, KrigingResult, WithoutVariance } from "../kriging/predict.js";
import { planCokriging, POINT_COKRIGING_OPTIONS, readCokrigingInput } from "./plan.js";
import type { CokrigingOptions } from "./plan.js";
import type { PlainSearches } from "./searches.js";

export interface CokrigeOptions<Given extends JointModelOption = JointModelOption> extends CokrigingOptions<Given> {
  targets: Targets;
}

function cokrigeTask(
  options: CokrigeOptions,
): MapTask<EstimateMaps, { model: JointModelOption; search: PlainSearches }> {
  checkOptions(options, "", cokrigeMethod.options);
  const input = readCokrigingInput(options);
  const targets = readTargets(options.targets, input.samples);
  return mapTask(krigingEstimator(planCokriging(options, input)), { ...input, targets });
}

/**
 * Estimates the first variable from the samples of all, each estimate with its expected squared error. The variables
 * may be sampled at different places and in any units. Without a `model`, a coregionalization is fitted and returned.
 *
 * @example
 * const { estimate, variance, model } = cokrige({
 *   samples: [lead, zinc],
 *   targets,
 *   method: "standardized",
 *   search: { maxPoints: 16 },
 * });
 */
export function cokrige<Given extends JointModelOption = Coregionalization>(
  options: CokrigeOptions<Given> & { variance?: true | "local" },
): KrigingResult<DeepWritable<Given>, PlainSearches>;
export function cokrige<Given extends JointModelOption = Coregionalization>(
  options: CokrigeOptions<Given>,
): WithoutVariance<KrigingResult<DeepWritable<Given>, PlainSearches>>;
export function cokrige(options: CokrigeOptions): WithoutVariance<KrigingResult<JointModelOption, PlainSearches>> {
  return mapAll(cokrigeTask(options));
}

export const cokrigeMethod = {
  name: "cokrige",
  kind: "map",
  call: cokrige,
  plan: cokrigeTask,
  fits: ["model", "search"],
  options: ["targets", ...POINT_COKRIGING_OPTIONS, "block"],
} as const;
