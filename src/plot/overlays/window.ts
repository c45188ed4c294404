// The rectangle of a web map that an overlay covers: its pixels, and its corners as each library takes them.
import { invalid } from "../../checks/errors.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import type { GridAxis } from "../../grids/frame.js";
import { latitudeOf, METRES_PER_EQUATOR_DEGREE, NORTHERN_EDGE } from "../../projection/web-mercator.js";
import type { Interval } from "../drawing/axis.js";
import { axisOver } from "../maps/section.js";

type LngLat = [longitude: number, latitude: number];
type LatLng = [latitude: number, longitude: number];

export interface OverlayCorners {
  /** In degrees. Across longitude 180, one end is past ±180. */
  bounds: [west: number, south: number, east: number, north: number];
  /** For an image source of MapLibre or Mapbox: clockwise from the north-west. */
  coordinates: [LngLat, LngLat, LngLat, LngLat];
  /** For Leaflet's `imageOverlay`: the south-west and the north-east. */
  latLngBounds: [LatLng, LatLng];
  /** For `ImageStatic` of OpenLayers: in the metres of EPSG:3857. */
  imageExtent: [west: number, south: number, east: number, north: number];
}

/** In degrees: about a metre. MapLibre has no tile small enough for a narrower image. */
const LEAST_SIDE = 360 / 2 ** 25;

/** What of an extent is on the map, moved to the first copy of the world if none of it is there. */
export function onMap([[west, east], [south, north]]: Interval[]): Interval[] {
  const up: Interval = [Math.max(south, -NORTHERN_EDGE), Math.min(north, NORTHERN_EDGE)];
  if (Math.abs(up[0] + up[1]) / 2 >= NORTHERN_EDGE || up[0] > up[1])
    throw invalid("grid", "lies beyond latitude 85.05, where web maps end.", "Check that x and y are not swapped.");
  if (east - west >= 360 - 1e-9) return [[-180, 180], up];
  const turn = west >= 180 || east <= -180 ? nearestTurn(west, (west - east) / 2) - west : 0;
  return [[west + turn, east + turn], up];
}

/**
 * `longest` pixels along the longer side of an extent. MapLibre rounds an image's corners to 1/8192 of the smallest tile
 * that is as large as the image, so the edges are moved out to where that changes nothing.
 */
export function pixelsOver(extent: Interval[], longest: number): GridAxis[] {
  const side = Math.max(...extent.map(([low, high]) => high - low));
  if (side < LEAST_SIDE) throw invalid("grid", "covers less than a metre of the map.", "Check its coordinate system.");
  let tile = 360;
  while (tile / 2 >= side) tile /= 2;
  const step = tile / 4096;
  const edges = extent.map(([low, high]) => [step * Math.floor(low / step), step * Math.ceil(high / step)]);
  const lengths = edges.map(([low, high]) => high - low);
  return edges.map((ends, k) => axisOver(ends, Math.max(Math.round((longest * lengths[k]) / Math.max(...lengths)), 1)));
}

export function cornersOf([columns, rows]: GridAxis[]): OverlayCorners {
  const [[west, east], [bottom, top]] = [columns.edges, rows.edges];
  const [south, north] = [latitudeOf(bottom), latitudeOf(top)];
  // MapLibre needs the middle to be from −180 up to 180, and draws the image on every copy of the world.
  const turn = 360 * Math.floor(((west + east) / 2 + 180 + 1e-9) / 360);
  const [left, right] = [west - turn, east - turn];
  const metres = (degrees: number): number => degrees * METRES_PER_EQUATOR_DEGREE;
  return {
    bounds: [west, south, east, north],
    coordinates: [
      [left, north],
      [right, north],
      [right, south],
      [left, south],
    ],
    latLngBounds: [
      [south, west],
      [north, east],
    ],
    imageExtent: [metres(west), metres(bottom), metres(east), metres(top)],
  };
}
