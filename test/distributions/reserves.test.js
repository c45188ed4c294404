import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  covarianceTable,
  dispersionVariance,
  extensionVariance,
  meanVariogram,
  multiGaussianKrige,
  reserves,
  semivariance,
  summarize,
} from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { cellCentres, columnsOf, models, rowsOf, seeds } from "../support/generators.js";
import { average, firsts, interpolated, KINDS, midpoints, SIMPLE } from "./cases.js";

const rowAt = ({ total }, k) => [total.tonnage[k], total.metal[k], total.grade[k], total.benefit[k]];
const gammaWithin = (model, block) => meanVariogram({ model, block }).gamma;

describe("mean variograms", () => {
  test("a nugget counts in full, and a linear variogram on a segment tends to a third of its length", () => {
    const nugget = { nugget: 3, structures: [] };
    expect([gammaWithin(nugget, { size: [5, 5] }), gammaWithin(nugget, { size: [0, 0] })]).toEqual([3, 0]);
    const linear = { structures: [{ type: "power", sill: 1, exponent: 1 }] };
    expect(gammaWithin(linear, { size: [12], points: 2000 })).toBeCloseTo(4 * (1 - 1 / 2000 ** 2), 10);
  });

  test("it is the average over all pairs of points", () => {
    const pointsOf = ({ size, points }, centre) => {
      const spacing = size.map((side, axis) => side / points[axis]);
      const origin = size.map((side, axis) => centre[axis] + (spacing[axis] - side) / 2);
      return rowsOf(cellCentres({ origin, spacing, size: points }));
    };
    const [block, other] = [
      { size: [10, 20, 6], points: [2, 4, 3] },
      { size: [15, 7, 0], points: [3, 2, 1] },
    ];
    const offset = [9, -4, 2.5];
    const pairs = pointsOf(block, [0, 0, 0]).flatMap((a) =>
      pointsOf(other, offset).map((b) => b.map((v, i) => v - a[i])),
    );
    forAll(
      models(3),
      (model) => {
        const expected = average(semivariance({ model, lags: columnsOf(pairs) }));
        expect(meanVariogram({ model, block, other, offset }).gamma).toBeCloseTo(expected, 10);
      },
      20,
    );
  });

  test("under a covariance table it is that average too", () => {
    const grid = { origin: [0, 0], spacing: [1, 1], size: [16, 16] };
    const value = rowsOf(cellCentres(grid)).map(([x, y]) => Math.sin(x / 3) + Math.cos((x + 2 * y) / 5));
    const { table } = covarianceTable({ samples: { grid, value }, grid });
    const [point, offset] = [{ size: [0, 0] }, [3, -2]];
    const [expected] = semivariance({ model: table, lags: { x: [3], y: [-2] } });
    expect(meanVariogram({ model: table, block: point, other: point, offset }).gamma).toBeCloseTo(expected, 12);
    expect(dispersionVariance({ model: table, block: point }).variance).toBeGreaterThan(expected);
  });

  test("a block extends to itself with no error, and dispersion variances add up", () => {
    const [point, block, panel] = [0, 5, 30].map((side) => ({ size: [side, side] }));
    forAll(
      models(2, ["spherical", "exponential"]),
      (model) => {
        const dispersion = (small, within) => dispersionVariance({ model, block: small, within }).variance;
        expect(extensionVariance({ model, block, other: block }).variance).toBe(0);
        expect(dispersion(block, panel) + dispersion(panel)).toBeCloseTo(dispersion(block), 12);
        expect(dispersion(point, block)).toBe(gammaWithin(model, block));
      },
      20,
    );
    const model = { nugget: 0.5, structures: [{ type: "power", sill: 1, exponent: 1 }] };
    const central = extensionVariance({ model, block: { size: [0] }, other: { size: [12], points: 1000 } });
    expect(central.variance).toBeCloseTo(0.5 + 12 / 6, 4);
    expectRefusal(() => dispersionVariance({ model, block }), "invalid-model", "model");
    expectRefusal(() => dispersionVariance({ model, block: panel, within: block }), "invalid-input", "within.size");
  });
});

