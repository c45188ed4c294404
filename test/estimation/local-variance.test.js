import { describe, expect, test } from "vitest";
import { useOnce } from "../../src/engine/task.js";
import { cokrige, createKriging, crossValidate, krige } from "../../src/index.js";
import { krigeMethod } from "../../src/methods.js";
import { splitOf } from "../../src/parallel/worker/splits.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { hills, listOf, meanOf, sampled, square } from "./layouts.js";

/** Calm in the west, and ten times as noisy in the east. */
const uneven = (x, y, noise) => hills(x, y) + (x < 500 ? 0.2 : 2) * noise;
const samples = sampled(400, uneven);
const model = { nugget: 2, structures: [{ type: "gaussian", sill: 20, range: 900 }] };
const options = { samples, model, search: { maxPoints: 16 } };

function factorsOf(given, call = krige) {
  const [plain, local] = [true, "local"].map((variance) => call({ ...options, ...given, variance }));
  expect(local.estimate).toEqual(plain.estimate);
  return local.variance.map((variance, i) => variance / plain.variance[i]);
}

const sides = { x: [200, 800], y: [500, 500] };

describe("local variances", () => {
  test("match the errors in calm and in rough ground, where the plain ones match neither", () => {
    const truth = sampled(1000, uneven, 2);
    const squaresUnder = (variance) => {
      const found = krige({ ...options, targets: truth, variance });
      const squares = truth.value.map((value, i) => (value - found.estimate[i]) ** 2 / found.variance[i]);
      return [(x) => x < 350, (x) => x > 650].map((isIn) => meanOf(squares.filter((_, i) => isIn(truth.x[i]))));
    };
    const [[calm, rough], plain] = [squaresUnder("local"), squaresUnder(true)];
    expect(plain[0]).toBeLessThan(0.1);
    expect(plain[1]).toBeGreaterThan(1.6);
    expect(calm).toBeGreaterThan(0.4);
    expect(Math.abs(rough - 1)).toBeLessThan(0.3);
  });

  test("change with no steps, and return to the plain ones far from the samples", () => {
    const steps = [0.2, 0.02].map((step) => {
      const factors = factorsOf({ targets: { origin: [450, 500.5], spacing: [step, 1], size: [100 / step, 1] } });
      return Math.max(...factors.slice(1).map((factor, i) => Math.abs(factor - factors[i])));
    });
    expect(steps[1]).toBeLessThan(0.15 * steps[0]);
    expectNear(factorsOf({ targets: { x: [-1e6, 1e6], y: [0, 0] } }), [1, 1], 0.02);
  });

  test("stay near the plain ones where those are right", () => {
    const even = { samples: sampled(400, (x, y, noise) => noise), model: { nugget: 1, structures: [] } };
    expectNear(
      factorsOf({ ...even, targets: square }),
      listOf(400, () => 1),
      0.25,
    );
  });

  test("stay above zero among zeros, and are zero on a sample", () => {
    const patchy = sampled(400, (x, y, noise) => (x > 700 ? Math.exp(noise) : 0));
    expect(Math.min(...factorsOf({ samples: patchy, targets: square }))).toBeGreaterThan(0.004);
    const targets = { x: [samples.x[0], NaN], y: [samples.y[0], 0] };
    expect([...krige({ ...options, targets, variance: "local" }).variance]).toEqual([0, NaN]);
  });

  test("do not take a known measurement error for roughness", () => {
    const errorVariance = samples.x.map((x) => (x < 500 ? 0.04 : 4));
    const [, noisy] = factorsOf({
      samples: { ...samples, errorVariance },
      model: { ...model, nugget: 0.01 },
      targets: sides,
    });
    expect(noisy).toBeLessThan(1.3);
  });

  test("serve blocks, drifts, cokriging and the globe", () => {
    const matrix = (sill) => [
      [sill, sill / 2],
      [sill / 2, sill],
    ];
    const joint = { nugget: matrix(2), structures: [{ ...model.structures[0], sill: matrix(20) }] };
    const inDegrees = (points) => ({ ...points, x: points.x.map((x) => x / 111), y: points.y.map((y) => y / 111) });
    for (const [calm, rough] of [
      factorsOf({ targets: sides, block: { size: 50 } }),
      factorsOf({ targets: sides, drift: "linear" }),
      factorsOf({ targets: sides, samples: [samples, sampled(90, hills, 3)], model: joint }, cokrige),
      factorsOf({ targets: inDegrees(sides), samples: inDegrees(samples), geographic: true }),
    ])
      expect(rough / calm).toBeGreaterThan(4);
  });

  test("are the same from a reusable object and in parts", () => {
    const local = { ...options, variance: "local" };
    const targets = { origin: [5, 5], spacing: [10, 20], size: [100, 50] };
    const { variance } = krige({ ...local, targets });
    const kriging = createKriging(local);
    expect(kriging.predict(targets).variance).toEqual(variance);
    expectNear([kriging.at(5, 5).variance], [variance[0]], 1e-10);
    const { tile } = splitOf(krigeMethod, { ...local, targets }, false).part(1, 2, useOnce, () => undefined);
    expect(tile.maps.variance).toEqual(Float64Array.from(tile.indices, (index) => variance[index]));
  });

  test.each([{}, { folds: 4, seed: 1 }, { like: square }])(
    "in cross-validation %j owe nothing to the sample itself",
    (how) => {
      const calm = samples.x.findIndex((x) => x < 200);
      const changed = { ...samples, value: samples.value.with(calm, samples.value[calm] + 1) };
      const [before, after] = [samples, changed].map((given) => factorsOf({ ...how, samples: given }, crossValidate));
      expect(before[calm]).toBeLessThan(0.5);
      expectNear([after[calm]], [before[calm]], 1e-9);
    },
  );

  test("need no more samples than kriging does, and no other word is taken", () => {
    for (const count of [1, 2, 5, 6]) {
      const given = { samples: sampled(count, uneven), targets: sides };
      expect(factorsOf(given).every((factor) => factor > 0 && factor < Infinity)).toBe(true);
    }
    const constant = { samples: sampled(30, () => 3), targets: sides, model: { structures: [] }, variance: "local" };
    expect([...krige(constant).variance]).toEqual([0, 0]);
    expectRefusal(
      () => krige({ ...options, targets: sides, variance: "global" }),
      "invalid-input",
      "variance",
      /"local"/,
    );
  });
});
