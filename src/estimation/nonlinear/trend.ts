// Whether a drift explains more of correlated samples than chance would.
import { extremes, meanOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import { factorGlobally } from "../../engine/global.js";
import { checkSearch } from "../../engine/search.js";
import { loadJob } from "../../engine/setup.js";
import { singleJob } from "../../engine/single-job.js";
import { addNugget } from "../../engine/tally.js";
import { automaticModel } from "../../fitting/automatic/model.js";
import { modelForResult, PURE_NUGGET } from "../../models/covariance.js";
import type { Covariance, ModelOption, UsedModel } from "../../models/covariance.js";
import { aboutZero, checkDrift, driftBasis, driftFor } from "../../samples/drift.js";
import type { Drift, DriftOptions, DriftRequest } from "../../samples/drift.js";
import type { SampleOptions } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import { thinned } from "../../samples/subsample.js";
import { inPlane } from "../../space/space.js";
import { readCovariance, readMergedSamples } from "../common-options.js";
import { upperTailOfChiSquare, upperTailOfF } from "./significance.js";

/** `drift` is `"linear"` unless it or `externalDrift` is given. */
export interface TestTrendOptions extends DriftOptions, SampleOptions {
  /** Of the residuals from the drift. Fitted when absent, which makes the p-value only a guide. */
  model?: ModelOption;
}

export interface TrendStatistics {
  /** F, which does not depend on the model's total sill. */
  statistic: number;
  /** The probability of so large a statistic if the mean is constant. */
  pValue: number;
  degreesOfFreedom: [number, number];
  /** The test that trusts the model's sill too. */
  chiSquare: { statistic: number; pValue: number };
  /** The generalized least-squares coefficient of each of `terms`: "1", "x", "y", …, and then the covariates. */
  coefficients: Float64Array;
  terms: string[];
}

export interface TrendTest extends TrendStatistics {
  model: UsedModel;
  warnings: Warning[];
}

const MOST_SAMPLES = 5000;

/** The drift that is tested or compared. */
export function checkTrend({ drift, externalDrift }: DriftOptions): DriftRequest {
  return checkDrift({ drift: drift === undefined && !externalDrift?.length ? "linear" : drift, externalDrift });
}

/** β, and Q = (z − F·β)ᵀ·C⁻¹·(z − F·β), which is the dual weights times z. */
function fitDrift(
  samples: SampleTable,
  covariance: Covariance,
  drift: Drift,
): { misfit: number; fitted: Float64Array; jitter: number } {
  return withCore((core) => {
    const loaded = loadJob(
      core,
      singleJob(samples, covariance, checkSearch("all", inPlane(samples.dimensions)), drift, 0),
      1,
    );
    const kriging = factorGlobally(loaded, loaded.problems[0]);
    const dual = core.globalDualWeights(kriging, 0);
    const misfit = samples.value.reduce((sum, value, i) => sum + value * dual[i], 0);
    return { misfit: Math.max(misfit, 0), fitted: dual.slice(-drift.terms.length), jitter: core.globalJitter(kriging) };
  });
}

/** Needs more samples than terms. Values and covariances are first brought near 1, so that no square overflows. */
export function trendStatistics(
  samples: SampleTable,
  covariance: Covariance,
  drift: Drift,
  warnings: Warning[],
): TrendStatistics {
  const [mean, [least, most], sill] = [meanOf(samples.value), extremes(samples.value), covariance.atOrigin[0]];
  const unit = most - least || 1;
  const errorVariance = samples.errorVariance?.map((variance) => variance / sill);
  const scaled = { ...samples, value: samples.value.map((value) => (value - mean) / unit), errorVariance };
  const correlation = covariance.scaled([1 / Math.sqrt(sill)]);
  const [constant, full] = [drift.terms.slice(0, 1), drift.terms].map((terms) =>
    fitDrift(scaled, correlation, { ...drift, terms }),
  );
  if (full.jitter) {
    const cause = `The samples' covariances were nearly singular, so ${full.jitter.toExponential(0)} of the variance was added to their diagonal.`;
    warnings.push(warningOf("ill-conditioned", cause, addNugget()));
  }
  const [added, left] = [drift.terms.length - 1, samples.count - drift.terms.length];
  const explained = Math.max(constant.misfit - full.misfit, 0);
  const [statistic, wald] = [explained && explained / added / (full.misfit / left), explained * ((unit * unit) / sill)];
  const coefficients = aboutZero(full.fitted, drift, samples).map(
    (coefficient, term) => coefficient * unit + (term ? 0 : mean),
  );
  return {
    statistic,
    pValue: upperTailOfF(statistic, added, left),
    degreesOfFreedom: [added, left],
    chiSquare: { statistic: wald, pValue: upperTailOfChiSquare(wald, added) },
    coefficients,
    terms: drift.terms.map(({ name }) => name),
  };
}

/**
 * Tests a drift against a constant mean, allowing for the correlation between samples, which an ordinary regression
 * mistakes for a trend. A p-value below 0.05 speaks for universal kriging. Test skewed values as normal scores.
 *
 * @example
 * const { pValue } = testTrend({ samples, model, drift: "linear" });
 * krige({ samples, model, targets, drift: pValue < 0.05 ? "linear" : "constant" });
 */
export function testTrend(options: TestTrendOptions): TrendTest {
  checkOptions(options, "", testTrendMethod.options);
  const warnings: Warning[] = [];
  const request = checkTrend(options);
  const samples = readMergedSamples(options, request.covariates, warnings);
  const drift = driftFor(request, samples);
  const { length } = drift.terms;
  if (length === 1)
    throw invalid("drift", "is constant, which leaves nothing to test.", [
      cureBy("drift", "Test a polynomial.", "linear"),
      cureBy("externalDrift", "Test covariates."),
    ]);
  if (samples.count <= length) {
    const complaint = `has ${counted(samples.count, "usable location")}, but testing ${length} terms needs more than ${length}.`;
    throw invalid("samples", complaint, cureBy("drift", "Use fewer terms."), "too-few-samples");
  }
  const used = samples.count > MOST_SAMPLES ? thinned(samples, MOST_SAMPLES) : samples;
  if (used !== samples) {
    const cause = `Tested a fixed subsample of ${counted(MOST_SAMPLES, "sample")}, since the test puts all of them in one system.`;
    warnings.push(warningOf("subsampled", cause, [], { count: MOST_SAMPLES }));
  }
  driftBasis(drift, used);
  const model = options.model === undefined ? automaticModel(samples, drift, undefined, warnings) : options.model;
  const covariance = readCovariance(model, "model", samples);
  const statistics = trendStatistics(used, covariance.atOrigin[0] === 0 ? PURE_NUGGET : covariance, drift, warnings);
  return { ...statistics, model: modelForResult(model), warnings };
}

export const testTrendMethod = {
  name: "testTrend",
  kind: "whole",
  call: testTrend,
  fits: ["model"],
  options: ["samples", "model", "drift", "externalDrift", "geographic", "duplicates"],
} as const;
