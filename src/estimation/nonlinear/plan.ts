// What the nonlinear predictors share: the anamorphosis, the samples' scores and their correlation.
import { invalid } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import { LOOSENESS } from "../../engine/job.js";
import type { Job } from "../../engine/job.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { modelForResult } from "../../models/covariance.js";
import type { Covariance, ModelOption } from "../../models/covariance.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import { driftFor, NO_DRIFT } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { anamorphosisOf, checkAnamorphosis, warnOfFewTerms } from "../../transforms/anamorphosis.js";
import type { Anamorphosis, CheckedAnamorphosis } from "../../transforms/anamorphosis.js";
import { toUnitSill } from "../../transforms/gaussian-variable.js";
import { histogramOf } from "../../transforms/histogram.js";
import { warnOfSpike } from "../../transforms/normal-score.js";
import { errorsOfScores, requireLognormalValues, scoresOf } from "../../transforms/score-transform.js";
import { COMMON_OPTIONS, readCovariance, readMergedSamples } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { DESTINATION_OPTIONS, readDestination } from "../destination.js";
import type { CheckedDestination, DestinationOptions } from "../destination.js";
import { readSearchOption } from "../search-option.js";
import type { UsedSearch } from "../search-option.js";

export interface NonlinearOptions extends DestinationOptions, CommonOptions {
  samples: Samples;
  /** Of the normal scores. It is scaled to a total sill of 1, and fitted when absent. */
  model?: ModelOption;
  /** From `anamorphosis`; that of the declustered samples, with 30 terms, when absent. */
  anamorphosis?: CheckedAnamorphosis;
  /** Where the local cdf is wanted, ascending; the deciles of the anamorphosis when absent. */
  thresholds?: ArrayLike<number>;
}

export const NONLINEAR_OPTIONS = [
  "samples",
  "model",
  "anamorphosis",
  "thresholds",
  ...DESTINATION_OPTIONS,
  ...COMMON_OPTIONS,
] as const;

export interface NonlinearPlan {
  samples: SampleTable;
  /** The same samples with their normal scores as values, and their measurement errors in those units. */
  scores: SampleTable;
  anamorphosis: CheckedAnamorphosis;
  /** The caller's model or the fitted one. */
  model: ModelOption;
  isFitted: boolean;
  correlation: Covariance;
  search: UsedSearch;
  /** That of universal kriging, which the search must carry; a constant where there is none. */
  drift: Drift;
  destination: CheckedDestination;
  warnings: Warning[];
}

/** A score beyond this comes from an error of scale or of units, and its polynomials would swamp all others. */
const LARGEST_SCORE = 40;

function readAnamorphosis(
  given: CheckedAnamorphosis | undefined,
  samples: SampleTable,
  warnings: Warning[],
): CheckedAnamorphosis {
  if (given === undefined) {
    const own: Warning[] = [];
    const fitted = anamorphosisOf(samples, "samples.value", own);
    // No predictor inverts the series, so it need not rise.
    warnings.push(...own.filter(({ code }) => code !== "not-monotonic"));
    return checkAnamorphosis(fitted, "anamorphosis");
  }
  const checked = checkAnamorphosis(given, "anamorphosis");
  if (checked.lognormal) requireLognormalValues(samples.value, "samples.value");
  warnOfSpike(histogramOf(samples), warnings);
  warnOfFewTerms(checked, (given as Partial<Anamorphosis>).captured, warnings);
  return checked;
}

function scoreSamples(samples: SampleTable, anamorphosis: CheckedAnamorphosis): SampleTable {
  const value = scoresOf(anamorphosis, samples.value);
  const stray = value.findIndex((score) => !(Math.abs(score) <= LARGEST_SCORE));
  if (stray >= 0) {
    const cause = `gives the value ${samples.value[stray]} a normal score of ${value[stray].toPrecision(3)}, so it is not of these samples.`;
    throw invalid("anamorphosis", cause, [
      "Check its units (mu and sigma are of the natural logarithm).",
      "Leave it out.",
    ]);
  }
  return { ...samples, value, errorVariance: errorsOfScores(anamorphosis, samples) };
}

/** Samples and targets must have the covariates of the `trend`. */
export function planNonlinear(
  options: NonlinearOptions,
  takesErrors: boolean,
  trend: Parameters<typeof driftFor>[0] = { degree: 0, covariates: [] },
): NonlinearPlan {
  const { covariates } = trend;
  const warnings: Warning[] = [];
  const samples = readMergedSamples(options, covariates, warnings);
  if (!takesErrors && samples.errorVariance?.some((variance) => variance > 0)) {
    const cures = ["Use multi-Gaussian kriging.", "Leave it out and let the model's nugget stand for the error."];
    throw invalid("samples.errorVariance", "cannot be filtered out by disjunctive kriging.", cures);
  }

  const destination = readDestination(options, samples, covariates);
  const anamorphosis = readAnamorphosis(options.anamorphosis, samples, warnings);
  const scores = scoreSamples(samples, anamorphosis);
  const isFitted = options.model === undefined;
  const model = isFitted ? automaticModel(scores, NO_DRIFT, 0, warnings) : (options.model as ModelOption);
  const covariance = readCovariance(model, "model", samples, { sillFor: "a model of normal scores", mayBeFlat: false });
  const correlation = toUnitSill(covariance, warnings);
  const drift = driftFor(trend, samples);
  const search = readSearchOption(options, { samples: scores, covariance: correlation, drift, isFitted }, warnings);
  return {
    samples,
    scores,
    anamorphosis,
    model: modelForResult(model),
    isFitted,
    correlation,
    search,
    drift,
    destination,
    warnings,
  };
}

/** Simple kriging, with a mean of zero, of one column for each source. */
export function scoreJob(
  { scores, search, destination }: NonlinearPlan,
  sources: SourceLoader[],
  columns: Float64Array[],
): Job {
  const problems = sources.map((source, i) => ({ source, values: [columns[i]], centres: [[0]] }));
  const looseness = sources.length > 1 ? LOOSENESS.powers : LOOSENESS.usual;
  return {
    variables: [{ samples: scores, search }],
    problems,
    drift: NO_DRIFT,
    block: destination.block?.offsets,
    looseness,
  };
}
