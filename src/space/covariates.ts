// The covariates of points and grids: numbers, or text, which stands for classes.
import { readColumn, requireLength } from "../arrays/columns.js";
import type { ColumnLength } from "../arrays/columns.js";
import { isTextColumn, readLabels } from "../arrays/labels.js";
import { invalid, show } from "../checks/errors.js";
import { checkRecord, isList, nearestName } from "../checks/options.js";
import type { Points } from "./points.js";

/** For each covariate that has classes, their names by code. */
export type Classes = Map<string, string[]>;

export interface CheckedCovariates {
  /** Those that were asked for: numbers under their names, and codes under `classColumn` of theirs. */
  columns: Map<string, Float64Array>;
  classes?: Classes;
}

/** Codes have a key of their own, so that whatever needs numbers cannot take them for such. */
export const classColumn = (name: string): string => `classes of ${name}`;

/**
 * Checked copies of the named covariates of points or of a grid at `path`. Those of targets have classes where the
 * samples' are `known` to, with the same codes. Without `known`, text makes classes.
 */
export function readCovariates(
  owner: Pick<Points, "covariates">,
  path: string,
  names: readonly string[],
  like: ColumnLength,
  known?: Classes,
  widen = (column: unknown): unknown => column,
): Required<CheckedCovariates> {
  const available = owner.covariates === undefined ? {} : checkRecord(owner.covariates, `${path}.covariates`);
  const [columns, classes] = [new Map<string, Float64Array>(), new Map<string, string[]>()];
  for (const name of names) {
    const [column, columnPath] = [widen(available[name]), `${path}.covariates.${name}`];
    if (!Object.hasOwn(available, name)) {
      const others = Object.keys(available);
      if (others.length === 0) throw invalid(columnPath, "is missing.", "Give it at the samples and at the targets.");
      throw invalid(columnPath, `is missing. Did you mean ${show(nearestName(name, others))}?`);
    }
    if (isList(column)) requireLength(column, columnPath, like);
    if (known ? known.has(name) : isTextColumn(column)) {
      const labels = [...(known?.get(name) ?? [])];
      columns.set(classColumn(name), readLabels(column, columnPath, like, labels));
      classes.set(name, labels);
    } else columns.set(name, readColumn(column, columnPath, { like }));
  }
  return { columns, classes };
}
