import { checkChoice, checkFlag, checkList, checkOptions, checkRecord, optionalNumber } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import type { VariogramInput } from "../../fitting/variogram/observations.js";
import type { Covariance, JointModelOption, TimeModelOption } from "../../models/covariance.js";
import { readVariablePair, semivariancesOf } from "../../models/evaluate.js";
import type { VariablePair } from "../../models/evaluate.js";
import { requireSill } from "../../models/model.js";
import { deviationsOf } from "../../models/symmetric.js";
import { isInTime } from "../../samples/in-time.js";
import { isIsotropic } from "../../space/anisotropy.js";
import { inPlane } from "../../space/space.js";
import { ANY_TIME } from "../../space/time.js";
import { ESTIMATORS } from "../../variography/estimators.js";
import type { Estimator } from "../../variography/estimators.js";
import { checkDirection, MAX_DIRECTIONS } from "../../variography/lags.js";
import { spanOf } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { brief, withUnit } from "../drawing/labels.js";
import { distinctColours, REFERENCE } from "../drawing/palette.js";
import { curve, dots, radiusFor } from "../drawing/panel.js";
import { INK } from "../drawing/svg.js";
import type { Attributes } from "../drawing/svg.js";
import { checkText, readPlottedColumns } from "../values.js";

export interface PlotVariogramOptions extends FigureOptions {
  variogram: VariogramInput;
  /** A model, a coregionalization or a covariance table. One in space and time is drawn at a time lag of 0. */
  model?: TimeModelOption | JointModelOption;
  /** The two variables of a model of several that the variogram is of, counted from 0. `[0, 0]` unless given. */
  variables?: ArrayLike<number>;
  /** Of distances, such as `"m"`. A geographic variogram is in kilometres. */
  unit?: string;
  /** Of the upright axis; the estimator's name unless given. */
  label?: string;
}

interface Bearing {
  azimuth: number;
  dip: number;
}

interface Series {
  direction?: Bearing;
  distance: Float64Array;
  gamma: Float64Array;
  pairs: Float64Array;
  colour: string;
}

/** A line of the model along a unit vector. It has a name unless it shares the key of a series. */
interface Trace {
  along: ArrayLike<number>;
  style: Attributes;
  name?: string;
}

const QUANTITIES: Record<Estimator, string> = {
  matheron: "Semivariance",
  cressie: "Semivariance (Cressie–Hawkins)",
  madogram: "Madogram",
  "pairwise-relative": "Pairwise relative semivariance",
  covariance: "Covariance",
  correlogram: "Correlation",
};
const STEPS = 240;
const TABLE_AXES = { azimuth: 90, dip: 0, rake: 0 };

function readSeries({ curves }: VariogramInput): Series[] {
  const colours = distinctColours(checkList(curves, "variogram.curves", 1, MAX_DIRECTIONS).length);
  return Array.from(curves, (given, i) => {
    const path = `variogram.curves[${i}]`;
    const [distance, gamma, pairs] = readPlottedColumns(checkRecord(given, path), path, ["distance", "gamma", "pairs"]);
    const direction = given.direction && checkDirection(given.direction, `${path}.direction`);
    return { direction, distance, gamma, pairs, colour: colours[i] };
  });
}

const nameOf = ({ azimuth, dip }: Bearing): string => `Azimuth ${brief(azimuth)}°${dip ? `, dip ${brief(dip)}°` : ""}`;

/** A line for each direction. With no directions, an anisotropic model is shown along its own axes. */
function tracesOf(series: Series[], { model }: Covariance, dimensions: number): Trace[] {
  const axesOf = ({ azimuth, dip }: Bearing, rake = 0): Float64Array =>
    withCore((core) => core.rotatedAxes(azimuth, dip, rake));
  const ellipsoid = model
    ? model.structures.map((structure) => structure.ellipsoid).find((shape) => !isIsotropic(shape))
    : TABLE_AXES;
  if (!ellipsoid || dimensions === 1) return [{ along: [1, 0, 0], style: { stroke: INK }, name: "Model" }];
  const directed = series.flatMap(({ direction, colour }) =>
    direction ? [{ along: axesOf(direction), style: { stroke: colour } }] : [],
  );
  if (directed.length) return directed;
  const axes = axesOf(ellipsoid, ellipsoid.rake);
  return (model ? ["major", "minor", "vertical"] : ["x", "y", "z"]).slice(0, dimensions).map((axis, i) => ({
    along: axes.subarray(3 * i),
    style: { stroke: INK, "stroke-dasharray": [undefined, "9 3", "2 3"][i] },
    name: `Model, ${axis} axis`,
  }));
}

