import { doubles, Doubles, Integers } from "../../block";
import { firstLane, secondLane } from "../../math/lanes";
import { Conditions } from "./conditions";
import { LagTables } from "./lag-tables";
import { Neighbourhood } from "./neighbourhood";
import { NodeSearch } from "./node-search";
import { Rows } from "./rows";
import { SampleSearch } from "./sample-search";
import { Steps } from "./steps";
import { Systems } from "./systems";

/** Nodes whose memory is asked for together. */
const PREFETCHED: i32 = 32;
/** The ranks of fewer targets stay in the second-level cache. */
const FEWEST_PREFETCHED: i32 = 100000;

function storeLanes(first: usize, second: usize, pair: v128): void {
  store<f64>(first, firstLane(pair));
  store<f64>(second, secondLane(pair));
}

/** Turns a stretch of the path into steps, two nodes at a time: search, solve, record. */
@final
export class Planner {
  /** How many nodes needed jitter, and the most that any did. */
  readonly tally: Doubles = doubles(2);
  private readonly first: Neighbourhood;
  private readonly second: Neighbourhood;
  private readonly rows: Rows;
  private readonly systems: Systems;

  /** `sampleCells` is as in `LagTables`. */
  constructor(
    readonly nodeSearch: NodeSearch,
    private readonly sampleSearch: SampleSearch,
    readonly conditions: Conditions,
    sampleCells: Integers,
  ) {
    const mostNodes = nodeSearch.rules.maxPoints;
    const capacity = mostNodes + sampleSearch.mostSamples + 2;
    const rows = new Rows(
      nodeSearch.path,
      conditions,
      new LagTables(nodeSearch.path, conditions.sources, sampleCells),
      capacity,
    );
    const sills = doubles(conditions.sources.length);
    for (let i = 0; i < sills.length; i++) sills[i] = conditions.sources[i].atOrigin()[0];
    this.first = new Neighbourhood(nodeSearch.path.nodes, mostNodes, sampleSearch.mostSamples);
    this.second = new Neighbourhood(nodeSearch.path.nodes, mostNodes, sampleSearch.mostSamples);
    this.rows = rows;
    this.systems = new Systems(rows, conditions, sills, capacity);
  }

  plan(steps: Steps): void {
    const count = steps.count;
    for (let step = 0; step < count; step += 2) {
      if (step % PREFETCHED == 0) this.prefetch(steps.firstRank + step, min(PREFETCHED, count - step));
      const lanes = min(2, count - step);
      const first = this.first;
      const second = lanes == 2 ? this.second : first;
      for (let lane = 0; lane < lanes; lane++) this.search(steps, step + lane, lane ? second : first);
      this.rows.arrange(first, second);
      let jitters = f64x2.splat(0);
      for (let source = 0; source < steps.sourceCount; source++) {
        this.systems.solve(source, first, second);
        jitters = f64x2.pmax(jitters, this.systems.jitters.lanes(0));
        this.record(steps, step, lanes, source, first, second);
      }
      this.count(f64x2.extract_lane(jitters, 0));
      if (lanes == 2) this.count(f64x2.extract_lane(jitters, 1));
    }
  }

  private prefetch(rank: i32, count: i32): void {
    const path = this.nodeSearch.path;
    const template = this.nodeSearch.templateFor(rank);
    this.sampleSearch.prefetch(path, rank, rank + count);
    if (template && path.rank.length >= FEWEST_PREFETCHED) template.prefetch(path, rank, rank + count);
  }

  private count(jitter: f64): void {
    if (jitter == 0) return;
    this.tally[0] += 1;
    this.tally[1] = max(this.tally[1], jitter);
  }

  private search(steps: Steps, step: i32, found: Neighbourhood): void {
    const path = this.nodeSearch.path;
    const rank = steps.firstRank + step;
    found.moveTo(path.order[rank]);
    this.nodeSearch.find(rank, found);
    this.sampleSearch.find(path, rank, found);
    const links = steps.linksOf(step);
    const ranks = found.ranks;
    store<i32>(links, found.nodeCount);
    const count = found.nodeCount;
    let i = 0;
    for (; i + 4 <= count; i += 4) v128.store(links + ((<usize>i) << 2), ranks.lanes(i), 4);
    for (; i < count; i++) store<i32>(links + ((<usize>i) << 2), ranks[i], 4);
  }

  /** Of the step and the next, or with `lanes` 1 of the step alone. A row that a lane does not use has no weight, so whatever it reads counts for nothing. */
  private record(steps: Steps, step: i32, lanes: i32, source: i32, first: Neighbourhood, second: Neighbourhood): void {
    const conditions = this.conditions;
    const weights = this.systems.weights;
    const sampleStart = this.rows.sampleStart;
    const next = step + lanes - 1;
    const firstOut = steps.weightsOf(step, source);
    const secondOut = steps.weightsOf(next, source);
    let nodeShares = f64x2.splat(0);
    for (let at: usize = 0, end = (<usize>max(first.nodeCount, second.nodeCount)) << 3; at < end; at += 8) {
      const pair = v128.load(weights.at(0) + 2 * at);
      storeLanes(firstOut + at, secondOut + at, pair);
      nodeShares = f64x2.add(nodeShares, pair);
    }
    const end = steps.sourceCount > 1 ? source + 1 : steps.columnCount;
    for (let column = source; column < end; column++) {
      let offsets = f64x2.mul(conditions.means.splat(column), f64x2.sub(f64x2.splat(1), nodeShares));
      const residuals = conditions.residualsOf(column);
      const firstSamples = first.samples;
      const secondSamples = second.samples;
      for (let i = 0, count = max(first.sampleCount, second.sampleCount); i < count; i++) {
        const pair = weights.lanes(2 * (sampleStart + i));
        const low = v128.load_zero<f64>(residuals + ((<usize>firstSamples[i]) << 3));
        const both = v128.load_lane<f64>(residuals + ((<usize>secondSamples[i]) << 3), low, 1);
        offsets = f64x2.add(offsets, v128.and(f64x2.mul(pair, both), f64x2.ne(pair, f64x2.splat(0))));
      }
      storeLanes(steps.offsetOf(step, column), steps.offsetOf(next, column), offsets);
    }
    const deviations = f64x2.sqrt(this.systems.variances.lanes(0));
    storeLanes(steps.deviationOf(step), steps.deviationOf(next), deviations);
  }
}
