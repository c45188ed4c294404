// How well a model and a search predict, in words and plots.
import { varianceOf } from "../../../arrays/statistics.js";
import { counted, show } from "../../../checks/errors.js";
import type { Seed } from "../../../core/random.js";
import type { Distributions } from "../../../distributions/distributions.js";
import type { MultiGaussianResult } from "../../../estimation/nonlinear/conditional.js";
import { isGrid } from "../../../grids/targets.js";
import type { CategoryProbabilities, Targets } from "../../../index.js";
import { matchName, requireName } from "../../../io/tables/names.js";
import { labelsOf } from "../../../io/tables/table-columns.js";
import type { ReportChart, ValidationDesign } from "../../../report/index.js";
import type { FunctionName } from "../../../parallel/methods.js";
import { readSamples } from "../../../samples/samples.js";
import { checkSpace } from "../../../space/space.js";
import { scoreEstimates } from "../../../validation/scores.js";
import type { ValidationScores } from "../../../validation/scores.js";
import type { Dataset } from "../../input/dataset.js";
import { coveredPart } from "../../output/coverage.js";
import type { DeferredPlot } from "../../output/outcome.js";
import { ifPossible } from "../../run/run.js";
import type { Run } from "../../run/run.js";
import { rounded, roundedTo } from "../../run/wording.js";
import { UsageError } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";
import { isTimeFolds, planHiding, TIME_TRIALS } from "./time-trials.js";
import type { HidingPlan } from "./time-trials.js";

export type ValidationOptions = OptionsOf<"crossValidate">;
type Folds = ValidationOptions["folds"];

/** Scores, and what was hidden to get them. */
export interface Trial {
  scores: ValidationScores;
  /** Where the errors are not taken to be Gaussian. */
  distributions?: Distributions;
  /** Of its plot. */
  title: string;
  /** In sentences. */
  how: string;
  /** Whole groups unless given. */
  design?: ValidationDesign;
  /** The targets that it stands for, as words to follow the error in the headline. */
  where?: string;
  /** Why those asked for must fare worse, if they must. */
  caveat?: string;
  /** If it stands for covered ground alone: the RMSE of the whole map. */
  wholeError?: number;
  /** For each sample, the probability that it was given of lying above the first threshold that was asked about. */
  exceedance?: { threshold: number; probability: Float64Array };
}

/** Past this many, only `validate` and a report leave out every sample in turn. */
export const MOST_SAMPLES_UNASKED = 20_000;

/** The count of `--folds`, or each sample's label in its column. */
export function foldsOfFlags(run: Run, { table, samples }: Dataset): Folds {
  const { folds } = run.settings;
  if (typeof folds !== "string") return folds;
  if (folds === "hole" && samples.group && matchName(table.names, folds) === undefined) return "group";
  if (isTimeFolds(folds) && samples.t) return folds;
  if (isTimeFolds(folds) && matchName(table.names, folds) === undefined)
    throw new UsageError(`--folds ${folds} needs --time, to name the column that has the samples' times.`);
  const name = requireName(table.names, folds, "folds");
  const labels = labelsOf(table, name);
  const row = samples.value.findIndex((value, i) => !Number.isNaN(value) && labels[i] === "");
  if (row < 0) return labels;
  const { text } = run.locators[0]([row]);
  throw new UsageError(`${text}: the sample has no ${show(name)}, which --folds needs. Fill in that cell.`);
}

export function tellScores(run: Run, label: string, { scores: { summary }, how }: Trial, key = "validation"): void {
  const { meanError, rmse, mae, meanSquaredZ, correlation } = summary;
  const errors = `mean error ${rounded(meanError)}, RMSE ${rounded(rmse)}, MAE ${rounded(mae)}`;
  const ofVariances = Number.isNaN(meanSquaredZ) ? "" : `, mean squared z ${rounded(meanSquaredZ)} (ideally 1)`;
  const fit = `correlation ${rounded(correlation)}${ofVariances}`;
  run.tell(label, `${errors}, ${fit}\n${how}`, { [key]: summary });
}

/** Tells the trial that stands for the map, and makes it the headline. */
export function tellMapScores(run: Run, { samples }: Dataset, trial: Trial): void {
  tellScores(run, "Map validation", trial, "mapValidation");
  const { rmse } = trial.scores.summary;
  if (Number.isNaN(rmse)) return;
  const spread = Math.sqrt(varianceOf(samples.value.filter((value) => !Number.isNaN(value))));
  const where = trial.where ?? (run.settings.block === undefined ? "" : " at a point");
  run.headline = `Expect errors of ${trial.caveat ? "at least" : "about"} ${roundedTo(3, rmse)}${where} (RMSE). The samples differ from their mean by about ${roundedTo(3, spread)}.`;
}

