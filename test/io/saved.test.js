// The fixtures are files of version 1. They never change: every later release must open them.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { covariance, krige, semivariance } from "../../src/index.js";
import { readGrid, readModel, writeGrid, writeModel } from "../../src/io/index.js";
import { expectNear, expectRefusal, forAll } from "../support/assertions.js";

const fixture = (name) => ({ data: readFileSync(new URL(`fixtures/${name}-v1.json`, import.meta.url)) });

test("a model of version 1 opens, and is saved without loss", () => {
  const { model } = readModel(fixture("model"));
  expect([...covariance({ model, lags: { x: [0, 50, 0], y: [0, 0, 1e6] } })]).toEqual([
    2.5,
    expect.closeTo(0.625),
    expect.closeTo(2),
  ]);
  expect(readModel({ data: writeModel({ model }) }).model).toEqual(model);
});

test("every type and field of a structure keeps the meaning that it has in version 1", () => {
  const { model } = readModel(fixture("every-structure"));
  const lags = { x: [10, 0, 0, 17], y: [0, 10, 0, -23], z: [0, 0, 10, 6] };
  expectNear(semivariance({ model, lags }), [1.28773294494, 1.18926143764, 1.63186337534, 4.01084491958], 1e-9);
  expect(readModel({ data: writeModel({ model }) }).model).toEqual(model);
});

test("a coregionalization of version 1 opens, and is saved without loss", () => {
  const { model } = readModel(fixture("coregionalization"));
  expect(model.structures[0].sill[1]).toEqual([1, 3]);
  expect(readModel({ data: writeModel({ model }) }).model).toEqual(model);
});

test("a covariance table of version 1 opens, and kriges", () => {
  const { model } = readModel(fixture("table"));
  const { estimate } = krige({ samples: { x: [0], value: [8] }, targets: { x: [10] }, model, mean: 0 });
  expect(estimate[0]).toBeCloseTo((8 * 0.5) / 1.25, 12);
  expect(readModel({ data: writeModel({ model }) }).model).toEqual(model);
});

test("a grid of version 1 opens with its mask and covariates", () => {
  const covariates = { depth: Float64Array.of(NaN, 1, 2, 3, 4, 5.5) };
  expect(readGrid(fixture("grid")).grid).toEqual({
    origin: [5, 15],
    spacing: [10, 10],
    size: [3, 2],
    mask: Uint8Array.of(0, 1, 1, 0, 0, 1),
    covariates,
  });
});

test("any mask is saved without loss", () => {
  forAll(fc.uint8Array({ max: 1, minLength: 1 }), (mask) => {
    const grid = { origin: [0.1], spacing: [1 / 3], size: [mask.length], mask };
    expect(readGrid({ data: writeGrid({ grid }) }).grid).toEqual(grid);
  });
});

test("a newer version, another format and a faulty content are refused", () => {
  const changed = (name, change) => ({ data: JSON.stringify({ ...JSON.parse(fixture(name).data), ...change }) });
  expectRefusal(() => readModel(changed("model", { version: 3 })), "invalid-input", "data", /Update kriglet/);
  expectRefusal(() => readGrid(changed("grid", { version: 4 })), "invalid-input", "data", /Update kriglet/);
  expectRefusal(() => readModel(fixture("grid")), "invalid-input", "data", /"kriglet-model"/);
  expectRefusal(() => readGrid(changed("grid", { maskRuns: [1, 2] })), "invalid-input", "maskRuns", /covers 3 cells/);
  expectRefusal(() => readModel({ data: '{"nugget": -1, "structures": []}' }), "invalid-model", "model.nugget");
});

test("a saved model is converted to the samples' unit of distance, or refused", () => {
  const structures = [
    { type: "spherical", sill: 1, range: [2, null] },
    { type: "power", sill: 1, exponent: 1.5 },
  ];
  const model = { structures };
  const data = writeModel({ model, geographic: true });
  expect(readModel({ data })).toEqual({ model, geographic: true, metresPerUnit: 1000, warnings: [] });
  const inMetres = readModel({ data, metresPerUnit: 1 }).model;
  const lags = (unit) => ({ x: [0.3 * unit, 0], y: [0, 0.7 * unit] });
  expectNear(semivariance({ model: inMetres, lags: lags(1000) }), semivariance({ model, lags: lags(1) }), 1e-12);
  expectRefusal(() => readModel({ data, geographic: false }), "invalid-input", "data", /kilometres on the sphere/);

  const projected = writeModel({ model, geographic: false });
  expectRefusal(() => readModel({ data: projected, geographic: true }), "invalid-input", "data", /unknown unit/);
  expect(readModel({ data: projected, metresPerUnit: 1 })).toMatchObject({ model, warnings: [] });
  expect(readModel({ data: projected, metresPerUnit: 0.3048 }).warnings).toMatchObject([{ code: "unit-assumed" }]);
  expect(readModel({ ...fixture("model"), geographic: true })).toEqual(readModel(fixture("model")));

  const table = readModel(fixture("table")).model;
  const halved = readModel({ data: writeModel({ model: table, metresPerUnit: 1 }), metresPerUnit: 2 }).model;
  expect(halved).toEqual({ ...table, spacing: table.spacing.map((step) => step / 2) });
});
