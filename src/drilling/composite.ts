// From assays of uneven length to composites of one length.
import { indicesWhere, pick } from "../arrays/arrange.js";
import { allocateMaps } from "../arrays/maps.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid, pastLimit } from "../checks/errors.js";
import { DISTANCE, MAX_COORDINATE, MAX_SAMPLES } from "../checks/limits.js";
import { checkChoice, checkNumber, checkOptions, optionalNumber } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { cuttingsOf, REMNANTS } from "./cutting.js";
import type { Cutting, Remnants } from "./cutting.js";
import { DEPTH_ROUNDING, readIntervals } from "./intervals.js";
import type { CheckedIntervals, Intervals } from "./intervals.js";

export interface CompositeOptions {
  intervals: Intervals;
  /** Of a composite, along the hole. */
  length: number;
  /**
   * What is left at the end of a hole or a domain stays a short composite (`"keep"`), joins the one above if it is under
   * half the length (`"merge"`), or is shared out so that all there have one length, near that given (`"spread"`).
   */
  remnants?: Remnants;
  /** The share of `length` that must have been assayed for a composite to get a value; 0 unless given. */
  minSampled?: number;
  /** By how much an interval may overlap the one above, which then keeps that part. Rounding is always allowed. */
  tolerance?: number;
}

export interface Composites {
  /** As they were given, hole by hole in the order of their first rows. */
  hole: (string | number)[];
  from: Float64Array;
  to: Float64Array;
  /** The middle, which `desurvey` takes. */
  depth: Float64Array;
  /** `NaN` where none or too little was assayed for that variable. Composites with no value at all are left out. */
  values: Record<string, Float64Array>;
  /** If given; `null` where it was missing. */
  domain?: (string | number | null)[];
  /** The length that was assayed for any variable. */
  sampledLength: Float64Array;
  /** The length that each value stands for. */
  sampledLengthOf: Record<string, Float64Array>;
  /** The assayed length in the composites that `minSampled` left out. */
  droppedLength: number;
  warnings: Warning[];
}

/** Every composite of the cuttings, assayed or not. `source` is a row of its hole and domain. */
function averageOver(
  cuttings: Cutting[],
  { assays, ...depths }: CheckedIntervals,
  total: number,
): Record<"from" | "to" | "source" | "sampled", Float64Array> & Record<"means" | "lengths", Float64Array[]> {
  const [from, to, source, sampled, ...means] = allocateMaps(4 + 2 * assays.length, total, "length");
  const lengths = means.splice(assays.length);
  function add(composite: number, row: number, length: number): void {
    let longest = 0;
    assays.forEach(({ value, share }, variable) => {
      const assayed = length * (share ? share[row] : 1);
      if (Number.isNaN(value[row]) || !(assayed > 0)) return;
      // A running mean gives equal assays back exactly, so that none slips across a cutoff.
      const weight = assayed / (lengths[variable][composite] += assayed);
      means[variable][composite] += weight * (value[row] - means[variable][composite]);
      longest = Math.max(longest, assayed);
    });
    sampled[composite] += longest;
  }
  let offset = 0;
  for (const { rows, start, end, step, count, slack } of cuttings) {
    for (let k = 0; k < count; k++) {
      from[offset + k] = start + k * step;
      to[offset + k] = k + 1 < count ? start + (k + 1) * step : end;
      source[offset + k] = rows[0];
    }
    const holding = (depth: number): number => offset + Math.min(Math.floor((depth - start) / step), count - 1);
    for (const row of rows) {
      const [top, bottom] = [depths.from[row], depths.to[row]];
      const inset = Math.min(slack, (bottom - top) / 2);
      const first = holding(top + inset);
      const last = Math.max(holding(bottom - inset), first);
      for (let k = first; k <= last; k++) add(k, row, (k < last ? to[k] : bottom) - (k > first ? from[k] : top));
    }
    offset += count;
  }
  return { from, to, source, sampled, means, lengths };
}

/**
 * Averages assays over equal lengths down each hole, weighted by the length that was assayed. Core with no assay is
 * left out of a mean, and never counts as zero. Composites start afresh in each hole and domain, and after a whole
 * length with no assay. The sum of value × sampled length, the metal, is that of the intervals.
 *
 * @example
 * const intervals = { hole: ["A", "A", "A"], from: [0, 1, 3.5], to: [1, 3, 4], values: { cu: [1, 4, 10] } };
 * const { hole, depth, values } = composite({ intervals, length: 2 });
 */
export function composite(options: CompositeOptions): Composites {
  const { intervals } = checkOptions(options, "", compositeMethod.options);
  const length = checkNumber(options.length, "length", DISTANCE);
  const remnants = checkChoice(options.remnants, "remnants", REMNANTS);
  const minSampled = optionalNumber(options.minSampled, "minSampled", 0, { min: 0, max: 1 });
  const tolerance = optionalNumber(options.tolerance, "tolerance", 0, { min: 0, max: MAX_COORDINATE });
  const warnings: Warning[] = [];
  const checked = readIntervals(intervals, tolerance, warnings);

  const cuttings = cuttingsOf(checked, length, remnants);
  const total = cuttings.reduce((sum, { count }) => sum + count, 0);
  if (total > MAX_SAMPLES)
    throw pastLimit("length", `makes ${counted(total, "composite")}`, MAX_SAMPLES, "Use longer ones.");
  const { from, to, source, sampled, means, lengths } = averageOver(cuttings, checked, total);
  if (!sampled.some((part) => part > 0))
    throw invalid("intervals", "has no assay over any length.", "Give at least one.", "too-few-samples");

  const least = minSampled * length;
  means.forEach((mean, variable) =>
    lengths[variable].forEach((part, k) => {
      if (part === 0 || part < least - Math.min(DEPTH_ROUNDING * to[k], least / 1000)) mean[k] = NaN;
    }),
  );
  const hasValue = (k: number): boolean => means.some((mean) => !Number.isNaN(mean[k]));
  const kept = indicesWhere(total, hasValue);
  if (kept.length === 0) {
    const cure = cureBy("length", "Use shorter composites.");
    throw invalid("minSampled", "leaves no composite.", ["Lower it.", cure], "too-few-samples");
  }
  const byName = (columns: Float64Array[]): Record<string, Float64Array> =>
    Object.fromEntries(checked.assays.map(({ name }, variable) => [name, pick(columns[variable], kept)]));
  const { hole, domain } = intervals;
  const nameIn = (name: string | number | null | undefined): string | number | null => (name === 0 ? 0 : name || null);
  return {
    hole: Array.from(kept, (k) => hole[source[k]] as string | number),
    from: pick(from, kept),
    to: pick(to, kept),
    depth: Float64Array.from(kept, (k) => (from[k] + to[k]) / 2),
    values: byName(means),
    ...(domain && { domain: Array.from(kept, (k) => nameIn(domain[source[k]])) }),
    sampledLength: pick(sampled, kept),
    sampledLengthOf: byName(lengths),
    droppedLength: sampled.reduce((sum, part, k) => (hasValue(k) ? sum : sum + part), 0),
    warnings,
  };
}

export const compositeMethod = {
  name: "composite",
  kind: "whole",
  call: composite,
  options: ["intervals", "length", "remnants", "minSampled", "tolerance"],
} as const;
