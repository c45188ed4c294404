import { expect, onTestFinished } from "vitest";
import { createPool } from "../../dist/parallel/node.js";
import { model, samples, search } from "./cases.js";

/** A pool that closes with the test. */
export function testPool(workers = 2) {
  const pool = createPool({ workers });
  onTestFinished(() => pool.close());
  return pool;
}

/** A kriging of `side` × `side` tiles. */
export const tiles = (side) => ({
  samples,
  model,
  search,
  targets: { origin: [0, 0], spacing: [1.25 / side, 1.25 / side], size: [64 * side, 64 * side] },
});

/** The estimates of the streamed `tiles`, in their places. */
export function assembled(streamed, count) {
  const estimate = new Float64Array(count).fill(NaN);
  for (const tile of streamed) tile.indices.forEach((target, i) => (estimate[target] = tile.estimate[i]));
  return estimate;
}

export const failure = (code, message = /./) => ({
  name: "KrigletError",
  code,
  message: expect.stringMatching(message),
});
