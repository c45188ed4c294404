// Arithmetic on two doubles at once. Products are rounded before they are added, never fused, so every machine agrees.
// These are small enough for the optimizer to inline; `@inline` would forbid nesting them.

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function minusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function square(a: v128): v128 {
  return f64x2.mul(a, a);
}

export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function storeFour(address: usize, low: v128, high: v128): void {
  v128.store(address, low);
  v128.store(address, high, 16);
}

export function firstLane(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function secondLane(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

export function sumOfLanes(a: v128): f64 {
  return firstLane(a) + secondLane(a);
}

/**
 * Entry `index` of a static table, in both lanes. Inside a loop V8 rebuilds a literal vector through two integer
 * registers every time, which costs more than this load.
 */
export function constant(table: usize, index: i32): v128 {
  return v128.load_splat<f64>(table + ((<usize>index) << 3));
}

/** `min` in one instruction; the scalar one branches to treat NaN and −0 with care. */
export function lesser(a: f64, b: f64): f64 {
  return firstLane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)));
}

export function greater(a: f64, b: f64): f64 {
  return firstLane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)));
}

/** `<i32>x` for x from 0 to 2³¹ − 1, without the round trip by which a cast checks its range. */
export function wholePart(x: f64): i32 {
  return <i32>reinterpret<i64>(floor(x) + 4503599627370496.0);
}
