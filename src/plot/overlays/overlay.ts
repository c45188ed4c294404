// A grid's values as a layer of a web map.
import type { Numbers } from "../../arrays/columns.js";
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { checkCallback, checkChoice, checkNumber, checkOptions, optionalNumber } from "../../checks/options.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { GridAxis } from "../../grids/frame.js";
import type { GridFrame } from "../../grids/frame.js";
import type { GridOption } from "../../grids/grid.js";
import { INTERPOLATIONS, isOnGrid, valueAtPosition } from "../../grids/interpolation.js";
import type { Boundary } from "../../grids/polygons.js";
import { northingOf } from "../../projection/web-mercator.js";
import { COLOUR_OPTIONS, domainOf, readColouring } from "../maps/colouring.js";
import type { ColourOptions } from "../maps/colouring.js";
import { drawLegend } from "../maps/legend.js";
import { dataUrlOf, pngOf } from "../maps/png.js";
import { checkLevel, readGridValuesAt, sectionOf } from "../maps/section.js";
import { swatchesOf } from "../maps/swatches.js";
import type { Swatch } from "../maps/swatches.js";
import { filledToOutline, maskOf, readClip } from "./clip.js";
import { placeByMesh } from "./mesh.js";
import type { ToDegrees } from "./mesh.js";
import { placeDirectly } from "./placement.js";
import type { GridOnMap } from "./placement.js";
import { cornersOf, onMap, pixelsOver } from "./window.js";
import type { OverlayCorners } from "./window.js";

export interface MapOverlayOptions extends ColourOptions {
  /** In longitude and latitude, unless `epsg` or `transform` says otherwise. */
  grid: GridOption;
  /** One per cell, of each time in turn if the grid has `times`. */
  value: Numbers;
  /** Of a 3D grid, from 0 at the bottom. The colours span all levels. */
  level?: number;
  /** One of the grid's `times`. The colours span them all. */
  time?: number;
  /** 3857 for a grid in Web Mercator's metres; 4326 unless given. */
  epsg?: number;
  /** For a grid in any other system: from its x and y to longitude and latitude, as `proj4(from, "WGS84").forward` is. */
  transform?: ToDegrees;
  /** GeoJSON polygons in longitude and latitude, outside which nothing is drawn. */
  clip?: Boundary;
  /** `"bilinear"` blends between the cells' centres, and `"nearest"`, which categories always use, shows the cells. */
  method?: (typeof INTERPOLATIONS)[number];
  /** Along the image's longer side. Unless given, two to a cell, but from 1,024 to 4,096. */
  pixels?: number;
  /** What the values are, with their unit. */
  label?: string;
}

export interface MapOverlay extends OverlayCorners {
  /** The image, as a `data:` URL. */
  url: string;
  /** The same as the bytes of a PNG file. */
  png: Uint8Array;
  width: number;
  height: number;
  /** SVG. */
  legend: string;
  /** For a legend of your own, from low to high. */
  swatches: Swatch[];
  /** The values at the two ends of the colours; `NaN` if there are no values. */
  domain: [low: number, high: number];
  /** The value that the image shows at a place, or `NaN` where it has none. */
  valueAt(longitude: number, latitude: number): number;
}

/** The default count of pixels ends at the largest texture that phones take. */
const PIXELS = { fewest: 1024, most: 4096, limit: 16_384 };

function placeGrid({ epsg, transform }: MapOverlayOptions, frame: GridFrame, pixels: number): GridOnMap {
  if (frame.axes.length < 2) throw invalid("grid", "has one dimension, but a map needs two.");
  if (checkCallback(transform, "transform") && epsg !== undefined)
    throw invalid("epsg", "cannot go with transform, which alone says where the grid is.", "Leave it out.");
  if (transform) return placeByMesh(frame, transform, pixels);
  if (epsg === undefined || epsg === 4326 || epsg === 3857) return placeDirectly(frame, epsg !== 3857);
  throw invalid("epsg", `must be 4326 or 3857, not ${show(epsg)}.`, [
    cureBy("transform", "For any other system, give the function that leads to longitude and latitude."),
  ]);
}

