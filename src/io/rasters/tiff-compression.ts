// Unpacks a TIFF's strips or tiles, with decoders that are loaded when they are first needed.
import { unreadable } from "../problems.js";

/** `size` is the most bytes that a block can hold. */
export type Decompress = (packed: Uint8Array, size: number) => Promise<Uint8Array>;

const [NONE, LZW, ZSTANDARD] = [1, 5, 50_000];
/** LZW, Deflate under its two codes, and PackBits. */
const BY_GEOTIFF_JS = [LZW, 8, 32_946, 32_773];
/** Most of these change the numbers. Of LERC, geotiff.js drops the no-data mask. */
const REFUSED: Record<number, string> = {
  2: "CCITT",
  3: "CCITT",
  4: "CCITT",
  6: "JPEG",
  7: "JPEG",
  34_712: "JPEG 2000",
  34_887: "LERC",
  34_925: "LZMA",
  50_001: "WebP",
  50_002: "JPEG XL",
  52_546: "JPEG XL",
};

const [CLEAR_CODE, END_CODE, FIRST_FREE_CODE, CODE_COUNT] = [256, 257, 258, 4096];

/** Where the dictionary of geotiff.js ends. libtiff clears its own before it gets there. */
const LAST_CODE = 4092;

/** Follows an LZW stream, keeping only the lengths of its strings. A damaged one can make geotiff.js end the process. */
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

export async function decompressorFor(compression: number): Promise<Decompress> {
  if (compression === NONE) return async (packed, size) => new Uint8Array(packed.subarray(0, size));
  if (compression === ZSTANDARD) {
    // The decoder of geotiff.js fetches its WebAssembly from a data URL, which a Content-Security-Policy may forbid.
    const { decompress } = await import("fzstd");
    return async (packed, size) => decompress(packed, new Uint8Array(size));
  }
  if (!BY_GEOTIFF_JS.includes(compression))
    throw unreadable(
      `The TIFF has ${REFUSED[compression] ?? `the unknown (${compression})`} compression, which cannot be read.`,
      "Convert it with gdal_translate -co COMPRESS=DEFLATE.",
    );
  const { getDecoder } = await import("geotiff");
  // With no predictor, the decoder needs to know nothing of the image.
  const noPredictor = { predictor: 1, tileWidth: 0, tileHeight: 0, bitsPerSample: 8, planarConfiguration: 1 };
  const decoder = await getDecoder(compression, noPredictor);
  return async (packed, size) => {
    if (compression === LZW) checkLzw(packed, size);
    return new Uint8Array(await decoder.decode(new Uint8Array(packed).buffer));
  };
}
