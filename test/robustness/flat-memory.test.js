import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { withCore } from "../../src/core/index.js";
import { createKriging, createMultiquadric } from "../../src/index.js";
import { methodCalls, perform } from "./usual-calls.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const calls = methodCalls();
const { samples } = calls.krige[0];

const coreMemory = () => withCore((core) => core.view(core.reserve(Uint8Array, 1)).buffer);

function heldByJavaScript() {
  // The memory of arrays is given back one collection late.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function stop() {
  throw new RangeError("stopped by the caller");
}

const everyMethod = Object.entries(calls).flatMap(([name, forms]) =>
  forms.map((options) => () => perform(name, options)),
);

const dropped = [
  ...calls.createKriging.slice(0, 4).map((options) => () => createKriging(options).at(5, 5, undefined, { depth: 1 })),
  () => createKriging(calls.createKriging[0]),
  () => createMultiquadric(calls.createMultiquadric[0]).weights(5, 5),
];

const failing = [
  ...["krige", "variogram", "multiquadric", "simulateGaussian", "summarize", "createKriging"].map(
    (name) => () => perform(name, { ...calls[name][0], onProgress: stop }),
  ),
  () => perform("simulateSpectral", { ...calls.simulateSpectral[0], onRealization: stop }),
  () => perform("krige", { ...calls.krige[2], samples: { ...samples, y: samples.x } }),
  () => perform("krige", { ...calls.krige[0], serach: "all" }),
];

function hasFailed(call) {
  try {
    call();
    return false;
  } catch {
    return true;
  }
}

test("ten thousand mixed calls, with errors and dropped predictors among them, leave memory flat", () => {
  const round = [
    ...everyMethod,
    ...Array(10)
      .fill([...dropped, ...failing])
      .flat(),
  ];
  const play = (rounds) => {
    for (let i = 0; i < rounds; i++) expect(round.filter(hasFailed).length).toBe(10 * failing.length);
  };
  const rounds = Math.ceil(10_000 / round.length);
  play(5);
  const before = { core: coreMemory(), held: heldByJavaScript() };
  play(rounds);
  expect(coreMemory() === before.core, "the same buffer, which growth would have replaced").toBe(true);
  // Optimized code adds about 1 MB. A leak of 300 bytes a call would break the bound.
  expect(heldByJavaScript() - before.held).toBeLessThan(4e6);
});
