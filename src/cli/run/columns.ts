// Results whose maps may lie on disk.
import { isRecord } from "../../checks/options.js";
import { LazyColumn } from "../../io/column.js";
import type { Column } from "../../io/column.js";
import type { SummaryField } from "../../parallel/types.js";

type WithColumns<LayeredMaps> = LayeredMaps extends Float64Array
  ? Column
  : LayeredMaps extends object
    ? { [Key in keyof LayeredMaps]: WithColumns<LayeredMaps[Key]> }
    : LayeredMaps;

/** A result with a `Column` for each of its maps. */
export type Stored<Result> = {
  [Key in keyof Result]: Key extends SummaryField ? Result[Key] : WithColumns<Result[Key]>;
};

/** All of it in memory, for what cannot go a stretch at a time. */
export const whole = (column: Column): Float64Array =>
  column instanceof Float64Array ? column : column.slice(0, column.length);

export const squareRootOf = (column: Column): Column =>
  column instanceof Float64Array
    ? column.map(Math.sqrt)
    : new LazyColumn(column.length, (start, end) => column.slice(start, end).map(Math.sqrt));

type InMemory<Tree> = Tree extends Column
  ? Float64Array
  : Tree extends object
    ? { [Key in keyof Tree]: InMemory<Tree[Key]> }
    : Tree;

/** The same records and lists, with each lazy column in them read into memory: all of it, unless `read` takes a part. */
export function readIntoMemory<Tree>(tree: Tree, read?: (column: Column) => Float64Array): InMemory<Tree>;
export function readIntoMemory(tree: unknown, read = whole): unknown {
  if (tree instanceof LazyColumn) return read(tree);
  if (Array.isArray(tree)) return tree.map((item: unknown) => readIntoMemory(item, read));
  if (!isRecord(tree)) return tree;
  return Object.fromEntries(Object.entries(tree).map(([name, item]) => [name, readIntoMemory(item, read)]));
}
