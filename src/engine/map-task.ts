// A method that fills maps, as a task whose targets can be taken all at once or some tiles at a time.
import { joinFields } from "../arrays/fields.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import type { TargetSet } from "../grids/targets.js";
import { useOnce } from "./task.js";
import type { Totals, Loadable, Task, Use } from "./task.js";

export interface Mapped<Maps> {
  /** Records and lists of arrays with a number per target, placed as in the result. */
  maps: Maps;
  totals: Totals[];
}

export interface MapTask<Maps = object, Known = object, Concluded = object> extends Task<Known, Concluded> {
  /** Absent in cross-validation, which cannot be split. */
  targets?: TargetSet;
  onProgress?: Progress;
  /** The most targets in a tile. A target's last digits depend on its tile, so every split keeps these tiles whole. */
  capacity: number;
  /** All that `map` uses. */
  solvers: Loadable<unknown>[];
  /** About how many maps it fills. */
  mapCount: number;
  /** `targets` are the task's own, or some tiles of them. */
  map(use: Use, targets: TargetSet | undefined, onProgress?: Progress): Mapped<Maps>;
}

export function mapAll<Maps extends object, Known, Concluded>(
  task: MapTask<Maps, Known, Concluded>,
): Maps & Known & Concluded & { warnings: Warning[] } {
  const { maps, totals } = task.map(useOnce, task.targets, task.onProgress);
  return joinFields(maps, joinFields(task.describe(), task.conclude(totals)));
}
