// From a vector of values back to a model in the caller's units, and to its standard errors.
import { dot } from "../arrays/statistics.js";
import { MAX_COORDINATE, MIN_DISTANCE, MIN_SILL } from "../checks/limits.js";
import type { Model, Structure } from "../models/model.js";
import { STRUCTURE_TRAITS } from "../models/structure-types.js";
import type { StructureType } from "../models/structure-types.js";
import { ANGLE_NAMES } from "../space/anisotropy.js";
import { axesOf, orientationOf } from "./anisotropy.js";
import { factorize, solveLower } from "./least-squares.js";
import { DIFFERENCE_STEP, jacobianOf } from "./minimize.js";
import { hasNominalRange } from "./parameterization.js";
import type { FitContext } from "./parameterization.js";
import { NUGGET, placeOf, QUANTITIES, RANGES, sillSlots, slotOf } from "./slots.js";
import type { Parameter, Quantity } from "./slots.js";

/** One standard error for each number of the model, in its place. */
export interface StandardErrors {
  nugget: number;
  structures: Omit<Structure, "type" | "scale">[];
}

type Quantities = Record<Quantity, number>;

const quantitiesAt = (values: number[], structure: number): Quantities =>
  Object.fromEntries(QUANTITIES.map((quantity) => [quantity, values[slotOf(structure, quantity)]])) as Quantities;

const usableSill = (sill: number): number => (sill < MIN_SILL ? 0 : sill);

/** The same ellipsoid with its longest axis first and its azimuth from 0 to 180. A level one stays level. */
function majorFirst({ core }: FitContext, quantities: Quantities): Quantities {
  const lengths = RANGES.map((quantity) => quantities[quantity]);
  if (quantities.dip === 0 && quantities.rake === 0) {
    const isTurned = quantities.minor > quantities.major;
    const azimuth = (((quantities.azimuth + (isTurned ? 90 : 0)) % 180) + 180) % 180;
    return { ...quantities, azimuth, major: lengths[isTurned ? 1 : 0], minor: lengths[isTurned ? 0 : 1] };
  }
  const order = [0, 1, 2].sort((a, b) => lengths[b] - lengths[a]);
  const axes = axesOf(core, quantities);
  const [major, minor, vertical] = order.map((axis) => lengths[axis]);
  return { ...quantities, major, minor, vertical, ...orientationOf(core, axes[order[0]], axes[order[1]]) };
}

function structureInUnits(context: FitContext, type: StructureType, structure: number, values: number[]): Quantities {
  const { core, data, request } = context;
  const given = request.start?.structures[structure];
  const held = QUANTITIES.filter((quantity) => request.fixed.has(slotOf(structure, quantity)));
  let quantities = quantitiesAt(values, structure);
  const isZonal = RANGES.some((quantity) => quantities[quantity] === Infinity);
  if (!isZonal && held.every((quantity) => quantity === "sill" || quantity === "shape"))
    quantities = majorFirst(context, quantities);
  quantities.sill *= data.varianceUnit;
  for (const quantity of RANGES) quantities[quantity] = core.exponential(quantities[quantity]) * data.distanceUnit;
  if (hasNominalRange(request, type, structure)) {
    const first = RANGES.find((quantity) => quantities[quantity] < Infinity) as Quantity;
    const [fitted, nominal] = [quantities[first], given?.[first] ?? 1];
    quantities.sill *= core.power(nominal / fitted, quantities.shape);
    for (const quantity of RANGES) quantities[quantity] = (quantities[quantity] / fitted) * nominal;
  }
  for (const quantity of RANGES) {
    if (quantities[quantity] < Infinity)
      quantities[quantity] = Math.min(Math.max(quantities[quantity], MIN_DISTANCE), MAX_COORDINATE);
  }
  if (given) for (const quantity of held) quantities[quantity] = given[quantity];
  return { ...quantities, sill: usableSill(quantities.sill) };
}

/** The values in the same slots, as the caller will see them. What is fixed is copied from `start`, bit for bit. */
function inUnits(context: FitContext, types: StructureType[], values: number[]): number[] {
  const { start, fixed } = context.request;
  const nugget = start && fixed.has(NUGGET) ? start.nugget : usableSill(values[NUGGET] * context.data.varianceUnit);
  const structures = types.map((type, i) => structureInUnits(context, type, i, values));
  return [nugget, ...structures.flatMap((quantities) => QUANTITIES.map((quantity) => quantities[quantity]))];
}

