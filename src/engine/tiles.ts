// Targets go through the core in tiles: compact groups whose borders depend on the targets alone.
import { extremes } from "../arrays/statistics.js";
import type { CheckedGrid } from "../grids/grid.js";
import type { TargetSet, Tiling } from "../grids/targets.js";
import type { Axes } from "../space/points.js";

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
  const indicesOf = (tile: number): Int32Array => {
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
        for (let cell = row + start[0]; cell < row + end[0]; cell++) if (!mask || mask[cell]) indices[count++] = cell;
      }
    }
    return indices.subarray(0, count);
  };
  let targetCount = grid.count;
  for (let cell = 0; mask && cell < mask.length; cell++) targetCount -= 1 - mask[cell];
  return { count: bricks[0] * bricks[1] * bricks[2], targetCount, indicesOf };
}

const MOST_KEY_BITS = 22;

/** Each point's cell along a Z-shaped curve: every bit of the key halves the longest side that is left. */
function curveKeys(axes: Axes, bits: number): Int32Array {
  const bounds = axes.map(extremes);
  const sides = bounds.map(([min, max]) => Math.max(max - min, 0));
  const bitsOf = axes.map((): number[] => []);
  for (let bit = bits - 1; bit >= 0; bit--) {
    const longest = sides.indexOf(Math.max(...sides));
    sides[longest] /= 2;
    bitsOf[longest].unshift(bit);
  }
  const keys = new Int32Array(axes[0].length);
  axes.forEach((along, axis) => {
    const spread = new Int32Array(1 << bitsOf[axis].length);
    bitsOf[axis].forEach((bit, level) => {
      for (let cell = 0; cell < 1 << level; cell++) spread[cell + (1 << level)] = spread[cell] | (1 << bit);
    });
    const [min, max] = bounds[axis];
    const perUnit = (spread.length - 0.001) / (max - min);
    for (let i = 0; i < keys.length; i++) keys[i] |= spread[((along[i] - min) * perUnit) | 0];
  });
  return keys;
}

/** The points' indices in an order that keeps near points together, by one counting sort. */
function spatialOrder(axes: Axes): Int32Array {
  const bits = Math.min(32 - Math.clz32(axes[0].length), MOST_KEY_BITS);
  const keys = curveKeys(axes, bits);
  const next = new Int32Array((1 << bits) + 1);
  for (let i = 0; i < keys.length; i++) next[keys[i] + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[next[keys[i]]++] = i;
  return order;
}

/** Splits scattered points into compact tiles of at most `capacity`. */
export function tilePoints(axes: Axes, capacity: number): Tiling {
  const { length } = axes[0];
  const order = length > capacity ? spatialOrder(axes) : new Int32Array(length).map((_, i) => i);
  return {
    count: Math.ceil(length / capacity),
    targetCount: length,
    indicesOf: (tile) => order.slice(tile * capacity, (tile + 1) * capacity),
  };
}

/** Splits targets into tiles of at most `capacity`. */
export function tileTargets({ grid, axes, tiling }: TargetSet, capacity: number): Tiling {
  return tiling ?? (grid ? tileGrid(grid, capacity) : tilePoints(axes, capacity));
}
