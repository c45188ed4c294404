// The one boundary with WebAssembly.
import { checkOptions } from "../checks/options.js";
import { Instance } from "./instance.js";
import type { Core, Holdings } from "./instance.js";
import { supplyModule } from "./module.js";

export type { Core } from "./instance.js";
export { MAX_CORE_DOUBLES } from "./marshalling.js";
export type { Handle, Resident } from "./marshalling.js";

/** WebAssembly memory never shrinks, so an idle instance that has grown past this is dropped for a fresh one. */
const RETAINED_BYTES = 256 * 2 ** 20;

let shared: Instance | undefined;

/** A use of the core that outlasts one function call: what is made during `run` lives until `release`. */
export class Lease {
  private readonly instance = (shared = shared?.isCurrent ? shared : new Instance());
  private readonly holdings: Holdings = [];

  get isUsable(): boolean {
    return !this.instance.broken;
  }

  /** Whether later leases share its instance, so that handles may pass between them. */
  get isCurrent(): boolean {
    return this.instance.isCurrent;
  }

  run<Result>(work: (core: Core) => Result): Result {
    return this.instance.run(this.holdings, work);
  }

  release(): void {
    this.instance.release(this.holdings);
    if (this.instance === shared && shared.isIdle && shared.byteLength > RETAINED_BYTES) shared = undefined;
  }
}

/** What `load` has made in the core, and the lease under which it lives. */
export interface Kept<Loaded> {
  lease: Lease;
  loaded: Loaded;
}

/** Runs `load` under a new lease, which it releases only if that throws. */
export function keepInCore<Loaded>(load: (core: Core) => Loaded): Kept<Loaded> {
  const lease = new Lease();
  try {
    return { lease, loaded: lease.run(load) };
  } catch (error) {
    lease.release();
    throw error;
  }
}

/** Runs `work` on the core, then frees all that it made there, also when it throws. */
export function withCore<Result>(work: (core: Core) => Result): Result {
  const { lease, loaded } = keepInCore(work);
  lease.release();
  return loaded;
}

export interface InitOptions {
  /** The file `kriglet/core.wasm` of this same version, compiled by the host. */
  module?: WebAssembly.Module;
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
  if (module === undefined) shared ??= new Instance();
  else supplyModule(module);
}
