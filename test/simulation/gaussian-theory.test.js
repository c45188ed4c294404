import { describe, expect, it } from "vitest";
import { covariance, covarianceTable, krige, normalScore, simulateGaussian } from "../../src/index.js";
import { BUDGET } from "../../src/simulation/sequential/schedule.js";
import { simulateAll } from "../../src/simulation/ensemble-task.js";
import { gaussianTask } from "../../src/simulation/sequential/simulate-gaussian.js";
import { dot, solve } from "../reference/linear.js";
import { dataOf, krigeAt, underModel } from "../reference/sequential.js";
import { expectNear, warningCodes } from "../support/assertions.js";
import { cellCentres, rowsOf, scatteredSamples } from "../support/generators.js";
import { byNode, correlation, gridOf, mean, meanSquare, normalDraws, spherical, variance } from "./cases.js";

const model = spherical(0.1, 0.9, 8);
const samples = { x: [3, 10, 14, 6.3, 1], y: [5, 9, 2, 1.2, 11], value: [0.1, 7.3, 0.1, 2.9, 1 / 3] };
const conditional = { samples, model, targets: gridOf(16, 12), seed: "theory" };
const VARIANTS = ["monte-carlo", "latin-hypercube", "midpoint"].flatMap((sampling) =>
  ["shared", "independent"].map((path) => ({ sampling, path })),
);

describe.each(VARIANTS)("under $sampling sampling on $path paths", (variant) => {
  it.each([false, true])("nodes on samples hold their values exactly (assignToNodes: %s)", (assignToNodes) => {
    const { realizations } = simulateGaussian({ ...conditional, ...variant, assignToNodes, realizations: 3 });
    const rows = assignToNodes ? [0, 1, 2, 3, 4] : [0, 1, 2, 4];
    const cells = rows.map((row) => Math.round(samples.x[row]) + 16 * Math.round(samples.y[row]));
    for (const values of realizations)
      expect(cells.map((cell) => values[cell])).toEqual(rows.map((row) => samples.value[row]));
  });

  it.each([7, 35])("a realization has the same bits alone, in a part and among 35 (%d strata)", (strata) => {
    const options = { ...conditional, ...variant, strata: variant.sampling === "monte-carlo" ? undefined : strata };
    const all = simulateGaussian({ ...options, realizations: 35 }).realizations;
    for (const [first, realizations] of [
      [34, 1],
      [0, 1],
      [5, 11],
    ])
      // prettier-ignore
      expect(simulateGaussian({ ...options, first, realizations }).realizations).toEqual(all.slice(first, first + realizations));
  });
});

