// A problem that is turned as a whole, with its samples, its model and its grid, has the same answers.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import { Turn } from "../../src/space/turn.js";
import { leavesOf } from "../robustness/explained.js";
import { expectNear, expectRefusal, forAll } from "../support/assertions.js";
import { between, scatteredSamples, seeds } from "../support/generators.js";
import { lump } from "../wireframes/shapes.js";

/** Clockwise about (0, 0), and then moved. */
function turned({ x, y, ...rest }, azimuth) {
  const [sine, cosine] = [Math.sin, Math.cos].map((of) => of((azimuth * Math.PI) / 180));
  return {
    ...rest,
    x: x.map((u, i) => 900 + u * cosine + y[i] * sine),
    y: x.map((u, i) => y[i] * cosine - u * sine - 400),
  };
}

function problemOf(seed, dimensions, azimuth) {
  const axes = (list) => list.slice(0, dimensions);
  const { x, y } = turned({ x: [6], y: [9] }, azimuth);
  const grid = { origin: axes([x[0], y[0], 20]), spacing: axes([13, 21.7, 29.3]), size: axes([7, 5, 3]), azimuth };
  const dip = dimensions === 3 ? 15 : 0;
  const modelOf = (sill) => ({
    nugget: sill(0.1),
    structures: [{ type: "spherical", sill: sill(0.9), range: axes([70, 30, 45]), azimuth: 25 + azimuth, dip }],
  });
  const [samples, other] = [seed, seed + 1].map((own) => turned(scatteredSamples(40, dimensions, own), azimuth));
  const model = modelOf((sill) => sill);
  const count = grid.size.reduce((a, b) => a * b);
  const value = scatteredSamples(count, 1, seed).value;
  const block = { size: grid.spacing, points: 2 };
  const joint = modelOf((sill) => [
    [sill, sill / 2],
    [sill / 2, sill],
  ]);
  return { grid, samples, other, model, joint, value, block, azimuth, given: { samples, model, targets: grid } };
}

const simulated = { seed: 1, realizations: 2 };
const tableOf = ({ grid, value }) => kriglet.covarianceTable({ samples: { grid, value }, nugget: 0.1 }).table;

/** By name, the part of a result that holds no coordinate and no bearing. */
const CALLS = {
  "kriging at points": ({ given }) => kriglet.krige({ ...given, search: { maxPoints: 9 } }).estimate,
  "kriging of blocks, with a quadratic drift": ({ given, block }) => {
    const { estimate, variance } = kriglet.krige({ ...given, block, drift: "quadratic" });
    return [estimate, variance];
  },
  "kriging of blocks by domain, with diagnostics": ({ given, samples, grid, model, value, block }) => {
    const domainOf = (_, i) => (i % 2 ? "odd" : "even");
    const own = {
      samples: { ...samples, domain: samples.x.map(domainOf) },
      targets: { ...grid, domain: value.map(domainOf) },
    };
    const { estimate, diagnostics } = kriglet.krige({
      ...given,
      ...own,
      model: undefined,
      domains: { odd: { model }, even: { model } },
      block,
      diagnostics: true,
    });
    return [estimate, diagnostics];
  },
  inverseDistance: ({ samples, grid }) =>
    kriglet.inverseDistance({ samples, targets: grid, search: { maxPoints: 5 } }).estimate,
  createKriging: ({ samples, model, grid, block }) =>
    kriglet.createKriging({ samples, model, block }).predict(grid).estimate,
  cokrige: ({ given, samples, other, joint, block }) =>
    kriglet.cokrige({ ...given, samples: [samples, other], model: joint, block }).estimate,
  multiGaussianKrige: ({ given, block }) => kriglet.multiGaussianKrige({ ...given, block }).estimate,
  "the reserves in panels": ({ given, model, block }) => {
    const distributions = kriglet.indicatorKrige({ ...given, block, thresholds: [-0.5, 0.5] });
    const support = { model, block: { size: block.size.map((side, axis) => side / (3 - axis)) } };
    return kriglet.reserves({ distributions, cutoffs: [0], support }).total;
  },
  simulateGaussian: ({ given }) => kriglet.simulateGaussian({ ...given, ...simulated }).realizations,
  "simulateGaussian, with samples on nodes": ({ given }) =>
    kriglet.simulateGaussian({ ...given, ...simulated, assignToNodes: true }).realizations,
  simulateIndicator: ({ given }) => kriglet.simulateIndicator({ ...given, ...simulated, thresholds: [0] }).realizations,
  simulateSpectral: ({ given }) => kriglet.simulateSpectral({ ...given, ...simulated, search: "all" }).realizations,
  "kriging with a table": (problem) => kriglet.krige({ ...problem.given, model: tableOf(problem) }).estimate,
  "simulateSpectral, with a table": (problem) =>
    kriglet.simulateSpectral({ targets: problem.grid, model: tableOf(problem), seed: 1 }).realizations,
  variogramMap: ({ grid, value }) => kriglet.variogramMap({ samples: { grid, value }, lags: 3 }).gamma,
  valuesAt: ({ grid, value, samples }) => kriglet.valuesAt({ grid, value, points: samples }).value,
  upscale: ({ grid, value, samples }) => {
    const coarse = kriglet.upscale({ grid, value, factor: 2 });
    return kriglet.valuesAt({ grid: coarse.grid, value: coarse.value, points: samples }).value;
  },
  swath: ({ samples, grid, value }) => {
    const result = kriglet.swath({ samples, targets: grid, estimate: value, axis: "y" });
    return [result.samples, result.estimate];
  },
  checkRealizations: ({ given, value }) => kriglet.checkRealizations({ ...given, realizations: [value] }).variograms,
  gridAround: ({ samples, azimuth }) => {
    const grid = kriglet.gridAround({ points: samples, spacing: 9, margin: 3, within: "hull", azimuth });
    return [
      grid.size,
      grid.mask,
      kriglet.valuesAt({ grid, value: grid.mask.map((_, i) => i % 7), points: samples }).value,
    ];
  },
};

