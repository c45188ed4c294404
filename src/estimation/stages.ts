// Methods of distributions take several jobs of the engine to the same destination, one stage after another.
import { eachMap } from "../arrays/fields.js";
import { allocateMaps } from "../arrays/maps.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { STATUS } from "../core/enums.js";
import { correctionReport } from "../distributions/order-relations.js";
import type { CorrectionReport } from "../distributions/order-relations.js";
import { loadableEngine, tileCapacityOf } from "../engine/engine.js";
import { isGlobal } from "../engine/global.js";
import { sampleCountOf } from "../engine/job.js";
import type { Job } from "../engine/job.js";
import { leaveOut } from "../engine/leave-out.js";
import type { MapTask } from "../engine/map-task.js";
import type { TileResults } from "../engine/results.js";
import { tallyWarnings } from "../engine/tally.js";
import type { Totals } from "../engine/task.js";
import { tileTargets } from "../engine/tiles.js";
import { perInputSample } from "../samples/samples.js";
import type { Destination } from "./destination.js";

/** One problem's results for some places, with `NaN` where it has none. Each is valid until the next call to the core. */
export interface Solved {
  estimate(column?: number, side?: number): Float64Array;
  variance(side?: number): Float64Array;
  /** The sample that each place lies on and returns, or −1. Absent in cross-validation. */
  onSample?(): Int32Array;
}

export interface Stage {
  job: Job;
  /** For each sample of the job, its row in the destination's samples; later rows are data that are never left out. */
  rows?: Int32Array;
}

/** Takes the results of a stage's problems from number `first` on. Their item i belongs to the place `indices[i]`. */
export type OnSolved = (indices: Int32Array, problems: Solved[], first: number) => void;

export interface Staged<Maps> {
  stages: Stage[];
  /** About how many maps it fills. */
  mapCount: number;
  /** Makes room for `count` places. `finish` turns what the stages gave into maps, with the totals of their correction. */
  begin(count: number): { onSolved: OnSolved[]; finish(): { maps: Maps; corrections?: Totals } };
}

/** The same method with `change` applied to what it finishes with. */
export function reshaped<From, To>(
  method: Staged<From>,
  change: (maps: From) => { maps: To; corrections?: Totals },
): Staged<To> {
  return {
    ...method,
    begin(count) {
      const { onSolved, finish } = method.begin(count);
      return { onSolved, finish: () => change(finish().maps) };
    },
  };
}

/** The most entries in the factors that are held at once under a global neighbourhood. */
const MOST_FACTOR_ENTRIES = 2 ** 23;

/** Some problems of the stage of that number, from its `first` on. */
interface Batch extends Stage {
  stage: number;
  first: number;
}

/** A global neighbourhood has no search to share, so large ones take their problems a few at a time. */
function inBatches({ job, rows }: Stage, stage: number): Batch[] {
  const { problems } = job;
  const size = isGlobal(job) ? Math.ceil(MOST_FACTOR_ENTRIES / sampleCountOf(job) ** 2) : problems.length;
  return Array.from({ length: Math.ceil(problems.length / size) }, (_, batch) => ({
    job: { ...job, problems: problems.slice(batch * size, (batch + 1) * size) },
    rows,
    stage,
    first: batch * size,
  }));
}

function solvedIn(tile: TileResults, count: number): Solved {
  const failed: number[] = [];
  const status = tile.status();
  for (let i = 0; i < count; i++) if (status[i] !== STATUS.estimated) failed.push(i);
  const marked = (view: Float64Array): Float64Array => {
    for (const i of failed) view[i] = NaN;
    return view;
  };
  return {
    estimate: (column, side) => marked(tile.estimate(column, side)),
    variance: (side) => marked(tile.error(side)),
    onSample: () =>
      tile
        .onSample()
        .subarray(0, count)
        .map((sample, i) => (status[i] === STATUS.estimated ? sample : -1)),
  };
}

