// The strips or tiles of a TIFF. geotiff.js misreads some kinds without a word, and a damaged LZW stream can make it
// end the process, so they are checked before it decodes them.
import type { GeoTIFFImage } from "geotiff";
import { tooLarge, unreadable } from "../problems.js";

const LZW = 5;
/** The sample formats of unsigned and signed integers. */
const INTEGER_FORMATS = [1, 2];
/** None, LZW, Deflate under its two codes, PackBits and Zstandard. geotiff.js drops the no-data mask of LERC. */
const COMPRESSIONS = [1, LZW, 8, 32946, 32773, 50000];
/** Of a compressed block once decoded. Some decoders gather it in a plain array, which cannot grow much longer. */
const MAX_BLOCK_BYTES = 100_000_000;
const [CLEAR_CODE, END_CODE, FIRST_FREE_CODE, CODE_COUNT] = [256, 257, 258, 4096];

/** Where the dictionary of geotiff.js ends. libtiff clears its own before it gets there. */
const LAST_CODE = 4092;

/** Follows an LZW stream's codes, keeping only the lengths of their strings. */
function checkLzw(stream: Uint8Array, mostBytes: number): void {
  const lengths = new Int32Array(CODE_COUNT + 1).fill(1);
  let [free, width, previous, total] = [FIRST_FREE_CODE, 9, 0, 0];
  for (let bit = 0; bit + width <= 8 * stream.length;) {
    const at = Math.floor(bit / 8);
    const code =
      (((stream[at] << 16) | (stream[at + 1] << 8) | stream[at + 2]) >> (24 - width - (bit % 8))) & (2 ** width - 1);
    bit += width;
    if (code === END_CODE) return;
    if (code === CLEAR_CODE) {
      [free, width, previous] = [FIRST_FREE_CODE, 9, 0];
      continue;
    }
    if (previous) lengths[free++] = previous + 1;
    previous = lengths[code];
    total += previous;
    if (code >= free || code > LAST_CODE || free > CODE_COUNT || total > mostBytes)
      throw new Error("its LZW codes make no sense");
    if (free + 1 >= 2 ** width && width < 12) width++;
  }
}

/** Throws unless geotiff.js can be trusted with the image. Gives the test for pixels of `band` that the file leaves out. */
export async function checkBlocks(
  image: GeoTIFFImage,
  band: number,
  file: Uint8Array,
): Promise<(column: number, row: number) => boolean> {
  if (INTEGER_FORMATS.includes(image.getSampleFormat(band)) && image.getBitsPerSample(band) > 32)
    throw unreadable(
      "The TIFF holds 64-bit integers, which cannot be read.",
      "Convert it with gdal_translate -ot Float64.",
    );
  const tags = image.getFileDirectory();
  const compression = (await tags.loadValue("Compression")) ?? 1;
  if (!COMPRESSIONS.includes(compression)) throw new Error(`its compression has the code ${compression}`);
  if (!image.littleEndian && ((await tags.loadValue("Predictor")) ?? 1) > 1 && image.getBitsPerSample() > 8)
    throw new Error("it is big-endian and has a predictor");

  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const isInterleaved = image.planarConfiguration === 1;
  const blockBytes = width * height * (isInterleaved ? image.getBytesPerPixel() : image.getSampleByteSize(band));
  if (!(blockBytes >= 1)) throw new Error("its tiles have no size");
  if (blockBytes > Math.max(MAX_BLOCK_BYTES, compression === 1 ? file.length : 0))
    throw tooLarge("One strip or tile of the file holds over 100 MB.", "Tile it with gdal_translate -co TILED=YES.");

  const across = Math.ceil(image.getWidth() / width);
  const count = across * Math.ceil(image.getHeight() / height);
  const first = isInterleaved ? 0 : band * count;
  const offsets = (await tags.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets")) ?? [];
  const lengths = (await tags.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts")) ?? [];
  for (let i = first; i < first + count; i++) {
    const [start, end] = [offsets[i], offsets[i] + lengths[i]];
    if (!(end <= file.length)) throw new Error("it ends before its last cells");
    if (compression === LZW) checkLzw(file.subarray(start, end), blockBytes);
  }
  return (column, row) => lengths[first + Math.floor(column / width) + across * Math.floor(row / height)] === 0;
}