describe("support corrections", () => {
  test("they give the worked example", () => {
    const affine = { distributions: SIMPLE, support: { factor: 0.81 } };
    const { mean, variance, quantiles } = summarize({ ...affine, quantiles: [0, 0.2, 0.6, 0.9, 1] });
    expectNear(firsts([mean, variance, ...quantiles]), [2.2, 2.1816, 0.22, 1.12, 2.02, 3.82, 7.42], 1e-12);
    const result = reserves({ ...affine, cutoffs: [2, 4] });
    expectNear(rowAt(result, 0), [0.408889, 1.455867, 3.560543, 0.638089], 1e-6);
    expectNear(rowAt(result, 1), [0.095, 0.54245, 5.71, 0.16245], 1e-12);
    const support = { factor: 0.81, method: "lognormal" };
    const lognormal = summarize({ distributions: SIMPLE, support, quantiles: [0.2, 0.6] });
    const [one, two] = firsts(lognormal.quantiles);
    expectNear(
      [one, Math.log2(two / one), lognormal.variance[0] / 2.693333],
      [1.085696 * 1.002892, 0.917059, 0.844127],
      2e-6,
    );
  });

  describe.each(["affine", "lognormal"])("%s", (method) => {
    test.each(Object.keys(KINDS))("keeps the mean of %s, and does nothing at a factor of 1", (kind) => {
      const options = { distributions: KINDS[kind](5), cutoffs: [-9, 1.5, 3] };
      const point = reserves(options).total;
      const under = (factor) => reserves({ ...options, support: { method, factor } }).total;
      expectNear(under(1).metal, point.metal, 1e-12);
      expectNear(
        under(0).benefit,
        options.cutoffs.map((cutoff) => Math.max(point.metal[0] - cutoff, 0)),
        1e-12,
      );
      const block = summarize({ ...options, support: { method, factor: 0.75 }, quantiles: midpoints(3000) });
      const values = firsts(block.quantiles);
      expectNear([block.mean[0], under(0.75).metal[0]], [point.metal[0], point.metal[0]], 1e-12);
      expectNear([average(values), average(values.map((v) => (v > 1.5 ? v : 0)))], under(0.75).metal.slice(0, 2), 2e-3);
      if (method === "lognormal") return;
      expect(block.variance[0]).toBeCloseTo(0.75 * summarize(options).variance[0], 12);
      expect(under(0.75).benefit.every((benefit, k) => benefit <= point.benefit[k] + 1e-12)).toBe(true);
    });
  });

  test("a block and a model take the variance within the block away, or fall back on the model's ratio", () => {
    const block = { size: [5, 5] };
    const under = (sill, more) => {
      const model = { structures: [{ type: "spherical", sill, range: 30 }] };
      return [model, summarize({ distributions: { ...SIMPLE, ...more }, support: { block, model } })];
    };
    const [model, result] = under(3);
    expect(result.variance[0]).toBeCloseTo(2.6933333333 - gammaWithin(model, block), 9);
    expect(result.warnings).toEqual([]);
    const panel = { size: [20, 20] };
    const [large, fallen] = under(300, { panel });
    expect(fallen.variance[0] / 2.6933333333).toBeCloseTo(1 - gammaWithin(large, block) / gammaWithin(large, panel), 9);
    expect(warningCodes(fallen)).toEqual(["support-doubtful"]);
  });

  test("realizations are corrected target by target", () => {
    const realizations = [
      [0, 5],
      [4, 5],
      [8, 5],
    ];
    // The first target's values become 4 ± 0.9 · 4.
    const result = reserves({ realizations, cutoffs: [0.2, 7], support: { factor: 0.81 } });
    expectNear(result.total.tonnage, [1, 1 / 6], 1e-14);
    expectNear(result.total.metal, [4.5, 7.6 / 6], 1e-14);
    expect(result.perRealization).toBeUndefined();
    const { mean, quantiles } = summarize({
      realizations,
      quantiles: [0, 1],
      support: { factor: 0.81, method: "lognormal" },
    });
    expect([...mean]).toEqual([4, 5]);
    expect([quantiles[0][0], quantiles[1][0] < 8]).toEqual([0, true]);
  });

  test("inside a panel, one number gives all sides of the block", () => {
    const model = { structures: [{ type: "spherical", sill: 3, range: 30 }] };
    const distributions = { ...SIMPLE, panel: { size: [20, 20] } };
    const [short, long] = [5, [5, 5]].map((size) => summarize({ distributions, support: { block: { size }, model } }));
    expect(short).toEqual(long);
  });

  test("bad supports are refused", () => {
    const refused = (options, path) =>
      expectRefusal(() => reserves({ distributions: SIMPLE, cutoffs: [1], ...options }), "invalid-input", path);
    refused({ support: { factor: 1.2 } }, "support.factor");
    refused({ support: { block: { size: [1] } } }, "support.model");
    refused({ support: { factor: 0.8, method: "lognormal" }, tails: { min: -1 } }, "support.method");
    refused({ support: { factor: 0.8 }, distributions: undefined, realizations: [[1]] }, "support");
    const model = { structures: [{ type: "spherical", sill: 1, range: 30 }] };
    const ofBlocks = { samples: { x: [0, 9, 20], value: [1, 4, 2] }, targets: { x: [5] }, model, block: { size: 4 } };
    refused({ distributions: multiGaussianKrige(ofBlocks), support: { block: { size: [4] }, model } }, "support");
    const negative = { distributions: undefined, realizations: [[1], [-1]] };
    refused({ ...negative, support: { factor: 0.8, method: "lognormal" } }, "support.method");
  });
});

