// One band of a TIFF's image, from its strips or tiles.
import type { GeoTIFFImage } from "geotiff";
import { tooLarge, unreadable } from "../problems.js";
import { decompressorFor } from "./tiff-compression.js";
import { NO_PREDICTOR, rowReaderFor } from "./tiff-samples.js";

/** Of a compressed block once decoded. Some decoders gather it in a plain array, which cannot grow much longer. */
const MAX_BLOCK_BYTES = 100_000_000;
/** None and PackBits, under which libtiff ignores the tag of the predictor. */
const WITHOUT_PREDICTOR = [1, 32_773];
/** By photometric interpretation. GDAL turns these into red, green and blue. */
const COLOUR_SPACES: Record<number, string | undefined> = { 5: "CMYK", 6: "YCbCr", 8: "CIELab" };

async function checkKind(image: GeoTIFFImage): Promise<void> {
  const tags = image.getFileDirectory();
  const refuse = (kind: string): Error =>
    unreadable(`The TIFF has ${kind}, which cannot be read.`, "Save it again with gdal_translate.");
  const colours = COLOUR_SPACES[Number(await tags.loadValue("PhotometricInterpretation"))];
  if (colours) throw refuse(`${colours} colours`);
  if ((await tags.loadValue("FillOrder")) === 2) throw refuse("its bits in reverse order");
  if (new Set(tags.getValue("BitsPerSample")).size > 1) throw refuse("bands of different sizes");
}

/** The band's numbers, counted from 0, in the file's order. Blocks that a sparse file leaves out get `absent`. */
export async function readPixels(
  image: GeoTIFFImage,
  band: number,
  file: Uint8Array,
  absent = 0,
): Promise<Float64Array> {
  const tags = image.getFileDirectory();
  const compression = (await tags.loadValue("Compression")) ?? 1;
  const decompress = await decompressorFor(compression);
  await checkKind(image);
  const isInterleaved = image.planarConfiguration === 1;
  const [bits, stride] = [image.getBitsPerSample() || 1, isInterleaved ? image.getSamplesPerPixel() : 1];
  const stated = WITHOUT_PREDICTOR.includes(compression) ? undefined : await tags.loadValue("Predictor");
  const format = image.getSampleFormat(band) ?? image.getSampleFormat();
  const predictor = stated ?? NO_PREDICTOR;
  const readRow = rowReaderFor({ format, bits, stride, predictor, isLittleEndian: image.littleEndian });

  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const rowBytes = Math.ceil((width * stride * bits) / 8);
  if (!(rowBytes * height >= 1)) throw new Error("its tiles have no size");
  if (rowBytes * height > Math.max(MAX_BLOCK_BYTES, compression === 1 ? file.length : 0))
    throw tooLarge("One strip or tile of the file holds over 100 MB.", "Tile it with gdal_translate -co TILED=YES.");
  const offsets = (await tags.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets")) ?? [];
  const lengths = (await tags.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts")) ?? [];

  const pixels = new Float64Array(columns * rows);
  let block = isInterleaved ? 0 : band * Math.ceil(columns / width) * Math.ceil(rows / height);
  for (let top = 0; top < rows; top += height) {
    for (let left = 0; left < columns; left += width, block++) {
      const [start, end] = [offsets[block], offsets[block] + lengths[block]];
      if (!(end <= file.length)) throw new Error("it ends before its last cells");
      const bytes = end > start ? await decompress(file.subarray(start, end), rowBytes * height) : undefined;
      for (let j = 0; j < Math.min(height, rows - top); j++) {
        const first = (top + j) * columns;
        const values = pixels.subarray(first + left, first + Math.min(left + width, columns));
        if (!bytes) values.fill(absent);
        else if (bytes.length < (j + 1) * rowBytes) throw new Error("a strip or tile is too short");
        else readRow(bytes.subarray(j * rowBytes, (j + 1) * rowBytes), isInterleaved ? band : 0, values);
      }
    }
  }
  return pixels;
}
