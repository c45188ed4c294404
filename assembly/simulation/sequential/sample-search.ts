import { integers, Integers } from "../../block";
import { Sites } from "../../geometry/sites";
import { prefetch } from "../../prefetch";
import { CurveOrder } from "../../search/curve-order";
import { NeighbourSearch } from "../../search/neighbour-search";
import { Neighbourhood } from "./neighbourhood";
import { Nodes } from "./nodes";
import { NEVER, Path } from "./path";

/** The most integers kept in lists: 64 MB. */
const LIST_BUDGET: f64 = 16777216;
const RECENT_LISTS: i32 = 256;

/**
 * Finds each node's samples. They do not depend on the path, and searching is several times quicker from one node to
 * the next beside it than at random, so they are listed beforehand, tile by tile, as far as the budget goes.
 */
@final
export class SampleSearch {
  /** One per variable. */
  readonly searches: NeighbourSearch[] = [];
  /** Each list is a length and then so many samples. A node shares a recent list if that is the same. */
  private readonly lists: Integers;
  private listEnd: i32 = 1;
  /** The starts of recent lists, by the sum of their samples. */
  private readonly recent: Integers = integers(RECENT_LISTS);
  /** Where each target's list starts; 0 if it has none. */
  private readonly listOf: Integers;
  private readonly tile: Sites;
  private readonly curve: CurveOrder;
  private readonly onlyFirst: Integers = integers(1);

  /** @param yieldsTo Empty, or for each sample −1 or a target which replaces it once that is simulated. */
  constructor(
    private readonly nodes: Nodes,
    readonly mostSamples: i32,
    private readonly yieldsTo: Integers,
    tileCapacity: i32,
  ) {
    const needed = <f64>(nodes.free.length + 1) * <f64>(mostSamples + 1);
    this.lists = integers(mostSamples ? <i32>min(needed, LIST_BUDGET) + 2 : 0);
    this.listOf = integers(mostSamples ? nodes.targetCount : 0);
    this.tile = nodes.sites.alike(tileCapacity);
    this.curve = new CurveOrder(tileCapacity);
  }

  /** Lists the samples of those of a tile's targets that are on the path. Returns false once the budget is spent. */
  list(path: Path, targets: Integers, length: i32): bool {
    const lists = this.lists;
    const recent = this.recent;
    let count = 0;
    for (let i = 0; i < length; i++) {
      const target = targets[i];
      if (path.rank[target] == NEVER || path.rank[target] < this.nodes.preset.length) continue;
      targets[count] = target;
      this.nodes.place(target, this.tile, count++);
    }
    this.curve.sort(this.tile, count, this.searches[0].tree.metric);
    this.restart();
    const order = this.curve.order;
    for (let position = 0; position < count; position++) {
      const start = this.listEnd;
      if (start + this.mostSamples + 2 > lists.length) return false;
      const end = this.search(this.tile, order, position, count, lists, start + 1);
      lists[start] = end - start - 1;
      let sum = 0;
      for (let i = start; i < end; i++) sum += lists[i];
      const slot = sum & (RECENT_LISTS - 1);
      if (!recent[slot] || !this.areEqual(recent[slot], start)) {
        recent[slot] = start;
        this.listEnd = end;
      }
      this.listOf[targets[order[position]]] = recent[slot];
    }
    return true;
  }

  /** For the nodes from `rank` up to `end`: their lists, which lie at random in memory. */
  prefetch(path: Path, rank: i32, end: i32): void {
    for (; this.mostSamples && rank < end; rank++) prefetch(this.lists.at(this.listOf[path.order[rank]]));
  }

  find(path: Path, rank: i32, found: Neighbourhood): void {
    if (this.mostSamples == 0) return;
    const samples = found.samples;
    const start = this.listOf[path.order[rank]];
    if (start) {
      const lists = this.lists;
      found.sampleCount = lists[start];
      for (let i = 0, count = lists[start]; i < count; i += 4) samples.setLanes(i, lists.lanes(start + 1 + i));
    } else {
      this.restart();
      found.placeCentre();
      found.sampleCount = this.search(found.centre, this.onlyFirst, 0, 1, samples, 0);
    }
    if (this.yieldsTo.length == 0) return;
    let kept = 0;
    for (let i = 0; i < found.sampleCount; i++) {
      const target = this.yieldsTo[samples[i]];
      if (target < 0 || path.rank[target] >= rank) samples[kept++] = samples[i];
    }
    found.sampleCount = kept;
  }

  private restart(): void {
    for (let i = 0; i < this.searches.length; i++) unchecked(this.searches[i]).restart();
  }

  private search(sites: Sites, order: Integers, position: i32, count: i32, out: Integers, at: i32): i32 {
    for (let i = 0; i < this.searches.length; i++)
      at = unchecked(this.searches[i]).find(sites, order, position, count, 0, out, at);
    return at;
  }

  private areEqual(first: i32, second: i32): bool {
    const lists = this.lists;
    let difference = 0;
    for (let i = 0, length = lists[second]; i <= length; i++) difference |= lists[first + i] ^ lists[second + i];
    return difference == 0;
  }
}
