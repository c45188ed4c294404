import { describe, expect, it } from "vitest";
import { indicatorKrige, simulateIndicator } from "../../src/index.js";
import { dot } from "../reference/linear.js";
import { dataOf, krigeAt, probabilityAt, underModel, walk } from "../reference/sequential.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { rowsOf, scatteredSamples } from "../support/generators.js";
import { byNode, correlation, gridOf, mean, simulations, simulationsOnNodes, spherical, variance } from "./cases.js";

const clip = (probability) => Math.min(Math.max(probability, 0), 1);

function drawCategory({ categories }, kriged, u) {
  const total = kriged.reduce((sum, probability) => sum + clip(probability), 0);
  let cumulative = 0;
  return categories.find((_, k) => (cumulative += clip(kriged[k]) / total) >= u);
}

function drawValue({ thresholds, tails }, kriged, u) {
  const clipped = kriged.map(clip);
  const cdf = [
    0,
    ...clipped.map((_, k) => (Math.max(...clipped.slice(0, k + 1)) + Math.min(...clipped.slice(k))) / 2),
    1,
  ];
  const bounds = [tails.min, ...thresholds, tails.max];
  const k = cdf.findIndex((probability) => probability >= u);
  return bounds[k - 1] + ((bounds[k] - bounds[k - 1]) * (u - cdf[k - 1])) / (cdf[k] - cdf[k - 1]);
}

function reference(options) {
  const { categories, thresholds, proportions, soft, seed, first = 0 } = options;
  const codeOf = (datum, k) =>
    datum.codes?.[k] ?? Number(categories ? datum.value === categories[k] : datum.value <= thresholds[k]);
  const softData = (soft ? rowsOf(soft) : []).map((at, i) => ({
    at,
    isSoft: true,
    codes: soft.probabilities.map((list) => list[i]),
  }));
  return walk(options, [[...dataOf(options.samples), ...softData]], (node, found) => {
    const kriged = proportions.map((share, k) => {
      const data = found.filter((datum) => !Number.isNaN(codeOf(datum, k)));
      const { weights } = krigeAt(node, data, underModel(options.model ?? options.models[k]), options.method);
      return (
        share +
        dot(
          weights,
          data.map((datum) => codeOf(datum, k) - share),
        )
      );
    });
    return (categories ? drawCategory : drawValue)(options, kriged, probabilityAt(seed, node.index, first));
  });
}

const agrees = (options) => expectNear(simulateIndicator(options).realizations[0], reference(options), 1e-9);
const CUT = {
  thresholds: [-0.5, 0.3, 1],
  proportions: [0.2, 0.55, 0.8],
  tails: { min: -3, max: 4, upper: { type: "linear" } },
};
const CATEGORIES = { categories: [7, -1, 2], proportions: [0.25, 0.25, 0.5] };
const classified = (samples) => ({
  ...samples,
  value: samples.value.map((value) => (value < -0.3 ? 7 : value < 0.5 ? -1 : 2)),
});
const model = spherical(0.02, 0.2, 8);

describe("simulateIndicator equals fresh indicator kriging at every node of its path", () => {
  it("for thresholds with a model each", () => forAll(simulations, (drawn) => agrees({ ...drawn, ...CUT }), 5));

  it("with every sample on a node", () => forAll(simulationsOnNodes, (drawn) => agrees({ ...drawn, ...CUT }), 5));

  it("for categories with one model", () => {
    const check = ({ models, samples, ...options }) =>
      agrees({ ...options, ...CATEGORIES, samples: classified(samples), model: models[0] });
    forAll(simulations, check, 5);
  });

  it.each([false, true])("with soft data on and off nodes, some incomplete (assignToNodes: %s)", (assignToNodes) => {
    const soft = { x: [2, 7.5, 9, 4], y: [2, 3.1, 6, 4], probabilities: [[0.1, 0, NaN, 0], [0.4, NaN, 0.9, NaN], [0.9, 1, 1, 1]] }; // prettier-ignore
    const samples = { x: [1, 8, 20], y: [6, 1, 3], value: [2, -1, 0] };
    const options = { ...CUT, soft, targets: gridOf(11, 8), model, assignToNodes, search: { maxNodes: 10 }, seed: 1 };
    agrees({ ...options, samples, method: "ordinary" });
    agrees(options);
  });
});

