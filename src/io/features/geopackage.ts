// The layers of features in a GeoPackage, through SQLite.
import type { Database, SqlValue } from "sql.js";
import { counted, show } from "../../checks/errors.js";
import type { Crs } from "../../projection/crs.js";
import type { OpenedFile } from "../formats.js";
import { MAX_GEOPACKAGE_BYTES } from "../limits.js";
import { byLibrary, tooLarge, unreadable } from "../problems.js";
import { checkTableSize } from "../tables/table.js";
import { checkBytes } from "../text.js";
import { chooseLayer } from "./layer.js";
import type { GeometryKind, Layer } from "./layer.js";
import { geometryOfBlob } from "./wkb.js";

type LayerChoice = { layer?: string; geometry?: GeometryKind };
type SqlRow = Record<string, SqlValue>;

const CATALOGUE = ["gpkg_contents", "gpkg_spatial_ref_sys"];

function rowsOf(database: Database, query: string, values: SqlValue[] = []): SqlRow[] {
  const [result] = database.exec(query, values);
  return result?.values.map((row) => Object.fromEntries(result.columns.map((name, i) => [name, row[i]]))) ?? [];
}

function kindOf(type: SqlValue | undefined): string | undefined {
  if (typeof type !== "string") return "attributes";
  if (/POINT/i.test(type)) return "points";
  return /POLYGON|SURFACE/i.test(type) ? "polygons" : /LINE|CURVE/i.test(type) ? "lines" : undefined;
}

function crsOf(database: Database, id: SqlValue | undefined): Crs | undefined {
  const [system = {}] = rowsOf(database, "SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?", [id ?? null]);
  const code = Number(system.organization_coordsys_id);
  if (/^epsg$/i.test(String(system.organization)) && code > 0) return code;
  // The standard and GDAL have systems that stand for none.
  if (/^undefined/i.test(String(system.srs_name))) return undefined;
  return [system.definition_12_063, system.definition].find(
    (text) => typeof text === "string" && text.includes("["),
  ) as string | undefined;
}

function readLayer(database: Database, choice: LayerChoice): Layer {
  // Only tables are read, since a view is a query that may never end.
  const tables = rowsOf(
    database,
    "SELECT lower(name) AS name FROM sqlite_master WHERE type = 'table' AND rootpage > 0",
  ).map(({ name }) => name);
  if (!CATALOGUE.every((name) => tables.includes(name)))
    throw unreadable("The file is an SQLite database, but no GeoPackage.");
  const geometries = tables.includes("gpkg_geometry_columns")
    ? rowsOf(database, "SELECT * FROM gpkg_geometry_columns")
    : [];
  const layers = rowsOf(database, "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes')")
    .filter(({ table_name }) => table_name !== "layer_styles")
    .map(({ table_name }) => {
      const geometry = geometries.find((row) => row.table_name === table_name);
      return { name: String(table_name), kind: kindOf(geometry?.geometry_type_name), geometry };
    });
  const { name, geometry } = chooseLayer(layers, choice);
  if (!tables.includes(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())))
    throw unreadable(`Layer ${show(name)} is not a table, but a view or missing.`, "Export it as a layer of its own.");
  const table = `"${name.replaceAll('"', '""')}"`;
  const [{ count }] = rowsOf(database, `SELECT count(*) AS count FROM ${table}`);
  checkTableSize(rowsOf(database, `PRAGMA table_info(${table})`).length, Number(count));
  const column = String(geometry?.column_name).toLowerCase();
  const features = rowsOf(database, `SELECT * FROM ${table}`).map((row) => {
    const cells = Object.entries(row);
    const blob = cells.find(([key]) => key.toLowerCase() === column)?.[1] ?? null;
    const kept = cells.filter(
      ([key, value]) => key !== "fid" && key.toLowerCase() !== column && !(value instanceof Uint8Array),
    );
    return { geometry: geometryOfBlob(blob), properties: Object.fromEntries(kept) };
  });
  return { features, crs: crsOf(database, geometry?.srs_id) };
}

export async function layerOfGeoPackage({ data }: OpenedFile, choice: LayerChoice): Promise<Layer> {
  if (data.length > MAX_GEOPACKAGE_BYTES)
    throw tooLarge(`The file has ${counted(data.length, "byte")}; the limit is 1 GB.`, "Export the layer alone.");
  const sqlite = await (await import("../libraries/sqlite.js")).loadSqlite();
  // These two bytes ask for a write-ahead log, which QGIS uses and a file in memory cannot have.
  const bytes = new Uint8Array(checkBytes(data)).fill(1, 18, 20);
  return byLibrary("GeoPackage", async () => {
    const database = new sqlite.Database(bytes);
    try {
      return readLayer(database, choice);
    } finally {
      database.close();
    }
  });
}
