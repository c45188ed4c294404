// From a table to the points and samples that the methods take.
import { readColumn } from "../../arrays/columns.js";
import { largestMagnitude } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { checkFlag, checkList, checkOptions, isRecord } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import { isInDegrees } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { AXIS_NAMES } from "../../space/points.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { warnOfFlattening } from "./drill-holes.js";
import { horizontalNames, isLatitude, isLongitude, isVertical, listNames, requireName } from "./names.js";
import { geometryOf } from "./table.js";
import type { Table } from "./table.js";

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

export interface ToPointsOptions extends CoordinateOptions {
  /** Names of columns to carry as `covariates`, under those names. */
  covariates?: string[];
}

export interface ToSamplesOptions extends ToPointsOptions {
  /** Names of columns. */
  value: string;
  weight?: string;
  errorVariance?: string;
}

type PointColumns = { x: Float64Array; y?: Float64Array; z?: Float64Array; covariates?: Record<string, Float64Array> };
type ValueColumns = { value: Float64Array; weight?: Float64Array; errorVariance?: Float64Array };

export interface TablePoints {
  points: PointColumns;
  /** The column taken for each part. */
  columns: { x: string; y?: string; z?: string };
  /** Pass it on to the method. */
  geographic: boolean;
  /** The table's own, if it is the system of these columns. */
  crs?: Crs;
  /** Those of the table that concern these columns, and what was assumed. */
  warnings: FileWarning[];
}

export interface TableSamples extends Omit<TablePoints, "points"> {
  samples: PointColumns & ValueColumns;
  columns: TablePoints["columns"] & { value: string; weight?: string; errorVariance?: string };
}

const COORDINATE_OPTIONS = ["table", "x", "y", "z", "geographic"] as const;
const VALUE_PARTS = ["value", "weight", "errorVariance"] as const;

