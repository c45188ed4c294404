// Small, valid options for every public function, in several forms each. Distances and values come in units of
// `length` and `amount`.
import { readFileSync } from "node:fs";
import * as kriglet from "../../src/index.js";
import * as io from "../../src/io/index.js";
import * as plot from "../../src/plot/index.js";
import * as projection from "../../src/projection/index.js";
import { scatteredSamples } from "../support/generators.js";

/** Every function that `kriglet`, `kriglet/io`, `kriglet/plot` and `kriglet/projection` export, by name. */
export const FUNCTIONS = Object.fromEntries(
  Object.entries({ ...kriglet, ...io, ...plot, ...projection }).filter(([name]) => name !== "KrigletError"),
);

const times = (numbers, factor) => numbers.map((number) => number * factor);

function inputsIn(length, amount) {
  function samplesOf(count, dimensions, seed) {
    const { value, covariates, ...axes } = scatteredSamples(count, dimensions, seed);
    return {
      ...Object.fromEntries(Object.entries(axes).map(([axis, along]) => [axis, times(along, length)])),
      value: value.map((item) => (item + 3) * amount),
      covariates: { depth: times(covariates.depth, amount) },
    };
  }
  function gridOf(size) {
    const count = size.reduce((a, b) => a * b);
    const spacing = size.map((cells) => (100 / cells) * length);
    return { origin: times(spacing, 0.5), spacing, size, covariates: samplesOf(count, 1, "grid").covariates };
  }
  const modelOf = (sill) => ({
    nugget: sill(0.1),
    structures: [{ type: "spherical", sill: sill(0.9), range: times([60, 40, 30], length), azimuth: 20 }],
  });
  const matrix = (sill) => [times([1, 0.5], sill), times([0.5, 1], sill)];
  const { x, y, covariates } = samplesOf(5, 2, "points");
  return {
    samples: samplesOf(32, 2, 1),
    secondary: samplesOf(36, 2, 2),
    volume: samplesOf(32, 3, 3),
    grid: gridOf([5, 4]),
    blocks: gridOf([3, 2, 2]),
    points: { x, y, covariates },
    block: { size: times([8, 6], length), points: 2 },
    search: { maxPoints: 14, minPoints: 1, maxPerSector: 9, radius: times([150, 120], length), azimuth: 30 },
    model: modelOf((sill) => sill * amount * amount),
    unitModel: modelOf((sill) => sill),
    jointModel: modelOf((sill) => matrix(sill * amount * amount)),
    jointUnitModel: modelOf(matrix),
    thresholds: times([2.8, 3.7], amount),
    tails: { min: 0, max: 9 * amount, lower: { type: "power", exponent: 2 }, upper: { type: "hyperbolic" } },
  };
}

