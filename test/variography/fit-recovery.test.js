import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitVariogram } from "../../src/index.js";
import { expectNear, forAll } from "../support/assertions.js";
import { exactVariogram, LEVEL_DIRECTIONS, normalNumbers, rescaled, SOLID_DIRECTIONS } from "../support/curves.js";
import { ALL_TYPES, between, randomNumbers, shapeOf } from "../support/generators.js";

const units = fc.record({
  length: between(-8, 8).map((power) => 10 ** power),
  variance: between(-20, 20).map((power) => 10 ** power),
});
const usualTypes = fc.noBias(fc.constantFrom("spherical", "exponential", "gaussian"));
const numbersOf = ({ nugget, structures }) => [
  nugget,
  ...structures.flatMap((structure) =>
    Object.keys(structure)
      .sort()
      .flatMap((key) => (key === "type" ? [] : structure[key])),
  ),
];

const structure = (type, range, more = {}) => fc.record({ type, sill: between(0.4, 2), range, ...more });
const model = (...structures) =>
  fc.record({ nugget: fc.oneof(between(0, 1), fc.constant(0)), structures: fc.tuple(...structures) });
const ellipse = (min, max) =>
  fc.tuple(between(min, max), between(0.3, 0.8)).map(([major, ratio]) => [major, major * ratio]);
const ellipsoid = (min, max) =>
  fc.tuple(ellipse(min, max), between(0.4, 0.8)).map(([[major, minor], ratio]) => [major, minor, minor * ratio]);
const turned = (models, angles) =>
  fc.tuple(models, fc.record(angles)).map(([{ nugget, structures }, shared]) => ({
    nugget,
    structures: structures.map((own) => ({ ...own, ...shared })),
  }));
const azimuth = between(1, 179);
const tilt = { azimuth, dip: between(-70, 70), rake: between(-85, 85) };

function expectRecovery(models, { runs, options, ...layout }) {
  const check = ([truth, { length, variance }]) => {
    const variogram = exactVariogram(rescaled(truth, length, variance), { ...layout, maxLag: 100 * length });
    const fit = fitVariogram({ variogram, structures: truth.structures.length, ...options });
    expect(fit.model.structures.map(({ type }) => type)).toEqual(truth.structures.map(({ type }) => type));
    expectNear(numbersOf(rescaled(fit.model, 1 / length, 1 / variance)), numbersOf(truth), 1e-4);
    expect(fit).toMatchObject({ converged: true, warnings: [] });
  };
  forAll(fc.tuple(models, units), check, runs);
}

