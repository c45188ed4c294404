// A plot of one quantity against another, with a second axis or a strip of counts where it needs one.
import { layOutAxis, spanOf } from "./axis.js";
import type { Axis, AxisRequest } from "./axis.js";
import { drawFigure, legendOf, translated } from "./figure.js";
import type { Drawing, Figure, FigureLabels } from "./figure.js";
import { brief } from "./labels.js";
import { BOTTOM_AXIS, bottomAxis, curve, dots, frame, gridLines, panelOf, sideAxis, sideAxisWidth } from "./panel.js";
import type { Panel } from "./panel.js";
import { element, MUTED, rectangle, text, textWidth, widestOf } from "./svg.js";

/** A strip under a chart that says how much data is behind each of its points. */
interface Counts {
  label: string;
  series: { at: ArrayLike<number>; count: ArrayLike<number>; colour: string }[];
}

export interface Chart extends FigureLabels {
  x: AxisRequest;
  y: AxisRequest;
  right?: AxisRequest;
  counts?: Counts;
  isSquare?: boolean;
  /** The marks. `right` is the same panel under the second axis. */
  draw(panel: Panel, right: Panel): string[];
}

const [HEADROOM, STRIP_GAP, PAIR_GAP] = [8, 12, 24];
const LEAST_PAIRED = { width: 280, height: 200 };

function countBars(strip: Panel, { at, count, colour }: Counts["series"][0]): string {
  const pitch = strip.width / (at.length + 1);
  const width = Math.min(0.7 * pitch, 22);
  const labels = Array.from(count, (amount) => brief(amount));
  const isLabelled = widestOf(labels, 10) < 0.9 * pitch;
  const drawn = Array.from(at, (position, i) => {
    const [x, top] = [strip.x(position), strip.y(count[i])];
    if (!Number.isFinite(x + top) || count[i] === 0) return "";
    const left = Math.min(Math.max(x - width / 2, strip.left), strip.left + strip.width - width);
    const bar = rectangle({ left, top, width, height: strip.y(0) - top }, { fill: colour, "fill-opacity": 0.6 });
    return isLabelled ? bar + text(labels[i], left + width / 2, top - 6, { "font-size": 10, fill: MUTED }) : bar;
  });
  return element("g", { "text-anchor": "middle" }, drawn.join(""));
}

/** The bars of several series would hide one another, so those are lines. */
function countMarks(strip: Panel, { series }: Counts): string {
  if (series.length === 1) return countBars(strip, series[0]);
  const drawn = series.flatMap(({ at, count, colour }, shape) => [
    curve(strip, at, count, { stroke: colour, "stroke-width": 1 }),
    dots(strip, at, count, { radius: 2.2, shape, style: { fill: colour } }),
  ]);
  return drawn.join("");
}

function countAxis({ label, series }: Counts, height: number): Axis {
  const [, most] = spanOf([[1], ...series.map(({ count }) => count)]);
  return layOutAxis({ label, domain: [0, 1.35 * most], exact: true, whole: true, pitch: 30 }, height, "up");
}

function drawBody(chart: Chart, fullWidth: number, fullHeight: number): Drawing {
  const stripHeight = chart.counts ? Math.min(0.18 * fullHeight, 70) : 0;
  const under = (stripHeight && stripHeight + STRIP_GAP) + BOTTOM_AXIS;
  const tallest = fullHeight - HEADROOM - under;
  const counted = chart.counts && countAxis(chart.counts, stripHeight);
  const second = chart.right && layOutAxis(chart.right, tallest, "up");
  const left = Math.max(sideAxisWidth(layOutAxis(chart.y, tallest, "up")), counted ? sideAxisWidth(counted) : 0);
  const overhang = textWidth(layOutAxis(chart.x, fullWidth, "across").labels.at(-1) ?? "") / 2;
  const right = second ? sideAxisWidth(second) : Math.max(overhang - 8, 2);
  const widest = Math.max(fullWidth - left - right, 40);
  const side = Math.min(widest, tallest);
  const [width, height] = chart.isSquare ? [side, side] : [widest, tallest];

  const [x, y] = [layOutAxis(chart.x, width, "across"), layOutAxis(chart.y, height, "up")];
  const panel = panelOf({ left, top: HEADROOM, width, height }, x, y);
  const parts = [gridLines(panel, x, y), frame(panel), ...chart.draw(panel, panelOf(panel, x, second ?? y))];
  parts.push(sideAxis(panel, y, "left", left), bottomAxis(panel, x, Boolean(counted)));
  if (second) parts.push(sideAxis(panel, second, "right"));
  if (chart.counts && counted) {
    const strip = panelOf({ left, top: HEADROOM + height + STRIP_GAP, width, height: stripHeight }, x, counted);
    parts.push(countMarks(strip, chart.counts), frame(strip), sideAxis(strip, counted, "left", left));
    parts.push(bottomAxis(strip, x));
  }
  return { markup: parts.join(""), width: left + width + right, height: HEADROOM + height + under };
}

export function drawChart(figure: Figure, chart: Chart): string {
  return drawFigure(figure, chart, (width, height) => drawBody(chart, width, height));
}

/** Two charts, each under its own legend: side by side, or one over the other in a narrow figure. */
export function drawChartPair(figure: Figure, labels: FigureLabels, charts: [Chart, Chart]): string {
  return drawFigure(figure, labels, (fullWidth, fullHeight) => {
    const isWide = fullWidth >= 2 * LEAST_PAIRED.width + PAIR_GAP;
    const width = isWide ? (fullWidth - PAIR_GAP) / 2 : fullWidth;
    const legends = charts.map(({ legend = [] }) => legendOf(legend, width));
    const top = Math.max(...legends.map(({ height }) => height));
    const height = Math.max((isWide ? fullHeight : fullHeight / 2) - top, LEAST_PAIRED.height);
    const [first, second] = charts.map(
      (chart, i) => legends[i].markup + translated(drawBody(chart, width, height).markup, 0, top),
    );
    const [right, down] = isWide ? [width + PAIR_GAP, 0] : [0, top + height];
    return { markup: first + translated(second, right, down), width: fullWidth, height: down + top + height };
  });
}
