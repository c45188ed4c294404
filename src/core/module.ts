// The compiled core: inlined, and compiled on first use unless `init` has supplied it.
import { CORE_BYTE_LENGTH, CORE_STAMP, CORE_TEXT, UNPACKER } from "../../build/core-bytes.js";
import { KrigletError } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { unpack } from "./unpack.js";

export interface InitOptions {
  /** The file `kriglet/core.wasm` of this same version, compiled by the host. */
  module?: WebAssembly.Module;
}

let compiled: WebAssembly.Module | undefined;

function requireWebAssembly(): void {
  if (typeof WebAssembly !== "undefined") return;
  throw new KrigletError("wasm-unavailable", "", "This JavaScript engine has no WebAssembly, or it is switched off.");
}

export function unavailable(cause: unknown): KrigletError {
  return new KrigletError(
    "wasm-unavailable",
    "",
    "kriglet's core could not be started. It needs WebAssembly SIMD (Node 20, Chrome 115, Firefox 89, Safari 16.4 or " +
      "later), and a Content-Security-Policy must allow 'wasm-unsafe-eval' in script-src. On a host that forbids " +
      `compiling bytes, import kriglet/core.wasm and pass it to init({ module }). The engine said: ${String(cause)}`,
  );
}

export function coreModule(): WebAssembly.Module {
  if (compiled) return compiled;
  requireWebAssembly();
  try {
    return (compiled = new WebAssembly.Module(unpack(UNPACKER, CORE_TEXT, CORE_BYTE_LENGTH)));
  } catch (cause) {
    throw unavailable(cause);
  }
}

/**
 * Hands kriglet its core ready compiled, for hosts that forbid compiling bytes, such as edge runtimes. Everywhere else
 * no set-up is needed; without `module`, this only compiles the core now instead of at the first call.
 *
 * @example
 * import module from "kriglet/core.wasm";
 * init({ module });
 */
export function init(options: InitOptions = {}): void {
  const { module } = checkOptions(options, "", ["module"]);
  if (module === undefined) return void coreModule();
  requireWebAssembly();
  const isOurs =
    module instanceof WebAssembly.Module && WebAssembly.Module.customSections(module, CORE_STAMP).length > 0;
  if (!isOurs) {
    const message = "module must be a WebAssembly.Module compiled from kriglet/core.wasm of this same version.";
    throw new KrigletError("invalid-input", "module", message);
  }
  compiled = module;
}
