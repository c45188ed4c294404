// The bins that all curves of a coregionalization share.
import { jointExtent } from "../../samples/sample-list.js";
import type { SampleTable } from "../../samples/samples.js";
import { defaultMaxLag } from "../../variography/lags.js";
import type { CheckedDirection } from "../../variography/lags.js";
import { ENOUGH_PAIRS, refinedEdges } from "../automatic/bins.js";

export interface Binning {
  edges: number[];
  directions: CheckedDirection[];
  /** Neighbouring bins are joined until they hold this many pairs. */
  fewestPairs: number;
}

/** With fewer samples of every variable, the lags span the whole extent. */
const FEW_SAMPLES = 50;

/** The bins of a fit that takes no options: all directions together, and as narrow near the origin as the pairs allow. */
export function automaticBinning(tables: SampleTable[]): Binning {
  const isFew = tables.every(({ count }) => count < FEW_SAMPLES);
  const extent = jointExtent(tables) || 1;
  return {
    edges: refinedEdges(isFew ? extent : defaultMaxLag(extent)),
    directions: [],
    fewestPairs: isFew ? ENOUGH_PAIRS / 3 : ENOUGH_PAIRS,
  };
}
