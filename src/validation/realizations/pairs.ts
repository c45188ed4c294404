// A fixed set of pairs of targets for each lag, so that a realization's variogram costs the same on any grid.
import { pick } from "../../arrays/arrange.js";
import { countUpTo } from "../../arrays/ascending.js";
import { meanOf } from "../../arrays/statistics.js";
import { coordinatesAt, positionsOf } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import { spreadIndices } from "../../samples/subsample.js";
import { AXIS_NAMES, diagonalOf } from "../../space/points.js";
import type { Axes } from "../../space/points.js";

/** Pairs of targets, or of the `nodes` of `TargetPairs`. */
type PairList = [tails: number[], heads: number[]];

export interface LagPairs {
  tails: number[];
  heads: number[];
  /** Each pair's separation. */
  lags: Axes;
  distance: number;
  /** The distance as a share of the targets' extent in that direction. */
  reach: number;
}

export interface TargetPairs {
  /** The targets that are in any pair, and the same as targets of their own. */
  nodes: Int32Array;
  places: TargetSet;
  /** One for each axis of a grid, or one for all directions among points. */
  directions: { axis?: (typeof AXIS_NAMES)[number]; bins: LagPairs[] }[];
}

const MOST_PAIRS = 4000;
/** All pairs of so many scattered points are looked at. */
const MOST_POINTS = 800;
const LAG_COUNT = 12;

/** Up to `most` of the items, spread evenly. */
export const someOf = (items: ArrayLike<number>, most: number): number[] =>
  items.length <= most ? Array.from(items) : spreadIndices(items.length, most).map((rank) => items[rank]);

/** The first few, and then even steps to a third of the axis. */
function stepsAlong(cells: number): number[] {
  const longest = Math.max(Math.floor(cells / 3), 1);
  const even = Array.from({ length: LAG_COUNT }, (_, k) => Math.ceil((longest * (k + 1)) / LAG_COUNT));
  return [...new Set([1, 2, 4, ...even])].filter((step) => step <= longest).sort((a, b) => a - b);
}

function alongAxis(size: number[], axis: number, starts: number[], isUsable: (cell: number) => boolean): PairList[] {
  const stride = size.slice(0, axis).reduce((product, cells) => product * cells, 1);
  return stepsAlong(size[axis]).map((step) => {
    const fits = (cell: number): boolean => (Math.floor(cell / stride) % size[axis]) + step < size[axis];
    const tails = starts.filter((cell) => fits(cell) && isUsable(cell + step * stride));
    return [tails, tails.map((cell) => cell + step * stride)];
  });
}

function amongPoints(targets: TargetSet, chosen: number[]): PairList[] {
  const axes = positionsOf(targets, Int32Array.from(chosen));
  const width = diagonalOf(axes) / 3 / LAG_COUNT;
  const bins = Array.from({ length: LAG_COUNT }, (): PairList => [[], []]);
  chosen.forEach((tail, i) => {
    for (let j = 0; j < i; j++) {
      const distance = Math.sqrt(axes.reduce((sum, along) => sum + (along[i] - along[j]) ** 2, 0));
      const bin = bins[Math.ceil(distance / width) - 1];
      bin?.[0].push(tail);
      bin?.[1].push(chosen[j]);
    }
  });
  return bins.map((bin) => bin.map((ends) => someOf(ends, MOST_PAIRS)) as PairList);
}

/** Of the `usable` targets, which are ascending. */
export function pairsAmong(targets: TargetSet, usable: Int32Array): TargetPairs {
  const { grid } = targets;
  const starts = someOf(usable, grid ? MOST_PAIRS : MOST_POINTS);
  const lists = grid
    ? grid.size.map((_, axis) =>
        alongAxis(grid.size, axis, starts, (cell) => usable[countUpTo(usable, cell) - 1] === cell),
      )
    : [amongPoints(targets, starts)];
  const nodes = Int32Array.from(new Set(lists.flat(3)));
  const nodeOf = new Map(Array.from(nodes, (target, node) => [target, node]));
  const columns = new Map([...targets.columns].map(([name, column]) => [name, pick(column, nodes)]));
  const places = { ...targets, grid: undefined, axes: coordinatesAt(targets, nodes), count: nodes.length, columns };
  const positions = positionsOf(targets, nodes);
  const directions = lists.map((all, axis) => {
    const bins = all.flatMap((list, bin): LagPairs[] => {
      const [tails, heads] = list.map((ends) => ends.map((target) => nodeOf.get(target) as number));
      if (tails.length === 0) return [];
      const lags = positions.map((along) => pick(along, heads).map((head, i) => head - along[tails[i]]));
      const lengths = lags[0].map((_, i) => Math.sqrt(lags.reduce((sum, along) => sum + along[i] ** 2, 0)));
      const reach = grid ? stepsAlong(grid.size[axis])[bin] / grid.size[axis] : (bin + 1) / 3 / LAG_COUNT;
      return [{ tails, heads, lags, distance: meanOf(lengths), reach }];
    });
    return { ...(grid && { axis: AXIS_NAMES[axis] }), bins };
  });
  return { nodes, places, directions: directions.filter(({ bins }) => bins.length > 0) };
}

/** Half the mean squared difference of the pairs, given a value for each node. */
export function semivarianceOfPairs({ tails, heads }: LagPairs, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < tails.length; i++) sum += (values[heads[i]] - values[tails[i]]) ** 2;
  return sum / (2 * tails.length);
}
