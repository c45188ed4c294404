import { describe, expect, test } from "vitest";
import { Dissection } from "../../src/grids/pieces.js";
import { cokrige, createKriging, krige, multiquadric, simulateGaussian } from "../../src/index.js";
import { dot } from "../reference/linear.js";
import { covarianceAt } from "../reference/model.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { cellCentres, rowsOf, scatteredSamples } from "../support/generators.js";
import { meanOf } from "./layouts.js";

const samples = scatteredSamples(40, 2, 1);
const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 1, range: [60, 30], azimuth: 30 }] };
const ring = (x, y, width, height = width) => [0, 1, 2, 3].map((k) => [x + width * (k % 3 > 0), y + height * (k > 1)]);
const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });
const over = (areas, options) => krige({ samples, model, targets: { areas }, ...options });

function expectAlike(result, expected, share = 0.02) {
  expect(Math.abs(result.estimate[0] - expected.estimate[0])).toBeLessThan(0.05 * Math.sqrt(expected.variance[0]));
  expect(Math.abs(result.variance[0] / expected.variance[0] - 1)).toBeLessThan(share);
}

test.each([
  ["a square with a hole, wound either way", [[ring(0, 0, 4).reverse(), ring(2, 1, 1)]], 15, [29.5 / 15, 30.5 / 15]],
  ["parts that are far apart", [[ring(0, 0, 1)], [ring(1e6, 0, 1, 3)]], 4, [750_000.5, 1.25]],
  [
    "a slanting sliver",
    [
      [
        [
          [0, 0],
          [90, 90],
          [90, 90.001],
        ],
      ],
    ],
    0.045,
    [60, 180.001 / 3],
  ],
  [
    "a ring that crosses itself",
    [
      [
        [
          [0, 0],
          [2, 2],
          [2, 0],
          [0, 2],
        ],
      ],
    ],
    2,
    [1, 1],
  ],
])("the pieces of %s keep its area and centroid", (_, polygons, area, centroid) => {
  const { areas, centroids } = new Dissection(polygons).cutInto(200);
  expect(areas.length).toBeGreaterThanOrEqual(200);
  expect(areas.reduce((a, b) => a + b) / area).toBeCloseTo(1, 8);
  expectNear(
    centroids.map((along) => dot(along, areas) / area),
    centroid,
    1e-4,
  );
});

test.each([
  ["ordinary", {}],
  ["simple", { mean: 0.3 }],
  ["universal", { drift: "quadratic" }],
  ["unbounded", { model: { nugget: 0.1, structures: [{ type: "power", sill: 0.01, exponent: 1.5 }] } }],
  ["filtering", { samples: { x: [30, 30, 60], y: [40, 40, 50], value: [1, 2, 4], errorVariance: [0.1, 0.3, 0] } }],
])("in %s kriging, a rectangle is a block", (_, options) => {
  const block = { targets: { x: [45], y: [40] }, block: { size: [50, 20], points: [50, 20] } };
  expectAlike(over(polygon(ring(20, 30, 50, 20)), options), krige({ samples, model, ...options, ...block }));
});

test("a covariate is its mean over each area, and may be a class", () => {
  const soil = samples.x.map((x) => (x < 50 ? "clay" : "sand"));
  const options = {
    samples: { ...samples, covariates: { ...samples.covariates, soil } },
    model,
    externalDrift: ["depth", "soil"],
  };
  const covariates = { depth: [4], soil: ["sand"] };
  expectAlike(
    krige({ ...options, targets: { areas: polygon(ring(60, 10, 20)), covariates } }),
    krige({ ...options, targets: { x: [70], y: [20], covariates }, block: { size: 20, points: 30 } }),
  );
});

test("a tiny polygon at far coordinates is a point without the nugget", () => {
  const far = { ...samples, x: samples.x.map((x) => x + 7e6) };
  const point = krige({ samples: far, model, targets: { x: [7e6 + 50], y: [50] } });
  const tiny = over(polygon(ring(7e6 + 50, 50, 1e-6)), { samples: far });
  expectNear([tiny.estimate[0], tiny.variance[0]], [point.estimate[0], point.variance[0] - 0.1], 1e-6);
});

