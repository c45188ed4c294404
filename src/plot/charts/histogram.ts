import { cumsum, ticks as roundNumbers } from "d3-array";
import { countUpTo, endsOf } from "../../arrays/ascending.js";
import type { Numbers } from "../../arrays/columns.js";
import { meanOf, varianceOf } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import { checkChoice, checkOptions, optionalNumber } from "../../checks/options.js";
import { histogramOf, readWeightedValues } from "../../transforms/histogram.js";
import type { WeightedValues } from "../../transforms/histogram.js";
import { isFlat, scaleOver, SCALES, spanOf } from "../drawing/axis.js";
import type { ScaleName } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { VERMILION } from "../drawing/palette.js";
import { curve, notice } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { INK, rectangle } from "../drawing/svg.js";
import { checkText, noteOfNonPositive, readPlotted } from "../values.js";

export interface PlotHistogramOptions extends FigureOptions {
  value: Numbers;
  /** Declustering weights. The bars are then weighted, and an outline shows the unweighted histogram. */
  weight?: Numbers;
  /** How many equal bins span the values. Unless it is given, the edges are round numbers. */
  bins?: number;
  scale?: ScaleName;
  /** What the values are, with their unit. */
  label?: string;
}

const BAR = { fill: "#5b9fcc", stroke: "#fff", "stroke-width": 0.6 };
const OUTLINE = { stroke: INK, "stroke-width": 1.3 };
const MEAN = { stroke: VERMILION, "stroke-width": 1.6, "stroke-dasharray": "5 3" };

function edgesOf(value: Float64Array, scale: ScaleName, bins: number | undefined): number[] {
  const span = spanOf([value], scale);
  const over = scaleOver(span, scale);
  const count = isFlat(span) ? 9 : (bins ?? Math.min(Math.max(Math.round(1.3 * Math.sqrt(value.length)), 5), 40));
  if (isFlat(span) || scale === "log" || bins !== undefined) {
    const [low, high] = over.domain();
    return [low, ...Array.from({ length: count - 1 }, (_, i) => over.invert((i + 1) / count)), high];
  }
  const [low, high] = over.nice(count).domain();
  const edges = roundNumbers(low, high, count);
  return edges[0] === low && edges.at(-1) === high ? edges : edgesOf(value, scale, count);
}

/** The percentage of the weight in each bin. A bin holds its lower edge, and the last also its upper one. */
function percentages({ value, weight }: WeightedValues, edges: number[], scale: ScaleName): Float64Array {
  const sums = new Float64Array(edges.length - 1);
  let total = 0;
  value.forEach((item, i) => {
    total += weight?.[i] ?? 1;
    const bin = Math.min(Math.max(countUpTo(edges, item), 1), sums.length) - 1;
    if (scale === "linear" || item > 0) sums[bin] += weight?.[i] ?? 1;
  });
  return sums.map((sum) => (100 * sum) / total || 0);
}

function statisticsOf(table: WeightedValues): LegendKey[] {
  const { value, share } = histogramOf(table);
  const cumulative = cumsum(share);
  const median = (value[countUpTo(cumulative, 0.5 - 1e-9)] + value[countUpTo(cumulative, 0.5 + 1e-9)]) / 2;
  const [mean, deviation] = [meanOf(table.value, table.weight), Math.sqrt(varianceOf(table.value, table.weight))];
  const [least, greatest] = endsOf(value);
  const statements = [
    counted(table.value.length, "value"),
    `Min ${brief(least)}`,
    `Median ${brief(median)}`,
    `Max ${brief(greatest)}`,
    `SD ${brief(deviation)}`,
    ...(least >= 0 && mean > 0 ? [`CV ${brief(deviation / mean, 2)}`] : []),
  ];
  return statements.map((label) => ({ label }));
}

function bars(panel: Panel, edges: number[], heights: Float64Array): string[] {
  return Array.from(heights, (height, i) => {
    const [left, top] = [panel.x(edges[i]), panel.y(height)];
    const box = { left, top, width: panel.x(edges[i + 1]) - left, height: panel.y(0) - top };
    return height ? rectangle(box, { ...BAR, stroke: box.width > 3 ? BAR.stroke : undefined }) : "";
  });
}

function outline(panel: Panel, edges: number[], heights: Float64Array): string {
  const twice = (column: ArrayLike<number>): number[] => Array.from(column).flatMap((item) => [item, item]);
  return curve(panel, twice(edges), [0, ...twice(heights), 0], OUTLINE);
}

/**
 * A histogram with its summary statistics. With weights, the bars and the statistics are declustered.
 *
 * @example
 * const svg = plotHistogram({ value: samples.value, weight: decluster({ samples }).weight, scale: "log" });
 */
export function plotHistogram(options: PlotHistogramOptions): string {
  const figure = readFigure(
    checkOptions(options, "", ["value", "weight", "bins", "scale", "label", ...FIGURE_OPTIONS]),
  );
  const scale = checkChoice(options.scale, "scale", SCALES);
  const bins = optionalNumber(options.bins, "bins", undefined, { whole: true, min: 1, max: 1000 });
  const given = readPlotted(options.value, "value");
  const isEmpty = given.every(Number.isNaN);
  const table: WeightedValues = isEmpty
    ? { value: new Float64Array(0) }
    : readWeightedValues({ value: given, weight: options.weight }, []);
  const edges = edgesOf(table.value, scale, bins);
  const heights = percentages(table, edges, scale);
  const unweighted = table.weight && percentages({ value: table.value }, edges, scale);
  const [mean, top] = [meanOf(table.value, table.weight), 1.04 * spanOf([[1], heights, unweighted ?? []])[1]];
  const legend: LegendKey[] = isEmpty ? [] : statisticsOf(table);
  if (unweighted) legend.push({ label: "Weighted", patch: BAR }, { label: "Unweighted", line: OUTLINE });
  if (!isEmpty) legend.push({ label: `${unweighted ? "Weighted mean" : "Mean"} ${brief(mean)}`, line: MEAN });
  return drawChart(figure, {
    kind: "Histogram",
    legend,
    notes: noteOfNonPositive(table.value, scale, "value", "In the statistics but not in the bars"),
    x: { label: checkText(options.label, "label") ?? "Value", domain: endsOf(edges), scale, exact: true },
    y: { label: "Frequency (%)", domain: [0, top], exact: true },
    draw: (panel) => [
      ...bars(panel, edges, heights),
      unweighted ? outline(panel, edges, unweighted) : "",
      mean >= edges[0] ? curve(panel, [mean, mean], [0, top], MEAN) : "",
      isEmpty ? notice(panel, "No values") : "",
    ],
  });
}