function checkNearest({ method, categories }: MapOverlayOptions): boolean {
  if (categories === undefined) return checkChoice(method, "method", INTERPOLATIONS) === "nearest";
  if (method === undefined || checkChoice(method, "method", INTERPOLATIONS) === "nearest") return true;
  throw invalid("method", "cannot blend categories, which have no order.", "Leave it out.");
}

/**
 * A grid's values as a layer for MapLibre, Leaflet or OpenLayers: an image in Web Mercator, its corners as each of them
 * takes them, a legend, and the value at any place.
 *
 * @example
 * const grid = { origin: [10, 59], spacing: [0.5, 0.5], size: [3, 2] }; // in degrees
 * const { url, coordinates, legend, valueAt } = mapToOverlay({ grid, value: [1, 2, 3, 4, 5, 6], label: "Rain (mm)" });
 * valueAt(10.25, 59); // → 1.5
 * // With MapLibre: map.addLayer({ id: "rain", type: "raster", source: { type: "image", url, coordinates } });
 */
export function mapToOverlay(options: MapOverlayOptions): MapOverlay {
  checkOptions(options, "", [
    "grid",
    "value",
    "level",
    "time",
    "epsg",
    "transform",
    "clip",
    "method",
    "pixels",
    "label",
    ...COLOUR_OPTIONS,
  ]);
  const field = readGridValuesAt(options);
  const plan = sectionOf(field, 2, checkLevel(options.level, field));
  const colouring = readColouring(options, [field.all]);
  const legend = drawLegend(colouring, { label: options.label });
  const isNearest = checkNearest(options);
  const { size } = plan;
  const usual = Math.min(Math.max(2 * Math.max(...size), PIXELS.fewest), PIXELS.most);
  const longest = optionalNumber(options.pixels, "pixels", usual, { whole: true, min: 1, limit: PIXELS.limit });
  const placement = placeGrid(options, field.frame, Math.max(longest, usual));
  const extent = onMap(placement.extent);
  const clip = options.clip === undefined ? undefined : readClip(options.clip, extent);
  const axes = pixelsOver(clip?.extent ?? extent, longest);
  const mask = clip && maskOf(clip, axes);
  const cells = mask ? filledToOutline(plan, placement, axes, mask, isNearest) : plan.value;

  const position = [0, 0];
  const valueOf = (u: number, v: number): number => {
    position[0] = u;
    position[1] = v;
    return isOnGrid(size, position) ? valueAtPosition(cells, size, position, isNearest) : NaN;
  };
  const [width, height] = axes.map((axis) => axis.size);
  const data = new Uint8Array(width * height);
  const { indexOf } = colouring;
  placement.eachPixel(axes, (column, row, u, v) => {
    if (!mask || mask[column + width * row]) data[column + width * (height - 1 - row)] = indexOf(valueOf(u, v));
  });

  function valueAt(longitude: number, latitude: number): number {
    const x = nearestTurn(checkNumber(longitude, "longitude"), (extent[0][0] + extent[0][1]) / 2);
    const y = northingOf(checkNumber(latitude, "latitude", { min: -90, max: 90 }));
    const pixel = [x, y].map((centre) => new GridAxis(centre, 1, 1));
    let found = NaN;
    if (!clip || maskOf(clip, pixel)[0]) placement.eachPixel(pixel, (_column, _row, u, v) => (found = valueOf(u, v)));
    return found;
  }

  const png = pngOf({ width, height, data }, colouring);
  const colours = { legend, swatches: swatchesOf(colouring), domain: domainOf(colouring) };
  return { url: dataUrlOf(png), png, width, height, ...cornersOf(axes), ...colours, valueAt };
}