describe("a polygon far larger than a neighbourhood", () => {
  const search = { maxPoints: 4 };

  test("is the mean of the map, with the variance that those weights have", () => {
    const kriging = createKriging({ samples, model, search });
    const cells = rowsOf(cellCentres({ origin: [1.25, 1.25], spacing: [2.5, 2.5], size: [40, 40] }));
    const all = cells.map((cell) => kriging.weights(...cell));
    const weights = samples.x.map((_, i) => meanOf(all.map((own) => own[i])));
    const between = (a, b, withNugget) => covarianceAt(model, [a[0] - b[0], a[1] - b[1]], withNugget);
    const rows = rowsOf(samples);
    const lags = rowsOf(cellCentres({ origin: [-39, -39], spacing: [1, 1], size: [79, 79] }));
    const pairs = lags.map(([i, j]) => ((40 - Math.abs(i)) * (40 - Math.abs(j))) / 40 ** 4);
    const variance =
      dot(
        weights,
        rows.map((a) =>
          dot(
            weights,
            rows.map((b) => between(a, b, true)),
          ),
        ),
      ) -
      2 *
        dot(
          weights,
          rows.map((a) => meanOf(cells.map((cell) => between(a, cell, false)))),
        ) +
      dot(
        pairs,
        lags.map(([i, j]) => between([2.5 * i, 2.5 * j], [0, 0], false)),
      );
    expectAlike(over(polygon(ring(0, 0, 100)), { search }), {
      estimate: [dot(weights, samples.value)],
      variance: [variance],
    });
  });

  test("takes more points where samples are dense, and does nearly as well as all samples", () => {
    const options = {
      samples: scatteredSamples(450, 2, 2),
      model: { structures: [{ type: "spherical", sill: 1, range: 300 }] },
    };
    const best = krige({ ...options, targets: { x: [50], y: [50] }, block: { size: 100, points: 70 } });
    const local = over(polygon(ring(0, 0, 100)), { ...options, search: { maxPoints: 24 } });
    expect(Math.abs(local.estimate[0] - best.estimate[0])).toBeLessThan(0.3 * Math.sqrt(best.variance[0]));
    expect(local.variance[0] / best.variance[0]).toBeCloseTo(1, 1);
  });
});

describe("on the globe", () => {
  const options = { geographic: true, model: { structures: [{ type: "exponential", sill: 1, range: 9000 }] } };

  test("the ground counts, not the degrees", () => {
    const stations = { x: [0, 10, 5, 5], y: [0, 30, 60, 85], value: [30, 20, 0, -30] };
    const grid = { origin: [0.25, 0.25], spacing: [0.5, 0.5], size: [20, 180] };
    const shares = cellCentres(grid).y.map((latitude) => Math.cos((latitude * Math.PI) / 180));
    const { estimate } = krige({ samples: stations, targets: grid, ...options });
    const mean = dot(shares, estimate) / shares.reduce((a, b) => a + b);
    expect(over(polygon(ring(0, 0, 10, 90)), { samples: stations, ...options }).estimate[0]).toBeCloseTo(mean, 1);
  });

  test("longitude 180 is no edge, whether a polygon is split there or crosses it", () => {
    const at = (shift) => ({
      ...options,
      samples: { x: [-7, 1, 6].map((x) => x + shift), y: [0, 8, 3], value: [1, 5, 2] },
    });
    const split = { type: "MultiPolygon", coordinates: [[ring(175, 0, 5, 10)], [ring(-180, 0, 5, 10)]] };
    for (const area of [split, polygon(ring(175, 0, -350, 10))])
      expectAlike(over(area, at(180)), over(polygon(ring(-5, 0, 10)), at(0)));
  });
});

test("each feature is a target, and one with no area or out of reach gets NaN", () => {
  const geometries = [
    polygon(ring(10, 10, 9)),
    null,
    polygon([
      [0, 0],
      [5, 5],
      [9, 9],
    ]),
    polygon(ring(90, 90, 90)),
    polygon(ring(50, 50, 9)),
  ];
  const features = geometries.map((geometry) => ({ type: "Feature", properties: {}, geometry }));
  const options = { search: { radius: 40 } };
  const result = over({ type: "FeatureCollection", features }, options);
  const [first, last] = [0, 4].map((i) => over(geometries[i], options).estimate[0]);
  expectNear(result.estimate, [first, NaN, NaN, NaN, last], 0);
  expect(result.warnings).toMatchObject([{ code: "unestimated", count: 3 }]);
  expect(over(features, options)).toEqual(result);
  expect(warningCodes(over([]))).toEqual([]);
});

test("what cannot take areas says so", () => {
  const targets = { areas: polygon(ring(0, 0, 9)) };
  const calls = [
    () => cokrige({ samples: [samples, samples], targets }),
    () => multiquadric({ samples, targets }),
    () => simulateGaussian({ samples, targets }),
    () => createKriging({ samples, model }).predict(targets),
  ];
  for (const call of calls) expectRefusal(call, "invalid-input", "targets.areas", /only krige/);
  expectRefusal(() => over(targets.areas, { block: { size: 2 } }), "invalid-input", "block", /areas/);
  expectRefusal(
    () => over(targets.areas, { samples: scatteredSamples(9, 3, 1) }),
    "invalid-input",
    "targets.areas",
    /3D/,
  );
});
