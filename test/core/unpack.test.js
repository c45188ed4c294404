import { readFileSync } from "node:fs";
import { constants, deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { CORE_BYTE_LENGTH, CORE_TEXT, UNPACKER } from "../../build/core-bytes.js";
import { toText } from "../../scripts/pack.mjs";
import { unpack } from "../../src/core/unpack.js";

const core = readFileSync("build/core.wasm");

test("the inlined text unpacks to kriglet/core.wasm", () => {
  expect(core.equals(unpack(UNPACKER, CORE_TEXT, CORE_BYTE_LENGTH))).toBe(true);
});

test.each([
  ["stored", { level: 0 }],
  ["fixed", { strategy: constants.Z_FIXED }],
  ["dynamic", { level: 9 }],
])("%s blocks unpack, whatever their length", (_, settings) => {
  const longRuns = Buffer.concat([core.subarray(0, 999), Buffer.alloc(70_000, 7)]);
  for (const bytes of [core, longRuns, ...[0, 1, 2, 3].map((length) => core.subarray(0, length))]) {
    const text = toText(deflateRawSync(bytes, settings));
    expect(bytes.equals(unpack(UNPACKER, text, bytes.length))).toBe(true);
  }
});
