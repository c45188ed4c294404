// Where holes start.
import { indicesWhere } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { show } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { AXIS_NAMES } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { readHoleRows, refuseRows } from "./holes.js";

export interface Collars {
  hole: Labels;
  x: Numbers;
  y: Numbers;
  /** The elevation. */
  z: Numbers;
}

export interface CheckedCollars {
  /** The holes that have a collar come first. Tables that are read later append those that have none. */
  names: string[];
  /** For each hole that has a collar, its row. */
  rowOf: number[];
  axes: Axes;
}

/** A collar may be listed twice, if at one place. Rows with no name are passed over. */
export function readCollars(collars: Collars): CheckedCollars {
  const names: string[] = [];
  const { hole, depth: x, like } = readHoleRows(collars, "collars", "x", names);
  const rule = { like, magnitude: MAX_COORDINATE };
  const axes = [x, readColumn(collars.y, "collars.y", rule), readColumn(collars.z, "collars.z", rule)];
  const rowOf: number[] = [];
  hole.forEach((code, row) => code === rowOf.length && rowOf.push(row));
  const isElsewhere = (row: number): boolean =>
    row > rowOf[hole[row]] && axes.some((along) => along[row] !== along[rowOf[hole[row]]]);
  refuseRows(
    "collars.hole",
    indicesWhere(x.length, isElsewhere),
    (row) => `gives hole ${show(names[hole[row]])} a second collar, at another place.`,
    ["Remove one of the two.", "Give each hole a name of its own."],
  );
  return { names, rowOf, axes };
}

/** A name less what often differs between tables: case, signs, blanks and leading zeros. */
const plainName = (name: string): string => name.toLowerCase().replace(/[\s_.-]|(?<!\d)0+(?=\d)/g, "");

/** Refuses the rows of a table whose holes have no collar. */
export function requireCollars({ names, rowOf }: CheckedCollars, hole: Float64Array, table: string): void {
  const complaint = (row: number): string => {
    const name = names[hole[row]];
    const alike = names.slice(0, rowOf.length).find((other) => plainName(other) === plainName(name));
    return `is of hole ${show(name)}, which has no collar.${alike ? ` Did you mean ${show(alike)}?` : ""}`;
  };
  const rows = indicesWhere(hole.length, (row) => hole[row] >= rowOf.length);
  refuseRows(`${table}.hole`, rows, complaint, ["Add its collar.", "Correct the name."]);
}

/** Refuses the collars of these holes that lack a coordinate. Those of other holes, such as planned ones, may. */
export function requirePlaced({ names, rowOf, axes }: CheckedCollars, holes: number[]): void {
  axes.forEach((along, axis) => {
    const rows = holes.map((code) => rowOf[code]).filter((row) => Number.isNaN(along[row]));
    const complaint = (row: number): string =>
      `gives the collar of hole ${show(names[rowOf.indexOf(row)])} no ${AXIS_NAMES[axis]}.`;
    refuseRows(`collars.${AXIS_NAMES[axis]}`, rows, complaint, "Fill it in.");
  });
}