describe("reserves", () => {
  test("no targets hold no ore", () => {
    const { tonnage, metal, benefit } = reserves({ realizations: [[]], cutoffs: [1] }).total;
    expect([...tonnage, ...metal, ...benefit]).toEqual([0, 0, 0]);
  });

  test("they give the worked example", () => {
    const result = reserves({ distributions: SIMPLE, cutoffs: [0, 1, 2, 3, 4, 8] });
    const table = [
      [1, 2.2, 2.2, 2.2],
      [0.8, 2.1, 2.625, 1.3],
      [0.4, 1.5, 3.75, 0.7],
      [0.25, 1.125, 4.5, 0.375],
      [0.1, 0.6, 6, 0.2],
      [0, 0, NaN, 0],
    ];
    table.forEach((row, k) => expectNear(rowAt(result, k), row, 1e-14));
    expectNear(firsts(result.grade), result.total.grade, 0);
  });

  test("as the cutoff rises, ore falls and gets richer, and the benefit is the integral of the tonnage", () => {
    const step = 0.01;
    const cutoffs = Array.from({ length: 700 }, (_, k) => k * step);
    forAll(
      fc.tuple(fc.constantFrom(...Object.keys(KINDS)), seeds),
      ([kind, seed]) => {
        const { tonnage, metal, grade, benefit } = reserves({ distributions: KINDS[kind](seed), cutoffs }).total;
        const holds = (k) => {
          const slope = (benefit[k - 1] - benefit[k]) / step;
          const falls = tonnage[k] <= tonnage[k - 1] && metal[k] <= metal[k - 1] + 1e-13;
          const richer = tonnage[k] === 0 || (grade[k] >= grade[k - 1] - 1e-9 && grade[k] >= cutoffs[k]);
          return falls && richer && slope >= tonnage[k] - 1e-10 && slope <= tonnage[k - 1] + 1e-10;
        };
        expect([...cutoffs.keys()].slice(1).filter((k) => !holds(k))).toEqual([]);
      },
      30,
    );
  });

  test("amounts add over panels, and unestimated ones are left out and counted", () => {
    const distributions = interpolated("linear", 2, 4);
    distributions.cdf[1][2] = NaN;
    const shares = reserves({ distributions, cutoffs: [2] });
    const result = reserves({ distributions, cutoffs: [2], tonnage: [100, 300, 50, null] });
    const [ore, metal] = [shares.tonnage[0], shares.metal[0]].map((map) => 100 * map[0] + 300 * map[1]);
    expectNear(rowAt(result, 0), [ore, metal, metal / ore, metal - 2 * ore], 1e-12);
    expectNear(result.tonnage[0], [100 * shares.tonnage[0][0], 300 * shares.tonnage[0][1], NaN, NaN], 0);
    expect(shares.total.tonnage[0]).toBeCloseTo(average(shares.tonnage[0].filter(Number.isFinite)), 14);
    expect(result).toMatchObject({ total: { count: 2 }, warnings: [{ code: "unestimated", count: 2 }] });
  });

  test("realizations give each one's totals and their spread", () => {
    const tile = (values) => Array.from({ length: 3000 }, (_, i) => values[i % 3]);
    const result = reserves({ realizations: [tile([1, 4, 9]), tile([3, 6, NaN])], cutoffs: [1, 5], tonnage: 0.01 });
    expectNear(rowAt(result, 0), [15, 65, 65 / 15, 50], 1e-9);
    expectNear([...result.perRealization.metal[0], ...result.perRealization.grade[1]], [40, 90, NaN, 6], 1e-9);
    const { min, max, deviation } = result.spread.tonnage;
    expectNear([...min, ...max, ...deviation, result.spread.grade.min[1]], [10, 0, 20, 10, 5, 5, 6], 1e-9);
  });
});
