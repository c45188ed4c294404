// The part of a map that is on view: one level or section, inside the zoom, with the samples that lie there.
import { toDigits } from "../../checks/errors.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { GridFrame } from "../../grids/frame.js";
import type { Grid } from "../../grids/grid.js";
import { PLANES } from "../../plot/maps/section.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { MapFrame, SampleMark, Zoom } from "../protocol.js";
import type { Prepared } from "./prepare.js";
import type { StopList } from "./stops.js";

/** More dots would bury the map, and fewer still a map that is narrower than so many pixels. */
const [MOST_DOTS, FULL_WIDTH] = [2000, 640];
/** Along the longer side, at the greatest zoom. */
const FEWEST_CELLS = 8;

export interface WholeMap {
  grid: Grid;
  value: Float64Array;
  /** 1 for each cell that the samples cover. */
  covered: Float64Array;
  /** The axis that the view cuts, which is 2 for a plan. */
  cut: number;
  level?: StopList;
  moment?: StopList;
  /** The rows to mark. */
  suspects: number[];
}

export interface SliceOnView {
  /** A section is a grid in 3D that is one cell thick. */
  grid: Grid;
  faded: Float64Array;
  dots?: { x: number[]; y: number[]; z?: number[]; value: number[] };
  frame: MapFrame;
}

/** The cells on view, as a grid and by their indices in the whole. */
function crop({ grid, cut, level }: WholeMap, { centre, factor }: Zoom): [Grid, Int32Array] {
  const [first, size] = [
    [0, 0, 0],
    [1, 1, 1],
  ];
  first[cut] = level?.index ?? 0;
  PLANES[cut].forEach((axis, k) => {
    const whole = grid.size[axis];
    size[axis] = Math.ceil(whole / factor);
    first[axis] = Math.min(Math.max(Math.round(centre[k] * whole - size[axis] / 2), 0), whole - size[axis]);
  });
  const [across, up] = PLANES[cut];
  const strides = [1, grid.size[0], grid.size[0] * grid.size[1]];
  const start = first.reduce((sum, cell, axis) => sum + cell * strides[axis], 0);
  const cells = new Int32Array(size[across] * size[up]).map(
    (_, i) => start + (i % size[across]) * strides[across] + Math.floor(i / size[across]) * strides[up],
  );
  const axes = new GridFrame(grid).axes.slice(0, cut === 2 ? 2 : 3);
  const origin = axes.map((axis, k) => axis.toWorld(first[k]));
  return [{ origin, spacing: grid.spacing.slice(0, axes.length), size: size.slice(0, axes.length) }, cells];
}

const isAtStops = ({ level, moment }: WholeMap, row: number): boolean =>
  (!level || level.ofSamples[row] === level.index) && (!moment || moment.ofSamples[row] === moment.index);

/** The rows that have a value, at the level and the time on view. */
export function rowsOnView({ samples }: Prepared, whole: WholeMap): number[] {
  const rows: number[] = [];
  for (let row = 0; row < samples.x.length; row++)
    if (!Number.isNaN(samples.value[row]) && isAtStops(whole, row)) rows.push(row);
  return rows;
}

/** `label` names the value. */
export function sliceOnView(prepared: Prepared, whole: WholeMap, label: string): SliceOnView {
  const [{ samples, settled, columns, geographic, locate }, { cut, moment }] = [prepared, whole];
  const [[grid, cells], plane] = [crop(whole, settled.zoom), PLANES[cut]];
  const { axes } = new GridFrame(grid);
  const bounds = plane.map((axis) => axes[axis].edges);
  const [coordinates, middle] = [[samples.x, samples.y, samples.z], axes[0].toWorld(grid.size[0] / 2)];
  const along = (axis: number, row: number): number =>
    geographic && axis === 0 ? nearestTurn(samples.x[row], middle) : (coordinates[axis]?.[row] ?? NaN);
  const shareOf = (k: number, row: number): number =>
    (along(plane[k], row) - bounds[k][0]) / (bounds[k][1] - bounds[k][0]);
  const isInside = (row: number): boolean => [0, 1].every((k) => Math.abs(shareOf(k, row) - 0.5) <= 0.5);
  const stopsOf = (row: number): string =>
    (samples.z ? `, ${columns[AXIS_NAMES[cut]]} ${along(cut, row)}` : "") +
    (moment ? `, ${moment.labels[moment.ofSamples[row]]}` : "");
  const markOf = (row: number): SampleMark => ({
    at: [shareOf(0, row), shareOf(1, row)],
    label: `${locate([row]).text}: ${columns.value} ${toDigits(samples.value[row], 6)}${stopsOf(row)}`,
    isElsewhere: !isAtStops(whole, row),
  });
  const inside = settled.markers ? rowsOnView(prepared, whole).filter(isInside) : [];
  // In plan, the samples of an upright hole are one dot.
  const placeOf = (row: number): string => `${shareOf(0, row)} ${shareOf(1, row)}`;
  const rows = samples.z ? [...new Map(inside.map((row) => [placeOf(row), row])).values()] : inside;
  const share = Math.min(settled.widths.map / FULL_WIDTH, 1);
  const drawn = rows.length > MOST_DOTS * share * share ? [] : rows;
  const frame = {
    names: [...plane.map((axis) => columns[AXIS_NAMES[axis]] ?? ""), label],
    bounds,
    size: plane.map((axis) => grid.size[axis]),
    value: Float64Array.from(cells, (cell) => whole.value[cell]),
    samples: drawn.map(markOf),
    suspects: whole.suspects.filter(isInside).map(markOf),
    crowd: rows.length - drawn.length,
    mostZoom: Math.max(...plane.map((axis) => whole.grid.size[axis]), FEWEST_CELLS) / FEWEST_CELLS,
  };
  const [x, y, z] = axes.map((_, axis) => drawn.map((row) => along(axis, row)));
  const dots = drawn.length ? { x, y, z, value: drawn.map((row) => samples.value[row]) } : undefined;
  return { grid, faded: Float64Array.from(cells, (cell) => 1 - whole.covered[cell]), dots, frame };
}
