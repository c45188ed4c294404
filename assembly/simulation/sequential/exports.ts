// Sequential simulation: a path, a planner that solves it stretch by stretch, and a batch that replays the steps.
import { Doubles, Integers } from "../../block";
import { CovarianceSource } from "../../covariance/source";
import { BackTransform } from "../../distributions/back-transform";
import { InterpolatedCdf } from "../../distributions/interpolated-cdf";
import { OrderCorrection } from "../../distributions/order-relations";
import { Metric } from "../../geometry/metric";
import { Sites } from "../../geometry/sites";
import { keyOf } from "../../math/random";
import { NeighbourSearch } from "../../search/neighbour-search";
import { Draws } from "../draws";
import { Batch } from "./batch";
import { Compensation } from "./compensation";
import { Conditions } from "./conditions";
import { GaussianBatch } from "./gaussian-batch";
import { IndicatorBatch } from "./indicator-batch";
import { NodeSearch } from "./node-search";
import { Nodes } from "./nodes";
import { Path } from "./path";
import { Planner } from "./planner";
import { SampleSearch } from "./sample-search";
import { Servo } from "./servo";
import { Steps } from "./steps";

export function createNodes(free: Integers, preset: Integers, sites: Sites, size: Integers, layout: Doubles): Nodes {
  return new Nodes(free, preset, sites, size, layout);
}

export function createPath(nodes: Nodes, topLevel: i32, high: i32, low: i32): Path {
  return new Path(nodes, topLevel, keyOf(high, low));
}

export function takePath(path: Path, number: i32): void {
  path.take(number);
}

export function createNodeSearch(
  path: Path,
  metric: Doubles,
  radius: f64,
  maxNodes: i32,
  maxPerSector: i32,
  geographic: bool,
): NodeSearch {
  return new NodeSearch(path, new Metric(metric), radius, maxNodes, maxPerSector, geographic);
}

export function createSampleSearch(path: Path, mostSamples: i32, yieldsTo: Integers, tileCapacity: i32): SampleSearch {
  return new SampleSearch(path.nodes, mostSamples, yieldsTo, tileCapacity);
}

export function addSampleSearch(all: SampleSearch, search: NeighbourSearch): void {
  all.searches.push(search);
}

export function listSamples(search: SampleSearch, path: Path, tile: Integers, count: i32): bool {
  return search.list(path, tile, count);
}

export function createConditions(
  sites: Sites,
  variables: Integers,
  errorVariances: Doubles,
  residuals: Doubles,
  means: Doubles,
  isOrdinary: bool,
): Conditions {
  return new Conditions(sites, variables, errorVariances, residuals, means, isOrdinary);
}

export function addConditionSource(conditions: Conditions, source: CovarianceSource): void {
  conditions.sources.push(source);
}

export function createPlanner(
  nodeSearch: NodeSearch,
  sampleSearch: SampleSearch,
  conditions: Conditions,
  sampleCells: Integers,
): Planner {
  return new Planner(nodeSearch, sampleSearch, conditions, sampleCells);
}

export function createSteps(planner: Planner, records: Integers, length: i32): Steps {
  const conditions = planner.conditions;
  const mostNodes = planner.nodeSearch.rules.maxPoints;
  return new Steps(records, length, mostNodes, conditions.sources.length, conditions.means.length);
}

export function placeSteps(steps: Steps, firstRank: i32, count: i32): void {
  steps.firstRank = firstRank;
  steps.count = count;
}

export function planSteps(planner: Planner, steps: Steps): void {
  planner.plan(steps);
}

export function plannerTally(planner: Planner): Doubles {
  return planner.tally;
}

export function createGaussianBatch(
  path: Path,
  draws: Draws,
  presetValues: Doubles,
  capacity: i32,
  mean: f64,
  scale: f64,
): Batch {
  const batch = new GaussianBatch(path, draws, presetValues, capacity);
  batch.mean = mean;
  batch.scale = scale;
  return batch;
}

/** `batch` comes from `createGaussianBatch`. */
export function setBatchTransform(batch: Batch, transform: BackTransform): void {
  changetype<GaussianBatch>(batch).transform = transform;
}

export function createIndicatorBatch(
  path: Path,
  draws: Draws,
  presetValues: Doubles,
  capacity: i32,
  levels: Doubles,
  correction: OrderCorrection,
): Batch {
  return new IndicatorBatch(path, draws, presetValues, capacity, levels, correction);
}

/** `batch` comes from `createIndicatorBatch`. This makes its levels thresholds. */
export function setBatchDistribution(batch: Batch, distribution: InterpolatedCdf): void {
  changetype<IndicatorBatch>(batch).distribution = distribution;
}

/** `batch` comes from `createIndicatorBatch`. `means` has one item per level. */
export function setBatchCompensation(batch: Batch, means: Doubles): void {
  const indicators = changetype<IndicatorBatch>(batch);
  indicators.compensation = new Compensation(means, indicators.pitch);
}

/** `batch` comes from `createIndicatorBatch`. `shares` has one item per class. */
export function setBatchServo(batch: Batch, shares: Doubles): void {
  changetype<IndicatorBatch>(batch).servo = new Servo(shares, batch.capacity);
}

export function startBatch(batch: Batch, first: i32, width: i32): void {
  batch.start(first, width);
}

export function replaySteps(batch: Batch, steps: Steps): void {
  batch.replay(steps);
}

export function extractBatch(batch: Batch, member: i32, members: i32, start: i32, count: i32, out: Doubles): void {
  batch.extract(member, members, start, count, out);
}
