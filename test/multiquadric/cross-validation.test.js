import { expect, it } from "vitest";
import { multiquadric } from "../../src/index.js";
import { expectNear } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";

const { x, y, value } = scatteredSamples(30, 2, 1);
const samples = { x, y, value: value.with(4, NaN) };
const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 1, range: 50 }] };
const holes = x.map((_, i) => i % 7);

it.each([
  {},
  { polynomial: "none" },
  { polynomial: "linear", smoothing: 2 },
  { model },
  { folds: holes },
  { search: { maxPoints: 8 }, folds: holes, model },
])("cross-validation equals the surface of the other samples (%#)", ({ folds, ...more }) => {
  const result = multiquadric({ samples, targets: "cross-validation", shape: 10, folds, ...more });
  expect(result.estimate[4]).toBeNaN();
  for (const i of [0, 5, 29]) {
    const others = {
      x,
      y,
      value: samples.value.map((own, j) => ((folds ? holes[j] === holes[i] : j === i) ? NaN : own)),
    };
    const alone = multiquadric({ samples: others, targets: { x: [x[i]], y: [y[i]] }, shape: 10, ...more });
    expectNear([result.estimate[i], result.variance?.[i] ?? 0], [alone.estimate[0], alone.variance?.[0] ?? 0], 1e-8);
  }
});

it("returns the seed of random folds", () => {
  const options = { samples, targets: "cross-validation", folds: 3 };
  const { seed, estimate } = multiquadric(options);
  expect(multiquadric({ ...options, seed }).estimate).toEqual(estimate);
});
