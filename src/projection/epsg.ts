// Look-ups in the EPSG tables of data/epsg.js, whose comments name their columns.
import { AREAS, DATUMS, FORMS, PROJECTIONS, SAME_IN_PLAN, SHIFTS, SYSTEMS } from "../../data/epsg.js";

/** In degrees. West is beyond east if it lies across longitude 180. */
export type Area = [west: number, south: number, east: number, north: number];

export interface Datum {
  /** That of its first geographic system. Absent if the tables do not have it. */
  code?: number;
  name?: string;
  /** The semi-axes of its ellipsoid, in metres. */
  a: number;
  b: number;
  /** What the definition itself gives as the way to WGS 84: Helmert parameters, or the name of a grid. */
  toWgs84?: number[] | string;
}

export interface EpsgSystem {
  code: number;
  name: string;
  esriName: string;
  datum: Datum;
  area: Area;
  isWithdrawn: boolean;
  /** Absent for a geographic system. */
  metresPerUnit?: number;
  /** With no datum. It is empty where PROJ has none, and `method` then says what the system needs. */
  projString: string;
  method: string;
  /** As in a .prj file. */
  wkt?: string;
}

export interface EpsgShift {
  area: Area;
  /** In metres; infinite if none is stated. */
  accuracy: number;
  /** Empty for a shift that moves nothing, and absent for one that needs a grid. */
  helmert?: number[];
  /** Whether it is meant for the sea, though its area takes in land. */
  isOffshore?: boolean;
}

/** Codes that Google and ESRI gave to Web Mercator, and that files still name as EPSG's. */
const WEB_MERCATOR = [900_913, 102_100, 102_113, 3785];

const splitTables = new Map<string, string[][]>();
const indices = new Map<string, Map<string, string[][]>>();

function rowsIn(table: string): string[][] {
  const rows = splitTables.get(table) ?? table.split("\n").map((line) => line.split("\t"));
  splitTables.set(table, rows);
  return rows;
}

/** The rows whose first cell is `key`. */
function rowsOf(table: string, key: number | string): string[][] {
  const index = indices.get(table) ?? new Map<string, string[][]>();
  if (index.size === 0) for (const row of rowsIn(table)) index.set(row[0], [...(index.get(row[0]) ?? []), row]);
  indices.set(table, index);
  return index.get(String(key)) ?? [];
}

const cellsAt = (table: string, line: string): string[] => rowsIn(table)[Number(line)];
const areaAt = (line: string): Area => cellsAt(AREAS, line).map(Number) as Area;

/** A name less what differs between ESRI's, GDAL's and EPSG's spellings of it. */
export const simplified = (name: string): string =>
  name
    .replace(/^D_/, "")
    .toLowerCase()
    .replace(/[^a-z0-9+]/g, "");

function datumOf([, code, a, b]: string[]): Datum {
  return { code: Number(code), a: Number(a), b: Number(b) };
}

export const epsgDatum = (geographicCode: number | string): Datum => datumOf(rowsOf(DATUMS, geographicCode)[0]);

export function datumsNamed(name: string): Datum[] {
  const wanted = simplified(name);
  const rows = rowsIn(DATUMS);
  return rows.filter((row) => row[4].split(" ").includes(wanted)).map(datumOf);
}

function wktOf([code, , esriName, base, projection]: string[]): string | undefined {
  if (!esriName) return undefined;
  const [, , , form, numbers = ""] = cellsAt(PROJECTIONS, projection);
  const values = numbers.split(",");
  const rest = cellsAt(FORMS, form)[0].replace(/#/g, () => values.shift() ?? "");
  return code === base
    ? `GEOGCS["${esriName}",${rest}]`
    : `PROJCS["${esriName}",${wktOf(rowsOf(SYSTEMS, base)[0])},${rest}]`;
}

/** A system with heights, such as a compound one, is taken as its horizontal part. */
export function epsgSystem(given: number): EpsgSystem | undefined {
  const code = WEB_MERCATOR.includes(given) ? 3857 : Number(rowsOf(SAME_IN_PLAN, given)[0]?.[1] ?? given);
  const [row] = rowsOf(SYSTEMS, code);
  if (!row) return undefined;
  const [, name, esriName, base, projection, area, withdrawn] = row;
  const [projString, method, unit] = cellsAt(PROJECTIONS, projection);
  const metresPerUnit = unit ? Number(unit) : undefined;
  const place = { datum: epsgDatum(base), area: areaAt(area) };
  return {
    code,
    name,
    esriName,
    ...place,
    isWithdrawn: Boolean(withdrawn),
    metresPerUnit,
    projString,
    method,
    wkt: wktOf(row),
  };
}

/** The codes of the systems with a name, in EPSG's or ESRI's spelling. Those in force come first. */
export function codesNamed(name: string): number[] {
  const wanted = simplified(name);
  const rows = rowsIn(SYSTEMS);
  const named = rows.filter((row) => wanted && (simplified(row[1]) === wanted || simplified(row[2]) === wanted));
  return named.sort((first, second) => first.length - second.length).map(([code]) => Number(code));
}

/**
 * The code and the PROJ string of each system in force on a datum. High codes come first, since the low ones that
 * repeat them, with the axes in another order, are seldom used.
 */
export function systemsOn(datum: number): [code: number, projString: string][] {
  const bases = rowsIn(DATUMS).flatMap(([code, first]) => (first === String(datum) ? code : []));
  const rows = rowsIn(SYSTEMS);
  return rows
    .filter(([, , , base, , , withdrawn]) => bases.includes(base) && !withdrawn)
    .sort(([first], [second]) => Number(second === String(datum)) - Number(first === String(datum)) || +second - +first)
    .map((row) => [Number(row[0]), cellsAt(PROJECTIONS, row[4])[0]]);
}

/** In PROJ's order of preference. Each pair of datums is listed in one direction only. */
export function epsgShifts(from: number, to: number): EpsgShift[] {
  return rowsOf(SHIFTS, `${from}>${to}`).map(([, area, accuracy, helmert, offshore]) => ({
    area: areaAt(area),
    accuracy: accuracy ? Number(accuracy) : Infinity,
    helmert: helmert === "grid" ? undefined : helmert ? helmert.split(",").map(Number) : [],
    isOffshore: Boolean(offshore),
  }));
}

const widthOf = ([west, , east]: Area): number => east - west + (east < west ? 360 : 0);

/** In square degrees. */
export function overlapOf(first: Area, second: Area): number {
  const height = Math.min(first[3], second[3]) - Math.max(first[1], second[1]);
  const widths = [-360, 0, 360].map(
    (turn) =>
      Math.min(first[0] + widthOf(first), turn + second[0] + widthOf(second)) - Math.max(first[0], turn + second[0]),
  );
  return Math.max(height, 0) * widths.reduce((sum, width) => sum + Math.max(width, 0), 0);
}

/** Whether a position is in an area, or within some degrees of it. */
export function isInArea(area: Area, [longitude, latitude]: number[], margin = 0): boolean {
  const [west, south, , north] = area;
  const eastwards = (((longitude - west + margin) % 360) + 360) % 360;
  return latitude >= south - margin && latitude <= north + margin && eastwards <= widthOf(area) + 2 * margin;
}
