// What the methods with a neighbourhood take, and the samples as they all read them.
import { KrigletError } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { Search } from "../engine/search.js";
import { checkDuplicates, mergeDuplicates } from "../samples/duplicates.js";
import type { Duplicates } from "../samples/duplicates.js";
import { readSamples } from "../samples/samples.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { checkSpace } from "../space/space.js";

/** The options that every method with a neighbourhood takes. */
export interface CommonOptions {
  /** Which samples serve each target. Without it: all of them up to 500, and else the nearest 32. */
  search?: Search | "all";
  /** Whether x is longitude and y latitude, in degrees. Distances are then in kilometres. */
  geographic?: boolean;
  /** What to do with samples at one location. */
  duplicates?: Duplicates;
  onProgress?: Progress;
}

export const COMMON_OPTIONS = ["search", "geographic", "duplicates", "onProgress"] as const;

/** The option `samples`, checked and with one row per location. */
export function readMergedSamples(
  options: Pick<CommonOptions, "geographic" | "duplicates"> & { samples: Samples },
  covariates: string[],
  warnings: Warning[],
): SampleTable {
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  return mergeDuplicates(readSamples(options.samples, { space, covariates }, warnings), duplicates, warnings);
}

export const FEWEST_PAIRS = 3;

/** Those of the samples that have a covariate, with it among their columns; absent if fewer than `FEWEST_PAIRS` do. */
export function readPaired(
  options: Parameters<typeof readMergedSamples>[0],
  covariate: string,
): SampleTable | undefined {
  const { covariates } = options.samples;
  if (!isRecord(covariates) || !Object.hasOwn(covariates, covariate)) return undefined;
  try {
    const paired = readMergedSamples(options, [covariate], []);
    return paired.count < FEWEST_PAIRS ? undefined : paired;
  } catch (error) {
    if (error instanceof KrigletError && error.code === "too-few-samples") return undefined;
    throw error;
  }
}
