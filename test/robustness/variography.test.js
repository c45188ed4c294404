import { describe, expect, test } from "vitest";
import { covariance, fitVariogram, semivariance, variogram, variogramMap } from "../../src/index.js";
import { exactVariogram, LEVEL_DIRECTIONS } from "../support/curves.js";
import { ALL_TYPES, rowsOf, scatteredPoints } from "../support/generators.js";
import { survivesOddOptions } from "./odd-options.js";
import { someModel, someSamples, variogramOptions } from "./valid-options.js";

const expectFinite = (numbers) => expect(Array.from(numbers).filter((value) => !Number.isFinite(value))).toEqual([]);

function fitOptions(draw) {
  const { oneOf, maybe } = draw;
  const truth = { nugget: 0.1, structures: [{ type: "exponential", sill: 2, range: [70, 30] }] };
  const directions = oneOf([undefined], [undefined], LEVEL_DIRECTIONS);
  const start = { start: someModel(draw, 2), fix: oneOf([], ["nugget"], ["sill"], ["range"]) };
  return {
    variogram: exactVariogram(truth, { bins: oneOf(1, 3, 8, 8, 8), directions }),
    ...oneOf({}, { type: oneOf(...ALL_TYPES) }, { type: "spherical", structures: 2 }, start),
    ...maybe({ weights: oneOf("pairs", "cressie", "none") }),
  };
}

function expectUsableFit({ model, error }) {
  expect(error).toBeGreaterThanOrEqual(0);
  const isSolid = model.structures.some(({ range }) => range.length === 3);
  expectFinite(semivariance({ model, lags: { x: [1], y: [1], ...(isSolid && { z: [1] }) } }));
}

describe("odd options get a sound result or a KrigletError", () => {
  test.each([semivariance, covariance].map((call) => [call.name, call]))("%s", (_, call) => {
    const valid = (draw) => {
      const dimensions = draw.oneOf(1, 2, 3);
      return { model: someModel(draw, dimensions), lags: scatteredPoints(draw.oneOf(0, 1, 5), dimensions, draw.seed) };
    };
    return survivesOddOptions(call, valid, (values, { lags }) => {
      const isComplete = rowsOf(lags).map((lag) => lag.every(Number.isFinite));
      expect(Array.from(values, Number.isFinite)).toEqual(isComplete);
    });
  });

  test("variogram", () => {
    const valid = (draw) => variogramOptions(draw, draw.oneOf(1, 2, 2, 3));
    return survivesOddOptions(variogram, valid, ({ curves, variance }) =>
      expectFinite([variance, ...curves.flatMap(({ distance, gamma, pairs }) => [...distance, ...gamma, ...pairs])]),
    );
  });

  test("variogramMap", () => {
    const valid = (draw) => ({
      samples: someSamples(draw, draw.oneOf(1, 2, 3)),
      lags: 3,
      ...draw.maybe({ maxLag: 60 }),
    });
    return survivesOddOptions(variogramMap, valid, ({ gamma, pairs }) =>
      expect(gamma.every((value, cell) => Number.isFinite(value) === pairs[cell] > 0)).toBe(true),
    );
  });

  test("fitVariogram", () => survivesOddOptions(fitVariogram, fitOptions, expectUsableFit, 200));

  test("fitVariogram of whatever variogram returns", () => {
    const call = (options) => fitVariogram({ variogram: variogram(options), type: "spherical" });
    return survivesOddOptions(call, (draw) => variogramOptions(draw, draw.oneOf(1, 2, 2, 3)), expectUsableFit, 150);
  });
});
