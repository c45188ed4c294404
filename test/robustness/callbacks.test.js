// A callback that throws, or calls kriglet again, harms nothing.
import { afterAll, describe, expect, test, vi } from "vitest";
import { createKriging, createMultiquadric } from "../../src/index.js";
import { fileAndPlotCalls, methodCalls, optionsOf, perform } from "./usual-calls.js";

// The core must start in this file, for its memory to be seen.
vi.hoisted(() => vi.resetModules());

const { Instance } = WebAssembly;
afterAll(() => (WebAssembly.Instance = Instance));

const memories = [];
WebAssembly.Instance = class extends Instance {
  constructor(...given) {
    super(...given);
    memories.push(this.exports.memory);
  }
};

/** Growth, even by nothing, ends every view of the core's memory. */
const growMemory = () => memories.forEach((memory) => memory.grow(0));

const calls = { ...methodCalls(), ...fileAndPlotCalls() };

const cases = [];
for (const name of Object.keys(calls)) {
  const callbacks = (await optionsOf(name)).filter((option) => /^on[A-Z]/.test(option));
  if (name.startsWith("contour")) callbacks.push("transform");
  cases.push(...callbacks.map((callback) => [callback, name]));
}

function crowdTheCache() {
  for (let i = 0; i < 9; i++) createKriging(calls.createKriging[0]).at(1, 2);
  createMultiquadric(calls.createMultiquadric[0]);
}

describe.each(cases)("%s of %s", (callback, name) => {
  /** The result, and what the callback was given. `act` gets the number of the call, from 1. */
  function observe(options, act = () => {}) {
    const seen = [];
    const listener = (...given) => (act(seen.push(given)), given[0]);
    return { result: perform(name, { ...options, [callback]: listener }), seen };
  }

  test("may throw at its first or last call; the error arrives as it is, and the next call gives the same bits", () => {
    for (const options of calls[name]) {
      const expected = observe(options);
      expect(expected.seen.length).toBeGreaterThan(0);
      for (const [moment, thrown] of [
        [1, new RangeError("stopped")],
        [1, new WebAssembly.RuntimeError("unreachable")],
        [expected.seen.length, "not even an Error"],
      ]) {
        let caught;
        try {
          observe(options, (count) => {
            if (count === moment) throw thrown;
          });
        } catch (error) {
          caught = error;
        }
        expect(caught).toBe(thrown);
        expect(observe(options)).toEqual(expected);
      }
    }
  });

  test("may call the same function, fail in another, crowd the cache and grow the memory", () => {
    for (const options of calls[name]) {
      const expected = observe(options);
      const nested = [];
      const meddled = observe(options, (count) => {
        if (count > 2) return;
        nested.push(observe(options));
        expect(() => perform("krige", { ...calls.krige[0], onProgress: () => null.stop })).toThrow(TypeError);
        crowdTheCache();
        growMemory();
      });
      expect(memories.length).toBeGreaterThan(0);
      for (const outcome of [meddled, ...nested]) expect(outcome).toEqual(expected);
    }
  });
});
