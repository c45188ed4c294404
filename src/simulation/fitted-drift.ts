// Simulation under a drift whose coefficients are estimated, so that each realization must have its own.
import { withCore } from "../core/index.js";
import { Engine } from "../engine/engine.js";
import { resolveSearch } from "../estimation/search-option.js";
import { fitTrend, lessMean } from "../estimation/trend.js";
import type { Covariance } from "../models/covariance.js";
import { NO_DRIFT } from "../samples/drift.js";
import { loadDraws } from "./ensemble.js";
import type { Ensemble } from "./ensemble.js";
import type { GaussianInput } from "./gaussian.js";

/** L⁻¹ times the columns, in place. Their coefficients are then independent, with a variance of 1. */
function whiten(columns: Float64Array[], factor: number[][]): Float64Array[] {
  columns.forEach((column, k) => {
    for (let i = 0; i < column.length; i++) {
      for (let j = 0; j < k; j++) column[i] -= factor[k][j] * columns[j][i];
      column[i] = factor[k][k] && column[i] / factor[k][k];
    }
  });
  return columns;
}

/**
 * The residuals from the fitted drift are simulated, and that drift is the `localMean`. An error δ in its coefficients
 * moves a target by δᵀ·(f − f*), where f are the terms there and f* their simple kriging from the samples. These are
 * the `driftErrors`. With δ drawn anew for each realization, the mean and the variance are those of universal kriging.
 */
export function withFittedDrift<Plan extends GaussianInput & { covariance: Covariance }>(
  plan: Plan,
): Plan & { driftErrors?: Float64Array[] } {
  const { samples, targets, covariance, drift } = plan;
  if (!samples || !drift) return plan;
  const trend = fitTrend(samples, covariance, drift);
  const [atSamples, driftErrors] = [samples, targets].map((places) => whiten(trend.termsAt(places), trend.factor));
  const job = {
    variables: [{ samples, search: resolveSearch("auto", { samples, covariance, isFitted: true }) }],
    problems: [{ source: covariance.load, values: atSamples, centres: atSamples.map(() => [0]) }],
    drift: NO_DRIFT,
  };
  withCore((core) =>
    new Engine(core, job, targets.count).run({
      targets,
      withErrors: false,
      onTile: (indices, [tile]) =>
        driftErrors.forEach((map, column) => {
          const kriged = tile.estimate(column);
          for (let i = 0; i < indices.length; i++) map[indices[i]] -= kriged[i];
        }),
    }),
  );
  const localMean = trend.at(targets).map((mean, i) => mean + (plan.localMean?.[i] ?? 0));
  return { ...plan, samples: lessMean(samples, trend.at(samples)), localMean, driftErrors };
}

export function addDriftError(
  field: Float64Array,
  errors: Float64Array[],
  ensemble: Ensemble,
  realization: number,
): void {
  const draws = withCore((core) => {
    const normals = core.reserve(Float64Array, errors.length);
    core.normalDraws(loadDraws(core, ensemble, "drift"), realization, errors.length, normals);
    return core.view(normals).slice();
  });
  errors.forEach((error, k) => {
    for (let i = 0; i < field.length; i++) field[i] += draws[k] * error[i];
  });
}
