import { Doubles } from "../block";

export const enum TailType {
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
  readonly lower: TailType;
  readonly lowerExponent: f64;
  readonly middle: TailType;
  readonly middleExponent: f64;
  readonly upper: TailType;
  readonly upperExponent: f64;

  /** `packed` comes from `packTails`. */
  constructor(packed: Doubles) {
    this.min = packed[0];
    this.max = packed[1];
    this.lower = <TailType>packed[2];
    this.lowerExponent = packed[3];
    this.middle = <TailType>packed[4];
    this.middleExponent = packed[5];
    this.upper = <TailType>packed[6];
    this.upperExponent = packed[7];
  }
}

/** xᵉ, which costs nothing for the exponent 1 of a linear shape. */
export function raise(x: f64, exponent: f64): f64 {
  return exponent == 1 ? x : Math.pow(x, exponent);
}
