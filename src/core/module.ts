// Starts the core: from its inlined bytes, unless it is compiled already.
import { instantiateSync } from "as-bind/dist/as-bind.cjs.js";
import type { BoundInstance } from "as-bind/dist/as-bind.cjs.js";
import { CORE_STAMP } from "../../build/core-stamp.js";
import { invalid, KrigletError } from "../checks/errors.js";
import { coreBytes, partCount } from "./bytes.js";
import { registerConverter } from "./marshalling.js";
import type { Runtime } from "./marshalling.js";

/** From `init`, or from an earlier instance, with the count of the core's parts that it covers. */
let compiled: { module: WebAssembly.Module; parts: number } | undefined;

function requireWebAssembly(): void {
  if (typeof WebAssembly !== "undefined") return;
  throw new KrigletError("wasm-unavailable", "", "This JavaScript engine has no WebAssembly, or it is switched off.");
}

/**
 * as-bind takes only bytes, which it gives to `new WebAssembly.Module`. For the length of this synchronous call, that
 * constructor answers with the module that is already compiled. Nothing is returned if the host has locked it in place.
 */
function instantiateCompiled(
  module: WebAssembly.Module,
  imports: WebAssembly.Imports,
): BoundInstance<Runtime> | undefined {
  const Module = new Proxy(WebAssembly.Module, { construct: () => module });
  const [owner, key, standIn] = Object.isFrozen(WebAssembly)
    ? [globalThis, "WebAssembly", Object.create(WebAssembly, { Module: { value: Module } })]
    : [WebAssembly, "Module", Module];
  const original: unknown = Reflect.get(owner, key);
  if (!Reflect.set(owner, key, standIn)) return undefined;
  try {
    return instantiateSync(new Uint8Array(), imports);
  } finally {
    Reflect.set(owner, key, original);
  }
}

function failureToStart(reason: string): KrigletError {
  // V8 surrounds every instance's memory with reserved addresses, which spare it bounds checks.
  if (/out of memory/i.test(reason)) {
    const cause = `kriglet's core could not reserve its memory (${reason}). Each thread takes about 10 GB of address space, though little memory.`;
    return new KrigletError("wasm-unavailable", "", cause, [
      "Lift the limit on virtual memory with ulimit -v unlimited.",
      "With Node 20.15 or later, set NODE_OPTIONS=--disable-wasm-trap-handler.",
      "Use fewer threads.",
    ]);
  }
  return new KrigletError("wasm-unavailable", "", `kriglet's core could not be started (${reason}).`, [
    "Use an engine with WebAssembly SIMD: Node 20, Chrome 115, Firefox 102, Safari 16.4 or later.",
    "Allow 'wasm-unsafe-eval' in script-src of the Content-Security-Policy.",
    "On a host that forbids compiling bytes, import kriglet/core.wasm and pass it to init({ module }).",
  ]);
}

export function instantiate(imports: WebAssembly.Imports): BoundInstance<Runtime> {
  requireWebAssembly();
  registerConverter();
  try {
    const again = compiled && compiled.parts >= partCount() && instantiateCompiled(compiled.module, imports);
    if (again) return again;
    const bound = instantiateSync<Runtime>(coreBytes(), imports);
    compiled = { module: bound.module, parts: partCount() };
    return bound;
  } catch (reason) {
    throw failureToStart(String(reason));
  }
}

/** Has every later instance start from `module`. */
export function supplyModule(module: unknown): void {
  requireWebAssembly();
  if (!(module instanceof WebAssembly.Module) || WebAssembly.Module.customSections(module, CORE_STAMP).length === 0)
    throw invalid("module", "must be a WebAssembly.Module compiled from kriglet/core.wasm of this same version.");
  compiled = { module, parts: Infinity };
}
