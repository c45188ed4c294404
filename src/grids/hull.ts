// The cells that a convex hull touches. Coordinates here are in cells, with cell (i, j) centred on (i, j).
import { indicesUpTo } from "../arrays/arrange.js";
import { allocateDoubles } from "../arrays/columns.js";
import { CELL_SLACK } from "./layout.js";
import type { Position } from "./polygons.js";

/** From a cell's centre to its edge, and a little more, so that rounding never drops a cell that holds a point. */
const REACH = 0.5 + CELL_SLACK;

/** The hull's corners, anticlockwise, by quickhull (Eddy 1977). Collinear points give their two ends. */
function convexHull(x: Float64Array, y: Float64Array): Position[] {
  const corners: Position[] = [];
  const depthRightOf = (a: number, b: number, i: number): number =>
    (y[b] - y[a]) * (x[i] - x[a]) - (x[b] - x[a]) * (y[i] - y[a]);

  /** Adds the corners from `a` up to, but without, `b`. It reorders `candidates`, and returns those it did not need. */
  function trace(a: number, b: number, candidates: Int32Array): Int32Array {
    // Ignoring points all but on the edge keeps rounding from making corners of collinear points.
    const negligible = 1e-3 * CELL_SLACK * (Math.abs(x[b] - x[a]) + Math.abs(y[b] - y[a]));
    let [outside, farthest, greatest] = [0, -1, 0];
    for (let k = 0; k < candidates.length; k++) {
      const i = candidates[k];
      const depth = depthRightOf(a, b, i);
      if (depth <= negligible) continue;
      if (depth > greatest) [farthest, greatest] = [i, depth];
      candidates[k] = candidates[outside];
      candidates[outside++] = i;
    }
    if (outside === 0) corners.push([x[a], y[a]]);
    else trace(farthest, b, trace(a, farthest, candidates.subarray(0, outside)));
    return candidates.subarray(outside);
  }

  const [first, last] = fartherEnds(x, y);
  trace(last, first, trace(first, last, indicesUpTo(x.length)));
  return corners;
}

/** The least and the greatest point along the axis on which the points spread more; ties go by the other axis. */
function fartherEnds(x: Float64Array, y: Float64Array): number[] {
  const ends = (major: Float64Array, minor: Float64Array): number[] => {
    const isBefore = (a: number, b: number): boolean => (major[a] - major[b] || minor[a] - minor[b]) < 0;
    let [first, last] = [0, 0];
    for (let i = 1; i < major.length; i++) {
      if (isBefore(i, first)) first = i;
      if (isBefore(last, i)) last = i;
    }
    return [first, last];
  };
  const [alongX, alongY] = [ends(x, y), ends(y, x)];
  return x[alongX[1]] - x[alongX[0]] >= y[alongY[1]] - y[alongY[0]] ? alongX : alongY;
}

/** How far left and right a convex shape reaches within each row of cells, gathered from the pieces of its outline. */
class RowExtents {
  readonly left: Float64Array;
  readonly right: Float64Array;

  constructor(rows: number) {
    this.left = allocateDoubles(rows, "within").fill(Infinity);
    this.right = allocateDoubles(rows, "within").fill(-Infinity);
  }

  addSegment([x0, y0]: Position, [x1, y1]: Position): void {
    if (y0 === y1) return this.add(y0, y0, () => [x0, x1]);
    const xAt = (y: number): number => x0 + (x1 - x0) * ((y - y0) / (y1 - y0));
    this.add(Math.min(y0, y1), Math.max(y0, y1), (bottom, top) => [xAt(bottom), xAt(top)]);
  }

  addEllipse([x, y]: Position, [radiusX, radiusY]: Position): void {
    this.add(y - radiusY, y + radiusY, (bottom, top) => {
      const rise = Math.max(bottom - y, y - top, 0);
      const half = rise === 0 ? radiusX : radiusX * Math.sqrt(Math.max(1 - (rise / radiusY) ** 2, 0));
      return [x - half, x + half];
    });
  }

  private add(bottom: number, top: number, endsBetween: (bottom: number, top: number) => number[]): void {
    const last = Math.min(Math.floor(top + REACH), this.left.length - 1);
    for (let row = Math.max(Math.ceil(bottom - REACH), 0); row <= last; row++) {
      const [a, b] = endsBetween(Math.max(bottom, row - REACH), Math.min(top, row + REACH));
      this.left[row] = Math.min(this.left[row], a, b);
      this.right[row] = Math.max(this.right[row], a, b);
    }
  }
}

/** The point of an ellipse that lies farthest to the right of the direction from `a` to `b`. */
function outwardOffset(a: Position, b: Position, [radiusX, radiusY]: Position): Position {
  const [u, v] = [radiusX * (b[1] - a[1]), radiusY * (a[0] - b[0])];
  const length = Math.sqrt(u * u + v * v) || 1;
  return [(radiusX * u) / length, (radiusY * v) / length];
}

/** Sets to 1 each cell of `layer` that touches the points' hull, grown by an ellipse with the semi-axes `margin`. */
export function fillHull(layer: Uint8Array, columns: number, [x, y]: Float64Array[], margin: Position): void {
  const extents = new RowExtents(layer.length / columns);
  convexHull(x, y).forEach((a, i, corners) => {
    const b = corners[(i + 1) % corners.length];
    const [dx, dy] = outwardOffset(a, b, margin);
    extents.addEllipse(a, margin);
    extents.addSegment([a[0] + dx, a[1] + dy], [b[0] + dx, b[1] + dy]);
  });
  extents.left.forEach((left, row) => {
    const start = Math.max(Math.ceil(left - REACH), 0);
    const end = Math.min(Math.floor(extents.right[row] + REACH) + 1, columns);
    if (start < end) layer.fill(1, row * columns + start, row * columns + end);
  });
}
