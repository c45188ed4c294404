// The options that say what is known of the mean, and the samples under them.
import { cureBy } from "../checks/cures.js";
import { invalid, show } from "../checks/errors.js";
import { DATA_VALUE } from "../checks/limits.js";
import { checkNumber } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { checkSpace } from "../space/space.js";
import { checkDrift, driftBasis, driftFor, NO_DRIFT } from "./drift.js";
import type { Drift, DriftOptions } from "./drift.js";
import { checkDuplicates, mergeDuplicates } from "./duplicates.js";
import type { Duplicates } from "./duplicates.js";
import { columnOf, readSamples } from "./samples.js";
import type { Samples, SampleTable } from "./samples.js";

export interface MeanOptions extends DriftOptions {
  /** Makes it simple kriging: the known mean, or the name of a covariate that holds it. */
  mean?: number | string;
}

/** Merged samples, and the form of their mean. */
export interface MeanModel {
  samples: SampleTable;
  drift: Drift;
  /** Where the drift has no terms. */
  knownMean?: number;
}

export interface SampleOptions {
  samples: Samples;
  /** Whether x is longitude and y latitude, in degrees. Distances are then in kilometres. */
  geographic?: boolean;
  /** What to do with samples at one location. */
  duplicates?: Duplicates;
}

export function checkMean({ mean }: MeanOptions, hasDrift: boolean): { knownMean?: number; meanCovariate?: string } {
  if (mean === undefined) return {};
  if (hasDrift)
    throw invalid("mean", "makes it simple kriging, which has no drift to estimate.", [
      "Leave it out.",
      cureBy("drift", "Leave out the drift."),
    ]);
  if (typeof mean === "string") return { knownMean: 0, meanCovariate: mean };
  if (typeof mean !== "number")
    throw invalid("mean", `must be a number or the name of a covariate, not ${show(mean)}.`);
  return { knownMean: checkNumber(mean, "mean", DATA_VALUE) };
}

/** The covariates that samples and targets must have. */
export function covariatesOfMean(options: MeanOptions): string[] {
  return typeof options.mean === "string" ? [options.mean] : checkDrift(options).covariates;
}

/**
 * The samples of `data` are less their mean if that is the covariate `meanCovariate`. Targets must have `covariates`.
 * `part` is some of the samples, read already but not merged, to be taken in place of all.
 */
export function readMeanModel(
  options: MeanOptions & SampleOptions,
  warnings: Warning[],
  part?: SampleTable,
  withTime?: boolean,
): { samples: SampleTable; data: MeanModel; meanCovariate?: string; covariates: string[] } {
  const request = checkDrift(options);
  const { knownMean, meanCovariate } = checkMean(options, request.degree > 0 || request.covariates.length > 0);
  const covariates = covariatesOfMean(options);
  const duplicates = checkDuplicates(options.duplicates);
  const samples = mergeDuplicates(
    part ?? readSamples(options.samples, { space: checkSpace(options), covariates, withTime }, warnings),
    duplicates,
    warnings,
  );
  const drift = knownMean === undefined ? driftFor(request, samples) : NO_DRIFT;
  if (drift.terms.length > 1) driftBasis(drift, samples);
  const localMean = meanCovariate === undefined ? undefined : columnOf(samples, meanCovariate);
  const value = localMean ? samples.value.map((own, i) => own - localMean[i]) : samples.value;
  return { samples, data: { samples: { ...samples, value }, drift, knownMean }, meanCovariate, covariates };
}
