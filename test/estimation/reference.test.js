import fc from "fast-check";
import { describe, test } from "vitest";
import { createKriging, crossValidate, krige } from "../../src/index.js";
import { referenceKriging } from "../reference/kriging.js";
import { dot } from "../reference/linear.js";
import { expectNear, forAll } from "../support/assertions.js";
import {
  between,
  models,
  randomNumbers,
  rowsOf,
  scatteredPoints,
  scatteredSamples,
  seeds,
} from "../support/generators.js";
import { relative, VARIANTS } from "./variants.js";

const count = (min, max) => fc.noBias(fc.integer({ min, max }));

function expectAgreement(actual, expected) {
  expectNear(actual.estimate, expected.estimate, relative(1e-8, expected.estimate));
  expectNear(actual.variance, expected.variance, relative(1e-8, expected.variance));
}

/** Targets in a patch of the given side: close ones share most neighbours, and far ones none. */
function patchOfTargets(count, dimensions, seed, side) {
  const { covariates, ...axes } = scatteredPoints(count, dimensions, `targets ${seed}`);
  const squeeze = (column) => column.map((value) => 50 + ((value - 50) * side) / 100);
  return { ...Object.fromEntries(Object.entries(axes).map(([name, column]) => [name, squeeze(column)])), covariates };
}

describe.each(VARIANTS)("$name kriging agrees with the textbook system", ({ options, types, fewest }) => {
  const cases = (more) =>
    fc
      .constantFrom(1, 2, 3)
      .chain((dimensions) =>
        fc.record({ dimensions: fc.constant(dimensions), model: models(dimensions, types), seed: seeds, ...more }),
      );
  const searches = fc.oneof(fc.constant("all"), fc.record({ maxPoints: count(fewest, 30) }));

  test("in a moving neighbourhood, for any number of neighbours and of targets that share them", () => {
    const more = { maxPoints: count(fewest, 37), targetCount: count(1, 75), side: fc.constantFrom(1, 10, 30, 100) };
    forAll(
      cases(more),
      ({ dimensions, model, seed, maxPoints, targetCount, side }) => {
        const targets = patchOfTargets(targetCount, dimensions, seed, side);
        const job = {
          ...options,
          samples: scatteredSamples(70, dimensions, seed),
          targets,
          model,
          search: { maxPoints },
        };
        expectAgreement(krige(job), referenceKriging(job));
      },
      25,
    );
  });

  test("with all samples, for any number of them", () => {
    forAll(
      cases({ sampleCount: count(fewest, 45) }),
      ({ dimensions, model, seed, sampleCount }) => {
        const job = {
          ...options,
          samples: scatteredSamples(sampleCount, dimensions, seed),
          targets: patchOfTargets(7, dimensions, seed, 100),
          model,
        };
        expectAgreement(krige(job), referenceKriging(job));
      },
      20,
    );
  });

  test("on blocks", () => {
    forAll(
      cases({ search: searches, size: between(1, 30), points: count(1, 3) }),
      ({ dimensions, model, seed, search, size, points }) => {
        const block = { size: [size, 7, 3].slice(0, dimensions), points: [points, 2, 1].slice(0, dimensions) };
        const job = {
          ...options,
          samples: scatteredSamples(33, dimensions, seed),
          targets: patchOfTargets(6, dimensions, seed, 20),
          model,
          search,
          block,
        };
        expectAgreement(krige(job), referenceKriging(job));
      },
      12,
    );
  });

  test("with measurement error, also at the samples and where they share a location", () => {
    forAll(
      cases({ search: searches }),
      ({ dimensions, model, seed, search }) => {
        const samples = scatteredSamples(35, dimensions, seed);
        for (const axis of ["x", "y", "z"].slice(0, dimensions)) samples[axis][1] = samples[axis][0];
        samples.errorVariance = samples.value.map((_, i) => (i % 3 === 2 ? 0 : 0.1 + i / 100));
        const job = { ...options, samples, targets: samples, model, search };
        expectAgreement(krige(job), referenceKriging(job));
      },
      6,
    );
  });

  test("in its weights", () => {
    forAll(
      cases({ search: searches }),
      ({ dimensions, model, seed, search }) => {
        const job = { ...options, samples: scatteredSamples(35, dimensions, seed), model, search };
        const targets = patchOfTargets(1, dimensions, seed, 100);
        const [[x, y, z]] = rowsOf(targets);
        const [expected] = referenceKriging({ ...job, targets }).weights;
        expectNear(
          createKriging(job).weights(x, y, z, { depth: targets.covariates.depth[0] }),
          expected,
          relative(1e-8, expected),
        );
      },
      15,
    );
  });

  test("in cross-validation, one by one and by folds", () => {
    forAll(
      cases({ search: searches, foldCount: fc.constantFrom(0, 4, 15), errorVariance: fc.constantFrom(0, 0.2) }),
      (drawn) => {
        const { dimensions, model, seed, search, foldCount, errorVariance } = drawn;
        const samples = { ...scatteredSamples(38, dimensions, seed), errorVariance };
        const next = randomNumbers(seed);
        const labels = samples.value.map((_, i) => (foldCount ? Math.floor(foldCount * next()) : i));
        const job = { ...options, samples, model, search };
        const expected = referenceKriging(
          { ...job, targets: samples },
          (sample, target) => labels[sample] !== labels[target],
        );
        expectAgreement(crossValidate({ ...job, folds: foldCount ? labels : undefined }), expected);
      },
      10,
    );
  });
});

describe("systems that span several strips of the blocked factorization", () => {
  const model = { nugget: 0.05, structures: [{ type: "exponential", sill: 1, range: [60, 30], azimuth: 20 }] };
  const samples = scatteredSamples(301, 2, "large");
  const targets = patchOfTargets(5, 2, "large", 12);

  test.each(["all", { maxPoints: 263 }])("agree with the textbook system under the search %j", (search) => {
    const job = { samples, model, targets, search, drift: "linear" };
    expectAgreement(krige(job), referenceKriging(job));
  });

  test.each([2, 40, 301])("cross-validate %i folds as a search of every other sample does", (folds) => {
    const job = { samples, model, folds, seed: 1, drift: "linear" };
    expectAgreement(crossValidate(job), crossValidate({ ...job, search: { radius: 1000 } }));
  });
});

// Too large for the textbook solver, so the weights are put back into the equations.
test("a system longer than one stretch of the blocked factorization is solved", () => {
  const { x, y, value } = scatteredSamples(2303, 2, "stretches");
  const model = { nugget: 0.05, structures: [{ type: "exponential", sill: 1, range: 60 }] };
  const covariancesTo = (east, north) =>
    x.map((_, i) => Math.hypot(x[i] - east, y[i] - north)).map((lag) => (lag ? Math.exp(-lag / 20) : 1.05));
  const kriging = createKriging({ samples: { x, y, value }, model, mean: 0, search: "all" });
  const weights = kriging.weights(41, 57);
  const toTarget = covariancesTo(41, 57);
  const weighted = x.map((east, i) => dot(covariancesTo(east, y[i]), weights));
  expectNear(weighted, toTarget, 1e-11);
  const { estimate, variance } = kriging.at(41, 57);
  expectNear([estimate, variance], [dot(weights, value), 1.05 - dot(weights, toTarget)], 1e-9);
});
