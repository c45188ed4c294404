import { describe, expect, test } from "vitest";
import { covarianceTable, krige, semivariance, simulateSpectral, simulateTurningBands } from "../../src/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import {
  cellCentres,
  columnsOf,
  scatteredPoints,
  scatteredSamples,
  shapeOf,
  TYPES_WITH_SILL,
} from "../support/generators.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const nodeMeans = (maps) => maps[0].map((_, i) => mean(maps.map((map) => map[i])));
const gridOf = (...size) => ({ origin: size.map(() => 0), spacing: size.map(() => 1), size });
const modelOf = (type, range, more) => ({
  structures: [{ type, sill: 1, range, ...shapeOf(type, 1.3), ...more }],
});
const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: 12 }] };
const targets = gridOf(20, 15);
const samples = { x: [3, 10, 17, 12, -2], y: [5, 9, 2, 14, 7], value: [1.2, -0.7, 0.4, 2, 3] };

/** Half the mean squared difference over a lag in cells, whose components may be negative. */
function semivarianceOn({ size: [nx, ny = 1, nz = 1] }, values, [di, dj = 0, dk = 0]) {
  let [sum, pairs] = [0, 0];
  for (let k = Math.max(0, -dk); k < Math.min(nz, nz - dk); k++)
    for (let j = Math.max(0, -dj); j < Math.min(ny, ny - dj); j++)
      for (let i = Math.max(0, -di); i < Math.min(nx, nx - di); i++, pairs++) {
        const cell = i + nx * (j + ny * k);
        sum += (values[cell] - values[cell + di + nx * (dj + ny * dk)]) ** 2 / 2;
      }
  return sum / pairs;
}

/** The mean of one figure per realization must be within four standard errors, which are themselves small. */
function expectMean(figures, expected, share = 0.05) {
  const found = mean(figures);
  const error = Math.sqrt(mean(figures.map((figure) => (figure - found) ** 2)) / figures.length);
  expect(Math.abs(found - expected)).toBeLessThanOrEqual(4 * error + 1e-12);
  expect(error).toBeLessThanOrEqual(share * Math.abs(expected) + 1e-12);
}

function expectVariogram(simulate, options, lags) {
  const result = simulate({ seed: 1, realizations: 100, ...options });
  const expected = semivariance({ model: options.model, lags: columnsOf(lags) });
  lags.forEach((lag, i) =>
    expectMean(
      result.realizations.map((values) => semivarianceOn(options.targets, values, lag)),
      expected[i],
    ),
  );
  return result;
}

