import { doubles, Doubles, integers, Integers } from "../block";
import { BOX_SIZE } from "../geometry/boxes";
import { Sites } from "../geometry/sites";
import { greater, lesser } from "../math/lanes";
import { squaredDistances } from "./distances";
import { NearestHeap } from "./nearest-heap";
import { SearchRules } from "./rules";
import { PAIR_BYTES, SectorLists } from "./sector-lists";
import { Sectors } from "./sectors";
import { HALF_SIDES, SAFETY, SLOPES, SPREAD, TargetTree } from "./target-tree";
import { LEAF_SIZE, Tree } from "./tree";

/** The most neighbours that are found in one go. */
const MOST_FOUND: i32 = 1 << 18;
const MOST_TOGETHER: i32 = 768;
/** Beyond these numbers of candidates, descending the tree is quicker: from the tree, and for a target to choose from. */
const LONGEST_LIST: i32 = 4096;
const COLLECTED_PER_TARGET: i32 = 12;
const MOST_OFFERED: i32 = 400;
/** A list is narrowed once it serves so many times fewer targets. That costs at least as much as so many candidates. */
const THINNING: i32 = 3;
const NARROWING_COST: i32 = 40;
const CANDIDATE_BYTES: i32 = <i32>PAIR_BYTES / 2;
/** The count of a target that is left to the descent. */
const LEFT_OUT: i32 = -1;

/**
 * Finds the neighbours by sector of many targets at once, in flat space. For each sector in turn, a list of candidates
 * for a box of targets is narrowed for ever smaller boxes, until each target has few to choose from.
 *
 * The samples beyond a corner of a box are in that sector for all its targets. The nearest of them, as many as the
 * quota, are its witnesses, and a sample p is dropped if every witness q is nearer to every target t. With c the centre
 * and G the metric's Gram matrix, |p − t|² − |q − t|² = |p − c|² − |q − c|² − 2·(t − c)·G·(p − q), whose last term is
 * bounded over the boxes of t and q. That drops the rest of a drill hole even when the hole is far away.
 */
@final
export class SectorBatch {
  /** The positions of the targets whose neighbours are at hand. */
  private first: i32 = 0;
  end: i32 = 0;
  private readonly targets: TargetTree;
  /** For each of them, how many neighbours it has, and room for as many as all sectors allow. */
  private counts: Integers = integers(0);
  private found: Integers = integers(0);
  private readonly room: i32;
  private readonly lists: SectorLists;
  /** The lists of the boxes from the outermost to the one in hand. */
  private readonly stack: Doubles = doubles((3 * CANDIDATE_BYTES * LONGEST_LIST) / 8);
  private readonly heap: NearestHeap = new NearestHeap();
  private readonly slopes: Doubles = doubles(3);
  private readonly middle: Doubles = doubles(3);
  private sector: i32 = 0;
  /** While the samples' tree is walked: the box's centre, also in that tree's frame, its spread, and its list so far. */
  private readonly centre: Sites = Sites.blank(2, 3);
  private spread: f64 = 0;
  private ceiling: f64 = 0;
  private listEnd: usize = 0;
  private listLimit: usize = 0;

  constructor(
    private readonly tree: Tree,
    private readonly rules: SearchRules,
    private readonly sectors: Sectors,
  ) {
    this.room = sectors.count * rules.maxPerSector;
    this.targets = new TargetTree(tree.metric);
    this.lists = new SectorLists(tree.metric, LONGEST_LIST + LEAF_SIZE, rules.maxPerSector);
  }

  /** As `NeighbourSearch.find`. Returns −1 for a target that it has left out. */
  find(targets: Sites, order: Integers, position: i32, count: i32, out: Integers, at: i32): i32 {
    if (position >= this.end) this.searchAll(targets, order, position, min(count - position, MOST_FOUND / this.room));
    const found = this.found;
    const start = (position - this.first) * this.room;
    const end = start + this.counts[position - this.first];
    if (end < start) return -1;
    if (end - start <= this.rules.maxPoints) {
      for (let i = start; i < end; i++) out[at++] = found[i];
      return at;
    }
    const distance = this.middle;
    this.heap.reset(this.rules.maxPoints, Infinity);
    for (let i = start; i < end; i++) {
      squaredDistances(this.tree.metric, targets, order[position], this.tree.all, found[i], found[i] + 1, distance);
      this.heap.offer(distance[0], found[i]);
    }
    return this.heap.appendTo(out, at);
  }

