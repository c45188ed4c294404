// A value of every variable in every cell of the base grid.
import { indicesWhere, pick } from "../../arrays/arrange.js";
import { meanOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import type { Cures } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { CheckedGrid } from "../../grids/grid.js";
import type { SampleTable } from "../../samples/samples.js";
import { leastSquares } from "../least-squares.js";
import { nearestToCells } from "./nearest.js";
import type { TableVariable } from "./variables.js";

export interface FilledField {
  /** Departures from the mean, 0 where masked. With `borrowed`, their squares add up to 1, unless they are constant. */
  cells: Float64Array;
  /** The variable's standard deviation over the cells. */
  deviation: number;
  /** The share of the variance that is not in `cells`, and takes another variable's table. */
  borrowed: number;
  /** How many samples fill some cell. */
  used: number;
}

const FEWEST_SAMPLES = 50;
/** Far above `MIN_SILL`, so that even a small share of the variance is a valid sill. */
const LEAST_VARIANCE = 1e-200;
/** A regression needs this many samples more than it has regressors. */
const SPARE_SAMPLES = 3;

/** Centres and scales `cells` in place. Subtracting one of them first makes the result exact for constant data. */
function standardize(
  cells: Float64Array,
  { mask }: CheckedGrid,
  path: string,
  borrowedVariance = 0,
): Omit<FilledField, "used"> {
  const first = cells[mask ? mask.indexOf(1) : 0];
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    if (mask && !mask[cell]) continue;
    sum += cells[cell] - first;
    count++;
  }
  const mean = first + sum / count;
  for (let cell = 0; cell < cells.length; cell++) {
    cells[cell] = mask && !mask[cell] ? 0 : cells[cell] - mean;
    squares += cells[cell] * cells[cell];
  }
  const variance = squares / count + borrowedVariance;
  if (variance < LEAST_VARIANCE && (variance > 0 || cells.some((cell) => cell !== 0)))
    throw invalid(`${path}.value`, `has a variance below the limit of ${LEAST_VARIANCE}.`, "Use smaller units.");
  const factor = variance > 0 ? 1 / Math.sqrt(variance * count) : 0;
  for (let cell = 0; cell < cells.length; cell++) cells[cell] *= factor;
  return { cells, deviation: Math.sqrt(variance), borrowed: variance > 0 ? borrowedVariance / variance : 0 };
}

/** The cell that holds each sample, or −1 if it is masked or there is none. */
function cellsUnder({ axes, path }: SampleTable, grid: CheckedGrid): Int32Array {
  const under = grid.frame.locate(axes).cells.map((cell) => (grid.mask?.[cell] === 0 ? -1 : cell));
  if (under.some((cell) => cell >= 0)) return under;
  const cure = cureBy("grid", "Cover the samples, in the same coordinates.");
  throw invalid(path, "has no sample in a cell of the grid that is not masked.", cure, "too-few-samples");
}

/** The least-squares combination of other fields for some samples, in every cell, and what it leaves of each sample. */
function regress(
  samples: SampleTable,
  others: FilledField[],
  grid: CheckedGrid,
): { trend: Float64Array; residuals: Float64Array } {
  const under = cellsUnder(samples, grid);
  const rows = indicesWhere(under.length, (row) => under[row] >= 0 && samples.weight?.[row] !== 0);
  const trend = new Float64Array(grid.count);
  if (others.length === 0 || rows.length < others.length + SPARE_SAMPLES) return { trend, residuals: samples.value };
  const weight = samples.weight && pick(samples.weight, rows);
  const weighted = (column: Float64Array): number[] => {
    const mean = meanOf(column, weight);
    return Array.from(column, (value, i) => (value - mean) * Math.sqrt(weight?.[i] ?? 1));
  };
  const cellsOfRows = rows.map((row) => under[row]);
  const columns = others.map(({ cells }) => weighted(pick(cells, cellsOfRows)));
  leastSquares(columns, weighted(pick(samples.value, rows)), undefined, 1e-6).forEach((slope, k) => {
    const { cells } = others[k];
    for (let cell = 0; cell < trend.length; cell++) trend[cell] += slope * cells[cell];
  });
  return { trend, residuals: samples.value.map((value, row) => value - (under[row] < 0 ? 0 : trend[under[row]])) };
}

/**
 * Filling with the nearest sample alone would hide most of a sparse variable's correlation with a dense one. So it is
 * regressed on the denser ones, and only the residual comes from the nearest sample, unless it is borrowed.
 */
function fill(samples: SampleTable, denser: FilledField[], grid: CheckedGrid, isBorrowed: boolean): FilledField {
  const { trend, residuals } = regress(samples, denser, grid);
  if (isBorrowed)
    return { ...standardize(trend, grid, samples.path, varianceOf(residuals, samples.weight)), used: samples.count };
  const nearest = nearestToCells(samples, grid);
  const isUsed = new Uint8Array(samples.count);
  for (let cell = 0; cell < trend.length; cell++) {
    if (nearest[cell] < 0) continue;
    trend[cell] += residuals[nearest[cell]];
    isUsed[nearest[cell]] = 1;
  }
  return { ...standardize(trend, grid, samples.path), used: isUsed.reduce((sum, one) => sum + one, 0) };
}

/** The variables' `cells` are overwritten. With a `lender`, the primary's residual is left to borrow a table. */
export function fillFields(
  variables: TableVariable[],
  grid: CheckedGrid,
  lender: number | undefined,
  onField: () => void,
): FilledField[] {
  const open = grid.mask?.reduce((sum, isOpen) => sum + isOpen, 0) ?? grid.count;
  const density = variables.map(({ samples }, i) => (i === 0 && lender ? 0 : (samples?.count ?? Number.MAX_VALUE)));
  const fields: FilledField[] = [];
  for (const i of [...variables.keys()].sort((a, b) => density[b] - density[a])) {
    const { samples, cells, path } = variables[i];
    const denser = fields.filter((_, other) => density[other] > density[i]);
    fields[i] = samples
      ? fill(samples, denser, grid, density[i] === 0)
      : { ...standardize(cells, grid, path), used: open };
    onField();
  }
  return fields;
}

export function warningsAboutFields(variables: TableVariable[], fields: FilledField[], lender?: number): Warning[] {
  return variables.flatMap(({ path, samples }, i): Warning[] => {
    const { used, deviation } = fields[i];
    const warn = (cause: string, cures?: Cures): Warning[] => [
      warningOf("table-doubtful", cause, cures, { count: used }),
    ];
    if (deviation === 0) return warn(`The values of ${path} are constant on the grid, so its table is zero.`);
    if (used >= (i === 0 && lender ? FEWEST_SAMPLES / 5 : FEWEST_SAMPLES)) return [];
    const cures =
      samples && used < samples.count / 2
        ? cureBy("grid", "Use finer cells that cover all its samples.")
        : i === 0 && !lender
          ? ["Fit a model.", cureBy("borrow", "Take a denser variable's table.")]
          : ["Give more samples.", "Fit a model."];
    return warn(`The table of ${path} rests on ${counted(used, "sample")}, too few to be trusted.`, cures);
  });
}
