import { describe, expect, test } from "vitest";
import { fitVariogram, semivariance, variogram } from "../../src/index.js";
import { axesOf, semivarianceAt } from "../reference/model.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { exactVariogram, LEVEL_DIRECTIONS } from "../support/curves.js";
import { ALL_TYPES, randomNumbers, scatteredPoints, scatteredSamples } from "../support/generators.js";

const samples = scatteredSamples(200, 2, "fit");
const measured = variogram({ samples });
const single = (structure, nugget = 0.2) => ({ nugget, structures: [{ type: "spherical", sill: 1, ...structure }] });
const close = (value) => (Array.isArray(value) ? value.map(close) : value === null ? null : expect.closeTo(value, 5));
const doubtOf = ({ warnings }) =>
  warnings
    .filter(({ code }) => code === "fit-doubtful")
    .map(({ message }) => message)
    .join();

test.each([
  ["pairs-over-distance-squared", (pairs, distance) => pairs / distance ** 2],
  ["pairs", (pairs) => pairs],
  ["cressie", (pairs, _, model) => pairs / model ** 2],
  ["none", () => 1],
])("the error weighted by %s is as defined, and no nearby model has less", (weights, weightOf) => {
  const [{ distance, gamma, pairs }] = measured.curves;
  const errorOf = (model) =>
    distance.reduce((sum, lag, i) => {
      const modelled = semivarianceAt(model, [lag]);
      return sum + weightOf(pairs[i], lag, modelled) * (gamma[i] - modelled) ** 2;
    }, 0);
  const { model, error } = fitVariogram({ variogram: measured, weights });
  expect(error / errorOf(model)).toBeCloseTo(1, 9);
  const [structure] = model.structures;
  for (const factor of [0.999, 1.001]) {
    for (const change of [{ sill: structure.sill * factor }, { range: structure.range * factor }]) {
      expect(errorOf(single({ ...structure, ...change }, model.nugget))).toBeGreaterThan(error);
    }
    const nugget = model.nugget + (factor - 1) * structure.sill;
    if (nugget >= 0) expect(errorOf(single(structure, nugget))).toBeGreaterThan(error);
  }
});

describe("start and fix", () => {
  test("a poor start does no harm", () => {
    const exact = exactVariogram(single({ range: 60 }));
    for (const range of [1e-9, 1e9]) {
      expect(fitVariogram({ variogram: exact, start: single({ sill: 1e6, range }) }).model).toEqual(
        single({ sill: close(1), range: close(60) }, close(0.2)),
      );
    }
  });

  test("what is fixed keeps its bits, and has no standard error", () => {
    const start = {
      nugget: 0.013,
      structures: [
        { type: "gaussian", sill: 1, range: 31.7 },
        { type: "exponential", sill: 0.21, scale: 70 },
      ],
    };
    const { model, standardErrors } = fitVariogram({
      variogram: measured,
      start,
      fix: ["nugget", "range", "structures[1].sill"],
    });
    expect(model).toEqual({
      nugget: 0.013,
      structures: [
        { ...start.structures[0], sill: expect.any(Number) },
        { type: "exponential", sill: 0.21, range: 210 },
      ],
    });
    expect(standardErrors).toEqual({
      nugget: 0,
      structures: [
        { sill: expect.any(Number), range: 0 },
        { sill: 0, range: 0 },
      ],
    });
    expect(standardErrors.structures[0].sill).toBeGreaterThan(0);
  });

  test("with everything fixed, the fit measures a given model", () => {
    const { model, error } = fitVariogram({ variogram: measured });
    const again = fitVariogram({ variogram: measured, start: model, fix: ["nugget", "sill", "range"] });
    expect(again.model).toEqual(model);
    expect(again.error / error).toBeCloseTo(1, 9);
  });

  test.each([
    ["azimuth", { range: [30, 70], azimuth: 200 }, { range: 10, azimuth: 200 }],
    ["range[1]", { range: [70, 30], azimuth: 20 }, { range: [40, 30] }],
    [
      "smoothness",
      { type: "matern", range: [70, 30], azimuth: 20, smoothness: 1.5 },
      { type: "matern", range: 10, smoothness: 1.5 },
    ],
    ["exponent", { type: "power", range: [5, 2], azimuth: 20, exponent: 1 }, { type: "power", range: 5, exponent: 1 }],
    ["sill", { type: "power", range: [50, 20], azimuth: 20, exponent: 1.2 }, { type: "power", exponent: 1 }],
  ])("with %s fixed, the rest is recovered", (name, truth, start) => {
    const exact = exactVariogram(single(truth), { directions: LEVEL_DIRECTIONS });
    const [fitted] = fitVariogram({
      variogram: exact,
      start: single({ ...start, ...(name !== "sill" && { sill: 3 }) }),
      fix: [name],
    }).model.structures;
    expect(fitted).toMatchObject({ sill: close(1), range: close(truth.range), azimuth: close(truth.azimuth) });
  });

  test("a zonal structure stays unbounded", () => {
    const zonal = (range, azimuth) => ({
      nugget: 0.1,
      structures: [
        { type: "spherical", sill: 1, range: 25 },
        { type: "spherical", sill: 0.5, range: [null, range], azimuth },
      ],
    });
    const exact = exactVariogram(zonal(60, 30), { directions: LEVEL_DIRECTIONS });
    expect(fitVariogram({ variogram: exact, start: zonal(20, 10) }).model.structures[1]).toMatchObject({
      range: close([null, 60]),
      azimuth: close(30),
    });
  });

  test("a start with no structures fits the nugget alone", () => {
    const fit = fitVariogram({ variogram: exactVariogram({ nugget: 2, structures: [] }), start: { structures: [] } });
    expect(fit.model).toEqual({ nugget: close(2), structures: [] });
  });
});

