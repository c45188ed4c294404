import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { readModel, writeModel } from "../../src/io/index.js";
import { referenceKriging } from "../reference/kriging.js";
import { covarianceInTime } from "../reference/model.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { cellCentres } from "../support/generators.js";
import { model, models, readings, rowsWhere, without } from "./cases.js";

const { covariance, createKriging, crossValidate, krige, logLikelihood, semivariance } = kriglet;

/** Between stations and readings; at a station in a gap and beyond the record; and on a sample. */
function targetsFor(samples, axes) {
  const places = [...axes].map((axis) => [axis, [31, 77, ...Array(3).fill(samples[axis][0])]]);
  const wind = [0.2, 0.9, 0.4, 0.6, samples.covariates.wind[0]];
  return { ...Object.fromEntries(places), t: [2, 1.3, 0.5, 7, 0], covariates: { wind } };
}

function expectSame(actual, expected, tolerance = 1e-8) {
  for (const name of ["estimate", "variance"]) expectNear(actual[name], expected[name], tolerance);
}

const samples = readings(12, 8);
const targets = targetsFor(samples, "xy");
const grid = { origin: [5, 5], spacing: [20, 30], size: [5, 4] };

describe("against a dense reference", () => {
  const means = fc.constantFrom({}, { mean: 9 }, { drift: "linear" }, { externalDrift: ["wind"] });
  const dimensions = fc.constantFrom("x", "xy", "xyz");

  test("random models krige alike with all samples, under every mean, in 1D to 3D", () => {
    forAll(
      fc.tuple(models, means, dimensions),
      ([own, mean, axes]) => {
        const some = readings(6, 5, axes);
        const options = { samples: some, targets: targetsFor(some, axes), model: own, ...mean };
        expectSame(krige(options), referenceKriging(options));
      },
      60,
    );
  });

  test("a search takes the nearest in space and time, within both radii", () => {
    const limits = fc.constantFrom({}, { radius: 45 }, { timeRadius: 1 }, { radius: 60, timeRadius: 2 });
    forAll(
      fc.tuple(models, fc.integer({ min: 3, max: 60 }), limits),
      ([own, distancePerTime, limit]) => {
        const search = { maxPoints: 9, distancePerTime, nearestOnly: true, ...limit };
        // Readings before and after a whole day would tie.
        const between = { ...targets, t: targets.t.map((t) => Math.min(t, 6) + 0.1) };
        const isNear = (i, j) => {
          const lengthOf = (k) => {
            const h = Math.hypot(samples.x[k] - between.x[j], samples.y[k] - between.y[j]);
            const u = Math.abs(samples.t[k] - between.t[j]);
            return h > limit.radius || u > limit.timeRadius ? Infinity : Math.hypot(h, distancePerTime * u);
          };
          return lengthOf(i) < Infinity && samples.t.filter((_, k) => lengthOf(k) < lengthOf(i)).length < 9;
        };
        const options = { samples, targets: between, model: own };
        expectSame(krige({ ...options, search }), referenceKriging(options, isNear));
      },
      25,
    );
  });

  test("every search solves the system of the neighbours that it takes", () => {
    const grouped = { ...samples, group: samples.station };
    const searches = [
      { maxPoints: 24 },
      { maxPerSector: 4 },
      { maxPoints: 12, maxPerGroup: 2 },
      { maxPoints: 8, tiers: 1 },
    ];
    for (const search of searches) {
      const kriging = createKriging({ samples: grouped, model, search });
      const weights = [0, 1, 2, 3].map((j) =>
        kriging.weights(targets.x[j], targets.y[j], undefined, { t: targets.t[j] }),
      );
      const some = rowsWhere(targets, (j) => j < 4);
      expectSame(
        kriging.predict(some),
        referenceKriging({ samples, targets: some, model }, (i, j) => weights[j][i] !== 0),
      );
    }
  });

  test("blocks lose the stations' offsets, and a model with no sill may have time as an axis", () => {
    const unbounded = { nugget: 0.1, structures: [{ type: "power", exponent: 1.2, sill: 1, scale: 50, timeScale: 4 }] };
    for (const more of [{ model, block: { size: 12, points: 3 } }, { model: unbounded }])
      expectSame(krige({ samples, targets, ...more }), referenceKriging({ samples, targets, ...more }));
  });

  test("covariances, semivariances and the likelihood are those of the formulas", () => {
    const lags = { x: [0, 0, 7, 30], y: [0, 0, 0, -9], t: [0, -2, 0, 1.5] };
    forAll(models, (own) => {
      const expected = lags.t.map((u, i) => covarianceInTime(own, [lags.x[i], lags.y[i]], u));
      expectNear(covariance({ model: own, lags }), expected, 1e-9);
      expectNear(
        semivariance({ model: own, lags }),
        expected.map((value) => expected[0] - value),
        1e-9,
      );
    });
    const some = readings(4, 4);
    const byConditioning = some.t.reduce((sum, _, j) => {
      const one = { samples: some, targets: rowsWhere(some, (i) => i === j), model, mean: 10 };
      const { estimate, variance } = j ? referenceKriging(one, (i) => i < j) : { estimate: [10], variance: [1.4] };
      return sum - (Math.log(2 * Math.PI * variance[0]) + (some.value[j] - estimate[0]) ** 2 / variance[0]) / 2;
    }, 0);
    expect(logLikelihood({ samples: some, model, mean: 10, neighbours: "all" })).toBeCloseTo(byConditioning, 8);
  });

  test("on the sphere, distances are chords in kilometres", () => {
    const inDegrees = ({ x, y, ...rest }) => ({
      ...rest,
      x: x.map((at) => 179.5 + at / 100),
      y: y.map((at) => 50 + at / 100),
    });
    const inSpace = ({ x, y, ...rest }) => {
      const [lon, lat] = [x, y].map((along) => along.map((degrees) => (degrees * Math.PI) / 180));
      const along = (part) => lon.map((_, i) => 6371.0088 * part(lon[i], lat[i]));
      const { sin, cos } = Math;
      return {
        ...rest,
        x: along((a, b) => cos(a) * cos(b)),
        y: along((a, b) => sin(a) * cos(b)),
        z: along((_, b) => sin(b)),
      };
    };
    const [own, at] = [samples, targets].map(inDegrees);
    expectSame(
      krige({ samples: own, targets: at, model, geographic: true }),
      referenceKriging({ samples: inSpace(own), targets: inSpace(at), model }),
      1e-6,
    );
  });

  test.each([
    ["stations", {}, (i, j) => samples.station[i] !== samples.station[j]],
    ["times", { runLength: 3 }, (i, j) => Math.floor(samples.t[i] / 3) !== Math.floor(samples.t[j] / 3)],
    ["times", {}, (i, j) => samples.t[i] !== samples.t[j]],
    [
      "gaps",
      { runLength: 4 },
      (i, j) => samples.station[i] !== samples.station[j] || samples.t[i] >> 2 !== samples.t[j] >> 2,
    ],
  ])("cross-validation leaves out %s %j", (folds, more, isAllowed) => {
    const expected = referenceKriging({ samples, targets: samples, model }, isAllowed);
    for (const search of ["all", { radius: 1000 }])
      expectSame(crossValidate({ samples, model, folds, search, ...more }), expected);
  });
});

