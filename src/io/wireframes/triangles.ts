// What the readers of wireframes share. Those of graphics libraries keep single precision, which rounds a mine's
// northings to half a metre, and pass over what they cannot read.
import { counted, show } from "../../checks/errors.js";
import { MAX_COORDINATE, MAX_TRIANGLES } from "../../checks/limits.js";
import type { Wireframe } from "../../wireframes/wireframe.js";
import { tooLarge, unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";

export interface WireframeFile extends Wireframe {
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  triangles: Int32Array;
  warnings: FileWarning[];
}

export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw tooLarge(`The file has over ${counted(MAX_TRIANGLES, "triangle")}, which is the limit.`, "Simplify it.");
}

export const isCoordinate = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;

/** The three coordinates that follow the first word of a line. */
export function vertexIn(words: string[], line: number): number[] {
  const vertex = [1, 2, 3].map((i) => Number(words[i]));
  if (vertex.every(isCoordinate)) return vertex;
  throw unreadable(`Line ${line} has ${show(words.join(" "))}, where a vertex needs three numbers.`);
}

/** `coordinates` has x, y and z of each vertex in turn. */
export function wireframeOf(coordinates: ArrayLike<number>, triangles: Int32Array): WireframeFile {
  if (triangles.length === 0)
    throw unreadable("The file holds no triangle.", "Export a surface, and not lines or points.");
  const [x, y, z] = [0, 1, 2].map((axis) =>
    new Float64Array(coordinates.length / 3).map((_, vertex) => coordinates[3 * vertex + axis]),
  );
  return { x, y, z, triangles, warnings: [] };
}
