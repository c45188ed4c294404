// The best coregionalization for some samples, among the types that a request allows.
import { isConstant, meanOf, varianceOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { MIN_SILL } from "../../checks/limits.js";
import type { Progress } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import type { StructureType } from "../../models/model.js";
import { asRows, matrixOf, scaledMatrix, submatrix } from "../../models/symmetric.js";
import type { SampleTable } from "../../samples/samples.js";
import { describe, inUnits } from "../describe.js";
import { layOut } from "../parameterization.js";
import type { Fitting } from "../parameterization.js";
import type { FitRequest } from "../request.js";
import { bestOf, searchGeometry } from "../search.js";
import type { Found } from "../search.js";
import { FIELDS, slotOf } from "../slots.js";
import type { Weighting } from "../variogram/observations.js";
import type { Binning } from "./binning.js";
import { curvesOf } from "./curves.js";
import type { Curve } from "./curves.js";
import { JointObjective } from "./objective.js";
import { validSills } from "./sills.js";
import { doubtsAboutCurves, doubtsAboutFit } from "./warnings.js";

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

type Candidate = Found & { types: StructureType[] };

/** A share of a variable's variance that is rounding. */
const NEGLIGIBLE = 1e-12;
/** The nugget of a variable that the fit leaves with no variance, such as one that is all measurement error. */
const LEAST_SHARE = 1e-6;

/** Every structure takes the same type first; then the types are improved one structure at a time. */
function bestCandidate(fitting: Fitting, objective: JointObjective): Candidate {
  const { candidates } = fitting.request;
  const fit = (types: StructureType[]): Candidate => {
    const layout = layOut(fitting, types);
    return { ...searchGeometry((values) => objective.residuals(types, values), layout, 0), types };
  };
  if (candidates.every(({ length }) => length === 1)) return fit(candidates.flat());
  const alike = bestOf(candidates[0].map((type) => fit(candidates.map(() => type))));
  if (candidates.length === 1) return alike;
  return candidates.reduce((best, choices, structure) => {
    const others = choices.filter((type) => type !== best.types[structure]);
    return bestOf([best, ...others.map((other) => fit(best.types.map((type, i) => (i === structure ? other : type))))]);
  }, alike);
}

function standardized(table: SampleTable, deviation: number): SampleTable {
  const mean = meanOf(table.value);
  const errorVariance = table.errorVariance?.map((variance) => Math.min(variance / deviation / deviation, 1e6));
  return { ...table, value: table.value.map((value) => (value - mean) / deviation), errorVariance };
}

/** A variable with no pair within the lags is taken to reach its variance at the longest. */
function withSomeBin(curve: Curve, { edges, directions }: Binning): Curve {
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
  fitting: Fitting,
  { types, values }: Candidate,
  sillOf: (structure: number, factor: number) => number[][],
): Coregionalization["structures"] {
  const withUnitSills = values.map((value, slot) => (types.some((_, i) => slot === slotOf(i, "sill")) ? 1 : value));
  const numbers = inUnits(fitting, types, withUnitSills);
  const order = [...types.keys()];
  if (!fitting.request.start) order.sort((a, b) => numbers[slotOf(a, "major")] - numbers[slotOf(b, "major")]);
  return order.map((i) => {
    const own = [0, ...numbers.slice(slotOf(i, "sill"), slotOf(i, "sill") + FIELDS.length)];
    const [structure] = describe(fitting, [types[i]], own, own).model.structures;
    return { ...structure, sill: sillOf(i, structure.sill) };
  });
}

/** Fits the `value` of each table. A constant variable gets rows and columns of zeros. */
export function fitJointly(tables: SampleTable[], joint: JointRequest): CoregionalizationFit {
  const { binning, weighting, request, held } = joint;
  const variances = tables.map(({ value }) => varianceOf(value));
  const varying = [...tables.keys()].filter((i) => !isConstant(tables[i].value));
  const deviations = variances.map((variance) => Math.sqrt(Math.max(variance, MIN_SILL / NEGLIGIBLE)));
  const [order, used] = [varying.length, varying.map((i) => standardized(tables[i], deviations[i]))];
  const warnings: Warning[] = [];
  const doubt = (messages: string[]): Warning[] => [
    ...warnings,
    ...messages.map((message) => warningOf("fit-doubtful", message)),
  ];
  const found = order > 0 ? curvesOf(used, binning, warnings, joint.onProgress) : [];
  const doubts = doubtsAboutCurves(tables, varying, found);
  if (order === 0) {
    const model = { nugget: asRows(matrixOf(tables.length, () => 0)), structures: [] };
    return { model, converged: true, warnings: doubt(doubts) };
  }
  if (joint.needsPairs && found.every(({ bins }) => bins.every(({ distance }) => distance === 0))) {
    const cure = "Raise it, or widen the directions' tolerance or bandwidth.";
    throw invalid("maxLag", "leaves no pairs of samples.", cure, "too-few-samples");
  }
  const curves = found.map((curve) => withSomeBin(curve, binning));
  const factors = deviations.map((deviation) => 1 / deviation);
  const kept = held.map((matrix) => matrix && submatrix(scaledMatrix(matrix, factors), varying));
  return withCore((core) => {
    const { dimensions, space } = tables[0];
    const objective = new JointObjective(core, curves, { dimensions, space }, weighting, kept, order);
    const fitting = { core, request, observations: objective.observations };
    const best = bestCandidate(fitting, objective);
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
      model: { nugget: sillOf(0, 1), structures: structuresOf(fitting, best, (i, factor) => sillOf(i + 1, factor)) },
      converged,
      warnings: doubt([...doubts, ...doubtsAboutFit({ ...best, converged }, best.types, matrices, unitCurves)]),
    };
  });
}
