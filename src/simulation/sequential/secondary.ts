// The option `secondary`: another variable that conditions a Gaussian simulation.
import { isConstant } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { checkNumber, checkOptions } from "../../checks/options.js";
import { automaticJointModel } from "../../fitting/coregionalization/automatic.js";
import { withSill } from "../../fitting/known-sill.js";
import { checkJointCovariance, modelForResult, requireVariance } from "../../models/covariance.js";
import type { Covariance, JointModelOption } from "../../models/covariance.js";
import { requireSill } from "../../models/model.js";
import { checkDuplicates } from "../../samples/duplicates.js";
import { readSampleList, requireSameDimensions } from "../../samples/sample-list.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { toScores, toUnitSill } from "../../transforms/gaussian-variable.js";
import type { GaussianInput } from "../gaussian.js";
import { isStandard } from "../gaussian-plan.js";

export interface CollocatedSecondary {
  /** The name of a covariate of the targets. If the samples have it too, they set its scale. */
  covariate: string;
  /** Between the two variables at one location; between their normal scores when the values are transformed. */
  correlation: number;
}

export type Secondary = CollocatedSecondary | { samples: readonly Samples[] };

export function checkSecondary(secondary: Secondary | undefined): {
  collocated?: CollocatedSecondary;
  samples?: Samples[];
} {
  if (secondary === undefined) return {};
  const given: Partial<CollocatedSecondary> & { samples?: readonly Samples[] } = secondary;
  const { covariate, correlation, samples } = checkOptions(given, "secondary", ["covariate", "correlation", "samples"]);
  if ((samples === undefined) === (covariate === undefined && correlation === undefined))
    throw invalid("secondary", "must be either { covariate, correlation } or { samples }.");
  if (samples !== undefined && !Array.isArray(samples))
    throw invalid("secondary.samples", "must be a list with one set of samples per secondary variable.");
  if (samples) return { samples };
  if (typeof covariate !== "string")
    throw invalid("secondary.covariate", `must be the name of a covariate of the targets, not ${show(covariate)}.`);
  return {
    collocated: { covariate, correlation: checkNumber(correlation, "secondary.correlation", { min: -1, max: 1 }) },
  };
}

/** The secondary samples, with normal scores as their values if the primary's are transformed. */
export function readSecondarySamples(samples: Samples[], duplicates: unknown, input: GaussianInput): SampleTable[] {
  const { targets, transform, tieSeed, warnings } = input;
  const request = { path: "secondary.samples", space: targets.space, duplicates: checkDuplicates(duplicates) };
  const tables = readSampleList(samples, request, warnings);
  requireSameDimensions([{ path: "targets", dimensions: targets.dimensions }, ...tables]);
  const constant = tables.find((table) => table.count > 1 && isConstant(table.value));
  if (transform && constant)
    throw invalid(`${constant.path}.value`, "is the same at all samples, so it has no normal scores.", "Leave it out.");
  if (!transform) return tables;
  return tables.map(
    (table, i) => toScores(table, tieSeed === undefined ? undefined : `${tieSeed}:${i}`, warnings).samples,
  );
}

/** Checks or fits the covariance of the simulated variable and the secondary ones. */
export function jointCovariance(
  given: JointModelOption | undefined,
  secondaries: SampleTable[],
  input: GaussianInput,
): { model: JointModelOption; covariance: Covariance } {
  const { samples, targets, drift, warnings } = input;
  if (drift) {
    const cure = cureBy("mean", "Give the mean as a covariate.");
    throw invalid("secondary.samples", "cannot go with a drift that is fitted.", cure);
  }
  const fit = (primary: SampleTable): JointModelOption => {
    const fitted = automaticJointModel([primary, ...secondaries], warnings);
    return isStandard(input) ? withSill(1, fitted, primary) : fitted;
  };
  const model = given ?? (samples && fit(samples));
  if (model === undefined) throw invalid("model", "is required when there are no samples to fit it to.");
  const covariance = checkJointCovariance(model, "model", targets, 1 + secondaries.length);
  if (covariance.model) requireSill(covariance.model, "model", "simulation");
  const names = ["the simulated variable", ...secondaries.map(({ path }) => path)];
  names.forEach((name, variable) => requireVariance(covariance, "model", variable, name));
  const scaled = isStandard(input) ? toUnitSill(covariance, warnings) : covariance;
  return { model: modelForResult(model), covariance: scaled };
}
