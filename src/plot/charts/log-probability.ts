import { indicesWhere, pick } from "../../arrays/arrange.js";
import type { Numbers } from "../../arrays/columns.js";
import { readLabels } from "../../arrays/labels.js";
import type { Labels } from "../../arrays/labels.js";
import { counted, grouped, invalid, pastLimit } from "../../checks/errors.js";
import { MAX_VALUE } from "../../checks/limits.js";
import { checkNumber, checkNumberList, checkOptions, isList, isRecord } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import { histogramOf, readWeightedValues } from "../../transforms/histogram.js";
import { quantilesThrough } from "../../transforms/normal-score.js";
import { spanOf } from "../drawing/axis.js";
import type { AxisRequest } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { distinctColours } from "../drawing/palette.js";
import { curve, dots, notice, radiusFor } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { INK, textWidth, turnedText } from "../drawing/svg.js";
import { checkText, noteOfNonPositive, readPlotted } from "../values.js";

export interface PlotLogProbabilityOptions extends FigureOptions {
  value: Numbers;
  /** Sampled lengths, declustering weights, or their products. */
  weight?: Numbers;
  /** Each value's domain or other group, which gets a curve of its own. */
  group?: Labels;
  /** Grades to mark: a list, or one for each of some groups, by name. */
  caps?: ArrayLike<number> | Record<string, number>;
  /** What the values are, with their unit. */
  label?: string;
}

interface ProbabilityCurve {
  name: string;
  count: number;
  /** The distinct values, and the normal score at the middle of each one's share. */
  value: Float64Array;
  score: Float64Array;
}

const MOST_CURVES = 24;
const CAP = { above: 0, max: MAX_VALUE };
/** Percentages below the median, from dense to sparse. */
const PERCENTS = [
  [0.0001, 0.001, 0.01, 0.1, 1, 2, 5, 10, 20, 30],
  [0.0001, 0.001, 0.01, 0.1, 1, 5, 20],
  [0.001, 0.1, 1, 10],
  [0.01, 1],
  [],
];

function readCurves(options: PlotLogProbabilityOptions, given: Float64Array): ProbabilityCurve[] {
  if (given.every(Number.isNaN)) return [];
  const { value, weight, rowOf } = readWeightedValues({ value: given, weight: options.weight }, []);
  const names = options.group === undefined ? [""] : [];
  const like = { length: given.length, path: "value" };
  const group = names.length
    ? undefined
    : readLabels(options.group, "group", like, names).filter((_, i) => rowOf[i] >= 0);
  if (names.length > MOST_CURVES)
    throw pastLimit("group", `has ${counted(names.length, "name")}`, MOST_CURVES, "Draw fewer.");
  return names.flatMap((name, code) => {
    const rows = indicesWhere(value.length, (row) => (!group || group[row] === code) && weight?.[row] !== 0);
    const { value: distinct, share } = histogramOf({ value: pick(value, rows), weight: weight && pick(weight, rows) });
    return rows.length ? [{ name, count: rows.length, value: distinct, score: quantilesThrough(share, 0.5) }] : [];
  });
}

/** Each cap with its curve's place, or −1, ascending. */
function readCaps(caps: unknown, curves: ProbabilityCurve[]): [cap: number, curve: number][] {
  const own = ([name, cap]: [string, unknown]): [number, number] => {
    const place = curves.findIndex((curve) => curve.name === name);
    if (place < 0) throw invalid(`caps.${name}`, "is the cap of no group that has values.");
    return [checkNumber(cap, `caps.${name}`, CAP), place];
  };
  const found =
    isRecord(caps) && !isList(caps)
      ? Object.entries(caps).map(own)
      : checkNumberList(caps ?? [], "caps", CAP, 0, 100).map((cap): [number, number] => [cap, -1]);
  return found.sort(([a], [b]) => a - b);
}

/** Normal scores, labelled as percentages. */
function probabilityAxis(curves: ProbabilityCurve[]): AxisRequest {
  const placed = curves.map(({ value, score }) => score.filter((_, i) => value[i] > 0));
  const [low, high] = spanOf([[-1.4, 1.4], ...placed]);
  const percentAt = new Map<number, number>();
  const choices = PERCENTS.map((lower) => {
    const percents = [...lower, 50, ...lower.map((percent) => 100 - percent).reverse()];
    const scores = withCore((core) => core.normalQuantilesOf(Float64Array.from(percents, (percent) => percent / 100)));
    return Array.from(scores, (score, i) => (percentAt.set(score, percents[i]), score));
  });
  const write = (ticks: number[]): string[] => ticks.map((tick) => brief(percentAt.get(tick) as number, 6));
  return {
    label: "Cumulative probability (%)",
    domain: [low - 0.2, high + 0.2],
    exact: true,
    pitch: 25,
    choices,
    write,
  };
}

/** Lines at the caps, each named at its foot where there is room. */
function capMarks(panel: Panel, caps: [number, number][], colours: string[], ends: number[]): string[] {
  let taken = panel.left;
  return caps.map(([cap, place]) => {
    const [stroke, x, label] = [colours[place] ?? INK, panel.x(cap), `Cap ${brief(cap, 4)}`];
    const line = curve(panel, [cap, cap], ends, { stroke, "stroke-width": 1.2, "stroke-dasharray": "5 3" });
    const hasRoom = x - taken > 15;
    taken = x;
    const middle = panel.top + panel.height - 6 - textWidth(label, 11) / 2;
    return line + (hasRoom ? turnedText(label, x - 8, middle, -90, { fill: stroke, "font-size": 11 }) : "");
  });
}

/**
 * Cumulative probability on a normal scale against the value on a logarithmic one. A lognormal variable is a straight
 * line, a bend suggests a second population, and a cap is often put where the upper tail breaks up.
 *
 * @example
 * const svg = plotLogProbability({ value: samples.value, caps: [800], label: "Zinc (ppm)" });
 */
export function plotLogProbability(options: PlotLogProbabilityOptions): string {
  const figure = readFigure(
    checkOptions(options, "", ["value", "weight", "group", "caps", "label", ...FIGURE_OPTIONS]),
    [640, 500],
  );
  const given = readPlotted(options.value, "value");
  const curves = readCurves(options, given);
  const [caps, colours, y] = [readCaps(options.caps, curves), distinctColours(curves.length), probabilityAxis(curves)];
  const span = spanOf(
    curves.map(({ value }) => value),
    "log",
  );
  const radius = Math.max(0.8 * radiusFor(curves.reduce((sum, { value }) => sum + value.length, 0)), 1.7);
  const legend = curves.map(({ name, count }, shape) =>
    name
      ? { label: `${name} (${grouped(count)})`, marker: { shape, style: { fill: colours[shape] } } }
      : { label: counted(count, options.weight === undefined ? "value" : "weighted value") },
  );
  return drawChart(figure, {
    kind: "Log-probability plot",
    legend,
    notes: noteOfNonPositive(given, "log", "value", "In the probabilities but not drawn"),
    x: {
      label: checkText(options.label, "label") ?? "Value",
      domain: spanOf([span, caps.map(([cap]) => cap)]),
      scale: "log",
    },
    y,
    draw: (panel) => [
      ...capMarks(panel, caps, colours, y.domain),
      ...curves.map(({ value, score }, shape) =>
        dots(panel, value, score, { radius, shape, style: { fill: colours[shape] } }),
      ),
      span[0] > span[1] ? notice(panel, "No values above zero") : "",
    ],
  });
}
