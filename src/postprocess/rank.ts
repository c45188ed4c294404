// Realizations in the order of whatever the user computes from each.
import { ascendingOrder } from "../arrays/ascending.js";
import { pick } from "../arrays/arrange.js";
import type { Numbers } from "../arrays/columns.js";
import { MAX_LEVELS, readMaps } from "../arrays/maps.js";
import { meanOfKnown } from "../arrays/statistics.js";
import { invalid, show } from "../checks/errors.js";
import { checkCallback, checkNumberList, checkOptions } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";

export interface RankRealizationsOptions {
  realizations: readonly Numbers[];
  /** The transfer function, such as a profit or a volume. It gets a copy, with `NaN` in masked cells. The mean unless given. */
  by?: (values: Float64Array, index: number) => number;
  /** Probabilities of a value at or below; 0.1, 0.5 and 0.9 unless given. */
  quantiles?: ArrayLike<number>;
}

export interface RealizationRanking {
  /** One per realization. */
  values: Float64Array;
  /** The realizations' indices, from the least value to the greatest. */
  order: number[];
  probabilities: Float64Array;
  /** Of the values, at each of the probabilities, interpolated as in `summarize`. */
  quantiles: Float64Array;
  /** For each quantile, the index of the realization whose value is nearest. */
  nearest: number[];
  warnings: Warning[];
}

/**
 * P10, P50 and P90 of any function of a realization, and the realization that stands for each. P10 is the low case
 * here; the oil industry calls that one P90.
 *
 * @example
 * const by = (values) => values.filter((value) => value > 500).length;
 * const { quantiles, nearest } = rankRealizations({ realizations, by });
 */
export function rankRealizations(options: RankRealizationsOptions): RealizationRanking {
  checkOptions(options, "", ["realizations", "by", "quantiles"]);
  const maps = readMaps(options.realizations, "realizations");
  const by = checkCallback(options.by, "by") ?? meanOfKnown;
  const asked = checkNumberList(options.quantiles ?? [0.1, 0.5, 0.9], "quantiles", { min: 0, max: 1 }, 0, MAX_LEVELS);
  const values = Float64Array.from(maps, (map, index) => {
    const value: unknown = by(map.slice(), index);
    if (typeof value === "number" && Number.isFinite(value)) return value;
    const cure = "Return a finite number, and skip the NaN of masked cells.";
    throw invalid(options.by ? "by" : "realizations", `gives ${show(value)} for realization ${index}.`, cure);
  });
  const order = ascendingOrder(values);
  const sorted = pick(values, order);
  const places = asked.map((probability) => probability * (sorted.length - 1));
  const quantiles = Float64Array.from(places, (place) => {
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (place % 1) * (above - below);
  });
  const nearest = places.map((place) => order[Math.round(place)]);
  return { values, order, probabilities: Float64Array.from(asked), quantiles, nearest, warnings: [] };
}
