// The calls whose results are recorded. Each gives its model, lags or spacing, since what kriglet chooses unasked may
// improve. Add calls freely, but change none: see record.mjs.
import { decode } from "fast-png";
import * as inputs from "./inputs.js";

const { samples, secondary, volume, line, weight, measured, classes, untidy, onGlobe, soft, outline } = inputs;
const { points, points3d, grid, masked, grid3d, block, search, lags, directions, thresholds, tails } = inputs;
const { model, model3d, isotropic, jointModel, nested, models, modelsWithSill } = inputs;

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, item]) => [key, change(item)]));
const forEach = (names, optionsOf) => Object.fromEntries(names.map((name) => [name, optionsOf(name)]));

const { value } = samples;
const map = grid.covariates.depth;
const flat = { samples, targets: grid, model };
const solid = { samples: volume, targets: grid3d, model: model3d };
const globe = { ...onGlobe, model: isotropic };
const tabulated = { samples, grid, nugget: 0.1, maxLag: 50 };
const jointlyTabulated = { samples: [samples, secondary], grid, nugget: [0.1, 0.1], maxLag: 50 };
const realizations = [1, 2, 3, 4].map((seed) => inputs.uniform(40, seed, 6));
const distributions = { thresholds, cdf: [0, 0.5].map((least) => inputs.uniform(40, 8, 0.5).map((p) => p + least)) };

function variographyCalls(library) {
  const { table } = library.covarianceTable(tabulated);
  const evaluated = (all) => mapValues({ ...all, nested, table }, (own) => ({ model: own, lags: points }));
  const estimators = ["matheron", "cressie", "madogram", "pairwise-relative", "covariance", "correlogram"];
  const fit = { variogram: library.variogram({ samples, ...lags }), start: isotropic, fix: ["range"] };
  const volumes = { model, block, other: { size: [20, 0], points: 3 }, offset: [5, 9] };
  return {
    semivariance: { ...evaluated(models), "3D": { model: model3d, lags: points3d } },
    covariance: evaluated(modelsWithSill),
    variogram: {
      ...forEach(estimators, (estimator) => ({ samples, ...lags, estimator })),
      "directions and drift": { samples, ...lags, directions, drift: "linear" },
      cross: { samples, ...lags, cross: samples.covariates.depth },
      "3D": { samples: volume, ...lags, directions: [{ azimuth: 30, dip: -20, tolerance: 40 }] },
      geographic: { samples: onGlobe.samples, geographic: true, maxLag: 120, lags: 5 },
    },
    variogramMap: {
      scattered: { samples, maxLag: 60, lags: 2 },
      gridded: { samples: { grid, value: map }, maxLag: [25, 40], lags: 2 },
    },
    fitVariogram: forEach(["pairs-over-distance-squared", "pairs", "none"], (weights) => ({ ...fit, weights })),
    fitCoregionalization: {
      sills: { samples: [samples, secondary], ...lags, start: jointModel, fix: ["range", "azimuth"], weights: "pairs" },
    },
    covarianceTable: { one: tabulated, two: jointlyTabulated },
    checkBiGaussian: { directions: { samples, ...lags, directions, probabilities: [0.3] } },
    meanVariogram: { "two volumes": volumes },
    extensionVariance: { "two volumes": volumes },
    dispersionVariance: { panel: { model, block, within: { size: [50, 50], points: 4 } } },
  };
}