describe("gstat's families, as the manual translates them", () => {
  const recorded = JSON.parse(readFileSync(new URL("gstat.json", import.meta.url), "utf8"));
  const [space, time, joint] = [
    { type: "exponential", scale: 40 },
    { type: "spherical", scale: 5 },
    { type: "gaussian", scale: 60, timeScale: 60 / 15 },
  ];
  const [offset, instant] = [{ type: "nugget" }, { type: "nugget" }];
  const alone = (own, sill) => ({ type: "nugget", scale: null, time: own, sill });
  const families = {
    metric: { nugget: 0.2, structures: [{ ...joint, sill: 2 }] },
    separable: {
      nugget: 3 * 0.2 * 0.1,
      structures: [
        { ...space, time, sill: 3 * 0.8 * 0.9 },
        { ...offset, time, sill: 3 * 0.2 * 0.9 },
        { ...space, time: instant, sill: 3 * 0.8 * 0.1 },
      ],
    },
    productSum: { structures: [{ ...space, sill: 0.8 }, alone(time, 0.9), { ...space, time, sill: 1.5 * 0.8 * 0.9 }] },
    sumMetric: {
      nugget: 0.2,
      structures: [
        { ...offset, sill: 0.2 },
        { ...space, sill: 0.8 },
        alone(instant, 0.1),
        alone(time, 0.9),
        { ...joint, sill: 2 },
      ],
    },
    simpleSumMetric: { nugget: 0.3, structures: [{ ...space, sill: 0.8 }, alone(time, 0.9), { ...joint, sill: 2 }] },
  };

  test.each(Object.keys(families))("%s gives the numbers of krigeST", (family) => {
    expectSame(
      krige({ samples: recorded.samples, targets: recorded.targets, model: families[family] }),
      recorded[family],
    );
  });
});

