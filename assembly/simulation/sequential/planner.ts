import { doubles, Doubles, Integers } from "../../block";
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
        for (let lane = 0; lane < lanes; lane++) this.record(steps, step + lane, source, lane, lane ? second : first);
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

  private record(steps: Steps, step: i32, source: i32, lane: i32, found: Neighbourhood): void {
    const conditions = this.conditions;
    const weights = this.systems.weights;
    const out = steps.weightsOf(step, source);
    let nodeShare: f64 = 0;
    for (let i = 0, count = found.nodeCount; i < count; i++) {
      const weight = weights[2 * i + lane];
      store<f64>(out + ((<usize>i) << 3), weight);
      nodeShare += weight;
    }
    const sampleItem = 2 * this.rows.sampleStart + lane;
    const end = steps.sourceCount > 1 ? source + 1 : steps.columnCount;
    for (let column = source; column < end; column++) {
      let offset = conditions.means[column] * (1 - nodeShare);
      const residuals = conditions.residualsOf(column);
      for (let i = 0, count = found.sampleCount, samples = found.samples; i < count; i++) {
        const weight = weights[sampleItem + 2 * i];
        if (weight != 0) offset += weight * load<f64>(residuals + ((<usize>samples[i]) << 3));
      }
      store<f64>(steps.offsetOf(step, column), offset);
    }
    store<f64>(steps.deviationOf(step), sqrt(this.systems.variances[lane]));
  }
}
