// A grid that fits a set of points or a polygon.
import { numberCompleteRows, pick } from "../arrays/arrange.js";
import { extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkChoice, checkOptions, checkPerAxis, isRecord } from "../checks/options.js";
import { readAxes } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import { checkTurn } from "../space/turn.js";
import { GridFrame } from "./frame.js";
import type { Grid } from "./grid.js";
import { fillHull } from "./hull.js";
import { layOutGrid } from "./layout.js";
import { fillPolygon, readPolygons } from "./polygons.js";
import type { Boundary, Polygon, Position } from "./polygons.js";

export interface GridAroundOptions {
  /** Usually the samples. Those with a missing coordinate are ignored. May be left out when `within` is a polygon. */
  points?: Points;
  /** The side of a cell, for all axes or for each. */
  spacing?: number | readonly number[];
  /** In place of `spacing`: the cells along each axis, or one count along the longest, of square cells unless a side is very thin. */
  size?: number | readonly number[];
  /** A distance added on every side, for all axes or for each; 0 unless given. It grows a hull, but never a polygon. */
  margin?: number | readonly number[];
  /**
   * `"box"` masks nothing. `"hull"` keeps the cells that touch the points' convex hull. A polygon sets the extent in x
   * and y itself, and keeps the cells whose centres are inside it. In 3D both are outlines in plan, used at every level.
   */
  within?: "box" | "hull" | Boundary;
  /** The bearing of the grid's second axis, such as an orebody's strike. The options per axis then follow the grid's. */
  azimuth?: number;
}

function readLocated(points: Points): Axes {
  const axes = readAxes(points, "points");
  const { kept } = numberCompleteRows(axes);
  if (kept.length === 0)
    throw invalid("points", "has no point with all its coordinates.", "Give at least one.", "too-few-samples");
  return kept.length === axes[0].length ? axes : axes.map((axis) => pick(axis, kept));
}

/** The polygons' corners as x and y, followed by the points' z if they have one. */
function axesOfPolygons(polygons: Polygon[], points: Points | undefined): Axes {
  const corners = polygons.flat(2);
  if (corners.length === 0) throw invalid("within", "holds no polygon.", "Give at least one ring of three corners.");
  const plan = [0, 1].map((axis) => Float64Array.from(corners, (corner) => corner[axis]));
  if (points === undefined) return plan;
  const axes = readLocated(points);
  if (axes.length === 1) throw invalid("within", "is a polygon, but the points are in 1D.", "Give them a y.");
  return [...plan, ...axes.slice(2)];
}

/** A mask whose levels all equal the first, which `fill` draws. */
function prismMask({ size }: Grid, fill: (layer: Uint8Array) => void): Uint8Array {
  const [columns, rows, levels = 1] = size;
  const mask = new Uint8Array(columns * rows * levels);
  const layer = mask.subarray(0, columns * rows);
  fill(layer);
  if (!layer.includes(1))
    throw invalid("within", "holds no cell's centre.", [
      cureBy("spacing", "Use smaller cells."),
      "Give a polygon with an area.",
    ]);
  for (let filled = layer.length; filled < mask.length; filled *= 2) mask.copyWithin(filled, 0, filled);
  return mask;
}

function hullMask(grid: Grid, axes: Axes, margin: number[]): Uint8Array {
  const frame = new GridFrame(grid);
  const [x, y] = frame.axes;
  const inCells = frame.toCell(axes.slice(0, 2));
  return prismMask(grid, (layer) => fillHull(layer, x.size, inCells, [margin[0] / x.spacing, margin[1] / y.spacing]));
}

/**
 * A grid of targets around points. The first cell is centred on their least coordinates less the margin, and the last
 * centre is at or just past their greatest plus the margin. Around a polygon, the cells' edges take the centres' place.
 * With neither `spacing` nor `size`, the spacing is a round number that divides the longest side into 100 to 250 steps
 * (40 to 100 in 3D). A very thin side, such as the depth of a seam or of a section, gets a finer spacing of its own.
 *
 * @example
 * const targets = gridAround({ points: samples, spacing: 25, margin: 100, within: "hull" });
 * const { estimate } = krige({ samples, targets });
 */
export function gridAround(options: GridAroundOptions & { within: "hull" | Boundary }): Grid & { mask: Uint8Array };
export function gridAround(options: GridAroundOptions): Grid;
export function gridAround(options: GridAroundOptions): Grid {
  const { points, within } = checkOptions(options, "", gridAroundMethod.options);
  const outlines = isRecord(within) ? readPolygons(within, "within") : undefined;
  const isHull = !outlines && checkChoice(within, "within", ["box", "hull"]) === "hull";
  const located = outlines ? axesOfPolygons(outlines, points) : readLocated(points as Points);
  // A rotated grid is laid out along x and y around the points turned back, and then turned with them.
  const turn = checkTurn(options.azimuth, "azimuth", located.length);
  const back = turn?.inverse;
  const axes = back?.applyAll(located) ?? located;
  const polygons = back
    ? outlines?.map((rings) => rings.map((ring) => ring.map((corner) => back.apply(corner) as Position)))
    : outlines;
  const { margin: given = 0 } = options;
  const margin = checkPerAxis(given, "margin", axes.length, { min: 0, max: MAX_COORDINATE });
  const spans = axes.map(extremes).map(([min, max], axis) => ({
    start: min - margin[axis],
    length: max - min + 2 * margin[axis],
    byCentres: !polygons || axis === 2,
  }));
  const grid = layOutGrid(spans, options);
  const cells = new GridFrame(grid).axes;
  if (polygons)
    grid.mask = prismMask(grid, (layer) => polygons.forEach((polygon) => fillPolygon(layer, cells, polygon)));
  // The hull of points on a line is all of it.
  if (isHull) grid.mask = axes.length > 1 ? hullMask(grid, axes, margin) : new Uint8Array(grid.size[0]).fill(1);
  return turn ? { ...grid, origin: turn.apply(grid.origin), azimuth: turn.azimuth } : grid;
}

export const gridAroundMethod = {
  name: "gridAround",
  kind: "whole",
  call: gridAround,
  options: ["points", "spacing", "size", "margin", "within", "azimuth"],
} as const;
