// Maps as PNG: a file of its own, or an image inside an SVG.
import { encode } from "fast-png";
import { element } from "../drawing/svg.js";
import type { Box } from "../drawing/svg.js";
import type { Colouring } from "./colouring.js";
import { imageOf, readMapImage } from "./pixels.js";
import type { IndexedImage, MapImageOptions } from "./pixels.js";
import { northUp, resampled } from "./section.js";
import type { GridValues } from "./section.js";

/** An embedded image keeps up to this many cells per pixel of the figure, for print and for zooming. */
const DETAIL = 3;
const LONGEST_EMBEDDED = 4096;

const pngOf = (image: IndexedImage, { palette }: Colouring): Uint8Array =>
  encode({ ...image, channels: 1, depth: 8, palette }, { zlib: { level: 6 } });

export function embedded(image: IndexedImage, colouring: Colouring, { left, top, width, height }: Box): string {
  const png = pngOf(image, colouring);
  let bytes = "";
  for (let start = 0; start < png.length; start += 8192)
    bytes += String.fromCharCode(...png.subarray(start, start + 8192));
  const link = { "xlink:href": `data:image/png;base64,${btoa(bytes)}` };
  return element("image", { x: left, y: top, width, height, preserveAspectRatio: "none", ...link });
}

/** A section as one image. Large cells are many pixels wide, since some renderers blur an image that they enlarge. */
export function sectionImage(section: GridValues, colouring: Colouring, box: Box): string {
  const lengths = [box.width, box.height].map((length) => Math.min(Math.max(length, 1), LONGEST_EMBEDDED / DETAIL));
  if (section.rotated) {
    const pixels = lengths.map((length) => Math.ceil(1.5 * length));
    return embedded(imageOf(northUp(section, pixels), colouring, [1, 1]), colouring, box);
  }
  const size = section.size.map((cells, axis) => Math.min(cells, Math.ceil(DETAIL * lengths[axis])));
  const repeats = size.map((cells, axis) => Math.max(Math.round((1.5 * lengths[axis]) / cells), 1));
  return embedded(imageOf(resampled(section, size), colouring, repeats), colouring, box);
}

/**
 * The pixels of `mapToPixels` as the bytes of a PNG file: cells alone, with no axes, to lay over a web map.
 *
 * @example
 * writeFileSync("zinc.png", mapToPng({ grid: targets, value: estimate, scale: "log", pixelsPerCell: 4 }));
 */
export function mapToPng(options: MapImageOptions): Uint8Array {
  const { colouring, image } = readMapImage(options);
  return pngOf(image, colouring);
}
