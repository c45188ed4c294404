// The bins that all curves of a coregionalization share.
import type { SampleTable } from "../../samples/samples.js";
import type { Axes } from "../../space/points.js";
import type { CheckedDirection } from "../../variography/lags.js";
import type { PairJob } from "../../variography/pairs.js";

export interface Binning {
  edges: number[];
  directions: CheckedDirection[];
  /** Neighbouring bins are joined until they hold this many pairs. */
  fewestPairs: number;
}

export function jobOf(
  axes: Axes,
  { space }: SampleTable,
  { edges, directions }: Binning,
): Omit<PairJob, "statistic" | "terms"> {
  return { axes, space, edges, directions };
}
