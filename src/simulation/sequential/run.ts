// Runs a sequential simulation: batch by batch of realizations, and within each, stretch by stretch of the path.
import { allocateDoubles } from "../../arrays/columns.js";
import { withCore } from "../../core/index.js";
import type { Core, Handle, Resident } from "../../core/index.js";
import { tallyOf, tallyWarnings } from "../../engine/tally.js";
import type { Totals } from "../../engine/task.js";
import type { Delivery } from "../delivery.js";
import { loadDraws } from "../ensemble.js";
import type { Ensemble } from "../ensemble.js";
import type { EnsembleTask, Simulator, SolvedPiece } from "../ensemble-task.js";
import { loadPlanner } from "./job.js";
import type { LoadedPlanner, SequentialJob } from "./job.js";
import { scheduleOf } from "./schedule.js";
import type { Budget, Schedule } from "./schedule.js";

/** What differs from one kind of simulated variable to another. */
export interface SimulatedVariable {
  /** Makes a batch with room for `width` realizations. */
  load(path: Handle<"Path">, draws: Handle<"Draws">, width: number): Handle<"Batch">;
  /** Completes a realization in place. The targets that lie on a sample have no value yet. */
  complete(values: Float64Array, realization: number): void;
  /** Its own tally, such as of order-relation corrections, since this was last called. */
  takeTotals?(): Totals;
}

/** Realizations taken out of a batch together: a node's values in them fill one cache line. */
const GROUP = 8;
/** Large realizations go in smaller groups, of at most 128 MB. */
const GROUP_VALUES = 2 ** 24;
/** Targets taken out at a time. A power of two would put all of a group's runs in the same cache sets. */
const RUN = 2000;

/** Room in the core for the steps of one stretch. */
interface Stretch {
  steps: Handle<"Steps">;
  records: Resident<Int32Array>;
}

/** The records of each stretch of some pieces, by its index. */
function cut(pieces: SolvedPiece[], length: number): Map<number, Int32Array> {
  const stretches = new Map<number, Int32Array>();
  for (const { first, records } of pieces)
    for (let i = 0; i * length < records.length; i++)
      stretches.set(first + i, records.subarray(i * length, (i + 1) * length));
  return stretches;
}

class SequentialRun implements Simulator {
  private readonly loaded: LoadedPlanner;
  private readonly batch: Handle<"Batch">;
  /** By index, the stretches that are solved. */
  private readonly kept = new Map<number, Stretch>();
  /** The nodes that needed jitter in `solve`. */
  private jittered = 0;
  private readonly spare: Stretch;
  private readonly out: Resident<Float64Array>;
  private pathNumber: number;

  constructor(
    private readonly core: Core,
    private readonly job: SequentialJob,
    ensemble: Ensemble,
    private readonly simulated: SimulatedVariable,
    private readonly schedule: Schedule,
  ) {
    this.pathNumber = job.walk.isShared ? 0 : ensemble.first;
    this.loaded = loadPlanner(core, job, ensemble.seed, this.pathNumber);
    this.batch = simulated.load(this.loaded.path, loadDraws(core, ensemble, "draws"), this.schedule.width);
    this.spare = this.newStretch();
    this.out = core.reserve(Float64Array, GROUP * RUN);
  }

  /** The first totals are the most jitter, and the most nodes that needed it in one batch. */
  simulate(delivery: Delivery, solved: SolvedPiece[] = []): Totals[] {
    const { core, loaded, schedule, job } = this;
    const { first, count } = delivery.ensemble;
    const group = Math.max(Math.min(Math.floor(GROUP_VALUES / job.targets.count), GROUP), 1);
    const given = cut(solved, schedule.stretch * schedule.stepLength);
    const earlier = solved.reduce((sum, piece) => sum + piece.jittered, this.jittered);
    let jittered = 0;
    for (let done = 0; done < count; done += schedule.width) {
      const width = Math.min(schedule.width, count - done);
      if (!job.walk.isShared && this.pathNumber !== first + done)
        core.takePath(loaded.path, (this.pathNumber = first + done));
      const [before] = core.plannerTally(loaded.planner);
      core.startBatch(this.batch, first + done, width);
      this.walk(given, (share) => delivery.report(done + share * width));
      jittered = Math.max(jittered, earlier + core.plannerTally(loaded.planner)[0] - before);
      for (let member = 0; member < width; member += group)
        this.handOver(delivery, first + done, member, Math.min(group, width - member));
      // Leaving the core collects the trees that this batch has finished with.
      withCore(() => undefined);
    }
    const own = this.simulated.takeTotals?.();
    const jitter = Math.max(core.plannerTally(loaded.planner)[1], ...solved.map((piece) => piece.jitter));
    return [{ sums: [], maxima: [jitter, jittered] }, ...(own ? [own] : [])];
  }

