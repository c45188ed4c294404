// The models that methods of several variables or thresholds fit for themselves.
import { describe, expect, test } from "vitest";
import { cokrige, fitModel, indicatorKrige, simulateTurningBands } from "../../src/index.js";
import { scatteredPoints } from "../support/generators.js";

const list = (length, itemAt) => Array.from({ length }, (_, i) => itemAt(i));
const fieldAt = (targets, structure, seed) =>
  Array.from(
    simulateTurningBands({ model: { structures: [{ sill: 1, ...structure }] }, targets, seed, lines: 200 })
      .realizations[0],
  );
const geometryOf = ({ structures }) => structures.map((structure) => ({ ...structure, sill: undefined }));
const doubtsOf = ({ warnings }) => warnings.filter(({ code }) => code === "fit-doubtful");

describe("in layered ground", () => {
  const collars = scatteredPoints(30, 2, 1);
  const [x, y] = [collars.x, collars.y].map((along) => list(360, (i) => 10 * along[Math.floor(i / 12)]));
  const points = { x, y, z: list(360, (i) => i % 12) };
  const layers = { type: "exponential", range: [900, 900, 6] };
  const [shared, own] = [1, 2].map((seed) => fieldAt(points, layers, seed));
  const secondary = { ...points, value: shared };
  const primary = Object.fromEntries(
    Object.entries({ ...points, value: shared.map((value, i) => 0.5 * own[i] - value) }).map(([name, column]) => [
      name,
      column.slice(0, 240),
    ]),
  );
  const targets = { x: [500], y: [500], z: [5] };

  test("a coregionalization has the structures of the best-known variable, and the correlation of all", () => {
    const result = cokrige({ samples: [primary, secondary], targets });
    expect(geometryOf(result.model)).toEqual(geometryOf(fitModel({ samples: secondary }).model));
    const { structures } = result.model;
    const [{ range }] = structures;
    const total = (i, j) => structures.reduce((sum, { sill }) => sum + sill[i][j], 0);
    expect(range[0] / range[2]).toBeGreaterThan(30);
    expect(total(0, 1) / Math.sqrt(total(0, 0) * total(1, 1))).toBeLessThan(-0.7);
    expect(doubtsOf(result)).toEqual([]);
  });

  test("all thresholds have the structures of the median indicator", () => {
    const { models } = indicatorKrige({ samples: secondary, targets, thresholds: [-0.7, 0, 0.7] });
    const median = { ...points, value: shared.map((value) => Number(value <= 0)) };
    const { model } = fitModel({ samples: median, type: ["spherical", "exponential"] });
    for (const fitted of models) expect(geometryOf(fitted)).toEqual(geometryOf(model));
  });
});

test("variograms that never level off raise no doubt", () => {
  const points = scatteredPoints(80, 2, 2);
  const samples = [1, 2].map((seed) => {
    const ripples = fieldAt(points, { type: "exponential", range: 30 }, seed);
    return { ...points, value: points.x.map((x, i) => x / 5 + ripples[i]) };
  });
  const targets = { x: [50], y: [50] };
  expect(doubtsOf(cokrige({ samples, targets }))).toEqual([]);
  expect(doubtsOf(indicatorKrige({ samples: samples[0], targets, thresholds: [5, 10, 15] }))).toEqual([]);
});