function checkTable(table: Table): Table {
  const isListOf = (list: unknown, isItem: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && Array.from(list).every(isItem);
  const isWhole =
    isRecord(table) &&
    isListOf(table.names, (name) => typeof name === "string") &&
    isListOf(table.warnings, isRecord) &&
    ["undefined", "number", "string"].includes(typeof table.crs) &&
    [table.columns, table.text, table.problems].every(isRecord);
  if (isWhole) return table;
  throw invalid("table", `must be what readTable or readCsv returns, not ${show(table)}.`);
}

/** A column's numbers, or the error that says which cell is not one. A column that the caller added is checked. */
function numbersOf({ columns, problems }: Table, name: string): Float64Array {
  const problem = Object.hasOwn(columns, name) ? undefined : problems[name];
  if (problem?.message) throw unreadable(problem.cause ?? problem.message, problem.cures, problem.path);
  return columns[name] instanceof Float64Array ? columns[name] : readColumn(columns[name], `table.columns.${name}`);
}

function areDegrees(table: Table, x: string, y: string): boolean {
  const reach = (name: string): number =>
    largestMagnitude(Object.hasOwn(table.columns, name) ? [numbersOf(table, name)] : []);
  return reach(x) <= 360 && reach(y) <= 90;
}

/** A file's system is that of its geometry, and says nothing of other columns that hold coordinates. */
function crsOf(table: Table, x: string, y: string | undefined): Crs | undefined {
  const [ownX, ownY] = geometryOf(table) ?? [x, y];
  return y !== undefined && x === ownX && y === ownY ? table.crs : undefined;
}

function settleGeographic(table: Table, x: string, y: string | undefined, warnings: FileWarning[]): boolean {
  if (y === undefined) return false;
  const crs = crsOf(table, x, y);
  if (isLatitude(x) && isLongitude(y))
    throw invalid("x", `is ${show(x)}, but the first coordinate must be the longitude.`, "Give the latitude second.");
  if (crs === undefined ? !isLongitude(x) || !isLatitude(y) : !isInDegrees(crs)) return false;
  const geographic = areDegrees(table, x, y);
  const verdict = geographic
    ? "are longitude and latitude, so distances are in kilometres on the sphere"
    : "are beyond the range of longitude and latitude, so they are taken as projected coordinates";
  warnings.push(warningOf("geographic", `Columns ${show(x)} and ${show(y)} ${verdict}.`));
  return geographic;
}

/** `taken` are columns that serve otherwise: in a file of x, y and z, z is often the value. */
function settleCoordinates(options: CoordinateOptions, taken: string[]): Coordinates {
  const table = checkTable(options.table);
  const given = AXIS_NAMES.map((axis) => {
    const name = options[axis];
    return name === undefined || (name === null && axis !== "x") ? name : requireName(table.names, name, axis);
  });
  const free = table.names.filter((name) => !taken.includes(name));
  const inDegrees =
    options.geographic === true || given.some((name) => name && (isLongitude(name) || isLatitude(name)));
  const degreeNames = horizontalNames(inDegrees ? free.filter((name) => isLongitude(name) || isLatitude(name)) : []);
  const geometry = given[0] || given[1] ? undefined : geometryOf(table)?.filter((name) => free.includes(name));
  const found = degreeNames.length ? degreeNames : horizontalNames(geometry ?? free);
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
  const geographic =
    options.geographic === undefined
      ? settleGeographic(table, x, y, warnings)
      : checkFlag(options.geographic, "geographic", false);
  const vertical =
    y === undefined || geographic ? undefined : free.find((name) => isVertical(name) && name !== x && name !== y);
  const z = given[2] === null ? undefined : (given[2] ?? vertical);
  const crs = crsOf(table, x, y);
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

function pointsOf(options: ToPointsOptions, taken: string[]): TablePoints {
  const { table, covariates = [] } = options;
  const { geographic, crs, warnings, ...columns } = settleCoordinates(options, taken);
  const points: PointColumns = { ...mapNames(table, columns), x: numbersOf(table, columns.x) };
  const wanted = checkList(covariates, "covariates", 0) as string[];
  const names = wanted.map((name, i) => requireName(table.names, name, `covariates[${i}]`));
  if (names.length) points.covariates = Object.fromEntries(names.map((name, i) => [wanted[i], numbersOf(table, name)]));
  const used = [...Object.values(columns), ...names, ...taken];
  const relevant = table.warnings.filter(({ column }) => column === undefined || used.includes(column));
  if (points.y && !points.z && !geographic && options.z === undefined)
    warnings.push(...warnOfFlattening(table, points.x, points.y, used));
  return { points, columns, geographic, ...(crs !== undefined && { crs }), warnings: [...relevant, ...warnings] };
}

function mapNames(table: Table, names: Record<string, string>): Record<string, Float64Array> {
  return Object.fromEntries(Object.entries(names).map(([part, name]) => [part, numbersOf(table, name)]));
}

/**
 * The locations in a table, as targets. They share the table's arrays.
 *
 * @example
 * const { points } = toPoints({ table, covariates: ["lead"] });
 */
export function toPoints(options: ToPointsOptions): TablePoints {
  return pointsOf(checkOptions(options, "", [...COORDINATE_OPTIONS, "covariates"]), []);
}

/**
 * The samples in a table. They share the table's arrays. Names match in any letter case, and without their units. A
 * column that could not be read as numbers is an error here, with its line and the option that settles it.
 *
 * @example
 * const { samples, geographic } = toSamples({ table, value: "zinc" });
 * const { estimate } = krige({ samples, geographic, targets: gridAround({ points: samples }) });
 */
export function toSamples(options: ToSamplesOptions): TableSamples {
  const table = checkTable(checkOptions(options, "", [...COORDINATE_OPTIONS, "covariates", ...VALUE_PARTS]).table);
  const parts = VALUE_PARTS.filter((part) => part === "value" || options[part] !== undefined);
  const names = Object.fromEntries(parts.map((part) => [part, requireName(table.names, options[part], part)]));
  const { points, columns, ...rest } = pointsOf(options, Object.values(names));
  const samples = { ...points, ...(mapNames(table, names) as ValueColumns) };
  return { samples, columns: { ...columns, ...names, value: names.value }, ...rest };
}
