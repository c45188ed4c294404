// The calls that must give the same bits in every engine and from every build. Each method adds its own.
// Inputs use only +, −, × and ÷, which all engines round alike.

function scatter(count, axes, seed) {
  let state = seed;
  const column = (scale) =>
    Array.from({ length: count }, () => (scale * (state = (state * 16807) % 2147483647)) / 2147483647);
  const points = Object.fromEntries([...axes].map((axis) => [axis, column(80)]));
  const ridge = (at) => ((at - 10) * (at - 45) * (at - 70)) / 8000;
  return { ...points, value: column(1).map((noise, i) => ridge(points.x[i]) + ridge(points.y[i]) + noise) };
}

const plane = scatter(151, "xy", 20_011);
const volume = scatter(203, "xyz", 30_011);
const samples = plane;
const targets = { origin: [1, 2], spacing: [5, 6], size: [17, 13] };
const blocks = { origin: [3, 3, 3], spacing: [11, 12, 13], size: [7, 7, 5] };
const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 2, range: [60, 25], azimuth: 35 }] };
const secondary = scatter(90, "xy", 40_009);
const search = { maxPoints: 12 };
const simulation = { samples, targets, model, seed: "same bits", realizations: 3 };

const { value } = samples;
const thresholds = [0, 1];
const tails = { min: -40, max: 90, lower: { type: "power", exponent: 2.5 }, upper: { type: "hyperbolic" } };
const covariates = { depth: scatter(17 * 13, "xy", 50_021).value };
const volumes = { model, block: { size: [5, 6] }, other: { size: [20, 0] }, offset: [3, 4] };
const directions = [10, 55, 100, 145].map((azimuth) => ({ azimuth, tolerance: 30, bandwidth: 25 }));
const wireframe = {
  x: [1, 79, 7, 9],
  y: [2, 5, 77, 11],
  z: [3, 1, 8, 71],
  triangles: [0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3],
};
const onLattice = { grid: targets, value: covariates.depth };

const everyType = {
  nugget: 0.1,
  structures: [
    ...["spherical", "exponential", "gaussian", "cubic", "hole", "logarithmic"].map((type) => ({ type })),
    { type: "matern", smoothness: 1.3 },
    { type: "power", exponent: 1.4 },
  ].map((structure, i) => ({ ...structure, sill: 0.3, range: [90, 50, 20 + i], azimuth: 17 * i, dip: 12, rake: 5 })),
};

