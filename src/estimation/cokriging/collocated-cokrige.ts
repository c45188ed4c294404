import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import type { DeepWritable } from "../../checks/readonly.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { Channel, Channels, SolvedTile } from "../../engine/channel.js";
import { mapAll, mapTask } from "../../engine/map-task.js";
import type { MapTask } from "../../engine/map-task.js";
import type { ModelOption, UsedModel } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { columnOf } from "../../samples/samples.js";
import { rangeChannels } from "../bounds.js";
import { COMMON_OPTIONS } from "../common-options.js";
import type { EstimateMaps, KrigingResult } from "../kriging/predict.js";
import { readCollocatedInput } from "./collocated-input.js";
import type { CollocatedCokrigeOptions } from "./collocated-input.js";
import { planCollocated } from "./collocated-plan.js";
import type { CollocatedPlan } from "./collocated-plan.js";

export interface CollocatedCokrigingResult<Used = Model> extends KrigingResult<Used> {
  /** The correlation that was used. */
  correlation: number;
  /** Under Markov model 2, the secondary's model that was used, unless it is part of a table given as `model`. */
  secondaryModel?: UsedModel;
}

/** A share of the sill that is rounding in an error covariance. */
const ROUNDING = 1e-9;

/**
 * With both variables kriged from the primary's samples, the secondary's known error at the target corrects the primary
 * by regression. If E is the covariance of the two errors, that is the solution of the system with one more row:
 *
 *     estimate += E₁₂ / E₂₂ · (secondary − its estimate)        variance = E₁₁ − E₁₂² / E₂₂
 *
 * Returns the number of targets where E is no covariance, which keep the estimate from the primary alone.
 */
function correctTile(
  { indices, problems: [solved] }: SolvedTile,
  secondary: Float64Array,
  { sill, secondaryMean, secondaryScale }: CollocatedPlan,
  [estimate, variance]: Float64Array[],
): number {
  const [primaries, secondaries] = [solved.estimate(0, 0), solved.estimate(0, 1)];
  const [own, between, other] = [solved.error(0), solved.error(1, 0), solved.error(1)];
  let invalid = 0;
  for (let i = 0; i < indices.length; i++) {
    if (Number.isNaN(primaries[i])) continue;
    const index = indices[i];
    const slope = secondaryScale > 0 ? between[i] / Math.max(other[i], ROUNDING * sill) : 0;
    const left = own[i] - slope * between[i];
    const isValid = left >= -Math.sqrt(ROUNDING) * sill;
    const surprise = (secondary[index] - secondaryMean) * secondaryScale - secondaries[i];
    estimate[index] = isValid && slope !== 0 ? primaries[i] + slope * surprise : primaries[i];
    variance[index] = sill === 0 ? 0 : isValid ? Math.max(left, 0) : own[i];
    if (!isValid) invalid++;
  }
  return invalid;
}

function markovWarning(correlation: number, count: number): Warning {
  const share = (correlation * correlation).toPrecision(3);
  const cause =
    `Markov model 2 needs a primary correlogram that is ${share} times the secondary's plus a valid residual, and these ` +
    `models leave none, so variances may be too small.${count ? ` The secondary was left out at ${counted(count, "target")}.` : ""}`;
  const cures = [
    cureBy("model", "Give the primary that share of each of the secondary's structures, its nugget included."),
    cureBy("markov", "Use Markov model 1.", 1),
  ];
  return warningOf("markov-invalid", cause, cures, { ...(count > 0 && { count }) });
}

function correctedChannel(plan: CollocatedPlan, secondary: string, correlation: number): Channel<EstimateMaps> {
  return {
    stages: [{ job: plan.job }],
    withErrors: true,
    mapCount: 2,
    begin(maps, places) {
      let invalid = 0;
      return {
        read: (tile) => void (invalid += correctTile(tile, columnOf(places, secondary), plan, maps)),
        finish: () => ({ maps: { estimate: maps[0], variance: maps[1] }, totals: { sums: [invalid], maxima: [] } }),
      };
    },
    conclude: ({ sums: [invalid] }) => ({
      warnings: invalid > 0 || !plan.isValid ? [markovWarning(correlation, invalid)] : [],
    }),
  };
}

function collocatedTask(options: CollocatedCokrigeOptions): MapTask {
  const input = readCollocatedInput(checkOptions(options, "", collocatedCokrigeMethod.options));
  const { samples, correlation, warnings } = input;
  const plan = planCollocated(options, input);
  const { model, search, secondaryModel } = plan;
  const channels: Channels<EstimateMaps> = [
    correctedChannel(plan, options.secondary, correlation),
    ...rangeChannels(samples, input.bounds),
  ];
  const known = { model, search, correlation, ...(secondaryModel && { secondaryModel }), warnings };
  return mapTask({ channels, describe: () => known }, input);
}

/**
 * Cokriging with a secondary variable that is known at every target, such as a satellite image or a seismic attribute.
 * Only the secondary's value at the target is used, so one correlation stands in for a coregionalization.
 *
 * @example
 * const { grid, value } = readAsciiGrid({ data: readFileSync("elevation.asc") });
 * const targets = { ...grid, covariates: { elevation: value } };
 * const { estimate, variance } = collocatedCokrige({ samples, targets, secondary: "elevation", correlation: -0.7 });
 */
export function collocatedCokrige<Given extends ModelOption = Model>(
  options: CollocatedCokrigeOptions<Given>,
): CollocatedCokrigingResult<DeepWritable<Given>>;
export function collocatedCokrige(options: CollocatedCokrigeOptions): CollocatedCokrigingResult<ModelOption> {
  return mapAll(collocatedTask(options)) as CollocatedCokrigingResult<ModelOption>;
}

export const collocatedCokrigeMethod = {
  name: "collocatedCokrige",
  kind: "map",
  call: collocatedCokrige,
  plan: collocatedTask,
  fits: ["model", "secondaryModel", "correlation", "search"],
  options: [
    "samples",
    "targets",
    "secondary",
    "model",
    "correlation",
    "means",
    "secondaryVariance",
    "markov",
    "secondaryModel",
    "bounds",
    ...COMMON_OPTIONS,
  ],
} as const;
