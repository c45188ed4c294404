// After any stop of the core the error says which kind it was, and the next call works.
import { expect, test } from "vitest";
import { Lease, withCore } from "../../src/core/index.js";
import { krige } from "../../src/index.js";
import { expectRefusal } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";

const job = {
  samples: scatteredSamples(30, 2, 1),
  model: { nugget: 0.1, structures: [{ type: "spherical", sill: 1, range: 40 }] },
  targets: { origin: [0, 0], spacing: [9, 9], size: [4, 4] },
};
const expected = krige(job);

const askForTooLargeABlock = () => withCore((core) => core.reserve(Float64Array, 2 ** 28));

/** Takes all 4 GiB from under the allocator, without touching them. */
function exhaustMemory() {
  const lease = new Lease();
  const { memory } = lease.instance.binding.exports;
  memory.grow(2 ** 16 - memory.buffer.byteLength / 2 ** 16);
  lease.run((core) => core.reserve(Uint8Array, 2 ** 29));
}

test.each([askForTooLargeABlock, exhaustMemory].map((stop) => [stop.name, stop]))("%s is too-large", (_, stop) => {
  expectRefusal(stop, "too-large", "", /more memory/);
  expect(krige(job)).toEqual(expected);
});

/** Changes a word of a held block's header. The collector meets it at the end of the next call. */
function damageHeader(offset, word) {
  new Lease().run((core) => {
    const { buffer, byteOffset } = core.view(core.reserve(Uint8Array, 1));
    new Uint32Array(buffer, byteOffset + offset, 1)[0] = word;
  });
  withCore(() => {});
}

test.each([
  ["an address out of bounds", () => withCore((core) => core.sortEachTarget(2 ** 31 - 16, 1)), /out of bounds/],
  ["an object of no class", () => damageHeader(-8, 2 ** 20), /unreachable/],
])("%s is a fault of kriglet", (_, stop, trap) => {
  expectRefusal(stop, "internal-error", "", new RegExp(`${trap.source}.*fault of kriglet`));
  expect(krige(job)).toEqual(expected);
});
