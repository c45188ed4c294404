// Spikes of one repeated value, in a table from normal scores to values.
import { withCore } from "../core/index.js";
import type { Histogram } from "./histogram.js";
import { spikesOf } from "./normal-score.js";
import type { ScoreTable } from "./normal-score.js";

/**
 * A table gives equal values one score, in the middle of their share, so the line to the next row would spread half of
 * a spike over values that do not occur. This one is level from the spike's first sample to its last.
 */
export function levelAtSpikes(table: ScoreTable, histogram: Histogram): ScoreTable {
  return spikesOf(histogram).reduce(({ value, score }, place) => {
    const row = value.indexOf(histogram.value[place]);
    if (row < 0 || value[row + 1] === value[row]) return { value, score };
    const reach = (histogram.share[place] * (1 - 1 / histogram.count[place])) / 2;
    const [first, last] = withCore((core) => {
      const [middle] = core.normalCdfsOf(score.slice(row, row + 1));
      return core.normalQuantilesOf(Float64Array.of(middle - reach, middle + reach));
    });
    // A table made from other samples may have rows within the spike's share, and is then left as it is.
    if (!(first > (score[row - 1] ?? -Infinity) && last < (score[row + 1] ?? Infinity))) return { value, score };
    const replaced = (column: Float64Array, ends: number[]): Float64Array =>
      Float64Array.from([...column.subarray(0, row), ...ends, ...column.subarray(row + 1)]);
    return { value: replaced(value, [value[row], value[row]]), score: replaced(score, [first, last]) };
  }, table);
}
