import { expect, test } from "vitest";
import { createKriging, gridAround, krige, variogram } from "../../src/index.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { cellCentres, scatteredPoints, scatteredSamples } from "../support/generators.js";

const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 1, range: 40 }] };
const samples = scatteredSamples(200, 2, "traps");
const targets = scatteredPoints(50, 2, "trap targets");
const search = { maxPoints: 8 };

test("a wild value, such as a forgotten code for no data, spoils no target that does not use it", () => {
  const wild = { x: [...samples.x, 500], y: [...samples.y, 500], value: [...samples.value, -1e21] };
  const { estimate } = krige({ samples, targets, model, search });
  expectNear(krige({ samples: wild, targets, model, search }).estimate, estimate, 1e-12);
});

test("among barren samples the estimate is zero, not a rounding error below it", () => {
  const value = samples.x.map((x) => Math.max(x - 90, 0));
  const west = { ...targets, x: targets.x.map((x) => x / 2) };
  expectNear(krige({ samples: { ...samples, value }, targets: west, model, search }).estimate, Array(50).fill(0), 0);
});

test("a grid around stations near a pole may end a row beyond it, but no further", () => {
  const stations = { x: [0, 100, -120, 30], y: [-90, 82.5, 10, 88], value: [1, 2, 3, 4] };
  const job = { samples: stations, model: { structures: [{ type: "exponential", sill: 1, range: 9000 }] } };
  const run = (targets) => krige({ ...job, geographic: true, targets }).estimate;
  const grid = gridAround({ points: stations, spacing: 7 });
  const { x, y } = cellCentres(grid);
  expect(y.at(-1)).toBe(92);
  const folded = { x: x.map((east, i) => (y[i] > 90 ? east + 180 : east)), y: y.map((at) => Math.min(at, 180 - at)) };
  expectNear(run(grid), run(folded), 1e-9);
  expectRefusal(() => run({ ...grid, size: [1, grid.size[1] + 1] }), "invalid-input", "targets", /no latitude/);
});

test.each([
  [{ search: { nmax: 8 } }, "maxPoints"],
  [{ search: { maxdist: 8 } }, "radius"],
  [{ search: { maxPoint: 8 } }, "maxPoints"],
  [{ search: { constructor: 8 } }, ""],
  [{ model: { structures: [{ type: "Sph", sill: 1, range: 9 }] } }, "spherical"],
  [{ model: { structures: [{ type: "Exp", sill: 1, range: 9 }] } }, "exponential"],
  [{ drift: "quad" }, "quadratic"],
])("the hint for %j is %s", (options, name) => {
  expect(() => krige({ samples, targets, model, ...options })).toThrow(`Did you mean "${name}`);
});

test("covariates in the place of z are told where they belong", () => {
  const kriging = createKriging({ samples, model, externalDrift: ["depth"] });
  expectRefusal(() => kriging.at(1, 2, { depth: 3 }), "invalid-input", "z", /covariates come fourth/);
});

test("bins that start beyond the samples' extent are not told to grow", () => {
  expectRefusal(() => variogram({ samples, lags: [500, 600] }), "too-few-samples", "lags", /Start the bins below/);
});

test("with a minimum of 0, simple kriging gives the mean and the whole variance where it finds no sample", () => {
  const job = { samples, model, search: { radius: 20, minPoints: 0 } };
  const mixed = { x: [50, 900, 51], y: [50, 900, 50] };
  const usual = krige({ ...job, mean: 3, search: { radius: 20 }, targets: mixed });
  const kriging = createKriging({ ...job, mean: 3 });
  const { estimate, variance, warnings } = kriging.predict(mixed);
  expectNear(estimate, usual.estimate.with(1, 3), 1e-12);
  expectNear(variance, usual.variance.with(1, 1.1), 1e-12);
  expect([usual.estimate[1], warnings]).toEqual([NaN, []]);
  expect(kriging.weights(900, 900)).toEqual(new Float64Array(200));
  expect(krige({ ...job, targets: mixed }).estimate[1]).toBeNaN();
});
