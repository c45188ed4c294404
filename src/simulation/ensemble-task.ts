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

/** Makes the realizations that a delivery asks for. */
export type Simulator = (delivery: Delivery) => Totals[];

export interface EnsembleTask<Known = object, Concluded = object> extends Task<Known, Concluded> {
  ensemble: Ensemble;
  targetCount: number;
  /** How many realizations are best made together. It changes none of them. */
  batch: number;
  simulator: Loadable<Simulator>;
}

export function simulateAll<Known, Concluded>(
  task: EnsembleTask<Known, Concluded>,
): SimulationResult & Known & Concluded {
  const { ensemble, targetCount, simulator } = task;
  const delivery = new Delivery(ensemble, targetCount);
  const totals = useOnce(simulator, (simulate) => simulate(delivery));
  return { realizations: delivery.kept, seed: ensemble.seed, ...joinFields(task.describe(), task.conclude(totals)) };
}
