// What the nonlinear predictors share: the anamorphosis, the samples' scores and their correlation.
import { invalid } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import type { Places } from "../../engine/channel.js";
import { LOOSENESS } from "../../engine/job.js";
import type { Job } from "../../engine/job.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { withSill } from "../../fitting/known-sill.js";
import { modelForResult } from "../../models/covariance.js";
import type { Covariance, ModelOption, UsedModel } from "../../models/covariance.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import { checkDrift, driftBasis, driftFor, NO_DRIFT } from "../../samples/drift.js";
import type { Drift, DriftRequest } from "../../samples/drift.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import {
  anamorphosisOf,
  checkAnamorphosis,
  readAnamorphosisOption,
  warnOfFewTerms,
} from "../../transforms/anamorphosis.js";
import type { Anamorphosis, AnamorphosisOption, CheckedAnamorphosis } from "../../transforms/anamorphosis.js";
import { isNearOne, standardized, toScoresUnder, toUnitSill } from "../../transforms/gaussian-variable.js";
import { histogramOf } from "../../transforms/histogram.js";
import { warnOfSpike } from "../../transforms/normal-score.js";
import { COMMON_OPTIONS, readCovariance, readMergedSamples } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { DESTINATION_OPTIONS, readDestination } from "../destination.js";
import type { CheckedDestination, DestinationOptions } from "../destination.js";
import { readSearchOption } from "../search-option.js";
import type { UsedSearch } from "../search-option.js";
import { fitTrend, lessMean } from "../trend.js";
import type { TrendRequest } from "../trend.js";

export interface NonlinearOptions extends DestinationOptions, CommonOptions {
  samples: Samples;
  /** Of the normal scores, and scaled to a total sill of 1; or under a trend of their residuals. Fitted when absent. */
  model?: ModelOption;
  /** From `anamorphosis`, or `"lognormal"` to fit one. That of the declustered samples, with 30 terms, when absent. */
  anamorphosis?: AnamorphosisOption;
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

/** A score is its mean here, plus `deviation` times a residual of variance 1. */
export interface ScoreTrend {
  deviation: number;
  at(places: Places): Float64Array;
  /** What kriging estimates beside that mean. It has no terms if the mean is known. */
  drift: Drift;
}

export interface NonlinearPlan {
  samples: SampleTable;
  /** The same samples with their normal scores as values, or under a `trend` its residuals. Errors are in those units. */
  scores: SampleTable;
  anamorphosis: CheckedAnamorphosis;
  /** The caller's model or the fitted one. */
  model: UsedModel;
  isFitted: boolean;
  trend?: ScoreTrend;
  correlation: Covariance;
  search: UsedSearch;
  /** That of universal kriging, which the search must carry; a constant where there is none. */
  drift: Drift;
  destination: CheckedDestination;
  warnings: Warning[];
}

function readAnamorphosis(
  given: AnamorphosisOption | undefined,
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
  const checked = readAnamorphosisOption(given, samples);
  warnOfSpike(histogramOf(samples), warnings);
  warnOfFewTerms(checked, (given as Partial<Anamorphosis>).captured, warnings);
  return checked;
}

/** What a method adds to the options that all share. */
interface NonlinearRules {
  takesErrors: boolean;
  /** Of the scores. */
  trend?: TrendRequest;
  /** The drift of universal kriging, in a comparison of predictors. */
  universal?: DriftRequest;
}

type ScoreModel = Pick<NonlinearPlan, "scores" | "correlation" | "trend"> & { model: ModelOption };

const MODEL_RULES = { sillFor: "a model of normal scores", mayBeFlat: false };

function withoutTrend(given: ModelOption | undefined, scores: SampleTable, warnings: Warning[]): ScoreModel {
  const model = given === undefined ? withSill(1, automaticModel(scores, NO_DRIFT, 0, warnings), scores) : given;
  return { scores, model, correlation: toUnitSill(readCovariance(model, "model", scores, MODEL_RULES), warnings) };
}

function underTrend(
  given: ModelOption | undefined,
  scores: SampleTable,
  request: TrendRequest,
  isCompared: boolean,
  warnings: Warning[],
): ScoreModel {
  const drift = request.drift ? driftFor(request.drift, scores) : NO_DRIFT;
  if (drift.terms.length > 1) driftBasis(drift, scores);
  const own: Warning[] = [];
  const model =
    given === undefined
      ? automaticModel(lessMean(scores, request.knownAt(scores)), drift, request.drift ? undefined : 0, own)
      : given;
  const covariance = readCovariance(model, "model", scores, MODEL_RULES);
  const [variance] = covariance.atOrigin;
  // In a comparison, a model with all the scores' variance leaves none to the drift, which is then universal kriging's alone.
  if (isCompared && request.drift && isNearOne(variance)) return withoutTrend(given, scores, warnings);
  warnings.push(...own);
  // The other predictors of a comparison need a known mean.
  const at = isCompared && request.drift ? fitTrend(scores, covariance, drift).at : request.knownAt;
  const deviation = Math.sqrt(variance);
  return {
    scores: standardized(lessMean(scores, at(scores)), 0, deviation),
    model,
    correlation: covariance.scaled([1 / deviation]),
    trend: { deviation, at, drift },
  };
}

export function planNonlinear(options: NonlinearOptions, rules: NonlinearRules): NonlinearPlan {
  const { takesErrors, trend, universal } = rules;
  const covariates = [...new Set([trend, universal].flatMap((request) => request?.covariates ?? []))];
  const warnings: Warning[] = [];
  const samples = readMergedSamples(options, covariates, warnings);
  if (!takesErrors && samples.errorVariance?.some((variance) => variance > 0)) {
    const cures = ["Use multi-Gaussian kriging.", "Leave it out and let the model's nugget stand for the error."];
    throw invalid("samples.errorVariance", "cannot be filtered out by disjunctive kriging.", cures);
  }

  const destination = readDestination(options, samples, covariates);
  const anamorphosis = readAnamorphosis(options.anamorphosis, samples, warnings);
  const scores = toScoresUnder(anamorphosis, samples);
  const modelled = trend
    ? underTrend(options.model, scores, trend, universal !== undefined, warnings)
    : withoutTrend(options.model, scores, warnings);
  const isFitted = options.model === undefined;
  const drift = driftFor(universal ?? trend?.drift ?? checkDrift({}), samples);
  const request = { samples: modelled.scores, covariance: modelled.correlation, drift, isFitted };
  const search = readSearchOption(options, request, warnings);
  const model = modelForResult(modelled.model);
  return { ...modelled, samples, anamorphosis, model, isFitted, search, drift, destination, warnings };
}

/** Simple kriging, with a mean of zero, of one column for each source. */
export function scoreJob(
  { scores, search, destination }: NonlinearPlan,
  sources: SourceLoader[],
  columns: Float64Array[],
): Job {
  const problems = sources.map((source, i) => ({ source, values: [columns[i]], centres: [[0]] }));
  const looseness = sources.length > 1 ? LOOSENESS.powers : undefined;
  return {
    variables: [{ samples: scores, search }],
    problems,
    drift: NO_DRIFT,
    block: destination.block?.offsets,
    looseness,
  };
}
