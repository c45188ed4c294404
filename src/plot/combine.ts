import { invalid } from "../checks/errors.js";
import { checkList, checkOptions, optionalNumber } from "../checks/options.js";
import { drawFigure, FIGURE_OPTIONS, MARGIN, readFigure, translated } from "./drawing/figure.js";
import type { Drawing, FigureOptions } from "./drawing/figure.js";

export interface CombinePlotsOptions extends Omit<FigureOptions, "width" | "height"> {
  /** SVG from the other functions here, or from this one. */
  plots: readonly string[];
  /** Plots to a row; 2 unless given. */
  columns?: number;
}

/** A plot's content without its paper and margins. */
function drawingOf(plot: unknown, path: string): Drawing {
  const parts = /^<svg [^>]*viewBox="0 0 (\d+) (\d+)"[^>]*><title>[^<]*<\/title><rect [^>]*>(.*)<\/svg>$/s;
  const found = typeof plot === "string" && parts.exec(plot.trim());
  if (!found) throw invalid(path, "must be the SVG that a function of kriglet/plot returned.");
  const [width, height] = [found[1], found[2]].map((length) => Number(length) - 2 * MARGIN);
  return { markup: translated(found[3], -MARGIN, -MARGIN), width, height };
}

/**
 * Several plots in rows, as one SVG under one heading.
 *
 * @example
 * const plots = [plotVariogram({ variogram: variogram({ samples }), model }), plotMap({ grid, value: estimate })];
 * const svg = combinePlots({ plots, title: "Zinc" });
 */
export function combinePlots(options: CombinePlotsOptions): string {
  const given: CombinePlotsOptions & FigureOptions = options;
  const figure = readFigure(checkOptions(given, "", ["plots", "columns", ...FIGURE_OPTIONS]));
  const fixed = (["width", "height"] as const).find((name) => given[name] !== undefined);
  if (fixed) throw invalid(fixed, "follows from the plots.", "Give it to each of them.");
  const blocks = checkList(options.plots, "plots", 1, 1000).map((plot, i) => drawingOf(plot, `plots[${i}]`));
  const columns = optionalNumber(options.columns, "columns", 2, { whole: true, min: 1 });
  const [columnOf, rowOf] = [(i: number) => i % columns, (i: number) => Math.floor(i / columns)];
  /** Where a column or a row starts, which is past the largest block of each one before it. */
  const startOf = (line: number, lineOf: (i: number) => number, side: "width" | "height"): number => {
    const sizes: number[] = [];
    blocks.forEach((block, i) => (sizes[lineOf(i)] = Math.max(sizes[lineOf(i)] ?? 0, block[side] + 2 * MARGIN)));
    return sizes.slice(0, line).reduce((sum, size) => sum + size, 0);
  };
  const placed = blocks.map(({ markup }, i) =>
    translated(markup, startOf(columnOf(i), columnOf, "width"), startOf(rowOf(i), rowOf, "height") + MARGIN / 2),
  );
  const [width, height] = [startOf(Infinity, columnOf, "width"), startOf(Infinity, rowOf, "height")];
  const body = { markup: placed.join(""), width: width - 2 * MARGIN, height: height - MARGIN };
  return drawFigure({ ...figure, width }, { kind: "Plots" }, () => body);
}