describe.each([simulateTurningBands, simulateSpectral].map((simulate) => [simulate.name, simulate]))(
  "%s",
  (_, simulate) => {
    const isSpectral = simulate === simulateSpectral;
    const quickly = (options) => simulate(isSpectral ? options : { lines: 50, ...options });

    test.each(TYPES_WITH_SILL.filter((type) => !isSpectral || type !== "hole"))("reproduces a %s variogram", (type) => {
      const lags = [
        [1, 0],
        [0, 2],
        [3, 3],
        [-5, 4],
        [14, 0],
        [0, 39],
      ];
      expect(expectVariogram(simulate, { model: modelOf(type, 8), targets: gridOf(45, 50) }, lags).warnings).toEqual(
        [],
      );
    });

    test("reproduces a variogram in 1D", () => {
      expectVariogram(simulate, { model, targets: gridOf(700) }, [[1], [5], [20], [300]]);
    });

    test("reproduces a nested, tilted variogram in 3D", () => {
      const tilted = { type: "cubic", sill: 2, range: [9, 5, 3], azimuth: 30, dip: 25, rake: 40 };
      const nested = { nugget: 0.2, structures: [tilted, { type: "spherical", sill: 0.5, range: 3 }] };
      const lags = [
        [1, 0, 0],
        [0, 0, 1],
        [1, 2, 1],
        [1, 2, -1],
        [-1, 2, 1],
        [6, 0, 5],
      ];
      expect(expectVariogram(simulate, { model: nested, targets: gridOf(15, 14, 9) }, lags).warnings).toEqual([]);
    });

    test("a zonal structure is constant along its unbounded axis", () => {
      const options = { model: modelOf("spherical", [null, 5]), targets: gridOf(80, 9) };
      expect(
        expectVariogram(simulate, options, [
          [0, 3],
          [1, 0],
          [7, 2],
        ]).warnings,
      ).toEqual([]);
    });

    test.each([
      ["simple", "all", undefined],
      ["ordinary", "all", undefined],
      ["simple", "all", [0.5, 0, 0.3, 1, 0]],
      ["ordinary", { maxPoints: 3 }, undefined],
    ])("has the mean and variance of %s kriging with search %j and errors %j", (method, search, errorVariance) => {
      const options = { samples: { ...samples, errorVariance }, model, targets, search };
      const { realizations } = quickly({
        ...options,
        method,
        mean: 0.5,
        transform: "none",
        seed: 2,
        realizations: 600,
      });
      const { estimate, variance } = krige({ ...options, mean: method === "simple" ? 0.5 : undefined });
      expectNear(nodeMeans(realizations), estimate, 0.17);
      const squares = realizations.map((values) => values.map((value, i) => (value - estimate[i]) ** 2));
      expectMean(squares.map(mean), mean(variance));
      for (const cell of [103, 104, 140, 190])
        expectMean(
          squares.map((map) => map[cell]),
          variance[cell],
          0.08,
        );
    });

    test.each([
      { search: "all" },
      { search: { maxPoints: 12 }, method: "ordinary" },
      { search: { maxPoints: 9, radius: 10 }, sampling: "latin-hypercube", strata: 35 },
    ])("a realization has the same bits alone, streamed or in a batch: %j", (extra) => {
      const options = {
        ...extra,
        samples: scatteredSamples(150, 2, 1),
        model,
        seed: "a",
        targets: { ...gridOf(26, 26), spacing: [4, 4] },
      };
      const { realizations } = quickly({ ...options, realizations: 70 });
      for (const first of [0, 6, 63, 69])
        expect(quickly({ ...options, first }).realizations).toEqual([realizations[first]]);
      const [streamed, progress] = [[], []];
      const callbacks = {
        onRealization: (values, index) => (streamed[index] = values),
        onProgress: (done, total) => progress.push(done / total),
      };
      expect(quickly({ ...options, ...callbacks, first: 0, realizations: 3 }).realizations).toEqual([]);
      expect(streamed).toEqual(realizations.slice(0, 3));
      expect(progress).toEqual([...progress.slice(0, -1).sort((a, b) => a - b), 1]);
    });

    test("Latin-hypercube sampling steadies the mean and keeps the variogram", () => {
      const run = (sampling) =>
        simulate({ model, targets: gridOf(60, 60), seed: 3, realizations: 20, sampling }).realizations;
      const drift = (maps) => mean(nodeMeans(maps).map((value) => value * value));
      const latin = run("latin-hypercube");
      expect(drift(latin)).toBeLessThan(0.1 * drift(run("monte-carlo")));
      expectMean(
        latin.map((values) => semivarianceOn(gridOf(60, 60), values, [3])),
        0.4305,
      );
    });

    test("masked cells get NaN and leave the others as they were", () => {
      const wide = gridOf(300, 6);
      const mask = Array.from({ length: 1800 }, (_, cell) => cell % 300 > 160 && cell % 7 > 0);
      const run = (grid) => simulate({ samples, model, targets: grid, seed: 4 }).realizations[0];
      expectNear(
        run({ ...wide, mask }),
        run(wide).map((value, cell) => (mask[cell] ? value : NaN)),
        1e-12,
      );
    });

    test("out of the search's reach the field is unconditional", () => {
      const options = { model, targets: gridOf(40, 15), seed: 5, mean: 7 };
      const inside = { x: [3], y: [5], value: [9] };
      const { realizations, warnings } = quickly({
        ...options,
        samples: inside,
        transform: "none",
        search: { radius: 6 },
      });
      expect(warnings).toEqual([]);
      expect(realizations[0].slice(15, 40)).toEqual(quickly(options).realizations[0].slice(15, 40));
    });

    test("the closest sample of a cell takes its node", () => {
      const given = { x: [3.3, 2.9, 8], y: [5, 5.1, 8], value: [1, 2, 3] };
      const { realizations, warnings } = simulate({ samples: given, model, targets, assignToNodes: true, seed: 6 });
      expect([realizations[0][103], realizations[0][168]]).toEqual([2, 3]);
      expect(warnings).toMatchObject([{ code: "samples-moved", count: 2 }]);
    });

    test("constant samples give that constant, and a single cell is a grid", () => {
      const { realizations } = simulate({ samples: { ...samples, value: [4, 4, 4, 4, 4] }, targets, seed: 1 });
      expect(new Set(realizations[0])).toEqual(new Set([4]));
      expectMean(
        quickly({ model, targets: gridOf(1, 1), seed: 1, realizations: 600 }).realizations.map(
          ([value]) => value * value,
        ),
        1,
        0.1,
      );
    });

    test("takes the options of its relatives that cannot change its result", () => {
      const options = { model, targets, samples, seed: 1, search: { maxPoints: 8 } };
      const shared = { multigrid: 2, lines: 1000, search: { maxPoints: 8, maxNodes: 12 } };
      expect(simulate({ ...options, ...shared })).toEqual({ ...simulate(options), search: shared.search });
    });

    test.each([
      [{ path: "shared" }, "invalid-input", "path"],
      [{ secondary: { covariate: "a", correlation: 0.5 } }, "invalid-input", "secondary"],
      [{ lines: 0 }, "invalid-input", "lines"],
      [{ model: { structures: [{ type: "power", sill: 1, exponent: 1 }] } }, "invalid-model", "model"],
      [{ realizations: 1e7 }, "too-large", "realizations"],
    ])("refuses %j", (options, code, path) =>
      expectRefusal(() => simulate({ model, targets, ...options }), code, path),
    );
  },
);

