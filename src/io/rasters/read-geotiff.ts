// Reads GeoTIFF, through geotiff.js.
import type { GeoTIFF, GeoTIFFImage } from "geotiff";
import { counted, invalid, KrigletError } from "../../checks/errors.js";
import { checkOptions, optionalNumber } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import { GridAxis } from "../../grids/frame.js";
import type { Grid } from "../../grids/grid.js";
import { Turn } from "../../space/turn.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { checkBytes, startsWith } from "../text.js";
import { checkHeader, rasterOf, warnOfCodes } from "./raster.js";
import type { Raster } from "./raster.js";
import { readBand } from "./tiff-band.js";
import { systemOf } from "./tiff-system.js";

export interface ReadGeoTiffOptions {
  data: ArrayBuffer | ArrayBufferView;
  /** Counted from 1, as in GDAL; the first unless given. */
  band?: number;
}

export interface GeoTiffRaster extends Raster {
  bandCount: number;
  /** The same as `crs`, if that is a code. */
  epsg?: number;
  /** Whether the file says that its coordinates are longitude and latitude. */
  geographic: boolean;
}

const PIXEL_IS_POINT = 2;

export const isTiff = (bytes: Uint8Array): boolean =>
  ["II*\0", "MM\0*", "II+\0", "MM\0+"].some((mark) => startsWith(bytes, mark));

/** In pixels: how far a shear may move the image's far corner and still be rounding. */
const MOST_SHEAR = 0.01;

/** The turn that makes the columns of a transformation matrix the first axis, with the corner and the steps along it. */
function unturned(matrix: ArrayLike<number>, size: number[]): { turn?: Turn; corner: number[]; step: number[] } {
  // Fewer digits drop the rounding of the sines, so that a round bearing or side comes back round.
  // eslint-disable-next-line no-restricted-properties
  const bearing = Number((((Math.atan2(-matrix[4], matrix[0]) * 180) / Math.PI + 360) % 360).toFixed(11));
  const turn = Turn.of(bearing);
  const [across, down, corner] = [0, 1, 3].map((i) => new Turn(-bearing).apply([matrix[i], matrix[i + 4]]));
  if (Math.abs(down[0] * size[1]) <= MOST_SHEAR * across[0])
    return { turn, corner, step: [across[0], down[1]].map((side) => Number(side.toPrecision(14))) };
  throw unreadable("The image is sheared, so its pixels are no rectangles.", "Make it north up with gdalwarp.");
}

/**
 * The image's columns and rows as axes that start at the first pixel's corner, in coordinates that `turn` makes into x
 * and y. Rows mostly have a negative spacing.
 */
async function pixelAxesOf(image: GeoTIFFImage, warnings: FileWarning[]): Promise<{ axes: GridAxis[]; turn?: Turn }> {
  const size = [image.getWidth(), image.getHeight()];
  const axesFrom = (corner: number[], step: number[]): GridAxis[] =>
    size.map((pixels, k) => new GridAxis(corner[k], step[k], pixels));
  const tags = image.getFileDirectory();
  const [matrix, tie, scale] = [
    await tags.loadValue("ModelTransformation"),
    await tags.loadValue("ModelTiepoint"),
    await tags.loadValue("ModelPixelScale"),
  ];
  if (tie && scale?.[0] && scale[1]) {
    if (scale[1] < 0)
      throw unreadable(
        "The image's cells have a negative height, which GDAL takes as north up and the standard as south up.",
        "If it looks right in your GIS, save it again with gdal_translate.",
      );
    // The tie point puts the pixel position (tie[0], tie[1]) at the coordinates (tie[3], tie[4]).
    const step = [scale[0], -scale[1]];
    const corner = axesFrom([tie[3], tie[4]], step).map((axis, k) => axis.toWorld(-tie[k]));
    return { axes: axesFrom(corner, step) };
  }
  if (matrix && matrix[1] === 0 && matrix[4] === 0)
    return { axes: axesFrom([matrix[3], matrix[7]], [matrix[0], matrix[5]]) };
  if (matrix) {
    const { turn, corner, step } = unturned(matrix, size);
    return { axes: axesFrom(corner, step), turn };
  }
  if (tie) throw unreadable("The image is placed by control points.", "Make it north up with gdalwarp.");
  warnings.push(
    warningOf("not-georeferenced", "The image has no coordinates, so its cells are squares of side 1 from (0, 0)."),
  );
  return { axes: axesFrom([0, size[1]], [1, -1]) };
}

/** Turns pixels about, in place, so that they start in the south-west. */
function fromSouthWest(pixels: Float64Array, [x, y]: GridAxis[]): Float64Array {
  if (y.spacing < 0) pixels.reverse();
  if (y.spacing < 0 !== x.spacing < 0)
    for (let start = 0; start < pixels.length; start += x.size) pixels.subarray(start, start + x.size).reverse();
  return pixels;
}

async function readImage(tiff: GeoTIFF, band: number, file: Uint8Array): Promise<GeoTiffRaster> {
  const image = await tiff.getImage();
  const bandCount = image.getSamplesPerPixel();
  if (band > bandCount) throw invalid("band", `is ${band}, but the file has ${counted(bandCount, "band")}.`);
  const warnings: FileWarning[] = [];
  const { axes, turn } = await pixelAxesOf(image, warnings);
  const keys = image.getGeoKeys() ?? {};
  const toCentre = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const step = axes.map(({ spacing }) => spacing);
  const origin = axes.map((axis) => axis.toWorld(toCentre + (axis.spacing > 0 ? 0 : axis.size - 1)));
  const grid: Grid = { origin, spacing: step.map(Math.abs), size: axes.map(({ size }) => size) };
  if (turn) Object.assign(grid, { origin: turn.apply(origin), azimuth: turn.azimuth });
  checkHeader(grid);

  const system = await systemOf(keys, warnings);
  const { value, hasCode } = await readBand(tiff, image, band - 1, file);
  if (!hasCode) warnings.push(...warnOfCodes(value, "declare it with gdal_translate -a_nodata"));
  return { ...rasterOf(grid, fromSouthWest(value, axes), warnings), bandCount, ...system };
}

/**
 * Reads one band of a GeoTIFF: in strips or tiles, of integers or floats, plain or compressed. Its no-data code, mask,
 * alpha band, scale and offset are applied. It returns a promise, because the decoders are loaded when they are first needed.
 *
 * @example
 * const { grid, value, crs } = await readGeoTiff({ data: readFileSync("elevation.tif") });
 */
export async function readGeoTiff(options: ReadGeoTiffOptions): Promise<GeoTiffRaster> {
  const bytes = checkBytes(checkOptions(options, "", ["data", "band"]).data);
  const band = optionalNumber(options.band, "band", 1, { whole: true, min: 1 });
  if (!isTiff(bytes)) throw unreadable("The file is not a TIFF.");
  const { fromArrayBuffer } = await import("geotiff");
  try {
    const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
    // The long lists that geotiff.js puts off reading, it later reads as little-endian.
    tiff.parser.eager = !tiff.littleEndian;
    return await readImage(tiff, band, bytes);
  } catch (error) {
    if (error instanceof KrigletError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw unreadable(
      `The TIFF is damaged or of a kind that cannot be read (${cause}).`,
      "Save it again with gdal_translate.",
    );
  }
}
