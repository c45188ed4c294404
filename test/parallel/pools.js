import { expect, onTestFinished } from "vitest";
import { krige } from "../../dist/index.js";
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

/** Asserts that an error, and the warnings of a plan and of a conclusion, come with the plain call's cause and cures. */
export async function expectCausesAndCures(workers) {
  const refused = { ...tiles(1), samples: { x: [1, 1], y: [1, 1], value: [1, 2] }, duplicates: "error" };
  const errorOf = async (call) => {
    const { code, path, cause, cures, message } = await call().catch((reason) => reason);
    return { code, path, cause, cures, message };
  };
  const error = await errorOf(() => workers.krige(refused));
  expect(error).toEqual(await errorOf(async () => krige(refused)));

  const doubled = { x: [...samples.x, 1, 1], y: [...samples.y, 1, 1], value: [...samples.value, 7, 8] };
  const warned = { ...tiles(2), samples: doubled, search: { radius: 4 } };
  const { warnings } = await workers.krige(warned);
  expect(warnings).toEqual(krige(warned).warnings);
  expect(warnings.map(({ code }) => code)).toEqual(expect.arrayContaining(["duplicates-merged", "unestimated"]));

  for (const { cause, cures, message } of [error, warnings.find(({ code }) => code === "unestimated")]) {
    expect(message).toContain(cause);
    expect(cures[0].action).toMatch(/\w/);
  }
}
