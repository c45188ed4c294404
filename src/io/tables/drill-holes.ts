// Notices a table of drill holes that is about to be read as a plan.
import { cureBy } from "../../checks/cures.js";
import { show } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { FileWarning } from "../problems.js";
import { isHole, isLevel, isVertical } from "./names.js";
import type { Table } from "./table.js";

/**
 * An elevation or a depth is as often a covariate as a coordinate, so it is never taken unasked. It looks like a
 * coordinate if, in most rows, it differs from the row above while the place or the name of the hole does not.
 */
export function levelDownHoles(table: Table, [x, y]: Float64Array[], used: string[]): string | undefined {
  const hole = table.names.find(isHole);
  const holes: ArrayLike<unknown> | undefined =
    hole === undefined ? undefined : (table.text[hole] ?? table.columns[hole]);
  const continuesHole = (i: number): boolean =>
    (x[i] === x[i - 1] && y[i] === y[i - 1]) || (holes !== undefined && holes[i] === holes[i - 1]);
  const runsDownHoles = (levels: Float64Array): boolean => {
    let steps = 0;
    for (let i = 1; i < levels.length; i++) if (Math.abs(levels[i] - levels[i - 1]) > 0 && continuesHole(i)) steps++;
    return steps > 0 && 2 * steps >= levels.length;
  };
  return Object.keys(table.columns).find(
    (name) => (isLevel(name) || isVertical(name)) && !used.includes(name) && runsDownHoles(table.columns[name]),
  );
}

export function warnOfFlattening(
  table: Table,
  plan: Float64Array[],
  used: string[],
  geographic: boolean,
): FileWarning[] {
  const column = levelDownHoles(table, plan, used);
  if (column === undefined) return [];
  const cause = `The rows look like samples down holes, but column ${show(column)} is not taken as a coordinate, so all depths fall on one plan.`;
  const action = geographic
    ? "Project the degrees, and take it as the third coordinate."
    : "Take it as the third coordinate.";
  return [warningOf("flattened", cause, cureBy("z", action, column), { column })];
}
