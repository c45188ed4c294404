import { Doubles } from "../block";

/** In the order of `TAIL_TYPES` in src/transforms/tails.ts. */
export const enum Shape {
  Linear,
  Power,
  Hyperbolic,
  Lognormal,
  Global,
}

/** The limits of a distribution, and its shape below, between and above the values at which it is known. */
@final
export class Tails {
  readonly min: f64;
  /** May be infinite under a hyperbolic or lognormal upper tail. */
  readonly max: f64;
  readonly lower: Shape;
  readonly lowerExponent: f64;
  readonly middle: Shape;
  readonly middleExponent: f64;
  readonly upper: Shape;
  readonly upperExponent: f64;

  /** `packed` comes from `packTails`. */
  constructor(packed: Doubles) {
    this.min = packed[0];
    this.max = packed[1];
    this.lower = <Shape>packed[2];
    this.lowerExponent = packed[3];
    this.middle = <Shape>packed[4];
    this.middleExponent = packed[5];
    this.upper = <Shape>packed[6];
    this.upperExponent = packed[7];
  }
}

/** xᵉ, which costs nothing for the exponent 1 of a linear shape. */
export function raise(x: f64, exponent: f64): f64 {
  return exponent == 1 ? x : Math.pow(x, exponent);
}
