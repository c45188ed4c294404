// With no search given, thin layers keep their continuity, and rare classes can keep their share.
import { describe, expect, it } from "vitest";
import {
  checkRealizations,
  covarianceTable,
  simulateGaussian,
  simulateIndicator,
  simulateSpectral,
} from "../../src/index.js";
import { gridOf, mean, spherical } from "./cases.js";

const targets = { origin: [0, 0, 0], spacing: [50, 50, 0.5], size: [20, 20, 20] };
const layered = spherical(0.05, 0.95, [800, 800, 4]);
const nested = (...ranges) => ({
  nugget: 0.05,
  structures: ranges.map((range, i) => ({ type: "spherical", sill: [0.55, 0.4][i], range })),
});
const halves = { categories: [0, 1], proportions: [0.5, 0.5] };

/** The realizations' semivariance over the model's, between neighbours along x. */
function shareOfModel(simulate, options) {
  const { realizations } = simulate({ targets, realizations: 24, seed: 1, ...options });
  const [{ mean: found, model }] = checkRealizations({
    ...options,
    search: undefined,
    targets,
    realizations,
  }).variograms;
  return found[0] / model[0];
}

describe("the default search", () => {
  const value = simulateSpectral({ targets, model: layered, seed: 1 }).realizations[0];

  it.each([
    ["one structure", layered],
    ["a larger isotropic one", nested(150, [800, 800, 4])],
    ["a zonal one", nested(400, [null, null, 4])],
    ["a table", covarianceTable({ samples: { grid: targets, value } }).table],
  ])("gives a Gaussian simulation the variogram of %s", (_, model) => {
    expect(Math.abs(shareOfModel(simulateGaussian, { model }) - 1)).toBeLessThan(0.15);
  });

  it("brings an indicator simulation near its variogram, which the nearest nodes double", () => {
    expect(shareOfModel(simulateIndicator, { model: layered, ...halves })).toBeLessThan(1.25);
    expect(shareOfModel(simulateIndicator, { model: layered, ...halves, search: {} })).toBeGreaterThan(1.8);
  });

  it.each([
    [simulateGaussian, {}],
    [simulateIndicator, halves],
  ])("is the nearest nodes under an isotropic model, and is returned (%#)", (simulate, more) => {
    const options = { targets: gridOf(12, 12), seed: 1, realizations: 6, ...more };
    const isotropic = { ...options, model: spherical(0, 1, 6) };
    expect(simulate(isotropic).realizations).toEqual(simulate({ ...isotropic, search: {} }).realizations);
    const zonal = { ...options, model: nested(6, [null, 2]) };
    const { search, realizations } = simulate(zonal);
    expect(simulate({ ...zonal, search, first: 5, realizations: 1 }).realizations[0]).toEqual(realizations[5]);
  });
});

it.each([
  ["a category", { categories: [0, 1, 2], proportions: [0.9, 0.07, 0.03] }],
  ["a class", { thresholds: [0, 1], proportions: [0.9, 0.97], tails: { min: -1, max: 2 } }],
])("honourProportions keeps %s at 3%%", (_, levels) => {
  const options = {
    targets: gridOf(50, 50),
    model: spherical(0, 0.2, 10),
    honourProportions: true,
    seed: 1,
    ...levels,
  };
  const { realizations } = simulateIndicator({ ...options, realizations: 60 });
  expect(Math.abs(mean(realizations.map((values) => mean(values.map((value) => +(value > 1))))) - 0.03)).toBeLessThan(
    0.003,
  );
  expect(simulateIndicator({ ...options, first: 37 }).realizations[0]).toEqual(realizations[37]);
});
