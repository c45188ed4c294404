// What one more sample would gain at each of some places, with all of some samples as neighbours.
import { indicesUpTo, pick } from "../../arrays/arrange.js";
import { ascendingOrder } from "../../arrays/ascending.js";
import { dot } from "../../arrays/statistics.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import { factorGlobally } from "../../engine/global.js";
import type { Job } from "../../engine/job.js";
import { loadJob, placeTargets } from "../../engine/setup.js";
import type { LoadedJob } from "../../engine/setup.js";
import { columnOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { tilePoints } from "../../space/tiling.js";

/** The targets and the candidates, of which only those that can be estimated count. */
export interface DesignProblem {
  job: Job;
  /** The targets, and then the candidates if those are others, as the samples that they would be. */
  places: SampleTable;
  /** Rows of `places`. */
  targets: Int32Array;
  candidates: Int32Array;
  /** Of a new sample. */
  errorVariance: number;
  /** Of the model, at lag zero. */
  sill: number;
  count: number;
  onChosen(): void;
}

export interface Suggested {
  /** Rows of `places`, in order. They are too few if no more would gain anything. */
  rows: number[];
  /** Before the first, and after each. */
  meanVariances: number[];
}

export const gainsOf = ({ rows, meanVariances }: Suggested): number[] =>
  rows.map((_, k) => meanVariances[k] - meanVariances[k + 1]);

/** Places that were chosen by rough gains, in the order of their true ones. `evaluate` gives the means for an order. */
export function reordered(found: Suggested, evaluate: (rows: number[]) => number[]): Suggested {
  const order = ascendingOrder(Float64Array.from(gainsOf(found), (gain) => -gain));
  if (order.every((k, i) => k === i)) return found;
  const rows = order.map((k) => found.rows[k]);
  return { rows, meanVariances: evaluate(rows) };
}

/** A variance below this share of the sill is rounding, as at a sample. */
const KNOWN = 1e-9;

/** Up to `most` of some rows, spread over the ground that they cover. */
function spreadRows(places: SampleTable, rows: Int32Array, most: number): Int32Array {
  if (rows.length <= most) return rows;
  const order = tilePoints(
    places.axes.map((along) => pick(along, rows)),
    1,
  );
  return indicesUpTo(most).map((i) => rows[order.indicesOf(Math.floor(((i + 0.5) * rows.length) / most))[0]]);
}

export class Design {
  private readonly loaded: LoadedJob;
  private readonly handle: Handle<"SamplingDesign">;
  private readonly shares: Resident<Float64Array>;
  private readonly variances: Resident<Float64Array>;
  private readonly squares: Resident<Float64Array>;
  private readonly rows: Int32Array;
  private candidateCount = 0;

  /** `job` has the samples to start from, and `capacity` is the most places at a time. */
  constructor(
    private readonly core: Core,
    private readonly problem: DesignProblem,
    job: Job,
    capacity: number,
  ) {
    this.loaded = loadJob(core, job, capacity);
    [this.shares, this.variances, this.squares] = [0, 1, 2].map(() => core.reserve(Float64Array, capacity));
    const kriging = factorGlobally(this.loaded, this.loaded.problems[0]);
    this.handle = core.createDesign(kriging, this.shares, this.variances, this.squares);
    this.rows = new Int32Array(capacity);
  }

  /** Starts afresh. Without `targets` the candidates are those too. Returns the sum of the targets' variances. */
  begin(candidates: ArrayLike<number>, targets?: Int32Array): number {
    const { core, problem } = this;
    const rows = this.rows.subarray(0, candidates.length + (targets?.length ?? 0));
    rows.set(candidates);
    if (targets) rows.set(targets, candidates.length);
    this.candidateCount = candidates.length;
    const some = (column: Float64Array): Float64Array => pick(column, rows);
    placeTargets(this.loaded, problem.places.axes.map(some), (name) => some(columnOf(problem.places, name)));
    // In shares of the sill, the squares of covariances can neither overflow nor vanish.
    core
      .view(this.shares)
      .fill(0)
      .fill(1 / problem.sill, targets ? candidates.length : 0, rows.length);
    core.beginDesign(this.handle, rows.length);
    return problem.sill * dot(core.view(this.shares), core.view(this.variances));
  }

  /** The same with as many of both as there is room for. Candidates that are among the targets serve as both. */
  beginWithSome(candidates: Int32Array, targets: Int32Array): void {
    const [{ places }, room] = [this.problem, this.rows.length];
    if (candidates === targets) return void this.begin(spreadRows(places, targets, room));
    const some = spreadRows(places, candidates, Math.max(room >> 1, room - targets.length));
    this.begin(some, spreadRows(places, targets, room - some.length));
  }

  /** By how much a sample at the candidate number `candidate` would lower the sum of the targets' variances. */
  gainOf(candidate: number): number {
    const { core, problem } = this;
    const variance = core.view(this.variances)[candidate];
    return variance > KNOWN * problem.sill
      ? core.view(this.squares)[candidate] * (problem.sill / (variance + problem.errorVariance))
      : 0;
  }

  add(candidate: number): void {
    this.core.addDesignSample(this.handle, candidate, this.problem.errorVariance);
  }

  /** Adds a sample where it gains most, and returns that row of the places; nothing if none gains. */
  addBest(): number | undefined {
    const gains = Array.from({ length: this.candidateCount }, (_, candidate) => this.gainOf(candidate));
    const most = Math.max(...gains);
    if (!(most > 0)) return undefined;
    this.add(gains.indexOf(most));
    return this.rows[gains.indexOf(most)];
  }
}
