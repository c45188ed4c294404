// How rough the samples are around a point: the factor by which the kriging variance misses their errors there.
// With z the standardized leave-one-out errors and t weights that taper with distance, it is
//
//     (prior + Σ t·z²) / (prior + Σ t)
//
// the estimate of a variance that is 1 beforehand. Far from the samples, the nearest are all about equally far, so
// their weights vanish and the factor returns to 1.
import { concatenate, indicesUpTo, indicesWhere, pick } from "../../arrays/arrange.js";
import { withCore } from "../../core/index.js";
import type { Core } from "../../core/index.js";
import type { Exclusion, Job } from "../../engine/job.js";
import { leaveOutLocally } from "../../engine/leave-out.js";
import { scatter } from "../../engine/results.js";
import { checkSearch } from "../../engine/search.js";
import type { CheckedSearch, Search } from "../../engine/search.js";
import { TaperedSums } from "../../engine/tapered-sums.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { shuffledIndices } from "../../samples/subsample.js";
import { rowsOf } from "../../samples/subset.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { TIME } from "../../space/time.js";

/** The errors need few neighbours, and a search of their own keeps them cheap. */
const ERROR_NEIGHBOURS = 16;
/** A sample's factor is judged with its whole group left out, since its neighbours' errors would echo its own. */
const GROUPS = 5;
/** So many samples are enough to choose the smoothing. */
const MOST_JUDGES = 3000;
const NEIGHBOUR_COUNTS = [12, 24, 48, 96];
/** The weight of a factor of 1, in neighbours. The least keeps a variance above zero where all errors nearby are zero. */
const PRIORS = [64, 32, 16, 8, 4, 2, 1, 0.5, 0.25];
/** The degrees of freedom in the likelihood. Its tails are heavy, so that a few wild errors do not decide it. */
const FREEDOM = 5;

/** The job of the kriging whose variances are scaled, and the model's ellipsoid, under which distances are measured. */
export interface Kriged {
  job: Job;
  shape: Ellipsoid;
}

export interface Smoothing {
  neighbours: number;
  prior: number;
}

/** The leave-one-out errors of some samples of the first variable. */
interface Errors {
  samples: SampleTable;
  /** The share of each error's variance that is not measurement error; 0 where there is no error to be had. */
  share: Float64Array;
  /** The squared error over its variance. */
  square: Float64Array;
  /** The kriging variance. */
  variance: Float64Array;
}

/** Some rows of the first variable, and the ground that each must do without. */
export interface Probes {
  rows: Int32Array;
  /** Of every row of the first variable. */
  folds: Int32Array;
  buffer?: Exclusion;
}

const nearest = (samples: SampleTable, shape: Ellipsoid, maxPoints: number, more?: Search): CheckedSearch => ({
  ...checkSearch({ maxPoints, minPoints: 0, ...more }, samples),
  shape,
});

/** Among the rows that are `kept`, the errors of those at the `wanted` places. Either is all unless given. */
export function errorsOf({ job, shape }: Kriged, kept?: Int32Array, wanted?: Int32Array): Errors {
  const [{ samples: all }] = job.variables;
  const rows = kept ?? indicesUpTo(all.count);
  const samples = rowsOf(all, rows);
  const [problem] = job.problems;
  const values = concatenate([pick(problem.values[0], rows), problem.values[0].subarray(all.count)]);
  const variables = job.variables.map((variable, i) => {
    const own = i === 0 ? samples : variable.samples;
    return { samples: own, search: nearest(own, shape, ERROR_NEIGHBOURS + 2 * job.drift.terms.length) };
  });
  const folds = new Int32Array(values.length).map((_, i) => (i < samples.count ? i : -1));
  const chosen = wanted ?? indicesUpTo(samples.count);
  const own = { variables, problems: [{ ...problem, values: [values] }], drift: job.drift, folds };
  const { estimates, variances } = leaveOutLocally(own, chosen);
  const [share, square, variance] = [0, 1, 2].map(() => new Float64Array(chosen.length));
  chosen.forEach((row, i) => {
    const expected = variances[0][i] + (samples.errorVariance?.[row] ?? 0);
    const ratio = (values[row] - estimates[0][0][i]) ** 2 / expected;
    if (!(expected > 0 && ratio < Infinity)) return;
    variance[i] = variances[0][i];
    share[i] = variance[i] / expected;
    square[i] = ratio;
  });
  return { samples, share, square, variance };
}

