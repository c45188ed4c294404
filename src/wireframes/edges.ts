// How the triangles of a mesh hang together.
import { indicesUpTo, indicesWhere } from "../arrays/arrange.js";
import type { Core } from "../core/index.js";
import { loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";

/** For each point, the first that lies within `tolerance` of it. */
export function firstAt(core: Core, points: Axes, tolerance: number): Int32Array {
  return core.firstAtLocation(loadSites(core, points), tolerance, new Uint8Array(points[0].length));
}

/** For each tuple of whole numbers, given as columns, the first that equals it. */
const firstEqual = (core: Core, columns: Axes): Int32Array => firstAt(core, columns, 0.01);

/** The corner after this one in its triangle. An edge is named by the corner at which it starts. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export function keepTriangles(triangles: Int32Array, isKept: (triangle: number) => boolean): Int32Array {
  const kept = indicesWhere(triangles.length / 3, isKept);
  return new Int32Array(3 * kept.length).map((_, corner) => triangles[3 * kept[Math.floor(corner / 3)] + (corner % 3)]);
}

/** The triangles less those that have the vertices of an earlier one. */
export function withoutRepeats(core: Core, triangles: Int32Array): Int32Array {
  const sorted = [0, 1, 2].map(() => new Float64Array(triangles.length / 3));
  for (let i = 0; i < sorted[0].length; i++) {
    const [a, b, c] = [triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]];
    [sorted[0][i], sorted[2][i]] = [Math.min(a, b, c), Math.max(a, b, c)];
    sorted[1][i] = a + b + c - sorted[0][i] - sorted[2][i];
  }
  const first = firstEqual(core, sorted);
  return keepTriangles(triangles, (triangle) => first[triangle] === triangle);
}

/** The edges that an odd number of triangles share, as pairs of vertices. A closed mesh has none. */
export function openEdges(core: Core, triangles: Int32Array): [number, number][] {
  const ends = [Math.min, Math.max].map((choose) =>
    new Float64Array(triangles.length).map((_, corner) => choose(triangles[corner], triangles[nextCorner(corner)])),
  );
  const isOdd = new Uint8Array(triangles.length);
  for (const edge of firstEqual(core, ends)) isOdd[edge] ^= 1;
  const open = indicesWhere(isOdd.length, (edge) => isOdd[edge] === 1 && ends[0][edge] !== ends[1][edge]);
  return Array.from(open, (edge) => [ends[0][edge], ends[1][edge]]);
}

/** For each vertex, the first of those to which a chain of links joins it. `linkAll` makes the links. */
export function connectedParts(count: number, linkAll: (link: (a: number, b: number) => void) => void): Int32Array {
  const parent = indicesUpTo(count);
  function rootOf(vertex: number): number {
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  }
  linkAll((a, b) => {
    const [first, second] = [rootOf(a), rootOf(b)];
    parent[Math.max(first, second)] = Math.min(first, second);
  });
  return parent.map((_, vertex) => rootOf(vertex));
}
