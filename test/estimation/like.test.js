import { expect, test } from "vitest";
import { matchDistances } from "../../src/engine/leave-around.js";
import { cokrige, crossValidate, krige } from "../../src/index.js";
import { readSamples } from "../../src/samples/samples.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { cellCentres } from "../support/generators.js";
import { hills, hillsModel, rmseOf, sampled, square, subsetOf, surveyLines } from "./layouts.js";

const samples = sampled(70, hills);
const cells = cellCentres(square);
/** Distances along x count `stretch` times. */
const distance = (from, i, to, j, stretch) => Math.hypot(stretch * (from.x[i] - to.x[j]), from.y[i] - to.y[j]);

function radiiUnder(stretch) {
  const shape = { radii: [600, 600 / stretch, 600 / stretch], azimuth: 0, dip: 0, rake: 0 };
  return matchDistances(
    readSamples(samples, {}, []),
    shape,
    [cells.x, cells.y].map((along) => Float64Array.from(along)),
  ).radii;
}

const beyond = (others, i, radius, stretch = 1) =>
  subsetOf(others, (j) => distance(samples, i, others, j, stretch) >= radius * (1 - 1e-9));

test("the buffers' radii are the quantiles of the targets' distances to the samples", () => {
  const gaps = cells.x.map((_, i) => Math.min(...samples.x.map((_, j) => distance(cells, i, samples, j, 2))));
  gaps.sort((a, b) => a - b);
  const quantiles = samples.x.map((_, rank) => gaps[Math.ceil(((rank + 0.5) * gaps.length) / 70 - 1e-9) - 1]);
  expectNear(radiiUnder(2).sort(), quantiles, 1e-9);
});

test.each([
  [1, "all"],
  [2, { maxPoints: 9 }],
  [2, { maxPerSector: 2, followModel: true }],
])(
  "with an anisotropy of %i and the search %j, each sample is kriged from those beyond its buffer",
  (stretch, search) => {
    const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 9, range: [600, 600 / stretch] }] };
    const found = crossValidate({ samples, model, search, like: square });
    radiiUnder(stretch).forEach((radius, i) => {
      const targets = subsetOf(samples, (j) => j === i);
      const { estimate, variance } = krige({ samples: beyond(samples, i, radius, stretch), targets, model, search });
      expectNear([found.estimate[i], found.variance[i]], [estimate[0], variance[0]], 1e-9);
    });
  },
);

test.each(["primary", "all"])("in cokriging, leaveOut %j says whose samples the buffer takes", (leaveOut) => {
  const secondary = sampled(50, hills, 2);
  const model = {
    structures: [
      {
        type: "exponential",
        sill: [
          [9, 6],
          [6, 9],
        ],
        range: 600,
      },
    ],
  };
  const found = crossValidate({ samples: [samples, secondary], model, like: square, leaveOut });
  radiiUnder(1)
    .slice(0, 12)
    .forEach((radius, i) => {
      const kept = [beyond(samples, i, radius), leaveOut === "all" ? beyond(secondary, i, radius) : secondary];
      const { estimate } = cokrige({ samples: kept, model, targets: subsetOf(samples, (j) => j === i) });
      expectNear([found.estimate[i]], estimate, 1e-9);
    });
});

test("targets on the samples make it leave-one-out", () => {
  const options = { samples, model: hillsModel, search: { maxPoints: 12 } };
  expectNear(crossValidate({ ...options, like: samples }).estimate, crossValidate(options).estimate, 1e-9);
});

test("between survey lines it tells the map's error, which leaving one out does not", () => {
  const rough = (x, y) => hills(x, y) + 2 * Math.sin(x / 37 + y / 61) * Math.cos(y / 43 - x / 90);
  const { x, y } = surveyLines();
  const options = {
    samples: { x, y, value: x.map((_, i) => rough(x[i], y[i])) },
    model: { structures: [{ type: "exponential", sill: 20, range: 1500 }] },
    search: { maxPerSector: 4 },
  };
  const real = rmseOf(
    cells.x.map((_, i) => rough(cells.x[i], cells.y[i])),
    krige({ ...options, targets: square }).estimate,
  );
  const matched = crossValidate({ ...options, like: square });
  expect(matched.estimate.filter(Number.isFinite)).toHaveLength(600);
  expect(Math.abs(Math.log(matched.summary.rmse / real))).toBeLessThan(Math.log(1.5));
  expect(crossValidate(options).summary.rmse).toBeLessThan(0.1 * real);
});

test("masked and incomplete targets do not count", () => {
  const options = { samples, model: hillsModel, search: { maxPoints: 8 } };
  const mask = cells.x.map((x) => Number(x < 400));
  const open = { x: cells.x.map((x, i) => (mask[i] ? x : NaN)), y: cells.y };
  const expected = crossValidate({ ...options, like: subsetOf({ ...cells, value: mask }, (i) => mask[i]) });
  expect(crossValidate({ ...options, like: { ...square, mask } })).toEqual(expected);
  expect(crossValidate({ ...options, like: open })).toEqual(expected);
});

test("targets that no buffer can match are warned of, and bad ones refused", () => {
  const options = { samples, model: hillsModel };
  expect(warningCodes(crossValidate({ ...options, like: { x: [5000], y: [0] } }))).toEqual(["far-targets"]);
  expectRefusal(() => crossValidate({ ...options, like: { x: [NaN], y: [0] } }), "invalid-input", "like");
  expectRefusal(() => crossValidate({ ...options, like: { x: [1] } }), "invalid-input", "like", /1D/);
  expectRefusal(() => crossValidate({ ...options, like: square, folds: 5 }), "invalid-input", "like", /folds/);
});
