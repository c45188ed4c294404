import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSamples } from "../../src/samples/samples.js";
import { variogramMap } from "../../src/index.js";
import { worthwhileLattice } from "../../src/variography/map/by-fourier.js";
import { readMapAxes } from "../../src/variography/map/cells.js";
import { findLattice } from "../../src/variography/map/lattice.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import {
  between,
  cellCentres,
  columnsOf,
  randomNumbers,
  rowsOf,
  scatteredSamples,
  seeds,
} from "../support/generators.js";

// From gstat's variogram(v ~ 1, map = TRUE, cutoff = 40.02, width = 20.01), up to the central cell.
const GSTAT_GAMMA = [
  49.259988162879, 38.412294791667, 27.976476753049, 20.625507172131, 36.917104591837, 48.695201056985, 30.703320658186,
  22.513656754032, 34.552022349684, 30.268698918269, 30.585374243952, 25.246310763889, 24.497527225379,
];
const GSTAT_PAIRS = [33, 75, 82, 61, 49, 68, 113, 93, 79, 78, 62, 108, 132];

const dimensions = fc.constantFrom(1, 2, 3);

/** The map by its definition, pair by pair. */
function plainMap(samples, { spacing, size }) {
  const rows = rowsOf(samples);
  const pairs = Array(size.reduce((a, b) => a * b)).fill(0);
  const squares = [...pairs];
  const cellOf = (from, to) =>
    size.reduceRight((cell, cells, axis) => {
      const lag = (to[axis] - from[axis]) / spacing[axis];
      const out = Math.sign(lag) * Math.ceil(Math.abs(lag) - 0.5);
      return 2 * Math.abs(out) < cells ? cell * cells + out + (cells - 1) / 2 : NaN;
    }, 0);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < i; j++) {
      const cell = cellOf(rows[i], rows[j]);
      if (Number.isNaN(cell)) continue;
      for (const place of new Set([cell, pairs.length - 1 - cell])) {
        pairs[place]++;
        squares[place] += (samples.value[i] - samples.value[j]) ** 2;
      }
    }
  }
  return { pairs, gamma: squares.map((sum, cell) => sum / pairs[cell] / 2) };
}

function expectSameMap(actual, expected, tolerance = 1e-11) {
  expectNear(actual.pairs, expected.pairs, 0);
  expectNear(actual.gamma, expected.gamma, tolerance);
}

function goesByFourier(options) {
  const samples = readSamples(options.samples, {}, []);
  return worthwhileLattice(samples, readMapAxes(options, samples)) !== undefined;
}

/** Most nodes of a lattice, a few of them twice, with values whose mean dwarfs their spread. */
function latticeSamples(grid, seed) {
  const next = randomNumbers(seed);
  const nodes = rowsOf(cellCentres(grid));
  const rows = [...nodes.filter(() => next() < 0.85), ...nodes.filter(() => next() < 0.03)];
  return { ...columnsOf(rows), value: rows.map((_, i) => 1e9 + Math.sin(i / 40) + next()) };
}

/** The same samples and one far from all, which is in no pair but leaves no lattice worth transforming. */
const withStray = (samples) =>
  Object.fromEntries(Object.entries(samples).map(([key, items]) => [key, [...items, -1e9]]));

