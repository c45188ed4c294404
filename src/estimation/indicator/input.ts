// The samples, levels and soft data that all indicator methods take, checked and coded.
import { checkChoice } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { ORDER_RELATIONS } from "../../distributions/order-relations.js";
import type { Correction, OrderRelations } from "../../distributions/order-relations.js";
import { screenSamples } from "../../engine/suspect-values.js";
import type { SampleOptions } from "../../samples/mean.js";
import { strayLocationWarnings } from "../../samples/strays.js";
import { histogramOf } from "../../transforms/histogram.js";
import { readUnmergedSamples } from "../common-options.js";
import { codesOf, locationsOf } from "./coding.js";
import { readLevels, requireCategories } from "./levels.js";
import type { LevelOptions, Levels } from "./levels.js";
import { readSoft, withSoft } from "./soft.js";
import type { Coded, Soft } from "./soft.js";

export interface IndicatorOptions extends LevelOptions {
  /** `"simple"` takes `proportions` as the known means. */
  method?: "ordinary" | "simple";
  /** How estimates that are no valid cdf are mended. For categories any but `"none"` clips them and divides by their sum. */
  orderRelations?: OrderRelations;
  /** Probabilities at more points, which are kriged like the samples' indicators. */
  soft?: Soft;
}

export const THRESHOLD_OPTIONS = ["thresholds", "proportions", "method", "orderRelations", "soft"] as const;
export const INDICATOR_OPTIONS = ["categories", ...THRESHOLD_OPTIONS] as const;

export interface IndicatorInput {
  levels: Levels;
  /** The merged samples. Their `value` is the mean at a location, or its first category; no code is missing. */
  hard: Coded;
  /** The same rows, and after them those of the soft data, whose `value` is `NaN`. */
  data: Coded;
  /** From a function of the samples' values to its mean, or its first, at each row of `hard`. */
  atLocations(transform: (values: Float64Array) => Float64Array): Float64Array;
  method: "ordinary" | "simple";
  correction: Correction;
}

/** The options `method` and `orderRelations`. */
export function readIndicatorRules(
  options: IndicatorOptions,
  { kind }: Levels,
): Pick<IndicatorInput, "method" | "correction"> {
  const relations = checkChoice(options.orderRelations, "orderRelations", ORDER_RELATIONS);
  return {
    method: checkChoice(options.method, "method", ["ordinary", "simple"]),
    correction: kind === "category" && relations !== "none" ? "categories" : relations,
  };
}

/** Without samples, use `readLevels`, `readSoft` and `readIndicatorRules` by themselves. */
export function readIndicatorInput(options: IndicatorOptions & SampleOptions, warnings: Warning[]): IndicatorInput {
  const { samples, duplicates } = readUnmergedSamples(options, [], warnings);
  const { table, weighted, merge } = locationsOf(samples, duplicates, warnings);
  const levels = readLevels(options, histogramOf(weighted), warnings);
  if (levels.kind === "category") requireCategories(samples, levels.values);
  // Categories have no order, and the merged samples have lost any measurement errors that could explain a value.
  const hasPlainValues = levels.kind === "threshold" && !samples.errorVariance;
  warnings.push(...(hasPlainValues ? screenSamples(table) : strayLocationWarnings(table)));
  const value = levels.kind === "category" ? locationsOf(samples, "first", []).table.value : table.value;
  const hard = { table: { ...table, value }, codes: codesOf(samples, levels).map(merge) };
  const soft = options.soft === undefined ? undefined : readSoft(options.soft, levels, table, duplicates, warnings);
  return {
    levels,
    hard,
    data: soft ? withSoft(hard, soft, warnings) : hard,
    atLocations: (transform) => merge(transform(samples.value)),
    ...readIndicatorRules(options, levels),
  };
}