/** What turns a model's semivariance into the quantity that the estimator measures. */
function converterFor(estimator: Estimator, { covariance, pair }: VariablePair): (gamma: number) => number {
  if (estimator !== "covariance" && estimator !== "correlogram") return (gamma) => gamma;
  const { model, atOrigin, variableCount } = covariance;
  if (model) requireSill(model, "model", "a plot of covariances or correlations");
  const deviations = deviationsOf(atOrigin);
  const unit = deviations[Math.floor(pair / variableCount)] * deviations[pair % variableCount];
  return (gamma) => (atOrigin[pair] - gamma) / (estimator === "covariance" ? 1 : unit);
}

function modelLines(
  { model, variables, variogram }: PlotVariogramOptions,
  series: Series[],
  estimator: Estimator,
  distance: Float64Array,
): (Trace & { gamma: Float64Array })[] {
  if (model === undefined) return [];
  const fallback = series.some(({ direction }) => direction?.dip) ? 3 : 2;
  const rule = { whole: true, min: 1, max: 3 };
  const dimensions = optionalNumber(variogram.dimensions, "variogram.dimensions", fallback, rule);
  const checked = readVariablePair(
    { model, variables },
    { ...inPlane(dimensions), time: isInTime({ model }) ? ANY_TIME : undefined },
  );
  const convert = converterFor(estimator, checked);
  return tracesOf(series, checked.covariance, dimensions).map((trace) => {
    const lags = Array.from({ length: dimensions }, (_, axis) => distance.map((lag) => lag * trace.along[axis]));
    return { ...trace, gamma: semivariancesOf(checked, lags).map(convert) };
  });
}

/**
 * An experimental variogram with its model, over the count of pairs in each bin. Each direction has its own colour and
 * marker.
 *
 * @example
 * const svg = plotVariogram({ variogram: variogram({ samples }), model, unit: "m" });
 */
export function plotVariogram(options: PlotVariogramOptions): string {
  const figure = readFigure(
    checkOptions(options, "", ["variogram", "model", "variables", "unit", "label", ...FIGURE_OPTIONS]),
  );
  const variogram = checkRecord(options.variogram, "variogram");
  const series = readSeries(variogram);
  const estimator = checkChoice(variogram.estimator, "variogram.estimator", ESTIMATORS);
  const isGeographic = checkFlag(variogram.geographic, "variogram.geographic", false);
  const reach = 1.05 * spanOf([[0], ...series.map(({ distance }) => distance)])[1] || 1;
  // The first lag is just above zero, where the model has jumped to its nugget.
  const distance = new Float64Array(STEPS + 1).map((_, i) => reach * Math.max(i / STEPS, 1e-6));
  const lines = modelLines(options, series, estimator, distance);
  const isComparable = estimator === "matheron" || estimator === "cressie";
  const variance = isComparable ? optionalNumber(variogram.variance, "variogram.variance", NaN) : NaN;
  const [low, high] = spanOf([[0, variance], ...[...series, ...lines].map(({ gamma }) => gamma)]);

  const isCross = options.variables?.[0] !== options.variables?.[1];
  const styleOf = (i: number): Attributes => ({ fill: series[i].colour, stroke: "#fff", "stroke-width": 0.8 });
  const legend: LegendKey[] = series.map(({ direction, colour }, i) => ({
    label: direction ? nameOf(direction) : "All directions",
    marker: { shape: i, style: styleOf(i) },
    line: direction && lines.some(({ name }) => !name) ? { stroke: colour } : undefined,
  }));
  legend.push(...lines.flatMap(({ name, style }) => (name ? [{ label: name, line: style }] : [])));
  if (!Number.isNaN(variance))
    legend.push({ label: isCross ? "Sample covariance" : "Sample variance", line: REFERENCE });
  const unit = checkText(options.unit, "unit") ?? (isGeographic ? "km" : undefined);
  return drawChart(figure, {
    kind: isCross ? "Cross variogram" : "Variogram",
    notes: lines.some(({ name }) => !name) ? ["Curves show the model along each direction."] : [],
    legend,
    x: { label: withUnit("Distance", unit), domain: [0, reach], exact: true },
    y: { label: checkText(options.label, "label") ?? QUANTITIES[estimator], domain: [1.02 * low, 1.02 * high] },
    counts: { label: "Pairs", series: series.map(({ distance: at, pairs, colour }) => ({ at, count: pairs, colour })) },
    draw: (panel) => [
      curve(panel, [0, reach], [variance, variance], REFERENCE),
      ...lines.map(({ gamma, style }) => curve(panel, distance, gamma, style)),
      ...series.map(({ distance: at, gamma }, shape) =>
        dots(panel, at, gamma, { radius: 1.3 * radiusFor(5 * at.length), shape, style: styleOf(shape) }),
      ),
    ],
  });
}
