// Variogram models, written straight from their formulas.

const radians = (degrees) => (degrees * Math.PI) / 180;

/** The major, minor and vertical unit vectors, as in GSLIB. */
export function axesOf({ azimuth = 0, dip = 0, rake = 0 }) {
  const { sin, cos } = Math;
  const [a, b, t] = [90 - azimuth, -dip, rake].map(radians);
  return [
    [cos(b) * cos(a), cos(b) * sin(a), -sin(b)],
    [-cos(t) * sin(a) + sin(t) * sin(b) * cos(a), cos(t) * cos(a) + sin(t) * sin(b) * sin(a), sin(t) * cos(b)],
    [sin(t) * sin(a) + cos(t) * sin(b) * cos(a), -sin(t) * cos(a) + cos(t) * sin(b) * sin(a), cos(t) * cos(b)],
  ];
}

/** The length of a lag in units of an ellipsoid with the radii `extent`. */
function scaledLength(lag, extent, orientation) {
  if (typeof extent === "number" || extent.length === 1) return Math.hypot(...lag) / Number(extent);
  const along = (axis) => lag.reduce((sum, component, i) => sum + component * axis[i], 0);
  return Math.hypot(...axesOf(orientation).map((axis, i) => along(axis) / (extent[i] ?? Infinity)));
}

/** Stirling's series, after raising the argument until it is accurate. */
function logGamma(x) {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  return (
    (x - 0.5) * Math.log(x) -
    x +
    Math.log(2 * Math.PI) / 2 +
    1 / (12 * x) -
    1 / (360 * x ** 3) +
    1 / (1260 * x ** 5) -
    1 / (1680 * x ** 7)
  );
}

/** Kᵥ(r) as the integral of exp(−r·cosh t)·cosh(v·t). */
function besselK(v, r) {
  const step = 0.3 / Math.sqrt(4 + v);
  let sum = Math.exp(-r) / 2;
  for (let t = step; r * Math.cosh(t) - v * t < 45; t += step) sum += Math.exp(-r * Math.cosh(t)) * Math.cosh(v * t);
  return sum * step;
}

/** For each type, g(r) and the practical range in scales. */
const TYPES = {
  spherical: { g: (r) => (r < 1 ? 1.5 * r - 0.5 * r ** 3 : 1), range: () => 1 },
  cubic: {
    g: (r) => (r < 1 ? 7 * r ** 2 - (35 / 4) * r ** 3 + (7 / 2) * r ** 5 - (3 / 4) * r ** 7 : 1),
    range: () => 1,
  },
  exponential: { g: (r) => 1 - Math.exp(-r), range: () => 3 },
  gaussian: { g: (r) => 1 - Math.exp(-r * r), range: () => Math.sqrt(3) },
  matern: {
    g: (r, { smoothness: v }) => 1 - 2 ** (1 - v) * Math.exp(-logGamma(v)) * r ** v * besselK(v, r),
    range: ({ smoothness }) => 3 * Math.sqrt(2 * smoothness),
  },
  hole: { g: (r) => 1 - Math.sin(r) / r, range: () => Math.PI },
  power: { g: (r, { exponent }) => r ** exponent, range: () => 1 },
  logarithmic: { g: (r) => Math.log1p(r), range: () => 1 },
  stable: { g: (r, { exponent }) => 1 - Math.exp(-(r ** exponent)), range: ({ exponent }) => 3 ** (1 / exponent) },
};

/** g(r) of one structure: its semivariance for a sill of 1. */
export function unitSemivariance(structure, lag) {
  const { type, range, scale = 1 } = structure;
  const r = scaledLength(lag, range ?? scale, structure) * (range === undefined ? 1 : TYPES[type].range(structure));
  return r === 0 ? 0 : TYPES[type].g(r, structure);
}

/** C(h) at one lag, given as an array of components. A structure with no sill counts as its `sill` minus γ(h). */
export function covarianceAt({ nugget = 0, structures }, lag, withNugget = true) {
  const atZero = withNugget && lag.every((component) => component === 0) ? nugget : 0;
  return structures.reduce((sum, structure) => sum + structure.sill * (1 - unitSemivariance(structure, lag)), atZero);
}

/** C(h, u) of a model in space and time, where `lag` is h. */
export function covarianceInTime({ nugget = 0, structures }, lag, u, withNugget = true) {
  const isHere = withNugget && lag.every((component) => component === 0);
  const correlationOf = (own, r) => (r === 0 ? 1 : own.type === "nugget" ? 0 : 1 - TYPES[own.type].g(r, own));
  const inScales = (own, length, isRange) => (isRange ? length * TYPES[own.type].range(own) : length);
  const along = (own, range, scale) =>
    own.type === "nugget" ? Math.abs(u) : inScales(own, Math.abs(u) / (range ?? scale), range !== undefined);
  const spatial = (own) => {
    if (own.range === null || own.scale === null) return 0;
    if (own.type === "nugget") return isHere ? 0 : 1;
    return inScales(own, scaledLength(lag, own.range ?? own.scale ?? 1, own), own.range !== undefined);
  };
  return structures.reduce(
    (sum, own) => {
      const temporal = (own.timeRange ?? own.timeScale) ? along(own, own.timeRange, own.timeScale) : 0;
      const factor = own.time ? correlationOf(own.time, along(own.time, own.time.range, own.time.scale)) : 1;
      return sum + own.sill * correlationOf(own, Math.hypot(spatial(own), temporal)) * factor;
    },
    isHere && u === 0 ? nugget : 0,
  );
}

export const semivarianceAt = (model, lag) => covarianceAt(model, [0]) - covarianceAt(model, lag);
