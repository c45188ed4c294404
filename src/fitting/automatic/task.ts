// What the caller asks of the choice of a model.
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { checkChoice, checkFlag } from "../../checks/options.js";
import { hasSill } from "../../models/model.js";
import type { Model } from "../../models/model.js";
import type { MeanModel } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import { checkPredecessors } from "../likelihood/vecchia.js";
import { checkRequest, DEFAULT_TYPES } from "../request.js";
import type { FitRequest, ModelOptions } from "../request.js";

const FIT_METHODS = ["auto", "likelihood", "variogram"] as const;

export interface ChoiceOptions extends ModelOptions {
  /** `"auto"` weighs fits of both kinds by validation. */
  method?: (typeof FIT_METHODS)[number];
  /** Whether ranges differ by direction. Unless given, they do if the samples show it, or if those of `start` do. */
  anisotropy?: boolean;
  /** Whether the likelihood is that of the residuals, which allows for the drift being estimated. True unless given. */
  restricted?: boolean;
  /** The earlier samples on which the likelihood conditions each one: 30 unless given, or 19 in the fits of `"auto"`. `"all"` makes it exact. */
  neighbours?: number | "all";
}

export interface ChoiceTask {
  method: (typeof FIT_METHODS)[number];
  /** The samples that the fits see. */
  data: MeanModel;
  /** Those and any that were set aside. */
  allSamples: SampleTable;
  request: FitRequest;
  /** As it was given. */
  start?: Model;
  /** Whether the caller named no type, and no form at all. */
  isTypeOpen: boolean;
  isFormOpen: boolean;
  /** Left out where the samples are to decide. */
  anisotropy?: boolean;
  restricted: boolean;
  neighbours?: number;
  onPass?(): void;
}

function checkSills({ method, request, data }: ChoiceTask): void {
  const type = request.candidates.flat().find((own) => !hasSill({ type: own }));
  if (!type) return;
  const needs = `needs a sill, and the type ${show(type)} has none.`;
  if (method === "likelihood")
    throw invalid(
      "method",
      `is "likelihood", which ${needs}`,
      cureBy("method", "Fit the variogram.", "variogram"),
      "invalid-model",
    );
  if (data.knownMean !== undefined)
    throw invalid("mean", `makes it simple kriging, which ${needs}`, "Leave it out.", "invalid-model");
}

function checkInTime({ method, request }: ChoiceTask, { structures }: ChoiceOptions): void {
  const cause = "cannot be used in space and time, where models are fitted by likelihood.";
  if (method === "variogram") throw invalid("method", cause, "Leave it out.");
  if (structures !== undefined && !request.start)
    throw invalid("structures", cause, cureBy("start", "Give the structures."));
  if (!request.candidates.flat().every((type) => hasSill({ type })))
    throw invalid(request.start ? "start" : "type", `has a type with no sill, which ${cause}`, [], "invalid-model");
}

/** The task with no options, which leaves all to the samples. It spares a bundle the code that reads them. */
export function openTask(data: MeanModel): ChoiceTask {
  const { samples } = data;
  return {
    method: "auto",
    data,
    allSamples: samples,
    request: { candidates: [DEFAULT_TYPES], fixed: new Set() },
    isTypeOpen: true,
    isFormOpen: true,
    anisotropy: samples.dimensions > 1 && undefined,
    restricted: true,
  };
}

export function checkTask(options: ChoiceOptions, data: MeanModel): ChoiceTask {
  const { samples } = data;
  const method = checkChoice(options.method, "method", FIT_METHODS);
  const request = checkRequest(options, samples);
  const isTypeOpen = options.type === undefined && !request.start;
  const anisotropy =
    options.anisotropy === undefined
      ? request.start?.structures.some(({ isOriented }) => isOriented)
      : checkFlag(options.anisotropy, "anisotropy", false);
  const task = {
    method,
    data,
    allSamples: samples,
    request,
    start: options.start as Model | undefined,
    isTypeOpen,
    isFormOpen: isTypeOpen && options.structures === undefined,
    anisotropy: samples.dimensions > 1 && anisotropy,
    restricted: checkFlag(options.restricted, "restricted", true),
    neighbours:
      options.neighbours === undefined
        ? undefined
        : checkPredecessors(options.neighbours, samples, method !== "variogram"),
  };
  checkSills(task);
  if (samples.time?.span) checkInTime(task, options);
  return task;
}
