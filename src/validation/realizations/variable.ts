// The variable that a simulation's model is of, and the variogram that its realizations should have.
import { meanOf, varianceOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { checkChoice } from "../../checks/options.js";
import type { Places } from "../../engine/channel.js";
import { nearestMedian } from "../../estimation/indicator/fit.js";
import { checkPerLevel, readLevels } from "../../estimation/indicator/levels.js";
import type { LevelOptions } from "../../estimation/indicator/levels.js";
import { fitTrend } from "../../estimation/trend.js";
import type { TrendRequest } from "../../estimation/trend.js";
import { checkCovariance, covariancesAt, PURE_NUGGET } from "../../models/covariance.js";
import type { Covariance, JointModelOption, ModelOption } from "../../models/covariance.js";
import { readVariablePair } from "../../models/evaluate.js";
import { driftBasis, driftFor } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import type { Axes } from "../../space/points.js";
import type { Placement } from "../../space/space.js";
import { readAnamorphosisOption } from "../../transforms/anamorphosis.js";
import type { AnamorphosisOption } from "../../transforms/anamorphosis.js";
import { hermiteOfHistogram } from "../../transforms/hermite.js";
import { histogramOf } from "../../transforms/histogram.js";
import { normalScoresOf, spikesOf } from "../../transforms/normal-score.js";
import { scoresOf } from "../../transforms/score-transform.js";
import type { ScoreTransform } from "../../transforms/score-transform.js";

/** As the simulation had them. */
export interface ModelledOptions extends LevelOptions {
  /** Of several variables, the first counts. */
  model?: ModelOption | JointModelOption;
  /** With `thresholds` or `categories`, one each in place of `model`. That nearest the median is checked. */
  models?: readonly ModelOption[];
  /** Unless it is given, the model is of the values if its sill is nearer to their variance than to 1. */
  transform?: "normal-score" | "none";
  anamorphosis?: AnamorphosisOption;
}

export const MODELLED_OPTIONS = [
  "model",
  "models",
  "transform",
  "anamorphosis",
  "thresholds",
  "categories",
  "proportions",
] as const;

export interface CheckedVariable {
  /** What the variograms are of, less any trend. */
  variable: "values" | "scores" | "indicator";
  /** The threshold or the category of an indicator. */
  level?: number;
  /** For the values at some places. */
  convertAt(places: Places): (values: Float64Array) => Float64Array;
  /** The mean semivariance at these lags, if there is a model. */
  expected?(lags: Axes): number;
  /** Of a model of the values themselves. */
  sill?: number;
}

const SPIKE_TERMS = 60;

const semivarianceUnder =
  (covariance: Pick<Covariance, "load">) =>
  (lags: Axes): number =>
    covariancesAt(
      covariance,
      lags.map(() => new Float64Array(1)),
    )[0] - meanOf(covariancesAt(covariance, lags));

const withVariance = (covariance: Covariance, variance: number): Covariance =>
  covariance.scaled([Math.sqrt(variance / covariance.atOrigin[0]) || 0]);

function indicatorVariable(
  options: ModelledOptions,
  samples: SampleTable | undefined,
  place: Placement,
): CheckedVariable {
  const levels = readLevels(options, samples && histogramOf(samples), []);
  const k = nearestMedian(levels.proportions);
  const [level, share] = [levels.values[k], levels.proportions[k]];
  const [model, path] = options.models
    ? [checkPerLevel(options.models, "models", levels)[k], `models[${k}]`]
    : [options.model, "model"];
  const covariance = model === undefined ? undefined : checkCovariance(model as ModelOption, path, place);
  const code = (value: number): number => Number(levels.kind === "category" ? value === level : value <= level);
  return {
    variable: "indicator",
    level,
    convertAt: () => (values) => values.map(code),
    expected: covariance && semivarianceUnder(withVariance(covariance, share * (1 - share))),
  };
}

/** What turns values into the scores that the model is of; nothing if it is of the values. */
function readTransform(options: ModelledOptions, samples?: SampleTable, sill?: number): ScoreTransform | undefined {
  const { transform, anamorphosis } = options;
  if (transform !== undefined && checkChoice(transform, "transform", ["normal-score", "none"]) === "none")
    return undefined;
  const isAsked = (transform ?? anamorphosis) !== undefined;
  if (!samples && isAsked) throw invalid("samples", "are required, to turn the realizations into normal scores.");
  if (!samples) return undefined;
  if (anamorphosis !== undefined) return readAnamorphosisOption(anamorphosis, samples);
  const gap = (variance: number): number => (sill ? Math.max(variance / sill, sill / variance) : 1);
  if (!isAsked && gap(varianceOf(samples.value, samples.weight)) < gap(1)) return undefined;
  return { table: normalScoresOf(samples, undefined, []).table };
}

/** A spike's values share one score, so the scores of a realization vary less than the field that they came from. */
function levelledAtSpikes(covariance: Covariance, scores: SampleTable): Pick<Covariance, "load"> {
  const histogram = histogramOf(scores);
  if (spikesOf(histogram).length === 0) return covariance;
  const weights = hermiteOfHistogram(histogram, SPIKE_TERMS)
    .map((coefficient) => coefficient * coefficient)
    .subarray(1);
  return { load: (core, coincidence) => core.createHermiteCovariance(covariance.load(core, coincidence), weights) };
}

export function readCheckedVariable(
  options: ModelledOptions,
  samples: SampleTable | undefined,
  place: Placement,
  request: TrendRequest | undefined,
): CheckedVariable {
  const { model, models, thresholds, categories } = options;
  if ((models ?? thresholds ?? categories) !== undefined) return indicatorVariable(options, samples, place);
  const given = model === undefined ? undefined : readVariablePair({ model }, place).covariance.subset([0]);
  const transform = readTransform(options, samples, request ? undefined : given?.atOrigin[0]);
  const scored = (values: Float64Array): Float64Array => (transform ? scoresOf(transform, values) : values);
  const scores = samples && { ...samples, value: scored(samples.value) };
  let meanAt = request?.knownAt;
  if (request?.drift) {
    if (!scores) throw invalid("samples", "are required, to fit the drift to.");
    const drift = driftFor(request.drift, scores);
    driftBasis(drift, scores);
    meanAt = fitTrend(scores, given ?? PURE_NUGGET, drift).at;
  }
  const covariance =
    given && transform && scores && !request ? levelledAtSpikes(withVariance(given, 1), scores) : given;
  return {
    variable: transform ? "scores" : "values",
    convertAt(places) {
      const mean = meanAt?.(places);
      return (values) => (mean ? scored(values).map((value, i) => value - mean[i]) : scored(values));
    },
    expected: covariance && semivarianceUnder(covariance),
    sill: transform ? undefined : given?.atOrigin[0],
  };
}
