// From a request and a choice of types to start values and free parameters.
import type { Core } from "../core/index.js";
import { STRUCTURE_TRAITS } from "../models/structure-types.js";
import type { StructureType } from "../models/structure-types.js";
import { ANGLE_NAMES } from "../space/anisotropy.js";
import type { Placement } from "../space/space.js";
import type { CheckedDirection } from "../variography/lags.js";
import { determinedQuantities, likelyOrientation } from "./anisotropy.js";
import type { FitRequest } from "./request.js";
import { afterSteps, parametersOf, QUANTITIES, RANGES, sillSlots, slotOf } from "./slots.js";
import type { Parameter, Quantity } from "./slots.js";

/** All that the parameters of a model need to know about the data that it is fitted to. */
export interface DataScales extends Placement {
  /** The directions along which the data show the model. They decide which ranges and angles are free. */
  directions: CheckedDirection[];
  /** The longest distance and a typical variance. Values are multiples of these, so a fit does not depend on units. */
  distanceUnit: number;
  varianceUnit: number;
  /** The shortest distance, in `distanceUnit`s. */
  shortest: number;
}

export interface FitContext {
  core: Core;
  request: FitRequest;
  data: DataScales;
}

/** A family of models, and the member from which a search starts. */
export interface Parameterization {
  types: StructureType[];
  /** Within the bounds. Without the option `start`, its nugget and sills are 0. */
  start: number[];
  /** The free nugget and sills, which enter linearly. */
  sills: Parameter[];
  /** The free ranges, angles and shapes. */
  geometry: Parameter[];
}

/** Ranges lie between these multiples of the shortest and of the longest distance. */
const SHORTEST_RANGE = 0.25;
const LONGEST_RANGE = 20;
/** A structure with no sill does not turn into a nugget when its range is short, so that may be far shorter. */
const SHORTEST_UNBOUNDED_RANGE = 1e-3;
const DEGREES_PER_UNIT = 45;

/** The sill and the range of a power law say the same thing. Unless one is fixed, the sill is what is fitted. */
export function hasNominalRange({ fixed }: FitRequest, type: StructureType, structure: number): boolean {
  return (
    STRUCTURE_TRAITS[type].isPowerLaw &&
    !(["sill", ...RANGES] as const).some((quantity) => fixed.has(slotOf(structure, quantity)))
  );
}

function startValues({ core, data, request }: FitContext, types: StructureType[]): number[] {
  const { directions, distanceUnit, varianceUnit, shortest } = data;
  const orientation = likelyOrientation(core, directions);
  const structures = types.map((type, i): Record<Quantity, number> => {
    const given = request.start?.structures[i];
    if (!given) {
      const range = core.logarithm(shortest) * (1 - (i + 1) / (types.length + 0.5));
      const shape = STRUCTURE_TRAITS[type].shape?.fit.start ?? 0;
      return { sill: 0, major: range, minor: range, vertical: range, ...orientation, shape };
    }
    const lengths = RANGES.map((quantity) => given[quantity]);
    const unit = hasNominalRange(request, type, i) ? (lengths.find(Number.isFinite) as number) : distanceUnit;
    const [major, minor, vertical] = lengths.map((length) => core.logarithm(length / unit));
    const isOriented = given.isOriented || ANGLE_NAMES.some((name) => request.fixed.has(slotOf(i, name)));
    return { ...given, sill: given.sill / varianceUnit, major, minor, vertical, ...(isOriented ? {} : orientation) };
  });
  const nugget = (request.start?.nugget ?? 0) / varianceUnit;
  return [nugget, ...structures.flatMap((structure) => QUANTITIES.map((quantity) => structure[quantity]))];
}

/** A structure's free ranges and angles. A range that the directions do not determine moves with the one before it. */
function ellipsoidParameters(
  context: FitContext,
  type: StructureType,
  structure: number,
  start: number[],
): Parameter[] {
  const { core, data, request } = context;
  const slot = (quantity: Quantity): number => slotOf(structure, quantity);
  const isFree = (quantity: Quantity): boolean =>
    !request.fixed.has(slot(quantity)) && Number.isFinite(start[slot(quantity)]);
  const [azimuth, dip, rake] = ANGLE_NAMES.map((name) => start[slot(name)]);
  const determined = determinedQuantities(core, data.directions, { azimuth, dip, rake }, isFree);
  const groups: number[][] = [];
  for (const quantity of RANGES.filter(isFree)) {
    if (determined.includes(quantity)) groups.push([slot(quantity)]);
    else groups.at(-1)?.push(slot(quantity));
  }
  const { hasSill, isPowerLaw } = STRUCTURE_TRAITS[type];
  const min = core.logarithm(data.shortest * (hasSill ? SHORTEST_RANGE : SHORTEST_UNBOUNDED_RANGE));
  const max = core.logarithm(isPowerLaw ? 1 / SHORTEST_UNBOUNDED_RANGE : LONGEST_RANGE);
  const ranges = groups.slice(hasNominalRange(request, type, structure) ? 1 : 0);
  const isIsotropic = groups.length < 2 && RANGES.every((quantity) => start[slot(quantity)] === start[slot("major")]);
  const angles = ANGLE_NAMES.filter((name) => !isIsotropic && determined.includes(name));
  return [
    ...ranges.map((slots) => ({ slots, min, max, unit: 1 })),
    ...angles.map((name) => ({ slots: [slot(name)], min: -Infinity, max: Infinity, unit: DEGREES_PER_UNIT })),
  ];
}

/** Every structure has its own angles here; `withSharedAxes` ties them together. */
export function parameterize(context: FitContext, types: StructureType[]): Parameterization {
  const { fixed } = context.request;
  const start = startValues(context, types);
  const geometry = types.flatMap((type, i) => {
    const shape = STRUCTURE_TRAITS[type].shape?.fit;
    const shapes = shape && !fixed.has(slotOf(i, "shape")) ? [{ ...shape, slots: [slotOf(i, "shape")] }] : [];
    return [...ellipsoidParameters(context, type, i, start), ...shapes];
  });
  const sills = sillSlots(types)
    .filter((slot) => !fixed.has(slot))
    .map((slot) => ({ slots: [slot], min: 0, max: Infinity, unit: 1 }));
  const noSteps = geometry.map(() => 0);
  return { types, start: afterSteps(start, geometry, noSteps), sills, geometry };
}

/** The same parameters with one set of angles for all structures, if all start alike and are equally free. */
export function withSharedAxes({ types, start, geometry }: Parameterization): Parameter[] {
  const angles = ANGLE_NAMES.map((name) => parametersOf(geometry, [name])).filter((own) => own.length > 0);
  const startAlike = ANGLE_NAMES.every((name) =>
    types.every((_, i) => start[slotOf(i, name)] === start[slotOf(0, name)]),
  );
  if (!startAlike || angles.some((own) => own.length < types.length)) return geometry;
  const shared = angles.map((own) => ({ ...own[0], slots: own.flatMap(({ slots }) => slots) }));
  return [...geometry.filter((parameter) => !angles.flat().includes(parameter)), ...shared];
}
