import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkJointCovariance, covariancesAt } from "../../src/models/covariance.js";
import { cokrige, covarianceTable, createKriging, crossValidate, krige } from "../../src/index.js";
import { inPlane } from "../../src/space/space.js";
import { dot } from "../reference/linear.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import {
  cellCentres,
  columnsOf,
  randomNumbers,
  rowsOf,
  scatteredPoints,
  scatteredSamples,
  seeds,
} from "../support/generators.js";
import { correlatedFields, covarianceOf, modelOfPair, randomSills, rootMeanSquare } from "./reference.js";

const gridOf = (size, step = 1) => ({ origin: size.map(() => 0), spacing: size.map(() => step), size });
const noiseOn = (grid, next) => ({ grid, value: cellCentres(grid).x.map(next) });
const shareOf = ({ nugget, covariances }, i = 0) => nugget[i][i] / (nugget[i][i] + covariances[i][i][0]);

/** The lag of each item of a table, in steps. */
function lagsOf(reach) {
  const all = rowsOf(
    cellCentres({ ...gridOf(reach.map((steps) => 2 * steps + 1)), origin: reach.map((steps) => -steps) }),
  );
  return all.slice((all.length - 1) / 2);
}

function isPositiveDefinite(matrix) {
  const factor = [];
  return matrix.every((entries, i) => {
    const row = [];
    for (let j = 0; j < i; j++) row.push((entries[j] - dot(row, factor[j])) / factor[j][j]);
    factor.push([...row, Math.sqrt(entries[i] - dot(row, row))]);
    return factor[i][i] > 0;
  });
}

describe("a covariance table", () => {
  it.each([[[13]], [[7, 11]], [[5, 3, 4]], [[6, 1]]])(
    "of masked grids of %j cells holds their mean products",
    (size) => {
      const next = randomNumbers(size);
      const cells = rowsOf(cellCentres(gridOf(size)));
      const grid = { ...gridOf(size), mask: cells.map((_, i) => i % 5 !== 2) };
      const samples = [noiseOn(grid, next), noiseOn(grid, next)];
      const open = [...cells.keys()].filter((i) => grid.mask[i]);
      const centred = samples.map(({ value }) =>
        value.map((item) => item - open.reduce((sum, i) => sum + value[i], 0) / open.length),
      );
      const { table } = covarianceTable({ samples });
      for (const [a, b] of [
        [0, 0],
        [1, 0],
        [1, 1],
      ]) {
        const expected = lagsOf(table.reach).map((lag) => {
          const pairs = open.flatMap((i) =>
            open.filter((j) => lag.every((step, axis) => cells[j][axis] - cells[i][axis] === step)).map((j) => [i, j]),
          );
          return (
            pairs.reduce((sum, [i, j]) => sum + centred[a][i] * centred[b][j] + centred[b][i] * centred[a][j], 0) /
            2 /
            open.length
          );
        });
        expectNear(table.covariances[a][b], expected, 1e-6);
      }
    },
  );

  it.each([1, 2, 3])("sampled from a model in %iD gives that model's estimates", (dimensions) => {
    const next = randomNumbers(dimensions);
    const structure = { type: "spherical", sill: randomSills(2, next), range: [16, 10, 8].slice(0, dimensions) };
    const model = {
      nugget: [
        [0.2, 0.1],
        [0.1, 0.3],
      ],
      structures: [{ ...structure, azimuth: dimensions > 1 ? 30 : 90 }],
    };
    const [spacing, reach] = [[2, 1, 4].slice(0, dimensions), [8, 16, 2].slice(0, dimensions)];
    const lags = lagsOf(reach).map((steps) => steps.map((step, axis) => step * spacing[axis]));
    const covariances = [[0], [0, 1]].map((row, a) =>
      row.map((b) => lags.map((lag) => covarianceOf(model)(a, b, lag, false))),
    );
    const table = { format: "covariance-table", version: 1, spacing, reach, nugget: model.nugget, covariances };
    const onNodes = () => {
      const nodes = Array.from({ length: 20 }, () => spacing.map((step) => step * Math.floor((30 / step) * next())));
      return { ...columnsOf(nodes), value: nodes.map(next) };
    };
    const [samples, targets] = [[onNodes(), onNodes()], onNodes()];
    const calls = [
      (given) => cokrige({ samples, targets, model: given, search: { maxPoints: 8 } }),
      (given) => crossValidate({ samples, model: given, method: "standardized" }),
      (given, first) => krige({ samples: samples[0], targets, model: first }),
      (given, first) => createKriging({ samples: samples[0], model: first, mean: 0.5 }).predict(targets),
    ];
    for (const call of calls) {
      const [tabled, modelled] = [call(table, table), call(model, modelOfPair(model, 0, 0))];
      for (const key of ["estimate", "variance"]) expectNear(tabled[key], modelled[key], 1e-9);
    }
  });

  it("gives positive definite systems at any locations, on and off its grid", () => {
    forAll(
      seeds,
      (seed) => {
        const next = randomNumbers(seed);
        const [dimensions, order] = [1 + (seed % 3), 1 + (seed % 4)];
        const grid = gridOf(
          Array.from({ length: dimensions }, () => 6 + Math.floor(6 * next())),
          20,
        );
        const samples = Array.from({ length: order }, () =>
          next() < 0.4 ? noiseOn(grid, next) : scatteredSamples(3 + Math.floor(30 * next()), dimensions, next()),
        );
        const { table } = covarianceTable({ samples, grid, nugget: 0, maxLag: next() < 0.3 ? 70 : undefined });
        const side = next() < 0.5 ? 40 : 500;
        const rows = Array.from({ length: 40 }, (_, i) => ({
          variable: i % order,
          at: grid.size.map(() => side * next()),
        }));
        const covariance = checkJointCovariance(table, "model", inPlane(dimensions), order);
        const byPair = Array.from({ length: order * order }, (_, pair) => {
          const lags = grid.size.map((_, axis) =>
            Float64Array.from(rows.flatMap((a) => rows.map((b) => a.at[axis] - b.at[axis]))),
          );
          return covariancesAt(covariance, lags, pair);
        });
        const matrix = rows.map((a, i) => rows.map((b, j) => byPair[a.variable * order + b.variable][40 * i + j]));
        expect(isPositiveDefinite(matrix)).toBe(true);
      },
      60,
    );
  });

  it("is linear between its lags and zero past its edge", () => {
    const table = {
      format: "covariance-table",
      version: 1,
      spacing: [10],
      reach: [1],
      nugget: [[1]],
      covariances: [[[3, 1]]],
    };
    const targets = { x: [5, -10, 15, -15, 20, -1e50] };
    const { estimate } = krige({ samples: { x: [0], value: [4] }, targets, model: table, mean: 0 });
    expectNear(estimate, [2, 1, 0.5, 0.5, 0, 0], 1e-14);
  });

  it("keeps variables that are copies of each other apart", () => {
    const one = noiseOn(gridOf([9, 8]), randomNumbers(1));
    const [[[first]], [[cross], [second]]] = covarianceTable({ samples: [one, one] }).table.covariances;
    expect(1 - cross / Math.sqrt(first * second)).toBeGreaterThan(1e-7);
  });

  it("survives JSON to the bit, and version 1 opens as it always did", () => {
    const { table } = covarianceTable({
      samples: [1, 2].map((seed) => scatteredSamples(20, 2, seed)),
      grid: gridOf([9, 8], 12),
    });
    expect(JSON.parse(JSON.stringify(table))).toStrictEqual(table);
    const saved = JSON.parse(readFileSync(new URL("table-version-1.json", import.meta.url), "utf8"));
    expectNear(cokrige(saved.options).estimate, saved.estimate, 1e-12);
  });
});

