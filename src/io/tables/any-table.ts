import { checkOptions } from "../../checks/options.js";
import { tableOfLayer } from "../features/points.js";
import { layerOfGeoJson } from "../geojson.js";
import { looksLikeJson } from "../json.js";
import { textOf } from "../text.js";
import { CSV_OPTIONS, tableOfCsv } from "./csv.js";
import type { ReadCsvOptions } from "./csv.js";
import { findGslibHeader, tableOfGslib } from "./gslib.js";
import type { Table } from "./table.js";

export function tableOfText(text: string, options: ReadCsvOptions): Table {
  if (options.delimiter !== undefined || options.skipLines !== undefined) return tableOfCsv(text, options);
  if (looksLikeJson(text)) return tableOfLayer(layerOfGeoJson(text), options);
  const header = findGslibHeader(text);
  // One name could as well be the header of a table under a title and a number.
  const isGslib = header && !header.names.every((name) => /[,;\t]/.test(name));
  return isGslib ? tableOfGslib(text, header, options) : tableOfCsv(text, options);
}

/**
 * Reads delimited text, a GSLIB file or GeoJSON points, told apart by their content. With `delimiter` or `skipLines`,
 * the file is taken as delimited text. `openTable` reads the other formats too.
 *
 * @example
 * const table = readTable({ data: readFileSync("samples.csv") });
 */
export function readTable(options: ReadCsvOptions): Table {
  return tableOfText(textOf(checkOptions(options, "", CSV_OPTIONS)), options);
}
