// From a user's seed to the keys of the core's random streams.
import alea from "seedrandom/lib/alea.js";
import { invalid, show } from "../checks/errors.js";
import { drawSeed } from "../checks/options.js";
import { withCore } from "./index.js";

export type Seed = string | number;

/** The two 32-bit words of a stream's key. */
export type Key = [high: number, low: number];

/** The seed as given, or a newly drawn one when it is absent. */
export function checkSeed(seed: unknown, path = "seed"): Seed {
  if (seed === undefined) return drawSeed();
  if (typeof seed === "string" || Number.isFinite(seed)) return seed as Seed;
  throw invalid(path, `must be a string or a finite number, not ${show(seed)}.`);
}

/** The key of the stream that a seed gives for one purpose. A number and its text are the same seed. */
export function keyFor(seed: Seed, purpose: string): Key {
  const generator = alea(`${purpose}:${seed}`);
  return [generator.int32(), generator.int32()];
}

/** The numbers 0 to `count − 1` in random order. */
export function shuffledIndices(count: number, key: Key): Int32Array {
  const draws = withCore((core) => core.uniformDraws(...key, count));
  const order = new Int32Array(count);
  draws.forEach((draw, i) => {
    const other = Math.floor(draw * (i + 1));
    order[i] = order[other];
    order[other] = i;
  });
  return order;
}
