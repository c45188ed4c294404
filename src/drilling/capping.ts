// What cutting the highest grades would do.
import type { Numbers } from "../arrays/columns.js";
import { MAX_LEVELS } from "../arrays/maps.js";
import { meanOf, varianceOf } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { MAX_VALUE } from "../checks/limits.js";
import { checkNumberList, checkOptions } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { histogramOf, readWeightedValues } from "../transforms/histogram.js";
import { globalCdfAt, globalDistributionOf, globalQuantile } from "../transforms/thresholds.js";

export interface CappingOptions {
  value: Numbers;
  /** On any scale: sampled lengths, declustering weights, or their products. */
  weight?: Numbers;
  /** The grades to cut to; the 90th, 95th, 97.5th, 99th, 99.5th and 99.9th percentiles unless given. */
  caps?: ArrayLike<number>;
}

/** The columns have one item per cap. */
export interface Capping {
  caps: Float64Array;
  /** The share of the weight at or below the cap. */
  probability: Float64Array;
  /** How many samples lie above the cap. */
  samplesCut: Float64Array;
  /** The share of the metal, the sum of value × weight, that the cap removes. */
  metalLost: Float64Array;
  /** Of the capped values. */
  mean: Float64Array;
  /** Their standard deviation over their mean; `NaN` unless that is above zero. */
  coefficientOfVariation: Float64Array;
  uncapped: { count: number; max: number; mean: number; coefficientOfVariation: number };
  warnings: Warning[];
}

const PROBABILITIES = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

/**
 * For each cap, the samples that it cuts, the metal that it removes, and the coefficient of variation that is left. It
 * changes no value: it is the table from which to choose a cap.
 *
 * @example
 * const { samplesCut, metalLost, coefficientOfVariation } = capping({ value: samples.value, caps: [600, 800] });
 */
export function capping(options: CappingOptions): Capping {
  checkOptions(options, "", cappingMethod.options);
  const warnings: Warning[] = [];
  const samples = readWeightedValues(options, warnings);
  const histogram = histogramOf(samples);
  const global = globalDistributionOf(histogram);
  const caps = Float64Array.from(
    options.caps === undefined
      ? new Set(PROBABILITIES.map((probability) => globalQuantile(global, probability)))
      : checkNumberList(options.caps, "caps", { above: 0, max: MAX_VALUE }, 1, MAX_LEVELS),
  );
  function cutTo(cap: number): { mean: number; coefficientOfVariation: number } {
    const capped = histogram.value.map((value) => Math.min(value, cap));
    const mean = meanOf(capped, histogram.share);
    return { mean, coefficientOfVariation: mean > 0 ? Math.sqrt(varianceOf(capped, histogram.share)) / mean : NaN };
  }
  const uncapped = { count: samples.value.length, max: global.value[global.value.length - 1], ...cutTo(Infinity) };
  if (uncapped.mean <= 0)
    throw invalid("value", `has a mean of ${uncapped.mean}, so it holds no metal to lose.`, [
      "Give grades.",
      "Mark codes such as -99 as missing.",
    ]);
  const capped = Array.from(caps, cutTo);
  return {
    caps,
    probability: globalCdfAt(global, caps),
    samplesCut: caps.map((cap) => samples.value.reduce((count, value) => count + Number(value > cap), 0)),
    metalLost: Float64Array.from(capped, ({ mean }) => 1 - mean / uncapped.mean),
    mean: Float64Array.from(capped, ({ mean }) => mean),
    coefficientOfVariation: Float64Array.from(capped, (cut) => cut.coefficientOfVariation),
    uncapped,
    warnings,
  };
}

export const cappingMethod = {
  name: "capping",
  kind: "whole",
  call: capping,
  options: ["value", "weight", "caps"],
} as const;
