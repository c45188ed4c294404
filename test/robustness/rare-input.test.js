// Input that chance seldom draws.
import { expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { readCsv, readTable, toSamples } from "../../src/io/index.js";
import { plotMap } from "../../src/plot/index.js";
import { expectRefusal } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";

const samples = scatteredSamples(40, 2, 1);
const grid = { origin: [10, 10], spacing: [20, 20], size: [5, 5] };

test.each([
  "krige",
  "simulateGaussian",
  "simulateSpectral",
  "multiGaussianKrige",
  "disjunctiveKrige",
  "indicatorKrige",
])("%s refuses a table with no variance for samples that vary", (name) => {
  const { table } = kriglet.covarianceTable({ samples: { ...samples, value: samples.x.map(() => 1) }, grid });
  expectRefusal(() => kriglet[name]({ samples, targets: grid, model: table }), "invalid-model", "model", /no variance/);
});

test("a drift that leaves no residuals leaves no coregionalization to fit", () => {
  const few = { samples: [scatteredSamples(3, 1, 1)], drift: "quadratic" };
  expectRefusal(() => kriglet.fitCoregionalization(few), "too-few-samples", "samples[0]");
});

test("numbers at the bottom of a double's range are refused, or drawn", () => {
  expectRefusal(
    () => kriglet.multiquadric({ samples, targets: grid, smoothing: 5e-324 }),
    "invalid-input",
    "smoothing",
  );
  const distributions = {
    thresholds: [2e-323],
    cdf: [[0.5]],
    tails: { min: 0, max: 9, upper: { type: "hyperbolic" } },
  };
  expectRefusal(() => kriglet.summarize({ distributions }), "invalid-input", "distributions.tails.upper");
  const value = samples.x.slice(0, 25);
  expect(plotMap({ grid, value, scale: "log", domain: [1.5e-323, 2e-323] })).toMatch(/^<svg(?!.*"NaN)/s);
});

test("a column that the caller adds to a table is checked", () => {
  const table = readCsv({ data: "x,y,zinc\n1,2,3\n4,5,6" });
  const adding = (column) => ({
    ...table,
    names: [...table.names, "lead"],
    columns: { ...table.columns, lead: column },
  });
  expect(toSamples({ table: adding([7, null]), value: "lead" }).samples.value).toEqual(Float64Array.of(7, NaN));
  expectRefusal(() => toSamples({ table: adding(undefined), value: "lead" }), "invalid-input", "table.columns.lead");
});

test("ten thousand columns of one name are numbered", () => {
  const line = (cell) => `${Array(9999).fill(cell)}`;
  const { names } = readCsv({ data: `a (3),${line("a")}\n1,${line(1)}` });
  expect([...names.slice(0, 4), names.at(-1)]).toEqual(["a (3)", "a", "a (2)", "a (4)", "a (10000)"]);
});

test("NaN in GeoJSON is a missing number outside quotes only", () => {
  const data = String.raw`{"type":"Feature","properties":{"note":"a \" NaN \\","v":NaN},"geometry":null}`;
  const { text, columns } = readTable({ data });
  expect([text.note, columns.v]).toEqual([['a " NaN \\'], Float64Array.of(NaN)]);
});
