// What turns a cdf at a few thresholds into a whole distribution.
import { countUpTo, endsOf } from "../arrays/ascending.js";
import { meanOf, varianceOf } from "../arrays/statistics.js";
import type { Core, Handle } from "../core/index.js";
import { completeTails, packTails } from "../transforms/tails.js";
import type { CheckedTails } from "../transforms/tails.js";
import type { GlobalDistribution } from "../transforms/thresholds.js";

/** Plain data from which the core makes an `InterpolatedCdf`. */
export interface Interpolation {
  thresholds: Float64Array;
  tails: CheckedTails;
  global?: GlobalDistribution;
}

/** The range of the samples, widened to take in the thresholds. */
function defaultLimits(thresholds: Float64Array, global: GlobalDistribution | undefined): [number, number] {
  const ends = [...endsOf(thresholds), ...endsOf(global?.value ?? thresholds)];
  return [Math.min(...ends), Math.max(...ends)];
}

const GLOBAL = { type: "global", exponent: 1 } as const;
/** In standard deviations of the samples. */
const MOST_SHIFT = 0.01;

/**
 * A straight line to the greatest sample overstates the mean of skewed values, so the upper tail takes the samples' own
 * shape. So does the lower one, where a straight line would move the mean.
 */
function defaultShapes([first]: Float64Array, { value, cdf }: GlobalDistribution): Partial<CheckedTails> {
  const share = cdf.map((upTo, i) => upTo - (cdf[i - 1] ?? 0));
  const below = countUpTo(value, first);
  const [lowValues, lowShares] = [value, share].map((column) => column.subarray(0, below));
  const shift = cdf[below - 1] * ((value[0] + first) / 2 - meanOf(lowValues, lowShares));
  return {
    upper: GLOBAL,
    ...(Math.abs(shift) > MOST_SHIFT * Math.sqrt(varianceOf(value, share)) && { lower: GLOBAL }),
  };
}

/** `given` comes from `checkTails` over the range of the thresholds, for the option at `path`. */
export function interpolationOf(
  thresholds: Float64Array,
  global: GlobalDistribution | undefined,
  given: Partial<CheckedTails>,
  path: string,
): Interpolation {
  const shapes = global && !given.upper ? defaultShapes(thresholds, global) : {};
  return { thresholds, global, tails: completeTails({ ...shapes, ...given }, path, defaultLimits(thresholds, global)) };
}

export function loadInterpolation(core: Core, { thresholds, tails, global }: Interpolation): Handle<"InterpolatedCdf"> {
  const max = tails.max < Infinity ? tails.max : defaultLimits(thresholds, global)[1];
  const knots = (first: number, inner: Float64Array | undefined, last: number): Float64Array => {
    const kept = inner?.filter((_, i) => global && global.value[i] > tails.min && global.value[i] < max) ?? [];
    const all = new Float64Array(kept.length + 2).fill(last);
    all.set([first]);
    all.set(kept, 1);
    return all;
  };
  const [value, cdf] = [knots(tails.min, global?.value, max), knots(0, global?.cdf, 1)];
  return core.createInterpolatedCdf(thresholds, packTails(tails), value, cdf);
}
