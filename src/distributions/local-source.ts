// One view of distributions and of realizations: some maps, and the core object that reads them.
import type { Core, Handle } from "../core/index.js";
import type { CheckedVolume } from "../space/block.js";
import type { SampledRange } from "./beyond-samples.js";

export type Local = Handle<"LocalDistribution">;

export interface LocalSource {
  maps: Float64Array[];
  /** Whether the maps are realizations, which must be sorted before a quantile is taken. */
  isEnsemble?: boolean;
  /** No value lies below this. Realizations leave it to their maps to tell. */
  lowest?: number;
  /** Absent if the values have no ends, or none but the caller's. */
  sampled?: SampledRange;
  /** How many targets the method failed to estimate, where it says. Its other gaps are masked cells. */
  unestimated?: number;
  panel?: CheckedVolume;
  /** Whether the distributions are those of blocks' means, as the nonlinear predictors give them. */
  isOfBlocks?: boolean;
  /** `finish` adds the warnings that only the whole pass can tell. */
  load(core: Core): { local: Local; finish?(): void };
}