  solve(first: number, end: number, copies: number): SolvedPiece[] {
    const { core, loaded } = this;
    const { stretch, stepLength } = this.schedule;
    const length = (Math.min(end * stretch, this.job.layout.free.length) - first * stretch) * stepLength;
    const all = Array.from({ length: copies }, () => new Int32Array(length));
    const [before] = core.plannerTally(loaded.planner);
    for (let i = first; i < end; i++) {
      const own = this.keep(i);
      const count = this.place(own, i);
      core.planSteps(loaded.planner, own.steps);
      const view = core.view(own.records).subarray(0, count * stepLength);
      for (const records of all) records.set(view, (i - first) * stretch * stepLength);
    }
    const [after, jitter] = core.plannerTally(loaded.planner);
    this.jittered += after - before;
    return all.map((records) => ({ first, records, jittered: after - before, jitter }));
  }

  private keep(index: number): Stretch {
    const stretch = this.newStretch();
    this.kept.set(index, stretch);
    return stretch;
  }

  private newStretch(): Stretch {
    const { stretch, stepLength } = this.schedule;
    const records = this.core.reserve(Int32Array, stretch * stepLength);
    return { records, steps: this.core.createSteps(this.loaded.planner, records, stepLength) };
  }

  /** Makes `steps` stand for the stretch of that index, and returns the number of its nodes. */
  private place({ steps }: Stretch, index: number): number {
    const { free, preset } = this.job.layout;
    const start = index * this.schedule.stretch;
    const count = Math.min(this.schedule.stretch, free.length - start);
    this.core.placeSteps(steps, preset.target.length + start, count);
    return count;
  }

  private walk(given: Map<number, Int32Array>, report: (share: number) => void): void {
    const { core } = this;
    const total = this.job.layout.free.length;
    for (let i = 0, done = 0; done < total; i++) {
      const [kept, records] = [this.kept.get(i), given.get(i)];
      const stretch = kept ?? (!records && i < this.schedule.keptStretches ? this.keep(i) : this.spare);
      done += this.place(stretch, i);
      if (records) core.view(stretch.records).set(records);
      else if (!kept) core.planSteps(this.loaded.planner, stretch.steps);
      core.replaySteps(this.batch, stretch.steps);
      report(done / total);
    }
  }

  /** `first` is the index of the batch's first realization. */
  private handOver(delivery: Delivery, first: number, member: number, members: number): void {
    const { core, out } = this;
    const total = this.job.targets.count;
    const realizations = Array.from({ length: members }, () => allocateDoubles(total, "targets"));
    for (let start = 0; start < total; start += RUN) {
      const count = Math.min(RUN, total - start);
      core.extractBatch(this.batch, member, members, start, count, out);
      const view = core.view(out);
      realizations.forEach((values, i) => values.set(view.subarray(i * count, (i + 1) * count), start));
    }
    for (let values = realizations.shift(); values; values = realizations.shift()) {
      this.simulated.complete(values, first + member++);
      delivery.deliver(values);
    }
  }
}

/** Gives each target that shares a location with an earlier one that one's value. */
export function copyToCoincident({ layout }: SequentialJob, values: Float64Array): void {
  for (const [target, first] of layout.coincident) values[target] = values[first];
}

/** The task of a sequential simulation, to which the caller adds `describe`. */
export function sequentialTask(
  job: SequentialJob,
  ensemble: Ensemble,
  loadSimulated: (core: Core) => SimulatedVariable,
  budget: Budget,
): Omit<EnsembleTask, "describe"> {
  const schedule = scheduleOf(job, ensemble, budget);
  const nodes = job.layout.free.length;
  const bytes = 4 * nodes * schedule.stepLength;
  return {
    ensemble,
    targetCount: job.targets.count,
    batch: schedule.width,
    simulator: {
      bytes: schedule.bytes,
      load: (core) => new SequentialRun(core, job, ensemble, loadSimulated(core), schedule),
    },
    sharedPath:
      job.walk.isShared && bytes <= budget.steps
        ? { stretches: Math.ceil(nodes / schedule.stretch), bytes }
        : undefined,
    conclude: ([{ maxima }]) => ({ warnings: tallyWarnings(tallyOf(...maxima), "node") }),
  };
}
