// Turns about the vertical, as of a rotated grid.
import { invalid } from "../checks/errors.js";
import { optionalNumber } from "../checks/options.js";
import type { Axes } from "./points.js";

/** The sine or the cosine of up to 45°, by its series. Files and plots need it without the core, with the same bits everywhere. */
function series(radians: number, isSine: boolean): number {
  let sum = 1;
  for (let order = isSine ? 19 : 18; order > 1; order -= 2) sum = 1 - (sum * radians * radians) / (order * (order - 1));
  return isSine ? radians * sum : sum;
}

/** The sine of an angle turned on by `quarters` right angles; exact at every multiple of 90°. */
function turnedSine(degrees: number, quarters: number): number {
  const quadrant = Math.round((degrees % 360) / 90);
  const value = series(((degrees % 360) - 90 * quadrant) * (Math.PI / 180), (quadrant + quarters) % 2 === 0);
  return (quadrant + quarters) & 2 ? 0 - value : value;
}

/** A pair of level axes, of which the second has the bearing `azimuth`, and the first 90° more. */
export class Turn {
  readonly sine: number;
  readonly cosine: number;

  constructor(readonly azimuth: number) {
    [this.sine, this.cosine] = [turnedSine(azimuth, 0), turnedSine(azimuth, 1)];
  }

  /** Nothing for the axes x and y themselves. */
  static of(azimuth = 0): Turn | undefined {
    return azimuth % 360 === 0 ? undefined : new Turn(azimuth);
  }

  /** A vector's components along x and y, from those along these axes. A third passes unchanged. */
  apply([u, v, ...z]: number[]): number[] {
    return [u * this.cosine + v * this.sine, v * this.cosine - u * this.sine, ...z];
  }

  /** The same for columns of vectors. */
  applyAll([u, v, ...z]: Axes): Axes {
    const [{ sine, cosine }, x, y] = [this, new Float64Array(u.length), new Float64Array(u.length)];
    for (let i = 0; i < u.length; i++) {
      x[i] = u[i] * cosine + v[i] * sine;
      y[i] = v[i] * cosine - u[i] * sine;
    }
    return [x, y, ...z];
  }

  /** Of the first axis (0) or the second, from 0 up to 360. */
  bearingOf(axis: number): number {
    return ((this.azimuth % 360) + (axis ? 360 : 450)) % 360;
  }

  /** From components along x and y to those along these axes. */
  get inverse(): Turn {
    return new Turn(-this.azimuth);
  }
}

/** The option `azimuth` of something with so many axes. */
export function checkTurn(azimuth: unknown, path: string, dimensions: number): Turn | undefined {
  const turn = Turn.of(optionalNumber(azimuth, path, 0));
  if (turn && dimensions < 2) throw invalid(path, "needs two or three dimensions.", "Leave it out.");
  return turn;
}
