import { afterEach, expect, test, vi } from "vitest";
import { withCore } from "../../src/core/index.js";
import { expectRefusal } from "../support/assertions.js";

afterEach(() => vi.unstubAllGlobals());

/** A failed allocation ends the instance, so the next call starts another. */
function cubeInNewInstance() {
  expectRefusal(() => withCore((core) => core.reserve(Float64Array, 2 ** 28)), "too-large", "");
  return withCore((core) => core.power(2, 3));
}

test.each([
  ["open", (namespace) => namespace],
  ["frozen", Object.freeze],
])("a later instance compiles nothing, and leaves WebAssembly as it was when that is %s", (_, prepare) => {
  cubeInNewInstance();
  const construct = vi.fn(Reflect.construct);
  const Module = new Proxy(WebAssembly.Module, { construct });
  const namespace = prepare(Object.create(WebAssembly, { Module: { value: Module, writable: true } }));
  vi.stubGlobal("WebAssembly", namespace);
  expect(cubeInNewInstance()).toBe(8);
  expect(construct).not.toHaveBeenCalled();
  expect(WebAssembly).toBe(namespace);
  expect(WebAssembly.Module).toBe(Module);
});

test("where WebAssembly cannot be changed at all, a later instance compiles the bytes again", () => {
  cubeInNewInstance();
  vi.stubGlobal("WebAssembly", Object.freeze(Object.create(WebAssembly)));
  Object.defineProperty(globalThis, "WebAssembly", { writable: false });
  expect(cubeInNewInstance()).toBe(8);
});
