// The samples of several variables, each at its own locations.
import { concatenate, indicesWhere } from "../arrays/arrange.js";
import { invalid, show } from "../checks/errors.js";
import { coincidenceFor, MAX_VARIABLES } from "../checks/limits.js";
import { checkList } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { firstAtLocation } from "../space/coincidence.js";
import { diagonalOf } from "../space/points.js";
import type { Axes } from "../space/points.js";
import type { Space } from "../space/space.js";
import { mergeDuplicates } from "./duplicates.js";
import type { Duplicates } from "./duplicates.js";
import { readSamples } from "./samples.js";
import type { Samples, SampleTable } from "./samples.js";

/** The items of `samples`, the primary first. */
export function checkSampleList<Item>(samples: readonly Item[], path = "samples"): Item[] {
  if (!Array.isArray(samples)) {
    const found = samples === undefined ? "is required:" : `is ${show(samples)}, but must be`;
    throw invalid(path, `${found} a list with one set of samples per variable, the primary first.`);
  }
  return checkList(samples, path, 1, MAX_VARIABLES) as Item[];
}

export function requireSameDimensions(items: { path: string; dimensions: number }[]): void {
  const [first] = items;
  const odd = items.find(({ dimensions }) => dimensions !== first.dimensions);
  if (!odd) return;
  const cause = `is in ${odd.dimensions}D, but ${first.path} is in ${first.dimensions}D.`;
  throw invalid(odd.path, cause, "Give both the same coordinates.");
}

/** One checked and merged table per variable. All have the space of the first, and so its centre. */
export function readSampleList(
  samples: Samples[],
  request: { path?: string; space: Space; duplicates: Duplicates; covariates?: readonly string[] },
  warnings: Warning[],
): SampleTable[] {
  const { path = "samples", space, duplicates, covariates } = request;
  const tables = checkSampleList(samples, path).map((item, i) =>
    mergeDuplicates(readSamples(item, { path: `${path}[${i}]`, space, covariates }, warnings), duplicates, warnings),
  );
  requireSameDimensions(tables);
  return tables.map((table) => ({ ...table, space: tables[0].space }));
}

/** The locations of all variables in turn. */
export function jointAxes(tables: SampleTable[]): Axes {
  return tables[0].axes.map((_, axis) => concatenate(tables.map(({ axes }) => axes[axis])));
}

/** The diagonal of the box around the samples of all variables. */
export function jointExtent(tables: SampleTable[]): number {
  return diagonalOf(jointAxes(tables));
}

/** For each row of `other`, the first row of `table` at its location, or −1. */
export function rowsUnder(table: SampleTable, other: SampleTable): Int32Array {
  const axes = jointAxes([table, other]);
  const firsts = firstAtLocation(axes, coincidenceFor(diagonalOf(axes)));
  return firsts.subarray(table.count).map((row) => (row < table.count ? row : -1));
}

/** The rows at which two variables share a location. */
export function sharedRows(table: SampleTable, other: SampleTable): { first: Int32Array; second: Int32Array } {
  const under = rowsUnder(table, other);
  const second = indicesWhere(under.length, (row) => under[row] >= 0);
  return { first: second.map((row) => under[row]), second };
}
