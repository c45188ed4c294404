// The model that a method uses when it is given none.
import type { Warning } from "../../checks/warnings.js";
import { leaveOut } from "../../engine/leave-out.js";
import { checkSearch } from "../../engine/search.js";
import { singleJob } from "../../engine/single-job.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { checkCovariance } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { CONSTANT_MEAN } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { inPlane } from "../../space/space.js";
import { automaticCoregionalization } from "../coregionalization/automatic.js";
import { fitAutomatically } from "./choice.js";

/** Fits a model to the samples' `value`, judging rival models by leave-one-out kriging under the same mean. */
export function automaticModel(
  samples: SampleTable,
  drift: Drift,
  knownMean: number | undefined,
  warnings: Warning[],
): Model {
  const residuals = (subset: SampleTable, model: Model): Float64Array => {
    const search = checkSearch(
      subset.count <= 300 ? "all" : { maxPoints: 24 + 2 * drift.terms.length },
      inPlane(subset.dimensions),
    );
    const job = singleJob(subset, checkCovariance(model, "model", subset), search, drift, knownMean);
    const [[estimate]] = leaveOut(job, Int32Array.from(subset.value.keys())).estimates;
    return subset.value.map((value, i) => value - estimate[i]);
  };
  return fitAutomatically(samples, drift, residuals, warnings);
}

/** The coregionalization is anisotropic if cross-validation favours that for the variable with the most samples. */
export function automaticJointModel(tables: SampleTable[], warnings: Warning[]): Coregionalization {
  const densest = tables.reduce((most, table) => (table.count > most.count ? table : most));
  const { structures } = automaticModel(densest, CONSTANT_MEAN, undefined, []);
  return automaticCoregionalization(
    tables,
    warnings,
    structures.some(({ range }) => Array.isArray(range)),
  );
}
