import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import * as deflated from "../../src/core/bytes-deflated.js";
import * as plain from "../../src/core/bytes.js";

const core = readFileSync("build/core.wasm");

test("both inlined forms hold kriglet/core.wasm", () => {
  expect([plain, deflated].map((form) => core.equals(form.coreBytes()))).toEqual([true, true]);
});

test("an engine with no decoder but atob gets the same bytes", () => {
  vi.stubGlobal("Buffer", undefined);
  try {
    expect(core.equals(plain.coreBytes())).toBe(true);
  } finally {
    vi.unstubAllGlobals();
  }
});