export function validationPlots(
  run: Run,
  { scores, title, distributions, design = "groups", where, caveat, wholeError, exceedance }: Trial,
  truth: Float64Array,
): DeferredPlot[] {
  const { estimate, variance } = scores;
  const scatter = (): ReportChart => ({
    kind: "validation",
    title,
    data: { validation: scores, design, where, caveat, wholeError, exceedance },
  });
  if (variance.every(Number.isNaN)) return [scatter];
  return [
    scatter,
    async () => {
      const accuracy = await run.callAsGiven("accuracy", {
        ...(distributions ? { distributions } : { estimate, variance }),
        truth,
      });
      return { kind: "accuracy", data: { accuracy } };
    },
  ];
}

export const oneByOne = (scores: ValidationScores): Trial => ({
  scores,
  title: "Leave-one-out",
  design: "singly",
  how: "Leave-one-out: each sample was hidden alone. That flatters a map wherever samples are closer together than the map is to them.",
});

export function byFolds(run: Run, scores: ValidationScores & { seed?: Seed }): Trial {
  const { folds } = run.settings;
  if (scores.seed !== undefined) run.tell("Seed", String(scores.seed), { seed: scores.seed });
  if (run.timeKind && isTimeFolds(folds)) return { scores, ...TIME_TRIALS[folds] };
  if (typeof folds === "string")
    return {
      scores,
      title: `Each ${show(folds)} left out`,
      how: `All samples with the same ${show(folds)} were hidden together, and estimated from the rest.`,
    };
  const title = folds === undefined ? "Folds" : counted(folds, "fold");
  return {
    scores,
    title,
    how: `The samples were split into ${title.toLowerCase()}, and each was estimated from the others.`,
    where: run.timeKind && " for a missing reading, and more between stations",
  };
}

/** A result with an item for each sample, from a method that cross-validates itself or maps samples held back. */
type AtSamples = Partial<MultiGaussianResult> & { estimate: Float64Array };

/** A local distribution has a variance and a shape of its own. With no variances there are no z-scores. */
export function trialOf(
  result: AtSamples,
  at: Dataset["samples"],
  geographic: boolean,
): Pick<Trial, "scores" | "distributions"> {
  const { estimate, variance, conditionalVariance = variance, gaussian } = result;
  const known = readSamples(at, { space: checkSpace({ geographic }) }, []);
  const ofKnown = (column: Float64Array): Float64Array => column.filter((_, i) => known.rowOf[i] >= 0);
  const scores = scoreEstimates(known, ofKnown(estimate), ofKnown(conditionalVariance ?? estimate.map(() => NaN)));
  return { scores, distributions: gaussian && (result as MultiGaussianResult) };
}

/**
 * For the report alone: leaves out each sample in turn, by a method that cross-validates itself. Holes are left out
 * whole, since the next sample down a hole is far nearer than any is to a block.
 */
export async function leftOutPlots(run: Run, dataset: Dataset, options: object): Promise<DeferredPlot[]> {
  if (run.settings.report === undefined || dataset.categories) return [];
  const { samples, geographic } = dataset;
  const threshold = (run.settings.cutoffs ?? run.settings.thresholds)?.[0];
  const hide = async (folds?: "group"): Promise<Trial> => {
    const hiding = { ...run.optionsFor(run.main, options), targets: "cross-validation", block: undefined, folds };
    const found = (await run.callAsGiven(run.main, hiding as OptionsOf<FunctionName>)) as AtSamples & Distributions;
    const design = folds && ({ title: "Each hole left out", design: "holes" } as const);
    if (!("cdf" in found)) {
      const { scores, distributions } = trialOf(found, samples, geographic);
      return { ...oneByOne(scores), ...design, distributions };
    }
    const cutoffs = threshold === undefined ? undefined : [threshold];
    const { mean, variance, exceedance } = await run.callAsGiven("summarize", { distributions: found, cutoffs });
    return {
      ...oneByOne(trialOf({ estimate: mean, variance }, samples, geographic).scores),
      ...design,
      distributions: found,
      exceedance: cutoffs && { threshold: cutoffs[0], probability: exceedance[0] },
    };
  };
  const byHoles = samples.group && samples.z ? await ifPossible(() => hide("group")) : undefined;
  const trial = byHoles ?? (await ifPossible(() => hide()));
  return trial ? validationPlots(run, trial, samples.value) : [];
}

/** For the report alone: the likeliest category of each sample when it is left out. */
export async function leftOutClasses(run: Run, options: object): Promise<Float64Array | undefined> {
  if (run.settings.report === undefined) return undefined;
  const hiding = { ...run.optionsFor(run.main, options), targets: "cross-validation", block: undefined };
  const found = await ifPossible(() => run.callAsGiven(run.main, hiding as OptionsOf<FunctionName>));
  return (found as CategoryProbabilities | undefined)?.mostLikely;
}

