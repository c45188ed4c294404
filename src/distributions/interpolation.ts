// What turns a cdf at a few thresholds into a whole distribution.
import { endsOf } from "../arrays/ascending.js";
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

/** `given` comes from `checkTails` over the range of the thresholds, for the option at `path`. */
export function interpolationOf(
  thresholds: Float64Array,
  global: GlobalDistribution | undefined,
  given: Partial<CheckedTails>,
  path: string,
): Interpolation {
  return { thresholds, global, tails: completeTails(given, path, defaultLimits(thresholds, global)) };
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
