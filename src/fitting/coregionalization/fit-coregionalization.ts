import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkCallback, checkChoice, checkOptions } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { DeepReadonly } from "../../checks/readonly.js";
import type { Warning } from "../../checks/warnings.js";
import { checkCoregionalization, checkSillMatrix } from "../../models/coregionalization.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { checkDrift, driftFor, withoutDrift } from "../../samples/drift.js";
import type { DriftOptions, DriftRequest } from "../../samples/drift.js";
import { checkDuplicates } from "../../samples/duplicates.js";
import type { Duplicates } from "../../samples/duplicates.js";
import { readVariableList } from "../../samples/grid-samples.js";
import type { VariableSamples } from "../../samples/grid-samples.js";
import { jointExtent } from "../../samples/sample-list.js";
import { requireTwoLocations } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { checkSpace } from "../../space/space.js";
import { checkDirections, checkEdges } from "../../variography/lags.js";
import type { LagOptions } from "../../variography/lags.js";
import { checkRequest } from "../request.js";
import type { ModelOptions } from "../request.js";
import { NUGGET, slotOf } from "../slots.js";
import { WEIGHTINGS } from "../variogram/observations.js";
import type { Weighting } from "../variogram/observations.js";
import { fitJointly } from "./fit.js";
import type { CoregionalizationFit, JointRequest } from "./fit.js";

export interface FitCoregionalizationOptions extends LagOptions, DriftOptions, Omit<ModelOptions, "start"> {
  /** One set per variable. They may share all, some or none of their locations. */
  samples: readonly VariableSamples[];
  /** A model that sets the types, and the values of what is fixed. A nugget or sill is fixed as a whole matrix. */
  start?: DeepReadonly<Coregionalization>;
  /** The weight of a bin within its curve, as in `fitVariogram`. */
  weights?: Weighting;
  /** Only Matheron's, since the robust ones have no form for two variables. */
  estimator?: "matheron";
  geographic?: boolean;
  duplicates?: Duplicates;
  onProgress?: Progress;
}

const OPTIONS = [
  ...["samples", "maxLag", "lags", "directions", "drift", "externalDrift", "geographic", "duplicates", "onProgress"],
  ...["type", "structures", "start", "fix", "weights", "estimator"],
] as const;

function checkJointRequest(
  options: FitCoregionalizationOptions,
  tables: SampleTable[],
): Pick<JointRequest, "request" | "held"> {
  const { start } = options;
  const [data, order] = [tables[0], tables.length];
  if (start === undefined) return { request: checkRequest({ ...options, start }, data), held: [] };
  const { nuggets } = checkCoregionalization(start, "start", data, order);
  const structures = Array.from(start.structures);
  const unitStart = { structures: structures.map((structure) => ({ ...structure, sill: 1 })) };
  const request = checkRequest({ ...options, start: unitStart }, data);
  const sills = structures.map(({ sill }, i) =>
    request.fixed.has(slotOf(i, "sill")) ? checkSillMatrix(sill, "start", order) : undefined,
  );
  return { request, held: [request.fixed.has(NUGGET) ? nuggets : undefined, ...sills] };
}

function residualsOf(table: SampleTable, request: DriftRequest): SampleTable {
  const drift = driftFor(request, table);
  if (table.count !== drift.terms.length) return { ...table, value: withoutDrift(table, drift) };
  const cause = "has as many samples as the drift has terms, which leaves no residuals.";
  throw invalid(table.path, cause, cureBy("drift", "Use fewer terms."), "too-few-samples");
}

/**
 * Fits all direct and cross variograms of several variables together, with shared ranges. The model is always valid,
 * needs no start values and does not depend on units. Variables that share few locations or none are linked through
 * their correlation by distance.
 *
 * @example
 * const { model } = fitCoregionalization({ samples: [lead, zinc], structures: 2, type: "spherical" });
 */
export function fitCoregionalization(options: FitCoregionalizationOptions): CoregionalizationFit {
  checkOptions(options, "", OPTIONS);
  const warnings: Warning[] = [];
  const drift = checkDrift(options);
  const space = checkSpace(options);
  const duplicates = checkDuplicates(options.duplicates);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const weighting = checkChoice(options.weights, "weights", WEIGHTINGS);
  checkChoice(options.estimator, "estimator", ["matheron"]);
  const tables = readVariableList(options.samples, { space, duplicates, covariates: drift.covariates }, warnings);
  tables.forEach(requireTwoLocations);
  const edges = checkEdges(options, jointExtent(tables), tables[0]);
  const binning = { edges, directions: checkDirections(options, tables[0]), fewestPairs: 1 };
  const fit = fitJointly(
    tables.map((table) => residualsOf(table, drift)),
    { ...checkJointRequest(options, tables), binning, weighting, needsPairs: true, onProgress },
  );
  return { ...fit, warnings: [...warnings, ...fit.warnings] };
}

export const fitCoregionalizationMethod = {
  name: "fitCoregionalization",
  kind: "whole",
  call: fitCoregionalization,
  options: OPTIONS,
} as const;
