// The options that say how a sequential simulation walks its nodes and what conditions each.
import { cureBy } from "../../checks/cures.js";
import { counted, invalid, pastLimit } from "../../checks/errors.js";
import { DISTANCE } from "../../checks/limits.js";
import { checkChoice, checkFlag, checkNumberList, isList, optionalNumber } from "../../checks/options.js";
import type { DeepReadonly } from "../../checks/readonly.js";
import { automaticSearch } from "../../engine/automatic-search.js";
import { checkSearch, shapeOfModel } from "../../engine/search.js";
import type { Search } from "../../engine/search.js";
import { distancePerTimeOf } from "../../engine/time-search.js";
import { usedSearch } from "../../estimation/search-option.js";
import type { UsedSearch } from "../../estimation/search-option.js";
import { latticeOf } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { Covariance } from "../../models/covariance.js";
import type { SampleTable } from "../../samples/samples.js";
import { isIsotropic } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { searchShapeOf } from "./search-shape.js";
import type { SearchShape } from "./search-shape.js";

export interface SimulationSearch extends Search, SearchShape {
  /** The nearest so many nodes that are already simulated, counted apart from the samples; 24 unless given. */
  maxNodes?: number;
  /** In indicator simulation, makes up for the continuity that is lost by clipping the kriged probabilities. */
  honourVariogram?: boolean;
}

export const SIMULATION_SEARCH_KEYS = ["maxNodes", "ellipsoid", "honourVariogram"];

export interface SequentialOptions {
  /**
   * The nearest 16 samples and 24 nodes under the model's anisotropy unless given. `"auto"`, the default when the model
   * is fitted, adds tiers if kriging needs those. `"all"` takes every sample and every earlier node.
   */
  search?: DeepReadonly<SimulationSearch> | "all" | "auto";
  /** One path for all realizations, which is solved once; or a new one for each. */
  path?: "shared" | "independent";
  /** How many coarser grids, each twice as wide, are visited first. As many as the grid has room for unless given; none for points. */
  multigrid?: number | boolean;
  /** True moves each sample to the node of its cell. Points have no cells, so among them all samples stay. */
  assignToNodes?: boolean;
}

export const SEQUENTIAL_OPTIONS = ["path", "multigrid", "assignToNodes"] as const;

export interface PathOptions {
  isShared: boolean;
  /** How many coarser grids are visited first. */
  topLevel: number;
  assignToNodes: boolean;
}

export interface Neighbours extends UsedSearch {
  maxNodes: number;
  honourVariogram: boolean;
}

const DEFAULT_SAMPLES = 16;
const DEFAULT_NODES = 24;
const DEFAULT_SEARCH = { maxPoints: DEFAULT_SAMPLES, maxNodes: DEFAULT_NODES };
/** Neighbours must reach along time too. */
const SEARCH_IN_TIME = { maxPoints: 48, maxNodes: 32 };
/** Samples and nodes in one system. */
const MOST_NEIGHBOURS = 2000;
/** The nodes of one realization lie in one array of the core. */
const MOST_CELLS = 100_000_000;
/** Scattered nodes also need coordinates and trees. */
const MOST_POINTS = 15_000_000;

function checkMultigrid(multigrid: unknown, { grid }: TargetSet): number {
  const room = grid ? 31 - Math.clz32(Math.max(...grid.size.map((cells) => cells - 1), 1)) : 0;
  if (typeof multigrid === "boolean") return multigrid ? room : 0;
  const levels = optionalNumber(multigrid, "multigrid", room, { whole: true, min: 0 });
  return Math.min(levels, room);
}

/** Refuses too many nodes, before anything is allocated for them. */
export function requireFewNodes(targets: TargetSet): void {
  const { count } = targets;
  const limit = latticeOf(targets) ? MOST_CELLS : MOST_POINTS;
  if (count <= limit) return;
  throw pastLimit("targets", `has ${counted(count, "node")}`, limit, [
    "Use wider cells.",
    "Simulate a smaller region.",
  ]);
}

