// Any file of points, and any boundary, told apart by their content.
import { invalid, show } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { layerOfGeoPackage } from "./features/geopackage.js";
import { layerOfKml } from "./features/kml.js";
import type { GeometryKind, Layer } from "./features/layer.js";
import { outlineOfLayer } from "./features/outline.js";
import type { Outline } from "./features/outline.js";
import { tableOfLayer } from "./features/points.js";
import { layerOfShapefile, SHAPEFILE_PARTS } from "./features/shapefile.js";
import type { ShapefileParts } from "./features/shapefile.js";
import { FORMAT_NAMES, openFile } from "./formats.js";
import type { OpenedFile } from "./formats.js";
import { readGeoJsonPolygons } from "./geojson.js";
import { looksLikeJson } from "./json.js";
import { unreadable } from "./problems.js";
import { tableOfText } from "./tables/any-table.js";
import { CSV_OPTIONS } from "./tables/csv.js";
import type { ReadCsvOptions } from "./tables/csv.js";
import type { Table } from "./tables/table.js";
import { textOf } from "./text.js";
import type { TextOptions } from "./text.js";
import { tableOfWorkbook } from "./workbook.js";

export interface OpenBoundaryOptions extends TextOptions, ShapefileParts {
  /** The name of a GeoPackage's layer, of a shapefile in an archive, or of a folder in KML. */
  layer?: string;
}

export interface OpenTableOptions extends ReadCsvOptions, OpenBoundaryOptions {
  /** A workbook's sheet, by its name or its number from 1. */
  sheet?: string | number;
}

const LAYER_READERS = { shapefile: layerOfShapefile, geopackage: layerOfGeoPackage, kml: layerOfKml };

/** Nothing for a format that has no layers. */
function layerOf(file: OpenedFile, options: OpenTableOptions, geometry: GeometryKind): Promise<Layer> | undefined {
  const { format } = file;
  const refuse = (part: "sheet" | "layer"): never => {
    throw invalid(part, `is ${show(options[part])}, but the file is ${FORMAT_NAMES[format]}, which has no ${part}s.`);
  };
  if (options.sheet !== undefined && format !== "workbook") refuse("sheet");
  if (format !== "text" && format !== "workbook") return LAYER_READERS[format](file, { ...options, geometry });
  return options.layer === undefined ? undefined : refuse("layer");
}

/**
 * Reads any file of points as a table: delimited text, GSLIB, a workbook, GeoJSON, a shapefile, a GeoPackage, KML or
 * KMZ. A format's library is loaded when the format is first met.
 *
 * @example
 * const table = await openTable({ data: readFileSync("samples.xlsx") });
 * const { samples, geographic, crs } = toSamples({ table, value: "zinc" });
 */
export async function openTable(options: OpenTableOptions): Promise<Table> {
  const file = await openFile(checkOptions(options, "", [...CSV_OPTIONS, "sheet", "layer", ...SHAPEFILE_PARTS]).data);
  const layer = await layerOf(file, options, "points");
  if (layer) return tableOfLayer(layer, options);
  return file.format === "workbook" ? tableOfWorkbook(file, options) : tableOfText(textOf(options), options);
}

/**
 * Reads the polygons of any file that has them: GeoJSON, a shapefile, a GeoPackage, KML or KMZ.
 *
 * @example
 * const { boundary, areas, crs } = await openBoundary({ data: readFileSync("site.kml") });
 */
export async function openBoundary(options: OpenBoundaryOptions): Promise<Outline> {
  const file = await openFile(checkOptions(options, "", ["data", "encoding", "layer", ...SHAPEFILE_PARTS]).data);
  const layer = await layerOf(file, options, "polygons");
  if (layer) return outlineOfLayer(layer);
  const text = file.format === "text" ? textOf(options) : "";
  if (looksLikeJson(text)) return readGeoJsonPolygons({ data: text });
  throw unreadable("The file is none of GeoJSON, a shapefile, a GeoPackage, KML and KMZ, so it holds no polygon.");
}