function estimationCalls(library) {
  const { table } = library.covarianceTable(tabulated);
  const pair = { samples: [samples, secondary], targets: points, model: jointModel };
  const surface = { samples, shape: 9 };
  const anamorphosis = library.anamorphosis({ value, terms: 8 });
  const nonlinear = {
    points: { ...flat, anamorphosis, thresholds, search },
    blocks: { ...flat, anamorphosis, thresholds, block },
  };
  return {
    krige: {
      ...mapValues(models, (own) => ({ samples, targets: points, model: own })),
      "nearest 32": { ...flat, samples: inputs.scatter(1200, "xy", 8) },
      "all samples": { ...flat, search: "all", model: nested },
      "sectors on a mask": { ...flat, targets: masked, search },
      "out of reach": { ...flat, search: { radius: 9 } },
      simple: { ...flat, mean: 3 },
      "local mean": { ...flat, mean: "depth" },
      "linear drift": { ...flat, drift: "linear", search: { maxPoints: 16 } },
      "quadratic drift": { ...flat, drift: "quadratic", search: "all" },
      "external drift": { ...flat, externalDrift: ["depth"] },
      blocks: { ...flat, block },
      "measurement errors": { ...flat, samples: measured },
      "untidy samples": { ...flat, samples: untidy },
      "no variance": { ...flat, variance: false },
      table: { ...flat, model: table, mean: 3 },
      "1D": { samples: line, targets: { x: points.x }, model: isotropic },
      "3D": solid,
      "3D blocks": { ...solid, block: { size: [25, 25, 50], points: [2, 2, 3] }, search: { maxPoints: 10 } },
      geographic: globe,
    },
    createKriging: { local: { samples, model, search }, global: { samples, model, search: "all", drift: "linear" } },
    crossValidate: {
      local: { samples, model, search },
      global: { samples, model, search: "all" },
      folds: { samples: volume, model: model3d, folds: 4, seed: 1 },
      cokriging: { samples: pair.samples, model: jointModel },
    },
    testTrend: { drifts: { samples, model, drift: "linear", externalDrift: ["depth"] } },
    multiquadric: {
      global: { ...surface, targets: grid, search: "all", polynomial: "linear", smoothing: 1 },
      "local, with variances": { ...surface, targets: masked, search, model },
    },
    createMultiquadric: { constant: surface },
    cokrige: {
      ordinary: pair,
      simple: { ...pair, method: "simple", means: [3, 3.2] },
      "standardized blocks": { ...pair, method: "standardized", block, search: [search, "all"] },
      table: { ...pair, model: library.covarianceTable(jointlyTabulated).table },
    },
    collocatedCokrige: {
      "Markov 1": { ...flat, secondary: "depth", correlation: 0.6 },
      "Markov 2": { ...flat, secondary: "depth", correlation: 0.6, markov: 2, secondaryModel: isotropic },
    },
    indicatorKrige: {
      thresholds: { ...flat, thresholds, soft, variance: true },
      "a model each": { samples, targets: grid, thresholds, models: [model, nested], orderRelations: "least-squares" },
      categories: { ...flat, samples: classes, categories: [1, 2, 3], method: "simple" },
      "cross-validation": { ...flat, thresholds, targets: "cross-validation", folds: 3, seed: 1 },
    },
    indicatorCokrige: { thresholds: { ...flat, model: jointModel, thresholds, search } },
    probabilityKrige: { thresholds: { ...flat, model: jointModel, thresholds } },
    multiGaussianKrige: nonlinear,
    disjunctiveKrige: nonlinear,
    comparePredictors: { "linear drift": { ...flat, targets: points, anamorphosis, drift: "linear" } },
  };
}

function simulationCalls(library) {
  const seeded = (options) => ({ realizations: 2, seed: 1, ...options });
  const unconditional = { targets: grid, model };
  const calls = {
    simulateGaussian: {
      conditional: flat,
      "unconditional, on independent paths": { ...unconditional, seed: "text", first: 3, path: "independent" },
      "Latin hypercube": { ...flat, tails, sampling: "latin-hypercube", search: { ...search, maxNodes: 6 } },
      "midpoints on a mask": { ...flat, targets: masked, sampling: "midpoint", multigrid: 1 },
      "local mean": { ...flat, transform: "none", mean: "depth", assignToNodes: true },
      "ordinary, with a table": {
        ...flat,
        model: library.covarianceTable(tabulated).table,
        transform: "none",
        method: "ordinary",
      },
      collocated: { ...flat, targets: points, secondary: { covariate: "depth", correlation: 0.5 } },
      cosimulation: { ...flat, secondary: { samples: [secondary] }, model: jointModel },
      "3D": solid,
      geographic: globe,
    },
    simulateIndicator: {
      thresholds: { ...flat, thresholds, tails, soft },
      categories: { ...flat, samples: classes, categories: [1, 2, 3] },
      "3D": { ...solid, thresholds, sampling: "latin-hypercube" },
    },
    simulateTurningBands: {
      ...mapValues(modelsWithSill, (own) => ({ targets: points, model: own, lines: 20 })),
      conditional: { ...flat, targets: masked, search },
      "3D": { ...solid, lines: 30 },
    },
    simulateSpectral: { unconditional: { ...unconditional, model: nested }, conditional: flat, "3D": solid },
  };
  return mapValues(calls, (variants) => mapValues(variants, seeded));
}

