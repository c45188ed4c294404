import { indicesWhere, pick } from "../../arrays/arrange.js";
import type { Numbers } from "../../arrays/columns.js";
import { invalid } from "../../checks/errors.js";
import { checkList, checkOptions } from "../../checks/options.js";
import { checkGrid } from "../../grids/grid.js";
import type { GridOption } from "../../grids/grid.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { checkText, readPlotted } from "../values.js";
import { drawLayers, LAYER_OPTIONS, readLayers } from "./layers.js";
import type { MapLayerOptions, Markers } from "./layers.js";
import { planAxes, readGeographic } from "./map.js";
import { boundsOf, checkLevel, readMaps, sectionOf } from "./section.js";
import type { GridField, GridValues } from "./section.js";
import { drawSheet } from "./sheet.js";
import { markersIn } from "./slices.js";

export interface PlotMapSeriesOptions extends MapLayerOptions {
  /** With its `times`. */
  grid: GridOption;
  /** One per cell, of each time in turn. */
  value: Numbers;
  /** A name for each time, such as those of `formatTimes`; its number unless given. */
  timeLabels?: readonly string[];
  /** Of a 3D grid, from 0 at the bottom. */
  level?: number;
  /** Whether x and y are longitude and latitude. */
  geographic?: boolean;
}

const MOST_MAPS = 100;

function readTimeLabels(given: unknown, times: number[]): string[] {
  const labels = given === undefined ? [] : checkList(given as string[], "timeLabels", times.length, times.length);
  return times.map((time, k) => checkText(labels[k], `timeLabels[${k}]`) ?? brief(time, 12));
}

function markersAt(time: number, markers?: Markers, t?: Float64Array): Markers | undefined {
  if (!markers || !t) return markers;
  const rows = indicesWhere(t.length, (i) => t[i] === time);
  return { axes: markers.axes.map((along) => pick(along, rows)), value: markers.value && pick(markers.value, rows) };
}

/**
 * A map for each of a grid's times, side by side at one scale and in one set of colours. If the samples have times,
 * each map marks those of its own.
 *
 * @example
 * const grid = { origin: [0, 0], spacing: [10, 10], size: [2, 2], times: [1, 2] };
 * const svg = plotMapSeries({ grid, value: [1, 2, 2, 3, 2, 4, 3, 6], timeLabels: ["May", "June"] });
 */
export function plotMapSeries(options: PlotMapSeriesOptions): string {
  const figure = readFigure(
    checkOptions(options, "", [...LAYER_OPTIONS, "timeLabels", "level", "geographic", ...FIGURE_OPTIONS]),
    [900, 680],
  );
  const grid = checkGrid(options.grid, "grid", true);
  const { times, count, size } = grid;
  if (!times || size.length < 2)
    throw invalid("grid", "must have times, and two or three dimensions.", "Draw it as one map.");
  if (times.length > MOST_MAPS)
    throw invalid(
      "grid.times",
      `has ${times.length} times, and ${MOST_MAPS} can be drawn.`,
      "Choose some.",
      "too-large",
    );
  const field = readMaps(grid, options.value, ["grid", "value"]);
  const layers = readLayers(options, field, readGeographic(options.geographic, field));
  const [names, level] = [readTimeLabels(options.timeLabels, times), checkLevel(options.level, field)];
  const like = layers.markers && { length: layers.markers.axes[0].length, path: "samples.x" };
  const t = options.samples?.t === undefined ? undefined : readPlotted(options.samples.t, "samples.t", like);
  const planAt = (all: GridField, k: number): GridValues =>
    sectionOf({ ...all, value: all.value.subarray(k * count) }, 2, level);
  return drawSheet(figure, {
    ...layers,
    ...planAxes(boundsOf(planAt(field, 0)), layers),
    kind: "Maps through time",
    maps: times.map((time, k) => {
      const own = markersAt(time, layers.markers, t);
      const markers = size[2] > 1 ? markersIn(field, 2, level, own) : own;
      return {
        name: names[k] || " ",
        draw: (panel) =>
          drawLayers(panel, planAt(field, k), { ...layers, markers }, layers.veil && planAt(layers.veil, k)),
      };
    }),
  });
}