describe("scattered samples", () => {
  test("give gstat's map, but for counting the central pairs once", () => {
    const ids = Array.from({ length: 60 }, (_, i) => i + 1);
    const x = ids.map((i) => ((i * i * 37) % 1009) / 10);
    const y = ids.map((i) => ((i * i * i * 11) % 997) / 10);
    const value = ids.map((i) => ((i * 29) % 17) + x[i - 1] / 8);
    const map = variogramMap({ samples: { x, y, value }, maxLag: 40.02, lags: 2 });
    expect(map.grid).toEqual({ origin: [-40.02, -40.02], spacing: [20.01, 20.01], size: [5, 5] });
    expectNear(map.gamma.slice(0, 13), GSTAT_GAMMA, 1e-10);
    expectNear(map.pairs.slice(0, 13), GSTAT_PAIRS.with(12, GSTAT_PAIRS[12] / 2), 0);
  });

  test("follow the definition, with any reach and cells along each axis", () => {
    const perAxis = (arbitrary) => fc.array(arbitrary, { minLength: 3, maxLength: 3 });
    const cases = fc.tuple(dimensions, perAxis(between(8, 130)), perAxis(fc.integer({ min: 1, max: 7 })), seeds);
    forAll(
      cases,
      ([count, maxLag, lags, seed]) => {
        const samples = scatteredSamples(100 + (seed % 250), count, seed);
        const map = variogramMap({ samples, maxLag: maxLag.slice(0, count), lags: lags.slice(0, count) });
        expectSameMap(map, plainMap(samples, map.grid));
      },
      40,
    );
  });

  test("get 15 lags to a third of their diagonal, and a warning when that leaves few pairs in a cell", () => {
    const { grid, warnings } = variogramMap({ samples: { x: [0, 1, 27], y: [0, 1, 36], value: [1, 2, 3] } });
    expect(grid).toEqual({ origin: [-15, -15], spacing: [1, 1], size: [31, 31] });
    expect(warnings).toMatchObject([{ code: "few-pairs", count: 2 }]);
  });

  test("put a lag on an edge in the inner cell, whatever the rounding", () => {
    const samples = { x: [7436624.1, 7436624.2, 7436624.4, 7436624.7], value: [0, 1, 3, 7] };
    expect([...variogramMap({ samples, maxLag: 0.4, lags: 2 }).pairs]).toEqual([1, 3, 1, 3, 1]);
  });

  test.each([1e-50, 1e50])("give the same map in units of %d", (unit) => {
    const samples = scatteredSamples(80, 2, 1);
    const scaled = { ...samples, x: samples.x.map((x) => x * unit), y: samples.y.map((y) => y * unit) };
    expectSameMap(variogramMap({ samples: scaled }), variogramMap({ samples }));
  });

  test("report progress up to their count", () => {
    const reports = [];
    variogramMap({ samples: scatteredSamples(6000, 2, 1), onProgress: (...report) => reports.push(report) });
    expect(reports.length).toBeGreaterThan(1);
    expect(reports.at(-1)).toEqual([6000, 6000]);
  });
});

