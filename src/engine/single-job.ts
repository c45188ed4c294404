import { meanOf } from "../arrays/statistics.js";
import type { Covariance } from "../models/covariance.js";
import type { Drift } from "../samples/drift.js";
import type { SampleTable } from "../samples/samples.js";
import type { Job } from "./job.js";
import type { CheckedSearch } from "./search.js";

/** The job of kriging one variable's `value`. */
export function singleJob(
  samples: SampleTable,
  covariance: Covariance,
  search: CheckedSearch,
  drift: Drift,
  knownMean?: number,
): Job {
  const problem = { source: covariance.load, values: [samples.value], centres: [[knownMean ?? meanOf(samples.value)]] };
  return { variables: [{ samples, search }], problems: [problem], drift };
}
