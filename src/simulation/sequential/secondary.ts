// The option `secondary`: another variable that conditions a Gaussian simulation.
import { pick } from "../../arrays/arrange.js";
import { isConstant, largestMagnitude, meanOf, varianceOf } from "../../arrays/statistics.js";
import { invalid, show } from "../../checks/errors.js";
import { checkNumber, checkOptions } from "../../checks/options.js";
import { automaticJointModel } from "../../fitting/coregionalization/automatic.js";
import { checkJointCovariance, modelForResult, requireVariance } from "../../models/covariance.js";
import type { Covariance, JointModelOption } from "../../models/covariance.js";
import { requireSill } from "../../models/model.js";
import { checkDuplicates } from "../../samples/duplicates.js";
import { readSampleList, requireSameDimensions } from "../../samples/sample-list.js";
import { columnOf } from "../../samples/samples.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { toScores, toUnitSill } from "../../transforms/gaussian-variable.js";
import { histogramOf } from "../../transforms/histogram.js";
import type { WeightedValues } from "../../transforms/histogram.js";
import { normalScoresOf, scoresFromTable } from "../../transforms/normal-score.js";
import type { GaussianInput } from "../gaussian.js";

export interface CollocatedSecondary {
  /** The name of a covariate of the targets. If the samples have it too, they set its scale. */
  covariate: string;
  /** Between the two variables at one location; between their normal scores when the values are transformed. */
  correlation: number;
}

export type Secondary = CollocatedSecondary | { samples: Samples[] };

/** Beyond so many standard deviations, weighted sums could overflow. */
export const MOST_DEVIATIONS = 1e150;

export function checkSecondary(secondary: Secondary | undefined): {
  collocated?: CollocatedSecondary;
  samples?: Samples[];
} {
  if (secondary === undefined) return {};
  const given: Partial<CollocatedSecondary> & { samples?: Samples[] } = secondary;
  const { covariate, correlation, samples } = checkOptions(given, "secondary", ["covariate", "correlation", "samples"]);
  if ((samples === undefined) === (covariate === undefined && correlation === undefined))
    throw invalid("secondary", "must be either { covariate, correlation } or { samples }.");
  if (samples !== undefined && !Array.isArray(samples))
    throw invalid("secondary.samples", "must be a list with one set of samples per secondary variable.");
  if (samples) return { samples };
  if (typeof covariate !== "string")
    throw invalid("secondary.covariate", `must be the name of a covariate of the targets, not ${show(covariate)}.`);
  return {
    collocated: { covariate, correlation: checkNumber(correlation, "secondary.correlation", { min: -1, max: 1 }) },
  };
}

/**
 * The covariate at the targets, standardized: as normal scores if the values are transformed. Its equal values share a
 * score, since a random order among them would only be noise. The `paired` samples set its scale, as they do that of
 * the values, so that a rich part of the area stays rich. Without them the targets must.
 */
export function standardizedCovariate(
  { targets, usable, transform }: GaussianInput,
  name: string,
  paired?: SampleTable,
): Float64Array {
  const standardized = new Float64Array(targets.count);
  if (usable.length === 0) return standardized;
  const atTargets = pick(columnOf(targets, name), usable);
  const atSamples = paired && { value: columnOf(paired, name), weight: paired.weight };
  const scale: WeightedValues = atSamples && histogramOf(atSamples).value.length > 1 ? atSamples : { value: atTargets };
  if (isConstant(scale.value))
    throw invalid(`targets.covariates.${name}`, `is ${atTargets[0]} everywhere, so it cannot be a secondary variable.`);
  const largest = largestMagnitude([scale.value]);
  const table = transform && normalScoresOf(scale, undefined, []).table;
  const scoresOf = (values: Float64Array): Float64Array =>
    table ? scoresFromTable(table, values) : values.map((item) => item / largest);
  const scores = scoresOf(atTargets);
  const own = scale === atSamples ? scoresOf(scale.value) : scores;
  const [mean, deviation] = [meanOf(own, scale.weight), Math.sqrt(varianceOf(own, scale.weight))];
  usable.forEach((target, i) => (standardized[target] = (scores[i] - mean) / deviation));
  if (standardized.some((item) => !(Math.abs(item) <= MOST_DEVIATIONS)))
    throw invalid(`targets.covariates.${name}`, "lies far outside the samples' values of it.", "Check its units.");
  return standardized;
}

/** The secondary samples, with normal scores as their values if the primary's are transformed. */
export function readSecondarySamples(samples: Samples[], duplicates: unknown, input: GaussianInput): SampleTable[] {
  const { targets, transform, tieSeed, warnings } = input;
  const request = { path: "secondary.samples", space: targets.space, duplicates: checkDuplicates(duplicates) };
  const tables = readSampleList(samples, request, warnings);
  requireSameDimensions([{ path: "targets", dimensions: targets.dimensions }, ...tables]);
  const constant = tables.find((table) => table.count > 1 && isConstant(table.value));
  if (transform && constant)
    throw invalid(`${constant.path}.value`, "is the same at all samples, so it has no normal scores.", "Leave it out.");
  if (!transform) return tables;
  return tables.map(
    (table, i) => toScores(table, tieSeed === undefined ? undefined : `${tieSeed}:${i}`, warnings).samples,
  );
}

/** Checks or fits the covariance of the simulated variable and the secondary ones. */
export function jointCovariance(
  given: JointModelOption | undefined,
  secondaries: SampleTable[],
  { samples, targets, transform, warnings }: GaussianInput,
): { model: JointModelOption; covariance: Covariance } {
  const model = given ?? (samples && automaticJointModel([samples, ...secondaries], warnings));
  if (model === undefined) throw invalid("model", "is required when there are no samples to fit it to.");
  const covariance = checkJointCovariance(model, "model", targets, 1 + secondaries.length);
  if (covariance.model) requireSill(covariance.model, "model", "simulation");
  const names = ["the simulated variable", ...secondaries.map(({ path }) => path)];
  names.forEach((name, variable) => requireVariance(covariance, "model", variable, name));
  const scaled = transform ? toUnitSill(covariance, given ? warnings : []) : covariance;
  return { model: modelForResult(model), covariance: scaled };
}
