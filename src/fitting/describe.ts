// From a vector of values back to a model in the caller's units, and to its standard errors.
import { dot } from "../arrays/statistics.js";
import { MAX_COORDINATE, MIN_DISTANCE, MIN_SILL } from "../checks/limits.js";
import type { Model, Structure, StructureType } from "../models/model.js";
import { STRUCTURE_TRAITS } from "../models/structure-types.js";
import { ANGLE_NAMES } from "../space/anisotropy.js";
import { axesOf, orientationOf } from "./anisotropy.js";
import { factorize, gramOf, solveLower } from "./least-squares.js";
import { DIFFERENCE_STEP, jacobianOf } from "./minimize.js";
import type { Parameter, Residuals } from "./minimize.js";
import { hasNominalRange } from "./parameterization.js";
import type { Fitting } from "./parameterization.js";
import { FIELDS, NUGGET, placeOf, RANGE_FIELDS, slotOf } from "./slots.js";
import type { Field } from "./slots.js";

/** One standard error for each number of the model, in its place. */
export interface StandardErrors {
  nugget: number;
  structures: Omit<Structure, "type" | "scale">[];
}

type Fields = Record<Field, number>;

const fieldsAt = (values: number[], structure: number): Fields =>
  Object.fromEntries(FIELDS.map((field) => [field, values[slotOf(structure, field)]])) as Fields;

const usableSill = (sill: number): number => (sill < MIN_SILL ? 0 : sill);

/** The same ellipsoid with its longest axis first and its azimuth from 0 to 180. A level one stays level. */
function majorFirst({ core }: Fitting, fields: Fields): Fields {
  const lengths = RANGE_FIELDS.map((field) => fields[field]);
  if (fields.dip === 0 && fields.rake === 0) {
    const isTurned = fields.minor > fields.major;
    const azimuth = (((fields.azimuth + (isTurned ? 90 : 0)) % 180) + 180) % 180;
    return { ...fields, azimuth, major: lengths[isTurned ? 1 : 0], minor: lengths[isTurned ? 0 : 1] };
  }
  const order = [0, 1, 2].sort((a, b) => lengths[b] - lengths[a]);
  const axes = axesOf(core, fields);
  const [major, minor, vertical] = order.map((axis) => lengths[axis]);
  return { ...fields, major, minor, vertical, ...orientationOf(core, axes[order[0]], axes[order[1]]) };
}

function structureInUnits(fitting: Fitting, type: StructureType, structure: number, values: number[]): Fields {
  const { core, observations, request } = fitting;
  const given = request.start?.structures[structure];
  const held = FIELDS.filter((field) => request.fixed.has(slotOf(structure, field)));
  let fields = fieldsAt(values, structure);
  const isZonal = RANGE_FIELDS.some((field) => fields[field] === Infinity);
  if (!isZonal && held.every((field) => field === "sill" || field === "shape")) fields = majorFirst(fitting, fields);
  fields.sill *= observations.gammaUnit;
  for (const field of RANGE_FIELDS) fields[field] = core.exponential(fields[field]) * observations.distanceUnit;
  if (hasNominalRange(request, type, structure)) {
    const first = RANGE_FIELDS.find((field) => fields[field] < Infinity) as Field;
    const [fitted, nominal] = [fields[first], given?.[first] ?? 1];
    fields.sill *= core.power(nominal / fitted, fields.shape);
    for (const field of RANGE_FIELDS) fields[field] = (fields[field] / fitted) * nominal;
  }
  for (const field of RANGE_FIELDS) {
    if (fields[field] < Infinity) fields[field] = Math.min(Math.max(fields[field], MIN_DISTANCE), MAX_COORDINATE);
  }
  if (given) for (const field of held) fields[field] = given[field];
  return { ...fields, sill: usableSill(fields.sill) };
}

