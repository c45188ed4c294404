// The plots of `checkRealizations`.
import { invalid } from "../../checks/errors.js";
import { checkChoice, checkList, checkOptions, checkRecord } from "../../checks/options.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { RealizationCheck } from "../../validation/realizations/check.js";
import { SCALES, spanOf } from "../drawing/axis.js";
import type { ScaleName } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { brief, withUnit } from "../drawing/labels.js";
import { BLUE, distinctColours, REALIZATION, VERMILION } from "../drawing/palette.js";
import { curve, dots } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { INK } from "../drawing/svg.js";
import type { Attributes } from "../drawing/svg.js";
import { checkText, readPlotted, readPlottedColumns } from "../values.js";

export interface PlotHistogramReproductionOptions extends FigureOptions {
  check: Pick<RealizationCheck, "histogram">;
  scale?: ScaleName;
  /** What the values are, with their unit. */
  label?: string;
}

export interface PlotVariogramReproductionOptions extends FigureOptions {
  check: Pick<RealizationCheck, "variograms" | "variable" | "level">;
  /** Of a grid; the first unless given. */
  axis?: "x" | "y" | "z";
  /** Of distances. */
  unit?: string;
}

export interface PlotConvergenceOptions extends FigureOptions {
  /** By name, such as one of Monte Carlo and one of Latin-hypercube sampling. */
  checks: Record<string, Pick<RealizationCheck, "running">>;
  /** The mean unless given. */
  statistic?: "mean" | "coefficientOfVariation";
  /** What the values are, with their unit. */
  label?: string;
}

/** More would only darken the bundle and swell the file. */
const MOST_DRAWN = 100;
const [MEAN, MODEL] = [{ stroke: BLUE }, { stroke: INK, "stroke-dasharray": "6 3" }];
const SAMPLES = { fill: VERMILION, stroke: "#fff", "stroke-width": 0.8 };

interface Bundle {
  at: Float64Array;
  lines: Float64Array[];
  legend: LegendKey[];
  draw(panel: Panel): string[];
}

/** The realizations' curves at `at`, their mean, and those of the `references` that the owner has. */
function readBundle(owner: object, path: string, at: string, references: [string, string, Attributes][]): Bundle {
  const fields = checkRecord(owner, path) as Record<string, unknown>;
  const named: typeof references = [["mean", "Their mean", MEAN], ...references.filter(([name]) => fields[name])];
  const [places, ...lines] = readPlottedColumns(fields, path, [at, ...named.map(([name]) => name)]);
  const like = { length: places.length, path: `${path}.${at}` };
  const all = checkList(fields.realizations, `${path}.realizations`, 1, Infinity);
  const each = all.slice(0, MOST_DRAWN).map((own, i) => readPlotted(own, `${path}.realizations[${i}]`, like));
  return {
    at: places,
    lines: [...each, ...lines],
    legend: [
      { label: all.length > MOST_DRAWN ? `Realizations (the first ${MOST_DRAWN})` : "Realizations", line: REALIZATION },
      ...named.map(([, label, line]) => ({ label, line })),
    ],
    draw: (panel) => [
      ...each.map((own) => curve(panel, places, own, REALIZATION)),
      ...lines.map((own, i) => curve(panel, places, own, named[i][2])),
    ],
  };
}

/**
 * The cumulative histogram of each realization beside that of the samples, which should lie within their bundle.
 *
 * @example
 * const svg = plotHistogramReproduction({ check: checkRealizations({ realizations, targets, samples }), scale: "log" });
 */
export function plotHistogramReproduction(options: PlotHistogramReproductionOptions): string {
  const figure = readFigure(checkOptions(options, "", ["check", "scale", "label", ...FIGURE_OPTIONS]));
  const scale = checkChoice(options.scale, "scale", SCALES);
  const { at, legend, draw } = readBundle(checkRecord(options.check, "check").histogram, "check.histogram", "value", [
    ["samples", "Samples", { stroke: VERMILION }],
    ["model", "Model", MODEL],
  ]);
  return drawChart(figure, {
    kind: "Histogram reproduction",
    legend,
    x: { label: checkText(options.label, "label") ?? "Value", domain: spanOf([at], scale), scale },
    y: { label: "Share at or below", domain: [0, 1] },
    draw,
  });
}

