// The readers of formats that hold points or polygons.
import { checkChoice, checkOptions } from "../../checks/options.js";
import { openAs } from "../formats.js";
import { TABLE_OPTIONS } from "../tables/table.js";
import type { Table, TableOptions } from "../tables/table.js";
import { layerOfGeoPackage } from "./geopackage.js";
import { layerOfKml } from "./kml.js";
import { commonestKind } from "./layer.js";
import type { GeometryKind, Layer } from "./layer.js";
import { outlineOfLayer } from "./outline.js";
import type { Outline } from "./outline.js";
import { tableOfLayer } from "./points.js";
import { layerOfShapefile, SHAPEFILE_PARTS } from "./shapefile.js";
import type { ShapefileParts } from "./shapefile.js";

export interface LayerOptions<Kind extends GeometryKind = GeometryKind> extends TableOptions {
  /** The name of a GeoPackage's layer, of a shapefile in an archive, or of a folder in KML. */
  layer?: string;
  /** `"points"` gives a table, and `"polygons"` a boundary. Unless given, it is what most features are. */
  geometry?: Kind;
}

export type LayerContent<Kind extends GeometryKind> = Kind extends "points" ? Table : Outline;

const LAYER_OPTIONS = [...TABLE_OPTIONS, "layer", "geometry"] as const;

function checkGeometry<Options extends LayerOptions>(options: Options): Options {
  checkChoice(options.geometry, "geometry", ["points", "polygons"]);
  return options;
}

function contentOf<Kind extends GeometryKind>(layer: Layer, options: LayerOptions<Kind>): LayerContent<Kind> {
  const kind = options.geometry ?? commonestKind(layer);
  return (kind === "points" ? tableOfLayer(layer, options) : outlineOfLayer(layer)) as LayerContent<Kind>;
}

/**
 * Reads a shapefile of points as a table, or one of polygons as a boundary. `data` is a ZIP archive, or the .shp file
 * with the others beside it as `dbf`, `prj` and `cpg`.
 *
 * @example
 * const { boundary, crs } = await readShapefile({ data: readFileSync("site.zip"), geometry: "polygons" });
 */
export async function readShapefile<Kind extends GeometryKind = GeometryKind>(
  options: LayerOptions<Kind> & ShapefileParts,
): Promise<LayerContent<Kind>> {
  const { data } = checkGeometry(checkOptions(options, "", [...LAYER_OPTIONS, ...SHAPEFILE_PARTS]));
  return contentOf(await layerOfShapefile(await openAs("shapefile", data), options), options);
}

/**
 * Reads a GeoPackage's layer of points as a table, or one of polygons as a boundary.
 *
 * @example
 * const table = await readGeoPackage({ data: readFileSync("survey.gpkg"), layer: "wells" });
 */
export async function readGeoPackage<Kind extends GeometryKind = GeometryKind>(
  options: LayerOptions<Kind>,
): Promise<LayerContent<Kind>> {
  const { data } = checkGeometry(checkOptions(options, "", LAYER_OPTIONS));
  return contentOf(await layerOfGeoPackage(await openAs("geopackage", data), options), options);
}

/**
 * Reads the points of a KML or KMZ file as a table, or its polygons as a boundary. Both are in WGS 84.
 *
 * @example
 * const { boundary } = await readKml({ data: readFileSync("site.kml"), geometry: "polygons" });
 */
export async function readKml<Kind extends GeometryKind = GeometryKind>(
  options: LayerOptions<Kind>,
): Promise<LayerContent<Kind>> {
  const { data } = checkGeometry(checkOptions(options, "", LAYER_OPTIONS));
  return contentOf(await layerOfKml(await openAs("kml", data), options), options);
}