describe("turning bands", () => {
  const run = (options) => simulateTurningBands({ model, seed: 1, ...options }).realizations;

  test.each([[[700]], [[261, 3]], [[3, 20, 15]]])("a grid of %j has the values of its centres", (size) => {
    const grid = { origin: size.map(() => -3.7), spacing: size.map((_, axis) => 0.3 + axis), size };
    expectNear(run({ targets: grid })[0], run({ targets: cellCentres(grid) })[0], 1e-8);
  });

  test.each([0.05, 0.5, 40])("reproduces a Matérn variogram of smoothness %d down to tiny lags", (smoothness) => {
    const matern = modelOf("matern", 1, { smoothness });
    for (const step of [1e-3, 0.1]) {
      const grid = { ...gridOf(2, 200), spacing: [step, 5] };
      const figures = run({ model: matern, targets: grid, realizations: 30 }).map((values) =>
        semivarianceOn(grid, values, [1]),
      );
      expectMean(figures, semivariance({ model: matern, lags: { x: [step] } })[0]);
    }
  });

  test("no wave stands out as a stripe, as one does among few lines", () => {
    // The covariance of a slope with the slope far away is near zero unless a few waves carry all the detail.
    const echo = (lines) => {
      const [values] = run({ model: modelOf("spherical", 100), targets: gridOf(200, 200), lines });
      const slopes = values.subarray(1).map((value, i) => (i % 200 === 199 ? 0 : value - values[i]));
      const product = (lag) => mean(slopes.subarray(lag).map((slope, i) => slope * slopes[i]));
      return Math.sqrt(
        mean(Array.from({ length: 20 }, (_, i) => (product(200 * (40 + i) + 7 * i + 20) / product(0)) ** 2)),
      );
    };
    expect(echo(undefined)).toBeLessThan(0.06);
    expect(echo(20)).toBeGreaterThan(0.15);
  });

  test("the sphere has one value at a pole and on the date line, and chords as distances", () => {
    const globe = { nugget: 0.2, structures: [{ type: "exponential", sill: 1, range: 3000 }] };
    const points = { x: [180, -180, 10, 99, 175, -175], y: [20, 20, 90, 90, 0, 0] };
    const maps = run({ model: globe, targets: points, geographic: true, realizations: 1000, lines: 50 });
    expect(maps.every((values) => values[0] === values[1] && values[2] === values[3])).toBe(true);
    const chord = 2 * 6371.0088 * Math.sin(Math.PI / 36);
    expectMean(
      maps.map((values) => (values[4] - values[5]) ** 2 / 2),
      semivariance({ model: globe, lags: { x: [chord] } })[0],
      0.06,
    );
  });

  test("a smooth field passes through samples between the targets", () => {
    const given = scatteredSamples(30, 3, 2);
    const beside = { ...scatteredPoints(30, 3, 2), x: given.x.map((x) => x + 1e-6) };
    expectNear(
      run({ samples: given, targets: beside, model: modelOf("cubic", 40), transform: "none" })[0],
      given.value,
      1e-5,
    );
  });

  test("no targets give empty realizations, and a missing coordinate gives NaN", () => {
    expect(run({ targets: { x: [], y: [] }, samples })).toEqual([new Float64Array(0)]);
    expect(Array.from(run({ targets: { x: [1, NaN], y: [1, 1] }, samples })[0], Number.isNaN)).toEqual([false, true]);
  });

  test("refuses what it cannot resolve", () => {
    expectRefusal(() => run({ model: modelOf("spherical", 1e-30), targets }), "invalid-model", "model", /nugget/);
    expectRefusal(() => run({ targets, lines: 1e9 }), "too-large", "lines");
    expectRefusal(() => run({ targets: samples, assignToNodes: true }), "invalid-input", "assignToNodes");
  });
});

