// The variables of a covariance table, and the base grid on which they are laid.
import { readColumn } from "../../arrays/columns.js";
import { extremes, productOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { MIN_DISTANCE } from "../../checks/limits.js";
import { checkOptions } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { checkGrid } from "../../grids/grid.js";
import type { CheckedGrid, Grid, GridOption } from "../../grids/grid.js";
import { pairIndex } from "../../models/table-source.js";
import { mergeDuplicates } from "../../samples/duplicates.js";
import type { Duplicates } from "../../samples/duplicates.js";
import { asPoints, isGridSamples } from "../../samples/grid-samples.js";
import type { VariableSamples } from "../../samples/grid-samples.js";
import { checkSampleList, jointAxes, requireSameDimensions } from "../../samples/sample-list.js";
import { pooledTimeWarnings, readSamples } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import type { Axes } from "../../space/points.js";

/** Scattered samples, or a value for every cell of the base grid that is not masked. */
export type TableVariable = { path: string; dimensions: number } & (
  { samples: SampleTable; cells?: undefined } | { samples?: undefined; cells: Float64Array }
);

/** A grid that is chosen for the caller has this many cells per sample, within the bounds below. */
const CELLS_PER_SAMPLE = 25;
const FEWEST_CELLS = 40_000;
/** Over all pairs of variables. */
const MOST_CELLS = 1_000_000;

/** Whether the first cell and the far end of each axis are the same, to a millionth of a cell. */
function coincides(grid: CheckedGrid, base: CheckedGrid): boolean {
  if (grid.size.join() !== base.size.join()) return false;
  const corners = (): Axes =>
    grid.size.map((cells, k) => new Float64Array(4).map((_, corner) => (corner === k ? cells : 0)));
  const wanted = corners();
  const found = base.frame.toCell(grid.frame.toWorld(corners()));
  const isSame = JSON.stringify(grid.frame.geometry) === JSON.stringify(base.frame.geometry);
  return isSame || found.every((along, k) => along.every((position, i) => Math.abs(position - wanted[k][i]) <= 1e-6));
}

/** Cubic cells over the samples' bounding box. An axis that is shorter than a cell gets one. */
function gridOver(tables: SampleTable[]): Grid {
  const bounds = jointAxes(tables).map(extremes);
  const most = MOST_CELLS / pairIndex(tables.length, 0);
  const wanted = Math.min(
    Math.max(CELLS_PER_SAMPLE * Math.max(...tables.map(({ count }) => count)), FEWEST_CELLS),
    most,
  );
  const sizeAt = (step: number): number[] => bounds.map(([min, max]) => Math.round((max - min) / step) + 1);
  const cellsAt = (step: number): number => productOf(sizeAt(step));
  let step = Math.max(...bounds.map(([min, max]) => max - min)) || 1;
  while (cellsAt(step) > 1 && cellsAt(0.95 * step) <= wanted && 0.95 * step > MIN_DISTANCE) step *= 0.95;
  return {
    origin: bounds.map(([min]) => min),
    spacing: bounds.map(() => Math.max(step, MIN_DISTANCE)),
    size: sizeAt(step),
  };
}

function isComplete(cells: Float64Array, mask?: Uint8Array): boolean {
  for (let cell = 0; cell < cells.length; cell++) if (Number.isNaN(cells[cell]) && mask?.[cell] !== 0) return false;
  return true;
}

/** A cell counts only where the base grid and every variable given on it leave it unmasked. */
function withMasksOf(base: CheckedGrid, grids: (CheckedGrid | undefined)[]): CheckedGrid {
  let { mask } = base;
  for (const { mask: own } of grids.filter((grid) => grid !== undefined).filter((grid) => coincides(grid, base)))
    mask = own && mask ? mask.map((isOpen, cell) => isOpen & own[cell]) : (own ?? mask);
  if (!mask || mask.includes(1)) return { ...base, mask };
  const cause = "hides every cell, alone or with the variables' masks.";
  throw invalid("grid.mask", cause, "Mark the cells to use with 1.", "too-few-samples");
}

/** `checkSize` sees the base grid before any cell is read, to refuse one that is too large. */
export function readVariables(
  options: { samples: VariableSamples | readonly VariableSamples[]; grid?: GridOption },
  duplicates: Duplicates,
  checkSize: (grid: CheckedGrid, variableCount: number) => void,
  warnings: Warning[],
): { variables: TableVariable[]; grid: CheckedGrid } {
  const { samples } = options;
  const items = Array.isArray(samples) ? checkSampleList(samples) : [samples as VariableSamples];
  const paths = items.map((_, i) => (Array.isArray(samples) ? `samples[${i}]` : "samples"));
  const grids = items.map((item, i) =>
    isGridSamples(item)
      ? checkGrid(checkOptions(item, paths[i], ["grid", "value"]).grid, `${paths[i]}.grid`)
      : undefined,
  );
  const given = options.grid === undefined ? grids.find((grid) => grid) : checkGrid(options.grid, "grid");
  if (given) checkSize(given, items.length);
  const base = given && withMasksOf(given, grids);
  const variables = items.map((item, i): TableVariable => {
    const [path, own] = [paths[i], grids[i]];
    if (own && base && coincides(own, base)) {
      const cells = readColumn(item.value, `${path}.value`, { like: { length: own.count, path: "the grid" } });
      if (isComplete(cells, base.mask)) return { path, dimensions: own.size.length, cells };
    }
    const read = readSamples(asPoints(item, path), { path }, warnings);
    warnings.push(...pooledTimeWarnings(read));
    return { path, dimensions: read.dimensions, samples: own ? read : mergeDuplicates(read, duplicates, warnings) };
  });
  requireSameDimensions([...variables, ...(base ? [{ path: "grid", dimensions: base.size.length }] : [])]);
  return { variables, grid: base ?? checkGrid(gridOver(variables.flatMap((item) => item.samples ?? [])), "grid") };
}
