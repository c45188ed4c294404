// A grid's values, and flat sections through them.
import type { Numbers } from "../../arrays/columns.js";
import { productOf } from "../../arrays/statistics.js";
import { invalid, show } from "../../checks/errors.js";
import { checkNumber } from "../../checks/options.js";
import { GridAxis } from "../../grids/frame.js";
import type { GridFrame } from "../../grids/frame.js";
import { checkGrid } from "../../grids/grid.js";
import type { CheckedGrid, GridOption } from "../../grids/grid.js";
import { isFlat } from "../drawing/axis.js";
import type { Interval } from "../drawing/axis.js";
import { readPlotted } from "../values.js";

/** Values on a grid, with `NaN` in its masked cells. */
export interface GridValues {
  axes: GridAxis[];
  size: number[];
  value: Float64Array;
  /** Of a plan of a rotated grid, in whose own coordinates the axes are. */
  rotated?: GridFrame;
}

/** The values of a whole grid. */
export interface GridField extends GridValues {
  frame: GridFrame;
}

/** For each axis that a section can cut, the axes that run across it and up it. */
export const PLANES = [
  [1, 2],
  [0, 2],
  [0, 1],
];

export function readGridValues(
  grid: GridOption | undefined,
  values: Numbers | undefined,
  paths = ["grid", "value"],
): GridField {
  return readMaps(checkGrid(grid as GridOption, paths[0]), values, paths);
}

/** One of the maps of a field that holds one for each time. */
export function mapAt(field: GridField, index: number): GridField {
  const count = productOf(field.size);
  return { ...field, value: field.value.subarray(index * count, (index + 1) * count) };
}

/** The map of one `time`, which is `times[index]` if the grid has times. `all` holds every map's values, for colours that they share. */
export function readGridValuesAt(options: {
  grid?: GridOption;
  value?: Numbers;
  time?: number;
}): GridField & { all: Float64Array; times?: number[]; index: number } {
  const grid = checkGrid(options.grid as GridOption, "grid", true);
  const field = readMaps(grid, options.value, ["grid", "value"]);
  const index = checkTime(options.time, grid.times);
  return { ...mapAt(field, index), all: field.value, times: grid.times, index };
}

/** The place of the option `time` among a grid's times. */
export function checkTime(time: unknown, times?: number[]): number {
  if (time === undefined && !(times && times.length > 1)) return 0;
  if (!times) throw invalid("time", "is for a grid with times.", "Leave it out.");
  const index = time === undefined ? -1 : times.indexOf(checkNumber(time, "time"));
  if (index >= 0) return index;
  const complaint =
    time === undefined ? "is required for a grid of several times." : `is ${show(time)}, which the grid lacks.`;
  throw invalid("time", complaint, `Give one of the grid's times, such as ${times[0]}.`);
}

/** The values of all the times, if the grid has any. */
export function readMaps(
  { frame, size, count, mask, times }: CheckedGrid,
  values: unknown,
  paths: string[],
): GridField {
  const path = times ? `${paths[0]}, over all its times,` : paths[0];
  const value = readPlotted(values, paths[1], { length: count * (times?.length ?? 1), path });
  if (mask) for (let i = 0; i < value.length; i++) if (!mask[i % count]) value[i] = NaN;
  const { axes, geometry } = frame;
  const lost = axes.findIndex(({ spacing, size: cells }, k) =>
    isFlat(new GridAxis(geometry.origin[k], spacing, cells).edges),
  );
  if (lost < 0) return { frame, axes, size, value };
  const complaint = `is lost in the rounding of an origin of ${geometry.origin[lost]}.`;
  throw invalid(`${paths[0]}.spacing[${lost}]`, complaint, "Subtract the origin from the coordinates.");
}

/** The layer `index` across the axis `cut`, as a field of two dimensions. A field of one dimension becomes a row. */
export function sectionOf(field: GridField, cut: number, index: number): GridValues {
  const [first, second = 1] = field.size;
  const strides = [1, first, first * second];
  const [across, up] = PLANES[cut];
  const size = [field.size[across], field.size[up] ?? 1];
  const value = new Float64Array(size[0] * size[1]);
  for (let j = 0, cell = 0; j < size[1]; j++) {
    const start = index * strides[cut] + j * strides[up];
    for (let i = 0; i < size[0]; i++) value[cell++] = field.value[start + i * strides[across]];
  }
  return {
    axes: [field.axes[across], field.axes[up] ?? new GridAxis(0, field.axes[0].spacing, 1)],
    size,
    value,
    rotated: cut === 2 && field.frame.turn ? field.frame : undefined,
  };
}

/** The option `level`, which a grid of several levels must have. */
export function checkLevel(level: unknown, { size }: GridValues): number {
  const levels = size[2] ?? 1;
  if (level === undefined && levels > 1)
    throw invalid("level", `is required for a grid of ${levels} levels.`, [
      "Give one, counted from 0.",
      "Draw the grid as slices.",
    ]);
  return checkNumber(level ?? 0, "level", { whole: true, min: 0, max: levels - 1 });
}

/** The axis of so many cells between two edges. */
export function axisOver([low, high]: number[], cells: number): GridAxis {
  const spacing = (high - low) / cells;
  return new GridAxis(low + spacing / 2, spacing, cells);
}

/** A section of another size with the same edges. Each cell takes the value under its centre. */
export function resampled(section: GridValues, size: number[]): GridValues {
  const ratios = size.map((cells, axis) => section.size[axis] / cells);
  if (ratios.every((ratio) => ratio === 1)) return section;
  const value = new Float64Array(size[0] * size[1]);
  for (let j = 0, cell = 0; j < size[1]; j++) {
    const start = Math.floor((j + 0.5) * ratios[1]) * section.size[0];
    for (let i = 0; i < size[0]; i++) value[cell++] = section.value[start + Math.floor((i + 0.5) * ratios[0])];
  }
  return { ...section, axes: section.axes.map(({ edges }, axis) => axisOver(edges, size[axis])), size, value };
}

/** The ends of a section along the two axes of its picture, which for a plan are x and y. */
export function boundsOf({ axes, rotated }: GridValues): Interval[] {
  if (!rotated) return axes.map(({ edges }) => edges);
  const bounds = rotated.boundsUpTo(
    rotated.axes.map(({ size }) => size - 0.5),
    -0.5,
  );
  return [0, 1].map((axis) => [bounds[axis][0], bounds[axis][1]]);
}

/** A plan of a rotated grid on `size` cells along x and y. Each takes the value under its centre. */
export function northUp(plan: GridValues, size: number[]): GridValues {
  const axes = boundsOf(plan).map((edges, axis) => axisOver(edges, size[axis]));
  const [x, value] = [axes[0].centres(), new Float64Array(size[0] * size[1]).fill(NaN)];
  axes[1].centres().forEach((y, row) => {
    const [u, v] = (plan.rotated as GridFrame).toCell([x, new Float64Array(x.length).fill(y)]);
    for (let pixel = 0; pixel < x.length; pixel++) {
      const [i, j] = [Math.round(u[pixel]), Math.round(v[pixel])];
      if (i >= 0 && j >= 0 && i < plan.size[0] && j < plan.size[1])
        value[pixel + x.length * row] = plan.value[i + plan.size[0] * j];
    }
  });
  return { axes, size, value };
}
