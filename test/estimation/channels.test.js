import { describe, expect, test } from "vitest";
import { mapChannel } from "../../src/engine/channel.js";
import { leaveOut } from "../../src/engine/leave-out.js";
import { mapAll, mapTask } from "../../src/engine/map-task.js";
import { planKriging, readKrigingInput } from "../../src/estimation/kriging/plan.js";
import { estimateChannels } from "../../src/estimation/kriging/predict.js";
import { reusable } from "../../src/estimation/reusable.js";
import { readTargets } from "../../src/grids/targets.js";
import { crossValidate, krige } from "../../src/index.js";
import * as descriptors from "../../src/methods.js";
import { splitOf } from "../../src/parallel/worker/splits.js";
import { useOnce } from "../../src/engine/task.js";
import { model, samples, search, targets } from "../parallel/cases.js";

describe("a channel that is declared once", () => {
  const options = { samples, model, search };
  const plan = planKriging(options, readKrigingInput(options));
  const stage = { job: plan.job };
  const deviation = mapChannel("deviation", stage, (solved) => solved.error().map(Math.sqrt));
  const high = {
    begin: () => ({
      finish: ({ estimate }) => ({ totals: { sums: [estimate.filter((value) => value > 9).length], maxima: [] } }),
    }),
    conclude: ({ sums: [count] }) => ({ high: count, warnings: [] }),
  };
  const estimator = {
    channels: [...estimateChannels(stage, { withVariance: false }), { ...deviation, withErrors: true }, high],
    describe: () => ({ warnings: [] }),
  };
  const taskAt = (given) => mapTask(estimator, { samples: plan.samples, targets: readTargets(given, plan.samples) });
  const resultLike = ({ estimate, variance }) => ({
    estimate,
    deviation: variance.map(Math.sqrt),
    high: estimate.filter((value) => value > 9).length,
    warnings: [],
  });
  const expected = resultLike(krige({ ...options, targets }));

  test("reaches the plain call, and shares the pass of the other channels", () => {
    expect(mapAll(taskAt(targets))).toEqual(expected);
    expect(taskAt(targets).solvers).toHaveLength(1);
  });

  test("reaches a worker's part", () => {
    const split = splitOf({ kind: "map", plan: taskAt }, targets, false);
    const { tile, totals } = split.part(1, 2, useOnce, () => undefined);
    const at = (map) => Float64Array.from(tile.indices, (index) => map[index]);
    expect(tile.maps).toEqual({ estimate: at(expected.estimate), deviation: at(expected.deviation) });
    expect(split.conclude(totals).high).toBe(at(expected.estimate).filter((value) => value > 9).length);
  });

  test("reaches cross-validation", () => {
    const folds = Int32Array.from(samples.value.keys());
    expect(mapAll(mapTask(estimator, { samples: plan.samples, folds, leaveOut }))).toEqual(
      resultLike(crossValidate(options)),
    );
  });

  test("reaches an object that stays loaded", () => {
    const kept = reusable(estimator, plan, options);
    expect(kept.predict(targets)).toEqual(expected);
    expect(kept.at(30, 40).deviation).toBe(Math.sqrt(krige({ ...options, targets: { x: [30], y: [40] } }).variance[0]));
  });
});

describe("what a method fits, given back as options, changes no number", () => {
  const few = { x: [5, 40, 71], y: [60, 33, 8], covariates: { depth: [10, 50, 80] } };
  const withDepth = { ...samples, covariates: { depth: samples.x.map((x, i) => x + samples.value[i]) } };
  const common = { samples: withDepth, targets: few, search };

  test.each([
    ["krige", common],
    ["collocatedCokrige", { ...common, secondary: "depth", markov: 2 }],
    ["multiquadric", { ...common, shape: "auto" }],
    ["indicatorKrige", common],
    ["indicatorCokrige", common],
    ["probabilityKrige", common],
    ["multiGaussianKrige", common],
    ["disjunctiveKrige", { ...common, block: { size: 4 } }],
    ["comparePredictors", common],
    ["crossValidate", { samples, search }],
    ["testTrend", { samples }],
  ])("%s", (name, options) => {
    const { call, fits } = descriptors[`${name}Method`];
    const first = call(options);
    for (const option of fits) expect(first[option]).toBeDefined();
    const again = call({ ...options, ...Object.fromEntries(fits.map((option) => [option, first[option]])) });
    // Warnings and advice also speak of whether anything was fitted.
    const numbersOf = (result) => ({ ...result, warnings: undefined, advice: undefined });
    expect(numbersOf(again)).toEqual(numbersOf(first));
  });
});
