// The thresholds or categories of an indicator method, and their global proportions.
import { endsOf } from "../../arrays/ascending.js";
import { checkThresholds } from "../../arrays/maps.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { MAX_VALUE } from "../../checks/limits.js";
import { checkList, checkNumberList, isList } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { thresholdsBeyond } from "../../distributions/beyond-samples.js";
import type { SampleTable } from "../../samples/samples.js";
import type { Histogram } from "../../transforms/histogram.js";
import {
  defaultThresholds,
  globalCdfAt,
  globalDistributionOf,
  warnOfSparseClasses,
} from "../../transforms/thresholds.js";
import type { GlobalDistribution } from "../../transforms/thresholds.js";

export interface LevelOptions {
  /** Ascending. Without them or `categories`: the declustered deciles, or fewer if a class would have under 10 samples. */
  thresholds?: ArrayLike<number>;
  /** The numbers that stand for categories in `samples.value`. */
  categories?: ArrayLike<number>;
  /** The global cdf at each threshold, or each category's share; from the declustered samples when absent. */
  proportions?: ArrayLike<number>;
}

export interface Levels {
  kind: "threshold" | "category";
  /** The thresholds or the categories. */
  values: Float64Array;
  proportions: Float64Array;
  /** The declustered cdf of the samples, if there are any. */
  global?: GlobalDistribution;
}

/** Each level may need a kriging system of its own. */
const MAX_INDICATORS = 1000;
const FEWEST_IN_CATEGORY = 10;
/** How far shares that were rounded for typing may miss a sum of 1. */
export const SUM_SLACK = 0.02;

/** A list with one item per threshold or category. */
export function checkPerLevel(
  list: unknown,
  path: string,
  { kind, values }: Pick<Levels, "kind" | "values">,
): unknown[] {
  if (!isList(list) || list.length === values.length) return checkList(list, path);
  const levels = counted(values.length, kind, kind === "category" ? "categories" : undefined);
  throw invalid(path, `has ${counted(list.length, "item")} for ${levels}.`, "Give one for each.");
}

function checkCategories(categories: unknown): Float64Array {
  const list = checkNumberList(categories, "categories", { min: -MAX_VALUE, max: MAX_VALUE }, 1, MAX_INDICATORS);
  const repeat = list.findIndex((category, k) => list.indexOf(category) < k);
  if (repeat >= 0) throw invalid(`categories[${repeat}]`, `repeats ${list[repeat]}.`, "Name each category once.");
  return Float64Array.from(list);
}

/** Refuses samples, not yet merged, whose values are not all categories. */
export function requireCategories({ path, value, rowOf, errorVariance }: SampleTable, categories: Float64Array): void {
  const known = new Set(categories);
  const stray = value.findIndex((item) => !known.has(item));
  if (stray >= 0) {
    const cures = [cureBy("categories", "Add that category."), "Mark the sample as missing."];
    throw invalid(`${path}.value[${rowOf.indexOf(stray)}]`, `is ${value[stray]}, which is in no category.`, cures);
  }
  if (errorVariance?.some((variance) => variance > 0))
    throw invalid(
      `${path}.errorVariance`,
      "has no meaning for categories.",
      cureBy("soft", "Give uncertain samples as soft data."),
    );
}

function sharesOf(histogram: Histogram, categories: Float64Array, warnings: Warning[]): Float64Array {
  const places = Array.from(categories, (category) => histogram.value.indexOf(category));
  const counts = places.map((place) => histogram.count[place] ?? 0);
  const sparse = [...counts.keys()].filter((k) => counts[k] < FEWEST_IN_CATEGORY);
  if (sparse.length) {
    const list = sparse.slice(0, 3).map((k) => `${counted(counts[k], "sample")} of ${categories[k]}`);
    const cause =
      `Probabilities are poorly known for ${counted(sparse.length, "category", "categories")} with under ` +
      `${FEWEST_IN_CATEGORY} samples (${list.join("; ")}${sparse.length > 3 ? "; and more" : ""}).`;
    warnings.push(warningOf("sparse-class", cause, "Join rare categories.", { count: sparse.length }));
  }
  return Float64Array.from(places, (place) => histogram.share[place] ?? 0);
}

function checkProportions(given: unknown, levels: Pick<Levels, "kind" | "values">): Float64Array {
  const list = checkNumberList(checkPerLevel(given, "proportions", levels), "proportions", { min: 0, max: 1 });
  if (levels.kind === "category") {
    const sum = list.reduce((total, share) => total + share);
    if (Math.abs(sum - 1) <= SUM_SLACK) return Float64Array.from(list, (share) => share / sum);
    throw invalid("proportions", `sum to ${Number(sum.toPrecision(6))}.`, "Give shares that sum to 1.");
  }
  const fall = list.findIndex((share, k) => share < list[k - 1]);
  if (fall < 0) return Float64Array.from(list);
  const cure = "Give the share of all values at or below each threshold, which never falls.";
  throw invalid(`proportions[${fall}]`, `is ${list[fall]}, below ${list[fall - 1]}.`, cure);
}

function readLevelValues(options: LevelOptions, histogram: Histogram | undefined): Pick<Levels, "kind" | "values"> {
  const { thresholds, categories } = options;
  if (categories !== undefined) {
    if (thresholds !== undefined) throw invalid("categories", "cannot go with thresholds.", "Give one or the other.");
    return { kind: "category", values: checkCategories(categories) };
  }
  if (thresholds !== undefined) {
    const values = checkThresholds(checkList(thresholds, "thresholds", 1, MAX_INDICATORS), "thresholds");
    return { kind: "threshold", values };
  }
  if (!histogram) throw invalid("thresholds", "or categories are required when there are no samples.");
  return { kind: "threshold", values: defaultThresholds(histogram) };
}

/** `histogram` is that of the samples, which a simulation may lack. */
export function readLevels(options: LevelOptions, histogram: Histogram | undefined, warnings: Warning[]): Levels {
  const { kind, values } = readLevelValues(options, histogram);
  const given = options.proportions === undefined ? undefined : checkProportions(options.proportions, { kind, values });
  if (!histogram) {
    if (!given) throw invalid("proportions", "are required when there are no samples.");
    return { kind, values, proportions: given };
  }
  const global = globalDistributionOf(histogram);
  if (kind === "threshold") {
    warnOfSparseClasses(histogram, values, warnings);
    const cure = cureBy("tails", `Keep to thresholds among the samples, and summarize with a "hyperbolic" upper tail.`);
    warnings.push(...thresholdsBeyond(values, endsOf(histogram.value), cure));
  }
  const found = kind === "threshold" ? globalCdfAt(global, values) : sharesOf(histogram, values, warnings);
  return { kind, values, proportions: given ?? found, global };
}