describe("simulateGaussian", () => {
  it("gives the same bits when the steps or the values do not fit in their budgets", () => {
    const options = { ...conditional, targets: gridOf(50, 41), realizations: 5 };
    const { realizations } = simulateAll(gaussianTask(options, BUDGET));
    for (const budget of [
      { steps: 0, values: 0 },
      { steps: 3e5, values: 4e4 },
    ])
      // prettier-ignore
      expect(simulateAll(gaussianTask(options, budget)).realizations).toEqual(realizations);
  });

  it("gives the realizations that it always has for a seed", () => {
    const options = { model, targets: gridOf(5, 3), seed: "for ever", first: 2 };
    const last = (more) => simulateGaussian({ ...options, ...more }).realizations[0][13];
    const variants = [
      {},
      { path: "independent" },
      ...[9, 100].map((strata) => ({ sampling: "latin-hypercube", strata })),
    ];
    expectNear(
      variants.map(last),
      [-0.8367790257466952, -0.8486871472881359, -0.6696178153899368, -0.9911922344504648],
      1e-10,
    );
  });

  it("with an unlimited search is the kriged map plus a root of the exact conditional covariance", () => {
    const targets = { origin: [2, 1], spacing: [3, 3], size: [4, 3] };
    const options = { ...conditional, targets, transform: "none", mean: 2, search: "all" };
    const kriged = krige({ samples, targets, model, mean: 2 }).estimate;
    const atMedian = simulateGaussian({ ...options, sampling: "midpoint", strata: 1 }).realizations[0];
    expectNear(atMedian, kriged, 1e-12);

    const draws = normalDraws(options, 12).map((values) => Array.from(values));
    const fields = byNode(simulateGaussian({ ...options, realizations: 12 }).realizations);
    const root = fields.map((values, node) =>
      solve(
        draws,
        values.map((value) => value - kriged[node]),
      ),
    );
    const [nodes, data, between] = [
      rowsOf(cellCentres(targets)).map((at) => ({ at })),
      dataOf(samples),
      underModel(model),
    ];
    nodes.forEach((a, i) => {
      const { weights } = krigeAt(a, data, between);
      const exact = nodes.map(
        (b) =>
          between(a, b) -
          dot(
            weights,
            data.map((datum) => between(datum, b)),
          ),
      );
      expectNear(
        root.map((row) => dot(root[i], row)),
        exact,
        1e-9,
      );
    });
  });

  it.each(["monte-carlo", "latin-hypercube"])("reproduces the mean, variance and variogram under %s", (sampling) => {
    const lags = [1, 2, 4, 9];
    const statistics = Array.from({ length: 30 }, (_, seed) => {
      const { realizations } = simulateGaussian({
        model,
        targets: gridOf(24, 24),
        search: { maxNodes: 40 },
        sampling,
        realizations: 10,
        seed,
      });
      const gamma = (lag) => (values) => meanSquare(values.subarray(24 * lag).map((value, i) => value - values[i])) / 2;
      return [mean, meanSquare, ...lags.map(gamma)].map((statistic) => mean(realizations.map(statistic)));
    });
    const expected = [0, 1, ...covariance({ model, lags: { x: lags } }).map((value) => 1 - value)];
    byNode(statistics).forEach((values, i) => {
      expect(Math.abs(mean(values) - expected[i])).toBeLessThan(4 * Math.sqrt(variance(values) / 29));
    });
  });

  it("keeps the variance under a Gaussian model with no nugget, and says that it was ill-conditioned", () => {
    for (const [multigrid, range] of [
      [true, 12],
      [false, 40],
    ]) {
      // prettier-ignore
      const smooth = { structures: [{ type: "gaussian", sill: 1, range }] };
      const result = simulateGaussian({ model: smooth, targets: gridOf(50, 50), multigrid, realizations: 32, seed: 1 });
      const steps = result.realizations.map(
        (values) => meanSquare(values.subarray(50).map((value, i) => value - values[i])) / 2,
      );
      expect(Math.abs(mean(result.realizations.map(meanSquare)) - 1)).toBeLessThan(0.25);
      expect(Math.abs(mean(steps) / (1 - Math.exp(-3 / range ** 2)) - 1)).toBeLessThan(0.25);
      if (range === 40) expect(warningCodes(result)).toEqual(["ill-conditioned"]);
    }
  });

  it("knows no edge at the date line, and one value at the pole", () => {
    const targets = { origin: [-180, 60], spacing: [30, 10], size: [13, 4] };
    const onEarth = { x: [180, 31, 100], y: [70, 61, 75], value: [3, 1, 2] };
    const options = {
      samples: onEarth,
      targets,
      geographic: true,
      model: spherical(0, 1, 3000),
      transform: "none",
      seed: 1,
    };
    for (const assignToNodes of [false, true]) {
      const [values] = simulateGaussian({ ...options, assignToNodes }).realizations;
      expect([values[13], values[25], values[12], values[38]]).toEqual([3, 3, values[0], values[26]]);
      expect(new Set(values.subarray(39)).size).toBe(1);
      expect(new Set(values).size).toBe(37);
      expect(values[7] === 1).toBe(assignToNodes);
    }
  });

  it("on the sphere tends to simple kriging there", () => {
    const onEarth = { x: [179, -178, 176], y: [10, 11, 8], value: [1, 5, 3] };
    const options = {
      samples: onEarth,
      targets: { x: [180, -179, 178], y: [10, 9, 9] },
      geographic: true,
      model: spherical(0.1, 1, 900),
      mean: 2,
    };
    const [atMedian] = simulateGaussian({ ...options, transform: "none", sampling: "midpoint" }).realizations;
    expectNear(atMedian, krige(options).estimate, 1e-10);
  });

  it("fits a model that reproduces the samples' histogram and continuity", () => {
    const dense = scatteredSamples(300, 2, 1);
    const { realizations, warnings } = simulateGaussian({
      samples: dense,
      targets: { ...gridOf(50, 50), spacing: [2, 2] },
      realizations: 10,
      seed: 1,
    });
    expect(warnings).toEqual([]);
    expect(Math.abs(mean(realizations.map(mean)) - mean(dense.value))).toBeLessThan(0.1);
    expect(Math.abs(mean(realizations.map(variance)) / variance(dense.value) - 1)).toBeLessThan(0.15);
    expect(correlation(realizations[0].subarray(1), realizations[0].subarray(0, -1))).toBeGreaterThan(0.85);
  });
});

