// Inputs of the recorded calls. They share nothing with other tests, because they must never change.

/** Uniform numbers between 0 and `scale`. */
export function uniform(count, seed, scale = 1) {
  let state = seed * 7919 + 104_729;
  return Array.from({ length: count }, () => (scale * (state = (state * 16807) % 2147483647)) / 2147483647);
}

/** Positive, skewed values with spatial structure, in a square or cube of side 100. */
export function scatter(count, axes, seed) {
  const points = Object.fromEntries([...axes].map((axis, i) => [axis, uniform(count, 10 * seed + i, 100)]));
  const ridge = (at = 50) => ((at - 10) * (at - 50) * (at - 90)) / 90_000;
  const root = (i) => 2.5 + ridge(points.x[i]) + ridge(points.y?.[i]) + ridge(points.z?.[i]);
  const value = uniform(count, 10 * seed + 3, 0.6).map((noise, i) => ((root(i) + noise) * (root(i) + noise)) / 2.5);
  const depth = uniform(count, 10 * seed + 4, 2).map((noise, i) => root(i) + noise);
  return { ...points, value, covariates: { depth } };
}

function gridOf(size) {
  const spacing = size.map((cells) => 100 / cells);
  const count = size.reduce((a, b) => a * b);
  return { origin: spacing.map((side) => side / 2), spacing, size, covariates: scatter(count, "x", 9).covariates };
}

const locations = ({ x, y, z, covariates }) => ({ x, y, ...(z && { z }), covariates });
const inDegrees = (points) => ({
  ...points,
  x: points.x.map((x) => x / 50 - 48),
  y: points.y.map((y) => y / 50 - 24),
});

export const samples = scatter(60, "xy", 1);
export const secondary = scatter(70, "xy", 2);
export const volume = scatter(80, "xyz", 3);
export const line = scatter(20, "x", 4);
export const weight = samples.value.map((_, i) => 1 + (i % 3));
export const measured = { ...samples, weight, errorVariance: uniform(60, 5, 0.05) };
export const classes = { ...samples, value: samples.value.map((value) => 1 + (value > 2.7) + (value > 3.6)) };
/** The first two samples share a place, and the third has no value. */
export const untidy = {
  x: samples.x.with(1, samples.x[0]),
  y: samples.y.with(1, samples.y[0]),
  value: samples.value.with(2, NaN),
};

export const points = locations(scatter(7, "xy", 6));
export const points3d = locations(scatter(7, "xyz", 7));
export const grid = gridOf([8, 5]);
export const masked = { ...grid, mask: Array.from({ length: 40 }, (_, i) => i % 7 !== 3) };
export const grid3d = gridOf([4, 4, 2]);
export const onGlobe = { samples: inDegrees(samples), targets: inDegrees(points), geographic: true };

const modelOf = (nugget, sill, shape) => ({ nugget, structures: [{ type: "spherical", sill, ...shape }] });
const matrix = (sill) => [
  [sill, sill / 2],
  [sill / 2, sill],
];
const ellipse = { range: [60, 40], azimuth: 20 };
export const model = modelOf(0.1, 0.9, ellipse);
export const model3d = modelOf(0.1, 0.9, { range: [70, 50, 30], azimuth: 20, dip: -15, rake: 10 });
export const isotropic = modelOf(0.1, 0.9, { range: 80 });
export const jointModel = modelOf(matrix(0.1), matrix(0.9), ellipse);
export const nested = {
  nugget: 0.05,
  structures: [
    { type: "exponential", sill: 0.45, scale: 9 },
    { type: "cubic", sill: 0.5, range: [90, 45], azimuth: 110 },
  ],
};

const modelsOf = (shapes) =>
  Object.fromEntries(Object.entries(shapes).map(([type, shape]) => [type, modelOf(0.1, 0.9, { type, ...shape })]));
export const modelsWithSill = modelsOf({
  spherical: { range: 50 },
  exponential: { range: 50 },
  gaussian: { range: 50 },
  cubic: { range: 50 },
  matern: { range: 50, smoothness: 1.3 },
  hole: { range: 30 },
});
export const models = {
  ...modelsWithSill,
  ...modelsOf({ power: { scale: 40, exponent: 1.4 }, logarithmic: { scale: 20 } }),
};

export const block = { size: [8, 6], points: 2 };
export const search = { maxPoints: 12, minPoints: 2, maxPerSector: 4, radius: [70, 50], azimuth: 30 };
export const lags = { maxLag: 60, lags: 6 };
export const directions = [0, 90].map((azimuth) => ({ azimuth, tolerance: 45, bandwidth: 50 }));
export const thresholds = [2.7, 3.6];
export const tails = { min: 0, max: 12, lower: { type: "power", exponent: 2 }, upper: { type: "hyperbolic" } };
export const soft = { ...points, probabilities: [0.3, 0.7].map((share) => points.x.map(() => share)) };
export const outline = {
  type: "Polygon",
  coordinates: [
    [
      [0, 0],
      [90, 10],
      [70, 80],
      [10, 60],
      [0, 0],
    ],
  ],
};
