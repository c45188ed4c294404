// The maps that a report is given, and the few times of them that it shows.
import { concatenate } from "../arrays/arrange.js";
import { productOf } from "../arrays/statistics.js";
import { isGrid } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import type { Column } from "../io/column.js";
import type { PlotMapOptions } from "../plot/index.js";
import { coversTime } from "./coverage.js";
import type { Coverage } from "./coverage.js";
import { amountIn } from "./variable.js";
import type { MappedVariable } from "./variable.js";

/** One number per target. */
export interface ReportLayer {
  title: string;
  values: Column;
  /** What its numbers are. Layers of one kind and one label share their colours. */
  kind?: "value" | "spread" | "probability" | "category" | "amount";
  /** Where it is not the usual map of its kind. */
  role?: "realization" | "quantile" | "slope" | "efficiency" | "domain";
  /** The value of the variable that a probability or an amount is above, or up to, and that ends its title. */
  threshold?: { name: string; isUpTo?: boolean };
  /** Of its colour bar, if it is not in the unit of the variable. */
  label?: string;
  /** The values at the ends of its colours, if it must match maps that are elsewhere. */
  domain?: [low: number, high: number];
  /** The names of its codes. */
  labels?: Record<number, string>;
}

export interface ReportMaps {
  targets: Targets;
  /** The first is the one that the summary speaks of. */
  layers: ReportLayer[];
  /** If each layer is a map for each of these, one after another: those of the grid, unless given. */
  times?: number[];
  /** From `findCoverage`. Without it nothing is faded. */
  coverage?: Coverage;
  /** The part of each target that counts. */
  share?: Float64Array;
  /** The contours of values: about how many, their levels, or none. */
  contours?: PlotMapOptions["contours"];
}

/** Such as "above 500 ppm". */
export const sideOf = ({ name, isUpTo }: NonNullable<ReportLayer["threshold"]>, { unit }: MappedVariable): string =>
  `${isUpTo ? "at most" : "above"} ${amountIn(unit, Number(name), 15)}`;

/** With the unit of its threshold, if it has one. */
export function titleOfLayer({ title, kind, threshold }: ReportLayer, variable: MappedVariable): string {
  if (!threshold) return title;
  return kind === "probability"
    ? `Probability that ${variable.name} is ${sideOf(threshold, variable)}`
    : title.slice(0, -threshold.name.length) + amountIn(variable.unit, Number(threshold.name), 15);
}

export const countOf = (targets: Targets): number => (isGrid(targets) ? productOf(targets.size) : targets.x.length);

/** With the times in one place, beside the targets. */
export function withTimesApart(maps: ReportMaps): ReportMaps {
  const { targets } = maps;
  if (!isGrid(targets) || !targets.times) return maps;
  return { times: Array.from(targets.times, Number), ...maps, targets: { ...targets, times: undefined } };
}

/** Up to `most` of the indices below `count`, evenly spread from the first to the last. One alone is the last. */
export function spreadOver(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) => (length === 1 ? count - 1 : Math.round((i * (count - 1)) / (length - 1))));
}

/** A layer in memory. */
export interface ShownLayer extends ReportLayer {
  values: Float64Array;
  /** Those of its maps, unless it holds for all times. */
  times?: number[];
  /** 1 where it has a value that the samples do not cover. */
  faded: Float64Array;
}

export function showLayers({ targets, layers, coverage, times }: ReportMaps, mostTimes: number): ShownLayer[] {
  const count = countOf(targets);
  const covered = coverage?.covered.slice(0, count);
  return layers.map((layer) => {
    const own = layer.values.length === count * (times?.length ?? 0) ? times : undefined;
    const maps = spreadOver(own?.length ?? 1, mostTimes);
    const values = concatenate(maps.map((k) => layer.values.slice(k * count, (k + 1) * count)));
    const isInRecord = maps.map((k) => !own || coversTime(coverage, own[k]));
    const faded = values.map((value, i) =>
      Number(
        !Number.isNaN(value) &&
          layer.role !== "domain" &&
          !(isInRecord[Math.floor(i / count)] && (!covered || covered[i % count])),
      ),
    );
    return { ...layer, values, faded, times: own && maps.map((k) => own[k]) };
  });
}
