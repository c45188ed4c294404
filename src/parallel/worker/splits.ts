// How each kind of job is cut into units: maps into tiles, ensembles into realizations, variograms into pieces.
import type { Progress } from "../../checks/options.js";
import type { Core, Handle } from "../../core/index.js";
import { BYTES_PER_SAMPLE } from "../../engine/engine.js";
import type { MapTask } from "../../engine/map-task.js";
import type { Loadable, Totals, Use } from "../../engine/task.js";
import { targetsIn, tileTargets } from "../../engine/tiles.js";
import type { TargetSet } from "../../grids/targets.js";
import { Delivery } from "../../simulation/delivery.js";
import type { EnsembleTask, SolvedPiece } from "../../simulation/ensemble-task.js";
import { countPieces } from "../../variography/pair-cap.js";
import { countSums, joinPieces, loadPairJob } from "../../variography/pairs.js";
import type { PairPlan } from "../../variography/pairs.js";
import type { JobPlan, Options, Part } from "../steps.js";
import type { Planner } from "./descriptors.js";

export interface Split {
  describe(): object;
  measure(workers: number): Omit<JobPlan, "known" | "settled">;
  solve?(first: number, end: number, use: Use, copies: number): SolvedPiece[];
  part(first: number, end: number, use: Use, onProgress: Progress, solved?: SolvedPiece[]): Part;
  conclude(totals: Totals[]): object;
}

/** The most that a thread keeps in its core from one part to the next, unless a single item takes more. */
export const KEPT_BYTES = 2 ** 30;
/** With so many parts each, workers finish within a few percent of one another. */
const PARTS_PER_WORKER = 32;
/** With so many targets in a part, the cost of its message no longer counts. */
const PART_TARGETS = 2 ** 16;
const MOST_PART_BYTES = 2 ** 24;

function intoTiles(task: MapTask): Split {
  const { capacity, solvers, mapCount } = task;
  const targets = task.targets as TargetSet;
  const tiling = tileTargets(targets, capacity);
  return {
    describe: task.describe,
    conclude: task.conclude,
    measure(workers) {
      const bytes = solvers.reduce((sum, solver) => sum + solver.bytes, 0);
      const tileBytes = capacity * (8 * mapCount + 4);
      // Factors that do not all fit are made anew for each part, so then parts are few and long.
      const isKept = solvers.length === 1 || bytes <= KEPT_BYTES;
      const longest = isKept
        ? Math.min(tiling.count / (PARTS_PER_WORKER * workers), PART_TARGETS / capacity, MOST_PART_BYTES / tileBytes)
        : Math.min(tiling.count / workers, (8 * MOST_PART_BYTES) / tileBytes);
      const times = targets.grid?.times;
      const perMap = tiling.count / (times?.length ?? 1);
      let stride = Math.max(Math.ceil(longest), 1);
      while (times && perMap % stride && stride % perMap) stride--;
      const [workerBytes, partBytes] = [isKept ? bytes : 2 * KEPT_BYTES, stride * tileBytes];
      const { count: units, targetCount: total } = tiling;
      return { units, stride, targetCount: targets.count, times, total, workerBytes, partBytes };
    },
    part(first, end, use, onProgress) {
      const tiles = Array.from({ length: end - first }, (_, i) => tiling.indicesOf(first + i));
      const [some, indices] = targetsIn(targets, tiles);
      const report: Progress = (done, total) => onProgress(Math.floor((done / total) * some.count), some.count);
      const { maps, totals } = task.map(use, some, report);
      return { totals, done: some.count, tile: { indices, maps } };
    },
  };
}

function intoRealizations(task: EnsembleTask): Split {
  const { ensemble, targetCount, batch, simulator, sharedPath } = task;
  return {
    describe: () => ({ seed: ensemble.seed, ...task.describe() }),
    conclude: task.conclude,
    measure(workers) {
      const { count: units } = ensemble;
      const longest = batch * Math.ceil(PART_TARGETS / (batch * Math.max(targetCount, 16)));
      // Equal parts, and as many for each worker.
      const stride = Math.ceil(units / (workers * Math.ceil(units / (workers * longest))));
      const partBytes = 8 * stride * targetCount;
      const workerBytes = simulator.bytes + partBytes;
      return { units, stride, targetCount, total: units * targetCount, workerBytes, partBytes, sharedPath };
    },
    solve: (first, end, use, copies) => use(simulator, (loaded) => loaded.solve?.(first, end, copies) ?? []),
    part(start, end, use, onProgress, solved) {
      const [first, count] = [ensemble.first + start, end - start];
      const delivery = new Delivery({ first, count, onProgress }, targetCount);
      const totals = use(simulator, (loaded) => loaded.simulate(delivery, solved));
      const realizations = delivery.kept.map((values, i) => ({ index: first + i, values }));
      return { totals, done: count * targetCount, realizations };
    },
  };
}

/** A part is one piece, since the pieces' sums must be added in their order. */
function intoPieces({ job, finish }: PairPlan): Split {
  const units = countPieces(job.axes[0].length);
  const pairs: Loadable<[Core, Handle<"PairBinning">]> = {
    bytes: BYTES_PER_SAMPLE * job.axes[0].length,
    load: (core) => [core, loadPairJob(core, job)],
  };
  const partBytes = 8 * countSums(job);
  return {
    describe: () => ({}),
    conclude: ([{ sums }]) => finish(joinPieces(job, [Float64Array.from(sums)])),
    measure: () => ({ units, stride: 1, targetCount: 0, total: units, workerBytes: pairs.bytes, partBytes }),
    part(piece, _, use) {
      const sums = use(pairs, ([core, binning]) => core.sumPairPiece(binning, piece, units));
      return { totals: [{ sums: Array.from(sums), maxima: [] }], done: 1 };
    },
  };
}

/** Checks the options as the plain call does. */
export function splitOf(method: Planner, options: Options, isStreamed: boolean): Split {
  if (method.kind === "pairs") return intoPieces(method.plan(options));
  if (method.kind === "map") return intoTiles(method.plan(options));
  // With `onRealization`, the ensemble need not fit in memory.
  const onRealization = isStreamed ? (): void => undefined : undefined;
  return intoRealizations(method.plan({ ...options, onRealization }));
}