describe("the Fourier method", () => {
  test("a range longer than the grid is still exact", () => {
    const options = { model: modelOf("spherical", 40), targets: gridOf(12, 10), realizations: 600 };
    expect(
      expectVariogram(simulateSpectral, options, [
        [1, 0],
        [4, -3],
      ]).warnings,
    ).toEqual([]);
  });

  test("an inexact embedding keeps the variance, and bounds its error in a warning", () => {
    const slanting = modelOf("spherical", [null, 6], { azimuth: 30 });
    const { realizations, warnings } = simulateSpectral({ model: slanting, targets, seed: 1, realizations: 400 });
    expect(warnings).toMatchObject([{ code: "embedding-inexact", message: expect.stringMatching(/up to [\d.]+%/) }]);
    expectMean(
      realizations.map((values) => mean(values.map((value) => value * value))),
      1,
    );
  });

  test("samples more than a range away are left out, with a warning", () => {
    const far = { x: [500, 600], y: [0, 0], value: [1, 2] };
    const result = simulateSpectral({ samples: far, model, targets, seed: 1, transform: "none", mean: 0 });
    expect(warningCodes(result)).toEqual(["far-targets", "outside-grid"]);
    expect(result.realizations).toEqual(simulateSpectral({ model, targets, seed: 1 }).realizations);
  });

  test("reproduces a covariance table, which turning bands refuse", () => {
    const grid = gridOf(40, 40);
    const [value] = simulateSpectral({ model, targets: grid, seed: 7 }).realizations;
    const { table } = covarianceTable({ samples: { grid, value } });
    const { realizations, warnings } = simulateSpectral({ model: table, targets: grid, seed: 1, realizations: 100 });
    const tabulated = ([i, j]) => table.covariances[0][0][Math.abs(i + (2 * table.reach[0] + 1) * j)];
    for (const lag of [
      [1, 0],
      [2, -3],
      [0, 9],
    ]) {
      const figures = realizations.map((values) => semivarianceOn(grid, values, lag));
      expectMean(figures, table.nugget[0][0] + tabulated([0, 0]) - tabulated(lag));
    }
    expect(warnings).toEqual([]);
    expectRefusal(() => simulateTurningBands({ model: table, targets }), "invalid-model", "model", /spectral method/);
  });

  test("keeps samples in place if they lie on nodes", () => {
    const options = { model, targets: gridOf(6, 6), samples: { x: [1, 4], y: [2, 3], value: [5, 7] }, seed: 1 };
    expect(simulateSpectral({ ...options, assignToNodes: false })).toEqual(simulateSpectral(options));
  });

  test.each([
    [{ targets: { x: [1], y: [1] } }, "invalid-input", "targets"],
    [{ geographic: true }, "invalid-input", "geographic"],
    [{ assignToNodes: false, samples: { x: [0.3], y: [0.3], value: [1] } }, "invalid-input", "assignToNodes"],
    [{ samples: { x: [1e12], y: [0], value: [1] }, model: modelOf("spherical", 1e13) }, "too-large", "targets"],
  ])("refuses %j", (options, code, path) =>
    expectRefusal(() => simulateSpectral({ model, targets, ...options }), code, path),
  );
});
