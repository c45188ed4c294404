// What a map is made of: cells, contours over them, and samples on top.
import type { Numbers } from "../../arrays/columns.js";
import { invalid } from "../../checks/errors.js";
import { checkFlag } from "../../checks/options.js";
import { readAxes } from "../../space/points.js";
import type { Axes, Points } from "../../space/points.js";
import { checkGeographic } from "../../space/sphere.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { dots, notice, radiusFor } from "../drawing/panel.js";
import type { Panel } from "../drawing/panel.js";
import { INK } from "../drawing/svg.js";
import { checkText, noteOfNonPositive, readPlotted } from "../values.js";
import { COLOUR_OPTIONS, readColouring } from "./colouring.js";
import type { Colouring, ColourOptions } from "./colouring.js";
import { contourLayer, readContourLevels } from "./contour-layer.js";
import { longitudesNear, readAxisNames } from "./coordinates.js";
import type { AxisNames, MapSpace } from "./coordinates.js";
import { sectionImage } from "./png.js";
import { cssOf } from "./ramps.js";
import { boundsOf } from "./section.js";
import type { GridField, GridValues } from "./section.js";
import { FADED_KEY, readFaded, readVeil, veilImage } from "./veil.js";

export interface MapLayerOptions extends FigureOptions, ColourOptions {
  /** Marked where they lie on the grid. */
  samples?: Points & { value?: Numbers };
  /** Whether markers take the colours of `samples.value`, which must then be in the map's units. */
  colourSamples?: boolean;
  /** `true` for lines at round values or at the breaks, about how many to draw, or their levels. */
  contours?: boolean | number | ArrayLike<number>;
  /** What the values are, with their unit. */
  label?: string;
  /** Of the coordinates, such as `"m"`. */
  unit?: string;
  axisNames?: AxisNames;
  scaleBar?: boolean;
  /** One for each number of `value`, or per sample where there is no grid. Those that are not 0 are drawn pale. */
  faded?: Numbers;
}

export const LAYER_OPTIONS = [
  "grid",
  "value",
  "samples",
  "colourSamples",
  "contours",
  "label",
  "unit",
  "axisNames",
  "scaleBar",
  "faded",
  ...COLOUR_OPTIONS,
] as const;

export interface Markers {
  axes: Axes;
  /** Present if they are coloured. */
  value?: Float64Array;
  faded?: Float64Array;
}

export interface Layers {
  markers?: Markers;
  colouring: Colouring;
  levels: number[];
  label: string;
  space: MapSpace;
  hasScaleBar: boolean;
  /** 1 in the cells that are faded. */
  veil?: GridField;
  legend: LegendKey[];
  notes: string[];
}

const PALE = 0.3;
const PLAIN = { fill: "#fff", stroke: INK, "stroke-width": 0.9 };

function readMarkers(options: MapLayerOptions, geographic: boolean, field?: GridValues): Markers | undefined {
  const { samples, colourSamples } = options;
  const isColoured = checkFlag(colourSamples, "colourSamples", !field && samples?.value !== undefined);
  if (samples === undefined) return undefined;
  const axes = readAxes(samples, "samples");
  if (field && axes.length < field.size.length && field.size[axes.length] > 1)
    throw invalid("samples", `has ${axes.length} of the grid's ${field.size.length} coordinates.`, "Give them all.");
  if (geographic) checkGeographic(axes, "samples");
  if (geographic && field) axes[0] = longitudesNear(axes[0], field.axes[0].toWorld(field.size[0] / 2));
  const like = { length: axes[0].length, path: "samples.x" };
  const value = isColoured ? readPlotted(samples.value, "samples.value", like) : undefined;
  return { axes, value, faded: field ? undefined : readFaded(options.faded, axes[0], like.path) };
}

export function readLayers(options: MapLayerOptions, field: GridField | undefined, geographic: boolean): Layers {
  const markers = readMarkers(options, geographic, field);
  const columns = [field?.value, markers?.value].filter((column) => column !== undefined);
  const colouring = readColouring(options, columns);
  const style = markers?.value ? { ...PLAIN, fill: "#c9ced4" } : PLAIN;
  const veil = field && readVeil(options.faded, field);
  const paleKey = { label: FADED_KEY.label, marker: { style: { ...style, opacity: PALE } } };
  return {
    markers,
    veil,
    hasScaleBar: checkFlag(options.scaleBar, "scaleBar", false),
    colouring,
    levels: readContourLevels(options.contours, colouring),
    label: checkText(options.label, "label") ?? "Value",
    space: { unit: checkText(options.unit, "unit"), geographic, names: readAxisNames(options.axisNames) },
    legend: [
      ...(markers && field ? [{ label: "Samples", marker: { style } }] : []),
      ...(veil ? [FADED_KEY] : markers?.faded ? [paleKey] : []),
    ],
    notes: columns.flatMap((column) =>
      noteOfNonPositive(column, colouring.scale, column === field?.value ? "cell" : "sample", "In the lowest colour"),
    ),
  };
}

export function markerLayer(
  panel: Panel,
  { axes, value, faded }: Markers,
  colouring: Colouring,
  outline = INK,
): string {
  const [x, y] = axes;
  const roominess = Math.min(0.6 + Math.sqrt(panel.width * panel.height) / 900, 1);
  const radius = Math.max(radiusFor(x.length) * roominess * (value ? 1.3 : 0.8), 1.2);
  const style = { ...PLAIN, stroke: outline, "stroke-width": Math.min(radius / 3.5, 0.9) };
  const fills = colouring.palette.map(cssOf);
  const look = { radius, style, fillOf: value && ((i: number) => fills[colouring.indexOf(value[i])]) };
  if (!faded) return dots(panel, x, y, look);
  const [clear, pale] = [0, 1].map((flag) => x.map((at, i) => (faded[i] === flag ? at : NaN)));
  return dots(panel, pale, y, { ...look, style: { ...style, opacity: PALE } }) + dots(panel, clear, y, look);
}

/** A section in a panel, with the markers that belong to it. */
export function drawLayers(
  panel: Panel,
  section: GridValues,
  layers: Pick<Layers, "colouring" | "levels" | "markers">,
  veil?: GridValues,
): string {
  const { colouring, levels, markers } = layers;
  const [[west, east], [south, north]] = boundsOf(section);
  const [left, top] = [panel.x(west), panel.y(north)];
  const box = { left, top, width: panel.x(east) - left, height: panel.y(south) - top };
  const isEmpty = section.value.every(Number.isNaN);
  return [
    isEmpty ? notice(panel, "No values") : sectionImage(section, colouring, box),
    isEmpty ? "" : contourLayer(panel, section, levels, colouring, markers?.axes),
    veil ? veilImage(veil, box) : "",
    markers ? markerLayer(panel, markers, colouring, markers.value ? "#fff" : INK) : "",
  ].join("");
}
