// Soft data: probabilities in place of indicators, at places where the value is not known.
import { concatenate, pick } from "../../arrays/arrange.js";
import { readColumn } from "../../arrays/columns.js";
import type { Numbers } from "../../arrays/columns.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { MAX_SAMPLES } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { mergeDuplicates } from "../../samples/duplicates.js";
import type { Duplicates } from "../../samples/duplicates.js";
import { readSamples } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { diagonalOf, readAxes } from "../../space/points.js";
import type { Points } from "../../space/points.js";
import type { Placement } from "../../space/space.js";
import { locationsOf } from "./coding.js";
import { checkPerLevel, SUM_SLACK } from "./levels.js";
import type { Levels } from "./levels.js";

export interface Soft extends Points {
  /** One list per threshold (the probability of a value at or below it) or per category. An item may be missing. */
  probabilities: readonly Numbers[];
}

/** Locations and their codes: a column per level, with `NaN` where a code is missing. */
export interface Coded {
  table: SampleTable;
  codes: Float64Array[];
}

const PATH = "soft.probabilities";

function readProbabilities(given: unknown, length: number, levels: Levels): Float64Array[] {
  return checkPerLevel(given, PATH, levels).map((list, k) => {
    const column = readColumn(list, `${PATH}[${k}]`, { like: { length, path: "soft.x" } });
    const fault = column.findIndex((probability) => probability < 0 || probability > 1);
    if (fault < 0) return column;
    throw invalid(`${PATH}[${k}][${fault}]`, `is ${column[fault]}, but a probability lies between 0 and 1.`);
  });
}

function requireRising(columns: Float64Array[], point: number): void {
  let highest = 0;
  columns.forEach((column, k) => {
    if (column[point] < highest - 1e-9) {
      const cure = "Give the probability of a value at or below each threshold, which never falls.";
      throw invalid(`${PATH}[${k}][${point}]`, `is ${column[point]}, after ${highest} at a lower threshold.`, cure);
    }
    if (column[point] > highest) highest = column[point];
  });
}

function requireUnitSum(columns: Float64Array[], point: number): void {
  const sum = columns.reduce((total, column) => total + (column[point] || 0), 0);
  if (sum <= 1 + SUM_SLACK && (sum >= 1 - SUM_SLACK || columns.some((column) => Number.isNaN(column[point])))) return;
  const cures = ["Give probabilities that sum to 1.", "Mark an unknown one as missing."];
  throw invalid(PATH, `sum to ${show(Number(sum.toPrecision(6)))} at point ${point}.`, cures);
}

/** Checks and merges soft data. Their table's `value` is `NaN`. There is no result if no point is usable. */
export function readSoft(
  soft: Soft,
  levels: Levels,
  { space, dimensions }: Partial<Placement>,
  duplicates: Duplicates,
  warnings: Warning[],
): Coded | undefined {
  const axes = readAxes(soft, "soft", MAX_SAMPLES);
  const [x, y, z] = axes;
  if (axes.length !== (dimensions ?? axes.length))
    throw invalid("soft", `is in ${axes.length}D, where ${dimensions}D is needed.`, "Give it the same coordinates.");
  const columns = readProbabilities(soft.probabilities, x.length, levels);
  const check = levels.kind === "threshold" ? requireRising : requireUnitSum;
  for (let point = 0; point < x.length; point++) check(columns, point);
  const value = x.map((_, i) => (columns.every((column) => Number.isNaN(column[i])) ? NaN : 0));
  if (value.every((item, i) => Number.isNaN(axes.reduce((sum, axis) => sum + axis[i], item)))) {
    const cause = "Skipped all soft data: each lacks a coordinate, or every probability.";
    if (x.length) warnings.push(warningOf("missing-values", cause, [], { count: x.length }));
    return undefined;
  }
  const points = readSamples({ x, y, z, value }, { path: "soft", space }, warnings);
  const kept = Int32Array.from(x.keys()).filter((i) => points.rowOf[i] >= 0);
  const { table, merge } = locationsOf(points, duplicates, warnings);
  return { table: { ...table, value: table.value.fill(NaN) }, codes: columns.map((code) => merge(pick(code, kept))) };
}

/** The hard rows as they are, followed by the soft ones that do not lie on a sample. */
export function withSoft(hard: Coded, soft: Coded, warnings: Warning[]): Coded {
  const { path, count, dimensions, space, extent, rowOf, group: own } = hard.table;
  const tableOf = (rows: Int32Array): SampleTable => {
    const join = (first: Float64Array, second: Float64Array): Float64Array => concatenate([first, pick(second, rows)]);
    const axes = hard.table.axes.map((axis, i) => join(axis, soft.table.axes[i]));
    const value = join(hard.table.value, soft.table.value);
    const group =
      own &&
      ((): Float64Array =>
        join(
          own(),
          soft.table.value.map(() => NaN),
        ));
    return { path, dimensions, space, extent, rowOf, count: value.length, axes, value, group, columns: new Map() };
  };
  const all = Int32Array.from(soft.table.value.keys());
  const joined = tableOf(all);
  const merged = mergeDuplicates({ ...joined, rowOf: Int32Array.from(joined.value.keys()) }, "first", []).rowOf;
  let next = count;
  const apart = all.filter((row) => merged[count + row] === next && ++next);
  if (apart.length < all.length) {
    const dropped = all.length - apart.length;
    const cause = `Left out ${counted(dropped, "point")} of the soft data at the location of a sample, which takes precedence.`;
    warnings.push(warningOf("duplicates-merged", cause, [], { count: dropped }));
  }
  const table = tableOf(apart);
  return {
    table: { ...table, extent: diagonalOf(table.axes) },
    codes: hard.codes.map((code, k) => concatenate([code, pick(soft.codes[k], apart)])),
  };
}
