// Variograms of several indicators, of a grid, and of models of several variables.
import { expect, it } from "vitest";
import { covariance, covarianceTable, fitVariogram, semivariance, variogram } from "../../src/index.js";
import { plotVariogram } from "../../src/plot/index.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { cellCentres, scatteredSamples } from "../support/generators.js";

const samples = scatteredSamples(80, 2, 1);
const lags = { x: [0, 10, 20], y: [0, 0, 0] };

it.each(["matheron", "correlogram"])("gives each threshold the %s variogram of its indicator", (estimator) => {
  const options = { samples, estimator, lags: 6, directions: [{ azimuth: 0 }, { azimuth: 90 }] };
  const { indicators, ...ofValues } = variogram({ ...options, thresholds: [-0.5, 1] });
  expect(ofValues).toEqual(variogram(options));
  for (const { threshold, proportion, ...own } of indicators) {
    const value = samples.value.map((item) => +(item <= threshold));
    expect(own).toEqual(variogram({ ...options, samples: { ...samples, value } }));
    expect(proportion).toBeCloseTo(value.filter(Boolean).length / 80, 12);
  }
  if (estimator === "matheron") expect(fitVariogram({ variogram: indicators[1] }).model.structures).not.toEqual([]);
});

it.each([false, true])("pools the pairs within each group, and takes no others (geographic: %s)", (geographic) => {
  const placed = { ...samples, y: samples.y.map((y) => y / 2) };
  const group = samples.x.map((_, i) => `H${i % 3}`);
  const options = { geographic, lags: [0, 20, 40, 200].map((lag) => lag * (geographic ? 100 : 1)) };
  const [pooled] = variogram({ ...options, samples: { ...placed, group }, pairs: "within-groups" }).curves;
  const each = [0, 1, 2].map((hole) => {
    const value = samples.value.map((own, i) => (i % 3 === hole ? own : NaN));
    return variogram({ ...options, samples: { ...placed, value } }).curves[0];
  });
  const sumOver = (term) => [0, 1, 2].map((bin) => each.reduce((sum, curve) => sum + term(curve, bin), 0));
  expect([...pooled.pairs]).toEqual(sumOver(({ pairs }, bin) => pairs[bin]));
  expectNear(
    pooled.gamma,
    sumOver(({ pairs, gamma }, bin) => (pairs[bin] * gamma[bin]) / pooled.pairs[bin]),
    1e-12,
  );
  expectRefusal(() => variogram({ samples, pairs: "within-groups" }), "invalid-input", "pairs");
});

it("takes a masked grid as its cells, for a cross variogram too", () => {
  const grid = { origin: [1, 2], spacing: [3, 4], size: [10, 8], mask: samples.x.map((x) => x > 20) };
  const [{ value }, cross] = [samples, samples.covariates.depth];
  const open = (column) => column.filter((_, cell) => grid.mask[cell]);
  const { x, y } = cellCentres(grid);
  expect(variogram({ samples: { grid, value }, cross })).toEqual(
    variogram({ samples: { x: open(x), y: open(y), value: open(value) }, cross: open(cross) }),
  );
});

it("evaluates and draws the direct and cross variograms of a coregionalization", () => {
  const model = {
    nugget: [
      [1, -0.5],
      [-0.5, 2],
    ],
    structures: [
      {
        type: "spherical",
        sill: [
          [4, -2],
          [-2, 8],
        ],
        range: 20,
      },
    ],
  };
  expectNear(semivariance({ model, lags }), [0, 3.75, 5], 1e-12);
  expectNear(semivariance({ model, lags, variables: [1, 1] }), [0, 7.5, 10], 1e-12);
  expectNear(semivariance({ model, lags, variables: [1, 0] }), [0, -1.875, -2.5], 1e-12);
  expectNear(covariance({ model, lags, variables: [0, 1] }), [-2.5, -0.625, 0], 1e-12);
  expectRefusal(() => semivariance({ model, lags, variables: [0, 2] }), "invalid-input", "variables[1]");
  const measured = variogram({ samples, cross: samples.value.map((own) => -own) });
  expect(plotVariogram({ variogram: measured, model, variables: [0, 1] })).toMatch(/Cross variogram.*Model/s);
});

it("does the same for a table", () => {
  const opposite = { ...samples, value: samples.value.map((own) => -2 * own) };
  const { table } = covarianceTable({
    samples: [samples, opposite],
    grid: { origin: [0, 0], spacing: [10, 10], size: [11, 11] },
  });
  const [first, second, cross] = [
    [0, 0],
    [1, 1],
    [0, 1],
  ].map((variables) => semivariance({ model: table, lags, variables }));
  expectNear(
    second,
    first.map((own) => 4 * own),
    1e-9,
  );
  expect(cross[2]).toBeLessThan(-first[2]);
  expect(plotVariogram({ variogram: variogram({ samples: opposite }), model: table, variables: [1, 1] })).toMatch(
    /Model, y axis/,
  );
});
