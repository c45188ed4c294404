// Estimates and their uncertainty against the truth.
import { ascendingOrder } from "../../arrays/ascending.js";
import { counted } from "../../checks/errors.js";
import { checkChoice, checkOptions, checkRecord } from "../../checks/options.js";
import type { Accuracy } from "../../validation/accuracy.js";
import type { ValidationScores } from "../../validation/scores.js";
import { scaleOver, SCALES, spanOf } from "../drawing/axis.js";
import type { Interval, ScaleName } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { BLUE, REFERENCE } from "../drawing/palette.js";
import { curve, dots, notice, radiusFor } from "../drawing/panel.js";
import { MUTED, text } from "../drawing/svg.js";
import { checkText, noteOfNonPositive, readPlottedColumns } from "../values.js";

export interface PlotCrossValidationOptions extends FigureOptions {
  /** The result of `crossValidate`. */
  validation: Pick<ValidationScores, "estimate" | "residual"> & Partial<Pick<ValidationScores, "summary">>;
  scale?: ScaleName;
  /** What the values are, with their unit. */
  label?: string;
}

export interface PlotAccuracyOptions extends FigureOptions {
  /** The result of `accuracy`. */
  accuracy: Pick<Accuracy, "probabilities" | "coverage"> & Partial<Pick<Accuracy, "goodness" | "count">>;
}

const SQUARE: [number, number] = [480, 520];

/** A line of the legend for each statistic that is a finite number. */
function statementsOf(statistics: Record<string, unknown>): LegendKey[] {
  return Object.entries(statistics).flatMap(([name, statistic]) =>
    Number.isFinite(statistic) ? [{ label: `${name} ${brief(statistic as number)}` }] : [],
  );
}

/**
 * Observed values against their cross-validation estimates, on equal scales. With the estimates across, a cloud that
 * follows the 1:1 line is free of conditional bias.
 *
 * @example
 * const svg = plotCrossValidation({ validation: crossValidate({ samples, model }), label: "zinc (ppm)" });
 */
export function plotCrossValidation(options: PlotCrossValidationOptions): string {
  const figure = readFigure(checkOptions(options, "", ["validation", "scale", "label", ...FIGURE_OPTIONS]), SQUARE);
  const validation = checkRecord(options.validation, "validation");
  const [estimate, residual] = readPlottedColumns(validation, "validation", ["estimate", "residual"]);
  // A value of zero comes back from estimate + residual as rounding, which would stretch a logarithmic axis.
  const observed = estimate.map((at, i) => (Math.abs(at + residual[i]) < 1e-14 * Math.abs(at) ? 0 : at + residual[i]));
  const scale = checkChoice(options.scale, "scale", SCALES);
  const label = checkText(options.label, "label");
  const lesser = estimate.map((at, i) => Math.min(at, observed[i]));
  const shown = [estimate, observed].map((column) => column.filter((_, i) => scale === "linear" || lesser[i] > 0));
  const over = scaleOver(spanOf(shown, scale), scale);
  const domain: Interval = [over.invert(-0.04), over.invert(1.04)];
  const count = lesser.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);
  const { meanError, rmse, correlation, meanSquaredZ } = validation.summary ?? {};
  const scores = { "Mean error": meanError, RMSE: rmse, Correlation: correlation, "Mean z²": meanSquaredZ };
  const style = { fill: BLUE, "fill-opacity": 0.6 };
  const axis = { domain, scale, exact: true, pitch: 60 };
  return drawChart(figure, {
    kind: "Cross-validation",
    legend: [
      ...statementsOf(scores),
      { label: counted(count, "sample"), marker: { style } },
      { label: "1:1", line: REFERENCE },
    ],
    notes: noteOfNonPositive(lesser, scale, "sample", "Not shown"),
    x: { ...axis, label: label ? `Estimated ${label}` : "Estimated" },
    y: { ...axis, label: label ? `Observed ${label}` : "Observed" },
    isSquare: true,
    draw: (panel) => [
      curve(panel, domain, domain, REFERENCE),
      count ? dots(panel, shown[0], shown[1], { radius: radiusFor(count), style }) : notice(panel, "No estimates"),
    ],
  });
}

/**
 * The accuracy plot: the share of true values inside each probability interval, which ideally equals the probability.
 *
 * @example
 * const { estimate, variance } = crossValidate({ samples, model });
 * const svg = plotAccuracy({ accuracy: accuracy({ estimate, variance, truth: samples.value }) });
 */
export function plotAccuracy(options: PlotAccuracyOptions): string {
  const figure = readFigure(checkOptions(options, "", ["accuracy", ...FIGURE_OPTIONS]), SQUARE);
  const accuracy = checkRecord(options.accuracy, "accuracy");
  const [given, coverage] = readPlottedColumns(accuracy, "accuracy", ["probabilities", "coverage"]);
  const order = ascendingOrder(given);
  const [x, y] = [given, coverage].map((column) => order.map((i) => column[i]));
  const [style, hint] = [{ fill: BLUE }, { fill: MUTED, "font-style": "italic" }];
  const domain: Interval = [0, 1];
  return drawChart(figure, {
    kind: "Accuracy plot",
    legend: [
      ...statementsOf({ Goodness: accuracy.goodness, "True values": accuracy.count }),
      { label: "Observed", line: { stroke: BLUE }, marker: { style } },
      { label: "Ideal", line: REFERENCE },
    ],
    x: { label: "Probability of the interval", domain, pitch: 70 },
    y: { label: "Share of true values inside", domain, pitch: 70 },
    isSquare: true,
    draw: (panel) => [
      text("Intervals too wide", panel.x(0) + 8, panel.y(1) + 14, hint),
      text("Intervals too narrow", panel.x(1) - 8, panel.y(0) - 14, { ...hint, "text-anchor": "end" }),
      curve(panel, domain, domain, REFERENCE),
      curve(panel, x, y, { stroke: BLUE }),
      dots(panel, x, y, { radius: radiusFor(5 * x.length), style }),
    ],
  });
}
