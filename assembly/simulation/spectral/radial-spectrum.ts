// Every realization of every release depends on these numbers.
import { doubles, Doubles } from "../../block";
import { StructureType } from "../../covariance/structure-types";

/** Wavenumbers are tabulated from e⁻¹⁰ to e¹⁶ radians per scale, in even steps of their logarithm. */
const LOWEST: f64 = -10;
const STEP: f64 = 1.0 / 128;
const CELLS: i32 = 26 * 128;
/** Past this argument the steps would miss the ripples of a squared Bessel function, so it is replaced by its mean. */
const LAST_RIPPLE: f64 = 60;

/** The square of the spherical Bessel function of order 1 or 2. */
function squaredBessel(order: i32, u: f64): f64 {
  if (u > LAST_RIPPLE) return (0.5 + (0.25 * order * (order + 1)) / (u * u)) / (u * u);
  const first = u < 0.05 ? u / 3 : (Math.sin(u) / u - Math.cos(u)) / u;
  const value = order == 1 ? first : u < 0.05 ? (u * u) / 15 : (3 * first - Math.sin(u)) / u;
  return value * value;
}

/** In proportion to the variance per unit of ln k: k³ times the Fourier transform of the correlation in 3D. */
function density(type: StructureType, smoothness: f64, k: f64): f64 {
  if (type == StructureType.Spherical) return k * squaredBessel(1, k / 2);
  if (type == StructureType.Cubic) return squaredBessel(2, k / 2) / k;
  if (type == StructureType.Gaussian) return k * k * k * Math.exp(-0.25 * k * k);
  if (type != StructureType.Exponential && type != StructureType.Matern) throw new Error("No spectrum");
  return k * k * k * Math.pow(1 + k * k, -1.5 - smoothness);
}

/**
 * How a structure's variance is spread over wavenumbers k in three dimensions, so that its correlation at r scales is
 * the mean of sin(k·r) / (k·r). Fewer dimensions are a slice of three.
 */
@final
export class RadialSpectrum {
  /** The share of the variance above the lower edge of each cell, and a zero. */
  private readonly above: Doubles = doubles(CELLS + 1);

  /** `shape` is the smoothness of a Matérn structure. */
  constructor(
    private readonly type: StructureType,
    shape: f64,
  ) {
    if (type == StructureType.Hole) return this;
    const above = this.above;
    const smoothness = type == StructureType.Matern ? shape : 0.5;
    // What a rough Matérn structure has beyond the table joins the last cell: at any lag of use, both are noise.
    let sum = density(type, smoothness, Math.exp(LOWEST + CELLS * STEP)) / (2 * smoothness * STEP);
    for (let cell = CELLS - 1; cell >= 0; cell--) {
      sum += density(type, smoothness, Math.exp(LOWEST + (<f64>cell + 0.5) * STEP));
      above[cell] = sum;
    }
    for (let cell = 0; cell < CELLS; cell++) above[cell] /= sum;
  }

  /** The wavenumber above which lies a `share` of the variance, between 0 and 1. The hole effect has only one. */
  wavenumber(share: f64): f64 {
    if (this.type == StructureType.Hole) return 1;
    const above = this.above;
    let cell = 0;
    for (let end = CELLS; end - cell > 1;) {
      const middle = (cell + end) >> 1;
      if (above[middle] >= share) cell = middle;
      else end = middle;
    }
    return Math.exp(LOWEST + (<f64>cell + (above[cell] - share) / (above[cell] - above[cell + 1])) * STEP);
  }
}
