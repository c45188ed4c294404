// One running copy of the core, and the lifetime of what is made in it.
import type { CoreExports } from "../../build/core-exports.js";
import { partCount } from "./bytes.js";
import { newBlock, readString, viewBlock } from "./marshalling.js";
import type { ArrayKind, Binding, CoreArray, Resident } from "./marshalling.js";
import { instantiate } from "./module.js";
import { CoreAbort, errorForTrap } from "./traps.js";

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

export class Instance {
  readonly core: Core;
  /** Set once the core has stopped in mid-call, after which its heap cannot be trusted. */
  broken = false;
  private readonly binding: Binding;
  private readonly collect: () => void;
  /** Everything held, with the kind of each array. */
  private readonly held = new Map<number, ArrayKind<CoreArray> | undefined>();
  /** Those of the work that is running, if any is. */
  private current?: Holdings;
  private readonly parts = partCount();

  constructor() {
    const abort = (message: number, file: number, line: number): never => {
      throw new CoreAbort(`${readString(this.binding, message)} at ${readString(this.binding, file)}:${line}`);
    };
    const bound = instantiate({ env: { abort } });
    // as-bind hands this object to the converter.
    this.binding = Object.assign(bound, { hold: (pointer: number) => this.hold(pointer) });
    const names = Object.keys(bound.typeDescriptor.exportedFunctions);
    this.collect = this.guard(bound.exports.__collect);
    const reserve = this.guard((kind: ArrayKind<CoreArray>, content: number | CoreArray) =>
      this.hold(newBlock(this.binding, kind, content), kind),
    );
    this.core = {
      ...Object.fromEntries(names.map((name) => [name, this.guard(bound.exports[name])])),
      reserve,
      copyIn: (array: CoreArray) => reserve(array.constructor as ArrayKind<CoreArray>, array),
      view: (pointer: number) => viewBlock(this.binding, this.held.get(pointer) as ArrayKind<CoreArray>, pointer),
    } as unknown as Core;
  }

  get byteLength(): number {
    return this.binding.exports.memory.buffer.byteLength;
  }

  /** Whether new work may use it. One that lacks a part of the core that has come since serves only the call under way. */
  get isCurrent(): boolean {
    return !this.broken && (this.parts === partCount() || this.current !== undefined);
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
    this.collect();
  }

  /** Wraps each way into the core, so that what a caller's callback throws is never taken for a trap. */
  private guard<Inputs extends unknown[], Result>(call: (...inputs: Inputs) => Result): (...inputs: Inputs) => Result {
    return (...inputs) => {
      try {
        return call(...inputs);
      } catch (error) {
        if (!(error instanceof CoreAbort || error instanceof WebAssembly.RuntimeError)) throw error;
        this.broken = true;
        throw errorForTrap(error, this.binding.exports.memory);
      }
    };
  }

  private hold(pointer: number, kind?: ArrayKind<CoreArray>): number {
    if (pointer === 0 || this.held.has(pointer)) return pointer;
    this.binding.exports.__pin(pointer);
    this.held.set(pointer, kind);
    this.current?.push(pointer);
    return pointer;
  }
}
