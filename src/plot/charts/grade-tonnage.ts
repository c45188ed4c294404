import { ascendingOrder } from "../../arrays/ascending.js";
import { checkOptions, checkRecord } from "../../checks/options.js";
import type { Reserves } from "../../postprocess/reserves.js";
import { spanOf } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { BLUE, VERMILION } from "../drawing/palette.js";
import { band, curve, dots, radiusFor } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { MUTED } from "../drawing/svg.js";
import { checkText, readPlotted } from "../values.js";

export interface PlotGradeTonnageOptions extends FigureOptions {
  /** The result of `reserves`. */
  reserves: Pick<Reserves, "cutoffs" | "total" | "spread">;
  /** What the grades are, with their unit. */
  label?: string;
  /** Of the left axis. Unless it is given, tonnages that stay within 1 are called proportions. */
  tonnageLabel?: string;
}

interface CutoffCurve {
  mean: number[];
  /** The least and the greatest among realizations. */
  bounds: number[][];
}

const SPREAD_OPACITY = 0.16;

/** In the order of ascending cutoffs. */
function readCurves(reserves: PlotGradeTonnageOptions["reserves"]): { cutoffs: number[]; curves: CutoffCurve[] } {
  const given = readPlotted(reserves.cutoffs, "reserves.cutoffs");
  const order = ascendingOrder(given);
  const read = (column: unknown, name: string): number[] => {
    const values = readPlotted(column, `reserves.${name}`, { length: given.length, path: "reserves.cutoffs" });
    return order.map((i) => values[i]);
  };
  const curves = (["tonnage", "grade"] as const).map((amount) => {
    const spread = reserves.spread && checkRecord(reserves.spread[amount], `reserves.spread.${amount}`);
    return {
      mean: read(checkRecord(reserves.total, "reserves.total")[amount], `total.${amount}`),
      bounds: spread ? [read(spread.min, `spread.${amount}.min`), read(spread.max, `spread.${amount}.max`)] : [],
    };
  });
  return { cutoffs: order.map((i) => given[i]), curves };
}

/**
 * The tonnage above each cutoff and its mean grade, on an axis each. For realizations, bands span the least to the
 * greatest of them.
 *
 * @example
 * const ore = reserves({ realizations, cutoffs: [200, 400, 600, 800], tonnage: 2700 });
 * const svg = plotGradeTonnage({ reserves: ore, label: "Zinc (ppm)" });
 */
export function plotGradeTonnage(options: PlotGradeTonnageOptions): string {
  const figure = readFigure(checkOptions(options, "", ["reserves", "label", "tonnageLabel", ...FIGURE_OPTIONS]));
  const { cutoffs, curves } = readCurves(checkRecord(options.reserves, "reserves"));
  const [tonnage, grade] = curves;
  const label = checkText(options.label, "label");
  const [, most] = spanOf([[0], tonnage.mean, ...tonnage.bounds]);
  const amount = most <= 1 + 1e-9 ? "Proportion" : "Tonnage";
  const marks = (panel: Panel, { mean, bounds }: CutoffCurve, colour: string, shape: number): string[] => [
    bounds.length ? band(panel, cutoffs, bounds[0], bounds[1], { fill: colour, "fill-opacity": SPREAD_OPACITY }) : "",
    curve(panel, cutoffs, mean, { stroke: colour }),
    dots(panel, cutoffs, mean, { radius: radiusFor(8 * cutoffs.length), shape, style: { fill: colour } }),
  ];
  const legend: LegendKey[] = [
    { label: `${amount} (left)`, line: { stroke: BLUE }, marker: { style: { fill: BLUE } } },
    { label: "Mean grade (right)", line: { stroke: VERMILION }, marker: { shape: 1, style: { fill: VERMILION } } },
  ];
  if (tonnage.bounds.length) legend.push({ label: "Range of realizations", patch: { fill: MUTED, opacity: 0.25 } });
  const tonnageLabel = checkText(options.tonnageLabel, "tonnageLabel") ?? `${amount} above cutoff`;
  return drawChart(figure, {
    kind: "Grade-tonnage curves",
    legend,
    x: { label: label ? `Cutoff, ${label}` : "Cutoff", domain: spanOf([cutoffs]) },
    y: { label: tonnageLabel, domain: [0, Number(most.toPrecision(9))], colour: BLUE },
    right: {
      label: `Mean ${label ?? "grade"} above cutoff`,
      domain: spanOf([grade.mean, ...grade.bounds]),
      colour: VERMILION,
    },
    draw: (panel, right) => [...marks(panel, tonnage, BLUE, 0), ...marks(right, grade, VERMILION, 1)],
  });
}
