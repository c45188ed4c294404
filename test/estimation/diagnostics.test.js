import { describe, expect, test } from "vitest";
import { createKriging, crossValidate, krige } from "../../src/index.js";
import { referenceKriging } from "../reference/kriging.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { cellCentres, rowsOf } from "../support/generators.js";
import { drillHoles, meanOf } from "./layouts.js";

const samples = drillHoles(8, 6, 3);
const model = { nugget: 0.05, structures: [{ type: "cubic", sill: 0.9, range: [120, 80, 40], azimuth: 20 }] };
// Close cells share most of their neighbours, but not all.
const targets = { origin: [30.5, 40.5, 3], spacing: [5, 5, 4], size: [3, 3, 2] };

describe.each(["all", { maxPoints: 14 }, { maxPoints: 12, maxPerGroup: 3 }])("under the search %j", (search) => {
  test.each([
    ["ordinary", {}],
    ["simple", { mean: 0.5 }],
    ["block", { block: { size: [10, 10, 4], points: 2 } }],
    ["universal", { drift: "linear" }],
    ["unbounded", { model: { nugget: 0.1, structures: [{ type: "power", sill: 0.01, exponent: 1.4 }] } }],
  ])("the diagnostics of %s kriging follow from its weights", (name, own) => {
    const options = { samples, model, targets, search, ...own };
    const { diagnostics, ...result } = krige({ ...options, diagnostics: true });
    expect(result).toEqual(krige(options));
    const { weights, variance, lagrange, withTarget, ofEstimate, ofTarget } = referenceKriging(options);
    const used = weights.map((all) => [...all.keys()].filter((i) => all[i] !== 0));
    const [rows, cells] = [rowsOf(samples), rowsOf(cellCentres(targets))];
    const distances = used.map((near, t) =>
      near.map((i) => Math.hypot(...rows[i].map((at, axis) => at - cells[t][axis]))),
    );
    const withSill = (values) => values.map((value) => (name === "unbounded" ? NaN : value));
    const expected = {
      neighbours: used.map(({ length }) => length),
      groups: used.map((near) => new Set(near.map((i) => samples.group[i])).size),
      nearestDistance: distances.map((all) => Math.min(...all)),
      meanDistance: distances.map(meanOf),
      negativeWeights: weights.map((all) => all.reduce((sum, weight) => sum + Math.min(weight, 0), 0)),
      lagrange,
      slope: withSill(withTarget.map((covariance, t) => covariance / ofEstimate[t])),
      efficiency: withSill(variance.map((error, t) => 1 - error / ofTarget[t])),
      pass: used.map(() => 1),
    };
    expect(Object.keys(diagnostics)).toEqual(Object.keys(expected));
    for (const [key, values] of Object.entries(expected)) expectNear(diagnostics[key], values, 1e-7);
  });
});

test("a target on a sample is perfect, one with no neighbour in simple kriging knows nothing, and NaN has none", () => {
  const points = { x: [samples.x[0], 900, NaN], y: [samples.y[0], 0, 0], z: [samples.z[0], 0, 0] };
  const options = { samples, model, targets: points, mean: 0.5, search: { radius: 50, minPoints: 0 } };
  const { negativeWeights, efficiency, slope, neighbours } = krige({
    ...options,
    diagnostics: true,
    variance: false,
  }).diagnostics;
  expectNear([...negativeWeights, ...efficiency, ...slope, neighbours[1]], [0, 0, NaN, 1, 0, NaN, 1, 1, NaN, 0], 0);
});

describe("passes", () => {
  const passes = [
    { radius: [25, 15, 10], azimuth: 40, minPoints: 3 },
    { radius: 40, maxPerGroup: 2, minGroups: 3 },
    { radius: 70, maxPoints: 6 },
  ];
  const wide = { origin: [-60, 0, 8], spacing: [12, 12, 1], size: [14, 8, 1] };
  const firstFound = (maps) => maps[0].map((_, t) => maps.map((map) => map[t]).find(Number.isFinite) ?? NaN);

  test("each target takes the first that finds enough, and the result gives them back", () => {
    const result = krige({ samples, model, targets: wide, passes, diagnostics: true });
    const apart = passes.map((search) => krige({ samples, model, targets: wide, search }));
    for (const name of ["estimate", "variance"])
      expectNear(result[name], firstFound(apart.map((own) => own[name])), 1e-10);
    expectNear(
      result.diagnostics.pass,
      firstFound(apart.map(({ estimate }, k) => estimate.map((own) => k + 1 + 0 * own))),
      0,
    );
    expect(new Set(result.diagnostics.pass)).toEqual(new Set([1, 2, 3, NaN]));
    expect([result.passes, result.search, result.warnings[0].code]).toEqual([passes, undefined, "unestimated"]);
  });

  test("so does each left-out sample, and a single point", () => {
    const options = { samples, model, folds: "group" };
    const apart = [...passes.slice(0, 2), "all"].map((search) => crossValidate({ ...options, search }).estimate);
    expectNear(
      crossValidate({ ...options, passes: [...passes.slice(0, 2), "all"] }).estimate,
      firstFound(apart),
      1e-10,
    );
    const kriging = createKriging({ samples, model, passes, diagnostics: true });
    const { estimate, diagnostics } = kriging.predict(wide);
    const t = diagnostics.pass.indexOf(2);
    expect(kriging.at(...rowsOf(cellCentres(wide))[t])).toMatchObject({
      estimate: expect.closeTo(estimate[t], 10),
      diagnostics: { pass: 2 },
    });
  });

  test("that leave targets out are what the warning names", () => {
    const { warnings } = krige({ samples, model, targets: wide, passes: [{ radius: 1 }, { radius: 2 }] });
    expect(warnings.find(({ code }) => code === "unestimated").cures.map(({ option }) => option)).toEqual(["passes"]);
  });

  test("are refused beside a search, and named when wrong", () => {
    const options = { samples, model, targets };
    expectRefusal(() => krige({ ...options, passes, search: "all" }), "invalid-input", "passes", /both/);
    expectRefusal(() => krige({ ...options, passes: [{}, { radius: -1 }] }), "invalid-input", "passes[1].radius");
  });
});
