// Calls just past each limit of docs/errors.md: the path at fault, the limit as it is written there, and the call.
// Arrays of zeros take no memory until they are read or written.
import * as k from "kriglet";
import * as io from "kriglet/io";
import * as plot from "kriglet/plot";

const counting = (length) => Array.from({ length }, (_, i) => i);
const repeated = (length, item) => Array(length).fill(item);
const gridOf = (...size) => ({ origin: size.map(() => 0), spacing: size.map(() => 1), size });

function samplesOf(count) {
  const column = (factor) => counting(count).map((i) => ((i * factor) % 1) * 100);
  return { x: column(0.7548776662), y: column(0.5698402909), value: column(0.31) };
}

const structure = { type: "spherical", sill: 1, range: 30 };
const model = { nugget: 0.1, structures: [structure] };
const samples = samplesOf(40);
const targets = gridOf(2, 2);
const job = { samples, model, targets };
const inOneSystem = { samples: samplesOf(15_001), search: "all" };
const realizations = [[1], [2]];
const raster = (size) => `ncols ${size}\nnrows ${size}\nxllcorner 0\nyllcorner 0\ncellsize 1\n1`;

export const CASES = {
  samples: ["samples.x", "20,000,000", () => k.krige({ ...job, samples: { x: new Float64Array(20_000_001) } })],
  "values to transform": ["value", "20,000,000", () => k.normalScore({ value: new Float64Array(20_000_001) })],
  "samples in a global system": ["search", "15,000", () => k.krige({ ...job, ...inOneSystem })],
  "the same, with a model to fit": ["search", "15,000", () => k.krige({ targets, ...inOneSystem })],
  "the same, cross-validated": ["search", "15,000", () => k.crossValidate({ model, ...inOneSystem })],
  "the same, for later use": ["search", "15,000", () => k.createKriging({ model, ...inOneSystem })],
  "the same, of indicators": ["search", "15,000", () => k.indicatorKrige({ ...job, ...inOneSystem })],
  "the same, to condition a field": ["search", "15,000", () => k.simulateTurningBands({ ...job, ...inOneSystem })],
  "samples in one multiquadric": [
    "search",
    "11,579",
    () => k.multiquadric({ targets, samples: samplesOf(11_580), search: "all", shape: "auto" }),
  ],
  neighbours: ["search", "5,000", () => k.krige({ ...job, samples: samplesOf(5001), search: { radius: 500 } })],
  "neighbours of a node": [
    "search",
    "2,000",
    () => k.simulateGaussian({ model, targets: gridOf(50, 50), search: { maxNodes: 2001 } }),
  ],
  cells: ["targets.size", "500,000,000", () => k.krige({ ...job, targets: gridOf(25_000, 20_001) })],
  "cells around points": ["spacing", "500,000,000", () => k.gridAround({ points: samples, spacing: 0.001 })],
  "cells in sequential simulation": [
    "targets",
    "100,000,000",
    () => k.simulateGaussian({ ...job, targets: gridOf(10_000, 10_001) }),
  ],
  "geographic nodes": [
    "targets",
    "15,000,000",
    () => k.simulateGaussian({ model, targets: { ...gridOf(5000, 3001), spacing: [0.01, 0.01] }, geographic: true }),
  ],
  "cells in spectral simulation": [
    "targets",
    "134,000,000",
    () => k.simulateSpectral({ ...job, targets: gridOf(20_000, 20_000) }),
  ],
  "realizations in memory": [
    "realizations",
    "4 GB",
    () => k.simulateGaussian({ ...job, targets: gridOf(1000, 1000), realizations: 501 }),
  ],
  "realizations one at a time": [
    "realizations",
    "1,000,000,000",
    () => k.simulateGaussian({ ...job, realizations: 1e9 + 1, onRealization() {} }),
  ],
  "realizations to summarize": [
    "realizations",
    "1,000,000",
    () => k.summarize({ realizations: repeated(1e6 + 1, [1]) }),
  ],
  "numbers in one result": [
    "targets",
    "1,000,000,000",
    () => k.indicatorKrige({ ...job, targets: gridOf(20_000, 20_000), thresholds: [20, 50, 80] }),
  ],
  "the same, of a nonlinear predictor": [
    "targets",
    "1,000,000,000",
    () => k.multiGaussianKrige({ ...job, targets: gridOf(10_000, 10_000) }),
  ],
  "the same, of five predictors": [
    "targets",
    "1,000,000,000",
    () => k.comparePredictors({ ...job, targets: gridOf(10_000, 10_000) }),
  ],
  "points of a block": ["block.points", "10,000", () => k.krige({ ...job, block: { size: 1, points: 101 } })],
  structures: ["model.structures", "32", () => k.krige({ ...job, model: { structures: repeated(33, structure) } })],
  "structures to fit": [
    "structures",
    "6",
    () => k.fitVariogram({ variogram: k.variogram({ samples }), structures: 7 }),
  ],
  covariates: ["externalDrift", "200", () => k.krige({ ...job, externalDrift: counting(201).map(String) })],
  variables: ["samples", "100", () => k.cokrige({ samples: repeated(101, samples), targets })],
  "numbers in a table": ["grid", "33,000,000", () => k.covarianceTable({ samples, grid: gridOf(4100, 4100) })],
  bins: ["lags", "100,000", () => k.variogram({ samples, lags: 100_001 })],
  directions: ["directions", "1,000", () => k.variogram({ samples, directions: repeated(1001, {}) })],
  "cells of a variogram map": ["lags", "10,000,000", () => k.variogramMap({ samples, lags: 1581 })],
  thresholds: ["thresholds", "1,000", () => k.indicatorKrige({ ...job, thresholds: counting(1001) })],
  cutoffs: ["cutoffs", "10,000", () => k.reserves({ realizations, cutoffs: counting(10_001) })],
  "Hermite terms": ["terms", "100", () => k.anamorphosis({ value: samples.value, terms: 101 })],
  lines: ["lines", "100,000", () => k.simulateTurningBands({ ...job, lines: 100_001 })],
  slices: ["width", "100,000", () => k.swath({ samples, targets, estimate: [1, 2, 3, 4], width: 1e-4 })],
  "bytes of a file": ["data", "500 MB", () => io.readTable({ data: new Uint8Array(500_000_001) })],
  "characters in a line": ["data", "1,000,000", () => io.readCsv({ data: `x,y\n1,${"2".repeat(999_999)}` })],
  columns: ["data", "10,000", () => io.readCsv({ data: `${counting(10_001)}\n`.repeat(2) })],
  rows: ["data", "20,000,000", () => io.readCsv({ data: `x\n${"1\n".repeat(20_000_001)}` })],
  "cells of a raster": ["data", "200,000,000", () => io.readAsciiGrid({ data: raster(14_143) })],
  "nesting in JSON": ["data", "64", () => io.readModel({ data: `${'{"a":'.repeat(65)}1${"}".repeat(65)}` })],
  "contour levels": ["levels", "1,000", () => io.contourLines({ grid: targets, value: [1, 2, 3, 4], levels: 1001 })],
  pixels: [
    "pixelsPerCell",
    "268,435,456",
    () => plot.mapToPng({ grid: targets, value: [1, 2, 3, 4], pixelsPerCell: 8193 }),
  ],
};
