// Targets go through the core in tiles: compact groups whose borders depend on the targets alone.
import { pick } from "../arrays/arrange.js";
import type { CheckedGrid } from "../grids/grid.js";
import { coordinatesAt, timesAt } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { tilePoints } from "../space/tiling.js";
import type { Tiling } from "../space/tiling.js";
import { TIME } from "../space/time.js";

/** Cells per axis of a brick of at most `capacity` cells that is as near a cube as powers of two allow. */
function brickShape({ size, spacing }: CheckedGrid, capacity: number): number[] {
  const brick = [1, 1, 1];
  for (;;) {
    const cells = brick[0] * brick[1] * brick[2];
    const grown = (axis: number): number => Math.min(2 * brick[axis], size[axis]);
    const open = [...size.keys()].filter(
      (axis) => brick[axis] < size[axis] && (cells / brick[axis]) * grown(axis) <= capacity,
    );
    if (open.length === 0) return brick;
    const shortest = open.reduce((a, b) => (brick[b] * spacing[b] < brick[a] * spacing[a] ? b : a));
    brick[shortest] = grown(shortest);
  }
}

function tileGrid(grid: CheckedGrid, capacity: number): Tiling {
  const { mask } = grid;
  const size = [...grid.size, 1, 1].slice(0, 3);
  const brick = brickShape(grid, capacity);
  const bricks = size.map((cells, axis) => Math.ceil(cells / brick[axis]));
  const perMap = bricks[0] * bricks[1] * bricks[2];
  const indicesOf = (number: number): Int32Array => {
    const [tile, before] = [number % perMap, Math.floor(number / perMap) * grid.count];
    const place = [
      tile % bricks[0],
      Math.floor(tile / bricks[0]) % bricks[1],
      Math.floor(tile / (bricks[0] * bricks[1])),
    ];
    const start = place.map((index, axis) => index * brick[axis]);
    const end = start.map((first, axis) => Math.min(first + brick[axis], size[axis]));
    const indices = new Int32Array(brick[0] * brick[1] * brick[2]);
    let count = 0;
    for (let k = start[2]; k < end[2]; k++) {
      for (let j = start[1]; j < end[1]; j++) {
        const row = size[0] * (j + size[1] * k);
        for (let cell = row + start[0]; cell < row + end[0]; cell++)
          if (!mask || mask[cell]) indices[count++] = before + cell;
      }
    }
    return indices.subarray(0, count);
  };
  let targetCount = grid.count;
  for (let cell = 0; mask && cell < mask.length; cell++) targetCount -= 1 - mask[cell];
  const maps = grid.times?.length ?? 1;
  return { count: maps * perMap, targetCount: maps * targetCount, indicesOf };
}

/** Splits targets into tiles of at most `capacity`. A grid's times follow one another, each with the same tiles. */
export function tileTargets({ grid, axes, tiling }: TargetSet, capacity: number): Tiling {
  return tiling ?? (grid ? tileGrid(grid, capacity) : tilePoints(axes, capacity));
}

/** The targets in some tiles as targets of their own, in those tiles, with their places among all. */
export function targetsIn(targets: TargetSet, tiles: Int32Array[]): [TargetSet, Int32Array] {
  const starts = [0];
  for (const { length } of tiles) starts.push(starts[starts.length - 1] + length);
  const indices = new Int32Array(starts[tiles.length]);
  tiles.forEach((tile, i) => indices.set(tile, starts[i]));
  const indicesOf = (tile: number): Int32Array => {
    const places = new Int32Array(tiles[tile].length);
    for (let i = 0; i < places.length; i++) places[i] = starts[tile] + i;
    return places;
  };
  const { areas } = targets;
  const some = {
    ...targets,
    grid: undefined,
    axes: coordinatesAt(targets, indices),
    areas: areas && Array.from(indices, (index) => areas[index]),
    count: indices.length,
    columns: new Map([...targets.columns].map(([name, column]) => [name, pick(column, indices)])),
    tiling: { count: tiles.length, targetCount: indices.length, indicesOf },
  };
  if (targets.grid?.times) some.columns.set(TIME, timesAt(targets, indices) as Float64Array);
  return [some, indices];
}
