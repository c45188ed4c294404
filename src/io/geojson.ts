// GeoJSON points and polygons.
import { MAX_SAMPLES } from "../checks/limits.js";
import { checkList, checkOptions, checkRecord, isRecord } from "../checks/options.js";
import { codeIn, WGS_84 } from "../projection/crs.js";
import type { Feature, Layer } from "./features/layer.js";
import { outlineOfLayer } from "./features/outline.js";
import type { Outline } from "./features/outline.js";
import { tableOfLayer } from "./features/points.js";
import { parseJsonObject } from "./json.js";
import { unreadable } from "./problems.js";
import { TABLE_OPTIONS } from "./tables/table.js";
import type { Table, TableOptions } from "./tables/table.js";
import { readText, textOf } from "./text.js";
import type { TextOptions } from "./text.js";

function featuresOf(item: unknown, path: string): Feature[] {
  const { type, features, geometry, properties } = checkRecord(item, path) as Record<string, unknown>;
  if (type === "FeatureCollection") {
    const own = path === "data" ? "features" : `${path}.features`;
    return checkList(features, own, 0, MAX_SAMPLES).flatMap((member, i) => featuresOf(member, `${own}[${i}]`));
  }
  const isBare = type !== "Feature" && type !== undefined && geometry === undefined;
  return [{ geometry: isBare ? item : geometry, properties: isRecord(properties) ? properties : {} }];
}

/** RFC 7946 has WGS 84 alone. The member `crs` of earlier GeoJSON is how GDAL and QGIS still name any other. */
function systemOf({ crs }: Record<string, unknown>): Omit<Layer, "features"> {
  if (crs === undefined || crs === null) return { crs: WGS_84, isCrsAssumed: true };
  const { name, code } = isRecord(crs) && isRecord(crs.properties) ? crs.properties : { name: crs, code: undefined };
  const given = name ?? code;
  return (typeof given === "string" || typeof given === "number") && given ? { crs: codeIn(given) ?? given } : {};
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

export function layerOfGeoJson(text: string): Layer {
  const document = parseJsonObject(withNulls(text));
  if (document.type === undefined) throw unreadable(`The file is JSON but not GeoJSON: it has no "type".`);
  if (document.type === "Topology")
    throw unreadable("The file is TopoJSON, which is not read.", "Export it as GeoJSON.");
  return { features: featuresOf(document, "data"), ...systemOf(document) };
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
  return tableOfLayer(layerOfGeoJson(textOf(checkOptions(options, "", TABLE_OPTIONS))), options);
}

/**
 * Reads every polygon of a GeoJSON file into one `boundary`, for `within` of `gridAround`, and into `areas`, where each
 * feature keeps its properties.
 *
 * @example
 * const { boundary } = readGeoJsonPolygons({ data: readFileSync("lease.geojson") });
 * const targets = gridAround({ within: boundary, spacing: 25 });
 */
export function readGeoJsonPolygons(options: TextOptions): Outline {
  return outlineOfLayer(layerOfGeoJson(readText(options)));
}
