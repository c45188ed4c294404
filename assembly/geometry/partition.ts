import { Block, Doubles, Integers } from "../block";
import { uniform } from "../math/random";
import { Sites, TIME_AXIS } from "./sites";

/**
 * Reorders sites `start` to `end − 1`, and `order` with them, so that none before `middle` is further along `axis` than
 * any from there on. This is Hoare's selection, with random pivots to suit any order.
 */
export function partitionAt(sites: Sites, order: Integers, axis: i32, start: i32, middle: i32, end: i32): void {
  const along = axis == TIME_AXIS ? sites.t : sites.axis(axis);
  while (end - start > 1) {
    const pivot = along[start + <i32>(uniform(start, end) * <f64>(end - start))];
    const below = gatherInFront(sites, order, along, start, end, pivot, false);
    if (middle < below) end = below;
    else if (below > start) start = below;
    // The pivot is the least. Setting aside all its equals at once keeps a lattice from taking a round for each.
    else if ((start = gatherInFront(sites, order, along, start, end, pivot, true)) > middle) return;
  }
}

/** Every site is swapped, but the border moves on only past those below the pivot, so that no branch can be mispredicted. */
export function gatherInFront(
  sites: Sites,
  order: Integers,
  along: Doubles,
  start: i32,
  end: i32,
  pivot: f64,
  withEquals: bool,
): i32 {
  const x = sites.x;
  const y = sites.y;
  const z = sites.z;
  const hasTime = sites.hasTime;
  let border = start;
  for (let i = start; i < end; i++) {
    const isInFront = withEquals ? i32(!(along[i] > pivot)) : i32(along[i] < pivot);
    swap(x, i, border);
    swap(y, i, border);
    swap(z, i, border);
    if (hasTime) swap(sites.t, i, border);
    swap(order, i, border);
    border += isInFront;
  }
  return border;
}


@inline
function swap<T>(items: Block<T>, i: i32, j: i32): void {
  const held = items[i];
  items[i] = items[j];
  items[j] = held;
}
