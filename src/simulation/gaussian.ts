// What all Gaussian simulations share: their options, and the variable that they simulate.
import { meanOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { checkChoice } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { farTargetsWarnings } from "../engine/far-targets.js";
import { COMMON_OPTIONS, readMergedSamples } from "../estimation/common-options.js";
import type { CommonOptions } from "../estimation/common-options.js";
import { checkTrendRequest, lessMean, TREND_OPTIONS } from "../estimation/trend.js";
import { positionsOf, readTargets, timesAt } from "../grids/targets.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import type { ModelOption } from "../models/covariance.js";
import { driftBasis, driftFor } from "../samples/drift.js";
import type { Drift, DriftOptions } from "../samples/drift.js";
import { checkDuplicates } from "../samples/duplicates.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import { ANY_TIME, timingOf } from "../space/time.js";
import { readAnamorphosisOption } from "../transforms/anamorphosis.js";
import type { AnamorphosisOption } from "../transforms/anamorphosis.js";
import { checkScoreTails } from "../transforms/back-transform.js";
import { toScores, toScoresUnder } from "../transforms/gaussian-variable.js";
import { histogramOf } from "../transforms/histogram.js";
import { warnOfSpike } from "../transforms/normal-score.js";
import type { ScoreTable, Ties } from "../transforms/normal-score.js";
import type { Lognormal } from "../transforms/score-transform.js";
import { levelAtSpikes } from "../transforms/spikes.js";
import type { CheckedTails, Tails } from "../transforms/tails.js";
import { ENSEMBLE_OPTIONS, readEnsemble } from "./ensemble.js";
import type { Ensemble, EnsembleOptions } from "./ensemble.js";
import { fixedTargets, usableTargets } from "./locations.js";
import type { FixedTargets } from "./locations.js";

export interface GaussianOptions extends CommonOptions, EnsembleOptions, DriftOptions {
  targets: Targets;
  /** Without them the simulation is unconditional. */
  samples?: Samples;
  /** Of the normal scores when the values are transformed, and of the residuals under a trend. Fitted when absent. */
  model?: ModelOption;
  /** The kriging that conditions the realizations. */
  method?: "simple" | "ordinary";
  /** `"normal-score"` with samples, and else `"none"`. */
  transform?: "normal-score" | "none";
  /** From `anamorphosis`, or `"lognormal"` to fit one, in place of the samples' own normal scores. */
  anamorphosis?: AnamorphosisOption;
  /** How equal values get their scores; `"random"` unless given. */
  ties?: Ties;
  /** The mean of what is simulated, or the name of a covariate that holds it. 0, or that of untransformed samples, unless given. */
  mean?: number | string;
  /** What the back-transform gives beyond the samples' range. Without them, nothing lies beyond. */
  tails?: Tails;
}

export const GAUSSIAN_OPTIONS = [
  ...["targets", "samples", "model", "method", "transform", "anamorphosis", "ties", "tails"],
  ...TREND_OPTIONS,
  ...ENSEMBLE_OPTIONS,
  ...COMMON_OPTIONS,
] as const;

/** The checked input of a Gaussian simulation, all but its model. */
export interface GaussianInput {
  ensemble: Ensemble;
  targets: TargetSet;
  /** The targets that get a value, ascending. The others get `NaN`. */
  usable: Int32Array;
  /** Merged, and with the Gaussian variable as `value`: normal scores or values, less the `localMean`. */
  samples?: SampleTable;
  /** The samples' values as given, by row. */
  original: Float64Array;
  fixed: FixedTargets;
  method: "simple" | "ordinary";
  /** Of the Gaussian variable. */
  mean: number;
  /** One per target, to be added to the Gaussian variable. */
  localMean?: Float64Array;
  /** Whether the Gaussian variable has a mean of its own, so that its variance is not that of normal scores. */
  hasTrend: boolean;
  /** The terms of that mean, where it is to be fitted. */
  drift?: Drift;
  transform?:
    { table: ScoreTable; tails: CheckedTails; lognormal?: undefined } | { table?: undefined; lognormal: Lognormal };
  /** The seed that breaks ties among scores, if they are broken. */
  tieSeed?: Ensemble["seed"];
  warnings: Warning[];
}

/** Whether the values are transformed. Refuses the options that belong to the other case. */
function checkTransform(options: GaussianOptions): boolean {
  const choices = options.samples === undefined ? ["none", "normal-score"] : ["normal-score", "none"];
  const isTransformed = checkChoice(options.transform, "transform", choices) === "normal-score";
  if (isTransformed && options.samples === undefined) {
    const cures = [cureBy("samples", "Give some."), "Back-transform the realizations afterwards."];
    throw invalid("transform", `is "normal-score", which needs samples.`, cures);
  }
  const stray = (["tails", "anamorphosis"] as const).find((name) => options[name] !== undefined);
  if (!isTransformed && stray)
    throw invalid(stray, "is for a transform, and nothing is transformed here.", "Remove it.");
  return isTransformed;
}

/** The samples as normal scores, and the way back. */
function transformed(
  { anamorphosis, tails }: GaussianOptions,
  samples: SampleTable,
  tieSeed: Ensemble["seed"] | undefined,
  warnings: Warning[],
): Pick<GaussianInput, "transform" | "tieSeed"> & { samples: SampleTable } {
  const withTails = (table: ScoreTable): GaussianInput["transform"] => ({
    table,
    tails: checkScoreTails(tails, "tails", table),
  });
  if (anamorphosis === undefined) {
    const own = toScores(samples, tieSeed, warnings);
    return { samples: own.samples, tieSeed, transform: withTails(own.table) };
  }
  const given = readAnamorphosisOption(anamorphosis, samples);
  if (given.lognormal && tails !== undefined)
    throw invalid("tails", "do not apply to a lognormal, which has its own.", "Remove them.");
  const histogram = histogramOf(samples);
  warnOfSpike(histogram, warnings);
  const transform = given.lognormal ? { lognormal: given.lognormal } : withTails(levelAtSpikes(given.table, histogram));
  return { samples: toScoresUnder(given, samples), tieSeed, transform };
}

/**
 * Checks all the shared options but `model` and `search`. `covariates` are those that the targets must also have, and
 * `checkTargets` may refuse the targets before anything is allocated for them.
 */
export function readGaussianInput(
  options: GaussianOptions,
  covariates: string[] = [],
  checkTargets?: (targets: TargetSet) => void,
  withTime?: boolean,
): GaussianInput {
  const warnings: Warning[] = [];
  const isTransformed = checkTransform(options);
  const method = checkChoice(options.method, "method", ["simple", "ordinary"]);
  const ties = checkChoice(options.ties, "ties", ["random", "shared"]);
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  // Normal scores have a mean of 0 anyway, so to give it says nothing of their variance.
  const trend = checkTrendRequest(isTransformed && options.mean === 0 ? { ...options, mean: undefined } : options);
  const names = trend?.covariates ?? [];
  if (trend?.drift && options.samples === undefined) {
    const cures = [cureBy("samples", "Give some."), cureBy("mean", "Give the mean as a covariate.")];
    throw invalid(options.drift === undefined ? "externalDrift" : "drift", "needs samples to be fitted to.", cures);
  }
  const samples =
    options.samples === undefined
      ? undefined
      : readMergedSamples({ ...options, samples: options.samples, duplicates }, names, warnings, withTime);
  const targets = readTargets(options.targets, samples ?? { space, time: withTime ? ANY_TIME : undefined }, [
    ...names,
    ...covariates,
  ]);
  checkTargets?.(targets);
  if (samples) warnings.push(...farTargetsWarnings(samples, targets));
  const ensemble = readEnsemble(options, targets.count, warnings);
  const usable = usableTargets(targets, warnings);
  if (withTime && !samples && usable.length)
    targets.time = timingOf(positionsOf(targets, usable), timesAt(targets, usable) as Float64Array);
  const tieSeed = ties === "random" ? ensemble.seed : undefined;
  const variable = samples && isTransformed ? transformed(options, samples, tieSeed, warnings) : { samples };
  const drift = samples && trend?.drift && driftFor(trend.drift, samples);
  if (samples && drift) driftBasis(drift, samples);
  const ofSamples = samples && !isTransformed && !trend ? meanOf(samples.value, samples.weight) : 0;
  const input: GaussianInput = {
    ...{ ensemble, targets, usable, method, drift, warnings, ...variable },
    original: samples?.value ?? new Float64Array(0),
    fixed: fixedTargets(targets, usable, samples),
    mean: typeof options.mean === "number" ? options.mean : ofSamples,
    hasTrend: trend !== undefined,
  };
  if (!trend || typeof options.mean !== "string") return input;
  const residuals = input.samples && lessMean(input.samples, trend.knownAt(input.samples));
  return { ...input, samples: residuals, localMean: trend.knownAt(targets) };
}
