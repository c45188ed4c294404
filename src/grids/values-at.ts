// A grid's values at other places.
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { counted, invalid } from "../checks/errors.js";
import { checkChoice, checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { checkGrid } from "./grid.js";
import type { CheckedGrid, GridOption } from "./grid.js";
import { INTERPOLATIONS, isOnGrid, valueAtPosition } from "./interpolation.js";
import { coordinatesAt, readTargets } from "./targets.js";
import type { Targets } from "./targets.js";

export interface ValuesAtOptions {
  grid: GridOption;
  /** One number per cell. */
  value: Numbers;
  /** Points, or a grid's cell centres, in the coordinates of `grid`. A plane grid serves at every z. */
  points: Targets;
  /** `"bilinear"` unless given. Codes of classes need `"nearest"`. */
  method?: (typeof INTERPOLATIONS)[number];
}

export interface ValuesAtResult {
  /** One per point; `NaN` outside the grid and in a cell with no value. */
  value: Float64Array;
  warnings: Warning[];
}

/** Points placed at a time, so that memory does not grow with their number. */
const BATCH = 65_536;

/** A checked copy of a grid's values, with `NaN` in the cells that are masked. */
export function readCellValues(value: Numbers, path: string, { count, mask }: CheckedGrid): Float64Array {
  const cells = readColumn(value, path, { like: { length: count, path: "the grid" } });
  if (mask) for (let i = 0; i < count; i++) if (!mask[i]) cells[i] = NaN;
  return cells;
}

/**
 * A raster's values at points, or at the cells of another grid: how a covariate gets to the samples and the targets.
 * A point has a value if the cell that holds it has one. In the outer half of an edge cell, the values stay level.
 *
 * @example
 * const { value } = valuesAt({ grid, value: estimate, points: samples });
 */
export function valuesAt(options: ValuesAtOptions): ValuesAtResult {
  checkOptions(options, "", valuesAtMethod.options);
  const grid = checkGrid(options.grid, "grid");
  const { frame, size } = grid;
  const cells = readCellValues(options.value, "value", grid);
  const isNearest = checkChoice(options.method, "method", INTERPOLATIONS) === "nearest";
  const points = readTargets(options.points, {}, [], "points");
  if (points.dimensions < size.length)
    throw invalid("points", `is in ${points.dimensions}D, but the grid is in ${size.length}D.`);

  const value = new Float64Array(points.count).fill(NaN);
  const position = size.map(() => 0);
  let [outside, inGaps] = [0, 0];
  for (let start = 0; start < points.count; start += BATCH) {
    const indices = new Int32Array(Math.min(BATCH, points.count - start)).map((_, i) => start + i);
    const positions = frame.toCell(coordinatesAt(points, indices).slice(0, size.length));
    indices.forEach((index, i) => {
      for (let k = 0; k < size.length; k++) position[k] = positions[k][i];
      if (position.some(Number.isNaN) || points.grid?.mask?.[index] === 0) return;
      if (!isOnGrid(size, position)) return void outside++;
      value[index] = valueAtPosition(cells, size, position, isNearest);
      if (Number.isNaN(value[index])) inGaps++;
    });
  }

  const warnings: Warning[] = [];
  if (outside) {
    const cause = `There is no value at ${counted(outside, "point")} outside the grid.`;
    const cures = ["Use a grid that covers them.", "Bring both into one coordinate system."];
    warnings.push(warningOf("outside-grid", cause, cures, { count: outside }));
  }
  if (inGaps) {
    const cause = `There is no value at ${counted(inGaps, "point")} in cells that have none.`;
    warnings.push(warningOf("missing-values", cause, [], { count: inGaps }));
  }
  return { value, warnings };
}

export const valuesAtMethod = {
  name: "valuesAt",
  kind: "whole",
  call: valuesAt,
  options: ["grid", "value", "points", "method"],
} as const;
