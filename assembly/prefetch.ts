// WebAssembly has no instruction to prefetch, so a load stands in, whose result goes where nothing reads it.

const SINK = memory.data(1);

/**
 * Brings an address into the cache. In a short loop of these the misses all wait together, where amid other work each
 * would wait by itself.
 */
@inline
export function prefetch(address: usize): void {
  store<u8>(SINK, load<u8>(address));
}