describe("directions determine what they can", () => {
  const fitAlong = (structure, directions, more) =>
    fitVariogram({ variogram: { ...exactVariogram(single(structure), { directions }), ...more } });

  test("one gives one range", () => {
    expect(fitAlong({ range: [80, 40] }, [{ azimuth: 90 }]).model.structures[0].range).toEqual(close(40));
  });

  test("in one dimension the curve runs along x", () => {
    const line = { ...exactVariogram(single({ range: 40 })), dimensions: 1 };
    const { model } = fitVariogram({ variogram: line, start: single({ range: [20, 10] }) });
    expect(model.structures[0].range).toEqual(close([80, 40]));
  });

  test("two at right angles are the axes", () => {
    const [fitted] = fitAlong({ range: [80, 40], azimuth: 120 }, [{ azimuth: 30 }, { azimuth: 120 }]).model.structures;
    expect(fitted).toMatchObject({ range: close([80, 40]), azimuth: 120 });
  });

  test("so are three, however tilted", () => {
    const angles = { azimuth: 30, dip: -20, rake: 35 };
    const degrees = 180 / Math.PI;
    const directions = axesOf(angles).map(([x, y, z]) => ({
      azimuth: Math.atan2(x, y) * degrees,
      dip: Math.asin(z) * degrees,
    }));
    const [fitted] = fitAlong({ range: [80, 50, 20], ...angles }, directions.reverse()).model.structures;
    expect(fitted).toMatchObject({ range: close([80, 50, 20]), azimuth: close(30), dip: close(-20), rake: close(35) });
  });

  test("level ones and the vertical give a level ellipsoid", () => {
    const [fitted] = fitAlong({ range: [80, 50, 20], azimuth: 160 }, [{ dip: -90 }, ...LEVEL_DIRECTIONS]).model
      .structures;
    expect(fitted).toMatchObject({ range: close([80, 50, 20]), azimuth: close(160), dip: 0, rake: 0 });
  });

  test("level ones alone still give a model for three dimensions, with a warning", () => {
    const fit = fitAlong({ range: [80, 50], azimuth: 160 }, LEVEL_DIRECTIONS, { dimensions: 3 });
    expect(fit.model.structures[0].range).toHaveLength(3);
    expect(doubtOf(fit)).toMatch(/vertical range/);
  });

  test("on the sphere they give the same model", () => {
    const truth = { range: [80, 50], azimuth: 160 };
    expect(fitAlong(truth, LEVEL_DIRECTIONS, { geographic: true })).toEqual(fitAlong(truth, LEVEL_DIRECTIONS));
  });
});

test.each([
  ["covariance", (gamma) => 1.2 - gamma],
  ["correlogram", (gamma) => 1 - gamma / 1.2],
])("a %s is fitted as a semivariance", (estimator, convert) => {
  const curves = exactVariogram(single({ range: 60 })).curves.map((curve) => ({
    ...curve,
    gamma: curve.gamma.map(convert),
  }));
  expect(fitVariogram({ variogram: { curves, estimator, variance: 1.2 } }).model).toEqual(
    single({ sill: close(1), range: close(60) }, close(0.2)),
  );
});

test.each([
  [1e-55, 1e-95],
  [1e55, 1e95],
])("lengths of %d and values of %d change nothing", (length, size) => {
  const scaled = {
    x: samples.x.map((x) => x * length),
    y: samples.y.map((y) => y * length),
    value: samples.value.map((value) => value * size),
  };
  const [plain, other] = [measured, variogram({ samples: scaled })].map((given) => fitVariogram({ variogram: given }));
  const ratios = ["model", "standardErrors"].flatMap((part) => {
    const [a, b] = [plain, other].map((fit) => fit[part].structures[0]);
    return [b.range / length / a.range, b.sill / size / size / a.sill];
  });
  expectNear(ratios, [1, 1, 1, 1], 1e-5);
});

