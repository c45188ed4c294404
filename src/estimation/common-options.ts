// What the methods with a neighbourhood take, and the samples, model and search as they all read them.
import { isConstant } from "../arrays/statistics.js";
import { unlessRefused } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { screenSamples } from "../engine/suspect-values.js";
import { checkCovariance, requireVariance } from "../models/covariance.js";
import type { Covariance, TimeModelOption } from "../models/covariance.js";
import { requireSill } from "../models/model.js";
import { checkDuplicates, mergeDuplicates } from "../samples/duplicates.js";
import type { Duplicates } from "../samples/duplicates.js";
import type { SampleOptions } from "../samples/mean.js";
import { readSamples } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";
import type { SearchOption } from "./search-option.js";

/** The options that every method with a neighbourhood takes. */
export interface CommonOptions extends Omit<SampleOptions, "samples"> {
  /**
   * Which samples serve each target. `"auto"` chooses for the model and the samples, and is the default when the model
   * is fitted. With a model given, the default is all samples up to 500, and else the nearest 32.
   */
  search?: SearchOption;
  onProgress?: Progress;
}

export const COMMON_OPTIONS = ["search", "geographic", "duplicates", "onProgress"] as const;

/** The option `samples`, checked, for a method that merges those at one location in its own way. */
export function readUnmergedSamples(
  options: SampleOptions,
  covariates: string[],
  warnings: Warning[],
  withTime?: boolean,
): { samples: SampleTable; duplicates: Duplicates } {
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  return { samples: readSamples(options.samples, { space, covariates, withTime }, warnings), duplicates };
}

function mergedSamples(
  options: SampleOptions,
  covariates: string[],
  warnings: Warning[],
  withTime?: boolean,
): SampleTable {
  const { samples, duplicates } = readUnmergedSamples(options, covariates, warnings, withTime);
  return mergeDuplicates(samples, duplicates, warnings);
}

/** The option `samples`, checked, screened for mistakes, and with one row per location. */
export function readMergedSamples(
  options: SampleOptions,
  covariates: string[],
  warnings: Warning[],
  withTime?: boolean,
): SampleTable {
  const samples = mergedSamples(options, covariates, warnings, withTime);
  warnings.push(...screenSamples(samples));
  return samples;
}

export const FEWEST_PAIRS = 3;

/** Those of the samples that have a covariate, with it among their columns; absent if fewer than `FEWEST_PAIRS` do. */
export function readPaired(options: SampleOptions, covariate: string): SampleTable | undefined {
  const { covariates } = options.samples;
  if (!isRecord(covariates) || !Object.hasOwn(covariates, covariate)) return undefined;
  const paired = unlessRefused("too-few-samples", () => mergedSamples(options, [covariate], []));
  return paired && paired.count >= FEWEST_PAIRS ? paired : undefined;
}

/** Refuses a model with no sill, if there is a `purpose` that needs one. A table always has one. */
export function requireSillFor(purpose: string | false, { model }: Covariance, path: string): void {
  if (purpose && model) requireSill(model, path, purpose);
}

/** The model at `path`. It must have a variance unless it `mayBeFlat`, as that of constant samples may. */
export function readCovariance(
  model: TimeModelOption,
  path: string,
  samples: SampleTable,
  { sillFor = false, mayBeFlat = isConstant(samples.value) }: { sillFor?: string | false; mayBeFlat?: boolean } = {},
): Covariance {
  const covariance = checkCovariance(model, path, samples);
  if (!mayBeFlat) requireVariance(covariance, path);
  requireSillFor(sillFor, covariance, path);
  return covariance;
}
