// How the work is cut up: the path into stretches, and the realizations into batches. Neither changes any result.
import type { Ensemble } from "../ensemble.js";
import { systemSizeOf } from "./job.js";
import type { SequentialJob } from "./job.js";

/** In bytes. */
export interface Budget {
  /** For the solved steps of a shared path. Those that do not fit are solved again for each batch. */
  steps: number;
  /** For the values of one batch. */
  values: number;
}

export const BUDGET: Budget = { steps: 1.3e9, values: 0.52e9 };

export interface Schedule {
  /** The nodes in a stretch. It is even, so that the nodes which are solved side by side are always the same. */
  stretch: number;
  /** The 32-bit items in the record of one node's step. */
  stepLength: number;
  /** How many stretches are kept from one batch to the next. */
  keptStretches: number;
  /** The most realizations in a batch. */
  width: number;
  /** About how much of the core's memory all this takes. */
  bytes: number;
}

/** A node's values in so many realizations fill two cache lines. Wider batches are slower for each. */
const BEST_WIDTH = 16;
/** Up to so many realizations, one batch is quicker than keeping the steps for a second. */
const MOST_IN_SINGLE_BATCH = 32;
/** The path, and the search among its nodes. */
const BYTES_PER_NODE = 64;
const WIDEST = 1024;
/** A stretch's steps and values leave most of the second-level cache to the path, and its systems take milliseconds. */
const STRETCH_BYTES = 2 ** 16;
const STRETCH_OPERATIONS = 2e8;

export function scheduleOf(job: SequentialJob, { count }: Ensemble, budget: Budget): Schedule {
  const { layout, walk, sources, means } = job;
  const [mostNodes, mostSamples] = systemSizeOf(job);
  const size = mostNodes + mostSamples;
  const stepBytes = 8 * (Math.ceil((1 + mostNodes) / 2) + 1 + means.length + sources.length * mostNodes);
  const longest = Math.min(STRETCH_BYTES / stepBytes, STRETCH_OPERATIONS / (size * size * size), layout.free.length);
  const stretch = 2 * Math.max(Math.ceil(longest / 2), 1);
  const nodes = Math.max(layout.free.length + layout.preset.target.length, 1);
  const widest = walk.isShared ? Math.max(Math.min(Math.floor(budget.values / (8 * nodes)), WIDEST), 1) : 1;
  const allSteps = layout.free.length * stepBytes;
  const width = Math.min(widest, allSteps <= budget.steps && count > MOST_IN_SINGLE_BATCH ? BEST_WIDTH : count);
  const keptBytes = walk.isShared && width < count ? budget.steps : 0;
  const bytes = Math.min(keptBytes, allSteps) + nodes * (8 * width + BYTES_PER_NODE);
  const keptStretches = Math.floor(keptBytes / (stretch * stepBytes));
  return { stretch, stepLength: stepBytes / 4, keptStretches, width, bytes };
}
