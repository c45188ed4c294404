// What a sequential simulation tells the core, and the planner that is made of it there.
import { concatenate, indicesUpTo, pick } from "../../arrays/arrange.js";
import type { Core, Handle } from "../../core/index.js";
import { keyFor } from "../../core/random.js";
import type { Seed } from "../../core/random.js";
import { loadSearch, loadTree } from "../../engine/local.js";
import { PER_TIER } from "../../engine/search.js";
import { tileTargets } from "../../engine/tiles.js";
import { searchMetricOf } from "../../engine/time-search.js";
import { onThreeAxes } from "../../grids/grid.js";
import { latticeOf, timesAt } from "../../grids/targets.js";
import type { TargetSet } from "../../grids/targets.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import { timesOf } from "../../samples/samples.js";
import type { SampleTable } from "../../samples/samples.js";
import { rowsOf } from "../../samples/subset.js";
import { metricOf } from "../../space/anisotropy.js";
import { loadSites } from "../../space/points.js";
import type { NodeLayout } from "./layout.js";
import { requireFewNeighbours } from "./options.js";
import type { Neighbours, PathOptions } from "./options.js";

/** The samples of one variable that stay in place. */
export interface ConditioningVariable {
  /** Its place in the covariance. The simulated variable is 0. */
  index: number;
  samples: SampleTable;
  /** One per column of the job: the values less their mean. */
  residuals: Float64Array[];
}

export interface SequentialJob {
  targets: TargetSet;
  layout: NodeLayout;
  walk: PathOptions;
  neighbours: Neighbours;
  coincidence: number;
  /** Each is searched on its own. */
  variables: ConditioningVariable[];
  /** One for all columns, or one each. */
  sources: SourceLoader[];
  /** One per column. */
  means: Float64Array;
  isOrdinary: boolean;
  /** For each sample, −1 or the target that replaces it once that is simulated. */
  yieldsTo?: Int32Array;
}

export interface LoadedPlanner {
  path: Handle<"Path">;
  planner: Handle<"Planner">;
}

const TILE = 1024;
const EMPTY = new Float64Array(0);

/** Some rows of samples as a variable, or nothing if there are none. */
export function variableOf(
  index: number,
  table: SampleTable,
  residuals: Float64Array[],
  rows?: Int32Array,
): ConditioningVariable[] {
  if (!rows || rows.length === table.count) return [{ index, samples: table, residuals }];
  if (rows.length === 0) return [];
  return [{ index, samples: rowsOf(table, rows), residuals: residuals.map((column) => pick(column, rows)) }];
}

function loadPath(core: Core, { targets, layout, walk }: SequentialJob, seed: Seed): Handle<"Path"> {
  const { grid, count, dimensions } = targets;
  const { sine = 0, cosine = 1 } = grid?.frame.turn ?? {};
  const [columns, rows, levels] = onThreeAxes(grid?.size ?? [count], 1);
  const t = targets.time && timesAt(targets, indicesUpTo(count));
  const nodes = core.createNodes(
    layout.free,
    layout.preset.target,
    loadSites(core, layout.positions ?? Array<Float64Array>(dimensions).fill(EMPTY), t),
    Int32Array.of(columns, rows, levels * (grid?.times?.length ?? 1)),
    Float64Array.from(
      grid ? [...onThreeAxes(grid.frame.geometry.origin, 0), ...onThreeAxes(grid.spacing, 0), sine, cosine] : [],
    ),
  );
  return core.createPath(nodes, walk.topLevel, ...keyFor(seed, "path"));
}

/** On a lattice, nodes are searched by their indices, with the first axis's spacing as the unit of length. */
function loadNodeSearch(core: Core, job: SequentialJob, path: Handle<"Path">, mostNodes: number): Handle<"NodeSearch"> {
  const { shape, radius, maxPerSector } = job.neighbours;
  const grid = latticeOf(job.targets);
  const steps = grid?.spacing ?? [1];
  const alongGrid = { ...shape, azimuth: shape.azimuth - (grid?.frame.turn?.azimuth ?? 0) };
  const spacing = onThreeAxes(steps, steps[0]);
  const [perSector, { isSphere }] = [Math.min(maxPerSector, mostNodes), job.targets.space];
  if (job.targets.time)
    return core.createNodeSearch(path, searchMetricOf(core, job.neighbours), Infinity, mostNodes, perSector, isSphere);
  const metric = metricOf(core, alongGrid, shape.radii[0]).map((item, i) => item * (spacing[i % 3] / spacing[0]));
  return core.createNodeSearch(path, metric, radius / spacing[0], mostNodes, perSector, isSphere);
}