describe("a secondary variable", () => {
  const targets = gridOf(40, 40);
  const [truth, noise] = simulateGaussian({ model, targets, realizations: 2, seed: "truth" }).realizations;
  const other = truth.map((value, i) => Math.exp(0.8 * value + 0.6 * noise[i]));
  const centres = cellCentres(targets);
  const every = (step, values) => {
    const taken = (_, i) => i % step === 0;
    return { x: centres.x.filter(taken), y: centres.y.filter(taken), value: values.filter(taken) };
  };
  const options = { samples: every(27, truth), targets, realizations: 20, seed: 1 };
  const errorOf = (more) =>
    meanSquare(
      byNode(simulateGaussian({ ...options, ...more }).realizations).map((values, i) => mean(values) - truth[i]),
    );

  it("at every target brings the realizations nearer the truth, whatever its histogram", () => {
    const collocated = (values) => ({
      model,
      targets: { ...targets, covariates: { values } },
      secondary: { covariate: "values", correlation: 0.8 },
    });
    expect(errorOf(collocated(other))).toBeLessThan(0.8 * errorOf({ model }));
    expect(errorOf(collocated(normalScore({ value: other }).score))).toBe(errorOf(collocated(other)));
  });

  it("keeps a rich part of the area rich, when the samples have it too", () => {
    const richest = (values) => values.filter((_, i) => other[i] > 2);
    const part = { x: richest(centres.x), y: richest(centres.y), covariates: { other: richest(other) } };
    const secondary = { covariate: "other", correlation: 0.8 };
    const biasWith = (covariates) => {
      const samples = { ...options.samples, covariates };
      const { realizations } = simulateGaussian({ ...options, samples, targets: part, model, secondary });
      return Math.abs(mean(realizations.map(mean)) - mean(richest(truth)));
    };
    expect(biasWith({ other: every(27, other).value })).toBeLessThan(biasWith({}) / 2);
  });

  it("at other places does so too, under a fitted coregionalization", () => {
    expect(errorOf({ secondary: { samples: [every(3, other)] } })).toBeLessThan(0.8 * errorOf({ model }));
  });

  it("at other places does so under covariance tables", () => {
    const secondary = { samples: [every(3, other.map(Math.log))] };
    const { table } = covarianceTable({ samples: [options.samples, ...secondary.samples], grid: targets });
    expect(errorOf({ secondary, model: table })).toBeLessThan(0.9 * errorOf({ model }));
  });
});

it("simulateGaussian reproduces the covariances of a table", () => {
  const grid = gridOf(48, 48);
  const [value] = simulateGaussian({ model, targets: grid, seed: "image" }).realizations;
  const { table } = covarianceTable({ samples: { grid, value }, grid });
  const { realizations } = simulateGaussian({ model: table, targets: grid, realizations: 64, seed: 1 });
  const lags = [0, 1, 3];
  const product = (lag) => (values) => mean(values.subarray(48 * lag).map((item, i) => item * values[i]));
  const found = lags.map((lag) => mean(realizations.map(product(lag))));
  // Simple kriging from one sample of 1 is the correlogram.
  const unit = { samples: { x: [0], y: [0], value: [1] }, targets: { x: [0, 0, 0], y: lags }, mean: 0 };
  const expected = krige({ ...unit, model: table }).estimate.map((share) => share * variance(value));
  expectNear(found, expected, 0.05);
});
