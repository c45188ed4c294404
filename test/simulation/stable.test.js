// What the stable type owes beyond the tests that run over every type.
import { describe, expect, test } from "vitest";
import { readModel, writeModel } from "../../src/io/index.js";
import {
  fitCoregionalization,
  fitVariogram,
  krige,
  semivariance,
  simulateGaussian,
  simulateSpectral,
  simulateTurningBands,
  variogram,
} from "../../src/index.js";
import { semivarianceAt } from "../reference/model.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { exactVariogram } from "../support/curves.js";
import { scatteredPoints, scatteredSamples } from "../support/generators.js";

const stable = (exponent, more, nugget = 0) => ({
  nugget,
  structures: [{ type: "stable", sill: 1, exponent, ...more }],
});
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const grid = { origin: [0, 0], spacing: [4, 4], size: [24, 20] };

describe.each([
  [1, "exponential"],
  [2, "gaussian"],
])("an exponent of %d is the %s", (exponent, type) => {
  const extent = { range: [40, 25], azimuth: 30 };
  const models = [stable(exponent, extent, 0.1), { nugget: 0.1, structures: [{ type, sill: 1, ...extent }] }];
  const samples = scatteredSamples(40, 2, 1);
  const simulated = (simulate) => (model) => simulate({ model, targets: grid, seed: 1 }).realizations[0];

  test.each([
    ["its semivariance", (model) => semivariance({ model, lags: scatteredPoints(50, 2, 2) }), 1e-14],
    ["kriging", (model) => krige({ samples, model, targets: grid }).estimate, 1e-12],
    ["sequential simulation", simulated(simulateGaussian), 1e-10],
    ["spectral simulation", simulated(simulateSpectral), 1e-10],
  ])("in %s", (_, resultOf, tolerance) => expectNear(...models.map(resultOf), tolerance));

  test("in turning bands, whose wavenumbers come from another formula", () => {
    // The two agree to about 10⁻⁵ of a wavenumber, so the exponential's shortest waves fall out of step within a scale.
    const targets = { ...grid, spacing: [0.01, 0.01] };
    const fields = models.map((model) => simulateTurningBands({ model, targets, seed: 1 }).realizations[0]);
    expectNear(...fields, exponent === 1 ? 2e-3 : 1e-4);
  });
});

/** Between rows `lag` apart, the mean semivariance must be the model's within four small standard errors. */
function expectSemivariance(simulate, model, lag, targets, more) {
  const { realizations } = simulate({ model, targets, seed: 1, realizations: 150, ...more });
  const shift = targets.size[0] * Math.round(lag / targets.spacing[1]);
  const figures = realizations.map((values) =>
    mean(values.subarray(shift).map((value, cell) => (value - values[cell]) ** 2 / 2)),
  );
  const [found, expected] = [mean(figures), semivarianceAt(model, [lag])];
  const error = Math.sqrt(mean(figures.map((figure) => (figure - found) ** 2)) / figures.length);
  expect(Math.abs(found - expected)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.02 * expected);
}

describe("realizations reproduce the variogram", () => {
  const pairsOf = (lag, origin = 0) => ({ origin: [origin, origin], spacing: [7.3 * lag + 5, lag], size: [128, 2] });

  test.each([0.01, 0.2, 0.7, 1.5, 1.95])("of exponent %d in turning bands, over six decades", (exponent) => {
    for (const lag of [1e-3, 1, 1e3])
      expectSemivariance(simulateTurningBands, stable(exponent, { scale: 1 }), lag, pairsOf(lag));
  });

  test("of a small exponent as far from the origin as turning bands go", () => {
    const model = stable(0.05, { scale: 1 });
    expectSemivariance(simulateTurningBands, model, 1, pairsOf(1, 9e10));
    expectRefusal(() => simulateTurningBands({ model, targets: pairsOf(1, 2e11) }), "invalid-model", "model");
  });

  describe.each([0.2, 0.6, 1.7])("of exponent %d", (exponent) => {
    test.each([
      ["spectral", simulateSpectral, {}],
      ["sequential", simulateGaussian, { search: { maxNodes: 40 } }],
    ])("in %s simulation", (_, simulate, more) => {
      for (const lag of [4, 12]) expectSemivariance(simulate, stable(exponent, { range: 16 }), lag, grid, more);
    });
  });
});

describe("fits", () => {
  test("hold the exponent if it is fixed", () => {
    const exact = exactVariogram(stable(0.6, { range: 70 }, 0.2));
    const fit = fitVariogram({ variogram: exact, start: stable(0.6, { scale: 1 }), fix: ["exponent"] });
    expect(fit.model.structures).toEqual([
      { type: "stable", sill: expect.closeTo(1, 6), range: expect.closeTo(70, 4), exponent: 0.6 },
    ]);
    expect(fit.standardErrors.structures[0].exponent).toBe(0);
  });

  test("stop at an exponent of 2, and say so", () => {
    const exact = exactVariogram({ nugget: 0.2, structures: [{ type: "hole", sill: 1, range: 50 }] });
    const { model, warnings } = fitVariogram({ variogram: exact, type: "stable" });
    expect(model.structures[0].exponent).toBe(2);
    expect(warnings[0].message).toMatch(/exponent of the stable structure is on its bound/);
  });

  test("of a coregionalization find the exponent, or hold it", () => {
    const points = scatteredPoints(900, 2, 3);
    const options = { model: stable(1.5, { range: 15 }), targets: points, seed: 1, realizations: 2 };
    const [first, second] = simulateTurningBands(options).realizations;
    const samples = [first, second.map((value, i) => value + first[i])].map((value) => ({ ...points, value }));
    const lags = { maxLag: 20, lags: 20 };
    const { model } = fitCoregionalization({ samples, type: "stable", ...lags });
    expectNear([model.structures[0].exponent], [1.5], 0.2);
    const start = { structures: [{ ...model.structures[0], exponent: 1.1 }] };
    expect(fitCoregionalization({ samples, start, fix: ["exponent"] }).model.structures[0].exponent).toBe(1.1);
    const alone = fitVariogram({ variogram: variogram({ samples: samples[0], ...lags }), type: "stable" }).model;
    expectNear([alone.structures[0].exponent], [1.5], 0.2);
  });
});

test("a saved model opens as it was", () => {
  const model = stable(0.35, { range: [40, 25], azimuth: 30 }, 0.1);
  expect(readModel({ data: writeModel({ model }) }).model).toEqual(model);
});

test.each([1e-60, 1e60])("the least exponent is evaluated at any lag under a range of %d", (range) => {
  const [model, x] = [stable(0.01, { range }), [0, 1e-60, 1, 1e60]];
  expectNear(
    semivariance({ model, lags: { x } }),
    x.map((lag) => semivarianceAt(model, [lag])),
    1e-14,
  );
});

test.each([undefined, 0, 0.009, 2.001])("an exponent of %s is refused", (exponent) => {
  const evaluate = () => semivariance({ model: stable(exponent, { range: 1 }), lags: { x: [1] } });
  expectRefusal(evaluate, "invalid-model", "model.structures[0].exponent");
});
