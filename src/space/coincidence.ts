// Which points are at one location.
import { withCore } from "../core/index.js";
import { loadSites } from "./points.js";
import type { Axes } from "./points.js";

/**
 * For each point, the first within `coincidence` of it. A sample with measurement error matches no other point;
 * `errorVariance` is that of the first points, and may be shorter than the axes. With `time`, their times must match too.
 */
export function firstAtLocation(
  axes: Axes,
  coincidence: number,
  errorVariance?: Float64Array,
  time?: { t: Float64Array; coincidence: number },
): Int32Array {
  if (time) {
    const numbers = [firstAtLocation(axes, coincidence), firstAtLocation([time.t], time.coincidence)];
    return firstAtLocation(
      numbers.map((own) => Float64Array.from(own)),
      0.25,
      errorVariance,
    );
  }
  const apart = new Uint8Array(axes[0].length);
  errorVariance?.forEach((variance, row) => (apart[row] = variance > 0 ? 1 : 0));
  return withCore((core) => core.firstAtLocation(loadSites(core, axes), coincidence, apart));
}
