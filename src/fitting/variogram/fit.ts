// The best model for some bins, among the types that a request allows.
import { dot } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import type { Model } from "../../models/model.js";
import type { StructureType } from "../../models/structure-types.js";
import { bestOfTypes } from "../choose-types.js";
import { modelAt, standardErrorsAt } from "../describe.js";
import type { StandardErrors } from "../describe.js";
import { gramOf } from "../least-squares.js";
import { jacobianOf, minimize, THOROUGH } from "../minimize.js";
import { parameterize, withSharedAxes } from "../parameterization.js";
import type { FitContext, Parameterization } from "../parameterization.js";
import { searchGeometry } from "../search.js";
import type { GeometryFit } from "../search.js";
import { sillSlots } from "../slots.js";
import type { Parameter } from "../slots.js";
import { unitCurvesAt, VariogramObjective } from "./objective.js";
import type { UnitCurves } from "./objective.js";
import type { Observations } from "./observations.js";
import { doubtful, FEWER_PARAMETERS, warningsAboutFit } from "./warnings.js";

export interface VariogramFit {
  model: Required<Model>;
  /** The weighted sum of squared differences between the bins and the model. */
  error: number;
  /** Asymptotic, in the shape of `model`: 0 for what is held, `Infinity` for what the bins do not determine. */
  standardErrors: StandardErrors;
  converged: boolean;
  warnings: Warning[];
}

interface FamilyFit extends GeometryFit {
  types: StructureType[];
  /** The free nugget and sills. */
  sills: Parameter[];
  objective: VariogramObjective;
}

/** With more combinations of types than this, the types are improved one structure at a time. */
const MOST_COMBINATIONS = 16;

function fitFamily(
  observations: Observations,
  unitCurves: UnitCurves,
  family: Parameterization,
  spare: number,
): FamilyFit {
  const { types, sills } = family;
  const objective = new VariogramObjective(observations, unitCurves, family);
  const found = searchGeometry(objective.projectedResiduals, family, spare);
  const fit = { ...found, values: objective.withBestSills(found.values), types, sills, objective };
  if (observations.weighting !== "cressie") return fit;
  return { ...fit, ...minimize(objective.residuals, fit.values, [...sills, ...found.geometry], THOROUGH) };
}

function bestFit(context: FitContext, observations: Observations, unitCurves: UnitCurves): FamilyFit {
  const bins = observations.gamma.length;
  let fewestParameters = Infinity;
  const best = bestOfTypes(context.request.candidates, MOST_COMBINATIONS, (types) => {
    const family = parameterize(context, types);
    const count = family.sills.length + withSharedAxes(family).length;
    fewestParameters = Math.min(fewestParameters, count);
    return count <= bins ? fitFamily(observations, unitCurves, family, bins - count) : undefined;
  });
  if (best) return best;
  const cause = `has ${counted(bins, "bin")} with pairs, fewer than the ${fewestParameters} parameters to fit.`;
  const cures = [cureBy("lags", "Compute it with more lags."), cureBy("maxLag", "Reach further."), ...FEWER_PARAMETERS];
  throw invalid("variogram", cause, cures, "too-few-samples");
}

/** A fit, with what it takes to say more of it while the core's call lasts. */
export interface BinFit extends FamilyFit {
  model: Required<Model>;
  context: FitContext;
  observations: Observations;
  unitCurves: UnitCurves;
}

type BinRequest = Omit<FitContext, "data"> & { observations: Observations };

/** The bins must not all be zero. */
export function bestForBins({ core, request, observations }: BinRequest): BinFit {
  const context = { core, request, data: observations };
  const unitCurves = unitCurvesAt(core, observations.lags);
  const best = bestFit(context, observations, unitCurves);
  return { ...best, model: modelAt(context, best.types, best.values), context, observations, unitCurves };
}

/** From JᵀJ, where J holds the derivatives of the weighted residuals, and from the error per spare bin. */
export function standardErrorsOfBins(fit: BinFit): StandardErrors {
  const { context, observations, types, values, sills, geometry, objective } = fit;
  const parameters = [...sills, ...geometry];
  const residuals = objective.residuals(values);
  const spare = residuals.length - parameters.length;
  const deviation = spare > 0 ? Math.sqrt(dot(residuals, residuals) / spare) : Infinity;
  const linear = observations.weighting === "cressie" ? [] : sillSlots(types);
  const information = gramOf(jacobianOf(objective.residuals, values, parameters, residuals, linear));
  return standardErrorsAt(context, types, values, parameters, information, deviation);
}

export function warningsOfBins(fit: BinFit): Warning[] {
  const { observations, unitCurves, types, values, objective } = fit;
  return warningsAboutFit(observations, fit, types, unitCurves(types, values).slice(1), objective.modelled(values));
}

function fitOfConstantData(): VariogramFit {
  const cause = "The variogram is zero at every lag: the values are constant, and the model has no variance.";
  const warnings = [doubtful(cause)];
  const nothing = (): { nugget: number; structures: [] } => ({ nugget: 0, structures: [] });
  return { model: nothing(), error: 0, standardErrors: nothing(), converged: true, warnings };
}

export function fitBins(request: BinRequest): VariogramFit {
  const { varianceUnit, errorUnit } = request.observations;
  if (varianceUnit === 0) return fitOfConstantData();
  const fit = bestForBins(request);
  const { model, error, converged } = fit;
  const standardErrors = standardErrorsOfBins(fit);
  return { model, error: error * errorUnit * errorUnit, standardErrors, converged, warnings: warningsOfBins(fit) };
}
