// Cross-validation at the distances of a map (after Milà and others 2022). Leaving one sample out says how well a sample
// is known from the next one along its line or hole. Here all that is near it goes too.
import { concatenate, indicesUpTo, pick } from "../arrays/arrange.js";
import { sumOf } from "../arrays/statistics.js";
import type { Progress } from "../checks/options.js";
import type { SampleTable } from "../samples/samples.js";
import { spreadIndices } from "../samples/subsample.js";
import type { Ellipsoid } from "../space/anisotropy.js";
import { diagonalOf } from "../space/points.js";
import type { Axes } from "../space/points.js";
import type { Exclusion, Job } from "./job.js";
import { leaveOutLocally } from "./leave-out.js";
import type { LeftOut } from "./leave-out.js";
import { nearestDistances, stretchedAxes } from "./neighbours.js";
import { takesAll } from "./search.js";
import type { CheckedSearch } from "./search.js";

/** Enough for an error that is good to a twentieth, as a rule. */
export const MOST_LEFT_OUT = 600;
/** Each left-out sample has a system of its own, so a search for all samples takes the nearest so many. */
const MOST_NEIGHBOURS = 256;
/** A wider buffer, as a share of the samples' extent, could leave nothing to estimate from. */
const WIDEST = 0.25;

export interface MatchedExclusion extends Exclusion {
  /** The samples to leave out, ascending. */
  rows: Int32Array;
  /** The share of the points that lie further from the samples than any buffer can be wide. */
  beyond: number;
}

/**
 * Gives some samples buffers whose radii are distributed as the distances from `points` to the samples. The wider ones
 * go to the lonelier samples, which are then no further from the rest than they must be. With `byDistance` each point
 * counts by its distance, since a map has little to do near a sample.
 */
export function matchDistances(
  samples: SampleTable,
  shape: Ellipsoid,
  points: Axes,
  byDistance = false,
  most = MOST_LEFT_OUT,
): MatchedExclusion {
  const rows = Int32Array.from(spreadIndices(samples.count, Math.min(samples.count, most)));
  const all = samples.axes.map((along, axis) => concatenate([pick(along, rows), points[axis]]));
  const selves = new Int32Array(all[0].length).fill(-1);
  selves.set(rows);
  const distances = nearestDistances(samples, shape, all, selves);
  const wanted = distances.slice(rows.length).sort();
  const weights = wanted.map((distance) => (byDistance ? distance : 1));
  const step = sumOf(weights) / rows.length;
  const widest =
    WIDEST *
    diagonalOf(
      stretchedAxes(
        all.map((along) => along.subarray(0, rows.length)),
        shape,
      ),
    );
  const radii = new Float64Array(samples.count);
  let [point, passed] = [0, weights[0]];
  indicesUpTo(rows.length)
    .sort((a, b) => distances[a] - distances[b] || a - b)
    .forEach((i, rank) => {
      while (passed < (rank + 0.5) * step && point < wanted.length - 1) passed += weights[++point];
      radii[rows[i]] = Math.min(wanted[point], widest);
    });
  return { shape, radii, rows, beyond: wanted.filter((distance) => distance > widest).length / wanted.length };
}

/**
 * As `leaveOut`, for the samples in `buffer.rows` and with results in their order. Each is a fold of its own, as in
 * `folds`, and `bufferedVariables` is how many of the job's variables lose their samples around it.
 */
export function leaveOutAround(
  job: Job,
  buffer: MatchedExclusion,
  folds: Int32Array,
  bufferedVariables = 1,
  onProgress?: Progress,
): LeftOut {
  const limited = (search: CheckedSearch, count: number): CheckedSearch =>
    takesAll(search, count)
      ? { ...search, maxPoints: MOST_NEIGHBOURS, shape: buffer.shape }
      : { ...search, next: search.next && limited(search.next, count) };
  const variables = job.variables.map(({ samples, search }, i) => ({
    samples,
    search: limited(search, samples.count),
    buffer: i < bufferedVariables ? buffer : undefined,
  }));
  return leaveOutLocally({ ...job, variables, folds }, buffer.rows, onProgress);
}
