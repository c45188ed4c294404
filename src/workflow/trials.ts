// The validation that stands for a map, and what it says in words.
import { counted } from "../checks/errors.js";
import type { Warning } from "../checks/warnings.js";
import type { Distributions } from "../distributions/distributions.js";
import type { MultiGaussianResult } from "../estimation/nonlinear/conditional.js";
import { isGrid } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import { summarize } from "../index.js";
import type { TimeKind } from "../io/index.js";
import { readSamples } from "../samples/samples.js";
import type { Samples } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import type { RealizationCheck } from "../validation/realizations/check.js";
import { scoreEstimates, spreadOf } from "../validation/scores.js";
import type { ValidationScores } from "../validation/scores.js";
import { planHiding, TIME_TRIALS } from "./time-trials.js";
import type { HidingPlan, TimedSamples, TimeFolds } from "./time-trials.js";
import { rounded, roundedTo } from "./wording.js";

/** Scores, and what was hidden to get them. */
export interface MapTrial {
  scores: ValidationScores;
  /** Where the errors are not taken to be Gaussian. */
  distributions?: Distributions;
  /** Of its plot. */
  title: string;
  /** In sentences. */
  how: string;
  design: "like-map" | "singly" | "holes" | TimeFolds;
  /** The targets that it stands for, as words to follow the error in the headline. */
  where?: string;
  /** Why those asked for must fare worse, if they must. */
  caveat?: string;
  /** If it stands for covered ground alone: the RMSE of the whole map. */
  wholeError?: number;
  /** For each sample, the probability that it was given of lying above the threshold that was asked about. */
  exceedance?: { threshold: number; probability: Float64Array };
}

/** A front end's `crossValidate` with the options of its map. It gives nothing if the samples do not allow it. */
export type Validator = (
  hiding: { like: Targets } | Omit<HidingPlan, "caveat">,
) => Promise<(ValidationScores & { warnings: Warning[] }) | undefined>;

/** Past this many, every sample is left out in turn only on request, or for a report. */
export const MOST_SAMPLES_UNASKED = 20_000;

export const oneByOne = (scores: ValidationScores): MapTrial => ({
  scores,
  title: "Leave-one-out",
  design: "singly",
  how: "Leave-one-out: each sample was hidden alone. That flatters a map wherever samples are closer together than the map is to them.",
});

/** A result with an item for each sample, from a method that cross-validates itself or maps samples held back. */
export type AtSamples = Partial<MultiGaussianResult> & { estimate: Float64Array };

/** A local distribution has a variance and a shape of its own. With no variances there are no z-scores. */
export function trialOf(
  result: AtSamples,
  at: Samples,
  geographic: boolean,
): Pick<MapTrial, "scores" | "distributions"> {
  const { estimate, variance, conditionalVariance = variance, gaussian } = result;
  const known = readSamples(at, { space: checkSpace({ geographic }) }, []);
  const ofKnown = (column: Float64Array): Float64Array => column.filter((_, i) => known.rowOf[i] >= 0);
  const scores = scoreEstimates(known, ofKnown(estimate), ofKnown(conditionalVariance ?? estimate.map(() => NaN)));
  return { scores, distributions: gaussian && (result as MultiGaussianResult) };
}

/** A front end's call of a method with `targets: "cross-validation"`. It gives nothing if the samples do not allow it. */
export type SelfValidator = (folds?: "group") => Promise<AtSamples | Distributions | undefined>;

const BY_HOLES = {
  title: "Each hole left out",
  design: "holes",
  how: "Each hole was hidden whole, and estimated from the others.",
} as const;

/**
 * Holes are left out whole, since the next sample down a hole is far nearer than any is to a block. Distributions are
 * scored by their means.
 */
export async function leftOutTrial(
  hide: SelfValidator,
  { samples, geographic }: { samples: Samples; geographic: boolean },
): Promise<MapTrial | undefined> {
  const byHoles = samples.group && samples.z ? await hide("group") : undefined;
  const found = byHoles ?? (await hide());
  if (!found) return undefined;
  const ofIndicators = "cdf" in found ? (found as Distributions) : undefined;
  const summary = ofIndicators && summarize({ distributions: ofIndicators });
  const result = summary ? { estimate: summary.mean, variance: summary.variance } : (found as AtSamples);
  const { scores, distributions = ofIndicators } = trialOf(result, samples, geographic);
  return { ...oneByOne(scores), ...(byHoles && BY_HOLES), distributions };
}