describe("a model with no time terms", () => {
  const plain = { nugget: 0.2, structures: [{ type: "spherical", sill: 1, range: [70, 40], azimuth: 30 }] };
  const timeless = (points) => without(points, "t");

  test("is plain kriging on one date", () => {
    const day = rowsWhere(readings(60, 1), () => true);
    for (const search of ["all", { maxPoints: 12 }, { radius: 40, maxPerSector: 2 }]) {
      const dated = krige({ samples: day, targets: { ...grid, times: [0] }, model: plain, search });
      expectSame(dated, krige({ samples: timeless(day), targets: grid, model: plain, search }), 1e-10);
      expect(dated.warnings).toEqual([]);
    }
  });

  test("kriges each date alone under a time radius of 0, and otherwise says that it ignores time", () => {
    const options = { samples, targets: { ...grid, times: [3] }, model: plain };
    const day = timeless(rowsWhere(samples, (i) => samples.t[i] === 3));
    expectSame(
      krige({ ...options, search: { timeRadius: 0 } }),
      krige({ samples: day, targets: grid, model: plain }),
      1e-10,
    );
    expect(warningCodes(krige(options))).toEqual(["time-ignored"]);
  });

  test("leaves t unread, whatever it holds", () => {
    const expected = krige({ samples: timeless(samples), targets: timeless(targets), model: plain });
    for (const t of [samples.t, samples.t.map(String), 5])
      expect(krige({ samples: { ...samples, t }, targets, model: plain })).toEqual(expected);
  });

  test("counts a station's offset as nugget where there are no times", () => {
    const day = timeless(readings(20, 1));
    const split = { nugget: 0.05, structures: [...plain.structures, { type: "nugget", sill: 0.15 }] };
    expectSame(
      krige({ samples: day, targets: grid, model: split }),
      krige({ samples: day, targets: grid, model: plain }),
      1e-12,
    );
  });
});

describe("a grid with times", () => {
  const times = [4, 0.5, 2];
  const centres = cellCentres(grid);
  const thrice = (column) => times.flatMap(() => Array.from(column));
  const points = { x: thrice(centres.x), y: thrice(centres.y), t: times.flatMap((t) => Array(20).fill(t)) };

  test("has its maps in their order, with one mask, and covariates per cell or per map", () => {
    const mask = Array.from({ length: 20 }, (_, cell) => cell % 3);
    const perCell = mask.map((_, cell) => cell / 20);
    for (const wind of [perCell, points.t.map((t, i) => t / 4 + i / 100)]) {
      const options = { samples, model, externalDrift: ["wind"], search: { maxPoints: 20 } };
      const { estimate } = krige({
        ...options,
        targets: { ...points, covariates: { wind: wind === perCell ? thrice(wind) : wind } },
      });
      const mapped = krige({ ...options, targets: { ...grid, times, mask, covariates: { wind } } });
      expectNear(
        mapped.estimate,
        estimate.map((value, i) => (mask[i % 20] ? value : NaN)),
        1e-10,
      );
    }
  });

  test("takes domains", () => {
    const sideOf = (x) => (x < 50 ? "west" : "east");
    const west = rowsWhere(samples, (i) => samples.x[i] < 50);
    const { estimate } = krige({
      samples: { ...samples, domain: samples.x.map(sideOf) },
      targets: { ...grid, times, domain: Array.from(centres.x, sideOf) },
      domains: { west: { model }, east: { model } },
    });
    const inWest = (map) => map.filter((_, i) => points.x[i] < 50);
    expectNear(inWest(estimate), inWest(krige({ samples: west, targets: points, model }).estimate), 1e-10);
  });
});

