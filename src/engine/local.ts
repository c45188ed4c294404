// A moving neighbourhood: a spatial index per variable.
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_NEIGHBOURS } from "../checks/limits.js";
import { STATUS, WIDENING } from "../core/enums.js";
import type { Core, Handle } from "../core/index.js";
import { carriersOf } from "../samples/carriers.js";
import { groupsOf } from "../samples/groups.js";
import { metricOf } from "../space/anisotropy.js";
import { LOOSENESS } from "./job.js";
import type { Variable } from "./job.js";
import type { Neighbourhood, Saved } from "./neighbourhood.js";
import { PER_TIER, THINNING } from "./search.js";
import type { CheckedSearch } from "./search.js";
import type { LoadedJob } from "./setup.js";
import { searchMetricOf } from "./time-search.js";

/** Indexes `count` sites from `first` on under a search's ellipsoid, unless `saved` holds that index. */
export function loadTree(
  core: Core,
  sites: Handle<"Sites">,
  first: number,
  count: number,
  search: Pick<CheckedSearch, "shape"> & Partial<CheckedSearch>,
  saved?: Saved[number],
): Handle<"Tree"> {
  const { order, boxes } = saved && "order" in saved ? saved : { order: new Int32Array(0), boxes: new Float64Array(0) };
  return core.createTree(sites, first, count, searchMetricOf(core, search), order, boxes);
}

/** A search lists at most one neighbour past the limit, which is enough to tell that it was passed. */
export function loadSearch(
  core: Core,
  tree: Handle<"Tree">,
  { samples, search, buffer }: Variable,
  folds: Int32Array = new Int32Array(0),
): Handle<"NeighbourSearch"> {
  const groups = search.maxPerGroup < Infinity || search.minGroups > 1 ? groupsOf(samples) : undefined;
  const ranks = new Int32Array(groups?.length ?? 0);
  const allowed = groups?.filter((group) => ranks[group]++ < search.maxPerGroup).length ?? samples.count;
  const [maxPoints, maxPerSector, maxPerGroup] = [search.maxPoints, search.maxPerSector, search.maxPerGroup].map(
    (most) => Math.min(most, allowed, MAX_NEIGHBOURS + 1),
  );
  const minPoints = Math.min(search.minPoints, samples.count + 1, MAX_NEIGHBOURS + 1);
  const loaded = core.createSearch(
    tree,
    maxPoints,
    minPoints,
    maxPerSector,
    search.time ? Infinity : search.radius,
    samples.space.isSphere,
    folds,
  );
  if (groups) core.groupSearch(loaded, groups, maxPerGroup, Math.min(search.minGroups, samples.count + 1));
  if (search.tiers) core.addTiers(loaded, search.tiers, THINNING, PER_TIER);
  if (buffer) core.bufferSearch(loaded, metricOf(core, buffer.shape, buffer.shape.radii[0]), buffer.radii);
  return loaded;
}

export function tooManyNeighbours(path: string): Error {
  const complaint = `finds more than ${counted(MAX_NEIGHBOURS, "neighbour")} for one target, which is the limit.`;
  const cures = [
    cureBy(`${path}.maxPoints`, "Limit the number of neighbours.", 32),
    cureBy(`${path}.radius`, "Search a smaller radius."),
  ];
  return invalid(path, complaint, cures, "too-large");
}

export function loadLocal(
  { core, job, setup, sampleSites, problems, results, capacity }: LoadedJob,
  saved?: Saved,
): Neighbourhood {
  const targetFolds = core.reserve(Int32Array, job.folds ? capacity : 0);
  const [{ samples, search }] = job.variables;
  const { looseness = search.maxPerGroup < Infinity ? LOOSENESS.quotas : LOOSENESS.usual } = job;
  const kriging = core.createLocalKriging(setup, targetFolds, MAX_NEIGHBOURS, looseness, job.looseness === undefined);
  const trees: Handle<"Tree">[] = [];
  const loadPasses = (variable: Variable, first: number): Handle<"NeighbourSearch"> => {
    const { next } = variable.search;
    const tree = loadTree(core, sampleSites, first, variable.samples.count, variable.search, saved?.[trees.length]);
    const loaded = loadSearch(core, tree, variable, job.folds);
    trees.push(tree);
    if (next) core.addPass(loaded, loadPasses({ ...variable, search: next }, first));
    return loaded;
  };
  job.variables.reduce((first, variable) => {
    core.addLocalSearch(kriging, loadPasses(variable, first));
    return first + variable.samples.count;
  }, 0);
  if (job.inversePower !== undefined) core.weighByInverseDistance(kriging, job.inversePower);
  for (const problem of problems) core.addLocalProblem(kriging, problem);
  const widen = job.drift.terms.some(({ factors }) => factors.length > 0) && search.widenForDrift;
  let hasCarriers = false;
  const estimate = (count: number, widening: number): void => {
    // They are chosen when first needed, which under most drifts is never.
    if (widening !== WIDENING.none && !hasCarriers) {
      core.addLocalCarriers(kriging, carriersOf(job.drift, samples));
      hasCarriers = true;
    }
    if (!core.estimateLocally(kriging, count, widening)) throw tooManyNeighbours(search.path);
  };
  return {
    estimate(count, _withErrors, folds) {
      if (folds) core.view(targetFolds).set(folds);
      estimate(count, widen === "always" ? WIDENING.all : WIDENING.none);
      if (widen === true && results[0].status().subarray(0, count).includes(STATUS["drift-not-fitted"]))
        estimate(count, WIDENING.failed);
    },
    solver: core.localSolver(kriging),
    save: () => trees.map((tree) => ({ order: core.treeOrder(tree), boxes: core.treeBoxes(tree) })),
  };
}