/** With the probabilities that a trial of indicators gave of lying above `threshold`. */
export function withExceedance(trial: MapTrial, threshold?: number): MapTrial {
  const { distributions } = trial;
  if (threshold === undefined || !distributions || !("cdf" in distributions)) return trial;
  const [probability] = summarize({ distributions, cutoffs: [threshold] }).exceedance;
  return { ...trial, exceedance: { threshold, probability } };
}

export async function byTimeFolds(
  validate: Validator,
  { folds, runLength }: HidingPlan,
  timeKind?: TimeKind,
): Promise<MapTrial | undefined> {
  const scores = await validate({ folds, runLength });
  const { how, ...words } = TIME_TRIALS[folds];
  const length =
    runLength === undefined
      ? ""
      : ` Runs were ${rounded(runLength)}${timeKind === "dates" ? " d" : ""} long, to match the targets.`;
  return scores && { scores, ...words, how: how + length };
}

async function atDistances(validate: Validator, like: Targets): Promise<MapTrial | undefined> {
  const scores = await validate({ like });
  if (!scores) return undefined;
  const how =
    "Samples were hidden with their neighbours, to be as far from the rest as the map is from the samples. Judge the map by this.";
  const caveats = scores.warnings.filter(({ code }) => code === "far-targets").map(({ cause }) => cause);
  return { scores, title: "Validation at the map's distances", design: "like-map", how: [how, ...caveats].join("\n") };
}

/** The trial that stands for a map of these targets; nothing if they or the samples allow none. */
export async function likeMap(
  validate: Validator,
  dataset: { samples: TimedSamples; timeKind?: TimeKind },
  targets: Targets,
): Promise<MapTrial | undefined> {
  if (!dataset.timeKind) return atDistances(validate, targets);
  const plan = planHiding(dataset, targets);
  const between = plan.folds === "stations" ? await atDistances(validate, targets) : undefined;
  const trial = between ?? (await byTimeFolds(validate, plan, dataset.timeKind));
  return trial && plan.caveat
    ? { ...trial, how: `${trial.how}\n${plan.caveat}`, where: undefined, caveat: plan.caveat }
    : trial;
}

/** For a report, whose figures leave out the ground that is not `covered`: the `whole` map's trial without it. */
export async function onCoveredGround(
  validate: Validator,
  targets: Targets,
  covered: Float64Array,
  whole: MapTrial,
): Promise<MapTrial> {
  const isWanted = (i: number): boolean => !isGrid(targets) || !targets.mask || Boolean(targets.mask[i]);
  if (whole.design !== "like-map" || whole.caveat || !covered.some((flag, i) => !flag && isWanted(i))) return whole;
  const like = isGrid(targets)
    ? { ...targets, mask: Uint8Array.from(covered, (flag, i) => Number(flag && isWanted(i))) }
    : { ...targets, x: covered.map((flag, i) => (flag ? (targets.x[i] ?? NaN) : NaN)) };
  const trial = await atDistances(validate, like);
  return trial ? { ...trial, wholeError: whole.scores.summary.rmse } : whole;
}

/** The error to expect, then the spread of the same samples to set it against. None if nothing was estimated. */
export function headlineOf({ scores, where = "", caveat }: Pick<MapTrial, "scores" | "where" | "caveat">): string[] {
  const { rmse } = scores.summary;
  if (Number.isNaN(rmse)) return [];
  return [
    `Expect errors of ${caveat ? "at least" : "about"} ${roundedTo(3, rmse)}${where} (RMSE).`,
    `The samples differ from their mean by about ${roundedTo(3, spreadOf(scores))}.`,
  ];
}

/** Whether realizations honour the samples and the model, then how much they differ. */
export function verdictOn({ warnings, running, variograms }: RealizationCheck): string[] {
  const says = (code: string): string => (warnings.some((own) => own.code === code) ? "miss" : "reproduce");
  const [count, mean, variation] = [running.count, running.mean, running.coefficientOfVariation].map(
    (own) => own[own.length - 1],
  );
  const [ofHistogram, verb] = ["histogram-missed", "variogram-missed"].map(says);
  const ofVariogram = variograms.length
    ? ` ${verb === ofHistogram ? "and" : `but ${verb}`} the model's variogram at short lags`
    : "";
  const spread =
    count > 1 && Number.isFinite(variation) ? `, and varies by ${roundedTo(2, 100 * variation)}% among them` : "";
  return [
    `The realizations ${ofHistogram} the samples' histogram${ofVariogram}.`,
    `The mean of ${counted(count, "realization")} is ${rounded(mean)}${spread}.`,
  ];
}
