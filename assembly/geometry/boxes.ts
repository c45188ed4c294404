import { Doubles } from "../block";
import { square } from "../math/lanes";
import { Sites } from "./sites";

/** Doubles in a box: the three lowest coordinates, then the three highest. */
export const BOX_SIZE: i32 = 6;

/** Writes the bounding box of sites `start` to `end − 1`. */
export function boundSites(sites: Sites, start: i32, end: i32, boxes: Doubles, box: i32): void {
  for (let axis = 0; axis < 3; axis++) {
    const along = sites.axis(axis);
    let low = along.splat(end - 1);
    let high = low;
    for (let i = start; i < end - 1; i += 2) {
      low = f64x2.pmin(low, along.lanes(i));
      high = f64x2.pmax(high, along.lanes(i));
    }
    boxes[box + axis] = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
    boxes[box + 3 + axis] = max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));
  }
}

/** The length of a box's side. */
export function sideOf(boxes: Doubles, box: i32, axis: i32): f64 {
  return boxes[box + 3 + axis] - boxes[box + axis];
}

export function longestAxis(boxes: Doubles, box: i32): i32 {
  let longest = 0;
  for (let axis = 1; axis < 3; axis++) if (sideOf(boxes, box, axis) > sideOf(boxes, box, longest)) longest = axis;
  return longest;
}

function squaredGapsAlong(lows: v128, highs: v128, at: v128): v128 {
  return square(f64x2.sub(f64x2.pmin(f64x2.pmax(at, lows), highs), at));
}

/** The squared distances from a point, given in both lanes, to the box at an address and to the one after it. */
@inline
export function squaredGapsOfPair(box: usize, x: v128, y: v128, z: v128): v128 {
  const alongX = squaredGapsAlong(itemsOfPair(box), itemsOfPair(box + 24), x);
  const alongY = squaredGapsAlong(itemsOfPair(box + 8), itemsOfPair(box + 32), y);
  return f64x2.add(f64x2.add(alongX, alongY), squaredGapsAlong(itemsOfPair(box + 16), itemsOfPair(box + 40), z));
}

function itemsOfPair(item: usize): v128 {
  return v128.load_lane<f64>(item, v128.load_zero<f64>(item), 1, 8 * BOX_SIZE);
}
