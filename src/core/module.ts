// Starts the core: from its inlined bytes, unless `init` has supplied it compiled.
import { instantiateSync } from "as-bind/dist/as-bind.cjs.js";
import type { BoundInstance } from "as-bind/dist/as-bind.cjs.js";
import { CORE_STAMP } from "../../build/core-stamp.js";
import { invalid, KrigletError } from "../checks/errors.js";
import { coreBytes } from "./bytes.js";
import { registerConverter } from "./marshalling.js";
import type { Runtime } from "./marshalling.js";

let supplied: WebAssembly.Module | undefined;

function requireWebAssembly(): void {
  if (typeof WebAssembly !== "undefined") return;
  throw new KrigletError("wasm-unavailable", "", "This JavaScript engine has no WebAssembly, or it is switched off.");
}

/**
 * as-bind takes only bytes, which it gives to `new WebAssembly.Module`. For the length of this synchronous call, that
 * constructor answers with the module that is already compiled.
 */
function instantiateCompiled(module: WebAssembly.Module, imports: WebAssembly.Imports): BoundInstance<Runtime> {
  const { Module } = WebAssembly;
  WebAssembly.Module = new Proxy(Module, { construct: () => module });
  try {
    return instantiateSync(new Uint8Array(), imports);
  } finally {
    WebAssembly.Module = Module;
  }
}

export function instantiate(imports: WebAssembly.Imports): BoundInstance<Runtime> {
  requireWebAssembly();
  registerConverter();
  try {
    return supplied ? instantiateCompiled(supplied, imports) : instantiateSync(coreBytes(), imports);
  } catch (reason) {
    throw new KrigletError("wasm-unavailable", "", `kriglet's core could not be started (${String(reason)}).`, [
      "Use an engine with WebAssembly SIMD: Node 20, Chrome 115, Firefox 89, Safari 16.4 or later.",
      "Allow 'wasm-unsafe-eval' in the script-src of a Content-Security-Policy.",
      "On a host that forbids compiling bytes, import kriglet/core.wasm and pass it to init({ module }).",
    ]);
  }
}

/** Has every later instance start from `module`. */
export function supplyModule(module: unknown): void {
  requireWebAssembly();
  if (!(module instanceof WebAssembly.Module) || WebAssembly.Module.customSections(module, CORE_STAMP).length === 0)
    throw invalid("module", "must be a WebAssembly.Module compiled from kriglet/core.wasm of this same version.");
  supplied = module;
}