/**
 * The variogram of each realization along one axis, beside the model's and the samples'.
 *
 * @example
 * const check = checkRealizations({ realizations, targets, samples, model });
 * const svg = plotVariogramReproduction({ check, axis: "y", unit: "m" });
 */
export function plotVariogramReproduction(options: PlotVariogramReproductionOptions): string {
  const figure = readFigure(checkOptions(options, "", ["check", "axis", "unit", ...FIGURE_OPTIONS]));
  const { variograms, variable, level } = checkRecord(options.check, "check");
  const axes = checkList(variograms, "check.variograms").map(
    (_, i) => checkRecord(variograms[i], `check.variograms[${i}]`).axis,
  );
  const chosen = options.axis === undefined ? 0 : axes.indexOf(checkChoice(options.axis, "axis", AXIS_NAMES));
  if (chosen < 0) throw invalid("axis", "is none along which the realizations have a variogram.", "Leave it out.");
  const [{ axis, samples }, path] = [variograms[chosen], `check.variograms[${chosen}]`];
  const { at, lines, legend, draw } = readBundle(variograms[chosen], path, "distance", [["model", "Model", MODEL]]);
  const [distance = [], gamma = []] = samples
    ? readPlottedColumns(samples, `${path}.samples`, ["distance", "gamma"])
    : [];
  const of =
    variable === "scores"
      ? " of normal scores"
      : typeof level === "number"
        ? ` of the indicator of ${brief(level)}`
        : "";
  const along = axis ? `Distance along ${checkChoice(axis, `${path}.axis`, AXIS_NAMES)}` : "Distance";
  return drawChart(figure, {
    kind: "Variogram reproduction",
    legend: gamma.length ? [...legend, { label: "Samples", marker: { style: SAMPLES } }] : legend,
    x: { label: withUnit(along, checkText(options.unit, "unit")), domain: spanOf([[0], at, distance]) },
    y: { label: `Semivariance${of}`, domain: spanOf([[0], ...lines, gamma]) },
    draw: (panel) => [...draw(panel), dots(panel, distance, gamma, { radius: 4, style: SAMPLES })],
  });
}

/**
 * The mean of the realizations' means, or its coefficient of variation, against their count. Enough have been made
 * where the line has settled.
 *
 * @example
 * const checks = Object.fromEntries(
 *   ["monte-carlo", "latin-hypercube"].map((sampling) => {
 *     const { realizations } = simulateGaussian({ samples, targets, realizations: 20, sampling, seed: 1 });
 *     return [sampling, checkRealizations({ realizations, targets })];
 *   }),
 * );
 * const svg = plotConvergence({ checks });
 */
export function plotConvergence(options: PlotConvergenceOptions): string {
  const figure = readFigure(checkOptions(options, "", ["checks", "statistic", "label", ...FIGURE_OPTIONS]));
  const statistic = checkChoice(options.statistic, "statistic", ["mean", "coefficientOfVariation"]);
  const named = Object.entries(checkRecord(options.checks, "checks"));
  const colours = distinctColours(checkList(named, "checks", 1, 100).length);
  const series = named.map(([name, check]) => {
    const path = `checks.${name}.running`;
    const running = checkRecord(checkRecord(check, `checks.${name}`).running, path);
    const [count, values] = readPlottedColumns(running, path, ["count", statistic]);
    return {
      count,
      values: statistic === "mean" ? values : values.map((share, i) => (count[i] > 1 ? 100 * share : NaN)),
    };
  });
  const styleOf = (i: number): Attributes => ({ stroke: colours[i], "stroke-dasharray": i % 2 ? "7 2" : undefined });
  const label = checkText(options.label, "label");
  return drawChart(figure, {
    kind: "Convergence",
    legend: named.map(([name], i) => ({ label: name, line: styleOf(i) })),
    x: { label: "Realizations", domain: spanOf([[0], ...series.map(({ count }) => count)]), whole: true },
    y: {
      label: statistic === "mean" ? `Mean${label ? ` of ${label}` : ""}` : "Coefficient of variation of the means (%)",
      domain: spanOf([statistic === "mean" ? [] : [0], ...series.map(({ values }) => values)]),
    },
    draw: (panel) => series.map(({ count, values }, i) => curve(panel, count, values, styleOf(i))),
  });
}
