import { describe, expect, test } from "vitest";
import { crossValidate, inverseDistance, krige } from "../../src/index.js";
import { readGrid, writeGrid } from "../../src/io/index.js";
import { neighboursOf } from "../reference/search.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { cellCentres, rowsOf } from "../support/generators.js";
import { drillHoles } from "./layouts.js";

const domainAt = (z) => (z < 18 ? "fresh" : "oxide");
const holes = drillHoles(9, 8, 5);
const samples = { ...holes, domain: holes.z.map(domainAt) };
const grid = { origin: [10, 10, 3], spacing: [25, 25, 8], size: [4, 3, 4] };
const cells = cellCentres(grid);
const targets = { ...grid, domain: cells.z.map(domainAt) };
const model = { nugget: 0.02, structures: [{ type: "spherical", sill: 0.06, range: 70 }] };
const other = { nugget: 0.05, structures: [{ type: "exponential", sill: 0.03, range: 40 }] };
const passes = [
  { radius: 20, minPoints: 3 },
  { maxPoints: 6, maxPerGroup: 2 },
];
const domains = { fresh: { model: other, passes, cap: 0.7 }, oxide: {} };

/** The samples of one domain, with the others skipped. */
const only = (name, cap = Infinity) => ({
  ...holes,
  value: holes.value.map((value, i) => (samples.domain[i] === name ? Math.min(value, cap) : NaN)),
});
const byDomain = (names, { fresh, oxide }) => names.map((name, i) => (name === "fresh" ? fresh : oxide)[i]);

test("each domain is kriged from its own samples, with its own options or else those of the call", () => {
  const shared = { block: { size: 5, points: 2 }, diagnostics: true, bounds: { max: 0.5 } };
  const progress = [];
  const onProgress = (...report) => progress.push(report);
  const result = krige({ samples, targets, model, search: { maxPoints: 9 }, domains, ...shared, onProgress });
  const fresh = krige({ samples: only("fresh", 0.7), targets: grid, model: other, passes, ...shared });
  const oxide = krige({ samples: only("oxide"), targets: grid, model, search: { maxPoints: 9 }, ...shared });
  for (const mapOf of [(own) => own.estimate, (own) => own.variance, (own) => own.diagnostics.pass])
    expectNear(mapOf(result), byDomain(targets.domain, { fresh: mapOf(fresh), oxide: mapOf(oxide) }), 1e-10);
  expect(result.domains).toEqual({ fresh: domains.fresh, oxide: { model, search: { maxPoints: 9 } } });
  expect(result.clipped).toBe(result.estimate.filter((estimate) => estimate === 0.5).length);
  expect([result.warnings, progress.at(-1)]).toEqual([[], [48, 48]]);
});

test("with no model each gets its own, and giving those back repeats the result", () => {
  const result = krige({ samples, targets });
  expect(result.domains.oxide.model).toEqual(krige({ samples: only("oxide"), targets: grid }).model);
  expect(krige({ samples, targets, domains: JSON.parse(JSON.stringify(result.domains)) }).estimate).toEqual(
    result.estimate,
  );
});

test("with a model and no such option, domains change nothing, however odd they are", () => {
  const plain = krige({ samples: holes, targets: cells, model });
  for (const domain of [samples.domain, [1], "fresh"])
    expect(krige({ samples: { ...holes, domain }, targets: { ...cells, domain: targets.domain }, model })).toEqual(
      plain,
    );
});

test("an area takes the samples of its domain, and a saved grid keeps its domains", () => {
  const flat = { x: [0, 1, 0, 1], y: [0, 0, 1, 1], value: [1, 1, 5, 5], domain: [1, 1, 2, 2] };
  const square = {
    type: "Polygon",
    coordinates: [
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
    ],
  };
  const areas = { areas: [square, square], domain: ["2", "1"] };
  expectNear(krige({ samples: flat, targets: areas, model, domains: {} }).estimate, [5, 1], 1e-12);
  expect(readGrid({ data: writeGrid({ grid: targets }) }).grid).toEqual(targets);
});

test("samples and targets with no domain, or one of their own, are named; so is the domain of a warning", () => {
  const own = { x: [0, 1, 1, 2, 5], value: [1, 2, 4, 3, 9], domain: ["a", "a", "a", null, "b"] };
  const points = { x: [1, 1, 1, 1], domain: ["a", "A", "", "b"] };
  const { estimate, warnings } = krige({ samples: own, targets: points, model, domains: { A: {} } });
  expectNear(estimate, [3, NaN, NaN, 9], 1e-12);
  expect(warnings).toMatchObject([
    { code: "missing-values", count: 1 },
    { code: "duplicates-merged", domain: "a", message: expect.stringMatching(/^In the domain "a"/) },
    { code: "unestimated", count: 2, message: expect.stringMatching(/"A", none/) },
  ]);
});

