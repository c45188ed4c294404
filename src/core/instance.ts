// One running copy of the core, and the lifetime of what is made in it.
import { bindExport, readTypes } from "../../build/as-bind.js";
import type { CoreExports } from "../../build/core-exports.js";
import { KrigletError } from "../checks/errors.js";
import { newBlock, readString, registerConverters, viewBlock } from "./marshalling.js";
import type { ArrayKind, Binding, CoreArray, Resident } from "./marshalling.js";
import { coreModule, unavailable } from "./module.js";

/** The exports of assembly/index.ts. Typed arrays given to them are copied in, and those they return are copies. */
export interface Core extends CoreExports {
  /** An array of zeros in the core's memory, to be used by many calls. */
  reserve<Kind extends CoreArray>(kind: ArrayKind<Kind>, length: number): Resident<Kind>;
  /** A copy of an array in the core's memory, to be used by many calls. */
  copyIn(array: Float64Array): Resident<Float64Array>;
  copyIn(array: Int32Array): Resident<Int32Array>;
  copyIn(array: Uint8Array): Resident<Uint8Array>;
  /** The array itself, to read or write. Any later call to the core may invalidate the view. */
  view(resident: Resident<Float64Array>): Float64Array;
  view(resident: Resident<Int32Array>): Int32Array;
  view(resident: Resident<Uint8Array>): Uint8Array;
}

/** The objects that one piece of work has made in the core. */
export type Holdings = number[];

class CoreAbort extends Error {}

/** The release build has no assertions, so it stops only when its allocator gives up. */
function isOutOfMemory(error: unknown): boolean {
  if (error instanceof CoreAbort) return /Allocation too large|Invalid length/.test(error.message);
  return error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
}

type Guard = <Inputs extends unknown[], Result>(call: (...inputs: Inputs) => Result) => (...inputs: Inputs) => Result;

/** A job calls few of the exports, so each is bound when it is first looked up, and from then on is an own property. */
function boundExports(module: WebAssembly.Module, binding: Binding, guard: Guard): CoreExports {
  const { exportedFunctions: types } = readTypes(module);
  const bindOnce = (_: object, name: string, core: Record<string, unknown>): unknown =>
    Object.hasOwn(types, name)
      ? (core[name] = guard(bindExport(binding, Reflect.get(binding.exports, name), types[name])))
      : undefined;
  return Object.create(new Proxy({}, { get: bindOnce }));
}

let convertersRegistered = false;

export class Instance {
  readonly core: Core;
  /** Set once the core has stopped in mid-call, after which its heap cannot be trusted. */
  broken = false;
  private readonly binding: Binding;
  /** Everything held, with the kind of each array. */
  private readonly held = new Map<number, ArrayKind<CoreArray> | undefined>();
  private current: Holdings = [];

  /** Wraps each way into the core, so that what a callback throws is never taken for a stop of the core's. */
  private readonly guard: Guard =
    (call) =>
    (...inputs) => {
      try {
        return call(...inputs);
      } catch (error) {
        if (error instanceof CoreAbort || error instanceof WebAssembly.RuntimeError) this.broken = true;
        if (!isOutOfMemory(error)) throw error;
        const message = "This job needs more memory than WebAssembly could get. Use fewer samples or neighbours.";
        throw new KrigletError("too-large", "", message);
      }
    };

  constructor() {
    const module = coreModule();
    if (!convertersRegistered) registerConverters();
    convertersRegistered = true;
    const abort = (message: number, file: number, line: number): never => {
      throw new CoreAbort(`${readString(this.binding, message)} at ${readString(this.binding, file)}:${line}`);
    };
    try {
      const { exports } = new WebAssembly.Instance(module, { env: { abort } });
      this.binding = { exports: exports as unknown as Binding["exports"], hold: (pointer) => this.hold(pointer) };
    } catch (cause) {
      throw unavailable(cause);
    }
    const reserve = this.guard((kind: ArrayKind<CoreArray>, content: number | CoreArray) =>
      this.hold(newBlock(this.binding, kind, content), kind),
    );
    this.core = Object.assign(boundExports(module, this.binding, this.guard), {
      reserve,
      copyIn: (array: CoreArray) => reserve(array.constructor as ArrayKind<CoreArray>, array),
      view: (pointer: number) => viewBlock(this.binding, this.held.get(pointer) as ArrayKind<CoreArray>, pointer),
    }) as unknown as Core;
  }

  get byteLength(): number {
    return this.binding.exports.memory.buffer.byteLength;
  }

  get isIdle(): boolean {
    return this.held.size === 0;
  }

  /** Runs `work`, adding whatever it makes in the core to `holdings`. Calls may nest, as when a callback calls kriglet. */
  run<Result>(holdings: Holdings, work: (core: Core) => Result): Result {
    const outer = this.current;
    this.current = holdings;
    try {
      return work(this.core);
    } finally {
      this.current = outer;
    }
  }

  /** Frees `holdings`, and with them every temporary that nothing held refers to. */
  release(holdings: Holdings): void {
    if (this.broken) return;
    for (const pointer of holdings.splice(0)) {
      this.binding.exports.__unpin(pointer);
      this.held.delete(pointer);
    }
    this.binding.exports.__collect();
  }

  private hold(pointer: number, kind?: ArrayKind<CoreArray>): number {
    if (pointer === 0 || this.held.has(pointer)) return pointer;
    this.binding.exports.__pin(pointer);
    this.held.set(pointer, kind);
    this.current.push(pointer);
    return pointer;
  }
}