function distributionCalls(library) {
  const { table } = library.normalScore({ value });
  const gaussian = library.multiGaussianKrige({
    ...flat,
    thresholds,
    anamorphosis: library.anamorphosis({ value, terms: 8 }),
  });
  const fromSources = (options) => ({
    realizations: { realizations, ...options },
    indicators: { distributions, tails, ...options },
    gaussian: { distributions: gaussian, ...options },
  });
  const cutoffs = thresholds;
  const assessed = { truth: map, probabilities: [0.2, 0.5, 0.9] };
  return {
    init: { plain: {} },
    gridAround: {
      hull: { points, spacing: 9, margin: 4, within: "hull" },
      polygon: { size: [6, 5], margin: 0, within: outline },
      "3D": { points: points3d, spacing: [20, 20, 10], margin: 0 },
    },
    decluster: {
      "one size": { samples, cellSize: [20, 30], offsets: 2 },
      candidates: { samples: volume, candidates: [20, 40], offsets: 3, prefer: "high" },
    },
    normalScore: { weighted: { value, weight }, "random ties": { value: classes.value, ties: "random", seed: 1 } },
    backTransform: { tails: { score: [-4, -1, 0.3, 4], table, tails } },
    anamorphosis: {
      empirical: { value, weight, terms: 8 },
      lognormal: { lognormal: { mu: 0.5, sigma: 0.8 }, terms: 10 },
    },
    summarize: fromSources({ quantiles: [0.1, 0.6], cutoffs }),
    createSummary: { cutoffs: { cutoffs } },
    reserves: {
      ...fromSources({ cutoffs, tonnage: 27 }),
      "change of support": { distributions, tails, cutoffs, support: { method: "lognormal", block, model } },
    },
    accuracy: {
      ...fromSources(assessed),
      kriging: { estimate: realizations[0], variance: realizations[1], ...assessed },
    },
    swath: {
      estimate: { samples: measured, targets: grid, estimate: map, axis: "y", width: 30 },
      realizations: { samples, targets: grid, realizations, axis: "x", width: 25 },
    },
    upscale: { value: { grid, value: map, factor: [2, 3] }, masked: { grid: masked, realizations, factor: 2 } },
  };
}

function fileCalls(library) {
  const csv = "east;north;zinc;rock\n1,5;2;30;a\n4;5,25;<2;b\n7;1;-999;a\n9;8;12,5;c\n";
  const gslib = "Soil\n3\nx\ny\nzinc\n1 2 30\n4 5.25 -999\n7 1 8\n";
  const reading = { missing: [-999], belowDetection: "half" };
  const table = library.readCsv({ data: csv, ...reading });
  const feature = (x) => ({
    type: "Feature",
    properties: { zinc: 3 * x },
    geometry: { type: "Point", coordinates: [x, 2] },
  });
  const small = { origin: [10, 20], spacing: [5, 5], size: [3, 2] };
  const columns = { zinc: [1.5, 2, NaN, 4, 5.25, 6], lead: [6, 5, 4, 3, 2, 0.125] };
  const contours = { levels: { grid, value: map, levels: [3, 4], epsg: 32723 } };
  return {
    readCsv: { "decimal commas": { data: csv, ...reading } },
    readGslib: { text: { data: gslib, ...reading } },
    readTable: mapValues({ csv, gslib }, (text) => ({ data: new TextEncoder().encode(text), ...reading })),
    readGeoJsonPoints: { text: { data: JSON.stringify({ type: "FeatureCollection", features: [1, 2].map(feature) }) } },
    readGeoJsonPolygons: { text: { data: JSON.stringify(outline) } },
    readAsciiGrid: {
      text: { data: "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 10\ncellsize 5\nNODATA_value -1\n1 2\n-1 4\n" },
    },
    readGeoTiff: { "second band": { data: library.writeGeoTiff({ grid: small, columns, epsg: 32723 }), band: 2 } },
    readModel: { text: { data: JSON.stringify(nested) } },
    readGrid: { masked: { data: library.writeGrid({ grid: masked }) } },
    findCoordinates: { "by name": { table } },
    toPoints: { covariates: { table, x: "east", y: "north", covariates: ["zinc"] } },
    toSamples: { weights: { table, x: "east", y: "north", value: "zinc", weight: "zinc" } },
    writeCsv: { grid: { targets: small, columns }, "decimal commas": { columns, decimal: "," } },
    writeGslib: { grid: { targets: small, columns, title: "Soil", noData: -999 } },
    writeAsciiGrid: { grid: { grid: small, value: columns.zinc, noData: -9999 } },
    writeGeoTiff: { grid: { grid: small, columns, epsg: 32723, noData: -9999 } },
    writeVtk: { grid: { grid: small, columns } },
    writeModel: { nested: { model: nested }, joint: { model: jointModel } },
    writeGrid: { masked: { grid: { ...small, mask: [1, 1, 0, 1, 0, 1] } } },
    contourLines: contours,
    contourBands: contours,
  };
}

