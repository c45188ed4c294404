// The bins that all curves of a coregionalization share.
import type { CheckedDirection } from "../../variography/lags.js";

export interface Binning {
  edges: number[];
  directions: CheckedDirection[];
  /** Neighbouring bins are joined until they hold this many pairs. */
  fewestPairs: number;
}