/** Cross-validation gives the first variable only. */
function validate({ job, rows, first }: Batch, folds: Int32Array, onSolved: OnSolved, onProgress?: Progress): Totals {
  // Data that are never left out have a fold each, whose results are dropped.
  const foldOf = (row: number): number => (row < folds.length ? folds[row] : row);
  const { estimates, variances, tally } = leaveOut(job, rows ? rows.map(foldOf) : folds, onProgress);
  const problems = estimates.map((columns, problem): Solved => ({
    estimate: (column = 0) => columns[column],
    variance: () => variances[problem],
  }));
  onSolved(Int32Array.from(folds.keys()), problems, first);
  return tally;
}

/** Of warnings with one code, the gravest is kept. */
function gravestWarnings(tallies: Totals[], noun: string): Warning[] {
  const gravest = new Map<string, Warning>();
  for (const warning of tallies.flatMap((tally) => tallyWarnings(tally, noun)))
    if ((warning.count ?? 0) >= (gravest.get(warning.code)?.count ?? 0)) gravest.set(warning.code, warning);
  return [...gravest.values()];
}

/** All of a task but its description. Its first totals are those of the correction. Cross-validated maps follow the input. */
export function stagedTask<Maps>(
  { stages, mapCount, begin }: Staged<Maps>,
  { targets, folds, samples, onProgress }: Destination,
  withErrors: boolean,
): Omit<MapTask<Maps>, "describe"> {
  const batches = stages.flatMap(inBatches);
  const solvers = batches.map(({ job }) => loadableEngine(job, targets?.count));
  const capacity = Math.min(...batches.map(({ job }) => tileCapacityOf(job)));
  return {
    targets,
    onProgress,
    capacity,
    solvers,
    mapCount,
    map(use, given, reportAll) {
      const some = given && { ...given, tiling: tileTargets(given, capacity) };
      const whole = some?.tiling.targetCount ?? samples.count;
      const filling = begin((some ?? samples).count);
      const tallies = batches.map((batch, i) => {
        const onSolved = filling.onSolved[batch.stage];
        const report: Progress | undefined =
          reportAll &&
          ((done, total) => reportAll(i * whole + Math.round((done / total) * whole), batches.length * whole));
        if (!some) return validate(batch, folds as Int32Array, onSolved, report);
        const onTile = (indices: Int32Array, results: TileResults[]): void =>
          onSolved(
            indices,
            results.map((tile) => solvedIn(tile, indices.length)),
            batch.first,
          );
        return use(solvers[i], (engine) => engine.run({ targets: some, withErrors, onProgress: report, onTile }));
      });
      const { maps, corrections = { sums: [], maxima: [] } } = filling.finish();
      return {
        maps: some ? maps : eachMap(maps, (map) => perInputSample(samples, map)),
        totals: [corrections, ...tallies],
      };
    },
    conclude: ([, ...tallies]) => ({ warnings: gravestWarnings(tallies, folds ? "sample" : "target") }),
  };
}

/** Adds to a staged task the report of its correction. */
export function withCorrections<Task extends Pick<MapTask, "conclude">>(
  task: Task,
): Omit<Task, "conclude"> & Pick<MapTask<object, object, { corrections: CorrectionReport }>, "conclude"> {
  return { ...task, conclude: (totals) => ({ corrections: correctionReport(totals[0]), ...task.conclude(totals) }) };
}

/** `mapCount` maps of `count` places, all `NaN` for now. */
export function blankMaps(mapCount: number, count: number): Float64Array[] {
  return allocateMaps(mapCount, count, "targets").map((map) => map.fill(NaN));
}

/** Copies one of the arrays of `Solved` to its places in a map. */
export function scatter(values: Float64Array, indices: Int32Array, map: Float64Array): void {
  for (let i = 0; i < indices.length; i++) map[indices[i]] = values[i];
}
