// Maps of the mean, the variance, quantiles and the probability of exceeding cutoffs.
import { allocateMaps, MAX_LEVELS } from "../arrays/maps.js";
import { checkCallback, checkNumberList, checkOptions } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { windowOn } from "../core/map-window.js";
import { cutoffsBeyond, quantilesBeyond } from "../distributions/beyond-samples.js";
import { checkCutoffs, passOver, readSource, SOURCE_OPTIONS, warnOfInfinite } from "../distributions/source-options.js";
import type { SourceOptions } from "../distributions/source-options.js";
import { withSupport } from "./support.js";
import type { Support } from "./support.js";

export interface SummarizeOptions extends SourceOptions {
  /** Probabilities from 0 to 1. */
  quantiles?: ArrayLike<number>;
  cutoffs?: ArrayLike<number>;
  /** Summarizes blocks instead of points. */
  support?: Support;
}

export interface Summary {
  mean: Float64Array;
  /** Of the local distribution; for realizations the divisor is their number. It is not a kriging variance. */
  variance: Float64Array;
  /** One map per probability. */
  quantiles: Float64Array[];
  /** One map per cutoff: the probability of a value strictly above it. */
  exceedance: Float64Array[];
  warnings: Warning[];
}

/**
 * Summarizes local distributions or realizations, target by target. A target with anything missing gets `NaN`.
 *
 * @example
 * const { mean, quantiles, exceedance } = summarize({ realizations, quantiles: [0.1, 0.9], cutoffs: [500] });
 */
export function summarize(options: SummarizeOptions): Summary {
  checkOptions(options, "", summarizeMethod.options);
  const warnings: Warning[] = [];
  const source = withSupport(readSource(options, warnings), options.support, warnings);
  const probabilities = checkNumberList(options.quantiles ?? [], "quantiles", { min: 0, max: 1 }, 0, MAX_LEVELS);
  const cutoffs = checkCutoffs(options.cutoffs ?? [], 0);
  const longer = cutoffs.length > probabilities.length ? "cutoffs" : "quantiles";
  const maps = allocateMaps(2 + probabilities.length + cutoffs.length, source.maps[0].length, longer);
  passOver(source, {
    needsQuantiles: probabilities.length > 0,
    otherMaps: maps.length,
    onProgress: checkCallback(options.onProgress, "onProgress"),
    begin(core, local, tile, capacity) {
      const out = windowOn(core, maps, capacity);
      const levels = [core.copyIn(Float64Array.from(probabilities)), core.copyIn(cutoffs)] as const;
      return (stretch) => {
        core.summarizeTile(local, tile, stretch.length, ...levels, out.tile);
        out.store(stretch);
      };
    },
  });
  const [mean, variance, ...quantiles] = maps;
  const exceedance = quantiles.splice(probabilities.length);
  warnOfInfinite(variance, mean.includes(Infinity) ? "mean, like the variance," : "variance", warnings);
  const beyond = cutoffsBeyond(source.sampled, cutoffs, exceedance, true);
  warnings.push(...beyond, ...quantilesBeyond(source.sampled, probabilities, quantiles));
  return { mean, variance, quantiles, exceedance, warnings };
}

export const summarizeMethod = {
  name: "summarize",
  kind: "whole",
  call: summarize,
  options: [...SOURCE_OPTIONS, "quantiles", "cutoffs", "support"],
} as const;
