// A model's values at given separations.
import { checkOptions } from "../checks/options.js";
import { readAxes } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import { inPlane } from "../space/space.js";
import { checkCovariance, covariancesAt } from "./covariance.js";
import type { Covariance, ModelOption } from "./covariance.js";
import { requireSill } from "./model.js";

export interface EvaluateOptions {
  /** A model, or a table, of which the first variable counts. */
  model: ModelOption;
  /** Separation vectors. */
  lags: Points;
}

const OPTIONS = ["model", "lags"] as const;
/** Lags sent to the core at a time, so that its memory does not grow with their number. */
const BATCH = 65_536;

function readOptions(options: EvaluateOptions): { model: Covariance; lags: Axes } {
  checkOptions(options, "", OPTIONS);
  const lags = readAxes(options.lags, "lags");
  return { model: checkCovariance(options.model, "model", inPlane(lags.length)), lags };
}

/** C(h) at each lag, or `NaN` where a coordinate is missing. A structure with no sill counts as −γ(h). */
function covariances(model: Covariance, lags: Axes): Float64Array {
  const result = new Float64Array(lags[0].length);
  for (let start = 0; start < result.length; start += BATCH) {
    const batch = lags.map((axis) => axis.subarray(start, start + BATCH));
    result.set(covariancesAt(model, batch), start);
  }
  return result.map((value, i) => (lags.some((axis) => Number.isNaN(axis[i])) ? NaN : value));
}

/**
 * The semivariance γ(h) of a model at each lag: 0 at lag zero, otherwise the nugget plus every structure's share.
 *
 * @example
 * semivariance({ model, lags: { x: [0, 50, 100], y: [0, 0, 0] } });
 */
export function semivariance(options: EvaluateOptions): Float64Array {
  const { model, lags } = readOptions(options);
  const origin = lags.map(() => Float64Array.of(0));
  const [atOrigin] = covariances(model, origin);
  return covariances(model, lags).map((value) => Math.max(atOrigin - value, 0));
}

/**
 * The covariance C(h) of a model at each lag: its total sill minus its semivariance. The model must have a sill.
 *
 * @example
 * covariance({ model, lags: { x: [0, 50, 100], y: [0, 0, 0] } });
 */
export function covariance(options: EvaluateOptions): Float64Array {
  const { model, lags } = readOptions(options);
  if (model.model) requireSill(model.model, "model", "a covariance");
  return covariances(model, lags);
}

export const covarianceMethod = { name: "covariance", kind: "whole", call: covariance, options: OPTIONS } as const;

export const semivarianceMethod = {
  name: "semivariance",
  kind: "whole",
  call: semivariance,
  options: OPTIONS,
} as const;
