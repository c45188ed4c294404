import { describe, expect, it } from "vitest";
import { normalScore, backTransform, simulateGaussian } from "../../src/index.js";
import { dot } from "../reference/linear.js";
import { covarianceAt } from "../reference/model.js";
import { dataOf, krigeAt, lagBetween, underModel, walk } from "../reference/sequential.js";
import { expectNear, forAll } from "../support/assertions.js";
import { cellCentres, randomNumbers, scatteredPoints, scatteredSamples } from "../support/generators.js";
import { gridOf, mean, normalDraws, simulations, simulationsOnNodes, spherical, variance } from "./cases.js";

/** A realization by the reference. `meanOf(datum)` is its variable's mean; `more(node)` adds to a node's neighbours. */
function reference(options, { dataSets, between, meanOf, more = () => [] } = {}) {
  const [draws] = normalDraws(options);
  const centre = meanOf ?? (() => options.mean ?? 0);
  return walk(options, dataSets ?? [dataOf(options.samples)], (node, found) => {
    const neighbours = [...found, ...more(node)];
    const { weights, variance } = krigeAt(node, neighbours, between ?? underModel(options.model), options.method);
    const residuals = neighbours.map((datum) => datum.value - centre(datum));
    return centre(node) + dot(weights, residuals) + Math.sqrt(variance) * draws[node.index];
  });
}

const simulateOne = (options) => simulateGaussian(options).realizations[0];
const untransformed = ({ models, ...options }) => ({ ...options, model: models[0], transform: "none", mean: 0.4 });
const agrees = (options) => expectNear(simulateOne(options), reference(options), 1e-10);

describe("simulateGaussian equals a fresh solve at every node of its path", () => {
  it("on any targets, under any search and model", () => {
    forAll(simulations, (drawn) => agrees(untransformed(drawn)), 24);
  });

  it("with measurement errors, which leave a node on a sample free", () => {
    forAll(
      simulations,
      (drawn) => {
        const errorVariance = drawn.samples.x.map((_, i) => (i % 3 === 1 ? 0 : 0.3));
        agrees({ ...untransformed(drawn), samples: { ...drawn.samples, errorVariance } });
      },
      5,
    );
  });

  it("with every sample on a node", () => {
    forAll(simulationsOnNodes, (drawn) => agrees(untransformed(drawn)), 24);
  });

  it("with no samples", () => {
    forAll(simulations, (drawn) => agrees({ ...untransformed(drawn), samples: undefined }), 4);
  });

  it("with samples assigned to nodes, and one that lies outside the grid", () => {
    const shared = { targets: gridOf(17, 9), model: spherical(0.1, 0.9, 8), transform: "none", mean: 0, seed: 3 };
    const options = { ...shared, assignToNodes: true, search: { maxNodes: 5 } };
    const samples = { x: [3.4, 2.9, 11.2, 6.5, 30], y: [5, 5.1, 0.7, 7, 2], value: [9, 1, 2, -1, 3] };
    const moved = { x: [3, 11, 7, 30], y: [5, 1, 7, 2], value: [1, 2, -1, 3] };
    const { realizations, warnings } = simulateGaussian({ ...options, samples });
    expectNear(realizations[0], reference({ ...options, samples: moved }), 1e-10);
    expect(warnings).toMatchObject([
      { code: "samples-moved", count: 4, message: expect.stringMatching(/3 samples.* 1 /) },
    ]);
  });

  it("where a grid is too long and too empty for a template to find the nodes", () => {
    const next = randomNumbers(1);
    const grid = gridOf(9000);
    const mask = cellCentres(grid).x.map((x) => (x < 330 ? next() < 0.9 : x % 4001 === 0));
    agrees({
      targets: { ...grid, mask },
      model: spherical(0.1, 0.9, 9000),
      search: { maxNodes: 4 },
      multigrid: 0,
      seed: 1,
    });
  });

  it("with normal scores, to which the back-transform is then applied", () => {
    const samples = scatteredSamples(30, 2, 1);
    const tails = { min: -5, max: 9, upper: { type: "power", exponent: 2 } };
    const options = { targets: scatteredPoints(80, 2, 2), model: spherical(0.2, 0.8, 40), seed: 4 };
    const { score, table } = normalScore({ value: samples.value });
    const scores = reference({ ...options, samples: { ...samples, value: score } });
    expectNear(
      simulateOne({ ...options, samples, tails }),
      backTransform({ score: scores, table, tails }).value,
      1e-10,
    );
  });

  it("with a mean that varies", () => {
    const [samples, targets] = [scatteredSamples(20, 2, 1), scatteredPoints(40, 2, 2)];
    const options = { targets, model: spherical(0.2, 0.8, 40), transform: "none", seed: 4 };
    const value = samples.value.map((item, i) => item - samples.covariates.depth[i]);
    const residuals = reference({ ...options, samples: { ...samples, value } });
    const expected = residuals.map((item, i) => item + targets.covariates.depth[i]);
    expectNear(simulateOne({ ...options, samples, mean: "depth" }), expected, 1e-10);
  });
});

