import { expect, test } from "vitest";
import { simulateGaussian, spaceTimeVariogram, variogram } from "../../src/index.js";
import { variogramCharts } from "../../src/workflow/variograms.js";
import { scatteredPoints } from "../support/generators.js";

const calls = {
  variogram: async (options) => variogram(options),
  spaceTimeVariogram: async (options) => spaceTimeVariogram(options),
};
const chartsOf = (samples, model) => variogramCharts({ samples, geographic: false }, model, "Variogram", calls);
const spherical = (h) => (h < 1 ? 1.5 * h - 0.5 * h ** 3 : 1);

function drawn(count, dimensions, model) {
  const targets = scatteredPoints(count, dimensions, 3);
  return { ...targets, value: simulateGaussian({ targets, model, seed: 1 }).realizations[0] };
}

test.each([
  ["level", { azimuth: 30 }],
  ["dipping", { azimuth: 30, dip: -40 }],
  ["raked", { azimuth: 30, dip: -20, rake: 50 }],
])("the points along %s layers follow the model that made them", async (_, angles) => {
  const model = { structures: [{ type: "spherical", sill: 1, range: [60, 45, 3], ...angles }] };
  const charts = await chartsOf(drawn(8000, 3, model), model);
  expect(charts.map(({ title }) => title)).toEqual(["Variogram", "Variogram, downwards"]);
  charts[0].data.variogram.curves.forEach(({ distance, gamma }, axis) => {
    const bins = [...distance.keys()].filter((bin) => distance[bin] > 10 && distance[bin] < 30);
    expect(bins.length).toBeGreaterThan(2);
    for (const bin of bins) expect(Math.abs(gamma[bin] - spherical(distance[bin] / [60, 45][axis]))).toBeLessThan(0.15);
  });
});

test("dense samples get a close view, and dated ones a variogram in space and time", async () => {
  const model = { structures: [{ type: "spherical", sill: 1, range: 30 }] };
  const sparse = drawn(300, 2, model);
  expect(await chartsOf(sparse, model)).toHaveLength(1);
  const [close, whole] = await chartsOf(drawn(20_000, 2, model), model);
  const reachOf = ({ data }) => data.variogram.curves[0].distance.at(-1);
  expect([close.title, reachOf(whole) / reachOf(close) > 7]).toEqual(["Variogram, at short distances", true]);

  const kindsAt = async (timeOf) => (await chartsOf({ ...sparse, t: sparse.x.map(timeOf) })).map(({ kind }) => kind);
  expect(await kindsAt((_, i) => i % 5)).toEqual(["spaceTimeVariogram"]);
});
