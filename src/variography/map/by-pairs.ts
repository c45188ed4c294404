// The map of scattered samples. They are sorted into buckets, so that only those within the map's reach meet.
import { pick } from "../../arrays/arrange.js";
import { ascendingOrder } from "../../arrays/ascending.js";
import type { Progress } from "../../checks/options.js";
import type { Core, Handle } from "../../core/index.js";
import type { SampleTable } from "../../samples/samples.js";
import { loadSites } from "../../space/points.js";
import { loadLagMap, longestLag } from "./cells.js";
import type { MapAxis } from "./cells.js";

/** How many buckets span the longest lag, along x, y and z. Finer ones waste fewer pairs, and along x cost nothing. */
const DIVISIONS = [16, 3, 2];
/** The most buckets along an axis, by the number of dimensions, so that a key is exact in a double. */
const MOST_BUCKETS = [2 ** 32, 2 ** 26, 2 ** 17];
/** Keeps a pair at the very end of the reach within its window, whatever the rounding. */
const MARGIN = 1.001;
const PAIRS_PER_PIECE = 4_000_000;

/** Each sample's bucket as a key in which x varies fastest, and the spans of keys within reach, relative to its own. */
function bucketKeys(samples: SampleTable, axes: MapAxis[]): { keys: Float64Array; windows: number[] } {
  const keys = new Float64Array(samples.count);
  let rows = [0];
  let stride = 1;
  axes.forEach((axis, index) => {
    const divisions = DIVISIONS[index];
    const width = MARGIN * Math.max(longestLag(axis) / divisions, axis.side / MOST_BUCKETS[axes.length - 1]);
    const along = samples.axes[index];
    for (let i = 0; i < keys.length; i++) keys[i] += stride * Math.floor((along[i] - axis.start) / width);
    const shifts = Array.from({ length: 2 * divisions + 1 }, (_, i) => stride * (i - divisions));
    if (index > 0) rows = shifts.flatMap((shift) => rows.map((row) => row + shift));
    // Empty buckets on both sides keep the windows of different rows apart.
    stride *= Math.floor(axis.side / width) + 2 * divisions + 1;
  });
  const windows = rows.filter((row) => row >= 0).flatMap((row) => [row - DIVISIONS[0], row + DIVISIONS[0] + 1]);
  return { keys, windows };
}

export function sumByPairs(core: Core, samples: SampleTable, axes: MapAxis[], onProgress?: Progress): Handle<"LagMap"> {
  const { keys, windows } = bucketKeys(samples, axes);
  const order = ascendingOrder(keys);
  const sorted = (column: Float64Array): Float64Array => pick(column, order);
  const map = loadLagMap(core, axes);
  const sites = loadSites(core, samples.axes.map(sorted));
  const sweep = core.createMapSweep(map, sites, sorted(samples.value), sorted(keys), Float64Array.from(windows));
  for (let done = 0; done < samples.count;) {
    done = core.advanceMapSweep(sweep, PAIRS_PER_PIECE);
    onProgress?.(done, samples.count);
  }
  return map;
}
