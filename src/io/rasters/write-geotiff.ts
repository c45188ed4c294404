// Writes GeoTIFF, after TIFF 6.0 and OGC GeoTIFF 1.1. The writer of geotiff.js will not do: it holds 1,000 bytes of
// tags, too few for named bands, and puts a file with no coordinate system in WGS 84.
import { invalid } from "../../checks/errors.js";
import { checkFlag, checkOptions } from "../../checks/options.js";
import type { CheckedGrid, Grid } from "../../grids/grid.js";
import { encodeDoubles, rowsFromNorth } from "../column.js";
import { checkSuitsDegrees, mayBeDegrees } from "../epsg.js";
import { checkEpsg, checkPlane, chooseNoData, oneLine, readNamedColumns } from "../output.js";
import type { Columns, NamedColumn, WithLazyColumns } from "../output.js";
import { joinBytes } from "../pieces.js";
import { tooLarge } from "../problems.js";
import { encodeDirectory } from "./tiff-directory.js";
import type { Tag } from "./tiff-directory.js";

export interface WriteGeoTiffOptions {
  grid: Grid;
  /** One band each, named after it. */
  columns: Columns;
  /** The code of the coordinate system. Without it, the file has coordinates but names no system. */
  epsg?: number;
  /** Whether the coordinates are degrees; alone, it means EPSG 4326. Inferred from `epsg` and the grid unless given. */
  geographic?: boolean;
  /** Written for missing values; `NaN` unless given. */
  noData?: number;
}

const WGS_84 = 4326;
const STRIP_BYTES = 2 ** 16;
const MAX_BANDS = 65_535;
/** The most bytes of values that a classic TIFF, or one typed array, holds with room for the header. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;

const textTag = (code: number, text: string): Tag => [code, "text", new TextEncoder().encode(`${text}\0`)];

/** The keys of the model type, of "pixel is area", and of the geographic or the projected system. */
function geoKeys(options: Omit<WriteGeoTiffOptions, "columns">, { frame }: CheckedGrid): Tag[] {
  const fitsDegrees = frame
    .requireAligned()
    .every((axis, k) => axis.origin >= -[360, 90][k] && axis.toWorld(axis.size - 2) <= [360, 90][k]);
  const given = checkEpsg(options.epsg);
  const looksGeographic = given === WGS_84 || (given !== undefined && fitsDegrees && mayBeDegrees(given));
  const geographic = checkFlag(options.geographic, "geographic", looksGeographic);
  if (geographic) checkSuitsDegrees(given);
  const epsg = given ?? (geographic ? WGS_84 : undefined);
  if (epsg === undefined) return [];
  if (geographic && !fitsDegrees)
    throw invalid("epsg", `is ${epsg}, in degrees, but the grid is beyond the range of longitude and latitude.`);
  const keys = [
    [1, 1, 0, 3],
    [1024, 0, 1, geographic ? 2 : 1],
    [1025, 0, 1, 1],
    [geographic ? 2048 : 3072, 0, 1, epsg],
  ];
  return [[34735, "short", keys.flat()]];
}

/** GDAL's tag for band names. It unescapes their text twice. */
function bandNames(layers: NamedColumn[]): Tag {
  const escaped = (text: string): string =>
    text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const items = layers.map(
    ({ name }, band) =>
      `<Item name="DESCRIPTION" sample="${band}" role="description">${escaped(escaped(oneLine(name)))}</Item>`,
  );
  return textTag(42112, `<GDALMetadata>${items.join("")}</GDALMetadata>`);
}

function headerOf(grid: CheckedGrid, layers: NamedColumn[], keys: Tag[], noData: number, isBig: boolean): Uint8Array {
  const [x, y] = grid.frame.requireAligned();
  const [columns, rows] = grid.size;
  const perBand = (value: number): number[] => layers.map(() => value);
  const stripRows = Math.min(Math.ceil(STRIP_BYTES / (8 * columns)), rows);
  const ofOneBand = Array.from(
    { length: Math.ceil(rows / stripRows) },
    (_, i) => 8 * columns * Math.min(stripRows, rows - i * stripRows),
  );
  const stripLengths = layers.flatMap(() => ofOneBand);
  const encode = (start: number): Uint8Array =>
    encodeDirectory(
      [
        [256, "long", [columns]],
        [257, "long", [rows]],
        [258, "short", perBand(64)], // bits
        [259, "short", [1]], // no compression
        [262, "short", [1]], // black is zero
        [273, isBig ? "long8" : "long", stripLengths.map((length) => (start += length) - length)],
        [277, "short", [layers.length]],
        [278, "long", [stripRows]],
        [279, "long", stripLengths],
        [284, "short", [layers.length > 1 ? 2 : 1]], // one band after another
        ...(layers.length > 1 ? [[338, "short", perBand(0).slice(1)] as Tag] : []), // no band is alpha
        [339, "short", perBand(3)], // floating point
        [33550, "double", [x.spacing, y.spacing, 0]],
        [33922, "double", [0, 0, 0, x.edges[0], y.edges[1], 0]],
        ...keys,
        bandNames(layers),
        textTag(42113, String(noData).toLowerCase()),
      ],
      isBig,
    );
  return encode(encode(0).length);
}

/** The header, then each band's rows from north to south. Past `classicBytes` of values, the file is a BigTIFF. */
export function* geoTiffPieces(
  options: WithLazyColumns<WriteGeoTiffOptions>,
  classicBytes = MAX_BYTES,
): Generator<Uint8Array> {
  const grid = checkPlane(options.grid, "a GeoTIFF");
  if (Object.keys(options.columns ?? {}).length > MAX_BANDS)
    throw tooLarge("The GeoTIFF would pass the format's limit of 65,535 bands.", "Write fewer at a time.", "columns");
  const layers = readNamedColumns(options.columns, grid);
  const isDefault = options.noData === undefined || Number.isNaN(options.noData);
  const columns = layers.map(({ values }) => values);
  const noData = isDefault ? NaN : chooseNoData(options.noData, NaN, columns);
  yield headerOf(grid, layers, geoKeys(options, grid), noData, 8 * grid.count * layers.length > classicBytes);
  for (const values of columns)
    for (const rows of rowsFromNorth(values, grid.size[0])) yield encodeDoubles(rows, true, noData);
}

/**
 * The bytes of a GeoTIFF, north up, with a named band of 64-bit floats for each column.
 *
 * @example
 * writeFileSync("map.tif", writeGeoTiff({ grid, columns: { estimate, variance }, epsg: 31983 }));
 */
export function writeGeoTiff(options: WriteGeoTiffOptions): Uint8Array {
  const { grid, columns } = checkOptions(options, "", ["grid", "columns", "epsg", "geographic", "noData"]);
  if (8 * checkPlane(grid, "a GeoTIFF").count * Object.keys(columns ?? {}).length > MAX_BYTES)
    throw tooLarge(
      "The GeoTIFF would pass the limit of 4 GB for one array.",
      "Write fewer bands at a time.",
      "columns",
    );
  return joinBytes([...geoTiffPieces(options)]);
}
