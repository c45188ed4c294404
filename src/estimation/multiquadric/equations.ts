// What defines a multiquadric surface, and the same as a job of the kriging engine.
import { meanOf } from "../../arrays/statistics.js";
import { tooManyInOneSystem } from "../../engine/global.js";
import type { Job } from "../../engine/job.js";
import { takesAll } from "../../engine/search.js";
import type { CheckedSearch } from "../../engine/search.js";
import type { Covariance } from "../../models/covariance.js";
import type { Drift } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";

export interface Equations {
  /** Merged, and with no `errorVariance`. */
  samples: SampleTable;
  search: CheckedSearch;
  /** The polynomial; it has no terms in Hardy's form. */
  drift: Drift;
  shape: number;
  smoothing: number;
  /** What the error variance is computed under. */
  covariance?: Covariance;
  /** Each sample's measurement error, which counts in that variance. */
  errorVariance?: Float64Array;
}

/** The rows that one block of the core's memory holds as a square matrix. */
const MAX_ROWS = 11_580;

/** Whether every target takes every sample. Refuses such equations if there are too many. */
export function isOneSystem({ samples, search, drift }: Pick<Equations, "samples" | "search" | "drift">): boolean {
  if (!takesAll(search, samples.count)) return false;
  const most = MAX_ROWS - drift.terms.length;
  if (samples.count <= most) return true;
  throw tooManyInOneSystem(search, samples.count, most);
}

/** With a polynomial, the multiquadric is kriging under the generalized covariance −q, and smoothing is a noise. */
export function surfaceJob({ samples, search, drift, shape, smoothing, covariance }: Equations): Job {
  const errorVariance = smoothing > 0 ? new Float64Array(samples.count).fill(smoothing) : undefined;
  return {
    variables: [{ samples: { ...samples, errorVariance }, search }],
    problems: [
      {
        source: (core, coincidence) => core.createMultiquadricSource(shape, coincidence),
        values: [samples.value],
        centres: [[drift.terms.length ? meanOf(samples.value) : 0]],
      },
    ],
    drift,
    hasCheapTargets: !covariance,
  };
}

/** The engine's Cholesky takes half the work of LU, but it has neither Hardy's form nor the weights that a variance needs. */
export function suitsCholesky({ drift, covariance }: Equations): boolean {
  return drift.terms.length > 0 && !covariance;
}

/** The engine shares work among neighbourhoods that overlap. With all samples, the sum of cones is quicker than its own. */
export function suitsEngine(equations: Equations): boolean {
  return suitsCholesky(equations) && !isOneSystem(equations);
}
