// How far a map can be trusted: validation at its distances, or whether realizations honour the samples.
import { checkRealizations } from "../../index.js";
import type { Distributions, RealizationCheck } from "../../index.js";
import { ifPossible } from "../../parallel/refusals.js";
import { headlineOf, leftOutTrial, likeMap, MOST_SAMPLES_UNASKED, verdictOn } from "../../workflow/trials.js";
import type { AtSamples, MapTrial, Validator } from "../../workflow/trials.js";
import type { PageMessage } from "../protocol.js";
import { messagesOf } from "./messages.js";
import { METHOD_CALLS, optionsOf } from "./methods.js";
import type { MethodInputs, MethodRun } from "./methods.js";
import { pool } from "./pool.js";
import type { Prepared } from "./prepare.js";

export interface MapCheck {
  trial?: MapTrial;
  reproduction?: RealizationCheck;
  /** In sentences, the chief one first. */
  quality: string[];
  notes: PageMessage[];
}

/** What an error is of, where the trial does not stand for the map. */
const HIDDEN: Partial<Record<MapTrial["design"], string>> = {
  singly: " at a sample that is left out",
  holes: " in a hole that is left out",
};

export const validatorOf =
  ({ settled }: Prepared, { samples, model }: MethodInputs): Validator =>
  (hiding) =>
    ifPossible(() => pool.crossValidate({ samples, model, ...optionsOf(settled), ...hiding }));

/** The methods other than kriging cross-validate themselves. */
function leftOut(prepared: Prepared, { model }: MethodInputs): Promise<MapTrial | undefined> | undefined {
  const { settled, geographic, holes } = prepared;
  const samples = { ...prepared.samples, group: holes };
  const { name } = METHOD_CALLS[settled.method];
  if (name === "simulateGaussian" || (settled.task === "show" && samples.x.length > MOST_SAMPLES_UNASKED)) return;
  const options = { samples, model, ...optionsOf(settled), targets: "cross-validation" };
  const compute = pool[name] as (given: object) => Promise<AtSamples | Distributions>;
  return leftOutTrial((folds) => ifPossible(() => compute({ ...options, folds })), { samples, geographic });
}

export const checkOfRealizations = (
  { geographic }: Prepared,
  inputs: MethodInputs,
  realizations: Float64Array[],
): Promise<RealizationCheck | undefined> =>
  ifPossible(() => checkRealizations({ ...inputs, realizations, geographic, transform: "normal-score" }));

export async function checkMap(
  prepared: Prepared,
  inputs: MethodInputs,
  { name, result }: MethodRun,
): Promise<MapCheck> {
  const { samples } = prepared;
  // The variograms of realizations are checked in space alone.
  if ("realizations" in result && !samples.t) {
    const reproduction = await checkOfRealizations(prepared, inputs, result.realizations);
    if (reproduction)
      return { reproduction, quality: verdictOn(reproduction), notes: messagesOf(reproduction.warnings) };
  }
  const trial =
    name === "krige"
      ? await likeMap(validatorOf(prepared, inputs), prepared, inputs.targets)
      : await leftOut(prepared, inputs);
  if (!trial) return { quality: [], notes: [] };
  const where = HIDDEN[trial.design];
  const headline = headlineOf({ where, ...trial });
  // The first line says how it was found, which needs saying only if that differs from the map.
  return { trial, quality: [...headline, ...trial.how.split("\n").slice(where ? 0 : 1)], notes: [] };
}
