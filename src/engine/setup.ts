// Puts a job's samples, drift and problems into the core, with room for one tile of targets.
import { concatenate, interleave } from "../arrays/arrange.js";
import { extremes, meanOf } from "../arrays/statistics.js";
import { coincidenceFor } from "../checks/limits.js";
import type { Core, Handle, Resident } from "../core/index.js";
import { regressorsAt } from "../samples/drift.js";
import { jointAxes } from "../samples/sample-list.js";
import { columnOf, timesOf } from "../samples/samples.js";
import { diagonalOf, loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import type { Job, Problem } from "./job.js";
import { TileResults } from "./results.js";

export interface LoadedJob {
  core: Core;
  job: Job;
  /** The most targets in a tile. */
  capacity: number;
  setup: Handle<"Setup">;
  sampleSites: Handle<"Sites">;
  problems: Handle<"Problem">[];
  /** One per problem. */
  results: TileResults[];
  targetAxes: Resident<Float64Array>[];
  /** Empty unless the samples have times. */
  targetTimes: Resident<Float64Array>;
  targetRegressors: Resident<Float64Array>;
}

function loadDrift(core: Core, { drift, variables, block }: Job, regressorCount: number): Handle<"Drift"> {
  const { terms, coordinateCount } = drift;
  const factors = terms.flatMap((term) => [term.factors[0] ?? -1, term.factors[1] ?? -1]);
  const coefficients = terms.flatMap(({ perVariable }) => perVariable ?? variables.map(() => 1));
  // A block is symmetric about its centre, so only a product of coordinates has another mean than its value there.
  const blockExcess = terms.map(({ factors: [first, second], perVariable: [scale] = [1] }) =>
    block && second !== undefined ? scale * meanOf(block[first].map((offset, i) => offset * block[second][i])) : 0,
  );
  return core.createDrift(
    Int32Array.from(factors),
    Float64Array.from(coefficients),
    Float64Array.from(blockExcess),
    variables.length,
    coordinateCount,
    regressorCount,
  );
}

/** Each sample's variable and measurement error, or empty arrays where these are zero throughout. */
function sampleDetails({ variables }: Job): [variables: Int32Array, errorVariances: Float64Array] {
  const tables = variables.map(({ samples }) => samples);
  const numbers = tables.length > 1 ? tables.map(({ count }, variable) => new Float64Array(count).fill(variable)) : [];
  const hasErrors = tables.some(({ errorVariance }) => errorVariance);
  const errors = hasErrors ? tables.map(({ count, errorVariance }) => errorVariance ?? new Float64Array(count)) : [];
  return [Int32Array.from(concatenate(numbers)), concatenate(errors)];
}

/**
 * Weights that sum to one allow any centre. The value nearest zero spares as many digits as the mean, but one wild
 * sample cannot drag it away from all the others, and a neighbourhood of zeros gives exactly zero.
 */
function centresOf({ values, centres }: Problem, { drift }: Job): Float64Array {
  if (centres[0].length > 1 || drift.terms.length === 0) return Float64Array.from(centres.flat());
  return Float64Array.from(values.map(extremes), ([least, most]) => Math.min(Math.max(least, 0), most));
}

export function loadJob(core: Core, job: Job, capacity: number): LoadedJob {
  const { drift, variables, targetVariables = [0] } = job;
  const tables = variables.map(({ samples }) => samples);
  const axes = jointAxes(tables);
  const regressors = regressorsAt(drift, axes, (name) => concatenate(tables.map((table) => columnOf(table, name))));
  const t = timesOf(tables[0]);
  const sampleSites = loadSites(core, axes, t);
  const samples = core.createLocations(
    sampleSites,
    interleave(regressors, new Float64Array(regressors.length * axes[0].length)),
  );

  const targetAxes = [0, 1, 2].map(() => core.reserve(Float64Array, capacity));
  const targetTimes = core.reserve(Float64Array, t ? capacity : 0);
  const targetRegressors = core.reserve(Float64Array, capacity * regressors.length);
  const targets = core.createLocations(
    core.createSites(targetAxes[0], targetAxes[1], targetAxes[2], targetTimes, axes.length),
    targetRegressors,
  );

  const block = loadSites(core, job.block ?? [new Float64Array(0)]);
  const setup = core.createSetup(
    samples,
    ...sampleDetails(job),
    targets,
    Int32Array.from(targetVariables),
    block,
    loadDrift(core, job, regressors.length),
  );
  const coincidence = coincidenceFor(tables.length > 1 ? diagonalOf(axes) : tables[0].extent);
  const results = job.problems.map(
    ({ values }) => new TileResults(core, capacity, targetVariables.length, values.length),
  );
  const problems = job.problems.map((problem, i) =>
    core.createProblem(
      setup,
      problem.source(core, coincidence),
      concatenate(problem.values),
      centresOf(problem, job),
      results[i].handle,
    ),
  );
  return { core, job, capacity, setup, sampleSites, problems, results, targetAxes, targetTimes, targetRegressors };
}

/** Writes a tile's targets into the core. `axes` are where distances are measured, as for samples. */
export function placeTargets(
  loaded: LoadedJob,
  axes: Axes,
  covariate: (name: string) => Float64Array,
  t?: Float64Array,
): void {
  const { core, job, targetAxes, targetTimes, targetRegressors } = loaded;
  if (t && job.variables[0].samples.time) core.view(targetTimes).set(t);
  axes.forEach((along, axis) => core.view(targetAxes[axis]).set(along));
  const regressors = regressorsAt(job.drift, axes, covariate);
  if (regressors.length) interleave(regressors, core.view(targetRegressors));
}
