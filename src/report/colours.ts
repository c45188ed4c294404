// The colours of maps, which those of one quantity share.
import { quantile } from "d3-array";
import { spanOf } from "../plot/drawing/axis.js";
import type { Interval } from "../plot/drawing/axis.js";
import type { PlotMapOptions } from "../plot/index.js";
import type { ReportLayer, ShownLayer } from "./layers.js";

export function coloursOf(
  { kind, labels }: Pick<ReportLayer, "kind" | "labels">,
  categories?: Record<number, string>,
): Pick<PlotMapOptions, "categories" | "colours" | "domain"> {
  if (kind === "category") return { categories: labels ?? categories };
  return kind === "probability" ? { colours: "blues", domain: [0, 1] } : kind === "spread" ? { colours: "magma" } : {};
}

/** A few extreme values would leave all the rest in the lowest colours, so up to 1% of each map may share the top one. */
export function domainOf(maps: Float64Array[]): Interval | undefined {
  const [low, high] = spanOf(maps);
  if (!(low < high)) return undefined;
  const most = Math.max(...maps.map((values) => quantile(values, 0.99) ?? -Infinity));
  return [low, most > low && high - low > 1.5 * (most - low) ? most : high];
}

/** Values that are only extrapolated must not take the colours from the rest. */
export function sharedDomain(layers: ShownLayer[]): Interval | undefined {
  const covered = layers.map(({ kind, values, faded }) =>
    kind === "spread" ? values : values.filter((_, i) => !faded[i]),
  );
  return domainOf(covered) ?? domainOf(layers.map(({ values }) => values));
}
