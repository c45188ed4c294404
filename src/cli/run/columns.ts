// Results whose maps may lie on disk.
import { isRecord } from "../../checks/options.js";
import { LazyColumn } from "../../io/column.js";
import type { Column } from "../../io/column.js";
import type { SummaryField } from "../../parallel/types.js";

type Columns<Maps> = Maps extends Float64Array
  ? Column
  : Maps extends object
    ? { [Key in keyof Maps]: Columns<Maps[Key]> }
    : Maps;

/** A result with a `Column` for each of its maps. */
export type Stored<Result> = { [Key in keyof Result]: Key extends SummaryField ? Result[Key] : Columns<Result[Key]> };

/** All of it in memory, for what cannot go a stretch at a time. */
export const whole = (column: Column): Float64Array =>
  column instanceof Float64Array ? column : column.slice(0, column.length);

export const squareRootOf = (column: Column): Column =>
  column instanceof Float64Array
    ? column.map(Math.sqrt)
    : new LazyColumn(column.length, (start, end) => column.slice(start, end).map(Math.sqrt));

/** The same options, with `change` applied to each lazy column in them. */
export function eachLazy<Tree>(tree: Tree, change: (column: LazyColumn) => unknown): Tree {
  if (tree instanceof LazyColumn) return change(tree) as Tree;
  if (Array.isArray(tree)) return tree.map((item: unknown) => eachLazy(item, change)) as Tree;
  if (!isRecord(tree)) return tree;
  return Object.fromEntries(Object.entries(tree).map(([name, item]) => [name, eachLazy(item, change)])) as Tree;
}
