import { describe, expect, it } from "vitest";
import { cokrige, crossValidate, krige } from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { cellCentres, columnsOf, rowsOf, scatteredPoints, scatteredSamples, seeds } from "../support/generators.js";
import { cokrigeDirectly, covarianceOf, modelOfPair, neighboursOf, randomCase } from "./reference.js";

const METHODS = ["ordinary", "simple", "standardized"];
const targets = scatteredPoints(9, 2, "targets");
const base = randomCase(1, 2, 2);

function expectEquations(options, searches, pointsAround = (target) => [target]) {
  const { samples, model, method, means } = options;
  const result = cokrige(options);
  const expected = rowsOf(options.targets).map((target) =>
    cokrigeDirectly(neighboursOf(samples, target, searches), pointsAround(target), covarianceOf(model), method, means),
  );
  for (const key of ["estimate", "variance"])
    expectNear(
      result[key],
      expected.map((item) => item[key]),
      1e-8,
    );
}

describe.each(METHODS)("%s cokriging", (method) => {
  it("solves its equations for any number of variables and dimensions", () => {
    forAll(
      seeds,
      (seed) => {
        const [order, dimensions] = [1 + (seed % 4), 1 + (seed % 3)];
        const options = {
          ...randomCase(seed, order, dimensions),
          method,
          targets: scatteredPoints(6, dimensions, seed),
        };
        const searches = options.samples.map((_, i) => ({ maxPoints: 4 + 2 * i }));
        expectEquations(options);
        expectEquations({ ...options, search: searches }, searches);
      },
      12,
    );
  });

  it("averages over blocks", () => {
    const around = ([x, y]) => [-2, 2].flatMap((east) => [-1, 1].map((north) => [x + east, y + north]));
    expectEquations({ ...base, method, targets, block: { size: [8, 4], points: [2, 2] } }, [], around);
  });

  it("filters each variable's measurement error", () => {
    const samples = base.samples.map((set, i) => ({ ...set, errorVariance: 0.1 + i }));
    expectEquations({ ...base, samples, method, targets });
  });

  it("estimates where a secondary has no neighbour in reach", () => {
    const searches = [{ maxPoints: 8 }, { radius: 12 }];
    const found = rowsOf(targets).map((target) => neighboursOf(base.samples, target, searches).length - 8);
    expect(found).toEqual(expect.arrayContaining([0, 1]));
    expectEquations({ ...base, method, targets, search: searches }, searches);
  });

  it("returns the primary's samples exactly", () => {
    const { estimate, variance } = cokrige({ ...base, method, targets: base.samples[0] });
    expect(Array.from(estimate)).toEqual(base.samples[0].value);
    expect(Math.max(...variance)).toBe(0);
  });

  it("does not depend on the variables' units", () => {
    const units = [1e-40, 1e70];
    const scaled = (rows) => rows.map((row, a) => row.map((sill, b) => sill * units[a] * units[b]));
    const { estimate, warnings } = cokrige({
      samples: base.samples.map((set, i) => ({ ...set, value: set.value.map((value) => value * units[i]) })),
      model: {
        nugget: scaled(base.model.nugget),
        structures: base.model.structures.map((part) => ({ ...part, sill: scaled(part.sill) })),
      },
      means: base.means.map((mean, i) => mean * units[i]),
      method,
      targets,
    });
    expectNear(
      estimate.map((value) => value / units[0]),
      cokrige({ ...base, method, targets }).estimate,
      1e-10,
    );
    expect(warnings).toEqual([]);
  });

  it.each([
    ["primary", "all"],
    ["all", "all"],
    ["primary", { maxPoints: 6 }],
    ["all", { maxPoints: 6 }],
  ])("is cross-validated leaving out %s with the search %o", (leaveOut, search) => {
    const [primary, secondary] = base.samples;
    const shared = { ...columnsOf([...rowsOf(secondary), ...rowsOf(primary).slice(3)]) };
    const samples = [primary, { ...shared, value: shared.x.map((x) => Math.sin(x)) }];
    const without = (set, [x]) => {
      const kept = (column) => column.filter((_, i) => set.x[i] !== x);
      return { x: kept(set.x), y: kept(set.y), value: kept(set.value) };
    };
    const options = { ...base, method, search };
    const expected = rowsOf(primary).map((at) => {
      const left = samples.map((set, i) => (i === 0 || leaveOut === "all" ? without(set, at) : set));
      return cokrige({ ...options, samples: left, targets: columnsOf([at]) });
    });
    const result = crossValidate({ ...options, samples, leaveOut });
    for (const key of ["estimate", "variance"])
      expectNear(
        result[key],
        expected.map((item) => item[key][0]),
        1e-8,
      );
  });
});