describe("fit-doubtful", () => {
  test("is absent from a good fit", () => expect(warningCodes(fitVariogram({ variogram: measured }))).toEqual([]));

  test("comes with a usable model when the variogram never levels off", () => {
    const line = exactVariogram(single({ type: "power", exponent: 1 }));
    const fit = fitVariogram({ variogram: line });
    expect(doubtOf(fit)).toMatch(/does not level off/);
    expectNear(semivariance({ model: fit.model, lags: { x: line.curves[0].distance } }), line.curves[0].gamma, 0.2);
  });

  test("tells of pure noise", () => {
    for (let seed = 0; seed < 20; seed++) {
      const next = randomNumbers(`white ${seed}`);
      const noise = { ...scatteredPoints(150, 2, seed), value: Array.from({ length: 150 }, next) };
      expect(doubtOf(fitVariogram({ variogram: variogram({ samples: noise }) }))).toMatch(/no spatial structure/);
    }
  });

  test("tells of constant values, whose model is empty", () => {
    const fit = fitVariogram({ variogram: variogram({ samples: { ...samples, value: samples.x.map(() => 0.7) } }) });
    expect(fit.model).toEqual({ nugget: 0, structures: [] });
    expect(doubtOf(fit)).toMatch(/constant/);
  });

  test("tells of a negative cross-variogram", () => {
    expect(
      doubtOf(fitVariogram({ variogram: variogram({ samples, cross: samples.value.map((value) => -value) }) })),
    ).toMatch(/negative/);
  });

  test.each(ALL_TYPES)("or not, a %s fit to ragged curves is a valid model", (type) => {
    const next = randomNumbers(type);
    for (const weights of ["cressie", "pairs"]) {
      const { curves } = exactVariogram(single({ range: 1 }), { bins: 4, directions: LEVEL_DIRECTIONS });
      const ragged = curves.map((curve) => ({ ...curve, gamma: curve.gamma.map(() => Math.max(next() - 0.2, 0)) }));
      const { model, error, standardErrors } = fitVariogram({
        variogram: { curves: ragged },
        type,
        weights,
        structures: 2,
      });
      expect([error, ...semivariance({ model, lags: { x: [3], y: [4] } })].every(Number.isFinite)).toBe(true);
      expect([standardErrors.nugget, ...standardErrors.structures.flatMap(Object.values).flat()]).not.toContain(NaN);
    }
  });
});

const start = single({ range: 30 });
test.each([
  [{ variogram: variogram({ samples, lags: 2 }) }, "too-few-samples", "variogram", /2 bins.*3 parameters.*more lags/],
  [{ variogram: { curves: [{ distance: [0], gamma: [1], pairs: [5] }] } }, "too-few-samples", "variogram", /no bin/],
  [{ variogram: exactVariogram(single({ sill: 1e-230, range: 9 }, 0)) }, "invalid-input", "variogram", /units/],
  [{ variogram: undefined }, "invalid-input", "variogram", /required/],
  [
    { variogram: { curves: [{ distance: [1, 2], gamma: [1], pairs: [5, 5] }] } },
    "invalid-input",
    "variogram.curves[0].gamma",
    /match/,
  ],
  [{ type: ["spherical", "gausian"] }, "invalid-input", "type[1]", /gaussian/],
  [{ structures: 0 }, "invalid-input", "structures", /at least 1/],
  [{ structures: 2, start }, "invalid-input", "structures", /start has 1/],
  [{ weights: "pair" }, "invalid-input", "weights", /pairs/],
  [{ fix: ["nugget"] }, "invalid-input", "fix", /Give a starting model \(start\)/],
  [{ fix: ["nuget"], start }, "invalid-input", "fix[0]", /"nugget"/],
  [{ fix: ["structures[1].sill"], start }, "invalid-input", "fix[0]", /no such parameter/],
  [{ fix: ["smoothness"], start }, "invalid-input", "fix[0]", /no such parameter/],
  [{ start: single({ range: -1 }) }, "invalid-model", "start.structures[0].range", /above 0/],
])("bad input %# is refused by name", (change, code, path, message) => {
  expectRefusal(() => fitVariogram({ variogram: measured, ...change }), code, path, message);
});

test("rounding in the bins is not magnified in the standard errors of sills", () => {
  const [curve] = measured.curves;
  const [plain, ...rounded] = [0, 1, 2, 3].map((ulps) => {
    const curves = [{ ...curve, gamma: curve.gamma.map((gamma, i) => gamma * (1 + (i % 3) * ulps * Number.EPSILON)) }];
    const options = { variogram: { ...measured, curves }, start: single({ range: 30 }), fix: ["range"] };
    const { nugget, structures } = fitVariogram(options).standardErrors;
    return [nugget, structures[0].sill];
  });
  for (const errors of rounded) expectNear(errors, plain, 1e-13);
});