describe("samples on a lattice", () => {
  const SIZES = [[701], [31, 26], [13, 11, 10]];

  test("give the map of their pairs, with gaps, repeats, a far origin, a large mean and lags on edges", () => {
    const widths = fc.oneof(fc.constantFrom(1, 2, 2 / 3, 4), between(0.7, 3));
    forAll(
      fc.tuple(dimensions, widths, between(0.1, 30), seeds),
      ([count, width, step, seed]) => {
        const spacing = [step, 1.7 * step, 0.1].slice(0, count);
        const grid = { origin: [217775.13, 7436624.9, -40], spacing, size: SIZES[count - 1] };
        const samples = latticeSamples(grid, seed);
        const lags = count === 1 ? 130 : 9;
        const options = { samples, maxLag: spacing.map((along) => lags * width * along), lags };
        const scattered = { ...options, samples: withStray(samples) };
        expect([options, scattered].map(goesByFourier)).toEqual([true, false]);
        expectSameMap(variogramMap(options), variogramMap(scattered), 1e-10);
      },
      40,
    );
  });

  test("follow the definition", () => {
    const samples = latticeSamples({ origin: [0, 0], spacing: [1, 2], size: [24, 27] }, 1);
    const options = { samples, maxLag: 20, lags: 5 };
    const map = variogramMap(options);
    expect(goesByFourier(options)).toBe(true);
    expectSameMap(map, plainMap(samples, map.grid));
  });

  test("are recognised when their coordinates were rounded to centimetres", () => {
    const samples = latticeSamples({ origin: [217775.004, 7436624.9], spacing: [10 / 3, 10 / 3], size: [60, 50] }, 1);
    const rounded = { ...samples, x: samples.x.map((x) => +x.toFixed(2)), y: samples.y.map((y) => +y.toFixed(2)) };
    const cells = { maxLag: 200 / 3, lags: 10 };
    expectSameMap(variogramMap({ samples: rounded, ...cells }), variogramMap({ samples, ...cells }), 0);
  });

  test.each([
    ["no two lines in use are neighbours", [0, 2, 5, 7, 12], 1],
    ["one gap is far wider than the rest", [0, 0.5, 1, 1.5, 5000], 0.5],
    ["a line's coordinates differ a little", [0, 0.001, 9.999, 10, 20.002, 30], 10],
    ["there is none", [0, 1, Math.E, Math.PI, 7.77], undefined],
  ])("have their step found when %s", (_, coordinates, step) => {
    expect(findLattice(Float64Array.from(coordinates), 0.05)?.step).toBe(step);
  });

  test("may be a grid with values, where a mask is silent and a missing value is not", () => {
    const grid = { origin: [500, 900], spacing: [2, 3], size: [40, 30] };
    const value = Array.from({ length: 1200 }, randomNumbers(1));
    const mask = value.map((item) => item < 0.8);
    const holed = value.map((item, cell) => (mask[cell] ? item : NaN));
    const masked = variogramMap({ samples: { grid: { ...grid, mask }, value } });
    const missing = variogramMap({ samples: { grid, value: holed } });
    expectSameMap(masked, variogramMap({ samples: { ...cellCentres(grid), value: holed } }));
    expectSameMap(missing, masked, 0);
    expect([masked, missing].map(warningCodes)).toEqual([[], ["missing-values"]]);
  });

  test("give a plane's exact semivariance on a large raster", () => {
    const grid = { origin: [0, 0], spacing: [1, 1], size: [300, 250] };
    const { x, y } = cellCentres(grid);
    const map = variogramMap({ samples: { grid, value: x.map((_, i) => x[i] - 2 * y[i]) }, maxLag: 100, lags: 100 });
    const lags = rowsOf(cellCentres(map.grid));
    expectSameMap(
      map,
      {
        pairs: lags.map(([i, j]) => (i || j ? (300 - Math.abs(i)) * (250 - Math.abs(j)) : 0)),
        gamma: lags.map(([i, j]) => (i || j ? (i - 2 * j) ** 2 / 2 : NaN)),
      },
      1e-8,
    );
  });

  test("give exactly zero when they are constant", () => {
    const samples = { grid: { origin: [0], spacing: [1], size: [900] }, value: Array(900).fill(0.1) };
    expect(new Set(variogramMap({ samples }).gamma)).toEqual(new Set([0]));
  });
});

describe("bad input", () => {
  const samples = { x: [0, 40, 100], y: [0, 10, 0], value: [1, 2, 4] };
  const grid = { origin: [0, 0], spacing: [1, 1], size: [2, 2] };

  test.each([
    [{ samples, maxLag: 5 }, "too-few-samples", "maxLag", /no pair.*maxLag: 42/],
    [{ samples: { x: [3, 3], value: [1, 2] } }, "too-few-samples", "samples", /all at one location/],
    [{ samples: { x: [], value: [] } }, "too-few-samples", "samples", /empty/],
    [{}, "invalid-input", "samples", /required/],
    [{ samples, maxLag: 0 }, "invalid-input", "maxLag", /above 0/],
    [{ samples, maxLag: 1e-60 }, "invalid-input", "maxLag", /narrower/],
    [{ samples, maxLag: [1, 2, 3] }, "invalid-input", "maxLag", /length of 3/],
    [{ samples, lags: 2.5 }, "invalid-input", "lags", /whole/],
    [{ samples, lags: 1e9 }, "too-large", "lags", /fewer lags/],
    [{ samples, maxlag: 5 }, "invalid-input", "maxlag", /maxLag/],
    [{ samples: { grid, value: [1, 2, 3] } }, "invalid-input", "samples.value", /the grid has 4/],
    [{ samples: { grid: { ...grid, size: [1e4, 1e4] }, value: [] } }, "too-large", "samples.grid", /limit/],
    [
      { samples: { grid: { ...grid, mask: [0, 0, 0, 0] }, value: [1, 2, 3, 4] } },
      "too-few-samples",
      "samples.grid.mask",
      /every cell/,
    ],
  ])("is refused by name (%#)", (options, code, path, message) => {
    expectRefusal(() => variogramMap(options), code, path, message);
  });
});