test.each([
  [{ domains: { Fresh: {} } }, "domains.Fresh", /Did you mean "fresh"/],
  [
    { domains: { fresh: { search: { radius: 0 } } } },
    "domains.fresh.search.radius",
    /^domains.fresh.search.radius must/,
  ],
  [{ domains: { fresh: { cut: 1 } } }, "domains.fresh.cut", /Did you mean "cap"/],
  [{ domains: {}, search: { radius: 0 } }, "search.radius", /in the domain/],
  [{ domains: {}, targets: grid }, "targets.domain", /required/],
  [{ domains: {}, samples: holes }, "samples.domain", /required/],
])("%j is refused at %s", (own, path, message) =>
  expectRefusal(() => krige({ samples, targets, model, ...own }), "invalid-input", path, message),
);

test.each([{}, { folds: "group" }, { like: targets }])(
  "cross-validation keeps to the domains too, in case %#",
  (how) => {
    const result = crossValidate({ samples, model, domains, ...how });
    const within = (name) => how.like && { like: { ...grid, mask: targets.domain.map((own) => own === name) } };
    const fresh = crossValidate({ samples: only("fresh", 0.7), model: other, passes, ...how, ...within("fresh") });
    const oxide = crossValidate({ samples: only("oxide"), model, ...how, ...within("oxide") });
    expectNear(result.zScore, byDomain(samples.domain, { fresh: fresh.zScore, oxide: oxide.zScore }), 1e-9);
    expect(result.summaries.fresh.rmse).toBeCloseTo(fresh.summary.rmse, 10);
    expect(result.domains).toEqual({ fresh: domains.fresh, oxide: { model, search: "all" } });
  },
);

describe("inverseDistance", () => {
  function reference(own, points, power, search, isAllowed = () => true) {
    const rows = rowsOf(own);
    const stretch = [search.radius].flat().map((radius, _, [major]) => major / radius);
    return rowsOf(points).map((target, t) => {
      const near = neighboursOf(rows, target, search, (i) => isAllowed(i, t), own.group);
      const weights = near.map(
        (i) => Math.hypot(...rows[i].map((at, axis) => (at - target[axis]) * (stretch[axis] || 1))) ** -power,
      );
      return (
        weights.reduce((sum, weight, k) => sum + weight * own.value[near[k]], 0) / weights.reduce((a, b) => a + b, 0)
      );
    });
  }

  test.each([
    [2, "all"],
    [0, { maxPoints: 5 }],
    [3, { maxPoints: 1 }],
    [1.5, { radius: [40, 30, 10], azimuth: 90, maxPerGroup: 2, minGroups: 2 }],
  ])("with the power %d and the search %j is the weighted mean, on a map and left out", (power, search) => {
    expectNear(
      inverseDistance({ samples, targets: grid, power, search }).estimate,
      reference(holes, cells, power, search),
      1e-12,
    );
    const result = inverseDistance({ samples, targets: "cross-validation", folds: "group", power, search });
    const expected = reference(holes, holes, power, search, (i, t) => holes.group[i] !== holes.group[t]);
    expectNear(
      result.residual,
      expected.map((estimate, i) => holes.value[i] - estimate),
      1e-12,
    );
    expect(Object.keys(result.summary)).toEqual(["meanError", "rmse", "mae", "correlation"]);
  });

  test("returns a sample that it lies on, and neither overflows nor vanishes", () => {
    const line = { x: [0, 1e-50, 3e-50], value: [0.1, 0.7, 4] };
    const { estimate } = inverseDistance({ samples: line, targets: { x: [1e-50, 0.9e-50] }, power: 100 });
    expect([...estimate]).toEqual([0.7, 0.7]);
  });

  test.each([targets, "cross-validation"])("keeps to domains, with their passes and caps, in case %#", (where) => {
    const at = where === targets ? grid : where;
    const fresh = inverseDistance({ samples: only("fresh", 0.7), targets: at, passes }).estimate;
    const oxide = inverseDistance({ samples: only("oxide"), targets: at }).estimate;
    const result = inverseDistance({ samples, targets: where, domains });
    expectNear(result.estimate, byDomain((where === targets ? targets : samples).domain, { fresh, oxide }), 1e-12);
    expect(result.domains).toEqual({ fresh: { passes, cap: 0.7 }, oxide: { search: "all" } });
  });
});
