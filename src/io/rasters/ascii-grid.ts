// ESRI ASCII grids: a header of keywords, then the rows from north to south.
import type { Numbers } from "../../arrays/columns.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import { GridAxis } from "../../grids/frame.js";
import type { Grid, GridOption } from "../../grids/grid.js";
import type { Column } from "../column.js";
import { checkPlane, readStretches } from "../output.js";
import { inPieces, joinText } from "../pieces.js";
import { unreadable } from "../problems.js";
import { lineAt, linesOf, textOf } from "../text.js";
import type { FileData, TextOptions } from "../text.js";
import { chooseRasterNoData, floatMatcher, rasterNumber } from "./no-data.js";
import { checkHeader, rasterOf, warnOfCodes } from "./raster.js";
import type { Raster } from "./raster.js";

export interface ReadAsciiGridOptions extends TextOptions {
  /** The content of the `.prj` file beside the grid. Its text is the result's `crs`. */
  prj?: FileData;
}

export interface WriteAsciiGridOptions {
  grid: GridOption;
  value: Numbers;
  /** Written for missing values; −9999 unless given, or more nines if a value is as low. */
  noData?: number;
}

const KEYWORD = /^\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)[\s:=]+(\S+)\s*$/i;

export const isAsciiGrid = (start: string): boolean => /^\s*ncols[\s:=]+\d/im.test(start);

function readHeader(text: string): { header: Map<string, number>; end: number } {
  const header = new Map<string, number>();
  for (const [line, start] of linesOf(text)) {
    const [, keyword, word] = (line.length < 1000 && KEYWORD.exec(line)) || [];
    if (keyword === undefined) {
      if (header.size && /^\s*[^\s#]/.test(line)) return { header, end: start };
      continue;
    }
    const value = rasterNumber(word);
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

/** Whole numbers are held exactly by the programs that write them; others are often rounded to single precision. */
function matcherFor(code = NaN): (number: number) => boolean {
  const isNear = floatMatcher(code);
  return (number) => number === code || (isNear(number) && !(Number.isSafeInteger(number) && Number.isInteger(code)));
}

/** Notes may follow the last row, as GDAL allows, but a line of more values means that the header is wrong. */
function startsWithValues(rest: string): boolean {
  const line = rest.trimStart().slice(0, 1000).split("\n")[0];
  const words = line.trim().split(/\s+/).slice(0, 10);
  return /\w/.test(line) && words.every((word) => rasterNumber(word) !== undefined);
}

function readCells(text: string, start: number, [columns, rows]: number[], noData: number | undefined): Float64Array {
  const wrongCount = (found: string): Error =>
    unreadable(`The header promises ${columns} x ${rows} values, but the file has ${found}.`);
  if (text.length - start < 2 * columns * rows - 1) throw wrongCount("fewer");
  const value = new Float64Array(columns * rows);
  const words = /\S+/g;
  words.lastIndex = start;
  const isNoData = matcherFor(noData);
  for (let count = 0; count < value.length; count++) {
    const word = words.exec(text);
    if (!word) throw wrongCount(`only ${counted(count, "value")}`);
    const number = rasterNumber(word[0]);
    if (number === undefined) throw unreadable(`Line ${lineAt(text, word.index)}: ${show(word[0])} is not a number.`);
    value[(rows - 1 - Math.floor(count / columns)) * columns + (count % columns)] = isNoData(number) ? NaN : number;
  }
  const next = words.exec(text);
  if (next && startsWithValues(text.slice(next.index)))
    throw wrongCount(`more, from line ${lineAt(text, next.index)} on`);
  return value;
}

function readPrj(prj: FileData): string {
  try {
    return textOf({ data: prj }).trim();
  } catch {
    throw invalid("prj", `is ${show(prj)}, but must be the text or the bytes of a .prj file.`);
  }
}

/**
 * Reads an ESRI ASCII grid, with its corner or its first centre, and with `cellsize` or GDAL's `dx` and `dy`.
 *
 * @example
 * const { grid, value } = readAsciiGrid({ data: readFileSync("elevation.asc") });
 * const targets = { ...grid, covariates: { elevation: value } };
 */
export function readAsciiGrid(options: ReadAsciiGridOptions): Raster {
  const text = textOf(checkOptions(options, "", ["data", "encoding", "prj"]));
  const { header, end } = readHeader(text);
  const grid = gridOf(header);
  checkHeader(grid);
  const value = readCells(text, end, grid.size, header.get("nodata"));
  const raster = rasterOf(grid, value, warnOfCodes(value, "give it as NODATA_value in the header"));
  return options.prj === undefined ? raster : { ...raster, crs: readPrj(options.prj) };
}

/** GDAL reads a file with no decimal point as 32-bit integers, in which larger numbers wrap around. */
const asWritten = (value: number): string =>
  Math.abs(value) >= 2 ** 31 && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);

export function asciiGridPieces(
  options: Omit<WriteAsciiGridOptions, "value"> & { value: Numbers | Column },
): Iterable<string> {
  checkOptions(options, "", ["grid", "value", "noData"]);
  const { frame, size, count, mask } = checkPlane(options.grid, "an ASCII grid");
  const [x, y] = frame.requireAligned("grid", "an ASCII grid");
  const values = readStretches(options.value, "value", count, mask);
  const noData = chooseRasterNoData(options.noData, -9999, [values]);
  const [columns, rows] = size;
  const header = [
    `ncols ${columns}`,
    `nrows ${rows}`,
    `xllcorner ${x.edges[0]}`,
    `yllcorner ${y.edges[0]}`,
    ...(x.spacing === y.spacing ? [`cellsize ${x.spacing}`] : [`dx ${x.spacing}`, `dy ${y.spacing}`]),
    `NODATA_value ${asWritten(noData)}`,
  ];
  return inPieces(rows + 1, (line) => {
    if (line === 0) return header.join("\n");
    const row = values.slice((rows - line) * columns, (rows - line + 1) * columns);
    return Array.from(row, (value) => asWritten(Number.isNaN(value) ? noData : value)).join(" ");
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
