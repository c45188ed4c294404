// Whether a wireframe encloses anything, and where it is open if not.
import { concatenate, pick } from "../arrays/arrange.js";
import { dot, meanOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import type { KrigletError } from "../checks/errors.js";
import { MIN_DISTANCE } from "../checks/limits.js";
import type { Core } from "../core/index.js";
import { diagonalOf } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { connectedParts, firstAt, openEdges, withoutRepeats } from "./edges.js";
import type { Mesh } from "./wireframe.js";

/** As shares of the wireframe's diagonal: vertices this near are one, and a gap this narrow is a seam, such as a T-junction. */
const [SAME_VERTEX, SEAM] = [1e-9, 1e-6];
/** A gap of this share of the diagonal is more likely the rim of a sheet than a flaw in a solid. */
const RIM = 0.5;

/** Open edges that hang together. */
interface Gap {
  edges: [number, number][];
  centre: number[];
  /** The diagonal of its box. */
  width: number;
  /** The area of a fan from its centre, over its width. */
  breadth: number;
}

function gapOf(edges: [number, number][], vertices: Axes): Gap {
  const ends = vertices.map((along) => pick(along, edges.flat()));
  const [centre, width] = [ends.map((along) => meanOf(along)), diagonalOf(ends)];
  let area = 0;
  for (const edge of edges) {
    const [a, b] = edge.map((vertex) => centre.map((middle, axis) => (vertices[axis][vertex] - middle) / width));
    const normal = [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
    area += Math.sqrt(dot(normal, normal)) / 2;
  }
  return { edges, centre, width, breadth: area * width };
}

function gapsOf(edges: [number, number][], vertices: Axes): Gap[] {
  const partOf = connectedParts(vertices[0].length, (link) => edges.forEach(([a, b]) => link(a, b)));
  const parts = new Map(edges.map(([a]): [number, [number, number][]] => [partOf[a], []]));
  for (const edge of edges) parts.get(partOf[edge[0]])?.push(edge);
  return Array.from(parts.values(), (own) => gapOf(own, vertices)).sort((a, b) => b.width - a.width);
}

function openWireframe(gaps: Gap[], vertices: Axes): KrigletError {
  const [{ edges, width }] = gaps;
  const [start, end] = edges[0].map((vertex) =>
    vertices.map((along) => Number(along[vertex].toPrecision(9))).join(", "),
  );
  const size = Number((1.05 * width).toPrecision(2));
  const widest = gaps.length > 1 ? `${counted(gaps.length, "gap")}. The widest is` : "a gap";
  const rim = `${counted(edges.length, "edge")}, one from (${start}) to (${end})`;
  const cure =
    width < RIM * diagonalOf(vertices)
      ? cureBy("maxGap", "Have gaps up to that width patched.", size)
      : cureBy("topography", "Take what lies below it, if it is a sheet.");
  const complaint = `is open, so it has no inside: it has ${widest} ${Number(width.toPrecision(3))} across, with ${rim}.`;
  return invalid("wireframe", complaint, ["Close it in the program that made it.", cure]);
}

/**
 * The mesh with one vertex at each place and an even number of triangles at each edge. Seams, and gaps up to `maxGap`
 * across, are patched with a fan of triangles. Any other gap is an error.
 */
export function closeMesh(core: Core, { vertices, triangles: given }: Mesh, maxGap: number): Mesh {
  const diagonal = Math.max(diagonalOf(vertices), MIN_DISTANCE);
  const first = firstAt(core, vertices, SAME_VERTEX * diagonal);
  const welded = given.map((vertex) => first[vertex]);
  // A triangle that is listed twice may be one face written for both its sides, or the faces of two solids that touch.
  const [single, all] = [withoutRepeats(core, welded), welded].map((own) => ({ own, edges: openEdges(core, own) }));
  const { own: triangles, edges } = all.edges.length < single.edges.length ? all : single;

  const gaps = gapsOf(edges, vertices);
  const wide = gaps.filter(({ width, breadth }) => width > maxGap && breadth > SEAM * diagonal);
  if (wide.length) throw openWireframe(wide, vertices);
  const patches = gaps.flatMap((gap, i) => gap.edges.flatMap((edge) => [...edge, vertices[0].length + i]));
  const patched = new Int32Array(triangles.length + patches.length);
  patched.set(triangles);
  patched.set(patches, triangles.length);
  return {
    vertices: vertices.map((along, axis) => concatenate([along, Float64Array.from(gaps, (gap) => gap.centre[axis])])),
    triangles: patched,
  };
}
