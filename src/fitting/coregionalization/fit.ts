// The best coregionalization for some samples, among the types that a request allows.
import { isConstant, meanOf, varianceOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { MIN_SILL } from "../../checks/limits.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import type { Structure } from "../../models/model.js";
import type { StructureType } from "../../models/structure-types.js";
import { asRows, matrixOf, scaledMatrix, submatrix } from "../../models/symmetric.js";
import type { SampleTable } from "../../samples/samples.js";
import { bestOfTypes } from "../choose-types.js";
import { structuresAt } from "../describe.js";
import { parameterize } from "../parameterization.js";
import type { FitContext } from "../parameterization.js";
import type { FitRequest } from "../request.js";
import { searchGeometry } from "../search.js";
import type { GeometryFit } from "../search.js";
import { sillSlots } from "../slots.js";
import type { Weighting } from "../variogram/observations.js";
import type { Binning } from "./binning.js";
import { curvesOf } from "./curves.js";
import type { PairCurve } from "./curves.js";
import { JointObjective } from "./objective.js";
import { validSills } from "./sills.js";
import { warningsAboutCurves, warningsAboutJointFit } from "./warnings.js";

export interface JointRequest {
  binning: Binning;
  weighting: Weighting;
  /** Types and geometry, with every sill of `start` set to 1. */
  request: FitRequest;
  /** For the nugget and each structure, the matrix that it keeps, if it is not free. */
  held: (number[] | undefined)[];
  /** Whether the caller chose the lags, and so is refused if they hold no pair at all. */
  needsPairs?: boolean;
  onProgress?: Progress;
}

export interface CoregionalizationFit {
  model: Required<Coregionalization>;
  converged: boolean;
  warnings: Warning[];
}

type JointFit = GeometryFit & { types: StructureType[] };

/** A share of a variable's variance that is rounding. */
const NEGLIGIBLE = 1e-12;
/** The nugget of a variable that the fit leaves with no variance, such as one that is all measurement error. */
const LEAST_SHARE = 1e-6;

/** A joint fit is slow, so the types of several structures are always improved one at a time. */
function bestFit(context: FitContext, objective: JointObjective): JointFit {
  return bestOfTypes(context.request.candidates, 1, (types) => ({
    ...searchGeometry((values) => objective.residuals(types, values), parameterize(context, types), 0),
    types,
  })) as JointFit;
}

function standardized(table: SampleTable, deviation: number): SampleTable {
  const mean = meanOf(table.value);
  const errorVariance = table.errorVariance?.map((variance) => Math.min(variance / deviation / deviation, 1e6));
  return { ...table, value: table.value.map((value) => (value - mean) / deviation), errorVariance };
}

/** A variable with no pair within the lags is taken to reach its variance at the longest. */
function withSomeBin(curve: PairCurve, { edges, directions }: Binning): PairCurve {
  if (curve.bins.length > 0 || curve.first !== curve.second) return curve;
  return { ...curve, bins: [{ direction: directions[0], distance: edges[edges.length - 1], gamma: 1, pairs: 1 }] };
}

/** A fitted matrix in the units of all variables. What is too small to be a sill goes, with its row and column. */
function inVariablesUnits(matrix: number[], factor: number, varying: number[], deviations: number[]): number[] {
  const order = varying.length;
  const places = deviations.map((deviation, variable) => {
    const share = matrix[varying.indexOf(variable) * (order + 1)];
    return share > NEGLIGIBLE && share * factor * deviation * deviation > 2 * MIN_SILL ? varying.indexOf(variable) : -1;
  });
  const spread = matrixOf(places.length, (i, j) =>
    places[i] < 0 || places[j] < 0 ? 0 : factor * matrix[places[i] * order + places[j]],
  );
  return scaledMatrix(spread, deviations);
}

/** Structures keep the order of `start`; without one they go from the shortest range to the longest. */
function structuresOf(
  context: FitContext,
  { types, values }: JointFit,
  sillOf: (structure: number, factor: number) => number[][],
): Coregionalization["structures"] {
  const withUnitSills = values.map((value, slot) => (sillSlots(types).includes(slot) ? 1 : value));
  const structures = structuresAt(context, types, withUnitSills).map((own, i) => ({
    ...own,
    sill: sillOf(i, own.sill),
  }));
  const major = ({ range }: Pick<Structure, "range">): number => [range].flat()[0] ?? Infinity;
  return context.request.start ? structures : structures.sort((a, b) => major(a) - major(b));
}

/** Fits the `value` of each table. A constant variable gets rows and columns of zeros. */
export function fitJointly(tables: SampleTable[], joint: JointRequest): CoregionalizationFit {
  const { binning, weighting, request, held } = joint;
  const variances = tables.map(({ value }) => varianceOf(value));
  const varying = [...tables.keys()].filter((i) => !isConstant(tables[i].value));
  const deviations = variances.map((variance) => Math.sqrt(Math.max(variance, MIN_SILL / NEGLIGIBLE)));
  const [order, used] = [varying.length, varying.map((i) => standardized(tables[i], deviations[i]))];
  const warnings: Warning[] = [];
  const found = order > 0 ? curvesOf(used, binning, warnings, joint.onProgress) : [];
  warnings.push(...warningsAboutCurves(tables, varying, found));
  if (order === 0) {
    const model = { nugget: asRows(matrixOf(tables.length, () => 0)), structures: [] };
    return { model, converged: true, warnings };
  }
  if (joint.needsPairs && found.every(({ bins }) => bins.every(({ distance }) => distance === 0))) {
    const cures = ["Raise it.", cureBy("directions", "Widen the tolerance or the bandwidth.")];
    throw invalid("maxLag", "leaves no pairs of samples.", cures, "too-few-samples");
  }
  const curves = found.map((curve) => withSomeBin(curve, binning));
  const factors = deviations.map((deviation) => 1 / deviation);
  const kept = held.map((matrix) => matrix && submatrix(scaledMatrix(matrix, factors), varying));
  return withCore((core) => {
    const { dimensions, space } = tables[0];
    const objective = new JointObjective(core, curves, { dimensions, space }, weighting, kept, order);
    const context = { core, request, data: objective.observations };
    const best = bestFit(context, objective);
    const free = validSills(objective.regressions(best.types, best.values), order);
    const matrices = [0, ...best.types].map((_, k) => kept[k] ?? (free.matrices.shift() as number[]));
    for (let entry = 0; entry < order * order; entry += order + 1) {
      if (matrices.every((matrix) => matrix[entry] < LEAST_SHARE)) matrices[0][entry] += LEAST_SHARE;
    }
    const sillOf = (k: number, factor: number): number[][] =>
      asRows(held[k] ?? inVariablesUnits(matrices[k], factor, varying, deviations));
    const converged = best.converged && free.converged;
    const unitCurves = objective.unitCurves(best.types, best.values).slice(1);
    return {
      model: { nugget: sillOf(0, 1), structures: structuresOf(context, best, (i, factor) => sillOf(i + 1, factor)) },
      converged,
      warnings: [...warnings, ...warningsAboutJointFit({ ...best, converged }, best.types, matrices, unitCurves)],
    };
  });
}
