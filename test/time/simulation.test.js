import { expect, test } from "vitest";
import { krige, simulateGaussian } from "../../src/index.js";
import { covarianceInTime } from "../reference/model.js";
import { expectRefusal } from "../support/assertions.js";
import { model, readings, rowsWhere } from "./cases.js";

const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const samples = readings(10, 6);

test("unconditional fields on a grid have the model's covariances in space, in time and across both", () => {
  const targets = { origin: [0, 0], spacing: [10, 10], size: [8, 6], times: [0, 1, 2, 3, 4, 5] };
  const { realizations } = simulateGaussian({ targets, model, realizations: 1500, seed: 3 });
  for (const [across, later] of [
    [0, 0],
    [1, 0],
    [0, 1],
    [2, 1],
    [0, 5],
  ]) {
    const firsts = Array.from({ length: 48 * (6 - later) }, (_, i) => i).filter((i) => (i % 8) + across < 8);
    const found = meanOf(
      realizations.map((field) => meanOf(firsts.map((i) => field[i] * field[i + across + 48 * later]))),
    );
    expect(Math.abs(found - covarianceInTime(model, [10 * across, 0], later))).toBeLessThan(0.04);
  }
});

test.each([{ mean: 10 }, { drift: "linear" }])(
  "conditional ones have the mean and the variance of kriging: %j",
  (mean) => {
    const targets = {
      x: [30, samples.x[0], samples.x[0], 30],
      y: [60, samples.y[0], samples.y[0], 60],
      t: [2, 0, 2.5, 2],
    };
    const options = { samples, targets, model, search: "all", ...mean };
    const { realizations } = simulateGaussian({ ...options, transform: "none", realizations: 4000, seed: 5 });
    const { estimate, variance } = krige(options);
    estimate.forEach((centre, i) => {
      const errors = realizations.map((field) => field[i] - centre);
      expect(Math.abs(meanOf(errors))).toBeLessThanOrEqual(4 * Math.sqrt(variance[i] / 4000));
      expect(Math.abs(meanOf(errors.map((error) => error * error)) - variance[i])).toBeLessThanOrEqual(
        0.1 * variance[i],
      );
    });
    expect(realizations.every((field) => field[0] === field[3])).toBe(true);
  },
);

test("with no model, each reading is honoured at its own time alone, and the result repeats", () => {
  const first = rowsWhere(samples, (i) => samples.station[i] === 0);
  const grid = { origin: [first.x[0], first.y[0]], spacing: [9, 9], size: [3, 2], mask: [1, 1, 0, 1, 1, 1] };
  const options = { samples, targets: { ...grid, times: [...first.t, 0.5] }, realizations: 2, seed: 8 };
  const result = simulateGaussian(options);
  const [one, other] = result.realizations.map((field) => Array.from(field.filter((_, i) => i % 6 === 0)));
  expect(one.slice(0, -1)).toEqual(first.value);
  expect(one.at(-1)).not.toBe(other.at(-1));
  expect(Array.from(result.realizations[0], Number.isNaN)).toEqual(one.flatMap(() => grid.mask.map((open) => !open)));
  expect(simulateGaussian({ ...options, model: result.model, search: result.search })).toEqual(result);
});

test("options that have no meaning in time are refused", () => {
  const options = { samples, model, targets: { origin: [0, 0], spacing: [9, 9], size: [2, 2], times: [1] } };
  expectRefusal(() => simulateGaussian({ ...options, assignToNodes: true }), "invalid-input", "assignToNodes", /time/);
  expectRefusal(
    () => simulateGaussian({ ...options, secondary: { samples: [samples] } }),
    "invalid-input",
    "secondary",
    /time/,
  );
});
