// Samples that are given as one value per cell of a grid.
import { pick } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_SAMPLES } from "../checks/limits.js";
import { checkOptions, isRecord } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { checkGrid } from "../grids/grid.js";
import type { Grid } from "../grids/grid.js";
import { coordinatesAt } from "../grids/targets.js";
import { checkSampleList, readSampleList } from "./sample-list.js";
import type { Samples, SampleTable } from "./samples.js";

export interface GridSamples {
  grid: Grid;
  /** One value per cell, in the grid's order. Masked cells are left out, with no warning. */
  value: Numbers;
}

export function isGridSamples(samples: Samples | GridSamples): samples is GridSamples {
  const record: unknown = samples;
  return isRecord(record) && record.grid !== undefined && record.x === undefined;
}

/** The cells that are not masked, as points. They are placed from the first cell, so a far origin costs no digits. */
export function cellsAsSamples(samples: GridSamples, path: string): Samples {
  checkOptions(samples, path, ["grid", "value"]);
  const grid = checkGrid(samples.grid, `${path}.grid`);
  const { count, mask, size } = grid;
  if (count > MAX_SAMPLES) {
    const cure = "Use a part of it, or a coarser grid.";
    throw invalid(
      `${path}.grid`,
      `has ${counted(count, "cell")}; the limit is ${counted(MAX_SAMPLES, "cell")}.`,
      cure,
      "too-large",
    );
  }
  const value = readColumn(samples.value, `${path}.value`, { like: { length: count, path: "the grid" } });
  const kept = new Int32Array(count);
  let length = 0;
  for (let cell = 0; cell < count; cell++) if (!mask || mask[cell]) kept[length++] = cell;
  if (length === 0)
    throw invalid(`${path}.grid.mask`, "hides every cell.", "Mark the cells to use with 1.", "too-few-samples");
  const cells = kept.subarray(0, length);
  const local = { ...grid, origin: size.map(() => 0) };
  const [x, y, z] = coordinatesAt(
    { grid: local, count, dimensions: size.length, geographic: false, columns: new Map() },
    cells,
  );
  return { x, y, z, value: mask ? pick(value, cells) : value };
}

/** Scattered samples, or `{ grid, value }` with one value per cell. */
export type VariableSamples = Samples | GridSamples;

export function asPoints(item: VariableSamples, path: string): Samples {
  if (!isGridSamples(item)) return item;
  const { x, y, z, value } = cellsAsSamples(item, path);
  const [east, north, up] = [x, y, z].map(
    (along, axis) => along && (along as Float64Array).map((offset) => item.grid.origin[axis] + offset),
  );
  return { x: east as Float64Array, y: north, z: up, value };
}

/** A table for every item of the option `samples`. A masked cell is a skipped sample, so results have one item per cell. */
export function readVariableList(
  samples: VariableSamples[],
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
