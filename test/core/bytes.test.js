import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import * as plain from "../../src/core/bytes.js";

// The project of the bounds-checked core names its folder, so this also shows that it runs on that core.
const core = readFileSync(`${process.env.CORE_FOLDER ?? "build"}/core.wasm`);

test("the inlined core is kriglet/core.wasm", () => {
  expect(core.equals(plain.coreBytes())).toBe(true);
});

test("an engine with no decoder but atob gets the same bytes", () => {
  vi.stubGlobal("Buffer", undefined);
  try {
    expect(core.equals(plain.coreBytes())).toBe(true);
  } finally {
    vi.unstubAllGlobals();
  }
});
