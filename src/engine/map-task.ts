// Builds the task of a method that fills maps, whose targets can be taken all at once or some tiles at a time.
import { joinFields } from "../arrays/fields.js";
import { allocateMaps } from "../arrays/maps.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { TargetSet } from "../grids/targets.js";
import type { SampleTable } from "../samples/samples.js";
import type { Channels, Stage } from "./channel.js";
import { loadableEngine, tileCapacityOf } from "./engine.js";
import type { LoadableSolver, Pass } from "./engine.js";
import { farTargetsWarnings } from "./far-targets.js";
import { isGlobal } from "./global.js";
import { sampleCountOf } from "./job.js";
import type { Job } from "./job.js";
import type { leaveOut } from "./leave-out.js";
import type { Solved } from "./results.js";
import { gravestWarnings } from "./tally.js";
import { useOnce } from "./task.js";
import type { Task, Totals, Use } from "./task.js";
import { tileTargets } from "./tiles.js";

/** All that a method has to say, whatever the targets. */
export interface MapOutputs<Maps, Known = object> extends Pick<Task<Known>, "describe"> {
  channels: Channels<Maps>;
  /** Puts a warning about the targets in the method's own terms. */
  reword?(warning: Warning): Warning;
}

/** Where a method estimates: at `targets`, or else at its samples, each from those of other `folds`. */
export interface Destination {
  samples: SampleTable;
  targets?: TargetSet;
  folds?: Int32Array;
  /** How the `folds` are left out. It comes with them, so that a method that never does so is bundled without it. */
  leaveOut?: typeof leaveOut;
  onProgress?: Progress;
}

export interface MapTask<Maps = object, Known = object> extends Task<Known> {
  /** Absent in cross-validation, which cannot be split. */
  targets?: TargetSet;
  onProgress?: Progress;
  /** The most targets in a tile. A target's last digits depend on its tile, so every split keeps these tiles whole. */
  capacity: number;
  /** All that `map` uses. */
  solvers: LoadableSolver[];
  /** About how many maps it fills. */
  mapCount: number;
  /** How many totals `map` gives. */
  totalCount: number;
  /** `targets` are the task's own, or some tiles of them. The maps are in records and lists, placed as in the result. */
  map(use: Use, targets: TargetSet | undefined, onProgress?: Progress): { maps: Maps; totals: Totals[] };
}

/** The problems of a stage from number `first` on, as a job of their own. */
interface ProblemBatch {
  stage: Stage;
  job: Job;
  first: number;
}

/** The most entries in the factors that are held at once under a global neighbourhood. */
const MOST_FACTOR_ENTRIES = 2 ** 23;

/** A global neighbourhood has no search to share, so large ones take their problems a few at a time. */
function inBatches(stage: Stage): ProblemBatch[] {
  const { job } = stage;
  const { problems } = job;
  const size = isGlobal(job) ? Math.ceil(MOST_FACTOR_ENTRIES / sampleCountOf(job) ** 2) : problems.length;
  return Array.from({ length: Math.ceil(problems.length / size) }, (_, batch) => ({
    stage,
    job: { ...job, problems: problems.slice(batch * size, (batch + 1) * size) },
    first: batch * size,
  }));
}

/** Gives the samples as one tile, with the results of the job's first variable only. */
function crossValidateBatch(
  { stage: { rows }, job }: ProblemBatch,
  { samples, folds, leaveOut: validate }: Required<Destination>,
  onTile: (indices: Int32Array, problems: Solved[]) => void,
  onProgress?: Progress,
): Totals {
  // Data that are never left out have a fold each, whose results are dropped.
  const foldOf = (row: number): number => (row < folds.length ? folds[row] : row);
  const { estimates, variances, tally } = validate(job, rows ? rows.map(foldOf) : folds, onProgress);
  const problems = estimates.map((columns, problem): Solved => ({
    estimate: (column = 0) => columns[column],
    error: () => variances[problem],
  }));
  onTile(Int32Array.from(samples.value.keys()), problems);
  return tally;
}

