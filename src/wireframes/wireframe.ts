// Surfaces made of triangles.
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_TRIANGLES } from "../checks/limits.js";
import { AXIS_NAMES, readAxes } from "../space/points.js";
import type { Axes } from "../space/points.js";

/** The vertices are points, so `gridAround` takes a wireframe too. */
export interface Wireframe {
  x: Numbers;
  y: Numbers;
  z: Numbers;
  /** Three places among the vertices for each triangle, counted from 0, in either winding. */
  triangles: ArrayLike<number>;
}

export interface Mesh {
  vertices: Axes;
  triangles: Int32Array;
}

export function readMesh(wireframe: Wireframe, path: string): Mesh {
  const vertices = readAxes(wireframe, path, 3 * MAX_TRIANGLES);
  if (vertices.length < 3) throw invalid(path, "needs x, y and z for its vertices.");
  vertices.forEach((along, axis) => {
    const missing = along.findIndex(Number.isNaN);
    if (missing >= 0) throw invalid(`${path}.${AXIS_NAMES[axis]}[${missing}]`, "is missing.");
  });
  const { length } = vertices[0];
  const corners = readColumn(wireframe.triangles, `${path}.triangles`, { maxLength: 3 * MAX_TRIANGLES });
  if (corners.length === 0 || corners.length % 3)
    throw invalid(
      `${path}.triangles`,
      `has ${counted(corners.length, "item")}, where three for each triangle are needed.`,
    );
  const fault = corners.findIndex((vertex) => !Number.isInteger(vertex) || vertex < 0 || vertex >= length);
  if (fault < 0) return { vertices, triangles: Int32Array.from(corners) };
  const known = `${counted(length, "vertex", "vertices")}, which are counted from 0`;
  throw invalid(`${path}.triangles[${fault}]`, `is ${corners[fault]}, but the wireframe has ${known}.`);
}