function plotCalls(library) {
  const images = {
    ramp: { grid: masked, value: map, colours: "magma", scale: "log", domain: [2, 5], pixelsPerCell: 2 },
    categories: { grid: grid3d, value: classes.value.slice(0, 32), level: 1, categories: [1, 2, 3], pixelsPerCell: 1 },
  };
  const histogram = { value, weight, bins: 5 };
  return {
    plotVariogram: { model: { variogram: library.variogram({ samples, ...lags, directions }), model } },
    plotVariogramMap: { plain: { variogramMap: library.variogramMap({ samples, maxLag: 60, lags: 2 }) } },
    plotHistogram: { weighted: histogram },
    plotCrossValidation: { plain: { validation: library.crossValidate({ samples, model }) } },
    plotAccuracy: {
      plain: { accuracy: library.accuracy({ realizations, truth: map, probabilities: [0.2, 0.5, 0.9] }) },
    },
    plotSwath: { plain: { swath: library.swath({ samples, targets: grid, estimate: map, axis: "x", width: 25 }) } },
    plotGradeTonnage: { plain: { reserves: library.reserves({ realizations, cutoffs: [1, 2, 4] }) } },
    plotMap: { contours: { grid, value: map, samples, contours: [3, 4] } },
    plotSlices: { plain: { grid: grid3d, value: grid3d.covariates.depth, axis: "z", slices: 2 } },
    combinePlots: { one: { plots: [library.plotHistogram(histogram)], columns: 1 } },
    mapToPixels: images,
    mapToPng: images,
  };
}

/** Every call as `{ title, name, options }`. `library` holds the exports of `kriglet`, `kriglet/io` and `kriglet/plot`. */
export function callsOf(library) {
  return [variographyCalls, estimationCalls, simulationCalls, distributionCalls, fileCalls, plotCalls]
    .flatMap((group) => Object.entries(group(library)))
    .flatMap(([name, variants]) =>
      Object.entries(variants).map(([variant, options]) => ({ title: `${name}: ${variant}`, name, options })),
    );
}

/** Makes a call. An object made for later use is also used. */
export async function perform(library, { name, options }) {
  const made = await library[name](options);
  if (name === "createSummary") {
    for (const values of realizations) made.add(values);
    return made.result();
  }
  if (!name.startsWith("create")) return made;
  return { ...made, predict: made.predict(grid), at: made.at(31, 47), weights: made.weights(31, 47) };
}

/** What must last of a call's result. A file's encoding may change, and so may a plot's layout, but not its figures. */
export async function lastingResult(library, call) {
  const result = await perform(library, call);
  if (call.name === "writeModel" || call.name === "writeGrid") return JSON.parse(result);
  if (call.name === "writeGeoTiff") return library.readGeoTiff({ data: result });
  if (call.name === "mapToPng") {
    const { width, height, data } = decode(result);
    return { width, height, data };
  }
  if (!/^plot|Plots$/.test(call.name)) return result;
  const labels = result.match(/(?<=>)[^<]+(?=<\/(text|tspan)>)/g).join(" ");
  return { figures: Object.fromEntries(labels.match(/\d+(\.\d+)?/g).map((figure) => [figure, true])) };
}
