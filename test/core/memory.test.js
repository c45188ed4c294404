import { expect, test } from "vitest";
import { Lease, withCore } from "../../src/core/index.js";
import { createKriging, init, krige, semivariance, variogram } from "../../src/index.js";
import { expectRefusal } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";

const samples = scatteredSamples(300, 2, 1);
const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 1, range: 40 }] };
const targets = { origin: [0, 0], spacing: [9, 9], size: [12, 12] };
const job = { samples, model, targets, search: { maxPoints: 9 } };

const memory = () => withCore((core) => core.view(core.reserve(Uint8Array, 1)).buffer);
const growMemory = () => withCore((core) => void core.reserve(Uint8Array, memory().byteLength + 1));

function stop() {
  throw new RangeError("stopped by the caller");
}

test("memory stays flat over many calls, with errors among them", () => {
  const collinear = { ...samples, y: samples.x };
  function round() {
    krige(job);
    variogram({ samples });
    expect(() => krige({ ...job, onProgress: stop })).toThrow(RangeError);
    expectRefusal(
      () => krige({ ...job, samples: collinear, search: "all", drift: "linear" }),
      "singular-system",
      expect.any(String),
    );
    expect(() => withCore((core) => stop(core.reserve(Float64Array, 50_000)))).toThrow(RangeError);
  }
  for (let i = 0; i < 5; i++) round();
  const before = memory();
  for (let i = 0; i < 100; i++) round();
  expect(memory() === before, "the same buffer, which growth would have replaced").toBe(true);
});

test("predictors that are dropped without a word do not pile up", () => {
  const useAndDrop = (count) => Array.from({ length: count }, () => createKriging({ samples, model }).at(5, 5));
  useAndDrop(40);
  const before = memory().byteLength;
  useAndDrop(120);
  expect(memory().byteLength).toBeLessThan(before + 2 ** 23); // Their factors alone come to 40 MB.
});

test("a callback may call kriglet, fail in it and grow its memory, and neither result changes", () => {
  const outer = { ...job, targets: { origin: [0, 0], spacing: [0.5, 0.5], size: [200, 200] } };
  const inner = { samples, model, targets };
  const nested = [];
  function onProgress() {
    if (nested.length === 2) return;
    nested.push(krige(inner));
    expect(() => krige({ ...inner, onProgress: stop })).toThrow(RangeError);
    growMemory();
  }
  expect(krige({ ...outer, onProgress })).toEqual(krige(outer));
  expect(nested).toEqual([krige(inner), krige(inner)]);
});

test("results are the caller's own, and outlive the growth of memory", () => {
  const { estimate, variance } = krige(job);
  const results = [estimate, variance, semivariance({ model, lags: samples })];
  const copies = results.map((result) => result.slice());
  const before = memory();
  growMemory();
  expect(before.byteLength).toBe(0);
  expect(results).toEqual(copies);
  for (const result of results) expect(result.buffer.byteLength).toBe(result.byteLength);
});

test("what a lease holds survives the collections of other calls", () => {
  const lease = new Lease();
  const resident = lease.run((core) => core.copyIn(Float64Array.of(1, 2, 3)));
  for (let i = 0; i < 3; i++) withCore((core) => core.copyIn(Float64Array.of(7, 8, 9)));
  expect(lease.run((core) => [...core.view(resident)])).toEqual([1, 2, 3]);
  lease.release();
});

test("the memory of a very large job is given back", () => {
  // Predictors of earlier tests would keep the instance in use, and a failed allocation replaces it.
  expectRefusal(() => withCore((core) => core.reserve(Float64Array, 2 ** 28)), "too-large", "");
  withCore((core) => core.reserve(Uint8Array, 300 * 2 ** 20));
  expect(memory().byteLength).toBeLessThan(2 ** 24);
});

test("init refuses anything but this build's core", () => {
  const empty = new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
  for (const module of [empty, new Uint8Array(8), null])
    expectRefusal(() => init({ module }), "invalid-input", "module");
});
