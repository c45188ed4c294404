// The model that a method uses when it is given none: the automatic choice, or an assumed one where nothing can be fitted.
import { isConstant, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import type { Cure } from "../../checks/cures.js";
import { unlessRefused } from "../../checks/errors.js";
import { MAX_COORDINATE, MIN_SILL } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { Core } from "../../core/index.js";
import type { Model } from "../../models/model.js";
import { withoutDrift } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import type { MeanModel } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import type { ModelOptions } from "../request.js";
import { chooseModel } from "./choice.js";
import type { Choice, ChoiceOptions } from "./choice.js";
import { withoutUselessSamples } from "./robust.js";

/** With fewer samples than this beyond the terms of the drift, no range can be told. */
const FEWEST_SPARE = 6;
/** Residuals with less than this share of the values' variance are rounding. */
const EXACT_DRIFT = 1e-20;
/** A map whose squared errors are above this share of the residuals' variance is little better than their mean. */
const LITTLE_GAIN = 0.97;

const OWN_MODEL = (): Cure => cureBy("model", "Give a model if you know one.");

function assumed(model: Required<Model>, cause: string): Choice {
  const unknown = { nugget: Infinity, structures: model.structures.map(() => ({ sill: Infinity, range: Infinity })) };
  const warnings = [warningOf("fit-doubtful", cause, OWN_MODEL())];
  return {
    chosen: { method: "variogram", model, standardErrors: () => unknown, warnings },
    validated: [],
    winners: [],
  };
}

/** A spherical structure across the samples, which interpolates them without overshooting. */
function acrossSamples({ extent }: SampleTable, variance: number, cause: string): Choice {
  const structure = {
    type: "spherical",
    sill: Math.max(variance, MIN_SILL),
    range: Math.min(extent || 1, MAX_COORDINATE),
  } as const;
  return assumed(
    { nugget: 0, structures: [structure] },
    `${cause} A spherical model as long as the samples' extent was assumed, so the variances are rough.`,
  );
}

/** A usable model for any checked and merged samples: of their residuals from the drift, less their measurement error. */
export function chooseOrAssume(core: Core, given: MeanModel, options: ChoiceOptions, onPass?: () => void): Choice {
  const { drift, knownMean } = given;
  const precise = withoutUselessSamples(given.samples);
  const samples = unlessRefused("singular-system", () => (withoutDrift(precise, drift), precise)) ?? given.samples;
  if (isConstant(given.samples.value)) {
    const cause = given.samples.count === 1 ? "There is only one sample location" : "The samples all have one value";
    return assumed(
      { nugget: 0, structures: [] },
      `${cause}, which says nothing about how values vary. The variances of 0 are no measure of the error.`,
    );
  }
  const [total, left] = [varianceOf(given.samples.value), varianceOf(withoutDrift(samples, drift))];
  if (left <= EXACT_DRIFT * total && drift.terms.length > 1) {
    const variance = samples.count > drift.terms.length ? EXACT_DRIFT * total : total;
    return acrossSamples(samples, variance, "The drift fits the samples exactly, which leaves no variogram.");
  }
  const canFit = samples.extent > 0 && left > MIN_SILL * 1e20 && samples.count - drift.terms.length >= FEWEST_SPARE;
  const choice = canFit ? chooseModel(core, { samples, drift, knownMean }, options, onPass) : undefined;
  if (!choice)
    return acrossSamples(
      samples,
      left || total,
      "The samples are too few, or vary too little beyond their errors, to fit a model.",
    );
  if (drift.terms.length > 1 || !choice.winners.every(({ rmse }) => rmse * rmse > LITTLE_GAIN * left)) return choice;
  const cause =
    "The samples show little spatial structure at the distances between them, so a map tells hardly more than their mean.";
  const warnings = [
    warningOf("fit-doubtful", cause, ["Look for outliers.", "Sample more densely."]),
    ...choice.chosen.warnings,
  ];
  return { ...choice, chosen: { ...choice.chosen, warnings } };
}

/** What `fitModel` gives with no options, or with some that restrict the family. */
export function automaticModel(
  samples: SampleTable,
  drift: Drift,
  knownMean: number | undefined,
  warnings: Warning[],
  options: ModelOptions = {},
): Required<Model> {
  const { chosen } = withCore((core) => chooseOrAssume(core, { samples, drift, knownMean }, options));
  warnings.push(...chosen.warnings);
  return chosen.model;
}
