// The standard normal density, and its cdf G by Cody's (1969) rational approximations.
import { rational } from "./polynomials";

export const DENSITY_AT_ZERO: f64 = 0.3989422804014327;

/** (G(y) − ½) / y as a function of y², for |y| up to 0.674. */
const CDF_CENTRE = memory.data<f64>([
  0.065682337918207449113, 2.2352520354606839287, 161.02823106855587881, 1067.6894854603709582, 18154.981253343561249,
  1, 47.20258190468824187, 976.09855173777669322, 10260.932208618978205, 45507.789335026729956,
]);

/** `scaledNormalTail` as a function of y, up to √32. */
const CDF_TAIL = memory.data<f64>([
  1.0765576773720192317e-8, 0.39894151208813466764, 8.8831497943883759412, 93.506656132177855979, 597.27027639480026226,
  2494.5375852903726711, 6848.1904505362823326, 11602.651437647350124, 9842.7148383839780218, 1, 22.266688044328115691,
  235.38790178262499861, 1519.377599407554805, 6485.558298266760755, 18615.571640885098091, 34900.952721145977266,
  38912.003286093271411, 19685.429676859990727,
]);

/** The correction to the asymptote beyond √32, as a function of 1 / y². */
const CDF_FAR_TAIL = memory.data<f64>([
  0.02307344176494017303, 0.21589853405795699, 0.1274011611602473639, 0.022235277870649807, 0.001421619193227893466,
  2.9112874951168792e-5, 1, 1.28426009614491121, 0.468238212480865118, 0.0659881378689285515, 0.00378239633202758244,
  7.29751555083966205e-5,
]);

export function normalDensity(y: f64): f64 {
  return DENSITY_AT_ZERO * Math.exp(-0.5 * y * y);
}

/** G(−y)·exp(y²/2) for y ≥ 0, which stays of order 1 / y where both factors leave the range of a double. */
export function scaledNormalTail(y: f64): f64 {
  if (y <= 0.67448975) return (0.5 - y * rational(CDF_CENTRE, 5, y * y)) * Math.exp(0.5 * y * y);
  if (y * y <= 32) return rational(CDF_TAIL, 9, y);
  const inverse = 1 / (y * y);
  return (DENSITY_AT_ZERO - inverse * rational(CDF_FAR_TAIL, 6, inverse)) / y;
}

/** G(y), to a few units in the last place also far into the lower tail. For the upper tail take G(−y). */
export function normalCdf(y: f64): f64 {
  const size = abs(y);
  if (size <= 0.67448975) return 0.5 + y * rational(CDF_CENTRE, 5, y * y);
  if (size > 39) return y > 0 ? 1 : 0;
  // The square of the coarse part is exact, so the rounding of y² is not magnified by exp.
  const coarse = trunc(size * 16) / 16;
  const decay = Math.exp(-0.5 * coarse * coarse) * Math.exp(-0.5 * (size - coarse) * (size + coarse));
  const tail = decay * scaledNormalTail(size);
  return y > 0 ? 1 - tail : tail;
}