describe("covarianceTable", () => {
  const { primary, secondary } = correlatedFields(2, 0.85);
  const grid = gridOf([51, 51], 2);
  const dense = secondary(scatteredPoints(900, 2, 1));
  const wanted = primary(scatteredPoints(300, 2, 2));
  const errorOf = (samples, model) => {
    const method = samples.length > 1 ? "standardized" : "ordinary";
    return rootMeanSquare(
      cokrige({ samples, model, targets: wanted, method, search: { maxPoints: 12 } }).estimate,
      wanted.value,
    );
  };

  it("lets a dense secondary improve on kriging, with or without a grid", () => {
    const samples = [primary(scatteredPoints(80, 2, 3)), dense];
    for (const options of [{ grid }, {}]) {
      const { table, warnings } = covarianceTable({ samples, ...options });
      expect(warnings).toEqual([]);
      expect(errorOf(samples, table)).toBeLessThan(0.85 * errorOf([samples[0]]));
    }
  });

  it("doubts a sparse primary, which can borrow the secondary's table", () => {
    const samples = [primary(scatteredPoints(15, 2, 4)), { grid, value: secondary(cellCentres(grid)).value }];
    expect(warningCodes(covarianceTable({ samples }))).toEqual(["table-doubtful"]);
    const { table, warnings } = covarianceTable({ samples, borrow: 1 });
    const shapes = table.covariances.flat().map((items) => items.map((item) => item / items[0]));
    for (const shape of shapes) expectNear(shape, shapes[2], 1e-5);
    expect(warnings).toEqual([]);
    expect(errorOf([samples[0], dense], table)).toBeLessThan(0.8 * errorOf([samples[0]]));
  });

  it("finds the nugget, or takes its share", () => {
    const next = randomNumbers("noise");
    const noisy = { ...dense, value: dense.value.map((value) => value + Math.sqrt(12) * next()) };
    expectNear(
      [dense, noisy].map((samples) => shareOf(covarianceTable({ samples, grid }).table)),
      [0, 0.5],
      0.15,
    );
    const { table } = covarianceTable({ samples: [dense, noisy], grid, nugget: [0.1, 1] });
    expectNear([shareOf(table, 0), shareOf(table, 1)], [0.1, 1], 1e-12);
    expect(errorOf([dense, noisy], table)).toBeLessThan(1);
  });

  it("fills a grid's gaps, resamples another grid, and does not depend on units", () => {
    const shifted = { ...gridOf([20, 20], 5), origin: [1, 2] };
    const [points, value] = [cellCentres(shifted), [NaN, ...secondary(cellCentres(shifted)).value.slice(1)]];
    const result = covarianceTable({
      samples: { grid: shifted, value: value.map((item) => item * 1e-90) },
      grid,
      nugget: 0,
    });
    const { table } = covarianceTable({ samples: { ...points, value }, grid, nugget: 0 });
    expectNear(
      result.table.covariances[0][0].map((item) => item * 1e180),
      table.covariances[0][0],
      1e-9,
    );
    expect(warningCodes(result)).toEqual(["missing-values"]);
  });

  it("gives a constant variable a table of zeros, which returns the constant", () => {
    const samples = { x: [5], y: [5], value: [3] };
    const { table, warnings } = covarianceTable({ samples });
    expect(warningCodes({ warnings })).toEqual(["table-doubtful"]);
    expect(krige({ samples, model: table, targets: { x: [1], y: [2] } }).estimate[0]).toBe(3);
    expectRefusal(() => krige({ samples: dense, model: table, targets: wanted }), "invalid-model", "model");
  });

  it("reports progress to the end", () => {
    const shares = [];
    covarianceTable({ samples: [dense, wanted], grid, onProgress: (done, total) => shares.push(done / total) });
    expect(shares.at(-1)).toBe(1);
  });

  it.each([
    [{ grid: gridOf([20_000, 20_000]) }, "too-large", "grid"],
    [{ grid: gridOf([20_000, 20_000]), maxLag: 5 }, "too-large", "grid"],
    [{ grid: gridOf([5, 5, 5]) }, "invalid-input", "grid"],
    [{ grid: { ...grid, origin: [1e4, 0] } }, "too-few-samples", "samples"],
    [{ grid: { ...gridOf([2, 1]), mask: [0, 0] } }, "too-few-samples", "grid.mask"],
    [{ samples: { grid, value: [1] } }, "invalid-input", "samples.value"],
    [{ samples: [dense, null] }, "invalid-input", "samples[1]"],
    [{ samples: { ...dense, value: dense.value.map((value) => 1e-300 * value) } }, "invalid-input", "samples.value"],
    [{ nugget: 1.5 }, "invalid-input", "nugget"],
    [{ nugget: "none" }, "invalid-input", "nugget"],
    [{ borrow: 1 }, "invalid-input", "borrow"],
    [{ maxLag: 0 }, "invalid-input", "maxLag"],
  ])("refuses bad input %#", (change, code, path) => {
    expectRefusal(() => covarianceTable({ samples: dense, grid, ...change }), code, path);
  });

  const valid = {
    format: "covariance-table",
    version: 1,
    spacing: [1, 1],
    reach: [1, 0],
    nugget: [
      [0, 0],
      [0, 0],
    ],
  };
  const withCross = (cross) => ({ covariances: [[[2, 1]], [cross, [2, 1]]] });
  it.each([
    [{ version: 3 }, "invalid-model", "model.version"],
    [{ format: "table" }, "invalid-input", "model.format"],
    [{ reach: [2, 0] }, "invalid-input", "model.covariances[0][0]"],
    [{ reach: [1e6, 1e6] }, "too-large", "model.reach"],
    [{ spacing: [1], reach: [1] }, "invalid-input", "model"],
    [
      {
        nugget: [
          [0, 1],
          [1, 0],
        ],
      },
      "invalid-model",
      "model.nugget",
    ],
    [{ covariances: [[[2, 1]]] }, "invalid-input", "model"],
    [withCross([1, null]), "invalid-input", "model.covariances[1][0][1]"],
    [withCross([1, -0.5]), "invalid-model", "model.covariances"],
  ])("has its table checked when it is used %#", (change, code, path) => {
    const run = (more) =>
      cokrige({
        samples: [wanted, wanted],
        targets: { x: [1], y: [1] },
        search: { maxPoints: 2 },
        model: { ...valid, ...withCross([1, 0.5]), ...more },
      });
    expect(run({}).estimate[0]).not.toBeNaN();
    expectRefusal(() => run(change), code, path);
  });
});