/** The task's totals are one per channel, and then a tally per batch. */
export function mapTask<Maps extends object, Known>(
  estimator: MapOutputs<Maps, Known>,
  destination: Destination & ({ folds?: undefined } | { leaveOut: typeof leaveOut }),
): MapTask<Maps, Known> {
  const { samples, targets, folds, onProgress } = destination;
  const { reword = (warning: Warning): Warning => warning } = estimator;
  const channels = estimator.channels.filter((channel) => channel !== false);
  const batches = [...new Set(channels.flatMap(({ stages = [] }) => stages))].flatMap(inBatches);
  const solvers = batches.map(
    ({ stage, job }) => stage.solver?.(targets?.count) ?? loadableEngine(job, targets?.count),
  );
  const capacity = Math.min(...batches.map(({ job }) => tileCapacityOf(job)));
  const mapCount = channels.reduce((sum, channel) => sum + (channel.mapCount ?? 0), 0);
  const withErrors = channels.some((channel) => channel.withErrors);

  const describe: MapTask<Maps, Known>["describe"] = () => {
    const known = estimator.describe();
    return targets ? { ...known, warnings: [...known.warnings, ...farTargetsWarnings(samples, targets)] } : known;
  };

  // Object.assign in place of spreading and `joinFields`: a loop over single points spends much of its time here.
  const map: MapTask<Maps>["map"] = (use, given, reportAll) => {
    const some = given && Object.assign({}, given, { tiling: tileTargets(given, capacity) });
    const places = some ?? samples;
    const whole = some?.tiling.targetCount ?? samples.count;
    const blanks = allocateMaps(mapCount, places.count, "targets").map((blank) => blank.fill(NaN));
    const fillings = channels.map((channel) => channel.begin(blanks.splice(0, channel.mapCount ?? 0), places, use));
    const tallies = batches.map((batch, i) => {
      const report: Progress | undefined =
        reportAll &&
        ((done, total) => reportAll(i * whole + Math.round((done / total) * whole), batches.length * whole));
      const onTile = (indices: Int32Array, problems: Solved[]): void =>
        channels.forEach(({ stages = [] }, k) => {
          const stage = stages.indexOf(batch.stage);
          if (stage >= 0) fillings[k].read?.({ indices, problems, first: batch.first, stage });
        });
      if (!some) return crossValidateBatch(batch, destination as Required<Destination>, onTile, report);
      const pass: Pass = { targets: some, withErrors, onProgress: report, onTile };
      return use(solvers[i], (solver) => solver.run(pass));
    });
    const maps = {} as Maps;
    const totals = fillings.map((filling) => {
      const finished = filling.finish(maps);
      Object.assign(maps, finished.maps);
      return finished.totals ?? { sums: [], maxima: [] };
    });
    return { maps, totals: [...totals, ...tallies] };
  };

  const conclude: MapTask["conclude"] = (totals) => {
    const searches = batches.map(({ job }) => job.variables[0].search);
    const concluded = {
      warnings: gravestWarnings(totals.slice(channels.length), folds ? "sample" : "target", searches),
    };
    channels.forEach((channel, k) => {
      const [own, earlier] = [channel.conclude?.(totals[k]) ?? { warnings: [] }, concluded.warnings];
      // What a channel finds while reading tiles leads the warnings, and what it finds in finished maps follows them.
      const warnings = channel.stages ? [...own.warnings, ...earlier] : [...earlier, ...own.warnings];
      Object.assign(concluded, own, { warnings });
    });
    concluded.warnings = concluded.warnings.map(reword);
    return concluded;
  };
  const totalCount = channels.length + batches.length;
  return { targets, onProgress, capacity, solvers, mapCount, totalCount, map, describe, conclude };
}

/** Does the whole of a task. */
export function mapAll<Maps extends object, Known>(
  task: MapTask<Maps, Known>,
  use = useOnce,
): Maps & Known & { warnings: Warning[] } {
  const { maps, totals } = task.map(use, task.targets, task.onProgress);
  return joinFields(maps, joinFields(task.describe(), task.conclude(totals)));
}