describe("simulateIndicator", () => {
  const samples = { x: [3, 10, 14, 6.3], y: [5, 9, 2, 1.2], value: [7, -1, 2, 2] };
  const options = { ...CATEGORIES, samples, model, targets: gridOf(16, 12), seed: 1 };

  it.each(["shared", "independent"])("honours the samples, and makes any realization alone, on %s paths", (path) => {
    const cut = { ...options, ...CUT, categories: undefined, tails: undefined };
    for (const given of [options, cut, { ...cut, assignToNodes: true }]) {
      const latin = { ...given, path, sampling: "latin-hypercube", strata: 11 };
      const { realizations } = simulateIndicator({ ...latin, realizations: 33 });
      for (const values of realizations) expect([83, 154, 46].map((cell) => values[cell])).toEqual([7, -1, 2]);
      expect(simulateIndicator({ ...latin, first: 18 }).realizations[0]).toEqual(realizations[18]);
    }
  });

  it.each([{}, { ...CUT, categories: undefined }])(
    "reports for a batch the corrections of its members (%#)",
    (kind) => {
      const correctionsOf = (first, realizations) =>
        simulateIndicator({ ...options, ...kind, model: spherical(0, 0.2, 30), first, realizations }).corrections;
      const [all, each] = [correctionsOf(0, 5), [0, 1, 2, 3, 4].map((first) => correctionsOf(first, 1))];
      expect(all.count).toBeGreaterThan(0);
      expect(all.count).toBe(each.reduce((sum, { count }) => sum + count, 0));
      expect(all.max).toBe(Math.max(...each.map(({ max }) => max)));
    },
  );

  it("draws a lone target with the probabilities of indicatorKrige", () => {
    const lone = { ...options, targets: { x: [5], y: [4] }, method: "simple" };
    const { probabilities } = indicatorKrige({ ...lone, seed: undefined });
    const [drawn] = byNode(
      simulateIndicator({ ...lone, sampling: "latin-hypercube", realizations: 1000 }).realizations,
    );
    const shares = CATEGORIES.categories.map((category) => mean(drawn.map((value) => Number(value === category))));
    expectNear(
      shares,
      probabilities.map(([probability]) => probability),
      0.002,
    );
  });

  it("reproduces the proportions and the indicator variogram, and reports its corrections", () => {
    const free = {
      categories: [0, 1],
      proportions: [0.7, 0.3],
      model: spherical(0.042, 0.168, 8),
      targets: gridOf(40, 40),
    };
    const { realizations, corrections } = simulateIndicator({ ...free, realizations: 100, seed: 2 });
    const gamma = (lag) =>
      mean(
        realizations.map((values) =>
          mean(values.subarray(40 * lag).map((value, i) => Math.abs(value - values[i]) / 2)),
        ),
      );
    expectNear([mean(realizations.map(mean)), ...[1, 4, 10].map(gamma)], [0.3, 0.0733, 0.1575, 0.21], 0.012);
    expect(corrections.count).toBeGreaterThan(0);
    expect(corrections.max).toBeLessThan(0.5);
  });

  it("steadies the proportions by Latin-hypercube sampling", () => {
    const free = {
      categories: [0, 1],
      proportions: [0.7, 0.3],
      model,
      targets: gridOf(14, 14),
      search: { maxNodes: 12 },
      realizations: 10,
    };
    const scatter = (sampling) =>
      variance(
        Array.from({ length: 100 }, (_, seed) =>
          mean(simulateIndicator({ ...free, sampling, seed }).realizations.map(mean)),
        ),
      );
    expect(scatter("latin-hypercube") / scatter("monte-carlo")).toBeLessThan(0.75);
  });

  it("needs only samples and targets: it cuts at the deciles and fits the models", () => {
    const dense = scatteredSamples(300, 2, 1);
    const { realizations } = simulateIndicator({
      samples: dense,
      targets: { ...gridOf(25, 25), spacing: [4, 4] },
      realizations: 10,
      seed: 1,
    });
    expect(Math.abs(mean(realizations.map(mean)) - mean(dense.value))).toBeLessThan(0.15);
    expect(Math.abs(mean(realizations.map(variance)) / variance(dense.value) - 1)).toBeLessThan(0.2);
    expect(correlation(realizations[0].subarray(1), realizations[0].subarray(0, -1))).toBeGreaterThan(0.5);
  });

  it("keeps the first category at a repeated location", () => {
    const repeated = { x: [3, 3, 9], y: [5, 5, 1], value: [7, -1, 2] };
    const result = simulateIndicator({ ...options, samples: repeated });
    expect(result.realizations[0][83]).toBe(7);
    expect(warningCodes(result)).toContain("duplicates-merged");
    expect(result.realizations).toEqual(
      simulateIndicator({ ...options, samples: repeated, duplicates: "first" }).realizations,
    );
  });

  it("leaves a node free when its sample's error puts the class in doubt", () => {
    const noisy = { x: [3, 9], y: [5, 1], value: [0.3, 2], errorVariance: [0.01, 0] };
    const { realizations } = simulateIndicator({
      ...CUT,
      samples: noisy,
      model,
      targets: { x: noisy.x, y: noisy.y },
      sampling: "latin-hypercube",
      realizations: 10,
    });
    const [doubtful, exact] = byNode(realizations);
    expect(doubtful.filter((value) => value <= 0.3).length).toBe(5);
    expect(new Set(exact)).toEqual(new Set([2]));
  });

  it("gives a valid result when no sample lies beyond a threshold", () => {
    const result = simulateIndicator({
      samples: scatteredSamples(40, 2, 1),
      thresholds: [0, 50],
      targets: gridOf(9, 9),
      seed: 1,
    });
    expect(result.realizations[0].every((value) => value > -3 && value <= 50)).toBe(true);
    expect(warningCodes(result)).toContain("sparse-class");
  });

  it.each([
    [{ sampling: "midpoint" }, "sampling"],
    [{ orderRelations: "none" }, "orderRelations"],
    [{ categories: undefined, thresholds: [1, 3, 2] }, "thresholds[2]"],
    [{ model: undefined, models: [model] }, "models"],
    [{ categories: [7, -1, 3] }, "samples.value[2]"],
    [{ soft: { x: [1], y: [1], probabilities: [[1.2], [0], [0]] } }, "soft.probabilities[0][0]"],
    [{ samples: undefined, proportions: undefined }, "proportions"],
    [{ samples: undefined, model: undefined }, "model"],
    [{ ...CUT, samples: undefined, categories: undefined, tails: { min: -3 } }, "tails.max"],
    [{ transform: "log" }, "transform"],
  ])("refuses %j", (change, path) =>
    expectRefusal(() => simulateIndicator({ ...options, ...change }), "invalid-input", path),
  );

  it("takes the options of simulateGaussian that categories do not depend on", () => {
    const shared = { transform: "none", ties: "shared", tails: { min: 0 } };
    expect(simulateIndicator({ ...options, ...shared, seed: 1 })).toEqual(simulateIndicator({ ...options, seed: 1 }));
  });

  it("refuses a model with no sill, under ordinary kriging too", () => {
    const unbounded = { structures: [{ type: "power", sill: 1, exponent: 1 }] };
    expectRefusal(
      () => simulateIndicator({ ...options, model: unbounded, method: "ordinary" }),
      "invalid-model",
      "model",
      /no sill/,
    );
  });
});
