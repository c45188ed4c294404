import { describe, expect, test } from "vitest";
import { createKriging, fitModel, krige, semivariance, simulateGaussian } from "../../src/index.js";
import { expectRefusal, warningCodes } from "../support/assertions.js";
import { drawsFrom, model, readings, rowsWhere, without } from "./cases.js";

const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A field drawn from the `truth` at some points, less a seventh of the stations and some runs of the others. */
function trial(readings, truth, isOut) {
  const points = without(readings, "covariates", "value");
  const [value] = simulateGaussian({ targets: points, model: truth, seed: 1, search: { maxNodes: 48 } }).realizations;
  isOut ??= (i) => points.station[i] % 7 === 0 || (Math.floor(points.t[i] / 3) + points.station[i]) % 11 === 0;
  const { value: hidden, ...targets } = rowsWhere({ ...points, value }, isOut);
  return { samples: rowsWhere({ ...points, value }, (i) => !isOut(i)), targets, hidden };
}

function scoresOf({ estimate, variance }, hidden) {
  const squares = hidden.map((value, i) => (value - estimate[i]) ** 2);
  return { rmse: Math.sqrt(meanOf(squares)), squaredZ: meanOf(squares.map((square, i) => square / variance[i])) };
}

const draw = drawsFrom(99_991);
const column = (scale) => Array.from({ length: 500 }, () => scale * draw());
const roaming = { x: column(100), y: column(100), t: column(86_400), station: column(7).map(Math.floor) };
const one = (structure, nugget = 0.05) => ({ nugget, structures: [{ sill: 1, type: "exponential", ...structure }] });

describe("with no model", () => {
  test.each([
    ["stations with offsets", readings(80, 8), model],
    [
      "a drifting, oblong field",
      readings(70, 8),
      one({ type: "spherical", range: [90, 20], azimuth: 40, timeRange: 6 }),
    ],
    ["a smooth field", readings(40, 12), one({ type: "gaussian", range: 60, timeRange: 10 }, 0.001)],
    ["a roaming sensor", roaming, one({ range: 60, timeRange: 40_000 }), (i) => i % 5 === 0],
    ["layers", readings(90, 5, "xyz"), one({ range: [200, 200, 20], time: { type: "exponential", range: 9 } })],
    ["one station", readings(1, 300), one({ range: null, timeRange: 20 }), (i) => i % 10 < 2],
  ])("%s: it does nearly as well as the true model, and its variances can be believed", (_, points, truth, isOut) => {
    const { samples, targets, hidden } = trial(points, truth, isOut);
    const result = krige({ samples, targets });
    const [fitted, best] = [result, krige({ samples, targets, model: truth })].map((own) => scoresOf(own, hidden));
    expect(fitted.rmse).toBeLessThan(1.08 * best.rmse);
    expect(Math.abs(Math.log(fitted.squaredZ / best.squaredZ))).toBeLessThan(Math.log(1.5));
    expect(result.warnings).toEqual([]);
    expect(krige({ samples, targets, model: result.model, search: result.search })).toEqual(result);
  });

  test("fitModel finds the stations' offsets, and is the model of the other calls", () => {
    const truth = { ...model, structures: [{ type: "nugget", sill: 1 }, model.structures[1]] };
    const { samples, targets } = trial(readings(40, 12), truth);
    const fit = fitModel({ samples });
    const [elsewhere, later] = semivariance({ model: fit.model, lags: { x: [0.01, 0], y: [0, 0], t: [1, 1] } });
    expect(elsewhere - later).toBeGreaterThan(0.5);
    expect(elsewhere - later).toBeLessThan(1.5);
    expect(fit.standardErrors.structures.map(Object.keys)).toEqual(
      fit.model.structures.map((own) => Object.keys(own).slice(1)),
    );
    expect(krige({ samples, targets })).toMatchObject({ model: fit.model, search: fit.search });
  });

  test("a hill under a passing front is mapped, and not taken for offsets of the stations on it", () => {
    const truthAt = ({ x, y, t }) =>
      x.map((_, i) => {
        const hill = Math.exp(-((x[i] - 60) ** 2 + (y[i] - 50) ** 2) / 400);
        return 4 * Math.tanh((x[i] + y[i]) / 20 - 1 - 0.6 * t[i]) - 4 * hill;
      });
    const [points, places] = [readings(40, 14), readings(60, 14, "xy", 5)];
    const noise = drawsFrom(4242);
    const samples = { ...points, value: truthAt(points).map((value) => value + 0.6 * (noise() - 0.5)) };
    const { x, y, t } = places;
    const { estimate, variance, model: fitted } = krige({ samples, targets: { x, y, t } });
    expect(fitted.structures.some(({ type, time, timeRange }) => type !== "nugget" && !time && !timeRange)).toBe(true);
    expect(scoresOf({ estimate, variance }, truthAt(places)).rmse).toBeLessThan(0.3);
  });

  test("targets with no times get the map of the stations' means, with a warning", () => {
    const samples = readings(12, 4);
    const targets = { x: [40], y: [50] };
    const plain = krige({ samples, targets });
    expect(warningCodes(plain)).toEqual(expect.arrayContaining(["duplicates-merged", "time-ignored"]));
    const kriging = createKriging({ samples });
    expect(kriging.predict(targets)).toEqual(plain);
    expect(kriging.at(40, 50).estimate).toBe(plain.estimate[0]);
    expect(kriging.at(40, 50, undefined, { t: 2 }).estimate).toBe(
      krige({ samples, targets: { ...targets, t: [2] } }).estimate[0],
    );
  });

  test("samples of one time get the model that they would get with none", () => {
    const { t, ...day } = readings(40, 1);
    expect(fitModel({ samples: { ...day, t } }).model).toEqual(fitModel({ samples: day }).model);
  });

  test.each([
    [1, 2],
    [2, 2],
    [3, 4],
  ])("%i stations read %i times still give numbers", (stations, days) => {
    const { estimate, variance } = krige({ samples: readings(stations, days), targets: { x: [9], y: [9], t: [0.5] } });
    expect(estimate[0]).toBeGreaterThan(8);
    expect(variance[0]).toBeGreaterThanOrEqual(0);
  });
});

describe("from a start", () => {
  const { samples } = trial(readings(40, 20), model);
  const start = {
    nugget: 0.5,
    structures: [
      { type: "nugget", sill: 1 },
      { type: "exponential", sill: 0.4, range: 30, time: { type: "exponential", range: 2.1 } },
    ],
  };

  test("the truth lies within three standard errors", () => {
    const numbersOf = ({ nugget, structures: [offset, field] }) => [
      nugget,
      offset.sill,
      field.sill,
      field.range,
      field.time.range,
    ];
    const fit = fitModel({ samples, start });
    const [found, errors, truth] = [fit.model, fit.standardErrors, model].map(numbersOf);
    found.forEach((value, i) => {
      expect(Math.abs(value - truth[i])).toBeLessThan(3 * errors[i]);
      expect(errors[i]).toBeLessThan(0.6 * truth[i]);
    });
  });

  test("what is fixed stays", () => {
    const [offset, field] = fitModel({ samples, start, fix: ["time", "structures[0].sill"] }).model.structures;
    expect([offset, field.time]).toEqual([start.structures[0], start.structures[1].time]);
    expect(field.range).not.toBe(30);
  });

  test("what only a variogram can fit is refused", () => {
    expectRefusal(() => fitModel({ samples, method: "variogram" }), "invalid-input", "method", /likelihood/);
    expectRefusal(() => fitModel({ samples, type: "power" }), "invalid-model", "type", /no sill/);
  });
});
