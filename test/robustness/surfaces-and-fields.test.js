import { describe, expect, test } from "vitest";
import { createMultiquadric, multiquadric, simulateSpectral, simulateTurningBands } from "../../src/index.js";
import { expectMap } from "./explained.js";
import { survivesOddOptions } from "./odd-options.js";
import { someModel, someSamples, someSearch, someTargets } from "./valid-options.js";

function surfaceOptions(draw) {
  const { oneOf, chance, maybe } = draw;
  const dimensions = oneOf(1, 2, 2, 3);
  return {
    samples: someSamples(draw, dimensions),
    targets: someTargets(draw, dimensions),
    shape: oneOf(0, 0, 5, 300, "auto"),
    polynomial: oneOf("constant", "none", "linear"),
    ...maybe({ smoothing: 0.5 }),
    ...maybe({ model: someModel(draw, dimensions) }),
    ...maybe({ search: someSearch(draw, dimensions) }),
    ...(dimensions === 2 && chance(0.2) && { geographic: true }),
  };
}

const withSomeVariance = (result) => ({ variance: result.estimate.map(Math.abs), ...result });
const expectSurface = (result, options) => expectMap(withSomeVariance(result), options);

function fieldOptions(draw, dimensions) {
  const { oneOf, chance, maybe } = draw;
  const conditioning = {
    samples: someSamples(draw, dimensions),
    method: oneOf("simple", "ordinary"),
    ...maybe({ search: someSearch(draw, dimensions) }),
    ...maybe({ transform: "none", mean: oneOf(0.5, "depth") }),
  };
  return {
    model: someModel(draw, dimensions),
    targets: someTargets(draw, dimensions),
    seed: 1,
    ...(chance(0.7) && conditioning),
    ...maybe({ realizations: 2, sampling: oneOf("latin-hypercube", "midpoint") }),
    ...maybe({ assignToNodes: chance(0.5) }),
  };
}

function expectFields({ realizations, warnings }, options) {
  for (const estimate of realizations) expectSurface({ estimate, warnings }, options);
}

describe("odd options get a sound result or a KrigletError", () => {
  test("multiquadric", () => survivesOddOptions(multiquadric, surfaceOptions, expectSurface));

  test("createMultiquadric", () => {
    const call = ({ targets, ...options }) => {
      const surface = createMultiquadric(options);
      const point = [40, options.samples.y && 50, options.samples.z && 60];
      return { map: surface.predict(targets), one: surface.at(...point), weights: surface.weights(...point) };
    };
    return survivesOddOptions(call, surfaceOptions, ({ map, one, weights }, options) => {
      expectSurface(map, options);
      expect(weights.some(Number.isFinite)).toBe(Number.isFinite(one.estimate));
    });
  });

  test("simulateTurningBands", () => {
    const valid = (draw) => ({ ...fieldOptions(draw, draw.oneOf(1, 2, 2, 3)), lines: 20 });
    return survivesOddOptions(simulateTurningBands, valid, expectFields);
  });

  test("simulateSpectral", () => {
    // A model that never fits on a periodic grid tries large ones, which is slow.
    const valid = (draw) => ({
      ...fieldOptions(draw, draw.oneOf(1, 2, 2, 3)),
      model: { nugget: 0.2, structures: [{ type: draw.oneOf("spherical", "exponential"), sill: 0.8, range: 40 }] },
    });
    const onGrid = (draw) => {
      const options = valid(draw);
      return options.targets.origin ? options : onGrid(draw);
    };
    return survivesOddOptions(simulateSpectral, onGrid, expectFields, 150);
  });
});
