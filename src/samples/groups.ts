// The holes or lines that samples belong to.
import { readLabels } from "../arrays/labels.js";
import type { ColumnLength } from "../arrays/columns.js";
import { invalid } from "../checks/errors.js";

/**
 * Gives each row's group as a code, or `NaN` if it has none. The column is read when first asked for, so that it cannot
 * trouble a call that has no use for it.
 */
export type GroupColumn = () => Float64Array;

export function groupColumn(
  group: unknown,
  path: string,
  like: ColumnLength,
  keep: (codes: Float64Array) => Float64Array,
): GroupColumn {
  let codes: Float64Array | undefined;
  return () => (codes ??= keep(readLabels(group, path, like)));
}

/** Each row's group, numbered from 0 in the order of first appearance. A sample that has none is a group of its own. */
export function groupsOf({ group, count }: { group?: GroupColumn; count: number }): Int32Array {
  const [codes, numbers] = [group?.(), [] as number[]];
  let next = 0;
  return new Int32Array(count).map((_, row) => (codes && codes[row] >= 0 ? (numbers[codes[row]] ??= next++) : next++));
}

/** Refuses the option at `option` unless the samples have groups. */
export function requireGroups({ group }: { group?: GroupColumn }, option: string): void {
  if (group) group();
  else
    throw invalid(
      option,
      "needs the samples' group, which is missing.",
      "Give each sample the name of its hole or line.",
    );
}
