// Kriged indicators need not form a valid cdf, nor sum to 1 over categories. These corrections make them do so.
import { CORRECTION } from "../core/enums.js";
import { withCore } from "../core/index.js";
import type { Core, Handle } from "../core/index.js";
import { passMaps } from "../core/map-window.js";
import type { Totals } from "../engine/task.js";

/** The choices of the option `orderRelations`, the default first. */
export const ORDER_RELATIONS = ["average", "sequential", "least-squares", "none"] as const;
export type OrderRelations = (typeof ORDER_RELATIONS)[number];

export type Correction = keyof typeof CORRECTION;

/** How many estimates were changed by more than 1e-9, their share of all, and the mean and largest change. */
export interface Changes {
  count: number;
  share: number;
  mean: number;
  max: number;
}

export interface CorrectionReport extends Changes {
  /** The same for each threshold or category. */
  each: Changes[];
  /** The share of estimated locations with any change. */
  locations: number;
  /** Locations where no category had any probability, and which got the global proportions. */
  replaced: number;
}

interface LoadedCorrection {
  handle: Handle<"OrderCorrection">;
  /** The tally of the changes made since this was last called, for `correctionReport`. */
  takeTotals(): Totals;
}

/** `proportions` has one item per threshold or category; only categories read them. */
export function loadCorrection(core: Core, method: Correction, proportions: Float64Array): LoadedCorrection {
  const tally = core.reserve(Float64Array, 5 * proportions.length + 3);
  return {
    handle: core.createOrderCorrection(CORRECTION[method], proportions, tally),
    takeTotals() {
      const sums = Array.from(core.view(tally));
      core.view(tally).fill(0);
      return { sums, maxima: sums.splice(-proportions.length) };
    },
  };
}

export function correctionReport({ sums, maxima }: Totals): CorrectionReport {
  const levels = [...maxima.keys()];
  const [seen, changed, replaced] = sums.slice(-3);
  const changesAt = (chosen: number[]): Changes => {
    const [count, ...parts] = [0, 1, 2, 3].map((item) => chosen.reduce((total, k) => total + sums[4 * k + item], 0));
    const sum = parts.reduce((total, part) => total + part);
    const max = Math.max(...chosen.map((k) => maxima[k]));
    return { count, share: count && count / (seen * chosen.length), mean: count && sum / count, max };
  };
  const each = levels.map((k) => changesAt([k]));
  return { ...changesAt(levels), each, locations: changed && changed / seen, replaced };
}

/** Corrects one map per threshold or category in place. A target that is `NaN` in any map becomes so in all. */
export function correctInPlace(
  maps: Float64Array[],
  method: Correction,
  proportions: Float64Array = new Float64Array(maps.length),
): Totals {
  return withCore((core) => {
    const correction = loadCorrection(core, method, proportions);
    passMaps(core, maps, 0, (window) => (stretch) => {
      core.correctTile(correction.handle, window.tile, stretch.length);
      window.store(stretch);
    });
    return correction.takeTotals();
  });
}
