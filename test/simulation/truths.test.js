// Every method of distributions and simulation, with no options, against drawn truths that it sees a few samples of.
import { describe, expect, it } from "vitest";
import * as kriglet from "../../src/index.js";
import { cellCentres, randomNumbers } from "../support/generators.js";
import { mean, variance } from "./cases.js";

const plane = { origin: [0, 0], spacing: [25, 25], size: [32, 32] };
const layers = { origin: [0, 0, 0], spacing: [50, 50, 0.5], size: [10, 10, 12] };
const exponential = (range) => ({ nugget: 0.05, structures: [{ type: "exponential", sill: 0.95, range }] });

const TRUTHS = {
  Gaussian: { valueOf: (score) => 10 + score },
  lognormal: { valueOf: Math.exp },
  "zero-inflated": { valueOf: (score) => Math.max(Math.exp(score) - 0.7, 0) },
  trended: { valueOf: (score, x) => score + x / 120 },
  layered: { valueOf: Math.exp, targets: layers, model: exponential([500, 500, 3]) },
};

function drawTruth({ valueOf, targets = plane, model = exponential(200) }) {
  const centres = cellCentres(targets);
  const [scores] = kriglet.simulateSpectral({ targets, model, seed: "truth" }).realizations;
  const truth = Array.from(scores, (score, cell) => valueOf(score, centres.x[cell]));
  const next = randomNumbers("samples");
  const isSampled = truth.map(() => next() < 0.2);
  const sampled = ([name, column]) => [name, column.filter((_, cell) => isSampled[cell])];
  const samples = Object.fromEntries(Object.entries({ ...centres, value: truth }).map(sampled));
  return { targets, truth, samples, hidden: [...truth.keys()].filter((cell) => !isSampled[cell]) };
}

/** Between neighbours along x. */
const semivarianceIn = (map, { size }) =>
  mean([...map.keys()].filter((cell) => (cell + 1) % size[0]).map((cell) => (map[cell] - map[cell + 1]) ** 2 / 2));

const DISTRIBUTIONS = [
  "indicatorKrige",
  "indicatorCokrige",
  "probabilityKrige",
  "disjunctiveKrige",
  "multiGaussianKrige",
];
const SIMULATIONS = ["simulateGaussian", "simulateTurningBands", "simulateSpectral", "simulateIndicator"];

describe.each(Object.keys(TRUTHS))("a %s truth", (kind) => {
  const { targets, truth, samples, hidden } = drawTruth(TRUTHS[kind]);

  function expectMeanAndCover(source, [least, most]) {
    // Of 59 realizations, the third from each end bound an interval of 90%.
    const tail = source.realizations ? 2 / 58 : 0.05;
    const { mean: means, quantiles } = kriglet.summarize({ ...source, quantiles: [tail, 1 - tail] });
    const covered = mean(
      hidden.map((cell) => +(truth[cell] >= quantiles[0][cell] && truth[cell] <= quantiles[1][cell])),
    );
    const bias = (mean(means) - mean(truth)) / Math.sqrt(variance(truth));
    expect(Math.abs(bias)).toBeLessThan(0.12);
    expect(covered).toBeGreaterThan(least);
    expect(covered).toBeLessThan(most);
  }

  /** An interval that ends on a spike holds all of it. */
  const cover = [0.85, kind === "zero-inflated" ? 0.98 : 0.95];

  it.each(DISTRIBUTIONS)("has its mean and 90%% intervals from %s", (method) => {
    expectMeanAndCover({ distributions: kriglet[method]({ samples, targets }) }, cover);
  });

  it.each(SIMULATIONS)("has those and its variogram from %s", (method) => {
    const { realizations, model, models } = kriglet[method]({ samples, targets, realizations: 59, seed: 1 });
    expectMeanAndCover({ realizations }, cover);
    // An indicator simulation answers for the indicators alone, and the others for the ranks.
    const sorted = Float64Array.from(truth).sort();
    const median = sorted[sorted.length >> 1];
    const table = kriglet.normalScore({ value: truth }).table;
    const scoreOf = (value) =>
      table.score[
        Math.max(
          table.value.findLastIndex((own) => own <= value),
          0,
        )
      ];
    const coded = (map) => Array.from(map, models ? (value) => +(value <= median) : scoreOf);
    const ratio =
      mean(realizations.slice(0, 6).map((map) => semivarianceIn(coded(map), targets))) /
      semivarianceIn(coded(truth), targets);
    expect(ratio).toBeGreaterThan(0.75);
    expect(ratio).toBeLessThan(1.33);
    expect(kriglet.checkRealizations({ realizations, targets, samples, model, models }).warnings).toEqual([]);
  });
});
