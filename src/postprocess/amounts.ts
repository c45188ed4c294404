// The four quantities of a reserve.
import { allocateMaps } from "../arrays/maps.js";
import { extremes, varianceOf } from "../arrays/statistics.js";

/** The four quantities of a reserve, each held as a `Form`: maps, totals or their spread. */
export interface Amounts<Form> {
  /** Of ore. */
  tonnage: Form;
  /** Tonnage times grade. */
  metal: Form;
  /** The mean of the ore; `NaN` where there is none. */
  grade: Form;
  /** Metal less cutoff times tonnage. */
  benefit: Form;
}

export function eachAmount<From, To>(amounts: Amounts<From>, convert: (amount: From) => To): Amounts<To> {
  const { tonnage, metal, grade, benefit } = amounts;
  return { tonnage: convert(tonnage), metal: convert(metal), grade: convert(grade), benefit: convert(benefit) };
}

/** Adds grade and benefit to one array of tonnage and one of metal per cutoff. */
export function amountsOf(
  tonnage: Float64Array[],
  metal: Float64Array[],
  cutoffs: Float64Array,
): Amounts<Float64Array[]> {
  const [grade, benefit] = [0, 1].map(() => allocateMaps(cutoffs.length, metal[0].length, "cutoffs"));
  cutoffs.forEach((cutoff, k) => {
    for (let i = 0; i < metal[k].length; i++) {
      grade[k][i] = Math.max(metal[k][i] / tonnage[k][i], cutoff);
      benefit[k][i] = Math.max(metal[k][i] - cutoff * tonnage[k][i], 0);
    }
  });
  return { tonnage, metal, grade, benefit };
}

export function spreadOf(totals: Float64Array[]): { min: Float64Array; max: Float64Array; deviation: Float64Array } {
  const across = (statistic: (values: Float64Array) => number): Float64Array =>
    Float64Array.from(totals, (all) => {
      const values = all.filter((value) => !Number.isNaN(value));
      return values.length ? statistic(values) : NaN;
    });
  return {
    min: across((values) => extremes(values)[0]),
    max: across((values) => extremes(values)[1]),
    deviation: across((values) => Math.sqrt(varianceOf(values))),
  };
}
