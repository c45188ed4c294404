// Which of a table's columns are its coordinates.
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { checkFlag, checkOptions } from "../../checks/options.js";
import { isInDegrees } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { AXIS_NAMES } from "../../space/points.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { settleGeographic, warnOfSwap } from "./degrees.js";
import {
  horizontalNames,
  isCoordinate,
  isLatitude,
  isLongitude,
  isVertical,
  listNames,
  minutesBeside,
  requireName,
} from "./names.js";
import { geometryOf } from "./table.js";
import type { Table } from "./table.js";
import { checkTable, holdsWords } from "./table-columns.js";

export interface CoordinateOptions {
  table: Table;
  /** Names of columns, found unless given. `null` for `y` or `z` leaves that dimension out. */
  x?: string;
  y?: string | null;
  z?: string | null;
  /** Whether x and y are longitude and latitude. The table's `crs`, or else their names, decide unless given. */
  geographic?: boolean;
}

export interface Coordinates {
  x: string;
  y?: string;
  z?: string;
  geographic: boolean;
  /** The table's own, if it is the system of these columns. */
  crs?: Crs;
  warnings: FileWarning[];
}

export const COORDINATE_OPTIONS = ["table", "x", "y", "z", "geographic"] as const;

/** A file's system is that of its geometry, and says nothing of other columns that hold coordinates. */
function crsOf(table: Table, x: string, y: string | undefined): Crs | undefined {
  const [ownX, ownY] = geometryOf(table) ?? [x, y];
  return y !== undefined && x === ownX && y === ownY ? table.crs : undefined;
}

/** Columns of words are passed over, unless that leaves a coordinate out: then the error should name their cell. */
function findHorizontal(table: Table, names: string[]): string[] {
  const named = names.filter(isCoordinate);
  const [numeric, any] = [named.filter((name) => !holdsWords(table, name)), named].map(horizontalNames);
  const minutes = numeric.map((name) => minutesBeside(table.names, name)).find(Boolean);
  if (minutes)
    throw unreadable(
      `Column ${show(minutes)} holds minutes apart from their degrees.`,
      "Join them in one cell, as in 47°30'.",
    );
  return numeric.length < any.length ? any : numeric;
}

/** `taken` are columns that serve otherwise: in a file of x, y and z, z is often the value. */
export function settleCoordinates(options: CoordinateOptions, taken: string[]): Coordinates {
  const table = checkTable(options.table);
  const given = AXIS_NAMES.map((axis) => {
    const name = options[axis];
    return name === undefined || (name === null && axis !== "x") ? name : requireName(table.names, name, axis);
  });
  const free = table.names.filter((name) => !taken.includes(name));
  const inDegrees =
    options.geographic === true || given.some((name) => name && (isLongitude(name) || isLatitude(name)));
  const degreeNames = inDegrees ? free.filter((name) => isLongitude(name) || isLatitude(name)) : [];
  const geometry = given[0] || given[1] ? undefined : geometryOf(table)?.filter((name) => free.includes(name));
  const candidates = horizontalNames(degreeNames).length ? degreeNames : (geometry ?? free);
  const found = given[0] && given[1] !== undefined ? [] : findHorizontal(table, candidates);
  const [x, y] = [given[0] ?? found[0], given[1] === null ? undefined : (given[1] ?? found[1])];
  if (x === undefined) {
    const cure = cureBy("x", "Name the column of each coordinate, starting with the first.");
    throw unreadable(`No columns are named like coordinates among ${listNames(table.names)}.`, cure, "x");
  }
  if (x === y) {
    const cures = ["Name another column.", "Name none, for one dimension."];
    throw invalid("y", `is ${show(y)}, which is the first coordinate too.`, cures);
  }
  const warnings: FileWarning[] = [];
  const crs = crsOf(table, x, y);
  const geographic =
    options.geographic === undefined
      ? y !== undefined && settleGeographic(table, [x, y], crs, warnings)
      : checkFlag(options.geographic, "geographic", false);
  if (options.geographic && y !== undefined) warnings.push(...warnOfSwap(table, x, y));
  const isThird = (name: string): boolean => isVertical(name) && name !== x && name !== y && !holdsWords(table, name);
  const vertical = y === undefined || geographic ? undefined : free.find(isThird);
  const z = given[2] === null ? undefined : (given[2] ?? vertical);
  const system = crs !== undefined && isInDegrees(crs) === geographic ? { crs } : {};
  return { x, ...(y !== undefined && { y }), ...(z !== undefined && { z }), geographic, ...system, warnings };
}

/**
 * The names of a table's coordinates: `x` and `y`, or `Easting` and `Northing`, or `lon` and `lat`, and their like in
 * any letter case and with any unit. A column named `z` is the third, unless no other column could be the value.
 *
 * @example
 * const { x, y, geographic } = findCoordinates({ table });
 */
export function findCoordinates(options: CoordinateOptions): Coordinates {
  const found = settleCoordinates(checkOptions(options, "", COORDINATE_OPTIONS), []);
  const isLast = found.z !== undefined && options.z === undefined && options.table.names.length === 3;
  return isLast ? settleCoordinates({ ...options, z: null }, []) : found;
}
