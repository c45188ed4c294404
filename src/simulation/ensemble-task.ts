// A simulation as a task, whose realizations can be made all in one go or some at a time.
import { joinFields } from "../arrays/fields.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import { useOnce } from "../engine/task.js";
import type { Totals, Loadable, Task } from "../engine/task.js";
import { Delivery } from "./delivery.js";
import type { Ensemble } from "./ensemble.js";

export interface SimulationResult {
  /** One value per target in each. Empty with `onRealization`. */
  realizations: Float64Array[];
  /** The seed given, or the one drawn. */
  seed: Seed;
  warnings: Warning[];
}

/** Some stretches of a shared path, solved, as data that any thread can replay. */
export interface SolvedPiece {
  /** The index of its first stretch. */
  first: number;
  records: Int32Array;
  /** How many of its nodes needed jitter, and no less than the most that any did. */
  jittered: number;
  jitter: number;
}

export interface Simulator {
  /** Makes the realizations that a delivery asks for. `solved` has pieces that others solved, and saves time only. */
  simulate(delivery: Delivery, solved?: SolvedPiece[]): Totals[];
  /** Solves stretches `first` to `end − 1` of the task's `sharedPath`, keeps them, and gives so many copies. */
  solve?(first: number, end: number, copies: number): SolvedPiece[];
}

export interface EnsembleTask<Known = object, Concluded = object> extends Task<Known, Concluded> {
  ensemble: Ensemble;
  targetCount: number;
  /** How many realizations are best made together. It changes none of them. */
  batch: number;
  simulator: Loadable<Simulator>;
  /** Its length, and its size once it is solved. */
  sharedPath?: { stretches: number; bytes: number };
}

export function simulateAll<Known, Concluded>(
  task: EnsembleTask<Known, Concluded>,
): SimulationResult & Known & Concluded {
  const { ensemble, targetCount, simulator } = task;
  const delivery = new Delivery(ensemble, targetCount);
  const totals = useOnce(simulator, (loaded) => loaded.simulate(delivery));
  return { realizations: delivery.kept, seed: ensemble.seed, ...joinFields(task.describe(), task.conclude(totals)) };
}