describe("exact curves give back their model, in any units", () => {
  test.each(["pairs-over-distance-squared", "pairs", "cressie", "none"])(
    "the type and all numbers, weighted by %s",
    (weights) => {
      expectRecovery(model(structure(usualTypes, between(20, 130))), { runs: 10, options: { weights } });
    },
  );

  test.each(ALL_TYPES.filter((type) => type !== "power"))("%s, among all types", (type) => {
    const shape = shapeOf(type, type === "matern" ? between(0.7, 3) : between(0.4, 1.9));
    expectRecovery(model(structure(fc.constant(type), between(20, 90), shape)), {
      runs: 3,
      options: { type: ALL_TYPES },
    });
  });

  test("power, whose range is reported as 1", () => {
    forAll(
      fc.tuple(between(0.2, 1.9), units),
      ([exponent, { length, variance }]) => {
        const truth = {
          nugget: 3 * variance,
          structures: [{ type: "power", sill: variance / length ** exponent, range: 1, exponent }],
        };
        const { model: fitted } = fitVariogram({
          variogram: exactVariogram(truth, { maxLag: 100 * length }),
          type: "power",
        });
        expectNear(
          numbersOf(fitted).map((number, i) => number / numbersOf(truth)[i]),
          [1, 1, 1, 1],
          1e-5,
        );
      },
      10,
    );
  });

  test("two nested structures of unknown types", () => {
    expectRecovery(model(structure(usualTypes, between(12, 30)), structure(usualTypes, between(50, 110))), {
      runs: 6,
      bins: 30,
    });
  });

  test("three nested structures", () => {
    const spherical = (min, max) => structure(fc.constant("spherical"), between(min, max));
    expectRecovery(model(spherical(8, 15), spherical(25, 45), spherical(65, 95)), {
      runs: 5,
      bins: 50,
      options: { type: "spherical" },
    });
  });

  test("an ellipse", () => {
    expectRecovery(model(structure(usualTypes, ellipse(40, 120), { azimuth })), {
      runs: 10,
      directions: LEVEL_DIRECTIONS,
    });
  });

  test("a tilted ellipsoid", () => {
    expectRecovery(model(structure(usualTypes, ellipsoid(70, 120), tilt)), { runs: 5, directions: SOLID_DIRECTIONS });
  });

  const spherical = fc.constant("spherical");
  const nested = { runs: 4, bins: 30, options: { type: "spherical" } };

  test("nested ellipses that share their axes", () => {
    const models = model(structure(spherical, ellipse(25, 35)), structure(spherical, ellipse(75, 110)));
    expectRecovery(turned(models, { azimuth }), { ...nested, directions: LEVEL_DIRECTIONS });
  });

  test("nested ellipses with axes of their own", () => {
    const models = model(
      structure(spherical, ellipse(25, 35), { azimuth }),
      structure(spherical, ellipse(75, 110), { azimuth }),
    );
    expectRecovery(models, { ...nested, directions: LEVEL_DIRECTIONS });
  });

  test("nested ellipsoids", () => {
    const models = model(structure(spherical, ellipsoid(30, 40)), structure(spherical, ellipsoid(80, 120)));
    expectRecovery(turned(models, tilt), { ...nested, runs: 2, directions: SOLID_DIRECTIONS });
  });
});

describe("standard errors match the scatter of fits to noisy curves", () => {
  const isotropic = { nugget: 0.4, structures: [{ type: "exponential", sill: 1, range: 60 }] };
  const anisotropic = { nugget: 0.4, structures: [{ type: "spherical", sill: 1, range: [70, 35], azimuth: 120 }] };
  const rootMeanSquare = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

  test.each([
    ["none", isotropic, undefined, () => 0.02],
    ["pairs", isotropic, undefined, ({ pairs }) => 0.3 / Math.sqrt(pairs)],
    ["cressie", isotropic, undefined, ({ pairs, gamma }) => (0.3 * gamma) / Math.sqrt(pairs)],
    [
      "pairs-over-distance-squared",
      anisotropic,
      LEVEL_DIRECTIONS,
      ({ pairs, distance }) => (0.01 * distance) / Math.sqrt(pairs),
    ],
  ])("weighted by %s", (weights, truth, directions, noiseOf) => {
    const normal = normalNumbers(randomNumbers(weights));
    const { curves } = exactVariogram(truth, { directions, bins: 15 });
    const disturbed = ({ gamma: exact, pairs, distance }) =>
      exact.map((gamma, i) => gamma + normal() * noiseOf({ gamma, pairs: pairs[i], distance: distance[i] }));
    const fits = Array.from({ length: 150 }, () => {
      const variogram = { curves: curves.map((curve) => ({ ...curve, gamma: disturbed(curve) })) };
      return fitVariogram({ variogram, weights, type: truth.structures[0].type });
    });
    const ratios = numbersOf(truth).map(
      (value, i) =>
        rootMeanSquare(fits.map(({ standardErrors }) => numbersOf(standardErrors)[i])) /
        rootMeanSquare(fits.map((fit) => numbersOf(fit.model)[i] - value)),
    );
    // The scatter of 150 fits is itself uncertain by 6 %.
    expectNear(
      ratios,
      ratios.map(() => 1),
      0.2,
    );
  });
});
