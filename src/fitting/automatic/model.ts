// The model that a method uses when it is given none: the automatic choice, or an assumed one where nothing can be fitted.
import { isConstant, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { MAX_COORDINATE, MIN_SILL } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { Core } from "../../core/index.js";
import { copyModel } from "../../models/model.js";
import type { Model } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import { withoutDrift } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import { unreadTimeWarnings } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import type { ModelOptions } from "../request.js";
import { SMOOTH_NUGGET } from "./candidate.js";
import { chooseAutomatically } from "./choice.js";
import type { Choice, Chooser } from "./choice.js";
import { chooseInTime } from "./in-time.js";
import { typicalSamples } from "./robust.js";
import { checkTask } from "./task.js";
import type { ChoiceTask } from "./task.js";

/** With fewer samples than this beyond the terms of the drift, no range can be told. */
const FEWEST_SPARE = 6;
/** Residuals with less than this share of the values' variance are rounding. */
const EXACT_DRIFT = 1e-20;
/** A map whose squared errors are above this share of the residuals' variance is little better than their mean. */
const LITTLE_GAIN = 0.97;
/** Below this variance, the share of it that a fit gives to a nugget could not be written in a model. */
const LEAST_VARIANCE = 1e20 * MIN_SILL;

function assumed(model: Required<Model>, cause: string): Choice {
  const unknown = { nugget: Infinity, structures: model.structures.map(() => ({ sill: Infinity, range: Infinity })) };
  const warnings = [warningOf("fit-doubtful", cause, cureBy("model", "Give a model if you know one."))];
  return {
    chosen: { method: "variogram", model, standardErrors: () => unknown, warnings },
    validated: [],
    winners: [],
  };
}

/** The caller's start, or else one structure across the samples. A spherical one interpolates them without overshooting. */
function withoutFit({ data, request, start }: ChoiceTask, variance: number, cause: string): Choice {
  if (start)
    return assumed(
      { nugget: start.nugget ?? 0, structures: copyModel(start.structures) },
      `${cause} The starting model was kept.`,
    );
  const [allowed] = request.candidates;
  const type = allowed.includes("spherical") ? "spherical" : allowed[0];
  const { shape, isParabolic } = STRUCTURE_TRAITS[type];
  const sill = Math.max(variance, MIN_SILL);
  const range = Math.min(data.samples.extent || 1, MAX_COORDINATE);
  const nugget = isParabolic(shape?.fit.start ?? 0) ? Math.max(SMOOTH_NUGGET * sill, MIN_SILL) : 0;
  const timeRange = data.samples.time && Math.min(data.samples.time.span || 1, MAX_COORDINATE);
  return assumed(
    {
      nugget,
      structures: [
        { type, sill, range, ...(timeRange && { timeRange }), ...(shape && { [shape.name]: shape.fit.start }) },
      ],
    },
    `${cause} One ${type} structure as long as the samples' extent was assumed, so the variances are rough.`,
  );
}

function forOneValue(task: ChoiceTask): Choice {
  const fact = task.allSamples.count === 1 ? "There is only one sample location" : "The samples all have one value";
  const cause = `${fact}, which says nothing about how values vary.`;
  if (task.start) return withoutFit(task, 0, cause);
  return assumed({ nugget: 0, structures: [] }, `${cause} The variances of 0 are no measure of the error.`);
}

/** The choice, with a warning if its maps are little better than the mean of values with this variance. */
function withDoubt(choice: Choice, variance: number): Choice {
  if (!choice.winners.every(({ rmse }) => rmse * rmse > LITTLE_GAIN * variance)) return choice;
  const cause =
    "The samples show little spatial structure at the distances between them, so a map tells hardly more than their mean.";
  const doubt = warningOf("fit-doubtful", cause, ["Look for outliers.", "Sample more densely."]);
  return { ...choice, chosen: { ...choice.chosen, warnings: [doubt, ...choice.chosen.warnings] } };
}

/** Samples of one time say nothing of time. */
function inSpace(task: ChoiceTask): ChoiceTask {
  const timeless = (samples: SampleTable): SampleTable => ({ ...samples, time: undefined });
  return {
    ...task,
    data: { ...task.data, samples: timeless(task.data.samples) },
    allSamples: timeless(task.allSamples),
  };
}

/** A usable model for any checked and merged samples: of their residuals from the drift, less their measurement error. */
export function chooseOrAssume(core: Core, given: ChoiceTask, choose: Chooser): Choice {
  if (isConstant(given.allSamples.value)) return forOneValue(given);
  const [samples, { drift }] = [typicalSamples(given.data), given.data];
  const task = { ...given, data: { ...given.data, samples } };
  const total = varianceOf((isConstant(samples.value) ? given.allSamples : samples).value);
  const left = varianceOf(withoutDrift(samples, drift));
  const [hasTrend, spare] = [drift.terms.length > 1, samples.count - drift.terms.length];
  if (hasTrend && left <= EXACT_DRIFT * total)
    return withoutFit(
      task,
      spare > 0 ? EXACT_DRIFT * total : total,
      "The drift fits the samples exactly, which leaves no variogram.",
    );
  const isInTime = !!samples.time?.span;
  const canFit = (samples.extent > 0 || isInTime) && left > LEAST_VARIANCE && spare >= FEWEST_SPARE;
  const choice = canFit ? (isInTime ? chooseInTime : choose)(core, isInTime ? task : inSpace(task)) : undefined;
  if (choice) return hasTrend ? choice : withDoubt(choice, left);
  return withoutFit(
    task,
    left || total,
    "The samples are too few, or vary too little beyond their errors, to fit a model.",
  );
}

/** The automatic choice for a task. */
export function modelFor(task: ChoiceTask, warnings: Warning[]): Required<Model> {
  const { chosen } = withCore((core) => chooseOrAssume(core, task, chooseAutomatically));
  warnings.push(...unreadTimeWarnings(task.allSamples), ...chosen.warnings);
  return chosen.model;
}

/** What `fitModel` gives with no options, or with some that restrict the family. */
export function automaticModel(
  samples: SampleTable,
  drift: Drift,
  knownMean: number | undefined,
  warnings: Warning[],
  options: ModelOptions = {},
): Required<Model> {
  return modelFor(checkTask(options, { samples, drift, knownMean }), warnings);
}