describe("the search", () => {
  const network = readings(40, 60);
  const taken = (search) => {
    const weights = createKriging({ samples: network, model, search }).weights(network.x[0], network.y[0], undefined, {
      t: 30.01,
    });
    const rows = [...weights.keys()].filter((i) => weights[i] !== 0);
    return [rows, rows.filter((i) => network.t[i] === 30), rows.filter((i) => network.station[i] === 0)].map(
      ({ length }) => length,
    );
  };

  test.each([0.001, 1000])(
    "reaches today's stations and this station's other days when a day counts as %d",
    (distancePerTime) => {
      const [all, today, here] = taken({ maxPoints: 32, distancePerTime });
      expect(all).toBe(32);
      expect(today).toBeGreaterThanOrEqual(8);
      expect(here).toBeGreaterThanOrEqual(4);
      expect(Math.min(...taken({ maxPoints: 32, distancePerTime, nearestOnly: true }))).toBeLessThanOrEqual(1);
    },
  );

  test("does not depend on the unit or the origin of time", () => {
    const inMilliseconds = (points) => ({ ...points, t: points.t.map((t) => 1.7e12 + t * 864e5) });
    const [offset, field] = model.structures;
    const slow = { ...model, structures: [offset, { ...field, time: { ...field.time, range: 6 * 864e5 } }] };
    const between = { ...targets, t: targets.t.map((t) => t + 20.125) };
    expectSame(
      krige({ samples: inMilliseconds(network), targets: inMilliseconds(between), model: slow }),
      krige({ samples: network, targets: between, model }),
      5e-3,
    );
  });
});

describe("awkward input", () => {
  test("readings are merged only at one place and time, and skipped without a time", () => {
    const some = { x: [0, 0, 0, 9, 9], t: [0.3, 0.1 + 0.2, 1, 1, NaN], value: [1, 3, 5, 7, 9] };
    const { estimate, warnings } = krige({ samples: some, targets: { x: [0, 0, 4], t: [0.3, 1, NaN] }, model });
    expectNear(estimate, [2, 5, NaN], 1e-12);
    expect(warnings.map(({ code, count }) => [code, count])).toEqual([
      ["missing-values", 1],
      ["duplicates-merged", 1],
      ["unestimated", 1],
    ]);
  });

  test("times in another unit, and a mistyped year, are noticed", () => {
    expect(warningCodes(krige({ samples, targets: { ...grid, times: [864e5] }, model }))).toEqual(["far-targets"]);
    const { warnings } = krige({ samples: { ...samples, t: samples.t.with(5, 36_500) }, targets, model });
    expect(warnings).toMatchObject([{ code: "stray-location", indices: [5] }]);
  });

  test("dates that are no numbers are named as the reason why time was not used", () => {
    for (const asDate of [(t) => new Date(t * 864e5), (t) => new Date(t * 864e5).toISOString()]) {
      const dated = (points) => ({ ...points, t: points.t.map(asDate) });
      const { warnings } = krige({ samples: dated(samples), targets: dated(targets) });
      expect(warnings.find(({ code }) => code === "time-ignored").message).toMatch(
        /^samples.t holds no numbers.*readTimes/,
      );
    }
  });

  test("a time that the search leaves without samples names the limit in time", () => {
    const firstCure = (search) =>
      krige({ samples, targets: { ...grid, times: [1.5] }, model, search }).warnings[0].cures[0];
    expect(firstCure({ timeRadius: 0 }).option).toBe("search.timeRadius");
    expect(firstCure({ radius: 0.001 }).option).toBe("search.radius");
  });

  test("one far time among many is noticed", () => {
    const times = Array.from({ length: 500 }, (_, i) => (i === 251 ? 365 : i / 100));
    const { warnings } = krige({ samples, targets: { ...grid, times }, model });
    expect(warnings).toMatchObject([{ code: "far-targets", message: expect.stringMatching(/^Some targets lie 360/) }]);
  });

  test("one time says nothing of others, and one station nothing of other places", () => {
    const messagesOf = (own, at) =>
      krige({ samples: own, targets: at }).warnings.flatMap(({ code, message }) =>
        code === "far-targets" ? message : [],
      );
    const day = rowsWhere(samples, (i) => samples.t[i] === 0);
    expect(messagesOf(day, { ...grid, times: [0] })).toEqual([]);
    expect(messagesOf(day, { ...grid, times: [0, 400] })).toEqual([expect.stringMatching(/all of one time/)]);
    const station = rowsWhere(samples, (i) => samples.station[i] === 0);
    expect(messagesOf(station, { x: [station.x[0]], y: [station.y[0]], t: [1.5] })).toEqual([]);
    expect(messagesOf(station, { ...grid, times: [1.5] })).toEqual([expect.stringMatching(/all of one station/)]);
  });

  test("a point with no usable time is not silently given the mean of all times", () => {
    const kriging = createKriging({ samples });
    const at = (more) => kriging.at(31, 77, undefined, more);
    expect(at({ t: 2 }).warnings).toEqual([]);
    expect(warningCodes(at())).toEqual(["time-ignored"]);
    expect(at({ t: NaN }).estimate).toBeNaN();
    for (const t of ["2005-03-01", new Date(0)]) expectRefusal(() => at({ t }), "invalid-input", "t", /number/);
  });

  const field = { type: "exponential", sill: 1, range: 9 };
  const withStructure = (more) => ({ model: { structures: [{ ...field, ...more }] } });
  test.each([
    [{ samples: { ...samples, t: undefined } }, "samples.t", /missing/],
    [{ samples: { ...samples, t: samples.t.map(String) } }, "samples.t[0]", /number/],
    [{ targets: { x: [1], y: [1] } }, "targets.t", /missing/],
    [{ targets: grid }, "targets.times", /missing/],
    [{ targets: { ...grid, times: [] } }, "targets.times", /./],
    [{ targets: { areas: [] } }, "targets.areas", /time/],
    [{ search: { timeRadius: -1 } }, "search.timeRadius", /./],
    [withStructure({ timeRange: 0 }), "model.structures[0].timeRange", /./],
    [withStructure({ timeRange: 1, timeScale: 1 }), "model.structures[0]", /both/],
    [withStructure({ time: { type: "gaussian" } }), "model.structures[0].time", /range/],
    [withStructure({ time: { type: "power", exponent: 1, scale: 1 } }), "model.structures[0].time", /sill/],
    [withStructure({ range: null }), "model.structures[0].range", /number/],
  ])("is refused with its cause: case %#", (change, path, message) => {
    expectRefusal(
      () => krige({ samples, targets, model, ...change }),
      expect.stringMatching(/^invalid/),
      path,
      message,
    );
  });

  test("like leaves out ground at all times, and refuses targets of which that tells nothing", () => {
    const rmseOf = (more) => crossValidate({ samples, model, ...more }).summary.rmse;
    expect(rmseOf({ like: { ...grid, times: [2, 3] } })).toBeGreaterThan(0.95 * rmseOf({ folds: "stations" }));
    expectRefusal(() => rmseOf({ like: { ...grid, times: [12] } }), "invalid-input", "like", /no samples/);
    expectRefusal(() => rmseOf({ like: samples }), "invalid-input", "like", /at stations/);
  });

  test("a saved model keeps its times when its distances change their unit", () => {
    const own = {
      ...model,
      structures: [...model.structures, { type: "gaussian", sill: 1, scale: null, timeScale: 3 }],
    };
    const read = readModel({ data: writeModel({ model: own, metresPerUnit: 1000 }), metresPerUnit: 1 }).model;
    expect(read).toEqual({ ...own, structures: own.structures.with(1, { ...own.structures[1], range: 80_000 }) });
  });
});

