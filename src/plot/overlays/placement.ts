// Where a grid lies on a web map, whose coordinates here are those of web-mercator.ts.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import type { GridAxis, GridFrame } from "../../grids/frame.js";
import type { Position } from "../../grids/polygons.js";
import { latitudeOf, METRES_PER_EQUATOR_DEGREE, northingOf } from "../../projection/web-mercator.js";
import type { Interval } from "../drawing/axis.js";

/** Gets a pixel's column and row, and the position of its centre among the grid's cells. */
export type PixelVisitor = (column: number, row: number, u: number, v: number) => void;

export interface GridOnMap {
  /** From west to east and from south to north. */
  extent: Interval[];
  /** The place on the map of a position among the cells. */
  placeOf(u: number, v: number): Position;
  /** Visits at least the pixels that lie on the grid, on whichever copy of the world. */
  eachPixel(pixels: GridAxis[], visit: PixelVisitor): void;
}

export const areDegrees = ([x, y]: number[]): boolean => Math.abs(x) <= 720 && Math.abs(y) <= 90 + 1e-9;

/** A coordinate system in which x follows from the longitude alone, and y from the latitude. */
interface CylindricalSystem {
  unitsPerDegree: number;
  toNorthing(y: number): number;
  fromNorthing(northing: number): number;
}

const DEGREES: CylindricalSystem = {
  unitsPerDegree: 1,
  toNorthing: (y) => northingOf(Math.min(Math.max(y, -90), 90)),
  fromNorthing: latitudeOf,
};
const WEB_MERCATOR: CylindricalSystem = {
  unitsPerDegree: METRES_PER_EQUATOR_DEGREE,
  toNorthing: (y) => y / METRES_PER_EQUATOR_DEGREE,
  fromNorthing: (northing) => northing * METRES_PER_EQUATOR_DEGREE,
};

/** Of a grid in longitude and latitude, or else in Web Mercator's metres. */
export function placeDirectly(frame: GridFrame, isInDegrees: boolean): GridOnMap {
  const { unitsPerDegree, toNorthing, fromNorthing } = isInDegrees ? DEGREES : WEB_MERCATOR;
  const boundsAt = (reach: number): Float64Array[] =>
    frame.boundsUpTo(
      frame.axes.map(({ size }) => size - 1 + reach),
      -reach,
    );
  const [[x, y], centres] = [boundsAt(0.5), boundsAt(0)];
  const corners = [0, 1].map((end) => [centres[0][end], centres[1][end]]);
  const stray = corners.find((at) => !areDegrees(isInDegrees ? at : [at[0] / unitsPerDegree, 0]));
  if (stray)
    throw invalid(
      "grid",
      `reaches (${stray.join(", ")}), which is ${isInDegrees ? "not in degrees" : "off the map"}.`,
      [
        "Give longitude as x and latitude as y.",
        cureBy("transform", "For a projected grid, give the function that leads to them."),
      ],
    );
  const [west, east] = x.map((end) => end / unitsPerDegree);
  return {
    extent: [
      [west, east],
      [toNorthing(y[0]), toNorthing(y[1])],
    ],
    placeOf(u, v) {
      const point = frame.pointAt([u, v, 0]);
      return [point[0] / unitsPerDegree, toNorthing(point[1])];
    },
    eachPixel([columns, rows], visit) {
      const across = columns.centres().map((longitude) => nearestTurn(longitude, (west + east) / 2) * unitsPerDegree);
      const up = rows.centres().map(fromNorthing);
      // Positions are linear in x and y and zero at the origin, so each is its column's part plus its row's.
      const [x0, y0] = frame.geometry.origin;
      const [uOfColumn, vOfColumn] = frame.toCell([across, across.map(() => y0)]);
      const [uOfRow, vOfRow] = frame.toCell([up.map(() => x0), up]);
      for (let row = 0; row < up.length; row++)
        for (let column = 0; column < across.length; column++)
          visit(column, row, uOfColumn[column] + uOfRow[row], vOfColumn[column] + vOfRow[row]);
    },
  };
}
