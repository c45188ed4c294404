// Averages of a variogram over blocks, and the variances that follow from them.
import { counted, invalid } from "../checks/errors.js";
import { COORDINATE } from "../checks/limits.js";
import { checkNumberList, checkOptions } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { checkVolume } from "../space/block.js";
import type { CheckedVolume } from "../space/block.js";
import { inPlane } from "../space/space.js";
import { checkCovariance } from "./covariance.js";
import type { Covariance, ModelOption } from "./covariance.js";
import { requireSill } from "./model.js";

/** A box along the axes. A side may be 0: all of them for a point, all but one for a length of core. */
export interface Volume {
  size: number[];
  /** Points per axis that stand for it; 4 unless given. */
  points?: number | number[];
}

export interface MeanVariogramOptions {
  model: ModelOption;
  block: DeepReadonly<Volume>;
  /** The second block; the first again unless given. */
  other?: DeepReadonly<Volume>;
  /** From the centre of `block` to that of `other`; zero unless given. */
  offset?: readonly number[];
}

export interface DispersionVarianceOptions {
  model: ModelOption;
  block: DeepReadonly<Volume>;
  /** The larger volume; a boundless one unless given. */
  within?: DeepReadonly<Volume>;
}

export interface ExtensionVarianceOptions extends MeanVariogramOptions {
  other: DeepReadonly<Volume>;
}

const MAX_LAGS_PER_AXIS = 2_000_000;

/** Along one axis, each lag between a point of one volume and a point of the other, followed by its share of the pairs. */
function lagsAlong(axis: number, first: CheckedVolume, second: CheckedVolume, offset = 0): Float64Array {
  if (axis >= first.size.length) return Float64Array.of(0, 1);
  const [m, n] = [first.points[axis], second.points[axis]];
  const [firstStep, secondStep] = [first.size[axis] / m, second.size[axis] / n];
  const lag = (i: number, j: number): number => offset + (j - (n - 1) / 2) * secondStep - (i - (m - 1) / 2) * firstStep;
  const isRegular = firstStep === secondStep;
  const count = isRegular ? m + n - 1 : m * n;
  if (count > MAX_LAGS_PER_AXIS) {
    const cause = `and block.points make ${counted(count, "lag")} on one axis.`;
    throw invalid("other.points", cause, "Use fewer.", "too-large");
  }
  const lags = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    lags[2 * k] = isRegular ? lag(m - 1, k) : lag(k % m, Math.floor(k / m));
    lags[2 * k + 1] = (isRegular ? Math.min(k + 1, m, n, count - k) : 1) / (m * n);
  }
  return lags;
}

/** γ̄ between two volumes. The nugget counts in full, unless both are one and the same point. */
export function meanGamma(covariance: Covariance, first: CheckedVolume, second = first, offset: number[] = []): number {
  if ([...first.size, ...second.size, ...offset].every((length) => length === 0)) return 0;
  const [x, y, z] = [0, 1, 2].map((axis) => lagsAlong(axis, first, second, offset[axis]));
  return withCore((core) => {
    const source = covariance.load(core, 0);
    return Math.max(core.covariancesAtOrigin(source)[0] - core.sumOverLags(source, first.size.length, x, y, z), 0);
  });
}

const PAIR_OPTIONS = ["model", "block", "other", "offset"] as const;

function readPair(options: MeanVariogramOptions): [Covariance, CheckedVolume, CheckedVolume, number[]] {
  checkOptions(options, "", PAIR_OPTIONS);
  const block = checkVolume(options.block, "block");
  const dimensions = block.size.length;
  const other = options.other === undefined ? block : checkVolume(options.other, "other", dimensions);
  const offset =
    options.offset === undefined ? [] : checkNumberList(options.offset, "offset", COORDINATE, dimensions, dimensions);
  return [checkCovariance(options.model, "model", inPlane(dimensions)), block, other, offset];
}

/**
 * The mean semivariance γ̄ between the points of two blocks, or within one.
 *
 * @example
 * const { gamma } = meanVariogram({ model, block: { size: [10, 10, 5] } });
 */
export function meanVariogram(options: MeanVariogramOptions): { gamma: number; warnings: Warning[] } {
  return { gamma: meanGamma(...readPair(options)), warnings: [] };
}

/**
 * The variance of the means of blocks v within a larger volume V: γ̄(V, V) − γ̄(v, v).
 *
 * @example
 * const { variance } = dispersionVariance({ model, block: { size: [10, 10] }, within: { size: [100, 100] } });
 */
export function dispersionVariance(options: DispersionVarianceOptions): { variance: number; warnings: Warning[] } {
  checkOptions(options, "", dispersionVarianceMethod.options);
  const block = checkVolume(options.block, "block");
  const dimensions = block.size.length;
  const covariance = checkCovariance(options.model, "model", inPlane(dimensions));
  if (options.within === undefined && covariance.model)
    requireSill(covariance.model, "model", "a dispersion variance in a boundless volume");
  const within = options.within === undefined ? undefined : checkVolume(options.within, "within", dimensions);
  if (within?.size.some((side, axis) => side < block.size[axis]))
    throw invalid(
      "within.size",
      "is smaller than block.size along an axis.",
      "Make it large enough to hold the block.",
    );
  const whole = within ? meanGamma(covariance, within) : covariance.atOrigin[0];
  return { variance: Math.max(whole - meanGamma(covariance, block), 0), warnings: [] };
}

/**
 * The variance of the error made by taking the mean of `block` for that of `other`: 2γ̄(v, V) − γ̄(v, v) − γ̄(V, V).
 *
 * @example
 * const { variance } = extensionVariance({ model, block: { size: [0, 0] }, other: { size: [50, 50] } });
 */
export function extensionVariance(options: ExtensionVarianceOptions): { variance: number; warnings: Warning[] } {
  const [covariance, block, other, offset] = readPair(options);
  if (options.other === undefined) throw invalid("other", "is required: the block whose mean is wanted.");
  const variance =
    2 * meanGamma(covariance, block, other, offset) - meanGamma(covariance, block) - meanGamma(covariance, other);
  return { variance: Math.max(variance, 0), warnings: [] };
}

export const dispersionVarianceMethod = {
  name: "dispersionVariance",
  kind: "whole",
  call: dispersionVariance,
  options: ["model", "block", "within"],
} as const;

export const extensionVarianceMethod = {
  name: "extensionVariance",
  kind: "whole",
  call: extensionVariance,
  options: PAIR_OPTIONS,
} as const;

export const meanVariogramMethod = {
  name: "meanVariogram",
  kind: "whole",
  call: meanVariogram,
  options: PAIR_OPTIONS,
} as const;