/** Its sums are those that `factorsFrom` takes. */
export function loadErrorSums(
  core: Core,
  { samples, share, square, variance }: Errors,
  search: { shape: Ellipsoid; neighbours: number; buffer?: Exclusion },
  folds?: Int32Array,
): TaperedSums {
  const own = nearest(samples, search.shape, search.neighbours, samples.time && { nearestOnly: true });
  const variable = { samples, search: own, buffer: search.buffer };
  const weighted = [square, variance].map((column) => column.map((item, i) => item * share[i]));
  return new TaperedSums(core, variable, [share, ...weighted], folds);
}

/**
 * The factors of some kriging variances. Errors between close samples say less about the longer distances to a target
 * in a gap, so their weights fall as its variance rises above theirs.
 */
export function factorsFrom(
  [weights, squares, variances]: Float64Array[],
  prior: number,
  own: Float64Array,
): Float64Array {
  return weights.map((weight, i) => {
    const trust = variances[i] < weight * own[i] ? variances[i] / (weight * own[i]) : 1;
    return (prior + trust * squares[i]) / (prior + trust * weight);
  });
}

/** For each count of neighbours, the sums at the probes. Each group of folds gets them from the errors of the others. */
export function leftOutSums(kriged: Kriged, { rows, folds, buffer }: Probes, counts: number[]): Float64Array[][] {
  const [{ samples }] = kriged.job.variables;
  const sums = counts.map(() => [0, 1, 2].map(() => new Float64Array(rows.length)));
  for (let group = 0; group < GROUPS; group++) {
    const places = indicesWhere(rows.length, (i) => folds[rows[i]] % GROUPS === group);
    const kept = indicesWhere(samples.count, (row) => folds[row] % GROUPS !== group);
    if (places.length === 0 || kept.length < 2) continue;
    const errors = errorsOf(kriged, kept);
    const own = places.map((i) => rows[i]);
    const points = samples.axes.map((along) => pick(along, own));
    const t = samples.time && pick(columnOf(samples, TIME), own);
    const ownFolds = own.map((row) => folds[row]);
    counts.forEach((neighbours, k) => {
      const found = withCore((core) =>
        loadErrorSums(core, errors, { shape: kriged.shape, neighbours, buffer }).at(points, t, ownFolds),
      );
      found.forEach((column, j) => scatter(column, places, sums[k][j]));
    });
  }
  return sums;
}

/** −2 log L of the errors under Student's distributions whose variances have these factors, less a constant. */
function devianceOf(core: Core, { share, square }: Errors, factors: Float64Array): number {
  return factors.reduce((sum, factor, i) => {
    const ratio = 1 + share[i] * (factor - 1);
    return sum + core.logarithm(ratio) + (FREEDOM + 1) * core.logarithm(1 + square[i] / ratio / (FREEDOM - 2));
  }, 0);
}

/** The one under which left-out samples are likeliest; none if the plain variances do as well. */
export function chooseSmoothing(kriged: Kriged): Smoothing | undefined {
  const { count } = kriged.job.variables[0].samples;
  if (count < GROUPS) return undefined;
  const folds = shuffledIndices(count, [0, count]);
  const groups = Math.ceil((GROUPS * MOST_JUDGES) / count);
  const rows = indicesWhere(count, (row) => folds[row] % GROUPS < groups && folds[row] < GROUPS * MOST_JUDGES);
  const errors = errorsOf(kriged, undefined, rows);
  const sums = leftOutSums(kriged, { rows, folds }, NEIGHBOUR_COUNTS);
  return withCore((core) => {
    let least = devianceOf(core, errors, new Float64Array(rows.length).fill(1));
    let best: Smoothing | undefined;
    NEIGHBOUR_COUNTS.forEach((neighbours, k) => {
      for (const prior of PRIORS) {
        const deviance = devianceOf(core, errors, factorsFrom(sums[k], prior, errors.variance));
        if (deviance < least) [least, best] = [deviance, { neighbours, prior }];
      }
    });
    return best;
  });
}