export const calls = {
  semivariance: (k) => k.semivariance({ model: everyType, lags: volume }),
  covariance: (k) => k.covariance({ model, lags: plane }),
  gridAround: (k) => k.gridAround({ points: plane, size: 37, margin: 7, within: "hull" }),
  variogram: (k) => k.variogram({ samples }),
  fitVariogram: (k) => k.fitVariogram({ variogram: k.variogram({ samples }) }),
  fitModel: (k) =>
    k.fitModel({ samples: scatter(24, "xy", 60_013), method: "likelihood", type: "matern", anisotropy: true }),
  logLikelihood: (k) => k.logLikelihood({ samples, model, neighbours: 10, restricted: true, drift: "linear" }),
  "krige, automatic model": (k) => k.krige({ samples, targets }),
  "krige, universal": (k) => k.krige({ samples, targets, model, drift: "quadratic" }),
  "krige, simple blocks": (k) => k.krige({ samples, targets, model, mean: 0.5, block: { size: [5, 6] } }),
  "krige, moving in 3D": (k) =>
    k.krige({ samples: volume, targets: blocks, model: everyType, search: { maxPoints: 13, maxPerSector: 3 } }),
  "krige, geographic": (k) =>
    k.krige({
      samples,
      targets,
      model: { structures: [{ type: "spherical", sill: 2, range: 4000 }] },
      geographic: true,
    }),
  suggestSamples: (k) => k.suggestSamples({ samples, model, targets, count: 3 }),
  inverseDistance: (k) => k.inverseDistance({ samples, targets, search, power: 1.7 }),
  createKriging: (k) => k.createKriging({ samples, model }).at(31.5, 12.25),
  crossValidate: (k) => k.crossValidate({ samples, model, folds: 5, seed: "same bits" }),
  spaceTimeVariogram: (k) => k.spaceTimeVariogram({ samples: { ...samples, t: samples.x.map((_, i) => i % 4) } }),
  variogramMap: (k) => k.variogramMap({ samples }),
  multiquadric: (k) => k.multiquadric({ samples, targets, shape: "auto", model }),
  cokrige: (k) => k.cokrige({ samples: [samples, secondary], targets, search }),
  covarianceTable: (k) =>
    k.krige({ samples, targets, search, model: k.covarianceTable({ samples, grid: targets }).table }),
  indicatorKrige: (k) => k.reserves({ distributions: k.indicatorKrige({ samples, targets, search }), cutoffs: [0, 1] }),
  comparePredictors: (k) => k.comparePredictors({ samples, targets, search }),
  simulateGaussian: (k) => k.simulateGaussian({ ...simulation, sampling: "latin-hypercube" }),
  simulateIndicator: (k) => k.simulateIndicator({ ...simulation, thresholds: [0, 1] }),
  simulateTurningBands: (k) => k.simulateTurningBands(simulation),
  simulateSpectral: (k) => k.summarize({ realizations: k.simulateSpectral(simulation).realizations, quantiles: [0.1] }),
  "simulateGaussian, on independent paths in 3D": (k) =>
    k.simulateGaussian({ samples: volume, targets: blocks, seed: 7, realizations: 2, path: "independent", tails }),
  "simulateIndicator, of categories": (k) =>
    k.simulateIndicator({ targets, model, categories: [1, 2, 3], proportions: [0.5, 0.3, 0.2], seed: 7 }),
  "variogram, by direction": (k) =>
    k.fitVariogram({ variogram: k.variogram({ samples, directions, estimator: "cressie" }), type: "matern" }),
  "variogram, geographic": (k) => k.variogram({ samples, directions, geographic: true }),
  "variogramMap, on a lattice": (k) => k.variogramMap({ samples: onLattice, lags: 4 }),
  createMultiquadric: (k) => k.createMultiquadric({ samples, polynomial: "none", search }).weights(31.5, 12.25),
  fitCoregionalization: (k) => k.fitCoregionalization({ samples: [samples, secondary], type: "exponential" }),
  collocatedCokrige: (k) =>
    k.collocatedCokrige({ samples, targets: { ...targets, covariates }, model, secondary: "depth", correlation: 0.6 }),
  indicatorCokrige: (k) => k.indicatorCokrige({ samples, targets, thresholds, search }),
  probabilityKrige: (k) =>
    k.summarize({
      distributions: k.probabilityKrige({ samples, targets, thresholds, search }),
      quantiles: [0.99],
      tails,
    }),
  disjunctiveKrige: (k) => k.disjunctiveKrige({ samples, targets, model, search, block: { size: [5, 6] } }),
  multiGaussianKrige: (k) =>
    k.accuracy({ distributions: k.multiGaussianKrige({ samples, targets: "cross-validation", model }), truth: value }),
  testTrend: (k) => k.testTrend({ samples, model, drift: "quadratic" }),
  decluster: (k) => k.normalScore({ value, weight: k.decluster({ samples }).weight, ties: "random", seed: 7 }),
  backTransform: (k) => k.backTransform({ score: value, table: k.normalScore({ value }).table, tails }),
  anamorphosis: (k) => [k.anamorphosis({ value }), k.anamorphosis({ lognormal: { mu: 0.5, sigma: 0.8 } })],
  checkBiGaussian: (k) => k.checkBiGaussian({ samples }),
  createSummary(k) {
    const summary = k.createSummary({ cutoffs: thresholds });
    k.simulateGaussian({ ...simulation, onRealization: summary.add });
    return summary.result();
  },
  checkRealizations(k) {
    const { realizations } = k.simulateGaussian({ ...simulation, drift: "linear" });
    return k.checkRealizations({ realizations, targets, samples, model, drift: "linear" });
  },
  rankRealizations: (k) => k.rankRealizations({ realizations: [value, plane.x, plane.y] }),
  "comparePredictors, under a trend": (k) =>
    k.comparePredictors({ samples, targets: secondary, model, search, drift: "linear" }),
  swath: (k) => k.swath({ samples, targets, estimate: covariates.depth }),
  upscale: (k) => k.upscale({ ...onLattice, factor: [3, 2] }),
  desurvey: (k) =>
    k.desurvey({
      collars: { hole: [1], x: [5], y: [6], z: [70] },
      surveys: { hole: [1, 1], depth: [3, 40], azimuth: [37, 51], dip: [-62, -55] },
      at: { hole: [1, 1, 1], depth: [1, 22, 60] },
    }),
  composite: (k) =>
    k.composite({ intervals: { hole: [1, 1], from: [0, 1.3], to: [1.3, 5], values: { cu: [0.7, 2] } }, length: 2 }),
  capping: (k) => k.capping({ value: samples.x }),
  pointsInside: (k) => k.pointsInside({ points: volume, wireframe }),
  blockShares: (k) =>
    k.blockShares({
      grid: blocks,
      wireframe,
      topography: { grid: targets, value: covariates.depth.map((depth) => 30 + depth) },
    }),
  valuesAt: (k) => k.valuesAt({ ...onLattice, points: { x: [1.5, 20.25], y: [2.5, 11] } }),
  meanVariogram: (k) => [k.meanVariogram(volumes), k.extensionVariance(volumes)],
  dispersionVariance: (k) => k.dispersionVariance({ model, block: volumes.block }),
};

/** WebAssembly leaves the bits of a NaN to the processor, so all NaNs count as one. */
function bitsOf(number) {
  return Number.isNaN(number) ? "NaN" : new BigUint64Array(Float64Array.of(number).buffer)[0].toString(16);
}

function spellOut(_key, value) {
  if (ArrayBuffer.isView(value)) return Array.from(value);
  return typeof value === "number" ? bitsOf(value) : value;
}

/** Each call's result as text, with every number as its 64 bits. */
export function runCalls(kriglet) {
  return Object.fromEntries(
    Object.entries(calls).map(([name, call]) => [name, JSON.stringify(call(kriglet), spellOut)]),
  );
}
