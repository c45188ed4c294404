// What lets one piece of code serve a plain call and a share of it on a worker. A method checks its options and plans
// a task. The plain call then does all of the task at once, while src/parallel/ hands out parts of it.
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import type { Core } from "../core/index.js";

/** Something that a task builds in the core before it can work, such as an index or a factor. */
export interface Loadable<Loaded> {
  /** About how much of the core's memory it takes. */
  bytes: number;
  load(core: Core): Loaded;
}

/** Lends a loaded item to `work`. A worker keeps it for the next part, so no result may depend on its earlier uses. */
export type Use = <Loaded, Result>(item: Loadable<Loaded>, work: (loaded: Loaded) => Result) => Result;

export const useOnce: Use = (item, work) => withCore((core) => work(item.load(core)));

/** What a part has to say of the whole, such as how many targets failed. Those of all parts combine item by item. */
export interface Totals {
  sums: number[];
  maxima: number[];
}

export function addTotals(earlier: Totals, later: Totals): Totals {
  return {
    sums: earlier.sums.map((sum, k) => sum + later.sums[k]),
    maxima: earlier.maxima.map((most, k) => Math.max(most, later.maxima[k])),
  };
}

/** The fields of a result that do not have a number per target. */
export interface Task<Known = object, Concluded = object> {
  /** Those that the plan settles, such as the fitted model. */
  describe(): Known & { warnings: Warning[] };
  /** Those that take the totals of all parts. */
  conclude(totals: Totals[]): Concluded & { warnings: Warning[] };
}
