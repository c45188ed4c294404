// How well a model and a search predict, in words and plots.
import { counted, show } from "../../../checks/errors.js";
import type { Seed } from "../../../core/random.js";
import type { CategoryProbabilities, Targets } from "../../../index.js";
import { matchName, requireName } from "../../../io/tables/names.js";
import { labelsOf } from "../../../io/tables/table-columns.js";
import { ifPossible } from "../../../parallel/refusals.js";
import type { ReportChart, ValidationDesign } from "../../../report/index.js";
import type { FunctionName } from "../../../parallel/methods.js";
import type { ValidationScores } from "../../../validation/scores.js";
import { isTimeFolds, TIME_TRIALS } from "../../../workflow/time-trials.js";
import {
  headlineOf,
  leftOutTrial,
  likeMap,
  MOST_SAMPLES_UNASKED,
  onCoveredGround,
  oneByOne,
  trialOf,
  withExceedance,
} from "../../../workflow/trials.js";
import type { AtSamples, MapTrial, SelfValidator, Validator } from "../../../workflow/trials.js";
import { rounded } from "../../../workflow/wording.js";
import type { Dataset } from "../../input/dataset.js";
import { coveredPart } from "../../output/coverage.js";
import type { DeferredPlot } from "../../output/outcome.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";

export type ValidationOptions = OptionsOf<"crossValidate">;
type Folds = ValidationOptions["folds"];

export interface Trial extends Omit<MapTrial, "design"> {
  /** Whole groups unless given. */
  design?: ValidationDesign;
}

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
export function tellMapScores(run: Run, trial: Trial): void {
  tellScores(run, "Map validation", trial, "mapValidation");
  const where = trial.where ?? (run.settings.block === undefined ? "" : " at a point");
  const sentences = headlineOf({ ...trial, where });
  if (sentences.length) run.headline = sentences.join(" ");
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

/** For the report alone: the trial of a method that cross-validates itself. */
export async function leftOutPlots(run: Run, dataset: Dataset, options: object): Promise<DeferredPlot[]> {
  if (run.settings.report === undefined || dataset.categories) return [];
  const hiding = { ...run.optionsFor(run.main, options), targets: "cross-validation", block: undefined };
  const hide: SelfValidator = (folds) =>
    ifPossible(() => run.callAsGiven(run.main, { ...hiding, folds } as OptionsOf<FunctionName>) as Promise<AtSamples>);
  const [trial, threshold] = [
    await leftOutTrial(hide, dataset),
    (run.settings.cutoffs ?? run.settings.thresholds)?.[0],
  ];
  return trial ? validationPlots(run, withExceedance(trial, threshold), dataset.samples.value) : [];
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

export const validatorOf =
  (run: Run, options: ValidationOptions): Validator =>
  (hiding) =>
    ifPossible(() => run.callAsGiven("crossValidate", { ...options, ...hiding }));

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
  const validate = validatorOf(run, options);
  const ofWhole = folds === undefined ? await likeMap(validate, dataset, targets) : undefined;
  const honest =
    folds === undefined
      ? ofWhole
      : byFolds(run, await run.callAsGiven("crossValidate", { ...options, folds, seed, runLength }));
  if (honest) tellMapScores(run, honest);
  const isWanted = dataset.samples.x.length <= MOST_SAMPLES_UNASKED || run.settings.report !== undefined;
  const scores = isWanted ? await ifPossible(() => run.callAsGiven("crossValidate", options)) : undefined;
  if (scores) tellScores(run, "Cross-validation", oneByOne(scores));
  const covered = ofWhole && run.settings.report !== undefined ? coveredPart(run, dataset, targets) : undefined;
  const drawn =
    ofWhole && covered
      ? await onCoveredGround(validate, targets, covered, ofWhole)
      : (honest ?? (scores && oneByOne(scores)));
  return drawn ? validationPlots(run, drawn, dataset.samples.value) : [];
}
