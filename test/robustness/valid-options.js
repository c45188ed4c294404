// Valid options of every kind, drawn from a seed, for `survivesOddOptions` to spoil.
import { ALL_TYPES, scatteredPoints, scatteredSamples, shapeOf } from "../support/generators.js";

const perAxis = (dimensions, item) => Array(dimensions).fill(item);

export function someSamples({ seed, oneOf, chance }, dimensions) {
  const samples = scatteredSamples(oneOf(0, 1, 2, 3, 7, 20, 20, 20, 45, 45, 45, 70), dimensions, seed);
  const errorVariance = oneOf(
    0.1,
    samples.x.map((_, i) => (i % 3) / 10),
  );
  return { ...samples, ...(chance(0.2) && { errorVariance }), ...(chance(0.1) && { weight: samples.x }) };
}

export function someTargets({ seed, oneOf, chance, maybe }, dimensions) {
  if (chance(0.6)) return scatteredPoints(oneOf(0, 1, 9, 40), dimensions, `targets ${seed}`);
  const { depth } = scatteredPoints(3 ** dimensions, 1, seed).covariates;
  const [origin, spacing, size] = [10, 30, 3].map((item) => perAxis(dimensions, item));
  return { origin, spacing, size, covariates: { depth }, ...maybe({ mask: depth.map((item) => item > 1) }) };
}

export function someModel({ oneOf, maybe }, dimensions) {
  const structure = (type) => ({
    type,
    sill: 1.5,
    [oneOf("range", "scale")]: oneOf(40, 40, [60, 30, 10].slice(0, dimensions), [50, null, null]),
    ...maybe({ azimuth: 30, ...(dimensions === 3 && { dip: -20, rake: 10 }) }),
    ...shapeOf(type, 1.3),
  });
  return { ...maybe({ nugget: 0.2 }), structures: perAxis(oneOf(1, 1, 2)).map(() => structure(oneOf(...ALL_TYPES))) };
}

export function someSearch({ oneOf, maybe }, dimensions) {
  const ellipsoid = { radius: [70, 40, 30].slice(0, dimensions), azimuth: 60 };
  return {
    ...maybe({ maxPoints: oneOf(1, 5, 12) }),
    ...maybe({ minPoints: oneOf(0, 1, 3) }),
    ...maybe({ maxPerSector: 2 }),
    ...oneOf({}, { radius: 40 }, ellipsoid, { followModel: true }),
  };
}

export const someDrift = ({ oneOf }) =>
  oneOf({}, {}, { drift: oneOf("linear", "quadratic") }, { externalDrift: ["depth"] });

/** Those that `krige`, `createKriging` and `crossValidate` share. */
export function krigingOptions(draw, dimensions) {
  const { oneOf, chance, maybe } = draw;
  return {
    samples: someSamples(draw, dimensions),
    ...(chance(0.9) && { model: someModel(draw, dimensions) }),
    ...(chance(0.7) && { search: someSearch(draw, dimensions) }),
    ...(chance(0.2) ? { mean: oneOf(0.5, "depth") } : someDrift(draw)),
    ...maybe({ duplicates: oneOf("mean", "first", "error") }),
    ...(dimensions === 2 && chance(0.2) && { geographic: true }),
  };
}

export function variogramOptions(draw, dimensions) {
  const { oneOf, chance, maybe } = draw;
  const samples = someSamples(draw, dimensions);
  const directions = [0, 60, 120].map((azimuth) => ({ azimuth, tolerance: 40, ...maybe({ bandwidth: 30 }) }));
  if (dimensions === 3) directions.push({ dip: oneOf(90, -45) });
  return {
    samples,
    ...oneOf({}, { maxLag: 80, lags: 8 }, { lags: [0, 10, 25, 45, 70, 100] }),
    ...(dimensions > 1 && maybe({ directions })),
    ...maybe({ estimator: oneOf("cressie", "madogram", "pairwise-relative", "covariance", "correlogram") }),
    ...(chance(0.15) && { cross: samples.covariates.depth }),
    ...someDrift(draw),
    ...(dimensions === 2 && chance(0.2) && { geographic: true }),
  };
}
