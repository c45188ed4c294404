// Elementary functions for src/, whose own differ from one JavaScript engine to the next.

import { doubles, Doubles } from "../block";
import { keyOf, uniform } from "./random";

export { cosDegrees, sinDegrees } from "./degrees";

export function exponential(x: f64): f64 {
  return Math.exp(x);
}

export function logarithm(x: f64): f64 {
  return Math.log(x);
}

export function power(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}

/** The first `count` uniform draws of a stream. */
export function uniformDraws(keyHigh: i32, keyLow: i32, count: i32): Doubles {
  const draws = doubles(count);
  for (let i = 0; i < count; i++) draws[i] = uniform(keyOf(keyHigh, keyLow), i);
  return draws;
}
