// ESRI ASCII grids: a header of keywords, then the rows from north to south.
import type { Numbers } from "../../arrays/columns.js";
import { counted, show } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import { GridAxis } from "../../grids/frame.js";
import type { Grid } from "../../grids/grid.js";
import type { Column } from "../column.js";
import { checkPlane, chooseNoData, readStretches } from "../output.js";
import { inPieces, joinText } from "../pieces.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { suspectedCodes } from "../tables/column-reader.js";
import { isBlank, parseNumber } from "../tables/numbers.js";
import { lineAt, linesOf, readText } from "../text.js";
import type { TextOptions } from "../text.js";
import { checkHeader, rasterOf } from "./raster.js";
import type { Raster } from "./raster.js";

export interface WriteAsciiGridOptions {
  grid: Grid;
  value: Numbers;
  /** Written for missing values; −9999 unless given, or more nines if a value is as low. */
  noData?: number;
}

const KEYWORD = /^\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)[\s:=]+(\S+)\s*$/i;

export const isAsciiGrid = (start: string): boolean => /^\s*ncols[\s:=]+\d/im.test(start);

/** The format has no thousands separators, so a comma is a decimal one, as ArcGIS writes it in much of Europe. */
function numberIn(word: string): number | undefined {
  return isBlank(word) ? NaN : parseNumber(word, word.includes(",") ? "," : ".")?.value;
}

function readHeader(text: string): { header: Map<string, number>; end: number } {
  const header = new Map<string, number>();
  for (const [line, start] of linesOf(text)) {
    const [, keyword, word] = (line.length < 1000 && KEYWORD.exec(line)) || [];
    if (keyword === undefined) {
      if (header.size && /^\s*[^\s#]/.test(line)) return { header, end: start };
      continue;
    }
    const value = numberIn(word);
    if (value === undefined)
      throw unreadable(`Line ${lineAt(text, start)}: ${keyword} is ${show(word)}, which is not a number.`);
    header.set(keyword.toLowerCase().replace("centre", "center").replace("_value", ""), value);
  }
  return { header, end: text.length };
}

function gridOf(header: Map<string, number>): Grid {
  const need = (keyword: string): number => {
    const value = header.get(keyword);
    if (value !== undefined) return value;
    throw unreadable(
      `The header has no ${keyword}. An ASCII grid starts with ncols, nrows, xllcorner, yllcorner and cellsize.`,
    );
  };
  const size = [need("ncols"), need("nrows")];
  const spacing = ["x", "y"].map((axis) => header.get(`d${axis}`) ?? need("cellsize"));
  // The first centre is half a cell from the corner.
  const origin = ["x", "y"].map(
    (axis, i) =>
      header.get(`${axis}llcenter`) ?? new GridAxis(need(`${axis}llcorner`), spacing[i], size[i]).toWorld(0.5),
  );
  return { origin, spacing, size };
}

function readCells(text: string, start: number, [columns, rows]: number[], noData: number | undefined): Float64Array {
  const wrongCount = (found: string): Error =>
    unreadable(`The header promises ${columns} x ${rows} values, but the file has ${found}.`);
  if (text.length - start < 2 * columns * rows - 1) throw wrongCount("fewer");
  const value = new Float64Array(columns * rows);
  const words = /\S+/g;
  words.lastIndex = start;
  let count = 0;
  for (let word; (word = words.exec(text)); count++) {
    const number = numberIn(word[0]);
    if (number === undefined) throw unreadable(`Line ${lineAt(text, word.index)}: ${show(word[0])} is not a number.`);
    if (count === value.length) throw wrongCount(`more, from line ${lineAt(text, word.index)} on`);
    // Programs that hold single precision write the code with other digits in the header than in the rows.
    const isMissing = number === noData || (Math.abs(number) > 1e30 && Math.abs(number / (noData ?? NaN) - 1) < 1e-5);
    value[(rows - 1 - Math.floor(count / columns)) * columns + (count % columns)] = isMissing ? NaN : number;
  }
  if (count < value.length) throw wrongCount(`only ${counted(count, "value")}`);
  return value;
}

/**
 * Reads an ESRI ASCII grid, with its corner or its first centre, and with `cellsize` or GDAL's `dx` and `dy`.
 *
 * @example
 * const { grid, value } = readAsciiGrid({ data: readFileSync("elevation.asc") });
 * const targets = { ...grid, covariates: { elevation: value } };
 */
export function readAsciiGrid(options: TextOptions): Raster {
  const text = readText(options);
  const { header, end } = readHeader(text);
  const grid = gridOf(header);
  checkHeader(grid);
  const value = readCells(text, end, grid.size, header.get("nodata"));
  const warnings = suspectedCodes(value).map(([code, count]): FileWarning => {
    const cause = `${code} is in ${counted(count, "cell")} and was read as a number.`;
    return warningOf("missing-code", cause, "If it means no value, give it as NODATA_value in the header.", { count });
  });
  return rasterOf(grid, value, warnings);
}

export function asciiGridPieces(
  options: Omit<WriteAsciiGridOptions, "value"> & { value: Numbers | Column },
): Iterable<string> {
  checkOptions(options, "", ["grid", "value", "noData"]);
  const { frame, size, count, mask } = checkPlane(options.grid, "an ASCII grid");
  const [x, y] = frame.requireAligned();
  const values = readStretches(options.value, "value", count, mask);
  const noData = chooseNoData(options.noData, -9999, [values]);
  const [columns, rows] = size;
  const header = [
    `ncols ${columns}`,
    `nrows ${rows}`,
    `xllcorner ${x.edges[0]}`,
    `yllcorner ${y.edges[0]}`,
    ...(x.spacing === y.spacing ? [`cellsize ${x.spacing}`] : [`dx ${x.spacing}`, `dy ${y.spacing}`]),
    `NODATA_value ${noData}`,
  ];
  return inPieces(rows + 1, (line) => {
    if (line === 0) return header.join("\n");
    const row = values.slice((rows - line) * columns, (rows - line + 1) * columns);
    return row.map((value) => (Number.isNaN(value) ? noData : value)).join(" ");
  });
}

/**
 * The text of an ESRI ASCII grid. Cells that are not square get `dx` and `dy`, which GDAL and QGIS read and ArcGIS does not.
 *
 * @example
 * writeFileSync("map.asc", writeAsciiGrid({ grid, value: estimate }));
 */
export function writeAsciiGrid(options: WriteAsciiGridOptions): string {
  return joinText(asciiGridPieces(options));
}
