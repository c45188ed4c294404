import { doubles, Doubles, Integers } from "../block";

function sinc(angle: f64): f64 {
  return angle == 0 ? 1 : Math.sin(angle) / angle;
}

/** The angle between the unit vectors at two stations. Unlike an arc cosine, this keeps its digits near zero. */
function doglegOf(directions: Doubles, upper: i32, lower: i32): f64 {
  let apart: f64 = 0;
  let together: f64 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const a = directions[3 * upper + axis];
    const b = directions[3 * lower + axis];
    apart += (a - b) * (a - b);
    together += (a + b) * (a + b);
  }
  return 2 * Math.atan2(sqrt(apart), sqrt(together));
}

/**
 * Writes the place at `depth`, below the station `upper`. The hole follows the circle that is tangent to it there and at
 * the next station, or goes straight on after its last. An arc of length s that turns by θ has a chord of s·sinc(θ / 2),
 * in the direction that the hole has halfway along it.
 */
function advance(
  depths: Doubles,
  directions: Doubles,
  places: Doubles,
  upper: i32,
  depth: f64,
  out: Doubles,
  item: i32,
): void {
  const isLast = upper + 1 == depths.length || depths[upper + 1] == 0;
  const lower = isLast ? upper : upper + 1;
  const length = depth - depths[upper];
  const halfway = isLast ? 0 : length / (2 * (depths[lower] - depths[upper]));
  const dogleg = doglegOf(directions, upper, lower);
  const scale = (length * sinc(halfway * dogleg)) / sinc(dogleg);
  const ofUpper = scale * (1 - halfway) * sinc((1 - halfway) * dogleg);
  const ofLower = scale * halfway * sinc(halfway * dogleg);
  for (let axis = 0; axis < 3; axis++) {
    const step = ofUpper * directions[3 * upper + axis] + ofLower * directions[3 * lower + axis];
    out[3 * item + axis] = places[3 * upper + axis] + step;
  }
}

/**
 * Offsets from the collar, as x, y and z for each of `wanted` depths, whose stations above are `uppers`. Stations come
 * hole by hole, each hole's first at depth 0, with their unit vectors in `directions`.
 */
export function placeAlongHoles(depths: Doubles, directions: Doubles, uppers: Integers, wanted: Doubles): Doubles {
  const places = doubles(directions.length);
  for (let station = 1; station < depths.length; station++)
    if (depths[station] > 0) advance(depths, directions, places, station - 1, depths[station], places, station);
  const offsets = doubles(3 * wanted.length);
  for (let i = 0; i < wanted.length; i++) advance(depths, directions, places, uppers[i], wanted[i], offsets, i);
  return offsets;
}
