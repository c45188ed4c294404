import { indicesWhere, pick } from "../../arrays/arrange.js";
import type { Numbers } from "../../arrays/columns.js";
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkChoice, checkNumberList, checkOptions, isList, optionalNumber } from "../../checks/options.js";
import type { GridOption } from "../../grids/grid.js";
import { AXIS_NAMES } from "../../space/points.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import { brief, exponentOf } from "../drawing/labels.js";
import { coordinateAxis, groundScaleOf, namesAlong } from "./coordinates.js";
import { drawLayers, LAYER_OPTIONS } from "./layers.js";
import type { MapLayerOptions, Markers } from "./layers.js";
import { boundsOf, PLANES, readGridValuesAt, sectionOf } from "./section.js";
import type { GridField, GridValues } from "./section.js";
import { drawSheet } from "./sheet.js";
import { layersAt, readLayersOver } from "./times.js";

export interface PlotSlicesOptions extends MapLayerOptions {
  grid: GridOption;
  /** One per cell, of each time in turn if the grid has `times`. */
  value: Numbers;
  /** One of the grid's `times`. The colours span them all, and samples with a `t` are marked only at their own. */
  time?: number;
  /** The axis that the slices cut: `"z"` gives plans, and the others upright sections. */
  axis?: "z" | "y" | "x";
  /** How many, evenly spread (6 unless given), or their indices along the axis. */
  slices?: number | ArrayLike<number>;
  /** How many times the vertical scale of upright sections is enlarged; 1 unless given. */
  exaggeration?: number;
}

const MOST_SLICES = 100;

/** The index of the axis that the option `axis` names. */
export const checkCut = (axis: unknown): number => AXIS_NAMES.indexOf(checkChoice(axis, "axis", ["z", "y", "x"]));

function checkSlices(slices: unknown, layers: number): number[] {
  if (isList(slices))
    return checkNumberList(slices, "slices", { whole: true, min: 0, max: layers - 1 }, 1, MOST_SLICES);
  const count = Math.min(optionalNumber(slices, "slices", 6, { whole: true, min: 1, limit: MOST_SLICES }), layers);
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * layers) / count));
}

/** A layer's coordinate, to about a hundredth of a cell. */
function positionOf({ axes }: GridValues, cut: number, index: number): string {
  const step = Number(`1e${exponentOf(axes[cut].spacing) - 2}`);
  return brief(step * Math.round(axes[cut].toWorld(index) / step), 12);
}

/** The markers inside one layer of cells, in the coordinates of its section. */
export function markersIn(field: GridField, cut: number, index: number, markers?: Markers): Markers | undefined {
  if (!markers) return undefined;
  const { value } = markers;
  const axes = cut < 2 && markers.axes.length > 1 ? field.frame.toOwn(markers.axes) : markers.axes;
  const along = (axis: number): Float64Array => axes[axis] ?? axes[0].map(() => field.axes[axis].origin);
  const layers = along(cut).map((at) => Math.round(field.axes[cut].toCell(at)));
  const inside = indicesWhere(layers.length, (i) => layers[i] === index);
  return { axes: PLANES[cut].map((axis) => pick(along(axis), inside)), value: value && pick(value, inside) };
}

/**
 * Slices of a 3D grid side by side, at one scale and in one set of colours. Each shows the samples inside its cells.
 *
 * @example
 * const grid = { origin: [0, 0, 0], spacing: [25, 25, 10], size: [20, 20, 8] };
 * const [value] = simulateGaussian({ targets: grid, model }).realizations;
 * const svg = plotSlices({ grid, value, axis: "y", slices: 4, exaggeration: 2 });
 */
export function plotSlices(options: PlotSlicesOptions): string {
  const figure = readFigure(
    checkOptions(options, "", [...LAYER_OPTIONS, "time", "axis", "slices", "exaggeration", ...FIGURE_OPTIONS]),
    [900, 680],
  );
  const field = readGridValuesAt(options);
  if (field.size.length < 3) throw invalid("grid", "must have three dimensions to be sliced.", "Draw it as a map.");
  const cut = checkCut(options.axis);
  const stretch = optionalNumber(options.exaggeration, "exaggeration", 1, { min: 1e-3, max: 1e6 });
  if (cut === 2 && stretch !== 1)
    throw invalid("exaggeration", "is for upright sections.", [
      "Leave it out.",
      cureBy("axis", "Cut upright sections.", "y"),
    ]);
  const layers = layersAt(
    options,
    readLayersOver(options, { ...field, value: field.all }, false, field.times),
    field.times,
    field.index,
  );
  const { space, notes, veil } = layers;
  const names = namesAlong(cut < 2 ? field.frame.turn : undefined, space.names);
  const bounds = boundsOf(sectionOf(field, cut, 0));
  const [x, y] = PLANES[cut].map((axis, k) => coordinateAxis(axis, bounds[k], { ...space, names }));
  return drawSheet(figure, {
    ...layers,
    kind: "Slices",
    notes: stretch === 1 ? notes : [`Vertical exaggeration ×${brief(stretch)}.`, ...notes],
    x,
    y,
    stretch,
    ground: layers.hasScaleBar ? groundScaleOf(space, 1) : undefined,
    maps: checkSlices(options.slices, field.size[cut]).map((index) => {
      const markers = markersIn(field, cut, index, layers.markers);
      return {
        name: `${names[cut]} = ${positionOf(field, cut, index)} ${space.unit ?? ""}`.trim(),
        draw: (panel) =>
          drawLayers(panel, sectionOf(field, cut, index), { ...layers, markers }, veil && sectionOf(veil, cut, index)),
      };
    }),
  });
}
