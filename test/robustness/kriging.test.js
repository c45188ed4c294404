import { describe, expect, test } from "vitest";
import { createKriging, crossValidate, gridAround, krige } from "../../src/index.js";
import { warningCodes } from "../support/assertions.js";
import { scatteredPoints } from "../support/generators.js";
import { expectExplained, expectMap } from "./explained.js";
import { survivesOddOptions } from "./odd-options.js";
import { krigingOptions, someTargets } from "./valid-options.js";

function mapOptions(draw) {
  const dimensions = draw.oneOf(1, 2, 2, 3);
  const block = draw.chance(0.2) && { block: { size: 10, points: 2 } };
  return { ...krigingOptions(draw, dimensions), ...block, targets: someTargets(draw, dimensions) };
}

describe("odd options get a sound result or a KrigletError", () => {
  test("krige", () => survivesOddOptions(krige, mapOptions, expectMap, 600));

  test("createKriging", () => {
    const call = ({ targets, point, ...options }) => {
      const kriging = createKriging(options);
      const at = [point?.x, point?.y, point?.z, point?.covariates];
      return { map: kriging.predict(targets), one: kriging.at(...at), weights: kriging.weights(...at) };
    };
    const valid = (draw) => {
      const options = mapOptions(draw);
      const { y, z } = options.samples;
      return { ...options, point: { x: 40, y: y && 50, z: z && 60, covariates: { depth: 2 } } };
    };
    return survivesOddOptions(call, valid, ({ map, one, weights }, options) => {
      expectMap(map, options);
      expectExplained({ ...one, estimate: [one.estimate], variance: [one.variance] });
      expect(weights.some(Number.isFinite)).toBe(Number.isFinite(one.estimate));
    });
  });

  test("crossValidate", () => {
    const valid = (draw) => {
      const options = krigingOptions(draw, draw.oneOf(1, 2, 2, 3));
      const labels = options.samples.x.map((x) => Math.floor(x / 30));
      return { ...options, ...draw.oneOf({}, { folds: 3 }, { folds: labels }), seed: 1 };
    };
    return survivesOddOptions(crossValidate, valid, (result) => {
      if (!warningCodes(result).includes("missing-values")) expectExplained(result);
      expect(Number.isFinite(result.summary.rmse)).toBe(result.estimate.some(Number.isFinite));
      expect(result.zScore.map(Number.isNaN)).toEqual(result.estimate.map(Number.isNaN));
    });
  });

  test("gridAround", () => {
    const ring = [0, 1, 2, 3, 0].map((corner) => [80 * (corner % 3 > 0), 60 * (corner > 1)]);
    const valid = ({ seed, oneOf, maybe }) => ({
      points: scatteredPoints(oneOf(0, 1, 2, 30, 30), oneOf(1, 2, 2, 3), seed),
      ...oneOf({ spacing: 9 }, { size: 12 }, { size: [5, 4] }),
      ...maybe({ margin: 4 }),
      ...maybe({ within: oneOf("hull", { type: "Polygon", coordinates: [ring] }) }),
    });
    return survivesOddOptions(gridAround, valid, ({ origin, spacing, size, mask }) => {
      expect(origin.every(Number.isFinite) && spacing.every((step) => step > 0)).toBe(true);
      expect(size.every((cells) => Number.isInteger(cells) && cells > 0)).toBe(true);
      if (mask) expect([mask.length, mask.includes(1)]).toEqual([size.reduce((a, b) => a * b), true]);
    });
  });
});
