// Fit a model to an experimental variogram.
import { invalid } from "../../checks/errors.js";
import { MIN_SILL } from "../../checks/limits.js";
import { checkChoice, checkOptions } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import { checkRequest } from "../request.js";
import type { ModelOptions } from "../request.js";
import { fitBins } from "./fit.js";
import type { VariogramFit } from "./fit.js";
import { observe, readBins, WEIGHTINGS } from "./observations.js";
import type { Bin, VariogramInput, Weighting } from "./observations.js";

export interface FitVariogramOptions extends ModelOptions {
  variogram: VariogramInput;
  /** The weight of a bin: pairs / distance² (the default), pairs, pairs / model² (`"cressie"`), or 1. */
  weights?: Weighting;
}

/** The sills of such a variogram would be below the least that a model may have. */
function refuseTinyValues(bins: Bin[]): void {
  const isAbove = (limit: number): boolean => bins.some(({ gamma }) => Math.abs(gamma) > limit);
  const least = 1e10 * MIN_SILL;
  if (!isAbove(0) || isAbove(least)) return;
  const cause = `stays below ${least.toPrecision(1)}, too little for a model.`;
  throw invalid("variogram", cause, "Give the values in smaller units.");
}

/**
 * The model that minimises Σ w·(gamma − model)² over the bins, with no negative nugget or sill. It needs no start
 * values and does not depend on units. Curves in several directions give one anisotropic model.
 *
 * @example
 * const { model, standardErrors } = fitVariogram({ variogram: variogram({ samples }), type: "spherical" });
 */
export function fitVariogram(options: FitVariogramOptions): VariogramFit {
  checkOptions(options, "", fitVariogramMethod.options);
  const { bins, data } = readBins(options.variogram);
  refuseTinyValues(bins);
  const weighting = checkChoice(options.weights, "weights", WEIGHTINGS);
  const request = checkRequest(options, data);
  return withCore((core) => fitBins({ core, request, observations: observe(core, bins, data, weighting) }));
}

export const fitVariogramMethod = {
  name: "fitVariogram",
  kind: "whole",
  call: fitVariogram,
  options: ["variogram", "type", "structures", "start", "fix", "weights"],
} as const;
