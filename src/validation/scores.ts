// How estimates of samples compare with what was observed.
import { correlationOf, meanOf, varianceOf } from "../arrays/statistics.js";
import { perInputSample } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";

/** Over the samples that were estimated, each location once. All are `NaN` if none was. */
export interface ValidationSummary {
  /** The mean residual; near 0 when estimates are unbiased. */
  meanError: number;
  rmse: number;
  mae: number;
  /** Near 1 when the variances match the real errors. */
  meanSquaredZ: number;
  /** Of observed and estimated values; `NaN` if either is constant. */
  correlation: number;
}

/** Each array has an item per input sample. */
export interface ValidationScores {
  estimate: Float64Array;
  /** The kriging variance, which leaves out the sample's own measurement error. */
  variance: Float64Array;
  /** Observed minus estimate. */
  residual: Float64Array;
  /** The residual over √(variance + errorVariance). */
  zScore: Float64Array;
  summary: ValidationSummary;
}

/** The standard deviation of what was estimated, merged as it was: the RMSE of guessing the mean. */
export const spreadOf = ({ estimate, residual }: Pick<ValidationScores, "estimate" | "residual">): number =>
  Math.sqrt(varianceOf(estimate.map((own, i) => own + residual[i]).filter(Number.isFinite)));

/** `estimate` and `variance` have an item per row of `samples`. */
export function scoreEstimates(samples: SampleTable, estimate: Float64Array, variance: Float64Array): ValidationScores {
  const residual = samples.value.map((observed, i) => observed - estimate[i]);
  const zScore = residual.map((error, i) =>
    error === 0 ? 0 : error / Math.sqrt(variance[i] + (samples.errorVariance?.[i] ?? 0)),
  );
  const estimated = (column: Float64Array): Float64Array => column.filter((_, i) => !Number.isNaN(estimate[i]));
  const [errors, observed, predicted] = [residual, samples.value, estimate].map(estimated);
  return {
    estimate: perInputSample(samples, estimate),
    variance: perInputSample(samples, variance),
    residual: perInputSample(samples, residual),
    zScore: perInputSample(samples, zScore),
    summary: {
      meanError: meanOf(errors),
      rmse: Math.sqrt(meanOf(errors.map((error) => error * error))),
      mae: meanOf(errors.map(Math.abs)),
      meanSquaredZ: meanOf(estimated(zScore).map((z) => z * z)),
      correlation: varianceOf(observed) > 0 && varianceOf(predicted) > 0 ? correlationOf(observed, predicted) : NaN,
    },
  };
}
