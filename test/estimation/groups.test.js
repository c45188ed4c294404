import fc from "fast-check";
import { expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { neighboursOf } from "../reference/search.js";
import { expectNear, expectRefusal, forAll } from "../support/assertions.js";
import { between, cellCentres, orientations, rowsOf, seeds } from "../support/generators.js";
import { drillHoles, meanOf } from "./layouts.js";

const { crossValidate, krige } = kriglet;
// Under a pure nugget the estimate is the neighbours' plain mean, so random values tell any two sets of them apart.
const nugget = { nugget: 1, structures: [] };
const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 0.9, range: 60 }] };
const count = (min, max) => fc.noBias(fc.integer({ min, max }));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const holes = drillHoles(12, 10, 1);
const { group, ...ungrouped } = holes;

const searches = fc
  .tuple(
    fc.record({
      maxPerGroup: fc.option(count(1, 7), { nil: undefined, freq: 6 }),
      minGroups: maybe(count(1, 4)),
      maxPoints: fc.option(count(4, 30), { nil: undefined, freq: 5 }),
      maxPerSector: maybe(count(1, 5)),
      radius: maybe(fc.oneof(count(10, 60), fc.array(between(10, 70), { minLength: 3, maxLength: 3 }))),
    }),
    orientations(3),
  )
  .map(([search, angles]) => ({ ...search, ...angles }));
const layouts = fc.tuple(count(2, 20), count(1, 16), seeds).map((given) => drillHoles(...given));

function bruteForce(samples, targets, search, isAllowed = () => true) {
  const rows = rowsOf(samples);
  return targets.map((target, t) => {
    const near = neighboursOf(rows, target, search, (i) => isAllowed(i, t), samples.group);
    return near.length ? meanOf(near.map((i) => samples.value[i])) : NaN;
  });
}

test("searches with quotas equal brute force, ties and samples with no group included", () => {
  forAll(
    fc.tuple(searches, layouts, count(-30, 70), count(1, 8), fc.boolean()),
    ([search, own, origin, step, hasGaps]) => {
      const samples = { ...own, group: own.group.map((name, i) => (hasGaps && i % 7 === 0 ? null : name)) };
      const targets = { origin: [origin, origin, 2], spacing: [step, step, 2], size: [4, 4, 4] };
      // A block keeps a target that lies on a sample from simply returning it.
      const { estimate } = krige({ samples, targets, model: nugget, search, block: { size: 1, points: 1 } });
      expectNear(estimate, bruteForce(samples, rowsOf(cellCentres(targets)), search), 1e-12);
    },
    120,
  );
});

test("and so they do when whole groups are left out", () => {
  forAll(
    fc.tuple(searches, layouts),
    ([search, samples]) => {
      const { estimate } = crossValidate({ samples, model: nugget, search, folds: "group" });
      const isOfOther = (i, t) => samples.group[i] !== samples.group[t];
      expectNear(estimate, bruteForce(samples, rowsOf(samples), search, isOfOther), 1e-12);
    },
    25,
  );
});

test("groups stay with their samples when some are skipped or merged", () => {
  const samples = { x: [0, 1, 1, 2, 3, 4], value: [NaN, 1, 3, 5, 7, 9], group: ["a", "b", "c", "b", 7, "7"] };
  const { estimate } = krige({ samples, targets: { x: [0] }, model: nugget, search: { maxPerGroup: 1 } });
  expect(estimate[0]).toBeCloseTo((2 + 7) / 2, 12);
});

test.each([
  [
    "cokrige",
    {
      samples: [holes, drillHoles(9, 6, 2)],
      model: {
        nugget: [
          [1, 0],
          [0, 1],
        ],
        structures: [],
      },
    },
  ],
  ["indicatorKrige", { model, thresholds: [0.5], soft: { x: [900], y: [0], z: [0], probabilities: [[0.5]] } }],
  ["multiGaussianKrige", { model, anamorphosis: kriglet.anamorphosis({ value: holes.value }) }],
  ["multiquadric", { polynomial: "none" }],
  ["simulateGaussian", { model, seed: 1, transform: "none", mean: 0.5 }],
  ["simulateTurningBands", { model, seed: 1, transform: "none", mean: 0.5, lines: 10 }],
])("%s takes the samples that the quota leaves", (name, options) => {
  const [targets, search] = [
    { x: [50], y: [50], z: [21] },
    { maxPoints: 8, maxPerGroup: 2 },
  ];
  const taken = neighboursOf(rowsOf(holes), [50, 50, 21], search, undefined, group);
  const numbersOf = ({ estimate, cdf, realizations }) => estimate ?? cdf?.[0] ?? realizations[0];
  const run = (own, samples) =>
    numbersOf(
      kriglet[name]({ ...options, samples: options.samples?.with(0, samples) ?? samples, targets, search: own }),
    );
  // The samples that are passed over move out of reach.
  const moved = { ...ungrouped, z: holes.z.map((z, i) => (taken.includes(i) ? z : z + 5000)) };
  expectNear(run(search, holes), run({ maxPoints: 8 }, moved), 1e-9);
});

test("a group changes nothing unless an option uses it, however odd it is", () => {
  const options = { targets: { x: [50], y: [50], z: [21] }, model };
  for (const odd of [group, [1, 2], "hole", group.map(() => null)])
    expect(krige({ ...options, samples: { ...holes, group: odd } })).toEqual(krige({ ...options, samples: ungrouped }));
});

test("what cannot use groups says so", () => {
  const options = { samples: holes, targets: { x: [50], y: [50], z: [21] }, model };
  const search = { maxPerGroup: 2 };
  expectRefusal(
    () => krige({ ...options, samples: ungrouped, search }),
    "invalid-input",
    "search.maxPerGroup",
    /group/,
  );
  expectRefusal(
    () => krige({ ...options, samples: { ...holes, group: [1] }, search }),
    "invalid-input",
    "samples.group",
  );
  expectRefusal(() => krige({ ...options, search: { ...search, tiers: 1 } }), "invalid-input", "search.tiers");
  expectRefusal(() => crossValidate({ samples: ungrouped, model, folds: "group" }), "invalid-input", "folds", /group/);
  expectRefusal(
    () => kriglet.simulateGaussian({ ...options, search: { minGroups: 2 } }),
    "invalid-input",
    "search.minGroups",
  );
});
