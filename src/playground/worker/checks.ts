// How far a map can be trusted: validation at its distances, or whether realizations honour the samples.
import { varianceOf } from "../../arrays/statistics.js";
import { checkRealizations, crossValidate } from "../../index.js";
import type { RealizationCheck } from "../../index.js";
import { isRefusal } from "../../parallel/job.js";
import type { ValidationScores } from "../../validation/scores.js";
import { short } from "../model.js";
import type { PageMessage, SettledRequest } from "../protocol.js";
import { messagesOf } from "./messages.js";
import { optionsOf } from "./methods.js";
import type { MethodInputs, MethodRun } from "./methods.js";

export interface MapCheck {
  validation?: ValidationScores;
  reproduction?: RealizationCheck;
  /** The places that the validation stands for, if not the whole map. */
  where?: string;
  /** In sentences. */
  quality: string;
  notes: PageMessage[];
}

/** A map can do without a check that its samples do not allow. */
function ifAllowed<Found>(find: () => Found): Found | undefined {
  try {
    return find();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

export function checkMap(request: SettledRequest, inputs: MethodInputs, { name, result }: MethodRun): MapCheck {
  const [{ samples, targets, model }, options] = [inputs, optionsOf(request)];
  // The variograms of realizations are checked in space alone.
  if ("realizations" in result && !samples.t) {
    const [{ realizations }, { geographic }] = [result, options];
    const reproduction = ifAllowed(() =>
      checkRealizations({ ...inputs, realizations, geographic, transform: "normal-score" }),
    );
    return { reproduction, quality: "", notes: messagesOf(reproduction?.warnings ?? []) };
  }
  const validation =
    name === "krige" ? ifAllowed(() => crossValidate({ samples, model, like: targets, ...options })) : undefined;
  if (!validation || Number.isNaN(validation.summary.rmse)) return { validation, quality: "", notes: [] };
  const spread = Math.sqrt(varianceOf((samples.value as Float64Array).filter((value) => !Number.isNaN(value))));
  const where = samples.t && " at a place with no station";
  const sentences = [
    `Expect errors of about ${short(validation.summary.rmse)} (RMSE)${where ?? ""}.`,
    `The samples differ from their mean by about ${short(spread)}.`,
    ...validation.warnings.flatMap(({ code, cause = "" }) => (code === "far-targets" ? cause : [])),
  ];
  return { validation, where, quality: sentences.join(" "), notes: [] };
}
