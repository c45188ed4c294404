// How far a result can be trusted, from the checks that were made of it.
import { rollup } from "d3-array";
import { extremes } from "../arrays/statistics.js";
import { spreadOf } from "../validation/scores.js";
import type { ReportChapter } from "./chapter.js";
import { chartOfKind } from "./charts.js";
import type { ValidationDesign } from "./charts.js";
import { sideOf } from "./layers.js";
import { amountIn, percent, spanIn } from "./variable.js";

const DESIGNS: Record<ValidationDesign, string> = {
  "like-map":
    "That was found by hiding samples with their neighbours, to be as far from the rest as the map is, and estimating them.",
  singly:
    "That was found by hiding each sample in turn and estimating it from the rest. Errors will be larger wherever the nearest sample is further off than samples are from one another.",
  groups: "That was found by hiding whole groups of samples and estimating them from the rest.",
  holes: "That was found by hiding each hole in turn, and estimating its samples from the other holes.",
  stations: "That was found by hiding each station with all its readings, and estimating them from the other stations.",
  times: "That was found by hiding runs of time at all stations, and estimating them from the times before and after.",
  gaps: "That was found by hiding runs of time at one station, and estimating them from all the other readings.",
  "held-back": "That was found on other samples, which had no part in the estimates.",
};

/** Estimates that take less than this off the error of guessing the mean have little to say. */
const LEAST_GAIN = 0.1;

/** The errors in the chapter's validation, if it has one: that of the estimates, and that of guessing the mean. */
function errorsOf({ charts = [] }: ReportChapter): { rmse: number; spread: number; gain: number } | undefined {
  const validation = chartOfKind(charts, "validation")?.validation;
  if (!validation || !Number.isFinite(validation.summary.rmse)) return undefined;
  const [{ summary }, spread] = [validation, spreadOf(validation)];
  return { rmse: summary.rmse, spread, gain: 1 - summary.rmse / spread };
}

/** The shares of the hidden samples that a question was answered rightly for, and that have the commonest answer. */
interface Hits {
  question: string;
  right: number;
  guessed: number;
}

/** `NaN` is no answer. */
function hitsAmong(question: string, truth: Float64Array, answers: Float64Array): Hits | undefined {
  const rows = [...truth.keys()].filter((i) => !Number.isNaN(truth[i] + answers[i]));
  if (rows.length === 0) return undefined;
  const counts = rollup(
    rows,
    ({ length }) => length,
    (i) => truth[i],
  );
  const right = rows.filter((i) => truth[i] === answers[i]).length;
  return { question, right: right / rows.length, guessed: Math.max(...counts.values()) / rows.length };
}

/** Of a map of classes, or of the probability of passing a threshold. */
function hitsOf({ charts = [], maps, variable, hiddenClasses }: ReportChapter): Hits | undefined {
  const { value } = variable.samples;
  if (hiddenClasses) return hitsAmong("Each sample was hidden in turn. Asked for its class", value, hiddenClasses);
  const [exceedance, layer] = [chartOfKind(charts, "validation")?.exceedance, maps?.layers[0]];
  if (!exceedance || layer?.kind !== "probability" || !layer.threshold) return undefined;
  const passing = (column: Float64Array, level: number): Float64Array =>
    column.map((own) => (Number.isNaN(own) ? NaN : Number(own > level)));
  return hitsAmong(
    `Asked whether a hidden sample is ${sideOf(layer.threshold, variable)}`,
    passing(value, exceedance.threshold),
    passing(exceedance.probability, 0.5),
  );
}

/** The one figure that says how good the result is, with its meaning, if it was tested. */
export function figureOfTrust(chapter: ReportChapter): [figure: string, meaning: string][] {
  const [hits, errors] = [hitsOf(chapter), errorsOf(chapter)];
  if (hits) return [[percent(hits.right), "of hidden samples judged rightly"]];
  return errors ? [[`± ${amountIn(chapter.variable.unit, errors.rmse)}`, "typical error at a point"]] : [];
}

export function cautionsOfTrust(chapter: ReportChapter): string[] {
  const errors = errorsOf(chapter);
  return errors && errors.spread > 0 && errors.gain < LEAST_GAIN
    ? [
        "Away from the samples, the estimates say little more than the overall mean does. Do not rely on local highs and lows.",
      ]
    : [];
}

const describeHits = ({ question, right, guessed }: Hits): string =>
  `${question}, the method was right ${percent(right)} of the time. Giving the same answer everywhere would be right ${percent(guessed)} of the time.`;

function describeErrors(chapter: ReportChapter): string[] {
  const {
    charts = [],
    variable: { unit, samples },
    method,
  } = chapter;
  const [trial, errors] = [chartOfKind(charts, "validation"), errorsOf(chapter)];
  if (!trial || !errors) return [];
  const [{ rmse, spread, gain }, { meanError }] = [errors, trial.validation.summary];
  const verdict =
    gain < LEAST_GAIN
      ? "the estimates are little or no better than that"
      : `the estimates take ${percent(gain)} off that error`;
  return [
    `Expect errors of ${trial.caveat ? "at least" : "about"} ${amountIn(unit, rmse)} (RMSE)${trial.wholeError === undefined ? (trial.where ?? "") : " on covered ground"}${method.isOfBlocks ? " at a point, and less for a block" : ""}.`,
    DESIGNS[trial.design],
    trial.caveat ?? "",
    spread > 0
      ? `Guessing the mean everywhere${samples.t ? " and always" : ""} would miss by ${amountIn(unit, spread)}, so ${verdict}.`
      : "",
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

function describeSimulation({ charts = [], variable, method: { realizations = Infinity } }: ReportChapter): string[] {
  const { check, isOfCovered } = chartOfKind(charts, "histogramReproduction") ?? {};
  if (!check) return [];
  const not = (code: string): string => (check.warnings.some((own) => own.code === code) ? " not" : "");
  const [subject, pronoun] = realizations > 1 ? ["maps", "They are"] : ["map", "It is"];
  const [low, high] = extremes(check.means);
  return [
    `${isOfCovered ? "On covered ground, the" : "The"} values of the simulated ${subject} are${not("histogram-missed")} spread like those of the samples, allowing for chance.`,
    check.variograms.length
      ? `${pronoun}${not("variogram-missed")} as rough as the method intends over short distances.`
      : "",
    low < high && !variable.categories
      ? `From one map to another, the mean runs from ${spanIn(variable.unit, low, high)}.`
      : "",
    realizations === 1
      ? "One map cannot show how uncertain the truth is."
      : realizations < 30
        ? "The maps are too few for their spread, or chances taken from them, to be more than rough."
        : "",
  ];
}

export function describeTrust(chapter: ReportChapter): string[] {
  const [errors, hits] = [describeErrors(chapter), hitsOf(chapter)];
  const isUntested = errors.length === 0 && !hits && chapter.maps !== undefined;
  if (chapter.method.name === "comparePredictors")
    return [
      "The table gives the typical error of each method, found by hiding each sample in turn. Errors will be larger far from the samples.",
    ];
  return [
    ...errors,
    hits ? describeHits(hits) : "",
    describeIntervals(chapter),
    ...describeSimulation(chapter),
    isUntested ? "No test was made on hidden samples, so the size of the errors has not been measured." : "",
  ].filter(Boolean);
}
