// From the cells of a grid to blocks of them.
import type { Numbers } from "../arrays/columns.js";
import { readMapOrRealizations } from "../arrays/maps.js";
import { productOf } from "../arrays/statistics.js";
import { counted } from "../checks/errors.js";
import { MAX_TARGETS } from "../checks/limits.js";
import { checkOptions, checkPerAxis } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { checkGrid } from "../grids/grid.js";
import type { CheckedGrid, Grid, GridOption } from "../grids/grid.js";
import { meansByGroup } from "./groups.js";

export interface UpscaleOptions {
  grid: GridOption;
  /** Cells per block: one number, or one per axis. */
  factor: number | readonly number[];
  /** One number per cell. */
  value?: Numbers;
  /** In place of `value`. */
  realizations?: readonly Numbers[];
}

export interface Upscaled {
  /** The blocks. Under a mask, those that have no cell are masked. */
  grid: Grid;
  /** Whichever of the two was given. */
  value?: Float64Array;
  realizations?: Float64Array[];
  /** The share of each block that the grid's unmasked cells fill. */
  share: Float64Array;
  warnings: Warning[];
}

/** Each cell's block, or −1 if it is masked; and the number of cells in each block. */
function assignCells(
  { size, count, mask }: CheckedGrid,
  factor: number[],
  blocks: number[],
): { blockOf: Int32Array; cells: Float64Array } {
  const [columns, rows = 1] = size;
  const [across, along = 1, up = 1] = factor;
  const blockOf = new Int32Array(count);
  const cells = new Float64Array(productOf(blocks));
  for (let row = 0, cell = 0; cell < count; row++) {
    const first = blocks[0] * (Math.floor((row % rows) / along) + (blocks[1] ?? 1) * Math.floor(row / rows / up));
    for (let i = 0; i < columns; i++, cell++) {
      blockOf[cell] = mask && !mask[cell] ? -1 : first + Math.floor(i / across);
      if (blockOf[cell] >= 0) cells[blockOf[cell]]++;
    }
  }
  return { blockOf, cells };
}

/**
 * Averages the cells of a grid into blocks, starting at its first corner. Masked and missing cells are skipped.
 * Upscaling realizations gives the distribution of blocks with no assumption about its shape.
 *
 * @example
 * const blocks = upscale({ grid, realizations, factor: [5, 5] });
 * reserves({ realizations: blocks.realizations, cutoffs: [300, 500] });
 */
export function upscale(options: UpscaleOptions & { value: Numbers }): Upscaled & { value: Float64Array };
export function upscale(
  options: UpscaleOptions & { realizations: readonly Numbers[] },
): Upscaled & { realizations: Float64Array[] };
export function upscale(options: UpscaleOptions): Upscaled {
  checkOptions(options, "", upscaleMethod.options);
  const fine = checkGrid(options.grid, "grid");
  const factor = checkPerAxis(options.factor, "factor", fine.size.length, { whole: true, min: 1, max: MAX_TARGETS });
  const like = { length: fine.count, path: "the grid" };
  const maps = readMapOrRealizations("value", options.value, options.realizations, like);
  const size = fine.size.map((cells, axis) => Math.ceil(cells / factor[axis]));
  const { blockOf, cells } = assignCells(fine, factor, size);
  const hasGap = new Uint8Array(cells.length);
  const means = maps.map((map) => {
    const { mean, count } = meansByGroup(map, blockOf, cells.length);
    count.forEach((used, block) => (hasGap[block] |= Number(used > 0 && used < cells[block])));
    return mean;
  });

  const warnings: Warning[] = [];
  const cut = cells.length - productOf(fine.size.map((length, axis) => Math.floor(length / factor[axis])));
  for (const [count, where] of [
    [cut, "past the grid's far edges, as the factor does not divide its size"],
    [hasGap.reduce((a, b) => a + b, 0), "over cells that have no value"],
  ] as const) {
    const cause = `Averaged only part of ${counted(count, "block")}, for reaching ${where}.`;
    if (count) warnings.push(warningOf("partial-blocks", cause, [], { count }));
  }
  const grid = {
    ...fine.frame.geometry,
    origin: fine.frame.pointAt(factor.map((cells) => (cells - 1) / 2)),
    spacing: fine.spacing.map((side, axis) => side * factor[axis]),
    size,
    ...(fine.mask && { mask: Uint8Array.from(cells, (count) => Number(count > 0)) }),
  };
  const perBlock = productOf(factor);
  const averaged = options.realizations === undefined ? { value: means[0] } : { realizations: means };
  return { grid, ...averaged, share: cells.map((count) => count / perBlock), warnings };
}

export const upscaleMethod = {
  name: "upscale",
  kind: "whole",
  call: upscale,
  options: ["grid", "factor", "value", "realizations"],
} as const;
