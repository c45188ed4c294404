// Every realization of turning bands in every release depends on these numbers.
import { doubles, Doubles } from "../block";

/**
 * How a structure's variance is spread over wavenumbers k in three dimensions, so that its correlation at r scales is
 * the mean of sin(k·r) / (k·r). Fewer dimensions are a slice of three.
 */
export abstract class RadialSpectrum {
  /** The wavenumber, in radians per scale, above which lies a `share` of the variance, between 0 and 1. */
  abstract wavenumber(share: f64): f64;
}

/** A spectrum in cells of equal width in ln k, within each of which the variance is spread evenly. */
@final
export class TabulatedSpectrum extends RadialSpectrum {
  /** `above[i]` is the share of the variance above ln k = `lowest` + i·`step`. The first is 1 and the last is 0. */
  constructor(
    private readonly lowest: f64,
    private readonly step: f64,
    private readonly above: Doubles,
  ) {
    super();
  }

  wavenumber(share: f64): f64 {
    const above = this.above;
    let cell = 0;
    for (let end = above.length - 1; end - cell > 1;) {
      const middle = (cell + end) >> 1;
      if (above[middle] >= share) cell = middle;
      else end = middle;
    }
    return Math.exp(this.lowest + (<f64>cell + (above[cell] - share) / (above[cell] - above[cell + 1])) * this.step);
  }
}

/** A density is tabulated from e⁻¹⁰ to e¹⁶ radians per scale. */
const LOWEST: f64 = -10;
const STEP: f64 = 1.0 / 128;
const CELLS: i32 = 26 * 128;

/**
 * `density` is in proportion to the variance per unit of ln k: k³ times the Fourier transform of the correlation in 3D.
 * Past the table it is taken to fall as k to the power −`decay`. That variance joins the last cell, since at any lag of
 * use both are noise.
 */
export function spectrumOfDensity(
  density: (k: f64, shape: f64) => f64,
  shape: f64 = 0,
  decay: f64 = 1,
): RadialSpectrum {
  const above = doubles(CELLS + 1);
  let sum = density(Math.exp(LOWEST + CELLS * STEP), shape) / (decay * STEP);
  for (let cell = CELLS - 1; cell >= 0; cell--) {
    sum += density(Math.exp(LOWEST + (<f64>cell + 0.5) * STEP), shape);
    above[cell] = sum;
  }
  for (let cell = 0; cell < CELLS; cell++) above[cell] /= sum;
  return new TabulatedSpectrum(LOWEST, STEP, above);
}

/** Past this argument the steps would miss the ripples of a squared Bessel function, so it is replaced by its mean. */
const LAST_RIPPLE: f64 = 60;

/** The square of the spherical Bessel function of order 1 or 2, for the densities of types that end at their range. */
export function squaredBessel(order: i32, u: f64): f64 {
  if (u > LAST_RIPPLE) return (0.5 + (0.25 * order * (order + 1)) / (u * u)) / (u * u);
  const first = u < 0.05 ? u / 3 : (Math.sin(u) / u - Math.cos(u)) / u;
  const value = order == 1 ? first : u < 0.05 ? (u * u) / 15 : (3 * first - Math.sin(u)) / u;
  return value * value;
}
