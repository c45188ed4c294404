import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { covariance, semivariance } from "../../src/index.js";
import { STRUCTURE_TRAITS } from "../../src/models/structure-types.js";
import { covarianceAt, semivarianceAt } from "../reference/model.js";
import { expectNear, expectRefusal, forAll } from "../support/assertions.js";
import { ALL_TYPES, models, rowsOf, scatteredPoints, seeds, shapeOf, TYPES_WITH_SILL } from "../support/generators.js";

const only = (structure) => ({ structures: [{ sill: 1, ...structure }] });

describe.each([1, 2, 3])("in %i dimensions", (dimensions) => {
  test("semivariance follows the formulas for nested anisotropic models", () => {
    forAll(fc.tuple(models(dimensions), seeds, fc.integer({ min: 1, max: 40 })), ([model, seed, count]) => {
      const lags = scatteredPoints(count, dimensions, seed);
      expectNear(
        semivariance({ model, lags }),
        rowsOf(lags).map((lag) => semivarianceAt(model, lag)),
        1e-11,
      );
    });
  });

  test("covariance follows the formulas, past one batch of lags", () => {
    forAll(
      fc.tuple(models(dimensions, TYPES_WITH_SILL), seeds),
      ([model, seed]) => {
        const lags = scatteredPoints(1027, dimensions, seed);
        expectNear(
          covariance({ model, lags }),
          rowsOf(lags).map((lag) => covarianceAt(model, lag)),
          1e-12,
        );
      },
      10,
    );
  });
});

test.each(ALL_TYPES)("a %s model is 0 at lag zero and jumps by the nugget", (type) => {
  const gamma = semivariance({
    model: { nugget: 0.25, ...only({ type, range: 1, ...shapeOf(type, 1.5) }) },
    lags: { x: [0, 1e-13] },
  });
  expect(gamma[0]).toBe(0);
  expect(gamma[1]).toBeCloseTo(0.25, 11);
});

describe.each(ALL_TYPES)("the traits of the type %s", (type) => {
  const { hasSill, isPowerLaw, shape, fading, isParabolic } = STRUCTURE_TRAITS[type];
  const values = shape ? [0.7, 1.5, Math.min(shape.fit.max, 3)] : [0];
  const gammaAt = (value, x) => semivariance({ model: only({ type, range: 1, ...shapeOf(type, value) }), lags: { x } });

  test.each(values)("agree with its formula at a shape of %d", (value) => {
    const [near, twice, one, two, far] = gammaAt(value, [1e-4, 2e-4, 1, 2, 1e6]);
    expect(far < 1.01).toBe(hasSill);
    expect(Math.abs(Math.log2(twice / near) - 2) < 0.005).toBe(isParabolic(value));
    expect(Math.abs(two / one - twice / near) < 1e-9).toBe(isPowerLaw);
    const [faded] = gammaAt(value, [Math.min(fading(value), 1e6)]);
    expect(Math.abs(faded - 1) < 1e-4).toBe(hasSill);
  });
});

test("the Matérn model agrees with SciPy's Bessel function", () => {
  const gamma = semivariance({
    model: only({ type: "matern", scale: 1, smoothness: 0.8 }),
    lags: { x: [0.01, 0.5, 3] },
  });
  expectNear(gamma, [9.009385042113571e-4, 0.23449181223245474, 0.9094191001714003], 1e-14);
});

test.each([0.001, 0.05, 7, 30.5, 60])(
  "a Matérn model of smoothness %f is accurate from tiny to huge lags",
  (smoothness) => {
    const model = only({ type: "matern", range: 1, smoothness });
    const x = [1e-3, 0.03, 0.3, 1, 3, 1e50];
    expectNear(
      semivariance({ model, lags: { x } }),
      x.map((lag) => (lag > 1e3 ? 1 : semivarianceAt(model, [lag]))),
      1e-9,
    );
  },
);

test("a zonal structure varies along its bounded axis only", () => {
  const model = only({ type: "spherical", range: [null, null, 10] });
  expectNear(semivariance({ model, lags: { x: [1e6, 0, 50], y: [3, 0, 50], z: [0, 10, 5] } }), [0, 1, 0.6875], 1e-15);
});

test("a missing lag gives NaN", () => {
  expectNear(semivariance({ model: only({ type: "spherical", range: 1 }), lags: { x: [null, 2] } }), [NaN, 1], 0);
});

test.each([
  [{ type: "spherical", range: 1, sill: -1 }, "invalid-model", ".sill"],
  [{ type: "spherical", range: 0 }, "invalid-model", ".range"],
  [{ type: "spherical", scale: [1, -1] }, "invalid-model", ".scale[1]"],
  [{ type: "spherical", range: [null, null] }, "invalid-model", ".range"],
  [{ type: "spherical" }, "invalid-model", ".range"],
  [{ type: "spherical", range: 1, scale: 1 }, "invalid-model", ""],
  [{ type: "sperical", range: 1 }, "invalid-model", ".type"],
  [{ type: "matern", range: 1 }, "invalid-model", ".smoothness"],
  [{ type: "power", exponent: 2 }, "invalid-model", ".exponent"],
  [{ type: "gaussian", range: 1, exponent: 1 }, "invalid-model", ".exponent"],
  [{ type: "spherical", range: "10" }, "invalid-input", ".range"],
  [{ type: "spherical", range: [10] }, "invalid-input", ".range"],
  [{ type: "spherical", range: 1, azimut: 3 }, "invalid-input", ".azimut"],
])("the structure %j is refused", (structure, code, path) => {
  expectRefusal(
    () => semivariance({ model: only(structure), lags: { x: [1], y: [1] } }),
    code,
    `model.structures[0]${path}`,
  );
});

test("a model with no sill has no covariance", () => {
  expectRefusal(
    () => covariance({ model: only({ type: "power", exponent: 1 }), lags: { x: [1] } }),
    "invalid-model",
    "model",
    /no sill/,
  );
});

test("a covariance table is evaluated at its lags, between them and past its edge", () => {
  const model = {
    format: "covariance-table",
    version: 1,
    spacing: [10],
    reach: [1],
    nugget: [[0.5]],
    covariances: [[[2, 0.8]]],
  };
  const lags = { x: [0, -5, 10, 15, 50] };
  expectNear(covariance({ model, lags }), [2.5, 1.4, 0.8, 0.4, 0], 1e-15);
  expectNear(semivariance({ model, lags }), [0, 1.1, 1.7, 2.1, 2.5], 1e-15);
});
