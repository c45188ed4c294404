// A block model as vertical sections see it.
import { indicesUpTo, indicesWhere, pick } from "../../arrays/arrange.js";
import { dot } from "../../arrays/statistics.js";
import type { Axes } from "../../space/points.js";
import type { Interval } from "../drawing/axis.js";
import { axisOver } from "../maps/section.js";
import type { GridField, GridValues } from "../maps/section.js";
import type { SectionFrame } from "./lines.js";

/** The columns of blocks that have any value. */
export interface BlockColumns {
  /** Along and across the sections, and the bottom and the top of the values. */
  axes: Axes;
  /** How far a block reaches along the sections, and across them. */
  breadths: number[];
}

export function columnsOf({ frame, size, axes, value }: GridField, sections: SectionFrame): BlockColumns {
  const count = size[0] * size[1];
  const [bottom, top] = [0, 1].map(() => new Float64Array(count).fill(NaN));
  for (let cell = 0; cell < value.length; cell++) {
    if (Number.isNaN(value[cell])) continue;
    const [column, level] = [cell % count, Math.floor(cell / count)];
    if (Number.isNaN(bottom[column])) bottom[column] = axes[2].toWorld(level - 0.5);
    top[column] = axes[2].toWorld(level + 0.5);
  }
  const filled = indicesWhere(count, (column) => !Number.isNaN(top[column]));
  const [along, across] = sections.project(frame.centresOf(indicesUpTo(count)));
  const breadths = sections.directions.map((direction) =>
    frame.steps.slice(0, 2).reduce((sum, step) => sum + Math.abs(dot(direction, step)), 0),
  );
  return { axes: [along, across, bottom, top].map((column) => pick(column, filled)), breadths };
}

/** The blocks that the section at `offset` cuts, within `window`, sampled at `size` places along it and up. */
export function cutBlocks(
  { frame, size: cells, value }: GridField,
  sections: SectionFrame,
  offset: number,
  window: Interval[],
  size: number[],
): GridValues {
  const axes = window.map((ends, axis) => axisOver(ends, size[axis]));
  const plan = sections.place(axes[0].centres(), offset);
  const floor = new Float64Array(size[0]).fill(frame.geometry.origin[2]);
  const { cells: columns } = frame.locate([...plan, floor]);
  const cut = new Float64Array(size[0] * size[1]).fill(NaN);
  axes[1].centres().forEach((z, row) => {
    const level = Math.round((z - floor[0]) / frame.geometry.spacing[2]);
    if (level < 0 || level >= cells[2]) return;
    for (let i = 0; i < size[0]; i++)
      if (columns[i] >= 0) cut[i + size[0] * row] = value[columns[i] + cells[0] * cells[1] * level];
  });
  return { axes, size, value: cut };
}
