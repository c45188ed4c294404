// A map's figures: over all of it, and on the ground that the samples cover.
import { STRETCH } from "../io/column.js";
import type { Column } from "../io/column.js";
import { coversTime } from "./coverage.js";
import type { Coverage } from "./coverage.js";

/** `weight` is the count, with each target counted by its share, and among degrees by its area. */
type MapStatistics = Record<"count" | "weight" | "min" | "mean" | "max", number>;

export type GroundStatistics = Record<"all" | "covered", MapStatistics>;

/** Of the targets that have a value. With `times`, the values are a map for each, one after another. */
export function statisticsOf(
  values: Column,
  { coverage, share, times }: { coverage?: Coverage; share?: Float64Array; times?: number[] },
): GroundStatistics {
  const tallies = [0, 1].map(() => ({ count: 0, weight: 0, min: Infinity, sum: 0, max: -Infinity }));
  const count = coverage?.covered.length ?? share?.length ?? values.length;
  for (let map = 0; map * count < values.length; map++) {
    const isInRecord = !times || coversTime(coverage, times[map]);
    for (let start = 0; start < count; start += STRETCH) {
      const end = Math.min(start + STRETCH, count);
      const [stretch, flags, areas] = [
        values.slice(map * count + start, map * count + end),
        coverage?.covered.slice(start, end),
        coverage?.areas?.slice(start, end),
      ];
      for (let i = 0; i < stretch.length; i++) {
        const value = stretch[i];
        if (Number.isNaN(value)) continue;
        const weight = (share ? share[start + i] : 1) * (areas ? areas[i] : 1);
        for (let k = isInRecord && (!flags || flags[i]) ? 1 : 0; k >= 0; k--) {
          const tally = tallies[k];
          tally.count++;
          tally.weight += weight;
          tally.sum += weight * value;
          if (value < tally.min) tally.min = value;
          if (value > tally.max) tally.max = value;
        }
      }
    }
  }
  const [all, covered] = tallies.map(({ sum, ...rest }) => ({ ...rest, mean: sum / rest.weight }));
  return { all, covered };
}
