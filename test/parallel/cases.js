// Calls of several tiles, realizations or pieces each, which must give the bits of the plain call wherever they run.
// Inputs use only +, −, × and ÷, so this also runs in a browser.

export function scatter(count, axes, seed) {
  let state = seed;
  const column = (scale) =>
    Float64Array.from({ length: count }, () => (scale * (state = (state * 16807) % 2147483647)) / 2147483647);
  const points = Object.fromEntries([...axes].map((axis) => [axis, column(80)]));
  const ridge = (at) => ((at - 10) * (at - 45) * (at - 70)) / 8000;
  return { ...points, value: column(1).map((noise, i) => 8 + ridge(points.x[i]) + ridge(points.y[i]) + noise) };
}

export const samples = scatter(160, "xy", 20_011);
export const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 2, range: [60, 25], azimuth: 35 }] };
export const targets = { origin: [0, 0], spacing: [0.6, 1.1], size: [135, 70] };
export const search = { maxPoints: 8 };

const perCell = (valueOf) => Float64Array.from({ length: 135 * 70 }, (_, i) => valueOf(i % 135, Math.floor(i / 135)));
/** One whole tile is masked, and parts of the others. */
const masked = { ...targets, mask: perCell((i, j) => (i < 128 || j >= 64) && (i * j) % 7 !== 3) };
const covered = { ...targets, covariates: { depth: perCell((i, j) => (i === j ? NaN : 0.6 * i + (j * j) / 90)) } };
const withDepth = { ...samples, covariates: { depth: samples.x.map((x, i) => x + samples.value[i]) } };
const points = scatter(9000, "xy", 7);
points.x[17] = NaN;
const common = { samples, targets: masked, search };
const small = { origin: [0, 0], spacing: [3, 4], size: [27, 21] };
const simulation = { samples, targets: small, seed: "same bits", realizations: 7 };
const latin = { ...simulation, model, sampling: "latin-hypercube", realizations: 12, strata: 6 };
const smooth = { structures: [{ type: "gaussian", sill: 1, range: 900 }] };

const inDomains = {
  samples: {
    ...samples,
    group: samples.x.map((x) => Math.floor(x / 5)),
    domain: Array.from(samples.y, (y) => (y < 30 ? "1" : "2")),
  },
  targets: { ...masked, domain: perCell((i, j) => (i === j ? 3 : j < 27 ? 1 : 2)) },
  domains: {
    1: {
      passes: [
        { radius: 6, minGroups: 2 },
        { ...search, maxPerGroup: 2 },
      ],
      cap: 9,
    },
    2: { search },
  },
};

/** Twenty stations, each read on eight days. */
const ofStation = (along) => along.map((_, i) => along[i % 20]);
const dated = {
  ...samples,
  x: ofStation(samples.x),
  y: ofStation(samples.y),
  t: samples.x.map((_, i) => Math.floor(i / 20)),
};

