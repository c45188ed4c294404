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

/** Which pairs are binned, and what is summed over them. */
export interface PairJob {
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
}

/** A bin that holds pairs. */
export interface PairBin {
  pairs: number;
  /** The mean over its pairs. */
  distance: number;
  /** The mean of each term. */
  means: number[];
}

const SAMPLES_PER_PIECE = 256;
const MOST_PIECES = 1024;
const MOST_SUMS = 2 ** 22;

/** A record holds the count, the sum of distances, and the sum of each term. */
const recordLength = ({ terms }: PairJob): number => 2 + terms.length;
/** Each curve has two more records than bins, for what is too near and too far. */
const curveLength = (job: PairJob): number => (job.edges.length + 1) * recordLength(job);
const curveCount = ({ directions }: PairJob): number => Math.max(directions.length, 1);

/** How many pieces a job has. It depends on the job alone, so the sums have the same bits whoever computes them. */
export function countPieces({ axes }: PairJob): number {
  return Math.min(Math.ceil(axes[0].length / SAMPLES_PER_PIECE), MOST_PIECES);
}

/** How far rounding can have moved a distance. Within it a pair counts as on an edge: 0.4 − 0.1 is on the edge 0.3. */
function slackOf(axes: Axes): number {
  return 16 * Number.EPSILON * largestMagnitude(axes);
}

function refuseOversized(job: PairJob): void {
  const { axes, edges, terms } = job;
  if (curveCount(job) * curveLength(job) > MOST_SUMS) {
    const size = `${counted(edges.length - 1, "bin")} in ${counted(curveCount(job), "direction")}`;
    throw invalid("lags", `asks for ${size}, which is too many.`, "Use fewer of either.", "too-large");
  }
  if (axes[0].length * new Set(terms.flat()).size > MAX_CORE_DOUBLES) {
    throw invalid("samples", `are too many for ${terms.length} sums at once.`, "Use a subset of them.", "too-large");
  }
}

/** Prepares a job in the core, for `core.sumPairPiece(binning, piece, countPieces(job))`. */
export function loadPairJob(core: Core, job: PairJob): Handle<"PairBinning"> {
  refuseOversized(job);
  const { axes, space, directions, statistic, terms } = job;
  const slack = slackOf(axes);
  const edges = Float64Array.from(job.edges, (edge) => edge + slack);
  const sites = loadSites(core, axes);
  const binning = core.createPairBinning(sites, space.isSphere, edges, curveCount(job), terms.length);
  const columns = [...new Set(terms.flat())];
  for (const column of columns) core.addPairColumn(binning, column);
  for (const [first, second] of terms) {
    core.addPairTerm(binning, STATISTIC[statistic], columns.indexOf(first), columns.indexOf(second));
  }
  for (const { azimuth, dip, tolerance, bandwidth = Infinity } of directions) {
    core.addPairDirection(binning, azimuth, dip, tolerance, bandwidth, 4 * slack);
  }
  return binning;
}

/** Adds up the sums of all pieces, which must come in order. Returns the bins that hold pairs, for each direction. */
export function joinPieces(job: PairJob, pieces: Iterable<Float64Array>): PairBin[][] {
  const sums = new Float64Array(curveCount(job) * curveLength(job));
  for (const piece of pieces) for (let i = 0; i < sums.length; i++) sums[i] += piece[i];
  return Array.from({ length: curveCount(job) }, (_, curve) =>
    job.edges.slice(1).flatMap((_, bin) => {
      const at = curve * curveLength(job) + (bin + 1) * recordLength(job);
      const pairs = sums[at];
      const means = job.terms.map((_, term) => sums[at + 2 + term] / pairs);
      return pairs > 0 ? [{ pairs, distance: sums[at + 1] / pairs, means }] : [];
    }),
  );
}

/** The bins that hold pairs, for each direction. */
export function binPairs(job: PairJob, onProgress?: Progress): PairBin[][] {
  return withCore((core) => {
    const [binning, count] = [loadPairJob(core, job), countPieces(job)];
    function* pieces(): Iterable<Float64Array> {
      for (let piece = 0; piece < count; piece++) {
        yield core.sumPairPiece(binning, piece, count);
        onProgress?.(piece + 1, count);
      }
    }
    return joinPieces(job, pieces());
  });
}