  private searchAll(targets: Sites, order: Integers, first: i32, count: i32): void {
    this.first = first;
    this.end = first + count;
    this.targets.build(targets, order, first, count);
    this.found = this.found.atLeast(count * this.room);
    this.counts = this.counts.atLeast(count);
    this.counts.fill(0, 0, count);
    this.cover(0, 0);
  }

  /** Takes all sectors of a few hundred targets before the next ones, which keeps their boxes in the cache. */
  private cover(node: i32, first: i32): void {
    const targets = this.targets;
    if (targets.seconds[node] && targets.ends[node] - first > MOST_TOGETHER) {
      this.cover(node + 1, first);
      return this.cover(targets.seconds[node], targets.ends[node + 1]);
    }
    for (let sector = 0; sector < this.sectors.count; sector++) {
      const signs = this.lists.signs;
      signs[0] = <f64>(2 * (sector & 1) - 1);
      signs[1] = <f64>(1 - (sector & 2));
      signs[2] = <f64>(1 - ((sector & 4) >> 1));
      this.sector = sector;
      this.search(node, first, 0, 0, i32.MAX_VALUE);
    }
  }

  /** Whether so many targets would gain more from a shorter list than it costs to make, in passes over one candidate. */
  private repays(count: i32, start: usize, end: usize): bool {
    const length = <i32>(end - start) / CANDIDATE_BYTES;
    return count * (length - this.rules.maxPerSector - 2) > (5 * length) / 2 + NARROWING_COST;
  }

  /**
   * Serves a node's targets, which begin at `first`, from the list between the addresses `start` and `end`; those are 0
   * if there is none yet. The last list was made, or tried, for `earlier` targets.
   */
  private search(node: i32, first: i32, start: usize, end: usize, earlier: i32): void {
    const targets = this.targets;
    const stack = this.stack;
    const second = targets.seconds[node];
    const count = targets.ends[node] - first;
    const isDue = THINNING * count <= earlier;
    if (!start && isDue) {
      // Where one sector has found the targets too sparse, the others do not try.
      const isListed = this.counts[targets.places[first]] != LEFT_OUT && this.collectFor(node, count);
      earlier = isListed ? count : count / THINNING;
      if (isListed) end = this.narrow(node, (start = stack.at(0)), this.listEnd, stack.at(0));
    } else if (start && this.repays(count, start, end) && end + (end - start) <= stack.at(stack.length)) {
      if (isDue || !this.repays(count >> 1, start, end)) {
        const outer = start;
        start = end;
        end = this.narrow(node, outer, end, end);
        earlier = count;
      }
    }
    if (second && (!start || this.repays((count + 1) >> 1, start, end))) {
      this.search(node + 1, first, start, end, earlier);
      this.search(second, targets.ends[node + 1], start, end, earlier);
    } else for (let i = first; i < first + count; i++) this.pick(i, start, end);
  }

  /** Sets the least offsets inside the sector. Each quadrant owns the border that it has in sectors.ts. */
  @inline private setBorders(): void {
    const margins = this.lists.margins;
    const sector = this.sector;
    const isOpenInX = (sector ^ (sector >> 1)) & 1;
    // The bits 1 are the least number above zero.
    margins[0] = reinterpret<f64>(<i64>isOpenInX);
    margins[1] = reinterpret<f64>(<i64>(1 - isOpenInX));
    margins[2] = reinterpret<f64>(<i64>(sector >> 2));
  }

  private pick(target: i32, start: usize, end: usize): void {
    const lists = this.lists;
    const sites = this.targets.sites;
    const place = this.targets.places[target];
    const quota = this.rules.maxPerSector;
    if (!start || <i32>(end - start) > CANDIDATE_BYTES * (MOST_OFFERED + 4 * quota)) this.counts[place] = LEFT_OUT;
    if (this.counts[place] == LEFT_OUT) return;
    this.setBorders();
    lists.origin[0] = lists.signs[0] * sites.x[target];
    lists.origin[1] = lists.signs[1] * sites.y[target];
    lists.origin[2] = lists.signs[2] * sites.z[target];
    const reach = lists.measure(start, end, (this.sector & 3) == 3);
    const count = lists.chooseWithin(start, end, lesser(this.rules.squaredRadius, reach));
    const chosen = lists.chosen;
    const found = this.found;
    const at = place * this.room + this.counts[place];
    this.counts[place] += min(count, quota);
    if (count <= quota) {
      for (let i = 0; i < count; i++) found[at + i] = lists.indexOf(chosen[i]);
      return;
    }
    // Ties leave too many.
    this.heap.reset(quota, Infinity);
    for (let i = 0; i < count; i++) this.heap.offer(lists.distanceOf(chosen[i]), lists.indexOf(chosen[i]));
    this.heap.appendTo(found, at);
  }