export function readWalk(options: SequentialOptions, targets: TargetSet): PathOptions {
  if (targets.time && options.assignToNodes)
    throw invalid("assignToNodes", "cannot be used in space and time.", "Leave it out.");
  return {
    isShared: checkChoice(options.path, "path", ["shared", "independent"]) === "shared",
    topLevel: checkMultigrid(options.multigrid, targets),
    assignToNodes: checkFlag(options.assignToNodes, "assignToNodes", false) && targets.grid !== undefined,
  };
}

/** The nodes surround one another, so of kriging's automatic search only the tiers are needed. */
function tiersFor(covariance: Covariance, samples: SampleTable | undefined): number | undefined {
  const ofKriging = samples ? automaticSearch({ samples, covariance }) : "all";
  return ofKriging === "all" ? undefined : ofKriging.tiers;
}

/** What the neighbours are chosen for. */
interface NeighbourRequest {
  targets: TargetSet;
  /** Of the `samples`. It gives the search its anisotropy. */
  covariance: Covariance;
  samples?: SampleTable;
  isFitted: boolean;
  isIndicator?: boolean;
}

/** Under an isotropic model of the caller's, the default must give the realizations that it always has. */
function chosenSearch(request: NeighbourRequest, isAutomatic: boolean): SimulationSearch {
  const { targets, covariance, samples, isIndicator } = request;
  if (targets.time) {
    const follow = !isIsotropic(shapeOfModel(covariance.model)) && { followModel: true };
    return { ...SEARCH_IN_TIME, distancePerTime: distancePerTimeOf(targets.time, covariance.model), ...follow };
  }
  const shape = searchShapeOf(covariance, targets);
  const isFree = isAutomatic || Object.keys(shape).length > 0;
  const tiers = isAutomatic ? tiersFor(covariance, samples) : undefined;
  return { ...DEFAULT_SEARCH, tiers, ...shape, ...(isIndicator && isFree && { honourVariogram: true }) };
}

function checkEllipsoid(search: DeepReadonly<SimulationSearch>, context: Parameters<typeof checkSearch>[1]): Ellipsoid {
  if (isList(search.radius) || search.followModel)
    throw invalid("search.ellipsoid", "cannot go with a list of radii or followModel, which shape the search too.");
  const radius = checkNumberList(search.ellipsoid, "search.ellipsoid", DISTANCE, context.dimensions, 3);
  return checkSearch({ ...search, radius }, context).shape;
}

export function readNeighbours({ search: option }: SequentialOptions, request: NeighbourRequest): Neighbours {
  const { targets, covariance, samples, isFitted } = request;
  const { dimensions, space, time } = targets;
  const search =
    option === undefined || option === "auto" ? chosenSearch(request, isFitted || option === "auto") : option;
  const context = {
    dimensions,
    space,
    time,
    group: samples?.group,
    model: covariance.model,
    moreKeys: SIMULATION_SEARCH_KEYS,
  };
  const checked = usedSearch(search, context);
  if (checked.minGroups > 1)
    throw invalid("search.minGroups", "has no use where every node is simulated, whatever it finds.", "Leave it out.");
  if (search === "all") return { ...checked, maxNodes: Infinity, honourVariogram: false };
  return {
    ...checked,
    ...(search.ellipsoid !== undefined && { shape: checkEllipsoid(search, context) }),
    maxPoints: search.maxPoints ?? Math.max(DEFAULT_SAMPLES, checked.minPoints),
    maxNodes: optionalNumber(search.maxNodes, "search.maxNodes", DEFAULT_NODES, { whole: true, min: 1 }),
    honourVariogram: checkFlag(search.honourVariogram, "search.honourVariogram", false),
  };
}

export function requireFewNeighbours(count: number): void {
  if (count <= MOST_NEIGHBOURS) return;
  throw pastLimit("search", `allows ${counted(count, "neighbour")} for one node`, MOST_NEIGHBOURS, [
    cureBy("search.maxPoints", "Take fewer samples.", DEFAULT_SAMPLES),
    cureBy("search.maxNodes", "Take fewer simulated nodes.", DEFAULT_NODES),
  ]);
}
