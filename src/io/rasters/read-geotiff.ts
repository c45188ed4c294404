// Reads GeoTIFF, through geotiff.js.
import type { GeoTIFFImage } from "geotiff";
import { counted, invalid, KrigletError } from "../../checks/errors.js";
import { checkOptions, optionalNumber } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import { GridAxis } from "../../grids/frame.js";
import type { Grid } from "../../grids/grid.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { checkBytes, startsWith } from "../text.js";
import { checkHeader, rasterOf } from "./raster.js";
import type { Raster } from "./raster.js";
import { checkBlocks } from "./tiff-blocks.js";

export interface ReadGeoTiffOptions {
  data: ArrayBuffer | ArrayBufferView;
  /** Counted from 1, as in GDAL; the first unless given. */
  band?: number;
}

export interface GeoTiffRaster extends Raster {
  bandCount: number;
  /** If the file names its coordinate system by a code. */
  epsg?: number;
  /** Whether the file says that its coordinates are longitude and latitude. */
  geographic: boolean;
}

const USER_DEFINED = 32767;
const PIXEL_IS_POINT = 2;
const GEOGRAPHIC_MODEL = 2;

export const isTiff = (bytes: Uint8Array): boolean =>
  ["II*\0", "MM\0*", "II+\0", "MM\0+"].some((mark) => startsWith(bytes, mark));

/** The image's columns and rows as axes that start at the first pixel's corner. Rows mostly have a negative spacing. */
async function pixelAxesOf(image: GeoTIFFImage, warnings: FileWarning[]): Promise<GridAxis[]> {
  const size = [image.getWidth(), image.getHeight()];
  const axesFrom = (corner: number[], step: number[]): GridAxis[] =>
    size.map((pixels, k) => new GridAxis(corner[k], step[k], pixels));
  const tags = image.getFileDirectory();
  const [matrix, tie, scale] = [
    await tags.loadValue("ModelTransformation"),
    await tags.loadValue("ModelTiepoint"),
    await tags.loadValue("ModelPixelScale"),
  ];
  if (tie && scale) {
    // The tie point puts the pixel position (tie[0], tie[1]) at the coordinates (tie[3], tie[4]).
    const step = [scale[0], -scale[1]];
    const corner = axesFrom([tie[3], tie[4]], step).map((axis, k) => axis.toWorld(-tie[k]));
    return axesFrom(corner, step);
  }
  if (matrix && matrix[1] === 0 && matrix[4] === 0) return axesFrom([matrix[3], matrix[7]], [matrix[0], matrix[5]]);
  if (matrix || tie)
    throw unreadable("The image is rotated or placed by control points.", "Make it north up with gdalwarp.");
  warnings.push(
    warningOf("not-georeferenced", "The image has no coordinates, so its cells are squares of side 1 from (0, 0)."),
  );
  return axesFrom([0, size[1]], [1, -1]);
}

/** The band's numbers from the south-west, with no-data, scale and offset applied. */
async function readBand(image: GeoTIFFImage, band: number, step: number[], file: Uint8Array): Promise<Float64Array> {
  const isLeftOut = await checkBlocks(image, band, file);
  const [pixels] = await image.readRasters({ samples: [band] });
  const stated = image.getGDALNoData();
  const noData = pixels instanceof Float32Array && stated !== null ? Math.fround(stated) : stated;
  const metadata = await image.getGDALMetadata(band);
  const [scale, offset] = [Number(metadata?.SCALE ?? 1), Number(metadata?.OFFSET ?? 0)];
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const value = new Float64Array(columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    const j = step[1] > 0 ? row : rows - 1 - row;
    for (let column = 0; column < columns; column++) {
      const i = step[0] > 0 ? column : columns - 1 - column;
      const pixel = noData !== null && isLeftOut(i, j) ? NaN : pixels[i + columns * j];
      value[at++] = pixel === noData || !Number.isFinite(pixel) ? NaN : pixel * scale + offset;
    }
  }
  return value;
}

async function readImage(image: GeoTIFFImage, band: number, file: Uint8Array): Promise<GeoTiffRaster> {
  const bandCount = image.getSamplesPerPixel();
  if (band > bandCount) throw invalid("band", `is ${band}, but the file has ${counted(bandCount, "band")}.`);
  const warnings: FileWarning[] = [];
  const axes = await pixelAxesOf(image, warnings);
  const keys = image.getGeoKeys() ?? {};
  const toCentre = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const step = axes.map(({ spacing }) => spacing);
  const origin = axes.map((axis) => axis.toWorld(toCentre + (axis.spacing > 0 ? 0 : axis.size - 1)));
  const grid: Grid = { origin, spacing: step.map(Math.abs), size: axes.map(({ size }) => size) };
  checkHeader(grid);

  const geographic = keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL;
  const code: unknown = geographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  const system = typeof code === "number" && code >= 1024 && code < USER_DEFINED ? { epsg: code } : {};
  return { ...rasterOf(grid, await readBand(image, band - 1, step, file), warnings), bandCount, geographic, ...system };
}

/**
 * Reads one band of a GeoTIFF: in strips or tiles, of integers or floats, plain or compressed. It is the one reader that
 * returns a promise, because the decoders are loaded when they are first needed.
 *
 * @example
 * const { grid, value, epsg } = await readGeoTiff({ data: readFileSync("elevation.tif") });
 */
export async function readGeoTiff(options: ReadGeoTiffOptions): Promise<GeoTiffRaster> {
  const bytes = checkBytes(checkOptions(options, "", ["data", "band"]).data);
  const band = optionalNumber(options.band, "band", 1, { whole: true, min: 1 });
  if (!isTiff(bytes)) throw unreadable("The file is not a TIFF.");
  const { fromArrayBuffer } = await import("geotiff");
  try {
    return await readImage(await (await fromArrayBuffer(bytes.slice().buffer)).getImage(), band, bytes);
  } catch (error) {
    if (error instanceof KrigletError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw unreadable(
      `The TIFF is damaged or of a kind that cannot be read (${cause}).`,
      "Save it again with gdal_translate.",
    );
  }
}
