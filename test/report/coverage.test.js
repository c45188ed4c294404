import { expect, test } from "vitest";
import { gridAround } from "../../src/index.js";
import { findCoverage, statisticsOf } from "../../src/report/index.js";
import { samples as boreholes } from "../plot/gallery.js";

const typed = (columns) =>
  Object.fromEntries(Object.entries(columns).map(([name, own]) => [name, Float64Array.from(own)]));
const modelOf = (range) => ({ structures: [{ type: "spherical", sill: 1, range }] });
const coverageOf = (samples, targets, model, geographic = false) =>
  findCoverage({ samples: typed(samples), geographic }, targets, model);
const flagsOf = (...given) => [...coverageOf(...given).covered.slice(0, Infinity)];

/** Samples at the nodes of a square of 10 by 10, a unit apart. */
function square(west = 0) {
  const nodes = Array.from({ length: 100 }, (_, i) => i);
  return { x: nodes.map((i) => west + (i % 10)), y: nodes.map((i) => Math.floor(i / 10)), value: nodes };
}

test.each([0, 35])("with a long range, what is covered is the hull (azimuth %d)", (azimuth) => {
  const { mask, ...grid } = gridAround({ points: boreholes, spacing: 30, within: "hull", azimuth });
  expect(flagsOf(boreholes, grid, modelOf(5000))).toEqual([...mask]);
});

test("a grid too fine to judge cell by cell has about the same share covered", () => {
  const { mask, ...grid } = gridAround({ points: boreholes, spacing: 2.5, within: "hull" });
  const flags = coverageOf(boreholes, grid, modelOf(5000)).covered.slice(0, Infinity);
  expect(mask.length).toBeGreaterThan(400_000);
  expect(mask.filter((open, i) => open !== flags[i]).length / mask.length).toBeLessThan(0.01);
});

test("the gap between two clusters is covered only as far as the range reaches", () => {
  const [west, east] = [square(), square(100)];
  const samples = Object.fromEntries(Object.keys(west).map((name) => [name, [...west[name], ...east[name]]]));
  const targets = { x: [5, 27, 31, 55, 105, 5, NaN], y: [5, 5, 5, 5, 5, 12, 5] };
  expect(flagsOf(samples, targets, modelOf(20))).toEqual([1, 1, 0, 0, 1, 0, 0]);
  expect(coverageOf(samples, targets, modelOf(20)).reach).toBe(20);
  expect(flagsOf(samples, targets, modelOf(60))).toEqual([1, 1, 1, 1, 1, 0, 0]);
});

test("a short range does not fade the ground between even samples", () => {
  expect(flagsOf(square(), { origin: [0.5, 0.5], spacing: [1, 1], size: [9, 9] }, modelOf(0.1))).not.toContain(0);
});

test("a sample with no value covers nothing", () => {
  const { x, y, value } = square();
  const samples = { x: [...x, 20], y: [...y, 5], value: [...value, NaN] };
  expect(flagsOf(samples, { x: [5, 15], y: [5, 5] }, modelOf(100))).toEqual([1, 0]);
});

test("blocks above and below the holes near them are not covered", () => {
  const rows = square().x.flatMap((x, i) =>
    Array.from({ length: 11 }, (_, k) => [10 * x, 10 * Math.floor(i / 10), k + (x < 5 ? 0 : 50)]),
  );
  const [x, y, z] = [0, 1, 2].map((axis) => rows.map((row) => row[axis]));
  const grid = { origin: [10, 40, -20], spacing: [70, 10, 25], size: [2, 1, 5] };
  expect(flagsOf({ x, y, z, value: z }, grid, modelOf(100))).toEqual([0, 0, 1, 0, 0, 0, 0, 1, 0, 0]);
});

test("samples on both sides of longitude 180 cover what is between them", () => {
  const samples = { x: [179, -179, 179, -179], y: [0, 0, 2, 2], value: [1, 2, 3, 4] };
  expect(flagsOf(samples, { origin: [177, 1], spacing: [1.5, 1], size: [5, 1] }, modelOf(900), true)).toEqual([
    0, 1, 1, 1, 0,
  ]);
});

test("statistics count each target by its share, and leave out times beyond the record", () => {
  const samples = { ...square(), t: square().x };
  const coverage = coverageOf(samples, { x: [2, 4, 30], y: [5, 5, 5] }, modelOf(100));
  const values = Float64Array.of(1, 4, 100, 50, 50, 50);
  const { all, covered } = statisticsOf(values, { coverage, share: Float64Array.of(1, 0.5, 1), times: [9, 10] });
  expect(covered).toEqual({ count: 2, weight: 1.5, min: 1, mean: 2, max: 4 });
  expect(all).toMatchObject({ count: 6, mean: 228 / 5 });
});
