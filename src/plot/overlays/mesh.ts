// A projected grid on a web map. Only the way from the grid to the map is known, so the grid is covered with triangles
// small enough to stay straight, and a pixel's position is interpolated in the one that holds it.
import { invalid, show } from "../../checks/errors.js";
import { isList } from "../../checks/options.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import type { GridAxis, GridFrame } from "../../grids/frame.js";
import type { Position } from "../../grids/polygons.js";
import { NORTHERN_EDGE, northingOf } from "../../projection/web-mercator.js";
import { spanOf } from "../drawing/axis.js";
import type { Interval } from "../drawing/axis.js";
import { areDegrees } from "./placement.js";
import type { PixelVisitor, GridOnMap } from "./placement.js";

export type ToDegrees = (position: [x: number, y: number]) => ArrayLike<number>;

/** A place on the map, and its position among the cells. */
type MeshNode = [x: number, y: number, u: number, v: number];

/** Steps along each side of the grid. */
const [FEWEST_STEPS, MOST_STEPS] = [8, 128];
/** The error to aim for, in pixels, and the most to accept, as a share of the image. */
const [SOUGHT_ERROR, WORST_ERROR] = [1 / 16, 1e-3];
/** A grid that spans more degrees of longitude than this may surround a pole, and gets the whole width of the map. */
const WIDEST = 270;
/** Rounding must not lose a pixel between two triangles. */
const OVERLAP = 1e-9;

function degreesOf(transform: ToDegrees, [x, y]: number[]): Position {
  const moved: unknown = transform([x, y]);
  const pair = isList(moved) ? [moved[0], moved[1]] : [moved];
  if (pair.length === 2 && pair.every((item) => typeof item === "number") && areDegrees(pair)) return pair as Position;
  const complaint = `turns (${x}, ${y}) into (${pair.map(show).join(", ")}), which is no longitude and latitude.`;
  throw invalid("transform", complaint, "Have it lead from the grid's x and y to [longitude, latitude], in degrees.");
}

/** Halving the steps quarters the error, so it is a quarter of that which the odd nodes show between the even ones. */
function errorOf(rows: MeshNode[][]): number {
  let worst = 0;
  rows.forEach((nodes, j) =>
    nodes.forEach(([x, y], i) => {
      if (Math.abs(y) > NORTHERN_EDGE) return;
      const [from, to] = [-1, 1].map((side) => rows[j + side * (j % 2)][i + side * (i % 2)]);
      const across = (nearestTurn(from[0], x) + nearestTurn(to[0], x)) / 2 - x;
      worst = Math.max(worst, Math.abs(across), Math.abs((from[1] + to[1]) / 2 - y));
    }),
  );
  return worst / 4;
}

function extentOf(rows: MeshNode[][]): Interval[] {
  const nodes = rows.flat();
  const [across, up] = [0, 1].map((axis) => spanOf([nodes.map((node) => node[axis])]));
  const onMap = up.map((y) => Math.min(Math.max(y, -NORTHERN_EDGE), NORTHERN_EDGE)) as Interval;
  return [across[1] - across[0] > WIDEST ? [-180, 180] : across, onMap];
}

function fillTriangle(a: MeshNode, b: MeshNode, c: MeshNode, [columns, rows]: GridAxis[], visit: PixelVisitor): void {
  const firstRow = Math.max(Math.ceil(rows.toCell(Math.min(a[1], b[1], c[1]) - OVERLAP)), 0);
  const lastRow = Math.min(rows.toCell(Math.max(a[1], b[1], c[1]) + OVERLAP), rows.size - 1);
  if (firstRow > lastRow) return;
  const [bx, by, bu, bv] = b.map((end, k) => (k ? end : nearestTurn(end, a[0])) - a[k]);
  const [cx, cy, cu, cv] = c.map((end, k) => (k ? end : nearestTurn(end, a[0])) - a[k]);
  const area = bx * cy - by * cx;
  for (const ax of [a[0] - 360, a[0], a[0] + 360]) {
    const firstColumn = Math.max(Math.ceil(columns.toCell(ax + Math.min(0, bx, cx) - OVERLAP)), 0);
    const lastColumn = Math.min(columns.toCell(ax + Math.max(0, bx, cx) + OVERLAP), columns.size - 1);
    for (let row = firstRow; row <= lastRow; row++) {
      const y = rows.toWorld(row) - a[1];
      for (let column = firstColumn; column <= lastColumn; column++) {
        const x = columns.toWorld(column) - ax;
        const toB = (x * cy - y * cx) / area;
        const toC = (y * bx - x * by) / area;
        if (toB >= -OVERLAP && toC >= -OVERLAP && toB + toC <= 1 + OVERLAP)
          visit(column, row, a[2] + toB * bu + toC * cu, a[3] + toB * bv + toC * cv);
      }
    }
  }
}

/** `pixels` is the count along the image's longer side, which sets how fine the triangles must be. */
export function placeByMesh(frame: GridFrame, transform: ToDegrees, pixels: number): GridOnMap {
  const [columns, rows] = frame.geometry.size;
  const degreesAt = (u: number, v: number): Position => degreesOf(transform, frame.pointAt([u, v, 0]));
  const middle = nearestTurn(degreesAt((columns - 1) / 2, (rows - 1) / 2)[0], 0);
  const placeOf = (u: number, v: number): Position => {
    const [longitude, latitude] = degreesAt(u, v);
    return [nearestTurn(longitude, middle), northingOf(Math.min(Math.max(latitude, -89.9), 89.9))];
  };
  const meshOf = (steps: number): MeshNode[][] => {
    const along = (cells: number): number[] => Array.from({ length: steps + 1 }, (_, i) => (cells * i) / steps - 0.5);
    const mesh = along(rows).map((v) => along(columns).map((u): MeshNode => [...placeOf(u, v), u, v]));
    const side = Math.max(...extentOf(mesh).map(([low, high]) => high - low));
    const error = errorOf(mesh);
    if (error <= (SOUGHT_ERROR * side) / pixels) return mesh;
    if (steps < MOST_STEPS) return meshOf(2 * steps);
    if (error <= WORST_ERROR * side) return mesh;
    throw invalid("transform", "tears or bends the grid too sharply to follow.", "Use a grid of less extent.");
  };
  const mesh = meshOf(FEWEST_STEPS);
  return {
    extent: extentOf(mesh),
    placeOf,
    eachPixel(axes, visit) {
      for (let j = 1; j < mesh.length; j++) {
        for (let i = 1; i < mesh.length; i++) {
          fillTriangle(mesh[j - 1][i - 1], mesh[j - 1][i], mesh[j][i], axes, visit);
          fillTriangle(mesh[j - 1][i - 1], mesh[j][i - 1], mesh[j][i], axes, visit);
        }
      }
    },
  };
}
