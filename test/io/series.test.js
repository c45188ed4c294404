import { expect, test } from "vitest";
import * as io from "../../src/io/index.js";

const plane = { origin: [0, 0], spacing: [1, 1], size: [2, 2], mask: Uint8Array.of(1, 1, 1, 0) };
const grid = { ...plane, times: [12843, 12844] };
const estimate = [1, 2, 3, 4, 5, 6, 7, 8];

test.each([
  ["writeGeoTiff", "grid"],
  ["writeVtk", "grid"],
  ["writeCsv", "targets"],
  ["writeGslib", "targets"],
])("%s writes a column for each of a grid's times", (name, key) => {
  const share = [9, 9, 8, 8];
  const named = (...labels) => {
    const maps = labels.map((label, k) => [`estimate_${label}`, estimate.slice(4 * k, 4 * k + 4)]);
    return io[name]({ [key]: plane, columns: { ...Object.fromEntries(maps), share } });
  };
  const options = { [key]: grid, columns: { estimate, share } };
  expect(io[name](options)).toEqual(named(12843, 12844));
  expect(io[name]({ ...options, timeKind: "dates" })).toEqual(named("2005-03-01", "2005-03-02"));
  expect(() => io[name]({ ...options, columns: { estimate: estimate.slice(1) } })).toThrow(/7 items.*each of 2 times/);
  expect(() => io[name]({ ...options, [key]: { ...grid, times: [1, 1] } })).toThrow(/each time once/);
});

test.each(["writeAsciiGrid", "contourLines", "contourBands"])("%s refuses a grid with times", (name) => {
  expect(() => io[name]({ grid, value: estimate })).toThrow(/grid.times.*holds one map/);
});

test("the times of points are written when their kind is given", () => {
  const options = { targets: { x: [1, 2], t: [0.5, NaN] }, columns: { estimate: [3, 4] } };
  expect(io.writeCsv({ ...options, timeKind: "dates" })).toBe("x,t,estimate\n1,1970-01-01T12:00,3\n2,,4\n");
  expect(io.writeGslib({ ...options, timeKind: "dates" })).toMatch(/\nt\nestimate\n1 0.5 3\n2 -999 4\n$/);
  expect(io.writeCsv(options)).toBe("x,estimate\n1,3\n2,4\n");
});

test("a grid is saved with its times, and with covariates by cell or by time", () => {
  const given = { ...grid, covariates: { height: Float64Array.of(1, 2, 3, 4), wind: Float64Array.from(estimate) } };
  const data = io.writeGrid({ grid: given });
  expect([JSON.parse(data).version, io.readGrid({ data }).grid]).toEqual([3, given]);
});

test("a model in time is saved as version 2, and a change of unit leaves its times alone", () => {
  const modelIn = (unit) => ({
    nugget: 1,
    structures: [
      { type: "nugget", sill: 2 },
      { type: "exponential", sill: 3, range: null, timeRange: 4 },
      { type: "spherical", sill: 5, scale: 6 * unit, time: { type: "exponential", range: 7 } },
    ],
  });
  const data = io.writeModel({ model: modelIn(1), metresPerUnit: 1000 });
  expect([JSON.parse(data).version, io.readModel({ data, metresPerUnit: 1 }).model]).toEqual([2, modelIn(1000)]);
});