/** The values in the same slots, as the caller will see them. What is fixed is copied from `start`, bit for bit. */
export function inUnits(fitting: Fitting, types: StructureType[], values: number[]): number[] {
  const { start, fixed } = fitting.request;
  const nugget =
    start && fixed.has(NUGGET) ? start.nugget : usableSill(values[NUGGET] * fitting.observations.gammaUnit);
  const structures = types.map((type, i) => structureInUnits(fitting, type, i, values));
  return [nugget, ...structures.flatMap((fields) => FIELDS.map((field) => fields[field]))];
}

/**
 * The square roots of the diagonal of s²·G·(JᵀJ)⁻¹·Gᵀ, where J holds the derivatives of the weighted residuals, G those
 * of the reported numbers, and s² is the error per spare bin. A number that the bins do not determine gets `Infinity`.
 */
export function standardErrorsOf(
  residualsAt: Residuals,
  report: Residuals,
  values: number[],
  parameters: Parameter[],
): number[] {
  const residuals = residualsAt(values);
  const spare = residuals.length - parameters.length;
  const spread = spare > 0 ? Math.sqrt(dot(residuals, residuals) / spare) : Infinity;
  const factor = factorize(gramOf(jacobianOf(residualsAt, values, parameters)));
  const slopes = jacobianOf(report, values, parameters);
  const halfTurn = 180 / DIFFERENCE_STEP;
  return report(values).map((reported, slot) => {
    const isAngle = slot !== NUGGET && ANGLE_NAMES.some((name) => name === placeOf(slot).field);
    const unit = isAngle ? 1 : reported || Math.max(...slopes.map((slope) => Math.abs(slope[slot])));
    const gradient = slopes.map(({ [slot]: slope }) =>
      isAngle ? slope - halfTurn * Math.round(slope / halfTurn) : slope / unit,
    );
    if (!gradient.some((slope) => Math.abs(slope) > 1e-6)) return 0;
    if (gradient.some((slope, i) => factor[i][i] === 0 && Math.abs(slope) > 1e-6)) return Infinity;
    const whitened = solveLower(factor, gradient);
    return spread * Math.sqrt(dot(whitened, whitened)) * unit;
  });
}

/** The numbers of `shown` in the form that the structure `fields` takes in a model. */
function shapeStructure(
  type: StructureType,
  fields: Fields,
  shown: Fields,
  dimensions: number,
): StandardErrors["structures"][0] {
  const { shape } = STRUCTURE_TRAITS[type];
  const isTilted = fields.dip !== 0 || fields.rake !== 0;
  const axes = RANGE_FIELDS.slice(0, isTilted ? 3 : Math.max(dimensions, 2));
  const isSphere = axes.every((axis) => fields[axis] === fields.major && fields[axis] < Infinity);
  const range = axes.map((axis) => (fields[axis] < Infinity ? shown[axis] : null));
  return {
    sill: shown.sill,
    ...(isSphere ? { range: shown.major } : { range, azimuth: shown.azimuth }),
    ...(!isSphere && axes.length === 3 && { dip: shown.dip, rake: shown.rake }),
    ...(shape && { [shape.name]: shown.shape }),
  };
}

/** Structures keep the order of `start`; without one they go from the shortest range to the longest. */
export function describe(
  { observations, request }: Fitting,
  types: StructureType[],
  numbers: number[],
  errors: number[],
): { model: Required<Model>; standardErrors: StandardErrors } {
  const order = [...types.keys()];
  const reach = (i: number): number =>
    STRUCTURE_TRAITS[types[i]].isPowerLaw ? Number.MAX_VALUE : numbers[slotOf(i, "major")];
  if (!request.start) order.sort((a, b) => reach(a) - reach(b));
  const shape = (shown: number[], i: number): StandardErrors["structures"][0] =>
    shapeStructure(types[i], fieldsAt(numbers, i), fieldsAt(shown, i), observations.dimensions);
  return {
    model: { nugget: numbers[NUGGET], structures: order.map((i) => ({ type: types[i], ...shape(numbers, i) })) },
    standardErrors: { nugget: errors[NUGGET], structures: order.map((i) => shape(errors, i)) },
  };
}
