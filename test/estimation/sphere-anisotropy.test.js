// Anisotropy in longitude and latitude, against the same problem in the tangent plane at the samples' centre.
import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { readModel, writeModel } from "../../src/io/index.js";
import { cellCentres, scatteredPoints, scatteredSamples } from "../support/generators.js";

const RADIUS = 6371.0088;
const RADIAN = 180 / Math.PI;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const gap = (first, second) => Math.max(...Array.from(first, (value, i) => Math.abs(value - second[i])));

/** Points a tenth the size, in kilometres east and north of the centre of `about`. */
function shrunk({ x, y, value }, about = { x, y }) {
  const [east, north] = [mean(about.x), mean(about.y)];
  return { x: x.map((at) => (at - east) / 10), y: y.map((at) => (at - north) / 10), ...(value && { value }) };
}

/** The inverse of the orthographic projection about a longitude and latitude. */
function lifted(points, [longitude, latitude]) {
  const [sine, cosine] = [Math.sin(latitude / RADIAN), Math.cos(latitude / RADIAN)];
  const places = points.x.map((east, i) => {
    const north = points.y[i];
    const up = Math.sqrt(RADIUS ** 2 - east ** 2 - north ** 2);
    const [outward, polar] = [up * cosine - north * sine, up * sine + north * cosine];
    const turned = longitude + RADIAN * Math.atan2(east, outward);
    return [((turned + 540) % 360) - 180, RADIAN * Math.atan2(polar, Math.hypot(east, outward))];
  });
  return { ...points, x: places.map(([x]) => x), y: places.map(([, y]) => y) };
}

const structure = { type: "exponential", range: [8, 2], azimuth: 35 };
const model = { nugget: 0.1, structures: [{ ...structure, sill: 0.9 }] };
const given = scatteredSamples(60, 2, 1);
const samples = shrunk(given);
const targets = shrunk(scatteredPoints(20, 2, 2), given);
const secondary = shrunk(scatteredSamples(40, 2, 3), { x: [0], y: [0] });
const matrix = (own, shared) => [
  [own, shared],
  [shared, own],
];
const joint = { nugget: matrix(0.1, 0), structures: [{ ...structure, sill: matrix(0.9, 0.6) }] };

describe.each([
  ["at middle latitudes", [10, 50]],
  ["across longitude 180", [180, -20]],
  ["around a pole", [70, 89.98]],
])("%s", (_, centre) => {
  const lift = (points) => lifted(points, centre);
  const both = (method, options) => [
    kriglet[method]({ samples, targets, ...options(Object) }),
    kriglet[method]({ samples: lift(samples), targets: lift(targets), ...options(lift), geographic: true }),
  ];

  test.each([
    ["krige", () => ({ model }), "estimate"],
    ["krige", () => ({ model, search: { maxPoints: 8 } }), "variance"],
    ["krige", () => ({ model: readModel({ data: writeModel({ model }) }).model, drift: "linear" }), "estimate"],
    ["krige", () => ({ model: { ...model, structures: [{ ...structure, sill: 1, range: [null, 2] }] } }), "estimate"],
    ["cokrige", (place) => ({ model: joint, samples: [samples, secondary].map(place) }), "estimate"],
  ])("%s agrees with the tangent plane (%#)", (method, options, field) => {
    const [plane, sphere] = both(method, options);
    expect(gap(plane[field], sphere[field])).toBeLessThan(1e-4);
  });

  test("indicator kriging agrees with the tangent plane", () => {
    const [plane, sphere] = both("indicatorKrige", () => ({ model, thresholds: [0.3] }));
    expect(gap(plane.cdf[0], sphere.cdf[0])).toBeLessThan(1e-4);
  });

  test.each([
    ["simulateGaussian", { transform: "none" }],
    ["simulateTurningBands", { transform: "none" }],
    ["simulateIndicator", { categories: [0, 1] }],
  ])("%s without samples takes its bearings at the targets' centre", (method, options) => {
    const [along, across] = [35, 125].map((azimuth) => [Math.sin(azimuth / RADIAN), Math.cos(azimuth / RADIAN)]);
    const arms = [[0, 0], along, across, along.map((step) => -step), across.map((step) => -step)];
    const cross = lift({ x: arms.map(([x]) => x), y: arms.map(([, y]) => y) });
    const { realizations } = kriglet[method]({
      ...options,
      ...(options.categories && { proportions: [0.5, 0.5] }),
      ...{ model, targets: cross, geographic: true, realizations: 400, seed: 1 },
    });
    const variance = options.categories ? 0.25 : 1;
    const gamma = [1, 2].map((arm) => mean(realizations.map((field) => (field[arm] - field[0]) ** 2 / 2)) / variance);
    const expected = kriglet.semivariance({ model, lags: { x: [along[0], across[0]], y: [along[1], across[1]] } });
    expect(gap(expected, gamma)).toBeLessThan(0.17);
  });
});

test("a grid and the list of its cells have one centre", () => {
  const grid = { origin: [179.9, 60], spacing: [0.02, 0.01], size: [12, 9] };
  const [first, second] = [grid, cellCentres(grid)].map(
    (cells) => kriglet.simulateTurningBands({ model, targets: cells, geographic: true, seed: 1 }).realizations[0],
  );
  expect(gap(first, second)).toBeLessThan(1e-6);
});

test.each([[[10, 50]], [[180, -20]], [[70, 85]]])("directional variograms at %j fit the plane's model", (centre) => {
  const points = shrunk(scatteredPoints(400, 2, 4));
  const field = { ...points, value: kriglet.simulateTurningBands({ model, targets: points, seed: 2 }).realizations[0] };
  const directions = [0, 45, 90, 135].map((azimuth) => ({ azimuth }));
  const [plane, sphere] = [{ samples: field }, { samples: lifted(field, centre), geographic: true }].map((options) => {
    const variogram = kriglet.variogram({ ...options, directions, maxLag: 4, lags: 8 });
    return kriglet.fitVariogram({ variogram, type: "exponential" }).model.structures[0];
  });
  expect(Math.abs(sphere.azimuth - plane.azimuth)).toBeLessThan(1);
  // At latitude 85 the meridians turn by a degree across the samples, which moves some pairs to another direction.
  for (const axis of [0, 1]) expect(Math.abs(sphere.range[axis] / plane.range[axis] - 1)).toBeLessThan(0.1);
});

describe("an ellipse on the sphere", () => {
  const wide = { x: given.x, y: given.y.map((y) => y - 30), value: given.value };
  const estimate = (shape) =>
    kriglet.krige({
      ...{ samples: wide, targets: { x: [5, 80], y: [0, 60] }, geographic: true },
      model: { structures: [{ type: "exponential", sill: 1, ...shape }] },
    }).estimate;

  test("is the same whichever axis comes first, and has no use for a third", () => {
    const turned = estimate({ range: [1000, 4000, 1], azimuth: 125 });
    expect(gap(estimate({ range: [4000, 1000], azimuth: 35 }), turned)).toBeLessThan(1e-9);
    expect(estimate({ range: [4000, 4000, 1], azimuth: 35 })).toEqual(estimate({ range: 4000 }));
  });

  test.each(["dip", "rake"])("has no %s", (angle) => {
    expect(() => estimate({ range: [4000, 1000, 500], [angle]: 10 })).toThrow(`model.structures[0].${angle} has no`);
  });
});
