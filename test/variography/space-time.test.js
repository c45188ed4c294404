import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { spaceTimeVariogram, variogram } from "../../src/index.js";
import { spaceTimeTablesOf } from "../reference/variogram.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { between, columnsOf, randomNumbers, rowsOf, scatteredPoints, seeds } from "../support/generators.js";

const TABLES = ["pairs", "gamma", "distance", "timeLag"];
const flat = (table) => table.flatMap((row) => Array.from(row));
const sumOf = (table) => flat(table).reduce((a, b) => a + b);
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

function expectTables(found, expected, tolerance = 1e-9) {
  for (const name of TABLES) expectNear(flat(found[name]), flat(expected[name]), tolerance);
}

/** Each station is read `visits` times, at `timeOf(visit, a random number)`. */
function readingsOf({ stations = 12, visits = 40, dimensions = 2, seed = 1, timeOf = (visit) => visit } = {}) {
  const next = randomNumbers(seed);
  const places = rowsOf(scatteredPoints(stations, dimensions, seed));
  const rows = upTo(stations * visits).map((i) => [places[i % stations], Math.floor(i / stations)]);
  return {
    ...columnsOf(rows.map(([place]) => place)),
    t: rows.map(([, visit]) => timeOf(visit, next())),
    value: rows.map(([[x], visit]) => Math.sin(x / 20 + visit / 5) + next()),
  };
}

test.each([1, 2, 3])("in %i dimensions it equals the list of all pairs", (dimensions) => {
  const edges = (max) => fc.uniqueArray(between(0, max), { minLength: 2, maxLength: 8 });
  const jobs = fc.record({
    seed: seeds,
    stations: fc.integer({ min: 1, max: 25 }),
    isRegular: fc.boolean(),
    lags: edges(60),
    timeLags: edges(6),
    estimator: fc.constantFrom("matheron", "cressie"),
  });
  const check = ({ seed, stations, isRegular, estimator, ...bins }) => {
    const timeOf = (visit, draw) => visit + (isRegular ? 0 : 3 * draw);
    const options = {
      samples: readingsOf({ stations, visits: 17, dimensions, seed, timeOf }),
      lags: [...bins.lags.sort((a, b) => a - b), 61],
      timeLags: [...bins.timeLags.sort((a, b) => a - b), 6.5],
      estimator,
    };
    expectTables(spaceTimeVariogram(options), spaceTimeTablesOf(options));
  };
  forAll(jobs, check, 8);
});

test("it gives the table of gstat's variogramST, with readings missing", () => {
  const cells = upTo(240).map((i) => [i % 12, Math.floor(i / 12)]);
  const samples = {
    x: cells.map(([s]) => (s * 37) % 101),
    y: cells.map(([s]) => (s * s * 13) % 89),
    t: cells.map(([, day]) => 18262 + day),
    value: cells.map(([s, d]) => ((s * 5 + d * 3) % 11 ? ((s * 7 + d * d * 3 + s * d) % 23) / 4 + s / 3 : NaN)),
  };
  // tlags = 0:2, boundaries = c(0, 25.5, 50.5, 75.5)
  const found = spaceTimeVariogram({ samples, lags: [0, 25.5, 50.5, 75.5], timeLags: 2 });
  expectTables(found, {
    pairs: [
      [0, 132, 406, 378],
      [187, 255, 788, 717],
      [177, 236, 744, 688],
    ],
    gamma: [
      [NaN, 3.607638888889, 4.054495073892, 5.247924015285],
      [2.630848930481, 3.84783496732, 3.997585307389, 5.1535041841],
      [2.634357344633, 3.829463865348, 3.973748319892, 5.144859294251],
    ],
    distance: [
      [NaN, 15.67183300276, 38.03933787135, 61.05641995785],
      [0, 15.76887808319, 38.03307724324, 61.04602533999],
      [0, 15.69133694769, 38.05500803371, 61.06104474616],
    ],
    timeLag: [[NaN, 0, 0, 0], Array(4).fill(1), Array(4).fill(2)],
  });
  expect(warningCodes(found)).toEqual(["missing-values"]);
});

const samples = readingsOf();

test("on the sphere, its rows add up to the variogram that takes no notice of time", () => {
  const options = { samples: { ...samples, y: samples.y.map((y) => y - 50) }, lags: [0, 9000], geographic: true };
  const { pairs, gamma } = spaceTimeVariogram({ ...options, timeLags: [0, 5, 40] });
  const [curve] = variogram(options).curves;
  const total = (itemOf) => itemOf(0) + itemOf(1) + itemOf(2);
  expect(total((row) => pairs[row][1])).toBe(curve.pairs[0]);
  expect(total((row) => pairs[row][1] * gamma[row][1]) / curve.pairs[0]).toBeCloseTo(curve.gamma[0], 10);
  const timeless = { ...options.samples, t: undefined };
  const { warnings, ...pooled } = variogram(options);
  expect(variogram({ ...options, samples: timeless })).toEqual({ ...pooled, warnings: [] });
  expect(warnings).toMatchObject([{ code: "time-ignored" }]);
});