/** Options by function, for the main entry. */
export function methodCalls(length = 1, amount = 1) {
  const { samples, secondary, volume, grid, blocks, points, block, search, thresholds, tails, ...models } = inputsIn(
    length,
    amount,
  );
  const { model, unitModel, jointModel, jointUnitModel } = models;
  const { value } = samples;
  const weight = value.map((_, i) => 1 + (i % 3));
  const measured = { ...samples, weight, errorVariance: 0.01 * amount * amount };
  const onGrid = { samples, targets: grid, model };
  const ofScores = { ...onGrid, model: unitModel };
  const simulated = { ...ofScores, realizations: 2, seed: 1 };
  const lags = { maxLag: 80 * length, lags: 6 };
  const directions = [0, 90].map((azimuth) => ({ azimuth, tolerance: 45, bandwidth: 60 * length }));
  const { table } = kriglet.covarianceTable({ samples: [samples, secondary], grid, nugget: 0.1 });
  const { realizations } = kriglet.simulateGaussian({ ...simulated, realizations: 3 });
  const { cdf, global } = kriglet.indicatorKrige({ ...ofScores, thresholds });
  const { gaussian, estimate, variance } = kriglet.multiGaussianKrige(ofScores);
  const sources = [
    { realizations },
    { distributions: { thresholds, cdf, global }, tails },
    { distributions: { thresholds, cdf, gaussian } },
  ];
  const kriging = [
    { samples, model },
    { samples: measured, model, search, drift: "quadratic" },
    { samples, model, drift: "quadratic" },
    { samples, model, externalDrift: ["depth"], duplicates: "first" },
    { samples, model: table, mean: 3 * amount },
    { samples },
  ];
  const surfaces = [
    { samples, shape: 9 * length, smoothing: length, polynomial: "linear", model },
    { samples, polynomial: "none", search },
    { samples, shape: "auto" },
  ];
  const categorical = { samples: { ...samples, value: weight }, categories: [1, 2, 3] };
  const soft = { ...points, probabilities: [0.3, 0.7].map((share) => points.x.map(() => share)) };
  const nonlinear = [
    { ...ofScores, thresholds, block, search },
    { ...ofScores, anamorphosis: kriglet.anamorphosis({ value, terms: 6 }) },
    { ...ofScores, model: kriglet.covarianceTable({ samples: { ...samples, value: weight }, grid }).table },
  ];
  const readings = { ...samples, t: samples.x.map((_, i) => i % 4) };
  const volumes = { model, block, other: { size: times([20, 0], length) }, offset: times([5, 9], length) };
  const corners = [0, 1, 2, 3].map((corner) => times([80 * (corner % 3 > 0), 60 * (corner > 1)], length));
  const areas = [{ type: "Polygon", coordinates: [corners] }];
  const inDomains = {
    samples: { ...samples, group: value.map((_, i) => i % 8), domain: value.map((_, i) => (i % 3 ? "ore" : "waste")) },
    domains: { ore: { passes: [{ radius: 30 * length, minGroups: 2 }, { maxPerGroup: 2 }], cap: 4 * amount } },
  };
  const pointsInDomains = { ...points, domain: ["ore", "waste", "ore", "ore", "waste"] };
  const scores = kriglet.normalScore({ value });
  const tips = (...along) => times(along, length);
  const triangles = [0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3];
  const wireframe = { x: tips(0, 99, 5, 9), y: tips(0, 7, 99, 9), z: tips(0, 3, 8, 99), triangles };
  const enclosures = [
    { wireframe, maxGap: length },
    { topography: { grid, value: weight.slice(0, 20).map((item) => 20 * item * length) } },
    { wireframe, topography: wireframe },
  ];
  const [hole, from, to] = [["A", 2, "A"], times([0, 1, 6], length), times([5, 9, 12], length)];
  const collars = { hole: ["A", 2], x: to.slice(1), y: from.slice(1), z: to.slice(1) };
  const intervals = { hole, from, to, values: { cu: value.slice(0, 3), au: value.slice(3, 6) } };
  return {
    init: [{}],
    gridAround: [
      { points, spacing: 9 * length, margin: 4 * length, within: "hull", azimuth: 20 },
      { size: [6, 5], within: { type: "Polygon", coordinates: [corners] } },
    ],
    semivariance: [
      { model, lags: points },
      ...[jointModel, table].map((own) => ({ model: own, lags: points, variables: [0, 1] })),
    ],
    covariance: [model, table].map((own) => ({ model: own, lags: points })),
    variogram: [
      { samples, ...lags, directions, estimator: "cressie", drift: "quadratic" },
      { samples: volume, cross: value, estimator: "correlogram" },
      { samples: { grid, value: estimate }, thresholds },
    ],
    spaceTimeVariogram: [
      { samples: readings, ...lags, maxTimeLag: 2, timeLags: 2, maxPairs: 1e6, drift: "linear" },
      { samples: readings, timeLags: [0, 1, 3], estimator: "cressie" },
    ],
    variogramMap: [samples, { grid, value: estimate }].map((own) => ({ samples: own, ...lags, lags: 2 })),
    fitVariogram: [
      { variogram: kriglet.variogram({ samples, ...lags }), type: "spherical" },
      { variogram: kriglet.variogram({ samples, ...lags, directions }), start: model, fix: ["range", "azimuth"] },
    ],
    fitModel: [
      { samples },
      {
        samples: measured,
        method: "likelihood",
        start: model,
        fix: ["range", "azimuth"],
        neighbours: 6,
        mean: 3 * amount,
      },
      { samples: volume, method: "variogram", type: "spherical", anisotropy: false, externalDrift: ["depth"] },
    ],
    logLikelihood: [
      { samples: measured, model, drift: "quadratic", restricted: true, neighbours: 6 },
      { samples, model: table, mean: 3 * amount, neighbours: "all" },
    ],
    fitCoregionalization: [{ samples: [samples, secondary], ...lags, start: jointModel, fix: ["range"] }],
    covarianceTable: [
      { samples: [samples, { grid, value: estimate }], borrow: 1, nugget: [0.1, 0], maxLag: 70 * length },
      { samples: measured, grid },
    ],
    krige: [
      ...kriging.map((own) => ({ ...own, targets: points })),
      { ...onGrid, block, drift: "quadratic" },
      { samples, model, targets: { areas } },
      { ...inDomains, model, targets: pointsInDomains, diagnostics: true },
    ],
    createKriging: kriging,
    suggestSamples: [
      { ...onGrid, count: 2, externalDrift: ["depth"] },
      { ...onGrid, count: 2, search, candidates: points, errorVariance: 0.01 * amount * amount },
    ],
    inverseDistance: [
      { samples: measured, targets: grid, search, power: 3 },
      { ...inDomains, targets: pointsInDomains },
      { ...inDomains, targets: "cross-validation", folds: "group" },
    ],
    crossValidate: [
      ...kriging,
      { ...inDomains, model, folds: "group" },
      { samples: [samples, secondary], model: jointModel, folds: 3, seed: 1 },
    ],
    multiquadric: [
      ...surfaces.map((own) => ({ ...own, targets: grid })),
      { ...surfaces[0], targets: "cross-validation", folds: 3, seed: 1 },
    ],
    createMultiquadric: surfaces,
    cokrige: [
      { samples: [measured, secondary], targets: grid, model: jointModel, search: [search, "all"], block },
      { samples: [samples, secondary], targets: points, model: table, method: "simple", means: thresholds },
    ],
    collocatedCokrige: [
      { ...onGrid, secondary: "depth" },
      { ...onGrid, secondary: "depth", correlation: 0.6, means: thresholds, secondaryVariance: amount * amount },
    ],
    indicatorKrige: [
      { ...ofScores, samples: measured, thresholds, soft, block, variance: true },
      { ...ofScores, ...categorical, proportions: [0.3, 0.3, 0.4], method: "simple" },
      { ...ofScores, targets: "cross-validation", folds: 3, seed: 1 },
    ],
    indicatorCokrige: [{ ...onGrid, model: jointUnitModel, thresholds, search }],
    probabilityKrige: [{ ...onGrid, model: jointUnitModel, thresholds, soft }],
    multiGaussianKrige: [...nonlinear, { ...ofScores, anamorphosis: "lognormal", externalDrift: ["depth"], block }],
    disjunctiveKrige: nonlinear,
    comparePredictors: [
      { ...nonlinear[1], targets: points, drift: "quadratic" },
      { ...nonlinear[1], targets: points, mean: 0.3 },
    ],
    testTrend: [{ samples: measured, model, drift: "quadratic", externalDrift: ["depth"] }],
    simulateGaussian: [
      { ...simulated, tails, sampling: "latin-hypercube", search: { ...search, maxNodes: 6 } },
      { ...simulated, model, transform: "none", mean: "depth", assignToNodes: true },
      { ...simulated, model: table, transform: "none", method: "ordinary" },
      { ...simulated, secondary: { covariate: "depth", correlation: 0.5 }, targets: points },
      { ...simulated, secondary: { samples: [secondary] }, model: jointUnitModel },
      { ...simulated, anamorphosis: "lognormal", drift: "linear" },
      { targets: { ...blocks, azimuth: 20 }, model, seed: "a", first: 3, path: "independent", multigrid: 1 },
    ],
    simulateIndicator: [
      { ...simulated, thresholds, tails, soft },
      { ...simulated, ...categorical, honourProportions: true },
    ],
    simulateTurningBands: [
      { ...simulated, samples: measured, model: { ...unitModel, nugget: 0 }, lines: 10, search },
      { targets: blocks, model: { ...model, nugget: 0 }, seed: 1, lines: 10 },
    ],
    simulateSpectral: [simulated, { targets: grid, model: table, seed: 1 }],
    decluster: [
      { samples, cellSize: times([20, 30], length), offsets: 2 },
      { samples: volume, candidates: times([20, 40], length), prefer: "high" },
    ],
    normalScore: [{ value, weight, ties: "random", seed: 1 }],
    backTransform: [{ score: [-4, 0.3, 4], table: scores.table, tails }],
    anamorphosis: [{ value, weight, terms: 8 }, { lognormal: { mu: 0.5, sigma: 0.8 } }],
    checkBiGaussian: [{ samples, ...lags, directions, probabilities: [0.3] }],
    summarize: sources.map((source) => ({ ...source, quantiles: [0.1], cutoffs: thresholds })),
    createSummary: [{ cutoffs: thresholds }],
    reserves: [
      ...sources.map((source) => ({ ...source, cutoffs: thresholds, tonnage: 27 })),
      { ...sources[1], cutoffs: thresholds, support: { method: "lognormal", block, model } },
      { estimate, cutoffs: thresholds, volume: 9, density: 2.7, share: 0.5, by: weight.slice(0, 20) },
    ],
    checkRealizations: [
      { ...ofScores, realizations },
      { ...ofScores, realizations, thresholds },
      { targets: grid, model, realizations },
    ],
    rankRealizations: [{ realizations, quantiles: [0.2] }],
    accuracy: [...sources, { estimate, variance }].map((source) => ({ ...source, truth: value.slice(0, 20) })),
    swath: [
      { samples: measured, targets: grid, estimate, axis: "y", width: 30 * length },
      { samples, targets: grid, realizations },
      { samples, targets: grid, estimates: { kriged: estimate, simulated: realizations[0] } },
    ],
    valuesAt: [
      { grid, value: estimate, points: grid },
      { grid, value: estimate, points: { x: times([1, 2], length), y: times([1, 2], length) }, method: "nearest" },
    ],
    upscale: [
      { grid, value: estimate, factor: [2, 3] },
      { grid: { ...grid, mask: weight.slice(0, 20).map((item) => item > 1) }, realizations, factor: 2 },
    ],
    desurvey: [
      {
        collars,
        surveys: { hole, depth: from, azimuth: [10, 200, 25], dip: [-60, -45, -50] },
        at: { hole, depth: to },
      },
      { collars, at: { hole, depth: to }, down: "positive" },
    ],
    composite: [
      { intervals, length: 4 * length },
      { intervals: { ...intervals, domain: [1, 1, 2] }, length: 4 * length, remnants: "spread", minSampled: 0.5 },
    ],
    capping: [{ value }, { value, weight, caps: thresholds }],
    pointsInside: enclosures.map((enclosure) => ({ ...enclosure, points: volume })),
    blockShares: enclosures.map((enclosure) => ({ ...enclosure, grid: blocks })),
    meanVariogram: [volumes],
    extensionVariance: [volumes],
    dispersionVariance: [{ model, block, within: { size: times([50, 50], length) } }],
  };
}