  /** Has the lists measure from a box's centre, and take for inside only what lies beyond its corner. */
  private aimAt(node: i32): void {
    const lists = this.lists;
    this.setBorders();
    for (let axis = 0; axis < 3; axis++) {
      lists.origin[axis] = lists.signs[axis] * this.targets.item(node, axis);
      lists.margins[axis] = greater(lists.margins[axis], this.targets.item(node, HALF_SIDES + axis));
    }
    this.spread = this.targets.item(node, SPREAD);
  }

  /** Notes how far from the box's centre, squared, a neighbour can be if the witnesses are within `squared`. */
  private setCeiling(squared: f64): void {
    const distance = lesser(sqrt(this.rules.squaredRadius), sqrt(squared) + this.spread) + this.spread;
    this.ceiling = SAFETY * distance * distance;
  }

  /** Lists a box's candidates at the bottom of the stack. Returns false if they are too many for `count` targets. */
  private collectFor(node: i32, count: i32): bool {
    const centre = this.centre;
    for (let axis = 0; axis < 3; axis++) centre.axis(axis)[0] = this.targets.item(node, axis);
    for (let axis = 0; axis < 3; axis++) centre.axis(axis)[1] = this.tree.frameCoordinate(axis, centre, 0);
    this.aimAt(node);
    this.setCeiling(Infinity);
    this.heap.reset(this.rules.maxPerSector, Infinity);
    this.listEnd = this.stack.at(0);
    this.listLimit = this.listEnd + CANDIDATE_BYTES * min(LONGEST_LIST, COLLECTED_PER_TARGET * count);
    this.collect(1, 0, this.tree.count, 0);
    return this.listEnd <= this.listLimit;
  }

  /** Lists whole leaves of the samples' tree, nearer child first, while the heap gathers witnesses. */
  private collect(node: i32, start: i32, end: i32, gap: f64): void {
    const tree = this.tree;
    const lists = this.lists;
    const heap = this.heap;
    if (this.listEnd > this.listLimit || gap > this.ceiling) return;
    for (let axis = 0; axis < 3; axis++) {
      const sign = lists.signs[axis];
      const front = sign * this.sectors.boxes[node * BOX_SIZE + axis + 3 * i32(sign > 0)];
      if (front < lists.origin[axis] - lists.margins[axis]) return;
    }
    if (node >= tree.firstLeaf) {
      const first = this.listEnd;
      this.listEnd = lists.addLeaf(tree, start, end, first);
      if (gap >= heap.bound) return;
      lists.measure(first, this.listEnd, false);
      for (let i = lists.chooseWithin(first, this.listEnd, heap.bound); i-- > 0;)
        heap.offer(lists.distanceOf(lists.chosen[i]), 0);
      this.setCeiling(heap.bound);
      return;
    }
    const middle = (start + end) >> 1;
    const left = this.gapTo(2 * node);
    const right = this.gapTo(2 * node + 1);
    if (right < left) this.collect(2 * node + 1, middle, end, right);
    this.collect(2 * node, start, middle, left);
    if (right >= left) this.collect(2 * node + 1, middle, end, right);
  }

  private gapTo(node: i32): f64 {
    const x = this.centre.x[1];
    const y = this.centre.y[1];
    const z = this.centre.z[1];
    return this.tree.squaredGap(node, x, y, z);
  }

  /** Copies to `out` the candidates that a box's witnesses leave, and returns the address after them. */
  private narrow(node: i32, start: usize, end: usize, out: usize): usize {
    const lists = this.lists;
    const chosen = lists.chosen;
    this.aimAt(node);
    const squared = lists.measure(start, end, false);
    const witnesses = lists.chooseWithin(start, end, squared);
    let base = SAFETY * squared;
    for (let axis = 0; axis < 3; axis++) {
      let low: f64 = Infinity;
      let high: f64 = -Infinity;
      for (let i = 0; i < witnesses; i++) {
        low = lesser(low, load<f64>(chosen[i] + 16 * axis));
        high = greater(high, load<f64>(chosen[i] + 16 * axis));
      }
      const middle = (this.middle[axis] = 0.5 * (low + high));
      const slope = (this.slopes[axis] = this.targets.item(node, SLOPES + axis));
      base += slope * greater(high - middle, middle - low);
    }
    this.setCeiling(squared);
    return lists.copyWithin(start, end, this.ceiling, base, this.slopes, this.middle, out);
  }
}
