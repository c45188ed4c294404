// Sums over pairs of samples by direction and distance: the one pass behind every experimental variogram.
import { largestMagnitude } from "../arrays/statistics.js";
import { counted, invalid } from "../checks/errors.js";
import type { Progress } from "../checks/options.js";
import { STATISTIC } from "../core/enums.js";
import { MAX_CORE_DOUBLES, withCore } from "../core/index.js";
import type { Core, Handle } from "../core/index.js";
import { loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import type { Space } from "../space/space.js";
import type { CheckedDirection } from "./lags.js";
import { capPairs, countPieces } from "./pair-cap.js";
import type { PairCapOptions, PairCapResult } from "./pair-cap.js";

/** Which pairs are binned, and what is summed over them. */
export interface PairJob extends PairCapOptions {
  axes: Axes;
  space: Space;
  /** Increasing. A bin holds the distances in (lower, upper]. */
  edges: number[];
  /** None stands for all directions together. */
  directions: CheckedDirection[];
  /** assembly/variography/terms.ts gives the formulas. */
  statistic: keyof typeof STATISTIC;
  /** The two columns of each sum: one term for a variogram, several for thresholds or for direct and cross variograms. */
  terms: [Float64Array, Float64Array][];
  /**
   * Makes a curve of each bin of time lags, in place of directions. The last term must be of the times. Here the pairs
   * up to the first edge have a bin too, in time and in space.
   */
  time?: PairTimes;
}

export interface PairTimes {
  /** With their slack added. */
  edges: number[];
  /** The times as lengths, in which the last of these edges is no longer than the last in space. */
  scaled: Float64Array;
}

/** A sum over pairs in two steps, so that a worker pool can share out the `job` between them. */
export interface PairPlan<Result extends object = object> {
  job: PairJob;
  finish(bins: PairBin[][]): Result;
}

/** A bin that holds pairs. */
export interface PairBin {
  /** That of its upper edge. */
  index: number;
  /** All that it holds, or under a cap the estimate of that. */
  pairs: number;
  /** Those that were summed, if a cap left any out. */
  pairsUsed?: number;
  /** The mean over its pairs. */
  distance: number;
  /** The mean of each term. */
  means: number[];
}

const MOST_SUMS = 2 ** 22;

/** A record starts with the count, the sum of weights and the sum of distances. The sum of each term follows. */
const HEADER = 3;
const recordLength = ({ terms }: PairJob): number => HEADER + terms.length;
/** Each curve has two more records than bins, for what is too near and too far. */
const curveLength = (job: PairJob): number => (job.edges.length + 1) * recordLength(job);
const curveCount = ({ directions, time }: PairJob): number => (time ? time.edges.length + 1 : directions.length || 1);

/** The sums in one piece. */
export const countSums = (job: PairJob): number => curveCount(job) * curveLength(job);

/** How far rounding can have moved a distance. Within it a pair counts as on an edge: 0.4 − 0.1 is on the edge 0.3. */
export function slackOf(axes: Axes): number {
  return 16 * Number.EPSILON * largestMagnitude(axes);
}

function refuseOversized(job: PairJob): void {
  const { axes, edges, terms } = job;
  if (countSums(job) > MOST_SUMS) {
    const size = `${counted(edges.length - 1, "bin")} in ${counted(curveCount(job), job.time ? "time lag" : "direction")}`;
    throw invalid("lags", `asks for ${size}, which is too many.`, "Use fewer of either.", "too-large");
  }
  if (axes[0].length * new Set(terms.flat()).size > MAX_CORE_DOUBLES) {
    throw invalid("samples", `are too many for ${terms.length} sums at once.`, "Use a subset of them.", "too-large");
  }
}

/** Prepares a job in the core, for `core.sumPairPiece(binning, piece, pieces)`. */
export function loadPairJob(core: Core, job: PairJob): Handle<"PairBinning"> {
  refuseOversized(job);
  const { axes, space, directions, statistic, terms, time } = job;
  const slack = slackOf(axes);
  const edges = Float64Array.from(job.edges, (edge) => edge + slack);
  const sites = loadSites(core, axes, time?.scaled);
  const timeEdges = Float64Array.from(time?.edges ?? []);
  const binning = core.createPairBinning(sites, space.isSphere, edges, timeEdges, curveCount(job), terms.length);
  const columns = [...new Set(terms.flat())];
  for (const column of columns) core.addPairColumn(binning, column);
  terms.forEach(([first, second], i) => {
    const code = STATISTIC[time && i === terms.length - 1 ? "absolute" : statistic];
    core.addPairTerm(binning, code, columns.indexOf(first), columns.indexOf(second));
  });
  for (const { azimuth, dip, tolerance, bandwidth = Infinity } of directions) {
    core.addPairDirection(binning, azimuth, dip, tolerance, bandwidth, 4 * slack);
  }
  capPairs(core, core.walkOf(binning), axes[0].length, job.maxPairs);
  return binning;
}

/** Adds up the sums of all pieces, which must come in order. Returns the bins that hold pairs, for each direction. */
export function joinPieces(job: PairJob, pieces: Iterable<Float64Array>): PairBin[][] {
  const sums = new Float64Array(countSums(job));
  for (const piece of pieces) for (let i = 0; i < sums.length; i++) sums[i] += piece[i];
  return Array.from({ length: curveCount(job) }, (_, curve) =>
    job.edges.flatMap((_, index) => {
      const at = curve * curveLength(job) + index * recordLength(job);
      const [pairsUsed, weight, distances] = sums.subarray(at);
      const means = job.terms.map((_, term) => sums[at + HEADER + term] / weight);
      const counts = { pairs: Math.round(weight), ...(pairsUsed < weight && { pairsUsed }) };
      return pairsUsed > 0 && (index > 0 || job.time)
        ? [{ index, ...counts, distance: distances / weight, means }]
        : [];
    }),
  );
}

export const capOf = (bins: PairBin[][]): PairCapResult =>
  bins.some((curve) => curve.some(({ pairsUsed }) => pairsUsed)) ? { capped: true } : {};

/** A curve's `pairs`, and its `pairsUsed` if a cap left any out. */
export function countsOf(bins: PairBin[]): { pairs: Float64Array; pairsUsed?: Float64Array } {
  return {
    pairs: Float64Array.from(bins, ({ pairs }) => pairs),
    ...(capOf([bins]).capped && { pairsUsed: Float64Array.from(bins, ({ pairs, pairsUsed = pairs }) => pairsUsed) }),
  };
}

/** The bins that hold pairs, for each direction. */
export function binPairs(job: PairJob, onProgress?: Progress): PairBin[][] {
  return withCore((core) => {
    const [binning, count] = [loadPairJob(core, job), countPieces(job.axes[0].length)];
    function* pieces(): Iterable<Float64Array> {
      for (let piece = 0; piece < count; piece++) {
        yield core.sumPairPiece(binning, piece, count);
        onProgress?.(piece + 1, count);
      }
    }
    return joinPieces(job, pieces());
  });
}
