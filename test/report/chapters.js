// Chapters of a report on the Cerquilho boreholes.
import * as kriglet from "../../src/index.js";
import { findCoverage, variableOf } from "../../src/report/index.js";
import { model, samples as boreholes, validation } from "../plot/gallery.js";

const samples = Object.fromEntries(Object.entries(boreholes).map(([name, own]) => [name, Float64Array.from(own)]));
const columns = { x: "East", y: "North", z: "RL", value: "Seam (m)" };
const system = { name: "SIRGAS 2000 / UTM zone 23S", epsg: 31983, metresPerUnit: 1 };

export const date = new Date(2031, 2, 9);

function chapterOf(own, targets, { estimate, variance }, more = {}) {
  const variable = variableOf({ samples: own, columns, geographic: false, system, ...more });
  const layers = [
    { title: "Estimate", kind: "value", values: estimate },
    { title: "Standard deviation", kind: "spread", values: variance.map(Math.sqrt) },
  ];
  const accuracy = kriglet.accuracy({
    estimate: validation.estimate,
    variance: validation.variance,
    truth: samples.value,
  });
  return {
    title: "Kriging of the seam",
    variable,
    method: { name: "krige", model },
    maps: { targets, layers, coverage: findCoverage(variable, targets, model) },
    charts: [
      { kind: "validation", data: { validation, design: "singly" } },
      { kind: "accuracy", data: { accuracy } },
      { kind: "histogram", data: {} },
      { kind: "variogram", data: { variogram: kriglet.variogram({ samples }), model } },
    ],
    details: [["Search", "all samples"]],
  };
}

export const grid = kriglet.gridAround({ points: samples, spacing: 40 });
export const plan = chapterOf(samples, grid, kriglet.krige({ samples, model, targets: grid }));

const thrice = (of) =>
  Float64Array.from({ length: 3 * samples.x.length }, (_, i) =>
    of(i % samples.x.length, Math.floor(i / samples.x.length)),
  );
const repeated = {
  x: thrice((i) => samples.x[i]),
  y: thrice((i) => samples.y[i]),
  value: thrice((i, k) => samples.value[i] * (1 + k)),
};

/** The plan's maps times 1, 2, 3 and so on. */
function stacked(count) {
  const [estimate, variance] = plan.maps.layers.map(({ values }) =>
    Float64Array.from(
      { length: count * values.length },
      (_, i) => values[i % values.length] * (1 + Math.floor(i / values.length)),
    ),
  );
  return { estimate, variance };
}

export const blocks = chapterOf(
  { ...repeated, z: thrice((_, k) => 30 * k), group: Array.from(repeated.x, (x) => `H${Math.round(x)}`) },
  { origin: [...grid.origin, -10], spacing: [40, 40, 10], size: [...grid.size, 9] },
  stacked(9),
);

/** Sampled on 1, 5 and 9 March 2005, and mapped for each day to the 11th. */
export const dated = chapterOf(
  { ...repeated, t: thrice((_, k) => 12843 + 4 * k) },
  { ...grid, times: Array.from({ length: 11 }, (_, k) => 12843 + k) },
  stacked(11),
  { timeKind: "dates" },
);

/** The plan with a summary that is longer by so many lines. */
export const wordy = (lines) => ({ ...plan, cautions: Array.from({ length: lines }, (_, i) => `Beware of ${i}.`) });
