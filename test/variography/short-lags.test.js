// The shortest lags: shown where samples crowd, and never left to a few pairs.
import { describe, expect, test } from "vitest";
import { fitCoregionalization, fitVariogram, simulateTurningBands, variogram } from "../../src/index.js";
import { cellCentres, randomNumbers, scatteredPoints, scatteredSamples } from "../support/generators.js";

const list = (length, itemAt) => Array.from({ length }, (_, i) => itemAt(i));
const model = { nugget: 0.4, structures: [{ type: "spherical", sill: 0.6, range: 60 }] };
const valued = (points, seed = 1) => ({
  ...points,
  value: Array.from(simulateTurningBands({ model, targets: points, seed, lines: 100 }).realizations[0]),
});

describe("nearly coincident samples", () => {
  const lattice = cellCentres({ origin: [0, 0], spacing: [15, 15], size: [20, 20] });
  const [first, second] = [valued(lattice), valued(lattice, 2)];
  /** A twin of one more sample at each offset, whose value differs by `step`. */
  const withTwins = ({ x, y, value }, offsets, step) => ({
    x: [...x, ...offsets.map(([east], i) => x[50 + 37 * i] + east)],
    y: [...y, ...offsets.map(([, north], i) => y[50 + 37 * i] + north)],
    value: [...value, ...offsets.map((_, i) => value[50 + 37 * i] + step)],
  });
  const few = list(4, (i) => [1e-4 * 8 ** i * (i % 2), 1e-4 * 8 ** i * (1 - (i % 2))]);
  const directions = [0, 90].map((azimuth) => ({ azimuth }));

  describe.each([
    ["one pair", [[1e-3, 0]], 0, {}],
    ["one pair that differs", [[0, 1e-3]], 2, {}],
    ["a few pairs in bins of their own", few, 0, { lags: [0, 2e-4, 2e-3, 0.02, 1, 20, 35, 50, 65, 80, 100] }],
    ["a few pairs in two directions", few, 0, { directions }],
  ])("%s", (_, offsets, step, lags) => {
    test.each(["pairs-over-distance-squared", "cressie"])("leave the nugget under weights of %s", (weights) => {
      const [plain, twinned] = [first, withTwins(first, offsets, step)].map(
        (samples) => fitVariogram({ variogram: variogram({ samples, ...lags }), type: "spherical", weights }).model,
      );
      expect(plain.nugget).toBeGreaterThan(0.25);
      expect(Math.abs(twinned.nugget - plain.nugget)).toBeLessThan(0.08);
    });

    test("leave the nuggets of a coregionalization", () => {
      const [plain, twinned] = [[first, second], [first, second].map((own) => withTwins(own, offsets, step))].map(
        (samples) => fitCoregionalization({ samples, type: "spherical", ...lags }).model.nugget.flat(),
      );
      plain.forEach((nugget, i) => expect(Math.abs(twinned[i] - nugget)).toBeLessThan(0.08));
    });
  });

  test("many such pairs do tell the nugget", () => {
    const curve = { distance: [0.01, 10, 20, 30, 40], gamma: [0.1, 0.6, 0.8, 1, 1], pairs: [30, 500, 500, 500, 500] };
    expect(fitVariogram({ variogram: { curves: [curve] } }).model.nugget).toBeCloseTo(0.1, 2);
  });
});

describe("the default lags", () => {
  const next = randomNumbers(1);
  const collars = scatteredPoints(30, 2, 1);
  const down = (along) => list(600, (i) => 20 * along[i % 30]);
  const jittered = (along) => down(along).map((centre) => centre + 10 * next());

  test.each([
    ["drill holes", { x: down(collars.x), y: down(collars.y), z: list(600, (i) => Math.floor(i / 30)) }, 2],
    ["survey lines", { x: list(2400, (i) => 100 * (i % 6)), y: list(2400, (i) => Math.floor(i / 6)) }, 2],
    ["clusters", { x: jittered(collars.x), y: jittered(collars.y) }, 2],
  ])("show the short distances of %s, unless lags are given", (_, points, shortest) => {
    const samples = { ...points, value: points.x.map(() => next()) };
    const [{ distance, pairs }] = variogram({ samples }).curves;
    const [equal] = variogram({ samples, lags: 15 }).curves;
    expect(distance[0]).toBeLessThan(shortest);
    expect(pairs[0]).toBeGreaterThan(30);
    expect(equal.distance[0]).toBeGreaterThan(2 * shortest);
    expect(pairs.slice(-10)).toEqual(equal.pairs.slice(-10));
    expect(variogram({ samples, maxLag: 300 })).toEqual(variogram({ samples, maxLag: 300, lags: 15 }));
  });

  test.each([1, 2, 3])("are 15 equal bins for scattered samples in %iD", (dimensions) => {
    for (const count of [20, 50, 60, 100, 300, 2000]) {
      const samples = scatteredSamples(count, dimensions, count);
      expect(variogram({ samples })).toEqual(variogram({ samples, lags: 15 }));
    }
  });

  test("are 15 equal bins for a lattice", () => {
    const points = cellCentres({ origin: [0, 0], spacing: [1, 1], size: [90, 70] });
    const samples = { ...points, value: points.x.map(() => next()) };
    expect(variogram({ samples })).toEqual(variogram({ samples, lags: 15 }));
  });
});
