// How values cross the boundary. as-bind applies the converter below by the types in each export's signature.
import { converters } from "as-bind/dist/as-bind.cjs.js";

declare const brand: unique symbol;

/** An object inside the core, such as a covariance source. It lives until the `withCore` call that made it returns. */
export type Handle<Name extends string> = number & { readonly [brand]: Name };

export type CoreArray = Float64Array | Int32Array | Uint8Array;

/** An array that already lies in the core's memory, so that passing it copies nothing. It lives as long as a handle. */
export type Resident<Kind extends CoreArray> = number & { readonly [brand]: Kind };

export interface ArrayKind<Kind extends CoreArray> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Kind;
  readonly BYTES_PER_ELEMENT: number;
}

/** The exports with which the core manages its memory. */
export interface Runtime {
  memory: WebAssembly.Memory;
  __new(size: number, id: number): number;
  __pin(pointer: number): number;
  __unpin(pointer: number): void;
  __collect(): void;
}

/** What the converter needs of an instance. */
export interface Binding {
  exports: Runtime;
  /** Keeps an object from the collector for the running call. */
  hold(pointer: number): number;
}

/** As in assembly/block.ts. */
const SPARE_BYTES = 64;
const ARRAY_BUFFER_ID = 0;

/** The most doubles in one array of the core, whose allocator stops just short of 1 GiB. */
export const MAX_CORE_DOUBLES = 2 ** 27 - 1024;

/** A view of a block. It dies when memory grows, so it must not be kept across a call to the core. */
export function viewBlock<Kind extends CoreArray>({ exports }: Binding, kind: ArrayKind<Kind>, pointer: number): Kind {
  const address = pointer >>> 0; // Addresses above 2 GiB arrive negative.
  const byteLength = new Uint32Array(exports.memory.buffer, address - 4, 1)[0] - SPARE_BYTES;
  return new kind(exports.memory.buffer, address, byteLength / kind.BYTES_PER_ELEMENT);
}

/** A new block of zeros, or of `content`. */
export function newBlock(binding: Binding, kind: ArrayKind<CoreArray>, content: number | CoreArray): number {
  const isBlank = typeof content === "number";
  const byteLength = (isBlank ? content : content.length) * kind.BYTES_PER_ELEMENT;
  const pointer = binding.exports.__new(Math.min(byteLength + SPARE_BYTES, 2 ** 31 - 1), ARRAY_BUFFER_ID);
  new Uint8Array(binding.exports.memory.buffer, pointer >>> 0, byteLength + SPARE_BYTES).fill(
    0,
    isBlank ? 0 : byteLength,
  );
  if (!isBlank) viewBlock(binding, kind, pointer).set(content);
  return pointer;
}

/** One of the core's own strings, which are short. */
export function readString({ exports: { memory } }: Binding, pointer: number): string {
  if (pointer === 0) return "";
  const [byteLength] = new Uint32Array(memory.buffer, pointer - 4, 1);
  return String.fromCharCode(...new Uint16Array(memory.buffer, pointer, byteLength / 2));
}

/** The build names each type in the exports' signatures as one of these, or as "number" or "handle". */
const BLOCK_KINDS: Record<string, ArrayKind<CoreArray> | undefined> = { Float64Array, Int32Array, Uint8Array };

/** Numbers pass unchanged, typed arrays are copied in and out as blocks, and every other class passes as a handle. */
const converter = {
  jsToAsc(binding: Binding, value: number | CoreArray, type: string): number | CoreArray {
    const kind = typeof value === "object" && BLOCK_KINDS[type];
    return kind ? newBlock(binding, kind, value) : value;
  },
  ascToJs(binding: Binding, value: number, type: string): number | CoreArray {
    if (type === "number") return value;
    const kind = BLOCK_KINDS[type];
    return kind ? viewBlock(binding, kind, value).slice() : binding.hold(value);
  },
};

/** as-bind tries its converters in turn for each parameter of each export, so a single one makes for the quickest start. */
export function registerConverter(): void {
  converters.clear();
  converters.set(/./, converter);
}
