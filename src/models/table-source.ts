// A checked covariance table, its spectra, and the source that the core evaluates.
import type { Cures } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { fastLength, fourierDoubles, fourierFits, loadFourier } from "../core/fourier.js";
import type { Core, Handle } from "../core/index.js";
import { onThreeAxes } from "../grids/grid.js";
import { Turn } from "../space/turn.js";
import { noiseShareOf } from "./covariance-source.js";
import type { Source } from "./covariance-source.js";
import { matrixOf, orderOf } from "./symmetric.js";

/** Plain data that the core can load. Matrices are held row by row. */
export interface CheckedTable {
  spacing: number[];
  reach: number[];
  /** The bearing of its second axis. */
  azimuth: number;
  nuggets: number[];
  /** One per pair of variables, in the order of `pairsOf`. */
  entries: Float64Array[];
  /** What multiplies the entries of each pair of variables. */
  factors: number[];
}

/** Numbers in the tables of all pairs together. Past 2²⁵ items, JavaScript engines hold an array as a dictionary. */
const MAX_TABLE_ITEMS = 33_000_000;
/** Doubles in the padded grids of all pairs together. */
const MAX_PADDED_DOUBLES = 160_000_000;

/** (0, 0), (1, 0), (1, 1), (2, 0) and so on. */
export function pairsOf(variableCount: number): [number, number][] {
  return Array.from({ length: variableCount }, (_, a) =>
    Array.from({ length: a + 1 }, (_, b): [number, number] => [a, b]),
  ).flat();
}

/** The place of two variables in `pairsOf`. */
export const pairIndex = (a: number, b: number): number => (a < b ? pairIndex(b, a) : (a * (a + 1)) / 2 + b);

/** Items in the table of one pair. */
export const itemCount = (reach: number[]): number =>
  (reach.reduce((count, steps) => count * (2 * steps + 1), 1) + 1) / 2;

/** The size of a padded grid in which `size` cells and lags up to `reach` do not wrap. Refuses what would not fit. */
export function paddedSize(
  size: number[],
  reach: number[],
  variableCount: number,
  path: string,
  cures: Cures,
): number[] {
  const pairs = pairIndex(variableCount, 0);
  const items = pairs * itemCount(reach);
  const refuse = (cause: string): never => {
    throw invalid(path, cause, cures, "too-large");
  };
  if (items > MAX_TABLE_ITEMS)
    refuse(`makes tables of ${counted(items, "number")}; the limit is ${counted(MAX_TABLE_ITEMS, "number")}.`);
  const padded = size.map((cells, axis) => fastLength(cells + reach[axis]));
  if (!fourierFits(padded) || pairs * fourierDoubles(padded) > MAX_PADDED_DOUBLES)
    refuse(`needs ${counted(pairs, "transform")} of ${padded.join(" x ")} cells, too much for memory.`);
  return padded;
}

export function loadSpectra(core: Core, padded: number[], reach: number[], variableCount: number): Handle<"Spectra"> {
  return core.createSpectra(loadFourier(core, padded), variableCount, Int32Array.from(onThreeAxes(reach, 0)));
}

/** The covariances at lag zero, the nugget not included. */
export function sillsOf({ entries, factors }: CheckedTable): number[] {
  const order = orderOf(factors);
  return matrixOf(order, (a, b) => factors[a * order + b] * entries[pairIndex(a, b)][0]);
}

export const tableAtOrigin = (table: CheckedTable): number[] =>
  sillsOf(table).map((sill, pair) => sill + table.nuggets[pair]);

export function loadTable(core: Core, table: CheckedTable, coincidence: number): Source {
  const { spacing, reach, nuggets, entries, factors } = table;
  const { sine, cosine } = new Turn(table.azimuth);
  const joined = core.reserve(Float64Array, entries.length * entries[0].length);
  entries.forEach((items, pair) => core.view(joined).set(items, pair * items.length));
  return core.createLagTable(
    joined,
    Float64Array.from(factors),
    Float64Array.from(nuggets),
    Float64Array.of(...onThreeAxes(spacing, 1), sine, cosine),
    Int32Array.from(onThreeAxes(reach, 0)),
    orderOf(nuggets),
    coincidence,
    noiseShareOf(nuggets, tableAtOrigin(table)),
  );
}
