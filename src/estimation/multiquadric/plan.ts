// From the options of `multiquadric` and `createMultiquadric` to their equations.
import { cureBy } from "../../checks/cures.js";
import type { Cure } from "../../checks/cures.js";
import { invalid, show, unlessRefused } from "../../checks/errors.js";
import { DISTANCE } from "../../checks/limits.js";
import { checkCallback, checkChoice, checkNumber, optionalNumber } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { screenSamples } from "../../engine/suspect-values.js";
import type { ModelOption } from "../../models/covariance.js";
import { driftBasis, driftFor, NO_DRIFT } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import { mergeDuplicates } from "../../samples/duplicates.js";
import type { SampleOptions } from "../../samples/mean.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { unreadTimeWarnings } from "../../samples/samples.js";
import { checkBounds } from "../bounds.js";
import type { Bounds, BoundsOption } from "../bounds.js";
import { COMMON_OPTIONS, readCovariance, readUnmergedSamples } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { readSearchOption } from "../search-option.js";
import type { UsedSearch } from "../search-option.js";
import { automaticShape } from "./automatic-shape.js";
import { isOneSystem } from "./equations.js";
import type { Equations } from "./equations.js";

export interface MultiquadricSurfaceOptions extends CommonOptions, BoundsOption {
  samples: Samples;
  /** The distance over which each cone's tip is rounded: 0 unless given. `"auto"` cross-validates it. */
  shape?: number | "auto";
  /** What is added to the cones. `"none"` is Hardy's own form. */
  polynomial?: "constant" | "none" | "linear";
  /** A distance: above 0, the surface passes near the samples and no longer through them. */
  smoothing?: number;
  /** Adds `variance` to the result: the expected squared error if the field has this model. */
  model?: ModelOption;
  /** Which samples serve each target. Without it: all up to 5,000, and else the nearest 32, or `"auto"` if the shape is. */
  search?: NonNullable<CommonOptions["search"]>;
}

export const MULTIQUADRIC_OPTIONS = [
  "samples",
  "shape",
  "polynomial",
  "smoothing",
  "model",
  "bounds",
  ...COMMON_OPTIONS,
] as const;

/** A moving neighbourhood breaks the surface, so all samples are used for longer than in kriging. */
const MOST_FOR_ALL = 5000;

interface MultiquadricInput extends Omit<Equations, "shape"> {
  shape: number | "auto";
  search: UsedSearch;
  bounds?: Required<Bounds>;
  onProgress?: Progress;
  warnings: Warning[];
}

export interface MultiquadricPlan extends MultiquadricInput {
  shape: number;
}

/** A distance, or 0, which is the default. */
function checkLength(length: unknown, path: string): number {
  return optionalNumber(length, path, 0, { min: 0 }) === 0 ? 0 : checkNumber(length, path, DISTANCE);
}

function checkShape(shape: unknown = 0): number | "auto" {
  if (shape === "auto") return shape;
  if (typeof shape !== "number") throw invalid("shape", `must be 0, a distance or "auto", not ${show(shape)}.`);
  return checkLength(shape, "shape");
}

/** The surface has one value at each location, so samples are merged even if they carry a measurement error. */
function mergeSamples(options: SampleOptions, warnings: Warning[]): Pick<Equations, "samples" | "errorVariance"> {
  const { samples: given, duplicates } = readUnmergedSamples(options, [], warnings);
  const columns = new Map(given.errorVariance ? [["errorVariance", given.errorVariance]] : []);
  const samples = mergeDuplicates({ ...given, errorVariance: undefined, columns }, duplicates, warnings);
  const errorVariance = samples.columns.get("errorVariance");
  if (!errorVariance || duplicates === "first") return { samples, errorVariance };
  const members = new Int32Array(samples.count);
  for (const row of samples.rowOf) if (row >= 0) members[row]++;
  return { samples, errorVariance: errorVariance.map((mean, row) => mean / members[row]) };
}

const constantCure = (): Cure => cureBy("polynomial", "Use a constant polynomial.", "constant");

function polynomialFor(polynomial: unknown, samples: SampleTable): Drift {
  const choice = checkChoice(polynomial, "polynomial", ["constant", "none", "linear"]);
  if (choice === "none") return NO_DRIFT;
  const drift = driftFor({ degree: choice === "linear" ? 1 : 0, covariates: [] }, samples);
  if (choice === "constant" || unlessRefused("singular-system", () => driftBasis(drift, samples))) return drift;
  const complaint = `cannot be "linear" with samples that are too few, or all on one line or plane.`;
  throw invalid("polynomial", complaint, constantCure(), "singular-system");
}

export function readMultiquadricInput(options: MultiquadricSurfaceOptions): MultiquadricInput {
  const warnings: Warning[] = [];
  const shape = checkShape(options.shape);
  const smoothing = checkLength(options.smoothing, "smoothing");
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const merged = mergeSamples(options, warnings);
  const { samples } = merged;
  warnings.push(...screenSamples({ ...samples, columns: new Map(), errorVariance: merged.errorVariance }));
  if (options.model === undefined) warnings.push(...unreadTimeWarnings(samples));
  const drift = polynomialFor(options.polynomial, samples);
  const sillFor = drift === NO_DRIFT && "the variance of Hardy's form";
  const covariance =
    options.model === undefined ? undefined : readCovariance(options.model, "model", samples, { sillFor });
  const request = { samples, drift, isFitted: shape === "auto", mostForAll: MOST_FOR_ALL };
  // The model has no part in the estimates, so it shapes only a search that asks to follow it.
  const followed = typeof options.search === "object" ? covariance : undefined;
  const search = readSearchOption(options, { ...request, covariance: followed }, warnings);
  if (drift === NO_DRIFT) {
    // A lone sharp cone is zero at its own sample, whatever it is multiplied by.
    const cure = constantCure();
    if (samples.count < 2)
      throw invalid("samples", "has one location, and Hardy's form needs two.", cure, "too-few-samples");
    if (search.maxPoints < 2) throw invalid("search.maxPoints", "is 1, and Hardy's form needs two samples.", cure);
    search.minPoints = Math.max(search.minPoints, 2);
  }
  isOneSystem({ samples, search, drift }); // Refuses too many samples before any shape is tried.
  return { ...merged, search, drift, shape, smoothing, covariance, bounds: checkBounds(options), onProgress, warnings };
}

export function planMultiquadric(input: MultiquadricInput): MultiquadricPlan {
  return { ...input, shape: input.shape === "auto" ? automaticShape(input, input.warnings) : input.shape };
}
