// From a table to the points and samples that the methods take.
import { invalid, show } from "../../checks/errors.js";
import { checkList, checkOptions } from "../../checks/options.js";
import type { Crs } from "../../projection/crs.js";
import type { FileWarning } from "../problems.js";
import { checkDateOrder } from "../times/dates.js";
import type { TimeKind } from "../times/lists.js";
import type { DateOrder } from "../times/spellings.js";
import { classesOf } from "./classes.js";
import { COORDINATE_OPTIONS, settleCoordinates } from "./coordinates.js";
import type { CoordinateOptions } from "./coordinates.js";
import { warnOfFlattening } from "./drill-holes.js";
import { requireName } from "./names.js";
import type { Table } from "./table.js";
import { checkTable, holdsWords, numbersOf, warnOfFlagColumn } from "./table-columns.js";
import { timesOf } from "./time-columns.js";

export interface ToPointsOptions extends CoordinateOptions {
  /** Names of columns to carry as `covariates`, under those names. A column of words gives classes. */
  covariates?: readonly string[];
  /** The name of a column of times, which is never taken unasked. Dates become days since 1970. */
  t?: string;
  /** How to read a date such as 01/03/2005. Found from the whole column unless given. */
  dateOrder?: DateOrder;
}

export interface ToSamplesOptions extends ToPointsOptions {
  /** Names of columns. */
  value: string;
  weight?: string;
  errorVariance?: string;
}

type PointColumns<Covariate> = {
  x: Float64Array;
  y?: Float64Array;
  z?: Float64Array;
  t?: Float64Array;
  covariates?: Record<string, Covariate>;
};
type ValueColumns = { value: Float64Array; weight?: Float64Array; errorVariance?: Float64Array };

/** `Covariate` is `Float64Array | string[]` where some covariates are classes. */
export interface TablePoints<Covariate = Float64Array> {
  points: PointColumns<Covariate>;
  /** The column taken for each part. */
  columns: { x: string; y?: string; z?: string; t?: string };
  /** With `t`: whether the column held dates or plain numbers. */
  timeKind?: TimeKind;
  /** The order of day and month, if it was given or the dates showed it. Pass it on to read others like them. */
  dateOrder?: DateOrder;
  /** Pass it on to the method. */
  geographic: boolean;
  /** The table's own, if it is the system of these columns. */
  crs?: Crs;
  /** Those of the table that concern these columns, and what was assumed. */
  warnings: FileWarning[];
}

export interface TableSamples<Covariate = Float64Array> extends Omit<TablePoints, "points"> {
  samples: PointColumns<Covariate> & ValueColumns;
  columns: TablePoints["columns"] & { value: string; weight?: string; errorVariance?: string };
}

/** What a result is sure to have once `t` names a column. */
type WithTimes<Field extends string> = Record<Field, { t: Float64Array }> & { timeKind: TimeKind };

const POINT_OPTIONS = [...COORDINATE_OPTIONS, "covariates", "t", "dateOrder"] as const;
const VALUE_PARTS = ["value", "weight", "errorVariance"] as const;

function pointsOf(options: ToPointsOptions, values: string[]): TablePoints<Float64Array | string[]> {
  const { table, covariates = [] } = options;
  const dateOrder = checkDateOrder(options.dateOrder);
  const time = options.t === undefined ? undefined : requireName(checkTable(table).names, options.t, "t");
  const taken = time === undefined ? values : [...values, time];
  const { geographic, crs, warnings, ...columns } = settleCoordinates(options, taken);
  if (time !== undefined && [...values, ...Object.values(columns)].includes(time))
    throw invalid("t", `is ${show(time)}, which is a coordinate or a value too.`, "Name another column.");
  const points: PointColumns<Float64Array | string[]> = { ...mapNames(table, columns), x: numbersOf(table, columns.x) };
  const wanted = checkList(covariates, "covariates", 0) as string[];
  const names = wanted.map((name, i) => requireName(table.names, name, `covariates[${i}]`));
  const covariateOf = (name: string): Float64Array | string[] =>
    holdsWords(table, name) ? classesOf(table.text[name], name, warnings) : numbersOf(table, name);
  if (names.length) points.covariates = Object.fromEntries(names.map((name, i) => [wanted[i], covariateOf(name)]));
  const used = [...Object.values(columns), ...names, ...taken];
  // Every column in use was read, so one that is warned of as unread holds classes, some of them numbered.
  const relevant = table.warnings.filter(
    ({ code, column }) => column === undefined || (used.includes(column) && code !== "column-unread"),
  );
  if (points.y && !points.z && options.z === undefined)
    warnings.push(...warnOfFlattening(table, [points.x, points.y], used, geographic));
  const found = {
    points,
    columns,
    geographic,
    ...(crs !== undefined && { crs }),
    warnings: [...relevant, ...warnings],
  };
  if (time === undefined) return found;
  const { t, ...reading } = timesOf(table, time, dateOrder);
  return { ...found, points: { ...points, t }, columns: { ...columns, t: time }, ...reading };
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
export function toPoints<Covariate extends Float64Array | string[] = Float64Array>(
  options: ToPointsOptions & { t: string },
): TablePoints<Covariate> & WithTimes<"points">;
export function toPoints<Covariate extends Float64Array | string[] = Float64Array>(
  options: ToPointsOptions,
): TablePoints<Covariate>;
export function toPoints(options: ToPointsOptions): TablePoints<Float64Array | string[]> {
  return pointsOf(checkOptions(options, "", POINT_OPTIONS), []);
}

/**
 * The samples in a table. They share the table's arrays. Names match in any letter case, and without their units. A
 * column that could not be read as numbers is an error here, with its line and the option that settles it.
 *
 * @example
 * const { samples, geographic } = toSamples({ table, value: "zinc" });
 * const { estimate } = krige({ samples, geographic, targets: gridAround({ points: samples }) });
 */
export function toSamples<Covariate extends Float64Array | string[] = Float64Array>(
  options: ToSamplesOptions & { t: string },
): TableSamples<Covariate> & WithTimes<"samples">;
export function toSamples<Covariate extends Float64Array | string[] = Float64Array>(
  options: ToSamplesOptions,
): TableSamples<Covariate>;
export function toSamples(options: ToSamplesOptions): TableSamples<Float64Array | string[]> {
  const table = checkTable(checkOptions(options, "", [...POINT_OPTIONS, ...VALUE_PARTS]).table);
  const parts = VALUE_PARTS.filter((part) => part === "value" || options[part] !== undefined);
  const names = Object.fromEntries(parts.map((part) => [part, requireName(table.names, options[part], part)]));
  const { points, columns, ...rest } = pointsOf(options, Object.values(names));
  const samples = { ...points, ...(mapNames(table, names) as ValueColumns) };
  rest.warnings.push(...warnOfFlagColumn(table, names.value));
  return { samples, columns: { ...columns, ...names, value: names.value }, ...rest };
}
