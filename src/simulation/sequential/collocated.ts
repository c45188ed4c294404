// A covariate as the secondary variable, under the intrinsic model (Babak and Deutsch, 2009). The simulated variable
// is r·S + √(1 − r²)·R, where S is the covariate and R an independent field, so only R is simulated. Cokriging each node
// with its own S would count a smooth covariate again at every node.
import { indicesWhere, pick } from "../../arrays/arrange.js";
import { isConstant, largestMagnitude, meanOf, varianceOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { withCore } from "../../core/index.js";
import { Engine } from "../../engine/engine.js";
import { scatter } from "../../engine/results.js";
import { checkSearch } from "../../engine/search.js";
import { singleJob } from "../../engine/single-job.js";
import { lessMean } from "../../estimation/trend.js";
import { embeddedTargets, latticeOf, positionsOf } from "../../grids/targets.js";
import type { Covariance, ModelOption } from "../../models/covariance.js";
import { CONSTANT_MEAN, NO_DRIFT, withoutDrift } from "../../samples/drift.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { spreadIndices } from "../../samples/subsample.js";
import { MOST_DEVIATIONS } from "../../transforms/gaussian-variable.js";
import { histogramOf } from "../../transforms/histogram.js";
import type { WeightedValues } from "../../transforms/histogram.js";
import { normalScoresOf, scoresFromTable } from "../../transforms/normal-score.js";
import type { GaussianInput } from "../gaussian.js";
import { fitUnderMean, isStandard, withModel } from "../gaussian-plan.js";
import type { GaussianPlan } from "../gaussian-plan.js";
import type { CollocatedSecondary } from "./secondary.js";

/** S at every target, and at every sample or else `NaN`. */
interface Covariate {
  atTargets: Float64Array;
  atSamples: Float64Array;
}

/** With a perfect correlation, R still passes the realization through the samples. */
const LEAST_SHARE = 1e-8;
/** So many targets at most tell S at the samples that lack it, each from its nearest few. */
const MOST_INFORMING = 100_000;
const NEAREST = { maxPoints: 8 };

/**
 * The covariate, standardized: as normal scores if the values are transformed. Its equal values share a score, since a
 * random order among them would only be noise. The `paired` samples set its scale, as they do that of the values, so
 * that a rich part of the area stays rich. Without them the targets must. Other samples take S from their cell.
 */
function readCovariate(input: GaussianInput, name: string, paired?: SampleTable): Covariate {
  const { targets, usable, transform, samples } = input;
  const [atTargets, atSamples] = [targets.count, samples?.count ?? 0].map((count) => new Float64Array(count).fill(NaN));
  if (usable.length === 0) return { atTargets, atSamples: atSamples.fill(0) };
  const given = pick(columnOf(targets, name), usable);
  const ofPairs = paired && { value: columnOf(paired, name), weight: paired.weight };
  const scale: WeightedValues = ofPairs && histogramOf(ofPairs).value.length > 1 ? ofPairs : { value: given };
  if (isConstant(scale.value))
    throw invalid(`targets.covariates.${name}`, `is ${given[0]} everywhere, so it cannot be a secondary variable.`);
  const largest = largestMagnitude([scale.value]);
  const table = transform && normalScoresOf(scale, undefined, []).table;
  const scoresOf = (values: Float64Array): Float64Array =>
    table ? scoresFromTable(table, values) : values.map((item) => item / largest);
  const own = scoresOf(scale.value);
  const [mean, deviation] = [meanOf(own, scale.weight), Math.sqrt(varianceOf(own, scale.weight))];
  const standardize = (scores: Float64Array): Float64Array => scores.map((score) => (score - mean) / deviation);
  scatter(standardize(scale === ofPairs ? scoresOf(given) : own), usable, atTargets);
  if (usable.some((target) => !(Math.abs(atTargets[target]) <= MOST_DEVIATIONS)))
    throw invalid(`targets.covariates.${name}`, "lies far outside the samples' values of it.", "Check its units.");
  const grid = latticeOf(targets);
  if (samples && grid) atSamples.set(pick(atTargets, grid.frame.locate(samples.axes).cells));
  if (samples && paired && ofPairs) {
    const scores = standardize(scoresOf(ofPairs.value));
    paired.rowOf.forEach((row, i) => row >= 0 && (atSamples[samples.rowOf[i]] = scores[row]));
  }
  return { atTargets, atSamples };
}

/** S at the samples. Where one lacks it, its expectation from the targets' and from the sample's own standard score. */
function completed(
  { targets, usable, mean }: GaussianInput,
  { atTargets, atSamples }: Covariate,
  samples: SampleTable,
  covariance: Covariance,
  correlation: number,
): Float64Array {
  const lacking = indicesWhere(samples.count, (row) => Number.isNaN(atSamples[row]));
  if (lacking.length === 0) return atSamples;
  const deviation = Math.sqrt(covariance.atOrigin[0]);
  const scores = { ...samples, value: samples.value.map((value) => (value - mean) / deviation) };
  const ranks = spreadIndices(usable.length, Math.min(usable.length, MOST_INFORMING));
  const chosen = Int32Array.from(ranks, (rank) => usable[rank]);
  const [axes, value] = [positionsOf(targets, chosen), pick(atTargets, chosen)];
  const informing = { ...scores, count: chosen.length, axes, value, errorVariance: undefined };
  const job = singleJob(informing, covariance.scaled([1 / deviation]), checkSearch(NEAREST, scores), NO_DRIFT, 0);
  const whole = atSamples.slice();
  withCore((core) =>
    new Engine(core, job, lacking.length).run({
      targets: embeddedTargets(scores.axes.map((along) => pick(along, lacking))),
      onTile(indices, [tile]) {
        const [estimate, variance] = [tile.estimate(), tile.error()];
        indices.forEach((index, i) => {
          const gain = (correlation * variance[i]) / (1 - correlation ** 2 * (1 - variance[i]) || 1);
          whole[lacking[index]] = estimate[i] + gain * (scores.value[lacking[index]] - correlation * estimate[i]) || 0;
        });
      },
    }),
  );
  return whole;
}

/** The model of R, with the variance of the whole. Samples that lack S get it under a first fit to the values. */
function fitResidual(input: GaussianInput, covariate: Covariate, correlation: number): ModelOption | undefined {
  const { samples, original, mean, drift = CONSTANT_MEAN } = input;
  if (!samples || isConstant(original) || Math.abs(correlation) > 0.999) return undefined;
  const variance = isStandard(input) ? 1 : varianceOf(withoutDrift(samples, drift));
  const first = covariate.atSamples.includes(NaN) && withModel({ ...input, warnings: [] }, undefined).covariance;
  const whole = first ? completed(input, covariate, samples, first, correlation) : covariate.atSamples;
  const [slope, share] = [correlation * Math.sqrt(variance), Math.sqrt(1 - correlation ** 2)];
  const value = samples.value.map((own, row) => mean + (own - mean - slope * whole[row]) / share);
  return fitUnderMean(input, { ...samples, value }, variance);
}

/** A plan in which r·S is part of the local mean. `paired` are the samples that have the covariate. */
export function withCollocated(
  input: GaussianInput,
  given: ModelOption | undefined,
  { covariate: name, correlation }: CollocatedSecondary,
  paired: SampleTable | undefined,
): GaussianPlan {
  const covariate = readCovariate(input, name, paired);
  const plan = withModel(input, given === undefined ? fitResidual(input, covariate, correlation) : given);
  if (plan.certainValue !== undefined) return plan;
  const { samples, covariance, localMean } = plan;
  const deviation = Math.sqrt(covariance.atOrigin[0]);
  const lessCovariate = (own: SampleTable): SampleTable => {
    const whole = completed(input, covariate, own, covariance, correlation);
    return lessMean(
      own,
      whole.map((score) => correlation * deviation * score),
    );
  };
  return {
    ...plan,
    samples: samples && lessCovariate(samples),
    covariance: covariance.scaled([Math.max(Math.sqrt(1 - correlation ** 2), LEAST_SHARE)]),
    localMean: covariate.atTargets.map((score, i) => correlation * deviation * score + (localMean?.[i] ?? 0)),
  };
}
