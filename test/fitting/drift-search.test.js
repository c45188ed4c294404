import { describe, expect, test } from "vitest";
import { krige } from "../../src/index.js";
import { columnsOf, randomNumbers } from "../support/generators.js";

const pointsOf = (count, place) => columnsOf(Array.from({ length: count }, (_, i) => place(i)));
const next = randomNumbers("beyond");

describe.each([
  ["three lines", pointsOf(1500, (i) => [100 * (i % 3), Math.floor(i / 3)]), [300, 5]],
  ["thirty holes", pointsOf(1800, (i) => [100 * (i % 6), 100 * (Math.floor(i / 6) % 5), Math.floor(i / 30)]), 300],
])("the automatic search carries a drift on, between and beyond %s", (_, points, range) => {
  test.each(["linear", "quadratic"])("%s", (drift) => {
    const place = (i) => [i % 2 ? 100 * (i % 5) - 100 : 900 * next() - 300, 1100 * next() - 300, 160 * next() - 50];
    const targets = pointsOf(60, (i) => place(i).slice(0, points.z ? 3 : 2));
    const model = { nugget: 0.1, structures: [{ type: "exponential", sill: 1, range }] };
    const { estimate } = krige({ samples: { ...points, value: points.x }, targets, model, drift, search: "auto" });
    estimate.forEach((value, i) => expect(value).toBeCloseTo(targets.x[i], 5));
  });
});