export const cases = {
  "krige in space and time": ["krige", { ...common, samples: dated, targets: { ...masked, times: [1, 4.5] } }],
  "simulateGaussian in space and time": [
    "simulateGaussian",
    { ...simulation, samples: dated, targets: { ...small, times: [2, 3] }, search: { maxPoints: 8, maxNodes: 8 } },
  ],
  "krige by domain, in passes, with diagnostics": ["krige", { ...inDomains, diagnostics: true, bounds: { max: 9 } }],
  "inverseDistance by domain": ["inverseDistance", { ...inDomains, power: 1.5 }],
  "inverseDistance, cross-validated": ["inverseDistance", { ...inDomains, targets: "cross-validation" }],
  "krige with an automatic model, on a mask": ["krige", common],
  "krige of blocks on a rotated grid": [
    "krige",
    { ...common, model, targets: { ...masked, azimuth: 20 }, block: { size: [3, 1], points: 2 } },
  ],
  "krige with all samples": ["krige", { samples, targets, model, drift: "linear", variance: false }],
  "krige at points, some out of reach": [
    "krige",
    { samples, targets: { x: points.x, y: points.y }, model, search: { radius: 5 } },
  ],
  "krige with covariates and jitter": [
    "krige",
    { samples: withDepth, targets: covered, model: smooth, externalDrift: ["depth"], search: { maxPoints: 20 } },
  ],
  "krige with classes, one of them unsampled": [
    "krige",
    {
      samples: { ...samples, covariates: { soil: Array.from(samples.x, (x) => (x < 9 ? "1" : "0")) } },
      targets: { ...targets, covariates: { soil: perCell((i, j) => (i + j) % 3) } },
      model,
      externalDrift: ["soil"],
      search,
    },
  ],
  "krige over areas": [
    "krige",
    {
      samples,
      targets: {
        areas: Array.from({ length: 20 }, (_, i) => ({
          type: "Polygon",
          coordinates: [
            [
              [3 * i, 0],
              [70, i],
              [9, 9 + i],
            ],
          ],
        })),
      },
      model,
      search,
    },
  ],
  "krige blocks in 3D": [
    "krige",
    {
      samples: scatter(700, "xyz", 3),
      targets: { origin: [1, 1, 1], spacing: [3, 3, 6], size: [25, 25, 13] },
      model: { structures: [{ type: "exponential", sill: 1, range: 30 }] },
      block: { size: [3, 3, 6], points: [2, 2, 2] },
      search,
    },
  ],
  "krige on the globe": ["krige", { ...common, geographic: true }],
  "krige at no targets": ["krige", { samples, targets: { x: [], y: [] }, model }],
  cokrige: ["cokrige", { ...common, samples: [samples, scatter(90, "xy", 40_009)] }],
  collocatedCokrige: [
    "collocatedCokrige",
    { samples: withDepth, targets: covered, secondary: "depth", markov: 2, search },
  ],
  "multiquadric with all samples": ["multiquadric", { samples, targets: masked, shape: "auto" }],
  "multiquadric with variances": ["multiquadric", { ...common, model }],
  indicatorKrige: ["indicatorKrige", { ...common, thresholds: [7, 8.5, 10] }],
  "indicatorKrige of categories": [
    "indicatorKrige",
    {
      ...common,
      samples: { ...samples, value: samples.value.map((value) => Math.round(value) % 3) },
      categories: [0, 1, 2],
    },
  ],
  "indicatorKrige, cross-validated": ["indicatorKrige", { ...common, targets: "cross-validation", model }],
  indicatorCokrige: ["indicatorCokrige", { ...common, thresholds: [8, 9] }],
  probabilityKrige: ["probabilityKrige", { ...common, thresholds: [8, 9] }],
  disjunctiveKrige: ["disjunctiveKrige", { ...common, search: { maxPoints: 4 }, thresholds: [8, 9] }],
  multiGaussianKrige: ["multiGaussianKrige", { ...common, thresholds: [8, 9] }],
  comparePredictors: ["comparePredictors", { ...common, search: { maxPoints: 5 } }],
  "variogram, capped": ["variogram", { samples: scatter(1500, "xy", 11), maxPairs: 100_000 }],
  "variogram in space and time": [
    "spaceTimeVariogram",
    { samples: { ...scatter(1500, "xy", 11), t: Array.from({ length: 1500 }, (_, i) => i % 9) }, maxPairs: 200_000 },
  ],
  variogram: ["variogram", { samples: scatter(1500, "xy", 11), directions: [{ azimuth: 0 }, { azimuth: 70 }] }],
  fitModel: ["fitModel", { samples: scatter(60, "xy", 13) }],
  "fitModel by likelihood": ["fitModel", { samples, method: "likelihood", start: model, neighbours: 8 }],
  logLikelihood: ["logLikelihood", { samples, model, drift: "linear", restricted: true }],
  crossValidate: ["crossValidate", { samples, model, folds: 5, seed: 1 }],
  "simulateGaussian with an automatic model": ["simulateGaussian", { ...simulation, first: 3 }],
  "simulateGaussian in Latin hypercubes": ["simulateGaussian", latin],
  "simulateGaussian in batches": ["simulateGaussian", { ...latin, realizations: 75, strata: 25, sampling: "midpoint" }],
  "simulateGaussian on independent paths": ["simulateGaussian", { ...latin, path: "independent" }],
  "simulateIndicator in Latin hypercubes": ["simulateIndicator", { ...latin, model: undefined, thresholds: [8, 9] }],
  "simulateTurningBands in Latin hypercubes": ["simulateTurningBands", { ...latin, lines: 50 }],
  simulateSpectral: ["simulateSpectral", simulation],
};

/** A result as text that has every bit of its numbers. */
export function bitsOf(result) {
  return JSON.stringify(result, (_key, value) => {
    if (typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
    if (!ArrayBuffer.isView(value)) return value;
    const words = new Uint32Array(Float64Array.from(value).buffer);
    const digest = (factor) => words.reduce((sum, word) => Math.imul((sum << 5) ^ (sum >>> 27) ^ word, factor), 1);
    return `${value.constructor.name} of ${value.length}: ${digest(0x01000193)} ${digest(0x5bd1e995)}`;
  });
}

/** All cases at once, on the plain functions, a pool or a cluster. */
export async function runCases(functions) {
  const run = async ([title, [name, options]]) => [title, bitsOf(await functions[name](options))];
  return Object.fromEntries(await Promise.all(Object.entries(cases).map(run)));
}
