import type { Numbers } from "../../arrays/columns.js";
import { invalid } from "../../checks/errors.js";
import { checkFlag, checkOptions } from "../../checks/options.js";
import type { GridOption } from "../../grids/grid.js";
import { checkGeographic } from "../../space/sphere.js";
import { spanOf } from "../drawing/axis.js";
import type { Interval } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { Figure } from "../drawing/figure.js";
import { BLUE, VERMILION } from "../drawing/palette.js";
import { curve, dots, radiusFor } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { coordinateAxis, groundScaleOf, longitudesNear, stretchBetween } from "./coordinates.js";
import { drawLayers, LAYER_OPTIONS, markerLayer } from "./layers.js";
import type { MapLayerOptions, Layers, Markers } from "./layers.js";
import { boundsOf, checkLevel, checkTime, readGridValuesAt, resampled, sectionOf } from "./section.js";
import type { GridField, GridValues } from "./section.js";
import { drawSheet } from "./sheet.js";
import type { FigureSheet } from "./sheet.js";
import { markersIn } from "./slices.js";
import { layersAt, readLayersOver } from "./times.js";
import { FADED_KEY } from "./veil.js";

export interface PlotMapOptions extends MapLayerOptions {
  /** Without it and `value`, the map is of the samples alone. */
  grid?: GridOption;
  /** One per cell, of each time in turn if the grid has `times`. */
  value?: Numbers;
  /** One of the grid's `times`. The colours span them all, and samples with a `t` are marked only at their own. */
  time?: number;
  /** Of a 3D grid, from 0 at the bottom. */
  level?: number;
  /** Whether x and y are longitude and latitude. The scales are then equal at the middle latitude. */
  geographic?: boolean;
}

/** A line has no more points than a wide print could show. */
const LONGEST_PROFILE = 10_000;

/** Values along one axis, as a line. */
function drawProfile(figure: Figure, field: GridField, { markers, colouring, label, space, veil }: Layers): string {
  const rowOf = (own: GridField): GridValues =>
    resampled(sectionOf(own, 2, 0), [Math.min(own.size[0], LONGEST_PROFILE), 1]);
  const [line, faded] = [rowOf(field), veil && rowOf(veil).value];
  const { scale, domain } = colouring;
  const [style, pale] = [{ fill: VERMILION }, { stroke: BLUE, opacity: 0.3 }];
  const shown = line.value.map((value) =>
    Number.isNaN(value) ? NaN : Math.min(Math.max(value, domain[0]), domain[1]),
  );
  return drawChart(figure, {
    kind: "Profile",
    legend: [
      ...(markers ? [{ label: "Samples", marker: { style } }] : []),
      ...(faded ? [{ label: FADED_KEY.label, line: pale }] : []),
    ],
    x: coordinateAxis(0, field.axes[0].edges, space),
    y: { label, domain, scale },
    draw(panel) {
      const x = markers?.axes[0] ?? new Float64Array(0);
      const y = markers?.value ?? x.map(() => 0);
      const place = markers?.value ? panel : { ...panel, y: () => panel.top + panel.height };
      const marks = dots(place, x, y, { radius: radiusFor(x.length), style });
      const [along, clear] = [line.axes[0].centres(), shown.map((value, i) => (faded?.[i] ? NaN : value))];
      return [faded ? curve(panel, along, shown, pale) : "", curve(panel, along, clear, { stroke: BLUE }), marks];
    },
  });
}

/** The extent of the samples, with a margin. Longitudes on both sides of the date line are brought together. */
function extentOf({ axes }: Markers, geographic: boolean): Interval[] {
  if (axes.length < 2) throw invalid("samples.y", "is required for a map of samples alone.");
  const lengthOf = ([low, high]: Interval): number => Math.max(high - low, 0);
  const eastward = geographic ? longitudesNear(axes[0], 180) : axes[0];
  if (lengthOf(spanOf([eastward])) < lengthOf(spanOf([axes[0]])) / 2) axes[0] = eastward;
  const spans = [0, 1].map((axis) => spanOf([axes[axis]]));
  const margin = 0.04 * Math.max(...spans.map(lengthOf)) || 1;
  return spans.map(([low, high]) => (low > high ? [0, 1] : [low - margin, high + margin]));
}

export function readGeographic(given: boolean | undefined, field?: GridField): boolean {
  const geographic = checkFlag(given, "geographic", false);
  if (geographic && field?.frame.turn)
    throw invalid("grid.azimuth", "has no one meaning in longitude and latitude.", "Project the data.");
  const centres = geographic && field?.axes.map((axis) => axis.centres());
  if (centres) checkGeographic(centres, "grid", () => "grid");
  return geographic;
}

export function planAxes(
  [x, y]: Interval[],
  { space, hasScaleBar }: Layers,
): Pick<FigureSheet, "x" | "y" | "stretch" | "ground"> {
  const stretch = space.geographic ? stretchBetween(y) : 1;
  const ground = hasScaleBar ? groundScaleOf(space, stretch) : undefined;
  return { x: coordinateAxis(0, x, space), y: coordinateAxis(1, y, space), stretch, ground };
}

/**
 * A map at equal scales, north up: a grid's values with their colour bar, and contours and samples if asked for.
 * Masked and missing cells stay blank. A grid of one dimension is drawn as a profile.
 *
 * @example
 * const svg = plotMap({ grid: targets, value: estimate, samples, contours: true, label: "Zinc (ppm)", unit: "m" });
 */
export function plotMap(options: PlotMapOptions): string {
  const figure = readFigure(
    checkOptions(options, "", [...LAYER_OPTIONS, "level", "time", "geographic", ...FIGURE_OPTIONS]),
    [640, 600],
  );
  const isPosting = options.grid === undefined && options.value === undefined && options.samples !== undefined;
  const field = isPosting ? undefined : readGridValuesAt(options);
  if (!field) checkTime(options.time);
  const geographic = readGeographic(options.geographic, field);
  const ofAllTimes = readLayersOver(options, field && { ...field, value: field.all }, geographic, field?.times);
  const layers = layersAt(options, ofAllTimes, field?.times, field?.index ?? 0);
  if (field?.size.length === 1) return drawProfile({ ...figure, height: options.height ?? 400 }, field, layers);

  const level = field ? checkLevel(options.level, field) : 0;
  const section = field && sectionOf(field, 2, level);
  const markers = field && field.size[2] > 1 ? markersIn(field, 2, level, layers.markers) : layers.markers;
  const [x, y] = section ? boundsOf(section) : extentOf(markers as Markers, geographic);
  const draw = (panel: Panel): string =>
    section
      ? drawLayers(panel, section, { ...layers, markers }, layers.veil && sectionOf(layers.veil, 2, level))
      : markerLayer(panel, markers as Markers, layers.colouring);
  return drawSheet(figure, { ...layers, ...planAxes([x, y], layers), kind: "Map", maps: [{ draw }] });
}
