// Samples that are given as one value per cell of a grid.
import { indicesWhere, pick } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { counted, invalid, pastLimit } from "../checks/errors.js";
import { MAX_SAMPLES } from "../checks/limits.js";
import { checkOptions, isRecord } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { GridFrame } from "../grids/frame.js";
import { checkGrid } from "../grids/grid.js";
import type { GridOption } from "../grids/grid.js";
import { checkSampleList, readSampleList } from "./sample-list.js";
import type { Samples, SampleTable } from "./samples.js";

export interface GridSamples {
  grid: GridOption;
  /** One value per cell, in the grid's order. Masked cells are left out, with no warning. */
  value: Numbers;
}

export function isGridSamples(samples: Samples | GridSamples): samples is GridSamples {
  const record: unknown = samples;
  return isRecord(record) && record.grid !== undefined && record.x === undefined;
}

/** The cells that are not masked, as points. Placed `fromFirstCell`, along the grid's own axes, they stay a lattice. */
export function cellsAsSamples(samples: GridSamples, path: string, fromFirstCell: boolean): Samples {
  checkOptions(samples, path, ["grid", "value"]);
  const grid = checkGrid(samples.grid, `${path}.grid`);
  const { count, mask, size } = grid;
  if (count > MAX_SAMPLES)
    throw pastLimit(`${path}.grid`, `has ${counted(count, "cell")}`, MAX_SAMPLES, ["Use a part of it.", "Coarsen it."]);
  const value = readColumn(samples.value, `${path}.value`, { like: { length: count, path: "the grid" } });
  const cells = indicesWhere(count, (cell) => !mask || mask[cell] === 1);
  if (cells.length === 0)
    throw invalid(`${path}.grid.mask`, "hides every cell.", "Mark the cells to use with 1.", "too-few-samples");
  const frame = fromFirstCell ? new GridFrame({ origin: size.map(() => 0), spacing: grid.spacing, size }) : grid.frame;
  const [x, y, z] = frame.centresOf(cells);
  return { x, y, z, value: mask ? pick(value, cells) : value };
}

/** Scattered samples, or `{ grid, value }` with one value per cell. */
export type VariableSamples = Samples | GridSamples;

export function asPoints(item: VariableSamples, path: string): Samples {
  return isGridSamples(item) ? cellsAsSamples(item, path, false) : item;
}

/** A table for every item of the option `samples`. A masked cell is a skipped sample, so results have one item per cell. */
export function readVariableList(
  samples: readonly VariableSamples[],
  request: Parameters<typeof readSampleList>[1],
  warnings: Warning[],
): SampleTable[] {
  const points = checkSampleList(samples).map((item, i) => asPoints(item, `samples[${i}]`));
  return readSampleList(points, request, warnings).map((table, i) => {
    const item = samples[i];
    const mask = isGridSamples(item) && item.grid.mask;
    let next = 0;
    return mask ? { ...table, rowOf: Int32Array.from(mask, (isOpen) => (isOpen ? table.rowOf[next++] : -1)) } : table;
  });
}
