// A cap on pairs gives a fair sample of them, and changes nothing where it is not reached.
import { describe, expect, test } from "vitest";
import { checkBiGaussian, variogram, variogramMap } from "../../src/index.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { scatteredSamples } from "../support/generators.js";

const total = (values) => values.reduce((a, b) => a + b, 0);
const ratios = (found, exact) => Array.from(found, (value, i) => value / exact[i]);

function expectClose(found, exact, tolerance) {
  expectNear(
    ratios(found, exact),
    Array.from(exact, () => 1),
    tolerance,
  );
}

describe.each([1, 2, 3])("in %i dimensions", (dimensions) => {
  const samples = scatteredSamples(6001, dimensions, "cap");
  const maxPairs = 1_500_000;

  test("a sample of the pairs gives the curve of all, and keeps to the cap", () => {
    const [exact, sampled] = [undefined, maxPairs].map((cap) => variogram({ samples, lags: 8, maxPairs: cap }));
    const [[all], [some]] = [exact.curves, sampled.curves];
    expect([exact.capped, all.pairsUsed, sampled.capped]).toEqual([undefined, undefined, true]);
    expectClose(some.pairs, all.pairs, 0.05);
    expectClose(some.distance, all.distance, 0.01);
    expectClose(some.gamma, all.gamma, 0.05);
    expect(total(some.pairsUsed)).toBeLessThan(1.05 * maxPairs);
    expect(total(some.pairsUsed)).toBeGreaterThan(maxPairs / 5);
    // Short lags keep the largest share of their pairs.
    const kept = ratios(some.pairsUsed, all.pairs);
    expect(kept[0]).toBeGreaterThan(kept.at(-1));
  });

  test("so does it give the map of all", () => {
    const [exact, sampled] = [undefined, maxPairs].map((cap) => variogramMap({ samples, lags: 1, maxPairs: cap }));
    expect([exact.capped, sampled.capped]).toEqual([undefined, true]);
    const full = Array.from(exact.pairs.keys()).filter((cell) => exact.pairs[cell] > 500_000);
    expect(full.length).toBeGreaterThan(2);
    for (const name of ["pairs", "gamma"])
      expectClose(...[sampled, exact].map((map) => full.map((cell) => map[name][cell])), 0.1);
  });
});

const samples = scatteredSamples(3000, 2, "cap");

test("directions and the bi-Gaussian check are sampled fairly too", () => {
  const options = { samples, lags: 4, directions: [{ azimuth: 30, tolerance: 40 }] };
  const [exact, sampled] = [undefined, 800_000].map((maxPairs) => checkBiGaussian({ ...options, maxPairs }));
  expect(sampled.capped).toBe(true);
  for (const name of ["pairs", "gamma", "ratio"]) expectClose(sampled.curves[0][name], exact.curves[0][name], 0.08);
});

test("a cap just above the pairs within reach is not applied, though whole blocks reach further", () => {
  const many = scatteredSamples(20_000, 2, "cap");
  const exact = variogram({ samples: many });
  expect(variogram({ samples: many, maxPairs: 1.25 * total(exact.curves[0].pairs) })).toEqual(exact);
});

describe.each([variogram, variogramMap, checkBiGaussian])("%o", (method) => {
  test("a cap above the pairs within reach changes no bit", () => {
    const options = { samples, maxLag: 5, lags: 3 };
    const exact = method(options);
    for (const maxPairs of [2_000_000, Infinity]) expect(method({ ...options, maxPairs })).toEqual(exact);
  });

  test("a cap too low to fill the bins is refused", () => {
    expectRefusal(() => method({ samples, maxPairs: 500 }), "invalid-input", "maxPairs", /100,?000/);
  });
});
