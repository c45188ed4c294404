import { meanOf } from "../../arrays/statistics.js";
import { checkFlag, checkList, checkOptions, checkRecord, optionalNumber } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import type { TimeModelOption } from "../../models/covariance.js";
import { readVariablePair, semivariancesOf } from "../../models/evaluate.js";
import { isIsotropic } from "../../space/anisotropy.js";
import { inPlane } from "../../space/space.js";
import { ANY_TIME } from "../../space/time.js";
import { MAX_BINS } from "../../variography/lags.js";
import type { SpaceTimeVariogram } from "../../variography/space-time-variogram.js";
import { spanOf } from "../drawing/axis.js";
import { drawChart, drawChartPair } from "../drawing/chart.js";
import type { Chart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { brief, withUnit } from "../drawing/labels.js";
import { distinctColours, REFERENCE } from "../drawing/palette.js";
import { curve, dots, radiusFor } from "../drawing/panel.js";
import { INK } from "../drawing/svg.js";
import { checkText, readPlotted } from "../values.js";

const TABLES = ["gamma", "pairs", "distance", "timeLag"] as const;

type Tables = Pick<SpaceTimeVariogram, (typeof TABLES)[number]>;

export interface PlotSpaceTimeVariogramOptions extends FigureOptions {
  spaceTimeVariogram: Tables & Partial<Pick<SpaceTimeVariogram, "variance" | "dimensions" | "geographic">>;
  model?: TimeModelOption;
  /** Of distances, such as `"m"`. A geographic variogram is in kilometres. */
  unit?: string;
  /** Of time lags, such as `"days"`. */
  timeUnit?: string;
  /** Of the upright axes; "Semivariance" unless given. */
  label?: string;
}

/** A row or a column of the tables. */
interface LagSeries {
  /** The lag that varies along it. */
  at: Float64Array;
  gamma: Float64Array;
  /** The mean of the other lag. */
  level: number;
}

/** A chart that waits for the upright axis, which must hold the `heights` of both. */
interface LagPanel {
  heights: Float64Array[];
  chartUnder: (y: Chart["y"], variance: number) => Chart;
}

type ModelAt = (distance: Float64Array, timeLag: Float64Array) => Float64Array;

const KIND = "Variogram in space and time";
const MOST_SERIES = 5;
const STEPS = 120;
const BEARINGS = 12;

function readTables(given: Tables): Tables {
  const pathOf = (name: string): string => `spaceTimeVariogram.${name}`;
  const { length } = checkList(given.gamma, pathOf("gamma"), 1, MAX_BINS + 1);
  const first = pathOf("gamma[0]");
  const like = { length: readPlotted(given.gamma[0], first).length, path: first };
  const [gamma, pairs, distance, timeLag] = TABLES.map((name) =>
    checkList(given[name], pathOf(name), length, length).map((row, i) =>
      readPlotted(row, pathOf(`${name}[${i}]`), like),
    ),
  );
  return { gamma, pairs, distance, timeLag };
}

const transposed = (rows: Float64Array[]): Float64Array[] =>
  Array.from(rows[0], (_, column) => Float64Array.from(rows, (row) => row[column]));

/**
 * From the tables of the lag that varies along a row, the other lag, gamma and pairs: a few rows. `spread` turns even shares
 * of the way into those at which rows are taken.
 */
function seriesOf(tables: Float64Array[][], spread = (share: number): number => share): LagSeries[] {
  const all = tables[0].flatMap((_, row) => {
    const own = tables.map((table) => table[row]);
    const isFilled = (bin: number): boolean => own[3][bin] > 0 && own.every((column) => column[bin] >= 0);
    const [at, other, gamma, pairs] = own.map((column) => column.filter((_, bin) => isFilled(bin)));
    return at.length ? [{ at, gamma, level: meanOf(other, pairs) }] : [];
  });
  if (all.length <= MOST_SERIES) return all;
  const indexOf = (i: number): number => Math.max(i, Math.round((all.length - 1) * spread(i / (MOST_SERIES - 1))));
  return Array.from({ length: MOST_SERIES }, (_, i) => all[indexOf(i)]);
}

/** The variogram has no directions, so an anisotropic model is averaged over the level ones. */
function readModel(model: TimeModelOption, dimensions: number): { modelAt: ModelAt; isAveraged: boolean } {
  const checked = readVariablePair({ model }, { ...inPlane(dimensions), time: ANY_TIME });
  const isAveraged =
    dimensions > 1 && Boolean(checked.covariance.model?.structures.some(({ ellipsoid }) => !isIsotropic(ellipsoid)));
  const angles = Array.from({ length: isAveraged ? BEARINGS : 1 }, (_, i) => (180 * i) / BEARINGS);
  const directions = withCore((core) => angles.map((angle) => [core.cosDegrees(angle), core.sinDegrees(angle), 0]));
  const modelAt: ModelAt = (distance, timeLag) => {
    const each = directions.map((along) => {
      const lags = along.slice(0, dimensions).map((share) => distance.map((lag) => lag * share));
      return semivariancesOf(checked, lags, timeLag);
    });
    return Float64Array.from(transposed(each), (around) => meanOf(around));
  };
  return { modelAt, isAveraged };
}

/** The series along the lag named `along`, each with the model at its level of the other. */
function panelOf(series: LagSeries[], along: string, other: string, modelAt?: ModelAt): LagPanel {
  const reach = 1.05 * spanOf([[0], ...series.map(({ at }) => at)])[1] || 1;
  // The first lag is just above zero, where the model has jumped to its nugget.
  const lags = new Float64Array(STEPS + 1).map((_, i) => reach * Math.max(i / STEPS, 1e-6));
  const lines = modelAt
    ? series.map(({ level }) =>
        modelAt(
          lags,
          lags.map(() => level),
        ),
      )
    : [];
  const colours = distinctColours(series.length);
  const styles = colours.map((fill) => ({ fill, stroke: "#fff", "stroke-width": 0.8 }));
  const keys = series.map(({ level }, shape): LegendKey => ({
    label: brief(level),
    marker: { shape, style: styles[shape] },
  }));
  const chartUnder = (y: Chart["y"], variance: number): Chart => ({
    kind: KIND,
    legend: [{ label: `${other}:` }, ...keys],
    x: { label: along, domain: [-0.02 * reach, reach], exact: true },
    y,
    draw: (panel) => [
      curve(panel, [-0.02 * reach, reach], [variance, variance], REFERENCE),
      ...series.map(({ at, gamma }, i) =>
        modelAt
          ? curve(panel, lags, lines[i], { stroke: colours[i] })
          : curve(panel, at, gamma, { stroke: colours[i], "stroke-width": 1, "stroke-opacity": 0.5 }),
      ),
      ...series.map(({ at, gamma }, shape) =>
        dots(panel, at, gamma, { radius: 1.2 * radiusFor(5 * at.length), shape, style: styles[shape] }),
      ),
    ],
  });
  return { heights: [...lines, ...series.map(({ gamma }) => gamma)], chartUnder };
}

/**
 * A variogram in space and time with its model: against distance at up to five time lags, and against time lag at up to
 * five distances.
 *
 * @example
 * const readings = { ...samples, t: Array.from(samples.x, (_, i) => i % 5) };
 * const svg = plotSpaceTimeVariogram({ spaceTimeVariogram: spaceTimeVariogram({ samples: readings }), timeUnit: "days" });
 */
export function plotSpaceTimeVariogram(options: PlotSpaceTimeVariogramOptions): string {
  checkOptions(options, "", ["spaceTimeVariogram", "model", "unit", "timeUnit", "label", ...FIGURE_OPTIONS]);
  const figure = readFigure(options, [900, 440]);
  const given = checkRecord(options.spaceTimeVariogram, "spaceTimeVariogram");
  const { gamma, pairs, distance, timeLag } = readTables(given);
  const variance = optionalNumber(given.variance, "spaceTimeVariogram.variance", NaN);
  const dimensions = optionalNumber(given.dimensions, "spaceTimeVariogram.dimensions", 2, {
    whole: true,
    min: 1,
    max: 3,
  });
  const isGeographic = checkFlag(given.geographic, "spaceTimeVariogram.geographic", false);
  const unit = checkText(options.unit, "unit") ?? (isGeographic ? "km" : undefined);
  const space = withUnit("Distance", unit);
  const time = withUnit("Time lag", checkText(options.timeUnit, "timeUnit"));
  const { modelAt, isAveraged } = options.model === undefined ? {} : readModel(options.model, dimensions);

  // Semivariance rises most over the first time lags, while the first distances rest on few stations.
  const rows = seriesOf([distance, timeLag, gamma, pairs], (share) => share * share * share);
  const columns = seriesOf([timeLag, distance, gamma, pairs].map(transposed));
  const panels = [
    panelOf(rows, space, time, modelAt),
    panelOf(columns, time, space, modelAt && ((lags, level) => modelAt(level, lags))),
  ];
  const [, high] = spanOf([[0, variance], ...panels.flatMap(({ heights }) => heights)]);
  const y: Chart["y"] = { label: checkText(options.label, "label") ?? "Semivariance", domain: [0, 1.02 * high] };
  const [inSpace, inTime] = panels.map(({ chartUnder }) => chartUnder(y, variance));
  const legend: LegendKey[] = [
    ...(modelAt ? [{ label: "Model", line: { stroke: INK } }] : []),
    ...(Number.isNaN(variance) ? [] : [{ label: "Sample variance", line: REFERENCE }]),
  ];
  const notes = isAveraged ? ["The model is averaged over all level directions."] : [];
  const isOneStation = columns.every(({ level }) => level === 0);
  if (isOneStation) return drawChart(figure, { ...inTime, legend, notes });
  return drawChartPair(figure, { kind: KIND, legend, notes }, [inSpace, inTime]);
}