describe("a method that does not take time", () => {
  const methods = {
    multiquadric: {},
    inverseDistance: {},
    indicatorKrige: { thresholds: [10.5] },
    multiGaussianKrige: {},
    disjunctiveKrige: { thresholds: [10.5] },
    simulateIndicator: { thresholds: [10.5], seed: 1 },
    simulateSpectral: { seed: 1 },
    simulateTurningBands: { seed: 1 },
    cokrige: { samples: [samples, readings(9, 2, "xy", 5)] },
  };

  test.each(Object.entries(methods))("%s says so", (name, more) => {
    const call = (options) => kriglet[name]({ samples, targets: grid, ...more, ...options });
    expect(warningCodes(call())).toContain("time-ignored");
    expectRefusal(() => call({ targets: { ...grid, times: [1] } }), "invalid-input", "targets.times", /Only krige/);
    if (!["inverseDistance", "cokrige"].includes(name))
      expectRefusal(() => call({ model }), "invalid-model", "model.structures[1].time", /Only krige/);
  });

  test.each(["variogram", "variogramMap", "checkBiGaussian", "covarianceTable"])(
    "%s says that it pools them",
    (name) => {
      const call = (own) => warningCodes(kriglet[name]({ samples: own }));
      expect(call(samples)).toContain("time-ignored");
      expect(call({ ...samples, t: undefined })).not.toContain("time-ignored");
    },
  );
});
