import { describe, expect, test } from "vitest";
import { withCore } from "../../src/core/index.js";
import { LikelihoodFitter } from "../../src/fitting/likelihood/fitter.js";
import { scoreValues } from "../../src/fitting/likelihood/scoring.js";
import { checkRequest } from "../../src/fitting/request.js";
import { logLikelihood } from "../../src/index.js";
import { readMeanModel } from "../../src/samples/mean.js";
import { referenceInformation } from "../reference/likelihood.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { scatteredSamples, shapeOf, TYPES_WITH_SILL } from "../support/generators.js";
import { denseProblem } from "./dense.js";

const [line, plane, volume] = [1, 2, 3].map((dimensions) => scatteredSamples(19 + dimensions, dimensions, "dense"));
const modelOf = (...structures) => ({ nugget: 0.15, structures });
const round = { type: "exponential", sill: 0.8, range: 45 };
const oval = { ...round, range: [70, 30], azimuth: 35 };
const tilted = { ...round, range: [80, 50, 25], azimuth: 35, dip: -20, rake: 15 };
const plain = { samples: plane, model: modelOf(round) };
const onGlobe = {
  samples: { ...plane, x: plane.x.map((x) => 170 + x / 5), y: plane.y.map((y) => 40 + y / 5) },
  model: modelOf({ ...oval, range: [1500, 600] }),
  geographic: true,
};

const CASES = Object.entries({
  ...Object.fromEntries(
    TYPES_WITH_SILL.map((type) => [type, { ...plain, model: modelOf({ ...round, type, ...shapeOf(type, 1.3) }) }]),
  ),
  "a Matérn function with a closed form": { ...plain, model: modelOf({ ...round, type: "matern", smoothness: 1.5 }) },
  "a nugget alone": { ...plain, model: modelOf() },
  "a line": { ...plain, samples: line },
  "an ellipse": { ...plain, model: modelOf(oval) },
  "a tilted ellipsoid": { samples: volume, model: modelOf(tilted), drift: "linear" },
  "nested structures": { ...plain, model: modelOf({ ...oval, type: "gaussian", sill: 0.3, azimuth: 110 }, oval) },
  "a quadratic drift": { ...plain, drift: "quadratic" },
  "a drift and a covariate": { ...plain, drift: "linear", externalDrift: ["depth"] },
  "a known mean": { ...plain, mean: 0.7 },
  "a known local mean": { ...plain, mean: "depth" },
  "measurement errors": { ...plain, samples: { ...plane, errorVariance: plane.x.map((_, i) => (i % 4) / 5) } },
  "an ellipse on the globe": onGlobe,
  "a drift on the globe": { ...onGlobe, drift: "linear" },
});

/** What a fit works out at `options.model`, and the models a step further along each of its ways. */
function scored(options, step) {
  const { data } = readMeanModel(options, []);
  const request = checkRequest({ start: options.model }, data.samples);
  const neighbours = options.neighbours === "all" ? data.samples.count - 1 : options.neighbours;
  const types = request.candidates.flat();
  const isOriented = options.model.structures.some(({ range }) => range.length);
  const family = { types, anisotropy: isOriented ? (options.samples.z ? "tilted" : "plane") : undefined };
  return withCore((core) => {
    const fitter = new LikelihoodFitter(core, { ...data, neighbours, restricted: options.restricted }, request, {
      isThorough: true,
    });
    const member = { ...family, values: fitter.parametersOf(family).start };
    const freedoms = fitter.freedomsOf(member);
    fitter.searchUnder(member);
    const either = freedoms.flatMap(({ room, move }) =>
      room(member.values).map((_, way, ways) =>
        [step, -step].map((own) =>
          fitter.modelOf({
            ...member,
            values: move(
              member.values,
              ways.map((_room, i) => own * (i === way)),
            ),
          }),
        ),
      ),
    );
    return { ...scoreValues(fitter.surfaceOf(member, freedoms), member.values), either };
  });
}

describe.each([
  ["all", false],
  ["all", true],
  [4, true],
  [7, false],
])(
  "with %s neighbours, restricted %s, the likelihood and its derivatives are the dense ones",
  (neighbours, restricted) => {
    test.each(CASES)("for %s", (_, own) => {
      const options = { ...own, neighbours, restricted };
      const { sets, covariancesOf, likelihoodUnder } = denseProblem(options);
      const covariances = covariancesOf(options.model);
      const { value } = likelihoodUnder(covariances);
      const step = 1e-4;
      const { objective, gradient, information, either } = scored(options, step);
      expectNear([logLikelihood(options), objective], [value, value], 1e-7);

      const pairs = either.map((models) => models.map(covariancesOf));
      const slopes = pairs.map(
        ([above, below]) => (likelihoodUnder(above).value - likelihoodUnder(below).value) / (2 * step),
      );
      const changes = pairs.map(([above, below]) =>
        above.map((row, i) => row.map((item, j) => (item - below[i][j]) / (2 * step))),
      );
      const expected = referenceInformation(covariances, sets, changes).flat();
      // A fit takes the derivatives of covariances by forward differences, which give nearly four digits.
      expectNear(gradient, slopes, 1e-3 * Math.max(1, ...slopes.map(Math.abs)));
      expectNear(information.flat(), expected, 1e-3 * Math.max(...expected));
    });
  },
);

test.each([
  [1e-50, 1e90],
  [1e50, 1e-90],
])("distances times %d and values times %d change it by the logarithms of those units", (length, amount) => {
  const times = (column, factor) => column.map((item) => item * factor);
  const samples = { x: times(plane.x, length), y: times(plane.y, length), value: times(plane.value, amount) };
  const model = { nugget: 0.15 * amount ** 2, structures: [{ ...round, sill: 0.8 * amount ** 2, range: 45 * length }] };
  const options = { drift: "linear", restricted: true };
  const change = (plane.x.length - 3) * Math.log(amount) + 2 * Math.log(length);
  expect(logLikelihood({ samples, model, ...options }) + change).toBeCloseTo(
    logLikelihood({ ...plain, ...options }),
    8,
  );
});

test("a wild value with as wild an error costs no digits", () => {
  const errorVariance = plane.x.map((_, i) => (i ? 0.01 : 1e20));
  const options = {
    ...plain,
    samples: { ...plane, value: plane.value.with(0, 1e10), errorVariance },
    neighbours: "all",
  };
  expect(logLikelihood(options)).toBeCloseTo(denseProblem(options).likelihoodOf(plain.model).value, 8);
});

test("what has no likelihood is refused", () => {
  const call = (options) => () => logLikelihood({ ...plain, ...options });
  expectRefusal(call({ model: modelOf({ type: "power", sill: 1, exponent: 1 }) }), "invalid-model", "model", /no sill/);
  expectRefusal(
    call({ model: { structures: [{ type: "gaussian", sill: 1, range: 1e7 }] } }),
    "singular-system",
    "model",
  );
  expectRefusal(call({ model: { structures: [] } }), "singular-system", "model");
  expectRefusal(call({ neighbours: 0 }), "invalid-input", "neighbours");
  expectRefusal(call({ samples: scatteredSamples(5001, 1, 1), neighbours: "all" }), "too-large", "neighbours");
});
