// The polygons between the rings of two levels.
import { areaOf } from "./ring-groups.js";
import type { CellPosition, Vertex } from "./rings.js";

/** An edge of a ring, known by its end: the vertex with this `key` and `position`. */
interface Edge {
  key: number;
  position: CellPosition;
  isUpper: boolean;
}

/** The edges that leave each vertex, by its key. */
type Edges = Map<number, Edge[]>;

/** The lower rings' edges and the upper rings' edges reversed, less the stretches of outline that both have. */
function edgesBetween(lower: Vertex[][], upper: Vertex[][]): Edges {
  const edges: Edges = new Map();
  [lower, upper.map((ring) => [...ring].reverse())].forEach((rings, index) => {
    const isUpper = index === 1;
    const keyOf = ({ side, isOnOutline }: Vertex): number => (isUpper && !isOnOutline ? -1 - side : side);
    for (const ring of rings) {
      ring.forEach((vertex, i) => {
        const next = ring[(i + 1) % ring.length];
        const [from, to] = [keyOf(vertex), keyOf(next)];
        const opposite = edges.get(to)?.findIndex(({ key }) => key === from) ?? -1;
        if (opposite >= 0) edges.get(to)?.splice(opposite, 1);
        else edges.set(from, [...(edges.get(from) ?? []), { key: to, position: next.position, isUpper }]);
      });
    }
  });
  return edges;
}

/** Where both levels pass through one point of the outline, the band is pinched, and its border changes level. */
function takeNext(edges: Edges, { key, isUpper }: Edge): Edge | undefined {
  const choices = edges.get(key) ?? [];
  return choices.length > 1 && choices[0].isUpper !== isUpper ? choices.shift() : choices.pop();
}

/** Follows edges until none is left, closing a ring whenever the walk comes back to a vertex. */
function closeRings(edges: Edges): CellPosition[][] {
  const rings: CellPosition[][] = [];
  for (const start of edges.keys()) {
    const walk: Edge[] = [];
    const visited = new Map([[start, 0]]);
    for (let edge = edges.get(start)?.pop(); edge; edge = takeNext(edges, edge)) {
      walk.push(edge);
      const earlier = visited.get(edge.key);
      if (earlier === undefined) visited.set(edge.key, walk.length);
      else {
        const loop = walk.splice(earlier);
        for (const { key } of loop.slice(0, -1)) visited.delete(key);
        rings.push([edge, ...loop].map(({ position }) => position));
      }
    }
  }
  return rings;
}

/**
 * Returns what finds the shells around a point, by the even-odd rule. No edge leaves the strip between two rows of
 * centres, so only those of the point's own strip are tried.
 */
function shellFinder(shells: CellPosition[][]): (point: CellPosition) => number[] {
  const strips = new Map<number, { shell: number; from: CellPosition; to: CellPosition }[]>();
  shells.forEach((ring, shell) => {
    for (let i = 1; i < ring.length; i++) {
      const edge = { shell, from: ring[i - 1], to: ring[i] };
      const strip = Math.floor(Math.min(edge.from[1], edge.to[1]));
      if (!strips.get(strip)?.push(edge)) strips.set(strip, [edge]);
    }
  });
  return ([x, y]) => {
    const around: number[] = [];
    for (const { shell, from, to } of strips.get(Math.floor(y)) ?? []) {
      if (from[1] > y === to[1] > y || x >= from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1])) continue;
      // A shell's edges follow one another in the strip.
      if (around.at(-1) === shell) around.pop();
      else around.push(shell);
    }
    return around;
  };
}

/** The polygons inside the lower rings and outside the upper ones: each an anticlockwise ring, then its holes. */
export function polygonsBetween(lower: Vertex[][], upper: Vertex[][]): CellPosition[][][] {
  const rings = closeRings(edgesBetween(lower, upper)).map((ring) => ({ ring, area: areaOf(ring) }));
  const shells = rings.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const polygons = shells.map(({ ring }) => [ring]);
  const shellsAround = shellFinder(polygons.flat());
  for (const { ring, area } of rings.filter(({ area }) => area < 0)) {
    const onEdge: CellPosition = [(ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2];
    const owner = shellsAround(onEdge).find((shell) => shells[shell].area > -area);
    if (owner !== undefined) polygons[owner].push(ring);
  }
  return polygons;
}
