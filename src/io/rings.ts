// The rings around the cells at or above a level. Units are cells, from the first centre.

export type CellPosition = [x: number, y: number];

export interface Vertex {
  position: CellPosition;
  /** Names the side between two cells on which it lies. */
  side: number;
  /** Whether it is on the outline of the cells that have values, which all levels share, rather than at the level. */
  isOnOutline: boolean;
}

export interface PlaneValues {
  values: Float64Array;
  size: number[];
}

/** Keeps a ring off the centres, where a value equal to the level would make it touch itself. */
const CLEARANCE = 1e-6;

/** East, north, west and south: each is a left turn from the one before. */
const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function valueAt({ values, size: [columns, rows] }: PlaneValues, i: number, j: number): number {
  return i < 0 || j < 0 || i >= columns || j >= rows ? NaN : values[i + columns * j];
}

/** Where the straight line between the values of a cell and of its neighbour one step away meets the level. */
function vertexBetween(
  surface: PlaneValues,
  level: number,
  column: number,
  row: number,
  [east, north]: number[],
): Vertex {
  const [i, j, di, dj] = [column + Math.max(east, 0), row + Math.max(north, 0), Math.abs(east), Math.abs(north)];
  const [before, after] = [valueAt(surface, i - di, j - dj), valueAt(surface, i, j)];
  const isOnOutline = Number.isNaN(before) || Number.isNaN(after);
  const back = isOnOutline ? 0.5 : Math.min(Math.max((after - level) / (after - before), CLEARANCE), 1 - CLEARANCE);
  return { position: [i - di * back, j - dj * back], side: 2 * (i + (surface.size[0] + 1) * j) + dj, isOnOutline };
}

/**
 * Marching squares: each ring walks along the sides of the cells at or above the level, with those on its left, and
 * does not repeat its first vertex. Cells that touch only at a corner are apart.
 */
export function ringsAt(surface: PlaneValues, level: number): Vertex[][] {
  const [columns] = surface.size;
  const isHigh = (i: number, j: number): boolean => valueAt(surface, i, j) >= level;
  // Every ring heads east somewhere, along the south side of a cell.
  const isWalked = new Uint8Array(surface.values.length);
  const rings: Vertex[][] = [];
  for (let start = 0; start < isWalked.length; start++) {
    let [i, j, heading] = [start % columns, Math.floor(start / columns), 0];
    if (isWalked[start] || !isHigh(i, j) || isHigh(i, j - 1)) continue;
    const ring: Vertex[] = [];
    while (heading !== 0 || !isWalked[i + columns * j]) {
      if (heading === 0) isWalked[i + columns * j] = 1;
      const [ahead, right] = [STEPS[heading], STEPS[(heading + 3) % 4]];
      ring.push(vertexBetween(surface, level, i, j, right));
      if (!isHigh(i + ahead[0], j + ahead[1])) heading = (heading + 1) % 4;
      else if (!isHigh(i + ahead[0] + right[0], j + ahead[1] + right[1])) [i, j] = [i + ahead[0], j + ahead[1]];
      else [i, j, heading] = [i + ahead[0] + right[0], j + ahead[1] + right[1], (heading + 3) % 4];
    }
    rings.push(ring);
  }
  return rings;
}

/** The stretches of a ring that follow the level. */
export function linesAlong(ring: Vertex[]): CellPosition[][] {
  const start = ring.findIndex(({ isOnOutline }) => isOnOutline);
  if (start < 0) return [[...ring, ring[0]].map(({ position }) => position)];
  const lines: CellPosition[][] = [];
  for (const { isOnOutline, position } of [...ring.slice(start), ...ring.slice(0, start)]) {
    if (isOnOutline) lines.push([]);
    else lines[lines.length - 1].push(position);
  }
  return lines.filter((line) => line.length > 1);
}
