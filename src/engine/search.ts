// Which samples serve each target.
import { cureBy } from "../checks/cures.js";
import { invalid, show } from "../checks/errors.js";
import { DISTANCE } from "../checks/limits.js";
import { checkFlag, checkNumberList, checkOptions, isList, isRecord, optionalNumber } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { CheckedModel } from "../models/model.js";
import { requireGroups } from "../samples/groups.js";
import type { GroupColumn } from "../samples/groups.js";
import { TIME_SEARCH_KEYS } from "../samples/in-time.js";
import { ANGLE_NAMES, checkOrientation, ellipsoidOf } from "../space/anisotropy.js";
import type { Ellipsoid, Orientation } from "../space/anisotropy.js";
import type { CheckedCovariates } from "../space/covariates.js";
import type { Placement } from "../space/space.js";
import { checkTimeSearch } from "./time-search.js";
import type { CheckedTimeSearch, TimeSearch } from "./time-search.js";

export interface Search extends Orientation, TimeSearch {
  /** The nearest so many; no maximum unless given. */
  maxPoints?: number;
  /** A target with fewer neighbours gets `NaN`; 1 unless given. With 0, simple kriging gives the mean where none is found. */
  minPoints?: number;
  /** A list makes an ellipsoid, which also ranks distances. A sample on the radius is inside. */
  radius?: number | number[];
  /** Takes the ellipsoid's shape from the model's structure with the largest sill; `radius` is then the major one. */
  followModel?: boolean;
  /** At most so many from each quadrant (octant in 3D) around the target. */
  maxPerSector?: number;
  /** At most so many from each of the samples' groups, such as holes. */
  maxPerGroup?: number;
  /** A target whose neighbours are from fewer groups gets `NaN`; 1 unless given. */
  minGroups?: number;
  /** Adds up to 16 neighbours from each of so many subsets of the samples, each an eighth of the last; 0 unless given. */
  tiers?: number;
  /**
   * A target whose neighbours cannot determine the drift also takes a few samples, from anywhere, that can. With
   * `"always"` every target does. Unless given, it is true if the drift has classes.
   */
  widenForDrift?: boolean | "always";
}

/** A search with every default filled in. `Infinity` means no limit. */
export interface CheckedSearch {
  path: string;
  maxPoints: number;
  minPoints: number;
  maxPerSector: number;
  maxPerGroup: number;
  minGroups: number;
  tiers: number;
  widenForDrift: boolean | "always";
  /** Along the major axis of `shape`. */
  radius: number;
  /** Ranks distances; only its proportions count. */
  shape: Ellipsoid;
  /** Present if the samples have times. */
  time?: CheckedTimeSearch;
  /** The pass that serves the targets for which this one finds too few. */
  next?: CheckedSearch;
}

interface SearchContext extends Placement, Partial<CheckedCovariates> {
  /** That of the samples. */
  group?: GroupColumn;
  /** `"search"` unless given. */
  path?: string;
  /** What `followModel` follows. */
  model?: CheckedModel;
  /** Keys that the calling method adds to a search, and reads itself. */
  moreKeys?: string[];
}

const unitSphere = (): Ellipsoid => ellipsoidOf([1], { azimuth: 0, dip: 0, rake: 0 });
const COUNT = { whole: true, min: 1 };
export const DEFAULT_NEIGHBOURS = 32;
/** With no more samples than this, the default is to use them all. */
export const MOST_FOR_ALL = 500;
/** A tier has one in so many of the samples of the last, and gives so many neighbours at most. */
export const THINNING = 8;
export const PER_TIER = 16;
const MOST_TIERS = 10;

/** That of the structure with the largest sill. Zonal structures have no ellipsoid, so they are passed over. */
export function shapeOfModel(model?: CheckedModel): Ellipsoid {
  const closed = (model?.structures ?? []).filter(({ ellipsoid }) => ellipsoid.radii.every(Number.isFinite));
  return closed.length
    ? closed.reduce((most, next) => (next.sills[0] > most.sills[0] ? next : most)).ellipsoid
    : unitSphere();
}