describe("simulateGaussian with a secondary variable equals cokriging at every node", () => {
  it.each([0.7, -0.4])("collocated, as the covariate's share plus a simulation of the rest (%d)", (correlation) => {
    const [samples, targets] = [scatteredSamples(15, 2, 6), scatteredPoints(70, 2, 5)];
    const sampled = samples.covariates.depth;
    const shareOf = (depth) => (2 * correlation * (depth - mean(sampled))) / Math.sqrt(variance(sampled));
    const options = { samples, targets, model: spherical(0.5, 3.5, 40), transform: "none", mean: 0.3, seed: 7 };
    const left = 1 - correlation ** 2;
    const rest = reference({
      ...options,
      samples: { ...samples, value: samples.value.map((value, i) => value - shareOf(sampled[i])) },
      model: spherical(0.5 * left, 3.5 * left, 40),
    });
    const expected = rest.map((value, i) => value + shareOf(targets.covariates.depth[i]));
    expectNear(simulateOne({ ...options, secondary: { covariate: "depth", correlation } }), expected, 1e-10);
  });

  it.each([
    ["simple", { origin: [3, 3], spacing: [9, 11], size: [10, 8] }],
    ["ordinary", scatteredPoints(60, 2, 1)],
  ])("%s, from samples of two variables elsewhere", (method, targets) => {
    const nugget = [[0.2, 0.1, 0], [0.1, 0.3, 0], [0, 0, 0.1]]; // prettier-ignore
    const sill = [[0.8, 0.5, -0.4], [0.5, 0.7, -0.2], [-0.4, -0.2, 0.9]]; // prettier-ignore
    const structure = { type: "exponential", range: [70, 30], azimuth: 20 };
    const sets = [8, 25, 14].map((count, i) => scatteredSamples(count, 2, `variable ${i}`));
    const means = sets.map(({ value }) => mean(value));
    const options = {
      samples: sets[0],
      targets,
      method,
      transform: "none",
      search: { maxPoints: 5, maxNodes: 7 },
      seed: 2,
    };
    const expected = reference(options, {
      dataSets: sets.map(dataOf),
      meanOf: ({ variable }) => means[variable],
      between(a, b) {
        const of = (matrix) => matrix[a.variable][b.variable];
        return covarianceAt({ nugget: of(nugget), structures: [{ ...structure, sill: of(sill) }] }, lagBetween(a, b));
      },
    });
    const units = [1, 1e6, 1e-3];
    const inUnits = (matrix) => matrix.map((row, i) => row.map((item, j) => item * (units[i] * units[j])));
    const model = { nugget: inUnits(nugget), structures: [{ ...structure, sill: inUnits(sill) }] };
    const others = [1, 2].map((i) => ({ ...sets[i], value: sets[i].value.map((value) => value * units[i]) }));
    expectNear(simulateOne({ ...options, model, secondary: { samples: others } }), expected, 1e-9);
  });
});