function loadConditions(core: Core, job: SequentialJob, sites: Handle<"Sites">): Handle<"Conditions"> {
  const { variables, means } = job;
  const joined = (column: (variable: ConditioningVariable) => Float64Array): Float64Array =>
    concatenate(variables.map(column));
  const hasSeveral = variables.some(({ index }) => index > 0);
  const hasErrors = variables.some(({ samples }) => samples.errorVariance);
  const conditions = core.createConditions(
    sites,
    Int32Array.from(hasSeveral ? joined(({ index, samples }) => new Float64Array(samples.count).fill(index)) : EMPTY),
    hasErrors ? joined(({ samples }) => samples.errorVariance ?? new Float64Array(samples.count)) : EMPTY,
    concatenate(Array.from(means, (_, column) => joined(({ residuals }) => residuals[column]))),
    means,
    job.isOrdinary,
  );
  for (const source of job.sources) core.addConditionSource(conditions, source(core, job.coincidence));
  return conditions;
}

/** The cell of each sample if all lie exactly on a lattice's nodes, as a raster's pixels do; otherwise none. */
function cellsOfSamples({ targets, variables }: SequentialJob): Int32Array {
  const grid = latticeOf(targets);
  if (!grid || variables.length !== 1 || variables[0].index > 0) return new Int32Array(0);
  const { cells, squared } = grid.frame.locate(variables[0].samples.axes);
  return cells.includes(-1) || squared.some((distance) => distance > 0) ? new Int32Array(0) : cells;
}

/** Lists each node's samples beforehand, as far as the core has room for that. */
function listSamples(core: Core, targets: TargetSet, search: Handle<"SampleSearch">, path: Handle<"Path">): void {
  const tiling = tileTargets(targets, TILE);
  const tile = core.reserve(Int32Array, TILE);
  for (let i = 0; i < tiling.count; i++) {
    const indices = tiling.indicesOf(i);
    core.view(tile).set(indices);
    if (!core.listSamples(search, path, tile, indices.length)) return;
  }
}

/** The most earlier nodes, and the most samples, in one system. Refuses too many. */
export function systemSizeOf({ layout, neighbours, variables }: SequentialJob): [nodes: number, samples: number] {
  const mostNodes = Math.max(Math.min(neighbours.maxNodes, layout.free.length + layout.preset.target.length - 1), 1);
  const mostSamples = variables.reduce(
    (sum, { samples }) => sum + Math.min(neighbours.maxPoints + PER_TIER * neighbours.tiers, samples.count),
    0,
  );
  requireFewNeighbours(mostNodes + mostSamples);
  return [mostNodes, mostSamples];
}

/** The planner of a job, on the path of the given number. */
export function loadPlanner(core: Core, job: SequentialJob, seed: Seed, pathNumber: number): LoadedPlanner {
  const { targets, layout, neighbours, variables } = job;
  const [mostNodes, mostSamples] = systemSizeOf(job);
  const path = loadPath(core, job, seed);
  core.takePath(path, pathNumber);
  const axes = Array.from({ length: layout.positions?.length ?? targets.dimensions }, (_, axis) =>
    concatenate(variables.map(({ samples }) => samples.axes[axis])),
  );
  const sites = loadSites(core, axes, variables[0] && timesOf(variables[0].samples));
  const sampleSearch = core.createSampleSearch(path, mostSamples, job.yieldsTo ?? new Int32Array(0), TILE);
  variables.reduce((first, { samples }) => {
    const tree = loadTree(core, sites, first, samples.count, neighbours);
    core.addSampleSearch(sampleSearch, loadSearch(core, tree, { samples, search: neighbours }));
    return first + samples.count;
  }, 0);
  if (mostSamples) listSamples(core, targets, sampleSearch, path);
  const nodeSearch = loadNodeSearch(core, job, path, mostNodes);
  const planner = core.createPlanner(nodeSearch, sampleSearch, loadConditions(core, job, sites), cellsOfSamples(job));
  return { path, planner };
}
