// Compact groups of scattered points, whose borders depend on the points alone.
import { indicesUpTo } from "../arrays/arrange.js";
import { extremes } from "../arrays/statistics.js";
import type { Axes } from "./points.js";

export interface Tiling {
  count: number;
  /** The targets in all tiles together. */
  targetCount: number;
  /** The indices of a tile's targets. Masked cells are in no tile. */
  indicesOf(tile: number): Int32Array;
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
  const order = length > capacity ? spatialOrder(axes) : indicesUpTo(length);
  return {
    count: Math.ceil(length / capacity),
    targetCount: length,
    indicesOf: (tile) => order.slice(tile * capacity, (tile + 1) * capacity),
  };
}
