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

/** The encoder gets the opacities right only if the opaque colours come last. */
export function pngOf(image: IndexedImage, colouring: Pick<Colouring, "palette">): Uint8Array {
  const isOpaque = (index: number): number => Number(colouring.palette[index][3] === 255);
  const order = [...colouring.palette.keys()].sort((a, b) => isOpaque(a) - isOpaque(b));
  const places = Uint8Array.from(order, (_, index) => order.indexOf(index));
  const data = order.every((index, place) => index === place) ? image.data : image.data.map((index) => places[index]);
  const palette = order.map((index) => colouring.palette[index]);
  return encode({ ...image, data, channels: 1, depth: 8, palette }, { zlib: { level: 6 } });
}

export function dataUrlOf(png: Uint8Array): string {
  let bytes = "";
  for (let start = 0; start < png.length; start += 8192)
    bytes += String.fromCharCode(...png.subarray(start, start + 8192));
  return `data:image/png;base64,${btoa(bytes)}`;
}

export function embedded(
  image: IndexedImage,
  colouring: Pick<Colouring, "palette">,
  { left, top, width, height }: Box,
): string {
  const link = { "xlink:href": dataUrlOf(pngOf(image, colouring)) };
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
 * The pixels of `mapToPixels` as the bytes of a PNG file: cells alone, with no axes.
 *
 * @example
 * writeFileSync("zinc.png", mapToPng({ grid: targets, value: estimate, scale: "log", pixelsPerCell: 4 }));
 */
export function mapToPng(options: MapImageOptions): Uint8Array {
  const { colouring, image } = readMapImage(options);
  return pngOf(image, colouring);
}
