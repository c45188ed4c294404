import type { Numbers } from "../../arrays/columns.js";
import { invalid } from "../../checks/errors.js";
import { checkList, checkOptions } from "../../checks/options.js";
import { checkGrid } from "../../grids/grid.js";
import type { GridOption } from "../../grids/grid.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { checkText } from "../values.js";
import { drawLayers, LAYER_OPTIONS } from "./layers.js";
import type { MapLayerOptions } from "./layers.js";
import { planAxes, readGeographic } from "./map.js";
import { boundsOf, checkLevel, mapAt, readMaps, sectionOf } from "./section.js";
import { drawSheet } from "./sheet.js";
import { markersIn } from "./slices.js";
import { layersAt, readLayersOver } from "./times.js";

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
  const { times, size } = grid;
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
  const layers = readLayersOver(options, field, readGeographic(options.geographic, field), times);
  const [names, level] = [readTimeLabels(options.timeLabels, times), checkLevel(options.level, field)];
  return drawSheet(figure, {
    ...layers,
    ...planAxes(boundsOf(sectionOf(field, 2, level)), layers),
    kind: "Maps through time",
    maps: names.map((name, k) => {
      const { markers: own, veil } = layersAt(options, layers, times, k);
      const markers = size[2] > 1 ? markersIn(field, 2, level, own) : own;
      return {
        name: name || " ",
        draw: (panel) =>
          drawLayers(
            panel,
            sectionOf(mapAt(field, k), 2, level),
            { ...layers, markers },
            veil && sectionOf(veil, 2, level),
          ),
      };
    }),
  });
}
