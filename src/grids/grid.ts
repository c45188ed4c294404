// Regular grids.
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { productOf } from "../arrays/statistics.js";
import { counted, invalid, pastLimit, show } from "../checks/errors.js";
import { COORDINATE, DISTANCE, MAX_TARGETS } from "../checks/limits.js";
import { checkNumberList, checkOptions, isList } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { TAKES_TIME } from "../space/time.js";
import { checkTurn } from "../space/turn.js";
import { GridFrame } from "./frame.js";
import type { GridGeometry } from "./frame.js";

export interface Grid extends GridGeometry {
  /** Cells that are falsy here cost nothing and get `NaN`, with no warning. */
  mask?: ArrayLike<number | boolean>;
  /** Text stands for classes. */
  covariates?: Record<string, Numbers | Labels>;
  /** The name of each cell's domain, for the option `domains`. */
  domain?: Labels;
  /**
   * A map is made for each, one after the other. The mask serves them all. A covariate or the domain has an item per
   * cell, or per cell of every map.
   */
  times?: Numbers;
}

export type GridOption = DeepReadonly<Grid>;

export interface CheckedGrid {
  frame: GridFrame;
  spacing: number[];
  size: number[];
  /** Of the cells of one map. */
  count: number;
  mask?: Uint8Array;
  times?: number[];
}

const MAX_TIMES = 1_000_000;

export function checkCellCount(size: number[], path: string): number {
  const count = productOf(size);
  if (count <= MAX_TARGETS) return count;
  throw pastLimit(path, `makes a grid of ${size.join(" x ")} cells`, MAX_TARGETS, [
    "Use wider cells.",
    "Split the grid.",
  ]);
}

function readMask(mask: unknown, path: string, count: number): Uint8Array {
  if (!isList(mask)) throw invalid(path, `must be an array with one item per cell, not ${show(mask)}.`);
  if (mask.length !== count)
    throw invalid(path, `has ${counted(mask.length, "item")}, but the grid has ${counted(count, "cell")}.`);
  const copy = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const item = mask[i] ?? 0;
    if (typeof item !== "number" && typeof item !== "boolean")
      throw invalid(`${path}[${i}]`, `must be a number or a boolean, not ${show(item)}.`);
    copy[i] = item ? 1 : 0;
  }
  return copy;
}

function readGridTimes(given: unknown, path: string, size: number[], takesTimes: boolean): number[] {
  if (!takesTimes)
    throw invalid(path, `cannot be used here. ${TAKES_TIME}`, "Take one time, on the grid without them.");
  const times = checkNumberList(given, path, COORDINATE, 1, MAX_TIMES);
  checkCellCount([...size, times.length], path);
  return times;
}

export function checkGrid(grid: GridOption, path: string, takesTimes = false): CheckedGrid {
  checkOptions(grid, path, ["origin", "spacing", "size", "azimuth", "mask", "covariates", "domain", "times"]);
  const origin = checkNumberList(grid.origin, `${path}.origin`, COORDINATE, 1, 3);
  const spacing = checkNumberList(grid.spacing, `${path}.spacing`, DISTANCE, origin.length, origin.length);
  const size = checkNumberList(grid.size, `${path}.size`, { whole: true, min: 1 }, origin.length, origin.length);
  const count = checkCellCount(size, `${path}.size`);
  const mask = grid.mask === undefined ? undefined : readMask(grid.mask, `${path}.mask`, count);
  const turn = checkTurn(grid.azimuth, `${path}.azimuth`, size.length);
  return {
    frame: new GridFrame({ origin, spacing, size, ...(turn && { azimuth: turn.azimuth }) }),
    spacing,
    size,
    count,
    mask,
    times: grid.times === undefined ? undefined : readGridTimes(grid.times, `${path}.times`, size, takesTimes),
  };
}

/** One number per axis, filled up to the three that the core takes. */
export function onThreeAxes(perAxis: number[], absent: number): number[] {
  return [...perAxis, absent, absent].slice(0, 3);
}
