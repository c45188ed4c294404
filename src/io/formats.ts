// Tells the binary formats and KML apart by their content.
import { show } from "../checks/errors.js";
import { unreadable } from "./problems.js";
import { checkBytes, startsWith } from "./text.js";
import type { FileData } from "./text.js";
import { isZip, openZip } from "./zip.js";
import type { Archive } from "./zip.js";

export type Format = "workbook" | "shapefile" | "geopackage" | "kml" | "text";

export interface OpenedFile {
  format: Format;
  data: string | Uint8Array;
  /** If the file is a ZIP archive. */
  archive?: Archive;
}

export const FORMAT_NAMES: Record<Format, string> = {
  workbook: "a workbook",
  shapefile: "a shapefile",
  geopackage: "a GeoPackage",
  kml: "KML",
  text: "text",
};

export const isShp = (bytes: Uint8Array): boolean => startsWith(bytes, "\0\0\x27\x0a");

const AS_XLSX = ["Save it as .xlsx.", "Save the sheet as CSV."];

function formatOfArchive({ names }: Archive): Format {
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (has(/^xl\/workbook\.xml$/)) return "workbook";
  if (has(/\.shp$/i)) return "shapefile";
  if (has(/\.kml$/i)) return "kml";
  if (has(/^xl\/workbook\.bin$/))
    throw unreadable("The file is a binary workbook (.xlsb), which is not read.", AS_XLSX);
  if (has(/^content\.xml$/)) throw unreadable("The file is an OpenDocument file (.ods), which is not read.", AS_XLSX);
  if (has(/\.gdbtable$/)) throw unreadable("The file is a geodatabase, which is not read.", "Export a GeoPackage.");
  const held = names.length
    ? `${names.slice(0, 3).map(show).join(", ")}${names.length > 3 ? " and more" : ""}`
    : "nothing";
  throw unreadable(`The file is a ZIP archive with no shapefile in it. It holds ${held}.`, "Unpack it first.");
}

/** Its start, with the zeros of UTF-16 left out. */
const startOf = (data: string | Uint8Array): string =>
  typeof data === "string" ? data.slice(0, 4000) : String.fromCharCode(...data.subarray(0, 4000).filter(Boolean));

function formatOfText(start: string): Format {
  if (!/^[^\w<]{0,12}\s*</.test(start)) return "text";
  if (/<(?:\w+:)?(?:kml|Placemark)[\s>]/.test(start)) return "kml";
  if (/<(?:html|table|Workbook)[\s>]/i.test(start))
    throw unreadable("The file is a web page or an XML workbook, whatever its name, and is not read.", AS_XLSX);
  return "text";
}

/** Formats that are known but not read are refused by name. */
export async function openFile(given: FileData): Promise<OpenedFile> {
  const data = typeof given === "string" ? given : checkBytes(given);
  if (typeof data === "string") return { format: formatOfText(startOf(data)), data };
  if (isShp(data)) return { format: "shapefile", data };
  if (startsWith(data, "SQLite format 3")) return { format: "geopackage", data };
  if (startsWith(data, "\xd0\xcf\x11\xe0"))
    throw unreadable("The file is an old Excel workbook (.xls), or one with a password, and is not read.", AS_XLSX);
  if (!isZip(data)) return { format: formatOfText(startOf(data)), data };
  const archive = await openZip(data);
  return { format: formatOfArchive(archive), data, archive };
}

export async function openAs(format: Format, data: FileData): Promise<OpenedFile> {
  const file = await openFile(data);
  if (file.format === format) return file;
  const found = file.format === "text" ? "" : ` but ${FORMAT_NAMES[file.format]}`;
  throw unreadable(`The file is not ${FORMAT_NAMES[format]}${found}.`);
}