const numbersOf = (result) => leavesOf(result).flatMap(({ numbers = [] }) => [...numbers]);

describe.each([2, 3])("in %iD, a rotated problem equals the unrotated one", (dimensions) => {
  test.each(Object.entries(CALLS))("%s", (_, call) => {
    const check = ([seed, azimuth]) => {
      const [plain, rotated] = [0, azimuth].map((own) => numbersOf(call(problemOf(seed, dimensions, own))));
      expect(plain.filter(Number.isFinite).length).toBeGreaterThan(3);
      expectNear(rotated, plain, 1e-7);
    };
    forAll(fc.tuple(seeds, between(-400, 400)), check, 3);
  });
});

test("the sines are those of Math, and exact at right angles", () => {
  forAll(between(-720, 720), (azimuth) => {
    const { sine, cosine } = new Turn(azimuth);
    expectNear(
      [sine, cosine],
      [Math.sin, Math.cos].map((of) => of((azimuth * Math.PI) / 180)),
      4e-15,
    );
  });
  expectNear(
    [90, 180, -90].flatMap((azimuth) => new Turn(azimuth).apply([0, 1])),
    [1, 0, 0, -1, -1, 0],
    0,
  );
});

test("turning bands give a rotated grid the field that they give its centres", () => {
  const { grid, model } = problemOf(1, 2, 37);
  const cells = Array.from({ length: 35 }, (_, i) => [6 + 13 * (i % 7), 9 + 21.7 * Math.floor(i / 7)]);
  const centres = turned({ x: cells.map(([u]) => u), y: cells.map(([, v]) => v) }, 37);
  const [onGrid, atPoints] = [grid, centres].map(
    (targets) =>
      kriglet.simulateTurningBands({ targets, model: { ...model, nugget: 0 }, seed: 1, lines: 50 }).realizations[0],
  );
  expectNear(onGrid, atPoints, 1e-7);
});

test("blocks have the same shares of a wireframe and a topography that turn with them", () => {
  const [plain, rotated] = [0, 115].map((azimuth) => {
    const { grid: plan, value } = problemOf(1, 2, azimuth);
    const wireframe = turned(lump(1, [50, 50, 0]), azimuth);
    const grid = kriglet.gridAround({ points: wireframe, spacing: [3, 4, 5], azimuth });
    return kriglet.blockShares({ grid, wireframe, topography: { grid: plan, value } }).share;
  });
  expectNear(rotated, plain, 1e-5);
});

test("a polygon masks the cells of a rotated grid whose centres it holds", () => {
  const { x, y } = turned({ x: [0, 30, 30, 0], y: [0, 0, 7, 21] }, 50);
  const within = { type: "Polygon", coordinates: [x.map((at, i) => [at, y[i]])] };
  expect([...kriglet.gridAround({ within, spacing: [10, 7], azimuth: 50 }).mask]).toEqual([1, 1, 1, 1, 1, 0, 1, 0, 0]);
});

test("a line, or a grid in degrees, cannot be rotated", () => {
  expectRefusal(() => kriglet.gridAround({ points: { x: [0, 1] }, azimuth: 5 }), "invalid-input", "azimuth");
  const [samples, targets] = [
    { x: [0, 1], y: [0, 1], value: [1, 2] },
    { origin: [0, 0], spacing: [1, 1], size: [2, 2], azimuth: 5 },
  ];
  expectRefusal(() => kriglet.krige({ samples, targets, geographic: true }), "invalid-input", "targets.azimuth");
});
