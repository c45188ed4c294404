// Fixed subsets of samples.
import { indicesWhere, pick } from "../arrays/arrange.js";
import { withCore } from "../core/index.js";
import type { Key } from "../core/random.js";
import { tilePoints } from "../space/tiling.js";
import type { SampleTable } from "./samples.js";
import { rowsOf } from "./subset.js";

/** Samples in one of the compact patches that keep the shortest lags in a subsample. */
const PATCH_SIZE = 25;

/** `count` of the numbers below `total`, one from each of as many equal runs, so that no period in the data shows. */
export function spreadIndices(total: number, count: number): number[] {
  const draws = withCore((core) => core.uniformDraws(0, total, count));
  const border = (run: number): number => Math.floor((run * total) / count);
  return Array.from(draws, (draw, run) => border(run) + Math.floor(draw * (border(run + 1) - border(run))));
}

/** `count` of the samples, spread evenly through their order. */
export function thinned(samples: SampleTable, count: number): SampleTable {
  return rowsOf(samples, spreadIndices(samples.count, count));
}

/**
 * Half in patches of near neighbours, half spread singly. Thinning alone would leave few pairs at the distances
 * between neighbours, which are the ones that kriging uses.
 */
export function subsample(
  samples: SampleTable,
  values: Float64Array,
  count: number,
): { subset: SampleTable; values: Float64Array } {
  const tiling = tilePoints(samples.axes, PATCH_SIZE);
  const isTaken = new Uint8Array(samples.count);
  const patches = spreadIndices(tiling.count, Math.floor(count / 2 / PATCH_SIZE));
  const rows = patches.flatMap((patch) => Array.from(tiling.indicesOf(patch)));
  for (const row of rows) isTaken[row] = 1;
  const others = indicesWhere(samples.count, (row) => !isTaken[row]);
  const singles = spreadIndices(others.length, count - rows.length).map((i) => others[i]);
  const chosen = [...rows, ...singles].sort((a, b) => a - b);
  return { subset: rowsOf(samples, chosen), values: pick(values, chosen) };
}

/** The numbers 0 to `count − 1` in random order. */
export function shuffledIndices(count: number, key: Key): Int32Array {
  const draws = withCore((core) => core.uniformDraws(...key, count));
  const order = new Int32Array(count);
  draws.forEach((draw, i) => {
    const other = Math.floor(draw * (i + 1));
    order[i] = order[other];
    order[other] = i;
  });
  return order;
}