test("a drift that is added to the values changes nothing", () => {
  const value = samples.value.map((own, i) => own + samples.x[i] - 2 * samples.y[i]);
  const [plain, drifting] = [samples, { ...samples, value }].map((own) =>
    spaceTimeVariogram({ samples: own, drift: "linear" }),
  );
  expectTables(drifting, plain);
});

describe("the time lags", () => {
  const atStations = (options) => spaceTimeVariogram(options).timeLag.map(([lag]) => lag);

  test.each([
    [{}, upTo(16)],
    [{ timeLags: 3 }, [0, 1, 2, 3]],
    [{ maxTimeLag: 4 }, [0, 1, 2, 3, 4]],
    [{ maxTimeLag: 6, timeLags: 2 }, [0, 3, 6]],
    [{ samples: readingsOf({ visits: 2 }) }, [0, 1]],
    [{ samples: readingsOf({ visits: 9 }) }, upTo(5)],
    [{ samples: readingsOf({ stations: 1, visits: 200 }), maxTimeLag: 120 }, upTo(41).map((i) => 3 * i)],
  ])("follow the readings' interval (%#), and giving them back repeats the result", (options, centres) => {
    const found = spaceTimeVariogram({ samples, ...options });
    expect(found.timeLags).toEqual(centres.map((lag) => lag + 0.5));
    const { lags, timeLags } = found;
    expect(spaceTimeVariogram({ samples: options.samples ?? samples, lags, timeLags })).toEqual(found);
  });

  test("are whole hours for readings that come a few minutes late", () => {
    const late = readingsOf({ timeOf: (visit, draw) => 20_000 + (visit + 0.1 * draw) / 24 });
    expectNear(atStations({ samples: late, timeLags: 4 }), [NaN, 1 / 24, 2 / 24, 3 / 24, 4 / 24], 5e-4);
  });

  test("hold a pair that misses an edge only by rounding", () => {
    const hourly = readingsOf({ timeOf: (visit) => 20_000 + visit / 24 });
    const { pairs } = spaceTimeVariogram({ samples: hourly, timeLags: upTo(4).map((hours) => hours / 24) });
    expect(pairs.map(([own]) => own / 12)).toEqual([0, 39, 38, 37]);
  });
});

test.each([
  [100, 80, 3_000_000],
  [2, 4000, 400_000],
])("a cap samples the pairs of %i stations fairly, each station's own among them", (stations, visits, cap) => {
  const options = { samples: readingsOf({ stations, visits }), lags: 2, maxLag: 150, timeLags: [0, 20, 40, 80] };
  const [exact, sampled] = [Infinity, cap].map((maxPairs) => spaceTimeVariogram({ ...options, maxPairs }));
  expect([exact.capped, exact.pairsUsed, sampled.capped]).toEqual([undefined, undefined, true]);
  expect(sumOf(exact.pairs)).toBeGreaterThan(3 * cap);
  expect(sumOf(sampled.pairsUsed)).toBeLessThan(1.05 * cap);
  const full = upTo(12).filter((bin) => flat(sampled.pairsUsed)[bin] > 5000);
  expect(full).toEqual(expect.arrayContaining([3]));
  for (const name of ["pairs", "gamma"]) {
    const ratios = full.map((bin) => flat(sampled[name])[bin] / flat(exact[name])[bin]);
    expectNear(ratios, Array(full.length).fill(1), 0.2);
  }
});

test.each([
  [{ samples: { ...samples, t: undefined } }, "invalid-input", "samples.t", /missing/],
  [{ samples: readingsOf({ visits: 1 }) }, "too-few-samples", "samples.t", /one time/],
  [{ maxLag: 0.01, maxTimeLag: 0.01 }, "too-few-samples", "maxLag", /no pairs.*maxTimeLag/],
  [{ timeLags: [0, 2, 2] }, "invalid-input", "timeLags[2]", /increase/],
  [{ timeLags: [0, 2], maxTimeLag: 3 }, "invalid-input", "maxTimeLag", /Leave it out/],
  [{ timeLags: 0 }, "invalid-input", "timeLags", /at least 1/],
  [{ lags: 5000, timeLags: 5000 }, "too-large", "lags", /time lags/],
  [{ estimator: "correlogram" }, "invalid-input", "estimator", /cressie/],
  [{ maxPairs: 10 }, "invalid-input", "maxPairs", /100,?000/],
])("bad input %# is refused by name", (change, code, path, message) => {
  expectRefusal(() => spaceTimeVariogram({ samples, ...change }), code, path, message);
});