/** Tells the scores of a method's own cross-validation. */
export function tellLeftOut(run: Run, dataset: Dataset, result: AtSamples): Trial {
  const { scores, distributions } = trialOf(result, dataset.samples, dataset.geographic);
  const hasFolds = run.optionsFor(run.main, { folds: foldsOfFlags(run, dataset) }).folds !== undefined;
  const trial = { ...(hasFolds ? byFolds(run, { ...scores, seed: result.seed }) : oneByOne(scores)), distributions };
  tellScores(run, "Cross-validation", trial);
  return trial;
}

/** Nothing if the samples do not allow it. */
export async function byTimeFolds(
  run: Run,
  options: ValidationOptions,
  { folds, runLength }: HidingPlan,
): Promise<Trial | undefined> {
  const scores = await ifPossible(() => run.callAsGiven("crossValidate", { ...options, folds, runLength }));
  const { how, ...words } = TIME_TRIALS[folds];
  const length =
    runLength === undefined
      ? ""
      : ` Runs were ${rounded(runLength)}${run.timeKind === "dates" ? " d" : ""} long, to match the targets.`;
  return scores && { scores, ...words, how: how + length };
}

/** The trial that stands for a map of these targets; nothing if they or the samples allow none. */
export async function likeMap(
  run: Run,
  dataset: Dataset,
  options: ValidationOptions,
  targets: Targets,
): Promise<Trial | undefined> {
  if (!dataset.timeKind) return atDistances(run, options, targets);
  const plan = planHiding(dataset, targets);
  const between = plan.folds === "stations" ? await atDistances(run, options, targets) : undefined;
  const trial = between ?? (await byTimeFolds(run, options, plan));
  return trial && plan.caveat
    ? { ...trial, how: `${trial.how}\n${plan.caveat}`, where: undefined, caveat: plan.caveat }
    : trial;
}

async function atDistances(run: Run, options: ValidationOptions, like: Targets): Promise<Trial | undefined> {
  const scores = await ifPossible(() => run.callAsGiven("crossValidate", { ...options, like }));
  if (!scores) return undefined;
  const how =
    "Samples were hidden with their neighbours, to be as far from the rest as the map is from the samples. Judge the map by this.";
  const caveats = scores.warnings.filter(({ code }) => code === "far-targets").map(({ cause }) => cause);
  return { scores, title: "Validation at the map's distances", design: "like-map", how: [how, ...caveats].join("\n") };
}

/** For the report, whose figures leave out the ground that the samples do not cover: the `whole` map's trial without it. */
async function onCoveredGround(
  run: Run,
  dataset: Dataset,
  options: ValidationOptions,
  targets: Targets,
  whole: Trial,
): Promise<Trial> {
  if (run.settings.report === undefined || whole.design !== "like-map" || whole.caveat) return whole;
  const covered = coveredPart(run, dataset, targets);
  if (!covered) return whole;
  const isWanted = (i: number): boolean => !isGrid(targets) || !targets.mask || Boolean(targets.mask[i]);
  const like = isGrid(targets)
    ? { ...targets, mask: Uint8Array.from(covered, (flag, i) => Number(flag && isWanted(i))) }
    : { ...targets, x: covered.map((flag, i) => (flag ? (targets.x[i] ?? NaN) : NaN)) };
  const trial = await atDistances(run, options, like);
  return trial ? { ...trial, wholeError: whole.scores.summary.rmse } : whole;
}

/** With the options of a map just made, at points and with variances whatever the map had. */
export async function validateMap(
  run: Run,
  dataset: Dataset,
  ofMap: ValidationOptions & { targets: Targets },
  folds: Folds,
): Promise<DeferredPlot[]> {
  const { targets, variance, ...shared } = ofMap;
  const { seed, runLength } = run.settings;
  const options = {
    ...shared,
    block: undefined,
    diagnostics: undefined,
    variance: variance === "local" ? variance : undefined,
  };
  const honest =
    folds === undefined
      ? await likeMap(run, dataset, options, targets)
      : byFolds(run, await run.callAsGiven("crossValidate", { ...options, folds, seed, runLength }));
  if (honest) tellMapScores(run, dataset, honest);
  const isWanted = dataset.samples.x.length <= MOST_SAMPLES_UNASKED || run.settings.report !== undefined;
  const scores = isWanted ? await ifPossible(() => run.callAsGiven("crossValidate", options)) : undefined;
  if (scores) tellScores(run, "Cross-validation", oneByOne(scores));
  const drawn =
    (honest && (await onCoveredGround(run, dataset, options, targets, honest))) ?? (scores && oneByOne(scores));
  return drawn ? validationPlots(run, drawn, dataset.samples.value) : [];
}
