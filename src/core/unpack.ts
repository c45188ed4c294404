// Runs the module in assembly/unpacker/, which restores the core from its inlined text.

interface Unpacker {
  memory: WebAssembly.Memory;
  unpack(start: number, end: number): number;
}

const PAGE_BYTES = 2 ** 16;

/** The `byteLength` bytes that `text` stands for. `unpacker` is the module that restores them, in base 64. */
export function unpack(unpacker: string, text: string, byteLength: number): Uint8Array<ArrayBuffer> {
  const module = new WebAssembly.Module(Uint8Array.from(atob(unpacker), (character) => character.charCodeAt(0)));
  const exports = new WebAssembly.Instance(module).exports as unknown as Unpacker;
  const start = PAGE_BYTES * exports.memory.grow(Math.ceil((text.length + byteLength) / PAGE_BYTES));
  const memory = new Uint8Array(exports.memory.buffer);
  const end = start + new TextEncoder().encodeInto(text, memory.subarray(start)).written;
  return memory.subarray(end, exports.unpack(start, end));
}