describe("cokriging", () => {
  it.each(["ordinary", "simple"])("is %s kriging when the cross-covariance is zero", (method) => {
    const diagonal = (rows) => rows.map((row, a) => row.map((sill, b) => (a === b ? sill : 0)));
    forAll(
      seeds,
      (seed) => {
        const { samples, model: full, means } = randomCase(seed, 3, 2);
        const model = {
          nugget: diagonal(full.nugget),
          structures: full.structures.map((part) => ({ ...part, sill: diagonal(part.sill) })),
        };
        const common = { targets, search: seed % 2 ? "all" : { maxPoints: 7 } };
        const mean = method === "simple" ? means[0] : undefined;
        const alone = krige({ ...common, samples: samples[0], model: modelOfPair(model, 0, 0), mean });
        const together = cokrige({ ...common, samples, model, method, means });
        expectNear(together.estimate, alone.estimate, 1e-10);
        expectNear(together.variance, alone.variance, 1e-10);
      },
      10,
    );
  });

  it.each([[undefined], [{ maxPoints: 6 }]])("takes a model with no sill when it is ordinary, search %o", (search) => {
    const model = {
      structures: [
        {
          type: "power",
          exponent: 1.2,
          scale: 30,
          sill: [
            [2, 1],
            [1, 3],
          ],
        },
      ],
    };
    expectEquations({ ...base, model, method: "ordinary", targets, search }, [search, search]);
    expectRefusal(() => cokrige({ ...base, model, method: "simple", targets }), "invalid-model", "model", /no sill/);
  });

  it("takes a variable on a grid as samples at the centres of its cells", () => {
    const [grid, value] = [{ origin: [10, 30], spacing: [40, 50], size: [3, 2] }, [1, 4, 2, 0, 3, 5]];
    const run = (secondary) => cokrige({ samples: [base.samples[0], secondary], targets }).estimate;
    expect(run({ grid, value })).toEqual(run({ ...cellCentres(grid), value }));
  });

  it("is cross-validated when one fold takes all of a secondary", () => {
    const [primary] = base.samples;
    const samples = [primary, { ...columnsOf(rowsOf(primary).slice(0, 3)), value: [1, 2, 4] }];
    const folds = primary.x.map((_, i) => Math.floor(i / 3));
    const alone = crossValidate({ samples: primary, model: modelOfPair(base.model, 0, 0), folds });
    const { estimate } = crossValidate({ samples, model: base.model, folds, leaveOut: "all" });
    expectNear(estimate.slice(0, 3), alone.estimate.slice(0, 3), 1e-10);
  });

  it("takes declustered means by default", () => {
    const samples = base.samples.map((set) => ({ ...set, weight: set.x }));
    const total = (items) => items.reduce((sum, item) => sum + item);
    const means = samples.map(({ value, weight }) => total(value.map((item, i) => item * weight[i])) / total(weight));
    const options = { samples, model: base.model, method: "simple", targets };
    expectNear(cokrige(options).estimate, cokrige({ ...options, means }).estimate, 1e-12);
  });

  it("is ordinary by default, with or without means", () => {
    const options = { samples: base.samples, model: base.model, targets };
    expect(cokrige({ ...options, means: [1, 2] })).toEqual(cokrige({ ...options, method: "ordinary" }));
  });

  it("cross-validates a masked grid with a result and a fold per cell", () => {
    const grid = { origin: [10, 10], spacing: [30, 30], size: [3, 3] };
    const [value, mask, folds] = [[1, 4, 2, 8, 5, 7, 3, 6, 9], [0, 1, 1, 1, 0, 1, 1, 1, 1], [..."abcabcabc"]];
    const run = (primary) => crossValidate({ samples: [primary, base.samples[1]], model: base.model, folds });
    const { estimate, warnings } = run({ grid: { ...grid, mask }, value });
    const withGaps = { ...cellCentres(grid), value: value.map((item, cell) => (mask[cell] ? item : NaN)) };
    expectNear(estimate, run(withGaps).estimate, 1e-12);
    expect(warnings).toEqual([]);
  });

  it("honours a secondary's own minPoints only", () => {
    const run = (search) => cokrige({ ...base, method: "simple", targets, search });
    expect(run([{}, { minPoints: 1, radius: 1e-3 }]).estimate.every(Number.isNaN)).toBe(true);
    const samples = [base.samples[0], { x: [1, 2], y: [1, 2], value: [1, 2] }];
    expect(cokrige({ samples, model: base.model, targets, search: { minPoints: 5 } }).warnings).toEqual([]);
  });

  it("fits a model and a search that give the same again, and warns of the default for a given model", () => {
    const samples = [base.samples[0], scatteredSamples(501, 2, 3)];
    const first = cokrige({ samples, targets });
    expect(warningCodes(first)).not.toContain("default-search");
    expect(warningCodes(cokrige({ samples, targets, model: first.model }))).toContain("default-search");
    expect(cokrige({ samples, targets, model: first.model, search: first.search }).estimate).toEqual(first.estimate);
  });

  it("ignores a constant secondary, and returns a constant primary", () => {
    const [varying, other] = [scatteredSamples(60, 2, 4), base.samples[1]];
    const constant = { ...other, value: other.value.map(() => 7) };
    const { estimate, model } = cokrige({ samples: [varying, constant], targets });
    expectNear(estimate, krige({ samples: varying, targets, model: modelOfPair(model, 0, 0) }).estimate, 1e-10);
    const flat = cokrige({ samples: [constant, varying], targets });
    expect([...new Set(flat.estimate), ...new Set(flat.variance)]).toEqual([7, 0]);
  });

  const withSill = (sill) => ({ model: { structures: [base.model.structures[0], { type: "cubic", range: 9, sill }] } });
  const three = { samples: randomCase(1, 3, 2).samples };
  const contradictory = [
    [1e-30, 0.9e-15, 0.9],
    [0.9e-15, 1, -0.9e15],
    [0.9, -0.9e15, 1e30],
  ];
  it.each([
    [
      withSill([
        [1, 2],
        [2, 1],
      ]),
      "invalid-model",
      "model.structures[1].sill",
      /semi-definite/,
    ],
    [
      withSill([
        [0, 1e-9],
        [1e-9, 1],
      ]),
      "invalid-model",
      "model.structures[1].sill",
      /semi-definite/,
    ],
    [
      withSill([
        [1, 0.5],
        [0.4, 1],
      ]),
      "invalid-model",
      "model.structures[1].sill",
      /symmetric/,
    ],
    [
      withSill([
        [-1, 0],
        [0, 1],
      ]),
      "invalid-model",
      "model.structures[1].sill[0][0]",
      /at least 0/,
    ],
    [
      withSill([
        [1, NaN],
        [NaN, 1],
      ]),
      "invalid-input",
      "model.structures[1].sill[0][1]",
      /finite/,
    ],
    [withSill(1), "invalid-input", "model.structures[1].sill", /2 rows/],
    [{ ...three, model: { nugget: contradictory, structures: [] } }, "invalid-model", "model.nugget", /eigenvalue/],
    [
      {
        model: {
          nugget: [
            [1, 0],
            [0, 0],
          ],
          structures: [],
        },
      },
      "invalid-model",
      "model",
      /samples\[1\]/,
    ],
    [{ samples: base.samples[0] }, "invalid-input", "samples", /list/],
    [{ samples: [] }, "invalid-input", "samples", /at least 1/],
    [{ samples: [base.samples[0], { x: [], y: [], value: [] }] }, "too-few-samples", "samples[1]", /empty/],
    [{ samples: [base.samples[0], { x: [1], value: [1] }] }, "invalid-input", "samples[1]", /1D/],
    [{ search: [{}] }, "invalid-input", "search", /2 is needed/],
    [{ search: [{}, { maxPoints: 0 }] }, "invalid-input", "search[1].maxPoints", /at least 1/],
    [{ means: [1], method: "simple" }, "invalid-input", "means", /2 is needed/],
    [{ method: "standardised" }, "invalid-input", "method", /standardized/],
  ])("refuses bad input %#", (change, code, path, message) => {
    expectRefusal(() => cokrige({ samples: base.samples, model: base.model, targets, ...change }), code, path, message);
  });
});
