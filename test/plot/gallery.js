// One of each plot, on the Cerquilho boreholes.
import { readFileSync } from "node:fs";
import * as kriglet from "../../src/index.js";
import * as plot from "../../src/plot/index.js";

const rows = readFileSync("examples/cerquilho/cerquilho.csv", "utf8").trim().split("\n").slice(1);
const column = (index) => rows.map((row) => Number(row.split(",")[index]));

export const samples = { x: column(1), y: column(2), value: column(4) };
export const model = { nugget: 0.005, structures: [{ type: "spherical", sill: 0.04, range: [600, 300], azimuth: 90 }] };
export const grid = kriglet.gridAround({ points: samples, spacing: 25, within: "hull" });
export const { estimate } = kriglet.krige({ samples, model, targets: grid });
export const validation = kriglet.crossValidate({ samples, model });
export const realizations = [0.9, 1, 1.2].map((factor) => estimate.map((value) => factor * value));

const directions = [{ azimuth: 0 }, { azimuth: 90 }];
const block = { origin: [500000, 7400000, -40], spacing: [10, 10, 5], size: [30, 20, 8] };
const truth = { estimate: validation.estimate, variance: validation.variance, truth: samples.value };

const checkOf = (sampling) => {
  const given = { samples, targets: grid, model, transform: "none" };
  const simulated = kriglet.simulateGaussian({ ...given, realizations: 20, sampling, seed: 1 });
  return kriglet.checkRealizations({ ...given, realizations: simulated.realizations });
};
const checks = { "Monte Carlo": checkOf("monte-carlo"), "Latin hypercube": checkOf("latin-hypercube") };

const inBlock = Float64Array.from({ length: 4800 }, (_, i) => (i % 30) + i / 600);
const down = Array.from({ length: 12 }, (_, i) => [i >> 2, i % 4]);
const holes = {
  x: down.map(([hole, step]) => 500040 + 90 * hole + 3 * step),
  y: down.map(([hole]) => 7400050 + 40 * hole),
  z: down.map(([, step]) => -8 - 9 * step),
  value: down.map(([hole, step]) => 9 * hole + step),
  group: down.map(([hole]) => `DH${hole}`),
};

const daily = (itemOf) => Array.from({ length: 81 * 14 }, (_, i) => itemOf(i % 81, Math.floor(i / 81)));
const readings = {
  x: daily((hole) => samples.x[hole]),
  y: daily((hole) => samples.y[hole]),
  t: daily((_, day) => day),
  value: daily((hole, day) => samples.value[hole] + 0.1 * Math.sin(hole + day / 2)),
};

/** By the name of each function, options that it takes. */
export const examples = {
  plotVariogram: { variogram: kriglet.variogram({ samples, directions }), model },
  plotVariogramMap: { variogramMap: kriglet.variogramMap({ samples, lags: 6 }) },
  plotSpaceTimeVariogram: {
    spaceTimeVariogram: kriglet.spaceTimeVariogram({ samples: readings }),
    model: { ...model, structures: [{ ...model.structures[0], timeRange: 12 }] },
    timeUnit: "days",
  },
  plotMap: { grid, value: estimate, samples, contours: true },
  plotLegend: { value: estimate },
  plotMapSeries: {
    grid: { ...grid, times: [1, 2, 3] },
    value: realizations.flatMap((map) => [...map]),
    faded: realizations.flatMap((map) => [...map].map((value) => Number(value > 0.7))),
    scaleBar: true,
  },
  plotSlices: { grid: block, value: inBlock },
  plotSections: { grid: block, value: inBlock, samples: holes, azimuth: 66, sections: 2 },
  plotLogProbability: { value: samples.value, group: samples.x.map((_, i) => i % 2), caps: [0.9, 1.1] },
  plotHistogram: { value: samples.value, weight: kriglet.decluster({ samples }).weight },
  plotCrossValidation: { validation },
  plotAccuracy: { accuracy: kriglet.accuracy(truth) },
  plotSwath: { swath: kriglet.swath({ samples, targets: grid, realizations, axis: "y" }) },
  plotQQ: { x: { value: samples.value, label: "Samples" }, y: { value: estimate, label: "Estimates" } },
  plotHistogramReproduction: { check: checks["Monte Carlo"] },
  plotVariogramReproduction: { check: checks["Monte Carlo"] },
  plotConvergence: { checks },
  plotGradeTonnage: { reserves: kriglet.reserves({ realizations, cutoffs: [0.6, 0, 0.3], tonnage: 900 }) },
};

export const drawExample = (name, more) => plot[name]({ ...examples[name], ...more });
