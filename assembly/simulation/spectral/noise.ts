// Independent normal draws, by number or by location. Every realization of every release depends on these bits.
import { Doubles } from "../../block";
import { Sites } from "../../geometry/sites";
import { normalQuantiles } from "../../math/normal-quantile";
import { mix } from "../../math/random";
import { Draws } from "../draws";

/** Writes at `out` one realization's standard normal draws for the `count` items from `first` on. */
export function drawNormals(draws: Draws, realization: i32, first: i32, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) draws.fill(first + i, realization, 1, out + ((<usize>i) << 3));
  normalQuantiles(out, count);
}

/** A coordinate's bits, rounded by six places so that 0.1 + 0.2 is 0.3. Both zeros are one. */
function bitsOf(coordinate: f64): u64 {
  return coordinate == 0 ? 0 : (reinterpret<u64>(coordinate) + 32) >> 6;
}

/** A draw for each point that depends on its location alone, so that the nugget is one field for any targets. */
export function drawNormalsAtPoints(draws: Draws, realization: i32, points: Sites, count: i32, out: Doubles): void {
  for (let i = 0; i < count; i++) {
    let hash: u64 = 1;
    for (let axis = 0; axis < 3; axis++) hash = mix(hash + bitsOf(points.axis(axis)[i]));
    draws.fill(<i32>hash, realization, 1, out.at(i));
  }
  normalQuantiles(out.at(0), count);
}