/** The numbers of `shown`, under the options that a structure with these `quantities` has in a model. */
function asOptions(
  type: StructureType,
  quantities: Quantities,
  shown: Quantities,
  dimensions: number,
): StandardErrors["structures"][0] {
  const { shape } = STRUCTURE_TRAITS[type];
  const isTilted = quantities.dip !== 0 || quantities.rake !== 0;
  const axes = RANGES.slice(0, isTilted ? 3 : Math.max(dimensions, 2));
  const isIsotropic = axes.every((axis) => quantities[axis] === quantities.major && quantities[axis] < Infinity);
  const range = axes.map((axis) => (quantities[axis] < Infinity ? shown[axis] : null));
  return {
    sill: shown.sill,
    ...(isIsotropic ? { range: shown.major } : { range, azimuth: shown.azimuth }),
    ...(!isIsotropic && axes.length === 3 && { dip: shown.dip, rake: shown.rake }),
    ...(shape && { [shape.name]: shown.shape }),
  };
}

function structuresOf(
  { data }: FitContext,
  types: StructureType[],
  numbers: number[],
  shown = numbers,
): StandardErrors["structures"] {
  return types.map((type, i) => asOptions(type, quantitiesAt(numbers, i), quantitiesAt(shown, i), data.dimensions));
}

/** Structures keep the order of `start`; without one they go from the shortest range to the longest. */
function reportedOrder({ request }: FitContext, types: StructureType[], numbers: number[]): number[] {
  const reach = (i: number): number =>
    STRUCTURE_TRAITS[types[i]].isPowerLaw ? Number.MAX_VALUE : numbers[slotOf(i, "major")];
  return request.start ? [...types.keys()] : [...types.keys()].sort((a, b) => reach(a) - reach(b));
}

/** The structures that some values stand for, in the caller's units and in the order of `types`. */
export function structuresAt(context: FitContext, types: StructureType[], values: number[]): Structure[] {
  return structuresOf(context, types, inUnits(context, types, values)).map((own, i) => ({ type: types[i], ...own }));
}

/** The model that some values stand for, as a fit returns it. */
export function modelAt(context: FitContext, types: StructureType[], values: number[]): Required<Model> {
  const [numbers, structures] = [inUnits(context, types, values), structuresAt(context, types, values)];
  return { nugget: numbers[NUGGET], structures: reportedOrder(context, types, numbers).map((i) => structures[i]) };
}

/**
 * The standard errors of `modelAt`: the square roots of the diagonal of s²·G·I⁻¹·Gᵀ, where G holds the derivatives of the
 * model's numbers by the parameters. A number that the information does not determine gets `Infinity`.
 *
 * @param information I, or its lower triangle, for steps of one `unit` of each parameter.
 * @param deviation s: 1 for a Fisher information, and that of the residuals for the JᵀJ of least squares.
 */
export function standardErrorsAt(
  context: FitContext,
  types: StructureType[],
  values: number[],
  parameters: Parameter[],
  information: number[][],
  deviation = 1,
): StandardErrors {
  const numbers = inUnits(context, types, values);
  const slopes = jacobianOf((at) => inUnits(context, types, at), values, parameters, numbers, sillSlots(types));
  const factor = factorize(information);
  // An angle that wraps round within the difference step shows as a slope of this size.
  const halfTurn = 180 / DIFFERENCE_STEP;
  const errors = numbers.map((reported, slot) => {
    const isAngle = slot !== NUGGET && ANGLE_NAMES.some((name) => name === placeOf(slot).quantity);
    const unit = isAngle ? 1 : reported || Math.max(...slopes.map((slope) => Math.abs(slope[slot])));
    const gradient = slopes.map(({ [slot]: slope }) =>
      isAngle ? slope - halfTurn * Math.round(slope / halfTurn) : slope / unit,
    );
    if (!gradient.some((slope) => Math.abs(slope) > 1e-6)) return 0;
    if (gradient.some((slope, i) => factor[i][i] === 0 && Math.abs(slope) > 1e-6)) return Infinity;
    const whitened = solveLower(factor, gradient);
    return deviation * Math.sqrt(dot(whitened, whitened)) * unit;
  });
  const structures = structuresOf(context, types, numbers, errors);
  return { nugget: errors[NUGGET], structures: reportedOrder(context, types, numbers).map((i) => structures[i]) };
}
