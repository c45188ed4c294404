// Counter-based random numbers: a draw is a pure function of a key and a counter, so draws can be made in any order.

const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;

/** SplitMix64's finalizer: a bijection in which each input bit flips about half of the output bits. */
@inline
export function mix(state: u64): u64 {
  state = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
  state = (state ^ (state >> 27)) * 0x94d049bb133111eb;
  return state ^ (state >> 31);
}

/** Item `counter` of the stream `key`. It also serves as the key of a stream of its own. */
@inline
export function randomBits(key: u64, counter: u64): u64 {
  return mix(key + (counter + 1) * GOLDEN_GAMMA);
}

/** Item `counter` of the stream `key`, uniform and strictly between 0 and 1. */
@inline
export function uniform(key: u64, counter: u64): f64 {
  return (<f64>(<i64>(randomBits(key, counter) >> 12)) + 0.5) * f64.EPSILON;
}

/** A key from the two 32-bit words that src/core/random.ts derives from a seed. */
export function keyOf(high: i32, low: i32): u64 {
  return ((<u64>(<u32>high)) << 32) | (<u64>(<u32>low));
}
