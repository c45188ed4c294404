// From a user's seed to the keys of the core's random streams.
import alea from "seedrandom/lib/alea.js";
import { invalid, show } from "../checks/errors.js";
import { drawSeed } from "../checks/options.js";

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
