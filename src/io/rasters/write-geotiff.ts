// Writes GeoTIFF, after TIFF 6.0 and OGC GeoTIFF 1.1. The writer of geotiff.js will not do: it holds 1,000 bytes of
// tags, too few for named bands, and puts a file with no coordinate system in WGS 84.
import { invalid, show } from "../../checks/errors.js";
import { checkFlag, checkOptions } from "../../checks/options.js";
import type { CheckedGrid, GridOption } from "../../grids/grid.js";
import { isInDegrees, WGS_84 } from "../../projection/crs.js";
import { checkSuitsDegrees } from "../epsg.js";
import { checkEpsg, checkPlane, oneLine, readNamedColumns } from "../output.js";
import type { Columns, NamedColumn, WithLazyColumns } from "../output.js";
import { joinBytes } from "../pieces.js";
import { tooLarge } from "../problems.js";
import { columnsByTime } from "../times/series.js";
import type { TimeNaming } from "../times/series.js";
import { chooseRasterNoData } from "./no-data.js";
import { encodeDirectory } from "./tiff-directory.js";
import type { Tag } from "./tiff-directory.js";
import { FLOAT_DIFFERENCES } from "./tiff-samples.js";
import { stripsOf } from "./tiff-strips.js";
import type { StripFormat } from "./tiff-strips.js";

export interface WriteGeoTiffOptions extends TimeNaming {
  grid: GridOption;
  /** One band each, named after it; or one for each of the grid's times, as in `estimate_2005-03-01`. */
  columns: Columns;
  /** The code of the coordinate system. Without it, the file has coordinates but names no system. */
  epsg?: number;
  /** Whether the coordinates are degrees; alone, it means EPSG 4326. Inferred from `epsg` and the grid unless given. */
  geographic?: boolean;
  /** Written for missing values; `NaN` unless given. */
  noData?: number;
  /** Whether to pack the values with Deflate, which loses nothing and which every GIS reads; false unless given. */
  compress?: boolean;
  /** Of each float: 64 unless given. With 32 the file is half as large, and keeps about seven digits. */
  bits?: 32 | 64;
}

const STRIP_BYTES = 2 ** 18;
const MAX_BANDS = 65_535;
/** The most bytes of values that a classic TIFF, or one typed array, holds with room for the header. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;

const textTag = (code: number, text: string): Tag => [code, "text", new TextEncoder().encode(`${text}\0`)];

/** The keys of the model type, of "pixel is area", and of the geographic or the projected system. */
function geoKeys(options: Omit<WriteGeoTiffOptions, "columns">, { frame, size }: CheckedGrid): Tag[] {
  const fitsDegrees = frame
    .boundsUpTo(size.map((cells) => Math.max(cells - 2, 0)))
    .every(([least, greatest], k) => least >= -[360, 90][k] && greatest <= [360, 90][k]);
  const given = checkEpsg(options.epsg);
  const looksGeographic = given !== undefined && isInDegrees(given);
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

/** The first pixel's corner, with the pixels' size, or in a transformation matrix if the grid is rotated. */
function placementTags({ frame, spacing, size }: CheckedGrid): Tag[] {
  const [[x, y], [across, up]] = [frame.pointAt([-0.5, size[1] - 0.5]), frame.steps];
  if (frame.turn)
    return [[34264, "double", [across[0], -up[0], 0, x, across[1], -up[1], 0, y, 0, 0, 0, 0, 0, 0, 0, 1]]];
  return [
    [33550, "double", [...spacing, 0]],
    [33922, "double", [0, 0, 0, x, y, 0]],
  ];
}

function headerOf(
  grid: CheckedGrid,
  layers: NamedColumn[],
  keys: Tag[],
  format: StripFormat,
  stripLengths: number[],
  isBig: boolean,
): Uint8Array {
  const [columns, rows] = grid.size;
  const perBand = (value: number): number[] => layers.map(() => value);
  const encode = (start: number): Uint8Array =>
    encodeDirectory(
      [
        [256, "long", [columns]],
        [257, "long", [rows]],
        [258, "short", perBand(format.bits)],
        [259, "short", [format.isCompressed ? 8 : 1]], // Deflate, or none
        [262, "short", [1]], // black is zero
        [273, isBig ? "long8" : "long", stripLengths.map((length) => (start += length) - length)],
        [277, "short", [layers.length]],
        [278, "long", [format.rows]],
        [279, "long", stripLengths],
        [284, "short", [layers.length > 1 ? 2 : 1]], // one band after another
        ...(format.isCompressed ? [[317, "short", [FLOAT_DIFFERENCES]] as Tag] : []),
        ...(layers.length > 1 ? [[338, "short", perBand(0).slice(1)] as Tag] : []), // no band is alpha
        [339, "short", perBand(3)], // floating point
        ...placementTags(grid),
        ...keys,
        bandNames(layers),
        textTag(42113, String(format.noData).toLowerCase()),
      ],
      isBig,
    );
  return encode(encode(0).length);
}

function checkBits(bits: unknown): number {
  if (bits === undefined || bits === 32 || bits === 64) return bits ?? 64;
  throw invalid("bits", `must be 32 or 64, not ${show(bits)}.`);
}

function checkFormat(
  options: Omit<WriteGeoTiffOptions, "columns">,
  size: number[],
  layers: NamedColumn[],
): StripFormat {
  const [bits, isCompressed] = [checkBits(options.bits), checkFlag(options.compress, "compress", false)];
  const isDefault = options.noData === undefined || Number.isNaN(options.noData);
  const columns = layers.map(({ values }) => values);
  const code = isDefault ? NaN : chooseRasterNoData(options.noData, NaN, columns);
  const noData = bits === 32 ? Math.fround(code) : code;
  if (Math.abs(noData) === Infinity) throw invalid("noData", `is ${code}, too large for 32 bits.`, "Leave it out.");
  const rows = Math.min(Math.ceil((8 * STRIP_BYTES) / (bits * size[0])), size[1]);
  return { columns: size[0], rows, bits, isCompressed, noData };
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
  const [keys, format] = [geoKeys(options, grid), checkFormat(options, grid.size, layers)];
  const { lengths, strips } = stripsOf(layers, format);
  yield headerOf(grid, layers, keys, format, lengths, lengths.reduce((sum, length) => sum + length) > classicBytes);
  yield* strips;
}

/**
 * The bytes of a GeoTIFF, north up unless the grid is rotated, with a named band of floats for each column.
 *
 * @example
 * writeFileSync("map.tif", writeGeoTiff({ grid, columns: { estimate, variance }, epsg: 31983, compress: true, bits: 32 }));
 */
export function writeGeoTiff(given: WriteGeoTiffOptions): Uint8Array {
  const known = ["grid", "columns", "epsg", "geographic", "noData", "compress", "bits", "timeKind"] as const;
  const options = columnsByTime(checkOptions(given, "", known), "grid");
  const { grid, columns, bits } = options;
  if ((checkBits(bits) / 8) * checkPlane(grid, "a GeoTIFF").count * Object.keys(columns ?? {}).length > MAX_BYTES)
    throw tooLarge(
      "The GeoTIFF would pass the limit of 4 GB for one array.",
      "Write fewer bands at a time.",
      "columns",
    );
  return joinBytes([...geoTiffPieces(options)]);
}
