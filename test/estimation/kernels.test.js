// The engine's special paths: sparse groups, and means over blocks in a structure's own axes.
import { describe, expect, test } from "vitest";
import { cokrige, krige } from "../../src/index.js";
import { referenceKriging } from "../reference/kriging.js";
import { expectNear } from "../support/assertions.js";
import { cellCentres, columnsOf, rowsOf, scatteredSamples } from "../support/generators.js";

const level = { type: "spherical", sill: 0.6, range: [70, 40, 25], azimuth: 30 };
const dipping = { type: "exponential", sill: 0.4, range: [90, 60, 30], azimuth: 110, dip: 25, rake: 10 };
const model = { nugget: 0.05, structures: [level, dipping] };

function expectSame(actual, expected) {
  expectNear(actual.estimate, expected.estimate, 1e-11);
  expectNear(actual.variance, expected.variance, 1e-11);
}

describe("targets hardly denser than samples", () => {
  const { x, y, z, value } = scatteredSamples(700, 3, "sparse");
  const samples = { x, y, z, value };
  const search = { maxPoints: 15 };
  const centres = rowsOf(cellCentres({ origin: [20, 20, 20], spacing: [7, 7, 5], size: [9, 9, 11] }));
  const places = [...centres, ...rowsOf(samples).slice(0, 60)];
  const some = [...places.keys()].filter((i) => i % 23 === 0);
  const atSome = (map) => some.map((i) => map[i]);

  test.each([{}, { mean: 0.2 }, { drift: "linear" }, { block: { size: 6, points: 2 } }])(
    "agree with the textbook system under %j",
    (options) => {
      const job = { ...options, samples, model, search };
      const { estimate, variance } = krige({ ...job, targets: columnsOf(places), diagnostics: true });
      const expected = referenceKriging({ ...job, targets: columnsOf(atSome(places)) });
      expectSame({ estimate: atSome(estimate), variance: atSome(variance) }, expected);
      if (!options.block) expect([...estimate.slice(centres.length)]).toEqual(value.slice(0, 60));
    },
  );

  test("are cokriged as each is alone", () => {
    const sills = (sill) => [
      [sill, sill / 2],
      [sill / 2, sill],
    ];
    const job = {
      samples: [samples, { x: y, y: z, z: x, value }],
      model: { nugget: sills(0.1), structures: [{ ...level, sill: sills(1) }] },
      search: { maxPoints: 8 },
    };
    const { estimate, variance } = cokrige({ ...job, targets: columnsOf(places) });
    for (const i of some.slice(10, 20))
      expectSame(
        { estimate: [estimate[i]], variance: [variance[i]] },
        cokrige({ ...job, targets: columnsOf([places[i]]) }),
      );
  });

  test("are kriged in time as each is alone", () => {
    const job = {
      samples: { ...samples, t: value.map((_, i) => i % 3) },
      model: { nugget: 0.05, structures: [{ ...level, timeRange: 9 }] },
      search,
    };
    const at = (rows) => krige({ ...job, targets: { ...columnsOf(rows), t: rows.map(() => 1.25) } });
    const { estimate, variance } = at(places);
    for (const i of some.slice(10, 20))
      expectSame({ estimate: [estimate[i]], variance: [variance[i]] }, at([places[i]]));
  });
});

describe("means over blocks", () => {
  const { x, y, z, value } = scatteredSamples(9, 3, "blocks");
  const samples = { x, y, z, value };
  const targets = { x: [40], y: [50], z: [60] };
  const pointsOf = (points) => {
    const spacing = points.map((count) => 24 / count);
    return cellCentres({ origin: [40, 50, 60].map((at, axis) => at - 12 + spacing[axis] / 2), spacing, size: points });
  };
  const meanOf = (values) => values.reduce((sum, item) => sum + item) / values.length;

  test.each([[[4, 4, 4]], [[3, 2, 5]], [[2, 2, 7]], [[1, 1, 5]]])("agree with the textbook for %j points", (points) => {
    const job = { samples, targets, model, block: { size: 24, points } };
    expectSame(krige(job), referenceKriging(job));
  });

  test("are the mean of the points' estimates, for more points than one batch holds", () => {
    const points = [8, 9, 9];
    const { estimate } = krige({ samples, targets, model, block: { size: 24, points } });
    expectNear(estimate, [meanOf(krige({ samples, targets: pointsOf(points), model }).estimate)], 1e-12);
  });

  test("are that mean in time too, for metric and product structures", () => {
    const structures = [
      { ...level, timeRange: 9 },
      { ...dipping, time: { type: "gaussian", range: 5 } },
    ];
    const job = {
      samples: { ...samples, t: value.map((_, i) => i % 4) },
      model: { nugget: 0.05, structures },
      search: "all",
    };
    const points = pointsOf([4, 4, 4]);
    const { estimate } = krige({ ...job, targets: { ...targets, t: [1.5] }, block: { size: 24 } });
    expectNear(
      estimate,
      [meanOf(krige({ ...job, targets: { ...points, t: points.x.map(() => 1.5) } }).estimate)],
      1e-12,
    );
  });

  // From one sample and a known mean, an estimate is the mean correlation. The distances run past both ends of the table.
  test.each([
    { type: "spherical" },
    { type: "exponential" },
    { type: "matern", smoothness: 0.3 },
    { type: "matern", smoothness: 1 },
  ])("take correlations from a table that is within its bound at every distance, for %j", (structure) => {
    const x = Array.from({ length: 5000 }, (_, i) => 2 ** (-20 + i / 163));
    const job = {
      samples: { x: [0], value: [1] },
      model: { structures: [{ ...structure, sill: 1, range: 1 }] },
      mean: 0,
    };
    const half = 2 ** -22;
    const [left, right] = [-half, half].map(
      (offset) => krige({ ...job, targets: { x: x.map((at) => at + offset) } }).estimate,
    );
    const { estimate } = krige({ ...job, targets: { x }, block: { size: 4 * half, points: 2 } });
    const errors = estimate.map((mean, i) => Math.abs(mean - (left[i] + right[i]) / 2));
    expect(Math.max(...errors)).toBeLessThan(8e-14);
  });

  test("keep a sample on one of the points at zero, where a rough model leaps", () => {
    const job = {
      samples: { x: [43, ...x], y: [41, ...y], z: [69, ...z], value: [3, ...value] },
      model: { structures: [{ ...dipping, type: "stable", exponent: 0.2 }] },
      targets,
      block: { size: 24 },
    };
    expectSame(krige(job), referenceKriging(job));
  });
});
