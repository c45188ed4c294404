import { describe, expect, it } from "vitest";
import { cokrige, fitCoregionalization, fitVariogram, krige, variogram } from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { columnsOf, randomNumbers, rowsOf, scatteredPoints, scatteredSamples, seeds } from "../support/generators.js";
import { correlatedFields, rootMeanSquare } from "./reference.js";

const points = scatteredPoints(400, 2, 1);
const others = scatteredPoints(900, 2, 2);
const { primary, secondary } = correlatedFields(1, -0.8, 20);
const together = [primary(points), secondary(points)];
const correlationIn = ([[a, b], [, c]]) => b / Math.sqrt(a * c);

describe("fitCoregionalization", () => {
  it("is fitVariogram for one variable", () => {
    const [samples] = together;
    const { model } = fitVariogram({ variogram: variogram({ samples }) });
    const { nugget, structures } = fitCoregionalization({ samples: [samples] }).model;
    const [[found], [wanted]] = [structures, model.structures];
    expect(found.type).toBe(wanted.type);
    expectNear([nugget[0][0], found.sill[0][0], found.range / wanted.range], [model.nugget, wanted.sill, 1], 1e-4);
  });

  const sharing = (count) => columnsOf([...rowsOf(points).slice(0, count), ...rowsOf(others)]);
  it.each([
    ["all", points, {}],
    ["most", sharing(300), {}],
    ["few", sharing(12), {}],
    ["none", others, {}],
    ["none, in directions,", others, { directions: [{ azimuth: 0 }, { azimuth: 60 }, { azimuth: 120 }] }],
  ])("recovers the correlation and the range when %s of the locations are shared", (_, where, more) => {
    const samples = [together[0], secondary(where)];
    const { model, converged } = fitCoregionalization({ samples, type: "exponential", ...more });
    const [{ sill, range }] = model.structures;
    expect(converged).toBe(true);
    expectNear([correlationIn(sill)], [-0.8], 0.15);
    expectNear([Math.log([range].flat()[0] / 20)], [0], 0.5);
  });

  it("always gives a model that cokrige accepts", () => {
    forAll(
      seeds,
      (seed) => {
        const next = randomNumbers(seed);
        const dimensions = 1 + (seed % 3);
        const samples = Array.from({ length: 2 + Math.floor(3 * next()) }, () => {
          const set = scatteredSamples(
            ...(next() < 0.5 ? [30, dimensions, seed] : [2 + Math.floor(40 * next()), dimensions, next()]),
          );
          const [unit, noise] = [10 ** Math.round(120 * next() - 60), next() < 0.4 ? 0 : 3 * next()];
          return { ...set, value: set.value.map((value) => unit * (value + noise * next())) };
        });
        const type = ["spherical", "gaussian", "power", "matern"][seed % 4];
        const { model } = fitCoregionalization({ samples, type, structures: 1 + Math.floor(2 * next()), maxLag: 150 });
        for (const given of [model, undefined]) {
          const { estimate, variance } = cokrige({ samples, model: given, targets: scatteredPoints(5, dimensions, 0) });
          expect([...estimate, ...variance].every(Number.isFinite)).toBe(true);
        }
      },
      24,
    );
  });

  it("does not depend on units", () => {
    const fit = (units) => {
      const samples = together.map((set, i) => ({ ...set, value: set.value.map((value) => value * units[i]) }));
      const [{ sill, range }] = fitCoregionalization({ samples }).model.structures;
      return [range / 20, ...sill.flatMap((row, a) => row.map((item, b) => item / units[a] / units[b]))];
    };
    expectNear(fit([1e-50, -1e80]), fit([1, 1]), 1e-4);
  });

  it("holds what is fixed", () => {
    const start = {
      nugget: [
        [0.05, -0.01],
        [-0.01, 0.02],
      ],
      structures: [
        {
          type: "spherical",
          sill: [
            [1, 0],
            [0, 1],
          ],
          range: [21, 17],
          azimuth: 10,
        },
      ],
    };
    const { model } = fitCoregionalization({ samples: together, start, fix: ["nugget", "range", "azimuth"] });
    expect(model).toMatchObject({ nugget: start.nugget, structures: [{ range: [21, 17], azimuth: 10 }] });
    expect(correlationIn(model.structures[0].sill)).toBeLessThan(-0.6);
    const [held] = fitCoregionalization({ samples: together, start, fix: ["sill"] }).model.structures;
    expect(held.sill).toEqual(start.structures[0].sill);
  });

  it("fits the residuals from a drift", () => {
    const tilted = together.map((set) => ({ ...set, value: set.value.map((value, i) => value + set.x[i]) }));
    const sills = (samples) => fitCoregionalization({ samples, drift: "linear" }).model.structures[0].sill.flat();
    expectNear(sills(tilted), sills(together), 1e-4);
  });

  it("lets cokriging beat kriging with a dense secondary elsewhere", () => {
    const options = { targets: points, search: { maxPoints: 12 } };
    let [error, alone] = [0, 0];
    for (const fields of [1, 2, 3].map((seed) => correlatedFields(seed, -0.8, 20))) {
      const [known, { value }] = [scatteredPoints(80, 2, 3), points].map(fields.primary);
      const joint = cokrige({ ...options, samples: [known, fields.secondary(others)], method: "standardized" });
      error += rootMeanSquare(joint.estimate, value);
      alone += rootMeanSquare(krige({ ...options, samples: known }).estimate, value);
    }
    expect(error).toBeLessThan(0.9 * alone);
  });

  it("doubts variables that lie apart, and leaves them uncorrelated", () => {
    const far = { ...together[1], x: points.x.map((x) => x + 1000) };
    const fit = fitCoregionalization({ samples: [together[0], far], maxLag: 40 });
    expect(warningCodes(fit)).toEqual(["fit-doubtful"]);
    expect(fit.model.structures[0].sill[0][1]).toBe(0);
  });

  it.each([
    [{ samples: [together[0], { x: [1], y: [1], value: [1] }] }, "too-few-samples", "samples[1]"],
    [{ maxLag: 1e-6 }, "too-few-samples", "maxLag"],
    [
      {
        start: {
          structures: [
            {
              type: "cubic",
              range: 1,
              sill: [
                [1, 2],
                [2, 1],
              ],
            },
          ],
        },
      },
      "invalid-model",
      "start.structures[0].sill",
    ],
    [{ fix: ["range"] }, "invalid-input", "fix"],
    [{ estimator: "cressie" }, "invalid-input", "estimator"],
    [{ structure: 2 }, "invalid-input", "structure"],
  ])("refuses bad input %#", (change, code, path) => {
    expectRefusal(() => fitCoregionalization({ samples: together, ...change }), code, path);
  });

  it("takes the estimator of `variogram` by name", () => {
    const options = { samples: together, type: "spherical" };
    expect(fitCoregionalization({ ...options, estimator: "matheron" })).toEqual(fitCoregionalization(options));
  });

  it("advises its own options, which cokrige leaves out when it passes the warnings on", () => {
    const samples = together.map((set, i) => ({ ...set, x: set.x.map((x) => x + 1e4 * i) }));
    const optionsIn = ({ warnings }) =>
      warnings.flatMap(({ cures = [] }) => cures).flatMap(({ option }) => option ?? []);
    expect(optionsIn(fitCoregionalization({ samples }))).toContain("maxLag");
    expect(optionsIn(cokrige({ samples, targets: { x: [1], y: [1] } }))).toEqual(["model"]);
  });
});
