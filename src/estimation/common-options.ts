// What the methods with a neighbourhood take, and the samples, model and search as they all read them.
import { isConstant } from "../arrays/statistics.js";
import { KrigletError } from "../checks/errors.js";
import type { ErrorCode } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { checkCovariance, requireVariance } from "../models/covariance.js";
import type { Covariance, ModelOption } from "../models/covariance.js";
import { requireSill } from "../models/model.js";
import { checkDuplicates, mergeDuplicates } from "../samples/duplicates.js";
import type { Duplicates } from "../samples/duplicates.js";
import { readSamples } from "../samples/samples.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { strayLocationWarnings } from "../samples/strays.js";
import { checkSpace } from "../space/space.js";
import { suspectValueWarnings } from "./screening/suspect-values.js";
import type { SearchOption } from "./search-option.js";

/** The options that every method with a neighbourhood takes. */
export interface CommonOptions {
  /**
   * Which samples serve each target. `"auto"` chooses for the model and the samples, and is the default when the model
   * is fitted. With a model given, the default is all samples up to 500, and else the nearest 32.
   */
  search?: SearchOption;
  /** Whether x is longitude and y latitude, in degrees. Distances are then in kilometres. */
  geographic?: boolean;
  /** What to do with samples at one location. */
  duplicates?: Duplicates;
  onProgress?: Progress;
}

export const COMMON_OPTIONS = ["search", "geographic", "duplicates", "onProgress"] as const;

export type SampleOptions = Pick<CommonOptions, "geographic" | "duplicates"> & { samples: Samples };

/** The option `samples`, checked, for a method that merges those at one location in its own way. */
export function readUnmergedSamples(
  options: SampleOptions,
  covariates: string[],
  warnings: Warning[],
): { samples: SampleTable; duplicates: Duplicates } {
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  return { samples: readSamples(options.samples, { space, covariates }, warnings), duplicates };
}

/** Warnings of samples that look like mistakes. */
export function screenSamples(samples: SampleTable): Warning[] {
  return [...strayLocationWarnings(samples), ...suspectValueWarnings(samples)];
}

function mergedSamples(options: SampleOptions, covariates: string[], warnings: Warning[]): SampleTable {
  const { samples, duplicates } = readUnmergedSamples(options, covariates, warnings);
  return mergeDuplicates(samples, duplicates, warnings);
}

/** The option `samples`, checked, screened for mistakes, and with one row per location. */
export function readMergedSamples(options: SampleOptions, covariates: string[], warnings: Warning[]): SampleTable {
  const samples = mergedSamples(options, covariates, warnings);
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

/** What `find` returns; nothing if it throws an error with that code. */
export function unlessRefused<Found>(code: ErrorCode, find: () => Found): Found | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof KrigletError && error.code === code) return undefined;
    throw error;
  }
}

/** Refuses a model with no sill, if there is a `purpose` that needs one. A table always has one. */
export function requireSillFor(purpose: string | false, { model }: Covariance, path: string): void {
  if (purpose && model) requireSill(model, path, purpose);
}

/** The model at `path`. It must have a variance unless it `mayBeFlat`, as that of constant samples may. */
export function readCovariance(
  model: ModelOption,
  path: string,
  samples: SampleTable,
  { sillFor = false, mayBeFlat = isConstant(samples.value) }: { sillFor?: string | false; mayBeFlat?: boolean } = {},
): Covariance {
  const covariance = checkCovariance(model, path, samples);
  if (!mayBeFlat) requireVariance(covariance, path);
  requireSillFor(sillFor, covariance, path);
  return covariance;
}
