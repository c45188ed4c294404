// The sheets or layers of a file, for the page to offer.
import { decode } from "../../io/encoding.js";
import { openFile } from "../../io/formats.js";
import { checkBytes } from "../../io/text.js";
import type { FileData } from "../../io/text.js";
import type { Archive } from "../../io/zip.js";
import type { Contents } from "../protocol.js";

async function sheetsOf(archive: Archive): Promise<string[]> {
  const [[xml], { DOMParser }] = await Promise.all([archive.unpack(["xl/workbook.xml"]), import("@xmldom/xmldom")]);
  // The reader of the sheets accepts a prefix that is not declared, so this must too.
  const parser = new DOMParser({ onError: () => undefined, xmlns: { r: "r" } });
  const sheets = parser.parseFromString(decode(xml, undefined), "text/xml").getElementsByTagNameNS("*", "sheet");
  return Array.from(sheets, (sheet) => sheet.getAttribute("name") ?? "");
}

/** Folders are part of the names only where those would be alike without. */
function shapefilesOf({ names }: Archive): string[] {
  const paths = names.filter((name) => /\.shp$/i.test(name)).map((name) => name.slice(0, -4));
  const short = paths.map((path) => path.replace(/^.*\//, ""));
  return new Set(short).size === short.length ? short : paths;
}

const LAYERS = `SELECT table_name FROM gpkg_contents
  WHERE data_type IN ('features', 'attributes') AND table_name != 'layer_styles' ORDER BY 1`;

async function layersOf(bytes: Uint8Array): Promise<string[]> {
  const sqlite = await (await import("../../io/libraries/sqlite.js")).loadSqlite();
  // These two bytes ask for a write-ahead log, which a file in memory cannot have.
  const database = new sqlite.Database(bytes.slice().fill(1, 18, 20));
  try {
    return database.exec(LAYERS).flatMap(({ values }) => values.map(String));
  } finally {
    database.close();
  }
}

/** Of a file that its reader has found to be sound and within the limits. */
export async function contentsOf(data: FileData): Promise<Contents> {
  const { format, archive } = await openFile(data);
  if (archive && format === "workbook") return { format, names: await sheetsOf(archive) };
  if (archive && format === "shapefile") return { format, names: shapefilesOf(archive) };
  return { format, names: format === "geopackage" ? await layersOf(checkBytes(data)) : [] };
}
