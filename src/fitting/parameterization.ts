// From a request and a choice of types to start values and free parameters.
import type { Core } from "../core/index.js";
import type { StructureType } from "../models/model.js";
import { STRUCTURE_TRAITS } from "../models/structure-types.js";
import { ANGLE_NAMES } from "../space/anisotropy.js";
import { determinedFields, likelyOrientation } from "./anisotropy.js";
import { moved } from "./minimize.js";
import type { Parameter } from "./minimize.js";
import type { FitRequest } from "./request.js";
import { FIELDS, NUGGET, RANGE_FIELDS, slotOf } from "./slots.js";
import type { Field, Layout } from "./slots.js";
import type { Observations } from "./variogram/observations.js";

export interface Fitting {
  core: Core;
  observations: Observations;
  request: FitRequest;
}

/** Ranges lie between these multiples of the shortest and of the longest distance. */
const SHORTEST_RANGE = 0.25;
const LONGEST_RANGE = 20;
/** A structure with no sill keeps its shape far below the shortest distance. */
const SHORTEST_UNBOUNDED_RANGE = 1e-3;
const DEGREES_PER_UNIT = 45;

/** The sill and the range of a power structure say the same thing. Unless one is fixed, the sill is what is fitted. */
export function hasNominalRange({ fixed }: FitRequest, type: StructureType, structure: number): boolean {
  return (
    STRUCTURE_TRAITS[type].isPowerLaw &&
    !(["sill", ...RANGE_FIELDS] as const).some((field) => fixed.has(slotOf(structure, field)))
  );
}

function startValues({ core, observations, request }: Fitting, types: StructureType[]): number[] {
  const { directions, distanceUnit, gammaUnit, shortest } = observations;
  const orientation = likelyOrientation(core, directions);
  const structures = types.map((type, i): Record<Field, number> => {
    const given = request.start?.structures[i];
    if (!given) {
      const range = core.logarithm(shortest) * (1 - (i + 1) / (types.length + 0.5));
      const shape = STRUCTURE_TRAITS[type].shape?.fit.start ?? 0;
      return { sill: 0, major: range, minor: range, vertical: range, ...orientation, shape };
    }
    const lengths = RANGE_FIELDS.map((field) => given[field]);
    const unit = hasNominalRange(request, type, i) ? (lengths.find(Number.isFinite) as number) : distanceUnit;
    const [major, minor, vertical] = lengths.map((length) => core.logarithm(length / unit));
    const isOriented = given.isOriented || ANGLE_NAMES.some((name) => request.fixed.has(slotOf(i, name)));
    return { ...given, sill: given.sill / gammaUnit, major, minor, vertical, ...(isOriented ? {} : orientation) };
  });
  const nugget = (request.start?.nugget ?? 0) / gammaUnit;
  return [nugget, ...structures.flatMap((structure) => FIELDS.map((field) => structure[field]))];
}

/** A structure's free ranges and angles. A range that the directions do not determine moves with the one before it. */
function ellipsoidParameters(fitting: Fitting, type: StructureType, structure: number, start: number[]): Parameter[] {
  const { core, observations, request } = fitting;
  const slot = (field: Field): number => slotOf(structure, field);
  const isFree = (field: Field): boolean => !request.fixed.has(slot(field)) && Number.isFinite(start[slot(field)]);
  const [azimuth, dip, rake] = ANGLE_NAMES.map((name) => start[slot(name)]);
  const determined = determinedFields(core, observations.directions, { azimuth, dip, rake }, isFree);
  const groups: number[][] = [];
  for (const field of RANGE_FIELDS.filter(isFree)) {
    if (determined.includes(field)) groups.push([slot(field)]);
    else groups.at(-1)?.push(slot(field));
  }
  const { hasSill, isPowerLaw } = STRUCTURE_TRAITS[type];
  const min = core.logarithm(observations.shortest * (hasSill ? SHORTEST_RANGE : SHORTEST_UNBOUNDED_RANGE));
  const max = core.logarithm(isPowerLaw ? 1 / SHORTEST_UNBOUNDED_RANGE : LONGEST_RANGE);
  const ranges = groups.slice(hasNominalRange(request, type, structure) ? 1 : 0);
  const isSphere = groups.length < 2 && RANGE_FIELDS.every((field) => start[slot(field)] === start[slot("major")]);
  const angles = ANGLE_NAMES.filter((name) => !isSphere && determined.includes(name));
  return [
    ...ranges.map((slots) => ({ slots, min, max, unit: 1 })),
    ...angles.map((name) => ({ slots: [slot(name)], min: -Infinity, max: Infinity, unit: DEGREES_PER_UNIT })),
  ];
}

/** Every structure has its own angles here; the search may tie them together. */
export function layOut(fitting: Fitting, types: StructureType[]): Layout {
  const { fixed } = fitting.request;
  const start = startValues(fitting, types);
  const geometry = types.flatMap((type, i) => {
    const shape = STRUCTURE_TRAITS[type].shape?.fit;
    const shapes = shape && !fixed.has(slotOf(i, "shape")) ? [{ ...shape, slots: [slotOf(i, "shape")] }] : [];
    return [...ellipsoidParameters(fitting, type, i, start), ...shapes];
  });
  const sills = [NUGGET, ...types.map((_, i) => slotOf(i, "sill"))]
    .filter((slot) => !fixed.has(slot))
    .map((slot) => ({ slots: [slot], min: 0, max: Infinity, unit: 1 }));
  return {
    types,
    start: moved(
      start,
      geometry,
      geometry.map(() => 0),
    ),
    sills,
    geometry,
  };
}
