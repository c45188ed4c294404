// How far a result can be trusted, from the checks that were made of it.
import { varianceOf } from "../arrays/statistics.js";
import type { ReportChapter } from "./chapter.js";
import { chartOfKind } from "./charts.js";
import type { ValidationDesign } from "./charts.js";
import { amountIn, percent } from "./variable.js";

const DESIGNS: Record<ValidationDesign, string> = {
  "like-map":
    "That was found by hiding samples with their neighbours, to be as far from the rest as the map is, and estimating them.",
  singly:
    "That was found by hiding each sample in turn and estimating it from the rest. Errors will be larger wherever the nearest sample is further off than samples are from one another.",
  groups: "That was found by hiding whole groups of samples and estimating them from the rest.",
  stations: "That was found by hiding each station with all its readings, and estimating them from the other stations.",
  times: "That was found by hiding runs of time at all stations, and estimating them from the times before and after.",
  gaps: "That was found by hiding runs of time at one station, and estimating them from all the other readings.",
  "held-back": "That was found on other samples, which had no part in the estimates.",
};

/** The root mean square error of the chapter's validation, if it has one. */
export function typicalError({ charts = [] }: ReportChapter): number | undefined {
  const rmse = chartOfKind(charts, "validation")?.validation.summary.rmse;
  return Number.isFinite(rmse) ? rmse : undefined;
}

function describeErrors({ charts = [], variable: { unit }, method }: ReportChapter): string[] {
  const trial = chartOfKind(charts, "validation");
  if (!trial || !Number.isFinite(trial.validation.summary.rmse)) return [];
  const { estimate, residual, summary } = trial.validation;
  const { rmse, meanError } = summary;
  const spread = Math.sqrt(varianceOf(estimate.map((own, i) => own + residual[i]).filter(Number.isFinite)));
  const gain = 1 - rmse / spread;
  const verdict =
    gain < 0.1
      ? "the estimates are little or no better than that"
      : `the estimates take ${percent(gain)} off that error`;
  return [
    `Expect errors of ${trial.caveat ? "at least" : "about"} ${amountIn(unit, rmse)} (RMSE)${trial.wholeError === undefined ? (trial.where ?? "") : " on covered ground"}${method.isOfBlocks ? " at a point, and less for a block" : ""}.`,
    DESIGNS[trial.design],
    trial.caveat ?? "",
    spread > 0 ? `Guessing the mean everywhere would miss by ${amountIn(unit, spread)}, so ${verdict}.` : "",
    Math.abs(meanError) > 0.2 * rmse
      ? `On average they were too ${meanError > 0 ? "low" : "high"}, by ${amountIn(unit, Math.abs(meanError))}.`
      : "",
    trial.wholeError === undefined
      ? ""
      : `With the faded ground included, errors are about ${amountIn(unit, trial.wholeError)} (RMSE).`,
  ];
}

function describeIntervals({ charts = [] }: ReportChapter): string {
  const { probabilities = [], coverage = [] } = chartOfKind(charts, "accuracy")?.accuracy ?? {};
  const held = coverage[Array.from(probabilities).findIndex((probability) => Math.abs(probability - 0.9) < 1e-9)];
  if (!Number.isFinite(held)) return "";
  const verdict = held < 0.84 ? "too small" : held > 0.96 ? "on the cautious side" : "about right";
  return `The stated uncertainty is ${verdict}: ranges meant to hold 90% of the hidden samples held ${percent(held)}.`;
}

function describeSimulation({ charts = [], method: { realizations = Infinity } }: ReportChapter): string[] {
  const check = chartOfKind(charts, "histogramReproduction")?.check;
  if (!check) return [];
  const misses = (code: string): boolean => check.warnings.some((own) => own.code === code);
  const ofRoughness = misses("variogram-missed")
    ? "They are not as rough as the model says."
    : "They are as rough as the model says.";
  return [
    `The simulated maps ${misses("histogram-missed") ? "do not have" : "have"} the same spread of values as the samples.`,
    check.variograms.length ? ofRoughness : "",
    realizations < 30 ? "They are too few for their spread, or chances taken from them, to be more than rough." : "",
  ];
}

export function describeTrust(chapter: ReportChapter): string[] {
  const errors = describeErrors(chapter);
  const isUntested = errors.length === 0 && chapter.maps !== undefined;
  if (chapter.method.name === "comparePredictors")
    return [
      "The table gives the typical error of each method, found by hiding each sample in turn. Errors will be larger far from the samples.",
    ];
  return [
    ...errors,
    describeIntervals(chapter),
    ...describeSimulation(chapter),
    isUntested
      ? "The maps were not tested on hidden samples here, so the size of their errors has not been measured."
      : "",
  ].filter(Boolean);
}
