// Cutting an overlay to polygons in longitude and latitude.
import { meanOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { GridAxis } from "../../grids/frame.js";
import { fillPolygon, readPolygons } from "../../grids/polygons.js";
import type { Polygon } from "../../grids/polygons.js";
import { latitudeOf, northingOf } from "../../projection/web-mercator.js";
import { spanOf } from "../drawing/axis.js";
import type { Interval } from "../drawing/axis.js";
import type { GridValues } from "../maps/section.js";
import { areDegrees } from "./placement.js";
import type { GridOnMap } from "./placement.js";

export interface Clip {
  /** A copy on each turn of the globe that meets the grid. */
  polygons: Polygon[];
  /** What of the grid's extent they reach. */
  extent: Interval[];
}

/** Rows of the map by their latitudes, since an edge in GeoJSON is straight in degrees. */
class LatitudeAxis extends GridAxis {
  override toWorld(position: number): number {
    return latitudeOf(super.toWorld(position));
  }

  override toCell(latitude: number): number {
    return super.toCell(northingOf(Math.min(Math.max(latitude, -90), 90)));
  }
}

export function readClip(boundary: unknown, whole: Interval[]): Clip {
  const given = readPolygons(boundary, "clip");
  const stray = given.flat(2).find((corner) => !areDegrees(corner));
  if (stray)
    throw invalid("clip", `has a corner at (${stray.join(", ")}), which is no longitude and latitude.`, [
      "Give it in degrees, whatever the grid is in.",
    ]);
  const copies = given.flatMap((polygon) => {
    const [x, y] = [0, 1].map((axis) => spanOf([polygon[0].map((corner) => corner[axis])]));
    return [-720, -360, 0, 360, 720].flatMap((turn) => {
      const box = [x.map((end) => end + turn), y.map((end) => northingOf(Math.min(Math.max(end, -90), 90)))];
      const shared = box.map(([low, high], k) => [Math.max(low, whole[k][0]), Math.min(high, whole[k][1])]);
      if (shared.some(([low, high]) => low >= high)) return [];
      return { shared, polygon: polygon.map((ring) => ring.map(([east, north]) => [east + turn, north])) as Polygon };
    });
  });
  if (copies.length === 0)
    throw invalid("clip", "has no polygon that meets the grid.", "Give each corner as [longitude, latitude].");
  const extent = [0, 1].map((axis) => spanOf(copies.map(({ shared }) => shared[axis])));
  return { polygons: copies.map(({ polygon }) => polygon), extent };
}

/** 1 for each pixel whose centre is inside. */
export function maskOf({ polygons }: Clip, [columns, rows]: GridAxis[]): Uint8Array {
  const mask = new Uint8Array(columns.size * rows.size);
  const axes = [columns, new LatitudeAxis(rows.origin, rows.spacing, rows.size)];
  for (const polygon of polygons) fillPolygon(mask, axes, polygon);
  return mask;
}

/** The four cells beside a cell, and then the four at its corners, as steps along the axes. */
const AROUND = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/**
 * A grid made within a polygon lacks the cells whose centres are just outside, which would leave notches along the
 * outline. Those take the mean of the cells around them, or with `isNearest` the value of the first.
 */
export function filledToOutline(
  { size: [columns, rows], value }: GridValues,
  { placeOf }: GridOnMap,
  pixels: GridAxis[],
  mask: Uint8Array,
  isNearest: boolean,
): Float64Array {
  const middle = pixels[0].toWorld(pixels[0].size / 2);
  const isInside = (i: number, j: number): boolean => {
    const [x, y] = placeOf(i, j);
    const [column, row] = [pixels[0].toCell(nearestTurn(x, middle)), pixels[1].toCell(y)];
    // A centre within a pixel of the outline may be on either side of it.
    return [0, 1, 2, 3].every((corner) => {
      const [across, up] = [Math.floor(column) + (corner & 1), Math.floor(row) + (corner >> 1)];
      return across >= 0 && across < pixels[0].size && mask[across + pixels[0].size * up] === 1;
    });
  };
  const valueOf = (i: number, j: number): number =>
    i >= 0 && j >= 0 && i < columns && j < rows ? value[i + columns * j] : NaN;
  const filled = value.slice();
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      if (!Number.isNaN(value[i + columns * j])) continue;
      const around = [];
      for (const step of AROUND) {
        const beside = valueOf(i + step[0], j + step[1]);
        if (!Number.isNaN(beside)) around.push(beside);
      }
      if (around.length && !isInside(i, j))
        filled[i + columns * j] = isNearest ? around[0] : meanOf(Float64Array.from(around));
    }
  }
  return filled;
}
