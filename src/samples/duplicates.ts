// Samples at one location, which would make every kriging system that holds them singular.
import { pick } from "../arrays/arrange.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { coincidenceFor } from "../checks/limits.js";
import { checkChoice } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { firstAtLocation } from "../space/coincidence.js";
import { classColumn } from "../space/covariates.js";
import { TIME } from "../space/time.js";
import { columnOf, samplesOf } from "./samples.js";
import type { SampleTable } from "./samples.js";
import { rowsOf } from "./subset.js";

export type Duplicates = "mean" | "first" | "error";

export function checkDuplicates(duplicates: unknown): Duplicates {
  return checkChoice(duplicates, "duplicates", ["mean", "first", "error"]);
}

function refuseDuplicates({ path, rowOf, count }: SampleTable, firstRows: Int32Array, locations: number): never {
  const repeat = firstRows.findIndex((first, row) => first !== row);
  const example = `samples ${rowOf.indexOf(firstRows[repeat])} and ${rowOf.indexOf(repeat)} share one`;
  const cures = [
    cureBy("duplicates", "Average the values at each.", "mean"),
    cureBy("duplicates", "Keep the first at each.", "first"),
    cureBy(`${path}.errorVariance`, "Give the samples a measurement error."),
  ];
  throw invalid(
    path,
    `has ${counted(count - locations, "repeated location")}: ${example}.`,
    cures,
    "duplicate-samples",
  );
}

/** Leaves one sample per location. Its value and other columns are the mean or the first; weights add up, and classes are the first's. */
export function mergeDuplicates(table: SampleTable, duplicates: Duplicates, warnings: Warning[]): SampleTable {
  const time = table.time && { ...table.time, t: columnOf(table, TIME) };
  const firstRows = firstAtLocation(table.axes, coincidenceFor(table.extent), table.errorVariance, time);
  const kept = firstRows.filter((first, row) => first === row);
  if (kept.length === table.count) return table;
  if (duplicates === "error") refuseDuplicates(table, firstRows, kept.length);

  const mergedRow = new Int32Array(table.count);
  const members = new Float64Array(kept.length);
  kept.forEach((row, merged) => (mergedRow[row] = merged));
  firstRows.forEach((first, row) => members[(mergedRow[row] = mergedRow[first])]++);
  const sum = (term: (row: number) => number): Float64Array => {
    const sums = new Float64Array(kept.length);
    mergedRow.forEach((merged, row) => (sums[merged] += term(row)));
    return sums;
  };
  const merge = (column: Float64Array): Float64Array =>
    duplicates === "first"
      ? pick(column, kept)
      : sum((row) => column[row] - column[firstRows[row]]).map((excess, i) => column[kept[i]] + excess / members[i]);

  const count = table.count - kept.length;
  const how = duplicates === "first" ? "keeping the first value at each" : "averaging the values at each";
  const cause = `Merged ${samplesOf(table.path, count)} into earlier ones at the same location${time ? " and time" : ""}, ${how}.`;
  warnings.push(warningOf("duplicates-merged", cause, [], { count }));
  const { weight, classes } = table;
  const coded = [...(classes?.keys() ?? [])].map(classColumn).concat(TIME);
  return {
    ...rowsOf(table, kept),
    value: merge(table.value),
    weight: weight && sum((row) => weight[row]),
    columns: new Map(
      [...table.columns].map(([name, column]) => [name, coded.includes(name) ? pick(column, kept) : merge(column)]),
    ),
    rowOf: table.rowOf.map((row) => (row < 0 ? row : mergedRow[row])),
  };
}

/** One weight per row, laid out like the input. Merged samples split theirs equally, or leave it all to the first. */
export function weightsPerInputSample({ rowOf }: SampleTable, perRow: Float64Array, firstOnly = false): Float64Array {
  const members = new Int32Array(perRow.length);
  const rank = rowOf.map((row) => (row < 0 ? 0 : members[row]++));
  return pick(perRow, rowOf).map((weight, i) =>
    firstOnly ? (rank[i] === 0 ? weight : 0 * weight) : weight / members[rowOf[i]],
  );
}
