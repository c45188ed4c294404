// How much of each block lies in a wireframe, or below the topography.
import { allocateDoubles } from "../arrays/columns.js";
import { extremes, productOf } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { checkCallback, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { checkGrid } from "../grids/grid.js";
import type { CheckedGrid, GridOption } from "../grids/grid.js";
import type { Axes } from "../space/points.js";
import { loadEnclosure, warningsOfCover } from "./enclosure.js";
import type { EnclosureOptions } from "./enclosure.js";

export interface BlockSharesOptions extends EnclosureOptions {
  /** In 3D. Its cells are the blocks. */
  grid: GridOption;
  /** Counts rows of columns of blocks. */
  onProgress?: Progress;
}

export interface BlockShares {
  /** From 0 to 1 for each block; `NaN` if it is masked or has no topography over its centre. */
  share: Float64Array;
  /** The sum of the shares times a block's volume. */
  volume: number;
  warnings: Warning[];
}

/** Fibonacci numbers of lines a column, each with the one before. They are even, so that half a block is exactly 0.5. */
const LATTICES = [
  [2584, 1597],
  [610, 377],
  [144, 89],
  [34, 21],
];
/** The finest lattice is taken that makes no more lines than this, which take a second or two. */
const MOST_LINES = 10_000_000;

/** The first cell and the one after the last, along each axis in plan, that the vertices' box reaches. */
function cellsUnder({ frame, size }: CheckedGrid, vertices?: Axes): number[][] {
  if (!vertices) return [0, 1].map((axis) => [0, size[axis]]);
  return frame.toCell(vertices.slice(0, 2)).map((along, axis) => {
    const [least, greatest] = extremes(along).map(Math.round);
    return [least, greatest + 1].map((cell) => Math.min(Math.max(cell, 0), size[axis]));
  });
}

/**
 * The share of each block that lies inside a closed wireframe, below a topography, or both: what `reserves` takes as
 * `share`. Shares are exact along z, and come from many vertical lines through each column of blocks.
 *
 * @example
 * const wireframe = { x: [0, 9, 0, 0], y: [0, 0, 9, 0], z: [0, 0, 0, 9], triangles: [0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3] };
 * const { share, volume } = blockShares({ wireframe, grid: gridAround({ points: wireframe, spacing: 3 }) });
 */
export function blockShares(options: BlockSharesOptions): BlockShares {
  checkOptions(options, "", blockSharesMethod.options);
  const grid = checkGrid(options.grid, "grid");
  const { frame, spacing, size, count, mask } = grid;
  if (size.length !== 3) throw invalid("grid", `is in ${size.length}D, but blocks need three axes.`);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const share = allocateDoubles(count, "grid");
  withCore((core) => {
    const { solid, ground, vertices } = loadEnclosure(core, options);
    const [[left, right], [front, back]] = cellsUnder(grid, vertices);
    const columns = (right - left) * (back - front);
    const [lines, stride] = LATTICES.find(([each]) => each * columns <= MOST_LINES) ?? LATTICES[LATTICES.length - 1];
    const steps = Float64Array.from(frame.steps.slice(0, 2).flatMap(([x, y]) => [x, y]));
    const [bottom, levels] = [frame.pointAt([0, 0, -0.5])[2], core.reserve(Float64Array, size[2])];
    const column = core.createColumnShares(solid, ground, steps, bottom, spacing[2], lines, stride, levels);
    for (let j = front; j < back; j++) {
      for (let i = left; i < right; i++) {
        const [x, y] = frame.pointAt([i, j, 0]);
        core.fillColumnShares(column, x, y);
        core.view(levels).forEach((part, k) => (share[i + size[0] * (j + size[1] * k)] = part));
      }
      onProgress?.(j + 1 - front, back - front);
    }
  });
  let [sum, uncovered] = [0, 0];
  for (let block = 0; block < count; block++) {
    if (mask && !mask[block]) share[block] = NaN;
    else if (Number.isNaN(share[block])) uncovered++;
    else sum += share[block];
  }
  return { share, volume: sum * productOf(spacing), warnings: warningsOfCover("block", sum > 0, uncovered) };
}

export const blockSharesMethod = {
  name: "blockShares",
  kind: "whole",
  call: blockShares,
  options: ["grid", "wireframe", "topography", "maxGap", "onProgress"],
} as const;
