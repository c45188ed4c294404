// GeoJSON points and polygons.
import { invalid, show } from "../checks/errors.js";
import { MAX_SAMPLES } from "../checks/limits.js";
import { checkList, checkOptions, checkRecord, isRecord } from "../checks/options.js";
import { readPolygons } from "../grids/polygons.js";
import { parseJsonObject } from "./json.js";
import { unreadable } from "./problems.js";
import type { FileWarning } from "./problems.js";
import { buildTable, checkTableSize, TABLE_OPTIONS } from "./tables/table.js";
import type { Rows, Table, TableOptions } from "./tables/table.js";
import { readText, textOf } from "./text.js";
import type { TextOptions } from "./text.js";

interface Site {
  /** Empty when the feature has no geometry. */
  position: unknown[];
  properties: Record<string, unknown>;
  feature: number;
}

function positionsOf(geometry: unknown, path: string): unknown[][] {
  if (geometry === null) return [[]];
  const { type, coordinates } = checkRecord(geometry, path) as Record<string, unknown>;
  const own = `${path}.coordinates`;
  if (type === "Point") return [checkList(coordinates, own, 2, 4)];
  if (type !== "MultiPoint")
    throw invalid(`${path}.type`, `is ${show(type)}, where samples need a Point or a MultiPoint.`);
  return checkList(coordinates, own, 0, MAX_SAMPLES).map((item, i) => checkList(item, `${own}[${i}]`, 2, 4));
}

function sitesOf(document: Record<string, unknown>): Site[] {
  const alone = document.type === "Feature" ? document : { geometry: document };
  const features =
    document.type === "FeatureCollection" ? checkList(document.features, "features", 1, MAX_SAMPLES) : [alone];
  return features.flatMap((item, i) => {
    const { geometry, properties } = checkRecord(item, `features[${i}]`) as Record<string, unknown>;
    const shared = { properties: isRecord(properties) ? properties : {}, feature: i + 1 };
    return positionsOf(geometry, `features[${i}].geometry`).map((position) => ({ position, ...shared }));
  });
}

/** GeoJSON is in degrees, unless it names another system as GDAL does, or its numbers cannot be degrees. */
function coordinateNames({ crs }: Record<string, unknown>, sites: Site[]): string[] {
  const isProjected = isRecord(crs) && !/CRS84|\D4\d{3}"/.test(JSON.stringify(crs));
  const inDegrees =
    !isProjected &&
    sites.every(({ position: [x = 0, y = 0] }) => !(Math.abs(Number(x)) > 360 || Math.abs(Number(y)) > 90));
  const heights = new Set(sites.map(({ position }) => position[2]).filter((height) => height !== undefined));
  return (inDegrees ? ["longitude", "latitude", "altitude"] : ["x", "y", "z"]).slice(0, heights.size > 1 ? 3 : 2);
}

/** Numbers go with an exponent, in which no mark can be taken for a thousands separator. */
function cellOf(value: unknown): string {
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : value.toExponential();
  if (typeof value === "boolean") return String(Number(value));
  return typeof value === "string" ? value.trim() : value === null || value === undefined ? "" : JSON.stringify(value);
}

/** Python writes a missing number as NaN, which JSON lacks. */
function withNulls(text: string): string {
  if (!text.includes("NaN")) return text;
  let isInString = false;
  return text.replace(/\\.|"|NaN/g, (found) => {
    if (found === '"') isInString = !isInString;
    return found === "NaN" && !isInString ? "null" : found;
  });
}

export function tableOfGeoJson(text: string, options: TableOptions): Table {
  const document = parseJsonObject(withNulls(text));
  if (document.type === undefined) throw unreadable(`The file is JSON but not GeoJSON: it has no "type".`);
  const sites = sitesOf(document);
  const axes = coordinateNames(document, sites);
  const keys = [...new Set(sites.flatMap(({ properties }) => Object.keys(properties)))];
  checkTableSize(keys.length, sites.length);
  const forEach: Rows["forEach"] = (visit) => {
    for (const { position, properties, feature } of sites) {
      const values = keys.map((key) => (Object.hasOwn(properties, key) ? properties[key] : null));
      visit([...axes.map((_, axis) => position[axis]), ...values].map(cellOf), feature);
    }
  };
  const table = buildTable({ header: [...axes, ...keys], capacity: sites.length, forEach, unit: "Feature" }, options);
  return sites.some(({ position }) => position.length) ? Object.assign(table, { geometry: axes }) : table;
}

/**
 * Reads GeoJSON points as a table: `longitude` and `latitude` (or `x` and `y`, if the file is projected), then a column
 * per property.
 *
 * @example
 * const table = readGeoJsonPoints({ data: readFileSync("stations.geojson") });
 * const { samples, geographic } = toSamples({ table, value: "rain" });
 */
export function readGeoJsonPoints(options: TableOptions): Table {
  return tableOfGeoJson(textOf(checkOptions(options, "", TABLE_OPTIONS)), options);
}

export interface Outline {
  boundary: { type: "MultiPolygon"; coordinates: number[][][][] };
  warnings: FileWarning[];
}

/**
 * Reads every polygon of a GeoJSON file into one boundary, for `within` of `gridAround`.
 *
 * @example
 * const { boundary } = readGeoJsonPolygons({ data: readFileSync("lease.geojson") });
 * const targets = gridAround({ within: boundary, spacing: 25 });
 */
export function readGeoJsonPolygons(options: TextOptions): Outline {
  const document = parseJsonObject(readText(options));
  const coordinates = readPolygons(document, "data");
  if (coordinates.length === 0) throw unreadable("The file holds no polygon.");
  return { boundary: { type: "MultiPolygon", coordinates }, warnings: [] };
}
