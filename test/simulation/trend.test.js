// Gaussian simulations under a trend, with a lognormal, and with a collocated covariate.
import { describe, expect, it } from "vitest";
import * as kriglet from "../../src/index.js";
import { expectNear, warningCodes } from "../support/assertions.js";
import { cellCentres, scatteredSamples } from "../support/generators.js";
import { byNode, correlation, gridOf, mean, spherical, variance } from "./cases.js";

const METHODS = ["simulateGaussian", "simulateTurningBands", "simulateSpectral"];

describe.each(METHODS)("%s", (method) => {
  const soilAt = ({ x, y }) => x.map((own, i) => (own + y[i] > 6 ? "peat" : "clay"));
  const grid = gridOf(16, 6);
  const targets = {
    ...grid,
    covariates: { soil: soilAt(cellCentres(grid)), known: cellCentres(grid).x.map((x) => x / 9) },
  };
  const points = { x: [0, 5, 2, 6, 1, 4, 7, 3], y: [0, 1, 3, 4, 5, 2, 0, 5] };
  const covariates = { soil: soilAt(points), known: points.x.map((x) => x / 9) };
  const samples = { ...points, covariates, value: [1.1, 3.2, 1.4, 5.5, 0.9, 2, 4.1, 2.6] };
  const options = { samples, targets, model: spherical(0.05, 0.25, 5), anamorphosis: "lognormal" };

  it.each([{ drift: "linear" }, { externalDrift: ["soil"] }, { mean: "known" }, { mean: 0.5 }])(
    "with %j has the scores of multi-Gaussian kriging, far from the samples too",
    (trend) => {
      const more = {
        realizations: 400,
        sampling: "latin-hypercube",
        seed: 1,
        search: "all",
        ...(/Bands/.test(method) && { lines: 100 }),
      };
      const { realizations, warnings } = kriglet[method]({ ...options, ...trend, ...more });
      const { mean: centre, deviation, lognormal } = kriglet.multiGaussianKrige({ ...options, ...trend }).gaussian;
      const scores = byNode(realizations).map((values) =>
        values.map((own) => (Math.log(own) - lognormal.mu) / lognormal.sigma),
      );
      expectNear(scores.map(mean), centre, 0.06);
      const ratios = scores.flatMap((own, node) => (deviation[node] ? variance(own) / deviation[node] ** 2 : []));
      expect(Math.abs(mean(ratios) - 1)).toBeLessThan(0.06);
      expect(warnings).toEqual([]);
    },
  );

  it("makes a realization under a drift the same in any call", () => {
    const given = { ...options, drift: "linear", seed: 2 };
    expect(kriglet[method]({ ...given, first: 9 }).realizations[0]).toEqual(
      kriglet[method]({ ...given, realizations: 10 }).realizations[9],
    );
  });
});

it.each([{}, { secondary: { samples: [scatteredSamples(70, 2, "other")] } }])(
  "returns a fitted model with a sill of 1 (%#)",
  (more) => {
    const drawn = scatteredSamples(80, 2, 1);
    const samples = { ...drawn, value: drawn.value.map((value, i) => value + drawn.x[i] / 5) };
    const options = { samples, targets: gridOf(5, 5), seed: 1, ...more };
    const { model, search, realizations } = kriglet.simulateGaussian(options);
    const sills = [model.nugget, ...model.structures.map(({ sill }) => sill)].map((sill) => sill[0]?.[0] ?? sill);
    expect(sills.reduce((sum, sill) => sum + sill)).toBeCloseTo(1, 12);
    const again = kriglet.simulateGaussian({ ...options, model, search });
    expect(again.realizations).toEqual(realizations);
    expect(warningCodes(again)).toEqual([]);
  },
);

describe("a collocated covariate that is smoother than the variable", () => {
  const grid = gridOf(60, 60);
  const centres = cellCentres(grid);
  const waves = centres.x.map((x, i) => Math.sin(x / 7) + Math.cos(centres.y[i] / 9));
  const image = waves.map((own) => (own - mean(waves)) / Math.sqrt(variance(waves)));
  const options = {
    targets: { ...grid, covariates: { image } },
    secondary: { covariate: "image", correlation: 0.6 },
    seed: 1,
  };
  const model = spherical(0, 1, 5);

  it("leaves the variance at 1, and has its correlation", () => {
    const { realizations } = kriglet.simulateGaussian({ ...options, model, realizations: 20 });
    expect(mean(realizations.map(variance))).toBeCloseTo(1, 1);
    expect(mean(realizations.map((values) => correlation(values, image)))).toBeCloseTo(0.6, 1);
  });

  it.each(["cells", "other points"])(
    "gives intervals that hold with a fitted model, from samples that lack it, among %s",
    (kind) => {
      const [truth] = kriglet.simulateGaussian({ ...options, model, seed: "truth" }).realizations;
      const some = (column, start, step) => Array.from(column).filter((_, cell) => cell % step === start);
      const pointsAt = (...rule) => ({ x: some(centres.x, ...rule), y: some(centres.y, ...rule) });
      const samples = { ...pointsAt(0, 11), value: some(truth, 0, 11) };
      const rule = kind === "cells" ? [0, 1] : [1, 2];
      const targets =
        kind === "cells" ? options.targets : { ...pointsAt(...rule), covariates: { image: some(image, ...rule) } };
      const { realizations } = kriglet.simulateGaussian({ ...options, samples, targets, realizations: 59 });
      const [low, high] = kriglet.summarize({ realizations, quantiles: [2 / 58, 56 / 58] }).quantiles;
      expect(
        Math.abs(mean(some(truth, ...rule).map((value, i) => +(value >= low[i] && value <= high[i]))) - 0.9),
      ).toBeLessThan(0.04);
    },
  );
});
