// Santos's ranking where the scores follow a trend, so that the mean and the variance of the values change with it.
import type { Channel } from "../../engine/channel.js";
import { scatter } from "../../engine/results.js";
import type { SampleTable } from "../../samples/samples.js";
import { hermiteVariance } from "../../transforms/hermite.js";
import { hermiteColumns, powersOf } from "./disjunctive.js";
import type { LocalAnamorphosis } from "./local-anamorphosis.js";
import { scoreJob } from "./plan.js";
import type { NonlinearPlan } from "./plan.js";
import { Coincidences } from "./result.js";
import type { PredictorMaps } from "./result.js";
import type { TargetSupport } from "./support.js";

/**
 * Each value in standard deviations from its own mean, and the Hermite coefficients of that. They are the same
 * everywhere for a Gaussian or a lognormal variable. Otherwise their squares are averaged over the samples.
 */
export function standardValues(
  samples: SampleTable,
  local: LocalAnamorphosis,
): { value: Float64Array; coefficients: Float64Array } {
  const value = new Float64Array(samples.count);
  const squares: number[] = [];
  local(samples, (own, row) => {
    const variance = hermiteVariance(own);
    value[row] = variance > 0 ? (samples.value[row] - own[0]) / Math.sqrt(variance) : 0;
    own.forEach((coefficient, k) => (squares[k] = (squares[k] ?? 0) + (k && coefficient * coefficient)));
  });
  const total = squares.reduce((sum, square) => sum + square);
  // A trend that lies wholly beyond a table leaves the values no variance, and any correlation will do.
  return {
    value,
    coefficients: Float64Array.from(squares, (own, k) => (total > 0 ? Math.sqrt(own / total) : Number(k === 1))),
  };
}

/**
 * Adds disjunctive kriging, and gives the other predictors each target's own scale. The linear ones come with the
 * variances of `standardValues`, and simple kriging with its estimate too. The nonlinear variances take the trend as known.
 */
export function rankingUnderTrend(
  plan: NonlinearPlan,
  { coefficient }: TargetSupport,
  local: LocalAnamorphosis,
): Channel<PredictorMaps> {
  const terms = plan.anamorphosis.coefficients.length - 1;
  const polynomials = hermiteColumns(plan.scores.value, terms, false).slice(1);
  return {
    stages: [{ job: scoreJob(plan, powersOf(plan.correlation.load, terms), polynomials) }],
    withErrors: true,
    mapCount: 2 + 2 * terms,
    begin([estimate, variance, ...kriged], places) {
      const errors = kriged.splice(terms);
      const coincidences = new Coincidences();
      return {
        read({ indices, problems, first }) {
          problems.forEach((solved, i) => {
            scatter(solved.estimate(), indices, kriged[first + i]);
            scatter(solved.error(), indices, errors[first + i]);
          });
          if (first === 0) coincidences.note(indices, problems[0]);
        },
        finish({ conditionalExpectation, simple, ordinary, universal }) {
          local(places, (own, i) => {
            if (Number.isNaN(errors[0][i])) return;
            const [whole, explained] = [coefficient ** 2, coefficient ** 2 - errors[0][i]];
            [estimate[i], variance[i], conditionalExpectation.variance[i]] = [own[0], 0, 0];
            for (let k = 1, ofWhole = whole, ofExplained = explained; k <= terms; k++) {
              estimate[i] += own[k] * kriged[k - 1][i];
              variance[i] += own[k] ** 2 * errors[k - 1][i];
              conditionalExpectation.variance[i] += own[k] ** 2 * (ofWhole - ofExplained);
              [ofWhole, ofExplained] = [ofWhole * whole, ofExplained * explained];
            }
            const [spread, ofSimple] = [hermiteVariance(own), simple.variance[i]];
            simple.estimate[i] = own[0] + Math.sqrt(spread) * simple.estimate[i];
            // No linear predictor can beat disjunctive kriging, whatever averaged coefficients say.
            const least = Math.max(spread * ofSimple, variance[i]);
            for (const linear of [simple, ordinary, universal])
              linear.variance[i] = least + spread * (linear.variance[i] - ofSimple);
          });
          for (const maps of [{ estimate, variance }, simple]) coincidences.honour(plan, maps, new Float64Array(0), []);
          return { maps: { disjunctive: { estimate, variance } } };
        },
      };
    },
  };
}