function checkShape(
  search: DeepReadonly<Search>,
  path: string,
  { dimensions, space, model }: SearchContext,
): Ellipsoid {
  const orientation = checkOrientation(search, path);
  if (checkFlag(search.followModel, `${path}.followModel`, false)) {
    const clash = isList(search.radius) ? "radius" : ANGLE_NAMES.find((name) => search[name] !== undefined);
    if (clash)
      throw invalid(`${path}.${clash}`, "shapes the ellipsoid, and so does followModel.", [
        cureBy(`${path}.radius`, "Give one radius and no angles."),
        cureBy(`${path}.followModel`, "Do not follow the model.", false),
      ]);
    if (!model) {
      const cure = cureBy(`${path}.radius`, "Give the ellipsoid as a list of radii.");
      throw invalid(`${path}.followModel`, "needs a variogram model to follow.", cure);
    }
    return shapeOfModel(model);
  }
  if (!isList(search.radius)) return unitSphere();
  const isTilted = orientation.dip !== 0 || orientation.rake !== 0;
  const radii = checkNumberList(search.radius, `${path}.radius`, DISTANCE, isTilted ? 3 : dimensions, 3);
  return space.orient(ellipsoidOf(radii, orientation), path);
}

export function checkSearch(search: DeepReadonly<Search> | "all", context: SearchContext): CheckedSearch {
  const { path = "search", moreKeys = [] } = context;
  if (search === "all") return checkSearch({}, context);
  if (!isRecord(search as unknown))
    throw invalid(path, `must be "all" or an object such as { maxPoints: 16 }, not ${show(search)}.`);
  const counts = ["maxPoints", "minPoints", "maxPerSector", "maxPerGroup", "minGroups", "tiers"] as const;
  const own = [...counts, "radius", ...ANGLE_NAMES, "followModel", "widenForDrift", ...TIME_SEARCH_KEYS] as const;
  const { widenForDrift } = checkOptions(search, path, [...own, ...(moreKeys as never[])]);
  const shape = checkShape(search, path, context);
  const maxPoints = optionalNumber(search.maxPoints, `${path}.maxPoints`, Infinity, COUNT);
  const minPoints = optionalNumber(search.minPoints, `${path}.minPoints`, 1, { whole: true, min: 0 });
  const minGroups = optionalNumber(search.minGroups, `${path}.minGroups`, 1, COUNT);
  for (const [name, least] of Object.entries({ minPoints, minGroups }))
    if (least > maxPoints)
      throw invalid(
        `${path}.${name}`,
        `is ${least}, more than maxPoints (${maxPoints}), so no target could be estimated.`,
      );
  const maxPerGroup = optionalNumber(search.maxPerGroup, `${path}.maxPerGroup`, Infinity, COUNT);
  const tiers = optionalNumber(search.tiers, `${path}.tiers`, 0, { whole: true, min: 0, limit: MOST_TIERS });
  if (maxPerGroup < Infinity || minGroups > 1)
    requireGroups(context, `${path}.${minGroups > 1 ? "minGroups" : "maxPerGroup"}`);
  if (maxPerGroup < Infinity && tiers)
    throw invalid(`${path}.tiers`, "would add samples beyond maxPerGroup.", "Give one of the two.");
  return {
    path,
    maxPoints,
    minPoints,
    maxPerSector: optionalNumber(search.maxPerSector, `${path}.maxPerSector`, Infinity, COUNT),
    maxPerGroup,
    minGroups,
    tiers,
    widenForDrift:
      widenForDrift === "always"
        ? widenForDrift
        : checkFlag(widenForDrift, `${path}.widenForDrift`, !!context.classes?.size),
    radius: isList(search.radius)
      ? shape.radii[0]
      : optionalNumber(search.radius, `${path}.radius`, Infinity, DISTANCE),
    shape,
    time: checkTimeSearch(search, path, context),
  };
}

/** Whether the search gives every target all of `sampleCount` samples. */
export function takesAll(search: CheckedSearch, sampleCount: number): boolean {
  const { maxPoints, minPoints, maxPerSector, maxPerGroup, minGroups, radius, time } = search;
  const most = Math.min(maxPoints, maxPerSector, maxPerGroup);
  const isUnbounded = Math.min(radius, time?.radius ?? radius) === Infinity;
  return isUnbounded && most >= sampleCount && minPoints <= sampleCount && minGroups === 1;
}
