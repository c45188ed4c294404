// Maps as pixels.
import type { Numbers } from "../../arrays/columns.js";
import { counted, invalid } from "../../checks/errors.js";
import { checkOptions, optionalNumber } from "../../checks/options.js";
import type { GridOption } from "../../grids/grid.js";
import { COLOUR_OPTIONS, domainOf, readColouring } from "./colouring.js";
import type { Colouring, ColourOptions } from "./colouring.js";
import { boundsOf, checkLevel, northUp, readGridValuesAt, sectionOf } from "./section.js";
import type { GridValues } from "./section.js";
import { swatchesOf } from "./swatches.js";
import type { Swatch } from "./swatches.js";

export interface MapImageOptions extends ColourOptions {
  grid: GridOption;
  /** One per cell, of each time in turn if the grid has `times`. */
  value: Numbers;
  /** Of a 3D grid, from 0 at the bottom. The colours span all levels. */
  level?: number;
  /** One of the grid's `times`. The colours span them all. */
  time?: number;
  /** Along each side of a cell, or its shorter one if the grid is rotated; 1 unless given. */
  pixelsPerCell?: number;
}

/** Bytes over an unshared buffer, as `ImageData` needs, in a form that TypeScript before 5.7 also reads. */
type OwnBytes = ReturnType<Uint8ClampedArray["slice"]>;

export interface MapPixels {
  width: number;
  height: number;
  /** Red, green, blue and alpha, row by row from the north, as `new ImageData(data, width)` takes them. */
  data: OwnBytes;
  /** The outer edges of the cells. */
  bounds: [west: number, south: number, east: number, north: number];
  /** The values at the two ends of the colours; `NaN` if there are no values. */
  domain: [low: number, high: number];
  /** For a legend of your own, from low to high. `plotLegend` draws one. */
  swatches: Swatch[];
}

/** One index into a palette per pixel, row by row from the top. */
export interface IndexedImage {
  width: number;
  height: number;
  data: Uint8Array;
}

/** The largest canvas that every browser makes is 16,384 pixels square. */
const MAX_PIXELS = 2 ** 28;

/** Each cell becomes `wide` by `tall` pixels. */
export function imageOf({ size, value }: GridValues, { indexOf }: Colouring, [wide, tall]: number[]): IndexedImage {
  const [columns, rows] = size;
  const [width, height] = [columns * wide, rows * tall];
  const data = new Uint8Array(width * height);
  for (let j = 0; j < rows; j++) {
    const start = (rows - 1 - j) * tall * width;
    for (let i = 0, pixel = start; i < columns; i++) {
      const index = indexOf(value[j * columns + i]);
      for (let copy = 0; copy < wide; copy++) data[pixel++] = index;
    }
    for (let copy = 1; copy < tall; copy++) data.copyWithin(start + copy * width, start, start + width);
  }
  return { width, height, data };
}

export function readMapImage(options: MapImageOptions): {
  section: GridValues;
  colouring: Colouring;
  image: IndexedImage;
} {
  checkOptions(options, "", ["grid", "value", "level", "time", "pixelsPerCell", ...COLOUR_OPTIONS]);
  const field = readGridValuesAt(options);
  const plan = sectionOf(field, 2, checkLevel(options.level, field));
  const repeat = optionalNumber(options.pixelsPerCell, "pixelsPerCell", 1, { whole: true, min: 1 });
  const side = Math.min(plan.axes[0].spacing, plan.axes[1].spacing) / repeat;
  const size = plan.rotated
    ? boundsOf(plan).map(([low, high]) => Math.max(Math.round((high - low) / side), 1))
    : plan.size.map((cells) => cells * repeat);
  if (size[0] * size[1] > MAX_PIXELS) {
    const complaint = `makes an image of over ${counted(MAX_PIXELS, "pixel")}.`;
    throw invalid(
      repeat > 1 ? "pixelsPerCell" : "grid",
      complaint,
      repeat > 1 ? "Use fewer." : "Split the grid.",
      "too-large",
    );
  }
  const colouring = readColouring(options, [field.all]);
  const [section, copies] = plan.rotated ? [northUp(plan, size), 1] : [plan, repeat];
  return { section, colouring, image: imageOf(section, colouring, [copies, copies]) };
}

/**
 * A grid's values as canvas pixels, north up, with masked and missing cells transparent.
 *
 * @example
 * const { data, width, bounds } = mapToPixels({ grid: targets, value: estimate });
 * // In a page: context.putImageData(new ImageData(data, width), 0, 0);
 */
export function mapToPixels(options: MapImageOptions): MapPixels {
  const { section, colouring, image } = readMapImage(options);
  const words = new Uint32Array(Uint8Array.from(colouring.palette.flat()).buffer);
  const pixels = new Uint32Array(image.data.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = words[image.data[i]];
  const [[west, east], [south, north]] = [0, 1].map((axis) => section.axes[axis].edges);
  const data = new Uint8ClampedArray(pixels.buffer);
  return {
    ...image,
    data,
    bounds: [west, south, east, north],
    domain: domainOf(colouring),
    swatches: swatchesOf(colouring),
  };
}
