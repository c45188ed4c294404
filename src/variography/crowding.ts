// Whether samples crowd along holes or lines or in clusters, and at what distance.
import { pick } from "../arrays/arrange.js";
import { nearestDistances, pointsAmong } from "../engine/neighbours.js";
import type { SampleTable } from "../samples/samples.js";
import { spreadIndices } from "../samples/subsample.js";
import { ellipsoidOf } from "../space/anisotropy.js";

/** Among fewer samples, chance alone can look like crowding. */
const FEWEST_SAMPLES = 50;
const MOST_PROBES = 500;
/**
 * Samples scattered at random are as near each other as any point among them is, at every quantile of those distances.
 * Clusters bring the nearest quarter this many times nearer, and lines leave the widest gaps this many times wider.
 */
const CLUSTERS = { share: 0.25, ratio: 3 };
const LINES = { share: 0.9, ratio: 2.5 };

/** Of the distances above zero; `Infinity` if there are none. */
function quantileOf(distances: Float64Array, share: number): number {
  const apart = distances.filter((distance) => distance > 0).sort();
  return apart[Math.floor(apart.length * share)] ?? Infinity;
}

/** The distance within which a quarter of the samples have a neighbour, or `Infinity` if they are not crowded. */
export function crowdedSpacing(samples: SampleTable): number {
  if (samples.count < FEWEST_SAMPLES) return Infinity;
  const rows = spreadIndices(samples.count, Math.min(samples.count, MOST_PROBES));
  const among = pointsAmong(samples, MOST_PROBES);
  const probes = samples.axes.map((along, axis) => Float64Array.of(...pick(along, rows), ...among[axis]));
  const selves = Int32Array.from(probes[0], (_, i) => rows[i] ?? -1);
  const distances = nearestDistances(samples, ellipsoidOf([1], { azimuth: 0, dip: 0, rake: 0 }), probes, selves);
  const [spacings, gaps] = [distances.subarray(0, rows.length), distances.subarray(rows.length)];
  const isCrowded = [CLUSTERS, LINES].some(
    ({ share, ratio }) => ratio * quantileOf(spacings, share) < quantileOf(gaps, share),
  );
  return isCrowded ? quantileOf(spacings, CLUSTERS.share) : Infinity;
}