/** The same for `kriglet/io` and `kriglet/plot`. */
export function fileAndPlotCalls(length = 1, amount = 1) {
  const { samples, volume, grid, blocks, points, model, jointModel, thresholds } = inputsIn(length, amount);
  const methods = methodCalls(length, amount);
  const resultOf = (name, form = 0) => FUNCTIONS[name](methods[name][form]);
  const value = grid.covariates.depth;
  const columns = { value, other: times(value, -2) };
  const csv = io.writeCsv({ targets: points, columns: { zinc: points.covariates.depth } });
  const gslib = io.writeGslib({ targets: points, columns: { zinc: points.covariates.depth } });
  const feature = (x) => ({ type: "Feature", properties: { x }, geometry: { type: "Point", coordinates: [x, 2] } });
  const reading = { encoding: "utf-8", decimal: ".", missing: [-999, "none"], belowDetection: "half" };
  const table = io.readCsv({ data: csv, missing: "none" });
  const contours = [3, thresholds].map((levels) => ({ grid, value, levels, epsg: 32723 }));
  const figure = { title: "Zinc", subtitle: "in soil", caption: "Made up", width: 500, height: 400 };
  const images = [
    { grid: { ...grid, azimuth: 20 }, value, colours: "magma", scale: "log", domain: thresholds },
    { grid: blocks, value: blocks.covariates.depth.map((_, i) => i % 2), level: 1, categories: { 0: "a", 1: "b" } },
    { grid, value, colours: ["navy", "#ff000080"], breaks: [thresholds[0]] },
  ];
  const holes = { ...volume, group: volume.x.map((_, i) => i % 4) };
  const small = { width: 300, height: 300 };
  const histogram = { value, weight: value, bins: 5, scale: "log", label: "Zinc", ...figure };
  const survey = (name) => new Uint8Array(readFileSync(`test/io/survey/${name}`));
  const gps = { x: [5.75, 5.76], y: [50.97, 50.98] };
  const field = { type: "Polygon", coordinates: [[0, 1, 2].map((i) => [5.75 + (i % 2) / 1000, 50.97 + i / 1000])] };
  const overGps = {
    grid: { origin: [5.75, 50.97], spacing: [0.01, 0.01], size: [2, 2] },
    value: [1, 2, 3, 4],
    pixels: 16,
  };
  return {
    openTable: [
      { data: csv, ...reading },
      { data: survey("survey.gpkg"), layer: "wells" },
    ],
    openBoundary: [{ data: survey("site.kml") }],
    readWorkbook: [{ data: survey("samples.xlsx"), sheet: 1 }],
    readShapefile: [{ data: survey("site.zip"), layer: "site", geometry: "polygons" }],
    readGeoPackage: [{ data: survey("survey.gpkg"), geometry: "points" }],
    readKml: [{ data: survey("site.kml") }],
    reproject: [
      { points: gps, from: 4326, to: 28992 },
      { boundary: field, from: "EPSG:4326", to: "+proj=utm +zone=31 +datum=WGS84" },
    ],
    utmZoneOf: [{ points: gps, from: 4258 }],
    describeCrs: [{ crs: 2263 }],
    readCsv: [{ data: csv, delimiter: ",", skipLines: 0, ...reading }],
    readGslib: [{ data: gslib, ...reading }],
    readTable: [csv, gslib].map((text) => ({ data: new TextEncoder().encode(text), ...reading })),
    readGeoJsonPoints: [{ data: JSON.stringify({ type: "FeatureCollection", features: [1, 2].map(feature) }) }],
    readGeoJsonPolygons: [{ data: JSON.stringify(methods.gridAround[1].within) }],
    readAsciiGrid: [{ data: io.writeAsciiGrid({ grid, value }) }],
    readGeoTiff: [{ data: io.writeGeoTiff({ grid, columns }), band: 2 }],
    readStl: [
      { data: "solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid" },
    ],
    readObj: [{ data: "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3" }],
    readModel: [
      { data: io.writeModel({ model }) },
      { data: io.writeModel({ model, geographic: true }), metresPerUnit: 1 },
    ],
    readGrid: [{ data: io.writeGrid({ grid }) }],
    findCoordinates: [{ table, x: "x", geographic: false }],
    readTimes: [{ times: ["01/03/2005", "2005-03-02T12:00"], dateOrder: "day-month" }],
    formatTimes: [{ times: [12843, 12843.5] }],
    toPoints: [{ table, y: "Y", covariates: ["zinc"] }],
    toSamples: [{ table, value: "zinc", weight: "zinc", z: null }],
    writeCsv: [
      { targets: grid, columns, decimal: "," },
      { columns: { name: ["a", "b"], value: [1, 2] }, delimiter: "\t" },
    ],
    writeGslib: [{ targets: grid, columns, title: "Zinc", noData: -999 }],
    writeAsciiGrid: [{ grid, value, noData: -9999 }],
    writeGeoTiff: [
      { grid, columns, epsg: 32723, noData: -9999 },
      { grid, columns, compress: true, bits: 32 },
    ],
    writeVtk: [{ grid, columns }],
    writeModel: [model, jointModel, resultOf("covarianceTable").table].map((own) => ({ model: own })),
    writeGrid: [{ grid: { ...grid, mask: value.map((item) => item > amount) } }],
    contourLines: contours,
    contourBands: contours,
    plotVariogram: [{ variogram: resultOf("variogram"), model, unit: "m", ...figure }],
    plotSpaceTimeVariogram: [{ spaceTimeVariogram: resultOf("spaceTimeVariogram"), model, timeUnit: "days" }],
    plotVariogramMap: [{ variogramMap: resultOf("variogramMap"), minPairs: 2 }],
    plotHistogram: [histogram, { value }],
    plotCrossValidation: ["linear", "log"].map((scale) => ({ validation: resultOf("crossValidate"), scale })),
    plotAccuracy: [{ accuracy: resultOf("accuracy") }],
    plotSwath: [0, 1, 2].map((form) => ({ swath: resultOf("swath", form), unit: "m" })),
    plotQQ: [
      { x: { value, weight: value, label: "Zinc" }, y: { value: samples.value }, scale: "log" },
      { y: { value } },
    ],
    plotHistogramReproduction: [{ check: resultOf("checkRealizations"), scale: "log" }],
    plotVariogramReproduction: [{ check: resultOf("checkRealizations"), axis: "y", unit: "m" }],
    plotConvergence: [{ checks: { first: resultOf("checkRealizations") }, statistic: "coefficientOfVariation" }],
    plotGradeTonnage: [0, 1].map((form) => ({ reserves: resultOf("reserves", form) })),
    plotMap: [...images, { grid, value, samples, colourSamples: true, contours: 3, ...figure }, { samples }],
    plotMapSeries: [
      {
        grid: { ...blocks, times: [1] },
        value: blocks.covariates.depth,
        faded: blocks.covariates.depth,
        samples: volume,
        level: 0,
        timeLabels: ["May"],
        axisNames: { x: "East" },
        scaleBar: true,
      },
    ],
    plotSlices: [{ grid: blocks, value: blocks.covariates.depth, samples: volume, axis: "y", exaggeration: 2 }],
    plotSections: [
      { grid: blocks, value: blocks.covariates.depth, samples: holes, traces: holes, azimuth: 40, ...small },
      {
        samples: volume,
        sections: [times([50, 50], length)],
        thickness: 30 * length,
        window: { z: times([0, 60], length) },
      },
    ],
    plotLogProbability: [
      { value: samples.value, weight: samples.x, group: holes.group, caps: { 1: thresholds[1] } },
      { value, caps: thresholds, ...figure },
    ],
    plotLegend: [
      { value, colours: ["white", "teal"], breaks: 4, ...figure },
      { domain: thresholds, label: "Zinc" },
    ],
    mapToOverlay: [
      { ...overGps, clip: field, breaks: 3, label: "Zinc" },
      { ...overGps, transform: ([x, y]) => [x / 2, y], method: "nearest" },
      { ...overGps, grid: { origin: [0, 0], spacing: [500, 500], size: [2, 2], azimuth: 30 }, epsg: 3857 },
    ],
    mapToPixels: images,
    mapToPng: images.map((image) => ({ ...image, pixelsPerCell: 2 })),
    combinePlots: [{ plots: [plot.plotHistogram(histogram)], columns: 1, title: "Zinc" }],
  };
}

/** Calls a function. What it makes for later use, it also uses on the samples' own locations or on a short map. */
export function perform(name, options) {
  const made = FUNCTIONS[name](options);
  if (name === "createSummary") {
    for (const values of [options.cutoffs ?? [1], options.cutoffs ?? [2]]) made.add(values);
    return made.result();
  }
  return name.startsWith("create") ? made.predict(options.samples) : made;
}

/** The names of a function's options, as it lists them when it is given an unknown one. */
export async function optionsOf(name) {
  try {
    await FUNCTIONS[name]({ nonsense: 1 });
  } catch ({ message }) {
    return /The options here are (.*)\.$/.exec(message)[1].split(", ");
  }
  throw new Error(`${name} took an unknown option.`);
}
