// The maps of a grid with times, which follow one another in a column, as a named column each.
import { readColumn } from "../../arrays/columns.js";
import { counted, invalid } from "../../checks/errors.js";
import { checkChoice, isList } from "../../checks/options.js";
import { checkGrid } from "../../grids/grid.js";
import type { GridOption } from "../../grids/grid.js";
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import type { Points } from "../../space/points.js";
import { LazyColumn } from "../column.js";
import type { Column } from "../column.js";
import { entriesOf } from "../output.js";
import { formatTimes } from "./lists.js";
import type { TimeKind } from "./lists.js";

export interface TimeNaming {
  /** With `"dates"`, times are days since 1970, and are written as dates. `toSamples` and `readTimes` give it. */
  timeKind?: TimeKind;
}

export const checkTimeKind = (kind: unknown): TimeKind => checkChoice(kind, "timeKind", ["numbers", "dates"]);

export const labelTimes = (times: ArrayLike<number>, kind: TimeKind | undefined): string[] =>
  kind === "dates" ? formatTimes({ times }) : Array.from(times, String);

export const nameAtTime = (name: string, label: string): string => `${name}_${label}`;

/** The map at `index` in a column of maps of `count` items each. */
export const mapIn = (column: Column, index: number, count: number): Column =>
  new LazyColumn(count, (start, end) => column.slice(index * count + start, index * count + end));

function mapsOf(name: string, column: unknown, labels: string[], count: number): [string, unknown][] {
  const path = `columns.${name}`;
  if (!isList(column) || (column.length === count && labels.length > 1)) return [[name, column]];
  if (column.length !== count * labels.length) {
    const wanted = `${counted(count, "cell")} at each of ${counted(labels.length, "time")}`;
    throw invalid(path, `has ${counted(column.length, "item")}, but the grid has ${wanted}.`);
  }
  if (Array.isArray(column) && typeof column[0] === "string")
    return labels.map((label, k) => [nameAtTime(name, label), column.slice(k * count, (k + 1) * count)]);
  const values = readColumn(column, path, { magnitude: Number.MAX_VALUE });
  return labels.map((label, k) => [nameAtTime(name, label), mapIn(values, k, count)]);
}

/**
 * A writer's options with no times in the grid under `key`, and a column for each time in their place. A column with an
 * item per cell holds for all times, and stays one.
 */
export function columnsByTime<
  Key extends "grid" | "targets",
  Options extends TimeNaming & Partial<Record<Key, Targets>> & { columns: Record<string, unknown> },
>(options: Options, key: Key): Options {
  const [grid, kind] = [options[key] as Targets, checkTimeKind(options.timeKind)];
  if (!isGrid(grid) || grid.times === undefined) return options;
  const { count, times = [] } = checkGrid(grid, key, true);
  const labels = labelTimes(times, kind);
  const entries = entriesOf(options.columns).flatMap(([name, column]) => mapsOf(name, column, labels, count));
  const columns = Object.fromEntries(entries);
  if (Object.keys(columns).length < entries.length)
    throw invalid(`${key}.times`, "would give two columns one name.", "Give each time once.");
  return { ...options, [key]: { ...grid, times: undefined } satisfies GridOption, columns };
}

/** With a `kind`, the times of scattered targets come first among the columns, as `t`. */
export function withTimeColumn<Options extends { targets?: Targets; columns: Record<string, unknown> }>(
  options: Options,
  kind: TimeKind | undefined,
): Options {
  const given = kind && (options.targets as Points | undefined)?.t;
  if (given === undefined) return options;
  const entries = entriesOf(options.columns);
  if (entries.some(([name]) => name === "t"))
    throw invalid("columns.t", "has the name of the targets' times.", "Rename it.");
  const t = readColumn(given, "targets.t", {});
  const known = [...new Set(t.filter(Number.isFinite))];
  const labels = new Map(labelTimes(known, kind).map((label, i) => [known[i], label]));
  const written = kind === "dates" ? Array.from(t, (time) => labels.get(time) ?? "") : t;
  return { ...options, columns: Object.fromEntries([["t", written], ...entries]) as Options["columns"] };
}
